//! Reading the terms that `prolog_runtime/parsing/` answers with.

use super::{Edge, Origin, Word};
use crate::engine::Solution;
use crate::pictures::{Node, Structure};
use crate::syntax::{Number, Shape, Terms};

/// A term of a solution.
#[derive(Clone, Copy)]
pub struct Term<'a>(&'a Solution<'a>, <Solution<'a> as Terms>::Term);

impl<'a> Term<'a> {
    /// The value of one of the query's named variables.
    pub fn value(solution: &'a Solution<'a>, index: usize) -> Self {
        Self(solution, solution.values[index])
    }

    /// That of an atom or a compound term, or the digits of a number.
    pub fn name(self) -> String {
        match self.0.shape(self.1, self.0.atoms) {
            Shape::Atom(name) | Shape::Text(name) | Shape::Compound(name, _) => {
                self.0.atoms.name(name).into()
            }
            Shape::Number(number) => number.to_string(),
            Shape::Variable(name) => name.into_owned(),
        }
    }

    pub fn argument(self, index: usize) -> Self {
        Self(self.0, self.0.argument(self.1, index))
    }

    pub fn elements(self) -> impl Iterator<Item = Self> {
        self.0.list(self.1).into_iter().map(move |element| Self(self.0, element))
    }

    pub fn integer(self) -> Option<i64> {
        match self.0.shape(self.1, self.0.atoms) {
            Shape::Number(Number::Int(value)) => Some(value),
            _ => None,
        }
    }

    pub fn count(self) -> Option<usize> {
        self.integer()?.try_into().ok()
    }

    pub fn indices(self) -> Vec<i64> {
        self.elements().filter_map(Self::integer).collect()
    }

    pub fn names(self) -> Vec<String> {
        self.elements().map(Self::name).collect()
    }

    pub fn words(self) -> Vec<Word> {
        let word = |term: Self| Word { text: term.name(), is_number: term.integer().is_some() };
        self.elements().map(word).collect()
    }

    /// `edge(Index, Left, Right, Origin, Daughters, Type, Graph)`.
    pub fn edge(self) -> (i64, Edge) {
        let [index, left, right, origin, daughters, type_name, graph] =
            std::array::from_fn(|index| self.argument(index));
        let edge = Edge {
            from: left.count(),
            to: right.count(),
            origin: match &*origin.name() {
                "lexicon" => Origin::Entry,
                "empty" => Origin::Empty,
                _ => Origin::Rule(origin.argument(0).name()),
            },
            daughters: daughters.indices(),
            type_name: type_name.name(),
            category: (graph.name() == "graph").then(|| graph.structure()),
        };
        (index.integer().unwrap_or_default(), edge)
    }

    /// `graph(Nodes, Inequations)`.
    pub fn structure(self) -> Structure {
        let inequation = |mut rest: Self| {
            let mut pairs = Vec::new();
            while rest.name() == "ineq" {
                pairs.push([0, 2].map(|side| rest.argument(side).count().unwrap_or_default()));
                rest = rest.argument(4);
            }
            pairs
        };
        Structure {
            nodes: self.argument(0).elements().map(Self::node).collect(),
            root: 0,
            inequations: self.argument(1).elements().map(inequation).collect(),
        }
    }

    fn node(self) -> Node {
        let name = self.argument(0).name();
        if self.name() == "atom" {
            return Node::Atom(name);
        }
        let feature = |(declared, form): (Self, Self)| {
            (declared.argument(0).name(), form.argument(0).count().unwrap_or_default())
        };
        let pairs = self.argument(1).elements().zip(self.argument(2).elements());
        Node::Typed { name, features: pairs.map(feature).collect() }
    }
}
