//! The entries that each word comes from, so that the debugger need derive it from no others.

use rustc_hash::FxHashMap;

use crate::compile::backend::Emitter;
use crate::compile::grammar::Constant;
use crate::compile::runtime::Runtime;
use crate::compile::{Node, Store};
use crate::syntax::Span;

struct Origins {
    word: Constant,
    /// The entries that the word has in the output.
    count: usize,
    /// The numbers of the grammar's entries that are for it or lead to it.
    bases: Vec<usize>,
}

#[derive(Default)]
pub struct WordOrigins {
    all: Vec<Origins>,
    places: FxHashMap<Constant, usize>,
}

impl WordOrigins {
    /// An entry of the grammar, and the word of each entry that has come of it, if any has.
    pub fn add(&mut self, number: usize, own: Constant, results: impl Iterator<Item = Constant>) {
        for (word, count) in [(own, 0)].into_iter().chain(results.map(|word| (word, 1))) {
            let place = *self.places.entry(word).or_insert_with(|| {
                self.all.push(Origins { word, count: 0, bases: Vec::new() });
                self.all.len() - 1
            });
            let origins = &mut self.all[place];
            origins.count += count;
            if origins.bases.last() != Some(&number) {
                origins.bases.push(number);
            }
        }
    }

    pub fn write(self, emitter: &mut Emitter<'_>) {
        for Origins { word, count, bases } in self.all {
            let mut store = Store::default();
            let bases: Vec<Node> = bases.into_iter().map(|base| store.integer(base)).collect();
            let arguments =
                [store.add(word.term(), Span::default()), store.integer(count), store.list(&bases)];
            emitter.fact(store, Runtime::Origins, &arguments);
        }
    }
}
