//! The names that a grammar defines besides its types and features, which the lattice has.

use rustc_hash::FxHashMap;

use crate::diagnostics::{Diagnostic, SuggestionBudget, enumerate};
use crate::syntax::{Atom, Atoms};

/// A name and an arity.
pub type Key = (Atom, usize);

/// The definitions of each name, in the order in which the names first come.
pub struct SymbolTable<T> {
    pub all: Vec<(Key, Vec<T>)>,
    positions: FxHashMap<Key, usize>,
    suggestions: SuggestionBudget,
}

impl<T> FromIterator<(Key, T)> for SymbolTable<T> {
    fn from_iter<I: IntoIterator<Item = (Key, T)>>(definitions: I) -> Self {
        let (mut all, mut positions) = (Vec::new(), FxHashMap::default());
        for (key, definition) in definitions {
            let position = *positions.entry(key).or_insert_with(|| {
                all.push((key, Vec::new()));
                all.len() - 1
            });
            all[position].1.push(definition);
        }
        Self { all, positions, suggestions: SuggestionBudget::default() }
    }
}

impl<T> SymbolTable<T> {
    /// In `all`.
    pub fn position(&self, key: Key) -> Option<usize> {
        self.positions.get(&key).copied()
    }

    pub fn get(&self, key: Key) -> &[T] {
        self.position(key).map_or(&[], |position| &self.all[position].1)
    }

    pub fn definitions(&self) -> impl Iterator<Item = (Key, &T)> {
        self.all.iter().flat_map(|(key, all)| all.iter().map(|definition| (*key, definition)))
    }

    /// Says which other arities the name has, or else which name may have been meant.
    pub fn advise(&self, diagnostic: Diagnostic, name: Atom, atoms: &Atoms) -> Diagnostic {
        let keys = self.suggestions.of(&self.all).iter().map(|(key, _)| *key);
        let namesakes: Vec<String> =
            keys.clone().filter(|key| key.0 == name).map(|key| indicator(key, atoms)).collect();
        match namesakes.is_empty() {
            true => diagnostic.suggest(atoms.name(name), keys.map(|key| atoms.name(key.0))),
            false => diagnostic.hint(format!("there is only {}", enumerate(namesakes))),
        }
    }
}

pub fn indicator((name, arity): Key, atoms: &Atoms) -> String {
    format!("{}/{arity}", atoms.name(name))
}
