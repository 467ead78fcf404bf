//! A bound on the work that goes into hints.

use std::cell::Cell;

/// Each hint about an unknown name looks at every known one, which is quadratic in a large file
/// that is full of errors. So a table of names stops giving hints after this many looks.
const MOST_LOOKS: usize = 1_000_000;

#[derive(Debug, Default)]
pub struct SuggestionBudget(Cell<usize>);

impl SuggestionBudget {
    /// All of `known`, or none once the budget is spent.
    pub fn of<'a, T>(&self, known: &'a [T]) -> &'a [T] {
        let spent = self.0.replace(self.0.get().saturating_add(known.len()));
        if spent < MOST_LOOKS { known } else { &[] }
    }
}
