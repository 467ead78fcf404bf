//! Lexical entries that differ only in the constants of their `a_` terms, as most of a large
//! lexicon's do. Each such family is compiled and written once, with those constants as parameters.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use crate::compile::Term;
use crate::signature::Element;
use crate::syntax::Number;

pub type Constant = Element;

impl Constant {
    pub fn term(self) -> Term {
        match self {
            Self::Atom(atom) => Term::Atom(atom),
            Self::Integer(value) => Term::Number(Number::Int(value)),
        }
    }
}

pub struct Family<Model> {
    /// What its first member was made from.
    pub model: Model,
    /// The constants of each member.
    pub rows: Vec<Vec<Constant>>,
}

#[derive(Clone, Copy)]
pub struct Member {
    pub family: usize,
    pub row: usize,
}

pub struct Families<Key, Model> {
    pub all: Vec<Family<Model>>,
    places: FxHashMap<Key, usize>,
}

impl<Key, Model> Default for Families<Key, Model> {
    fn default() -> Self {
        Self { all: Vec::new(), places: FxHashMap::default() }
    }
}

impl<Key: Eq + Hash, Model> Families<Key, Model> {
    pub fn row(&self, member: Member) -> &[Constant] {
        &self.all[member.family].rows[member.row]
    }

    /// Entries with one key have as many constants, in the same places.
    pub fn add(
        &mut self,
        key: Key,
        constants: Vec<Constant>,
        model: impl FnOnce(&Key) -> Model,
    ) -> Member {
        let family = *self.places.entry(key).or_insert_with_key(|key| {
            self.all.push(Family { model: model(key), rows: Vec::new() });
            self.all.len() - 1
        });
        self.all[family].rows.push(constants);
        Member { family, row: self.all[family].rows.len() - 1 }
    }
}

/// Which of a family's constants are parameters.
pub struct Parameters {
    /// For each place, its parameter. `None` where all members agree.
    pub at: Vec<Option<usize>>,
    /// For each parameter, its first place.
    pub places: Vec<usize>,
}

impl<Model> Family<Model> {
    pub fn parameters(&self) -> Parameters {
        let (mut columns, mut places) = (FxHashMap::default(), Vec::new());
        let parameter = |place: usize| {
            let column: Vec<Constant> = self.rows.iter().map(|row| row[place]).collect();
            let varies = column.iter().any(|&constant| constant != column[0]);
            varies.then(|| {
                *columns.entry(column).or_insert_with(|| {
                    places.push(place);
                    places.len() - 1
                })
            })
        };
        let at = (0..self.rows[0].len()).map(parameter).collect();
        Parameters { at, places }
    }
}

impl Parameters {
    /// Their values for one member. With the family's name they make its own, such as `entry3(dog)`.
    pub fn values<'a>(
        &'a self,
        row: &'a [Constant],
    ) -> impl ExactSizeIterator<Item = Constant> + 'a {
        self.places.iter().map(|&place| row[place])
    }
}
