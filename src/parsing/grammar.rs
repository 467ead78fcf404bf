//! A translated grammar in a form that threads can share, each to load it into a machine of its own.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::compile::runtime::{ANALYSIS, Linked, Runtime};
use crate::engine::{Deferred, Machine, Origin, Unit};

pub struct SourceLine {
    pub file: String,
    pub line: usize,
    pub text: String,
}

pub struct Grammar {
    /// By rule: where the mother is, and then each daughter and goal.
    pub rule_lines: Vec<Vec<SourceLine>>,
    /// The word and the place of each entry that nothing satisfies.
    pub dropped_entries: Vec<(String, SourceLine)>,
    path: PathBuf,
    text: String,
    /// The fields of each [`Origin`].
    origins: Vec<(usize, PathBuf, (usize, usize))>,
    deferred: Deferred,
}

impl Grammar {
    /// Takes the two parts that `Translated::take_for_engine` gives.
    pub fn new(unit: Unit, deferred: Deferred) -> Self {
        let fields = |origin: &Origin| (origin.offset, origin.path.to_path_buf(), origin.position);
        let origins = unit.origins.iter().map(fields).collect();
        let mut grammar = Self {
            path: unit.path,
            text: unit.text,
            origins,
            deferred,
            rule_lines: Vec::new(),
            dropped_entries: Vec::new(),
        };
        let mut clauses = Vec::new();
        for Linked { name, text } in ANALYSIS.linked() {
            match name {
                Some(name) => clauses.push((name, text)),
                None => grammar.deferred.declarations += &text,
            }
        }
        // Some of these add to the runtime's predicates, and must be tried first.
        grammar.deferred.clauses.splice(..0, clauses);
        grammar
    }

    pub fn has_parser(&self) -> bool {
        self.defines(Runtime::Daughters)
    }

    pub fn has_generator(&self) -> bool {
        self.defines(Runtime::Generate)
    }

    fn defines(&self, predicate: Runtime) -> bool {
        self.deferred.clauses.iter().any(|(name, _)| **name == *predicate.indicator().0)
    }

    /// Gives the machine the deferred part, and returns the part that is still to be loaded.
    pub(super) fn offer_to(&self, machine: &mut Machine) -> Unit {
        machine.defer(self.deferred.clone());
        let mut paths: FxHashMap<&Path, Rc<Path>> = FxHashMap::default();
        let mut origins = Vec::new();
        for &(offset, ref path, position) in &self.origins {
            let path = Rc::clone(paths.entry(path).or_insert_with(|| Rc::from(&**path)));
            origins.push(Origin { offset, path, position });
        }
        Unit { path: self.path.clone(), text: self.text.clone(), origins }
    }
}
