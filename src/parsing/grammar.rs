//! A translated grammar in a form that threads can share, each to load it into a machine of its own.

use crate::compile::runtime::{ANALYSIS, Runtime, put_first};
use crate::engine::{Loadable, Setup};

pub struct SourceLine {
    pub file: String,
    pub line: usize,
    pub text: String,
}

pub struct LoadableGrammar {
    /// By rule: where the mother is, and then each daughter and goal.
    pub rule_lines: Vec<Vec<SourceLine>>,
    /// The word and the place of each entry that nothing satisfies.
    pub dropped_entries: Vec<(String, SourceLine)>,
    pub(super) program: Loadable,
    pub(super) setup: Setup,
}

impl LoadableGrammar {
    pub fn new(mut program: Loadable, setup: Setup) -> Self {
        program.deferred.iter_mut().for_each(|deferred| put_first(ANALYSIS.files, deferred));
        Self { program, setup, rule_lines: Vec::new(), dropped_entries: Vec::new() }
    }

    pub fn has_parser(&self) -> bool {
        self.defines(Runtime::Daughters)
    }

    pub fn check_generator(&self) -> Result<(), String> {
        let lack =
            "the grammar has no generator: it needs a declaration such as `semantics meaning_of.`";
        if self.defines(Runtime::Generate) { Ok(()) } else { Err(lack.into()) }
    }

    fn defines(&self, predicate: Runtime) -> bool {
        let mut clauses = self.program.deferred.iter().flat_map(|deferred| &deferred.clauses);
        clauses.any(|(name, _)| **name == *predicate.indicator().0)
    }
}
