//! Reading the terms that `prolog_runtime/ale/analysis/` answers with. A term of another shape gives `None`.

use super::{Edge, Node, Origin, Structure, Word};
use crate::engine::Solution;
use crate::syntax::{Number, Shape, Terms};

/// A term of a solution, where it lies in the machine.
#[derive(Clone, Copy)]
pub struct Value<'a>(&'a Solution<'a>, <Solution<'a> as Terms>::Term);

impl<'a> Value<'a> {
    /// Those of the query's variables.
    pub fn all<const N: usize>(solution: &'a Solution<'a>) -> Option<[Self; N]> {
        Some(<[_; N]>::try_from(&solution.values[..]).ok()?.map(|value| Self(solution, value)))
    }

    fn shape(self) -> Shape<'a> {
        self.0.shape(self.1, self.0.atoms)
    }

    pub fn atom(self) -> Option<&'a str> {
        self.0.atom_name(self.1)
    }

    /// Of an atom or a number.
    pub fn text(self) -> Option<String> {
        match self.shape() {
            Shape::Number(number) => Some(number.to_string()),
            _ => self.atom().map(str::to_owned),
        }
    }

    /// The arguments of a term of this name.
    pub fn parts<const N: usize>(self, name: &str) -> Option<[Self; N]> {
        matches!(self.shape(), Shape::Compound(own, arity) if (self.0.atoms.name(own), arity) == (name, N))
            .then(|| std::array::from_fn(|index| Self(self.0, self.0.argument(self.1, index))))
    }

    pub fn list<T>(self, decode: impl Fn(Self) -> Option<T>) -> Option<Vec<T>> {
        let is_list = self.atom() == Some("[]") || self.parts::<2>(".").is_some();
        is_list
            .then(|| self.0.list(self.1).into_iter().map(|it| decode(Self(self.0, it))).collect())?
    }

    pub fn integer(self) -> Option<i64> {
        if let Shape::Number(Number::Int(value)) = self.shape() { Some(value) } else { None }
    }

    pub fn count(self) -> Option<usize> {
        self.integer()?.try_into().ok()
    }

    /// The inner `None` is for the atom that stands for no value.
    fn unless<T>(self, absence: &str, decode: impl Fn(Self) -> Option<T>) -> Option<Option<T>> {
        if self.atom() == Some(absence) { Some(None) } else { decode(self).map(Some) }
    }

    pub fn word(self) -> Option<Word> {
        Some(Word { text: self.text()?, is_number: self.integer().is_some() })
    }

    pub fn edge(self) -> Option<(i64, Edge)> {
        let [index, left, right, origin, daughters, type_name, graph] = self.parts("chart_edge")?;
        let edge = Edge {
            from: left.unless("nowhere", Self::count)?,
            to: right.unless("nowhere", Self::count)?,
            origin: match origin.atom() {
                Some("lexicon") => Origin::Entry,
                Some("empty") => Origin::Empty,
                _ => Origin::Rule(origin.parts::<1>("rule")?[0].text()?),
            },
            daughters: daughters.list(Self::integer)?,
            type_name: type_name.text()?,
            category: graph.unless("none", Self::structure)?,
        };
        Some((index.integer()?, edge))
    }

    fn structure(self) -> Option<Structure> {
        let inequation = |mut rest: Self| {
            let mut pairs = Vec::new();
            while let Some([one, _, other, _, others]) = rest.parts("ineq") {
                pairs.push([one.count()?, other.count()?]);
                rest = others;
            }
            (rest.atom() == Some("done")).then_some(pairs)
        };
        let [nodes, inequations] = self.parts("graph")?;
        Some(Structure {
            nodes: nodes.list(Self::node)?,
            root: 0,
            inequations: inequations.list(inequation)?,
        })
    }

    fn node(self) -> Option<Node> {
        if let Some([text]) = self.parts("atom") {
            return Some(Node::Atom(text.text()?));
        }
        let [name, features, forms] = self.parts("node")?;
        let features = features.list(|declared| declared.parts::<2>("-")?[0].text())?;
        let values = forms.list(|form| form.parts::<2>("-")?[0].count())?;
        Some(Node::Typed {
            name: name.text()?,
            features: features.into_iter().zip(values).collect(),
        })
    }
}
