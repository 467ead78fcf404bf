//! A translated grammar in a form that threads can share, each to load it into a machine of its own.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::ale::with_private_names;
use crate::engine::{Deferred, Machine, Origin, Unit};
use crate::syntax::outline;

const OWN_PROLOG: [&str; 5] = [
    include_str!("../../prolog_runtime/parsing/analysis.pl"),
    include_str!("../../prolog_runtime/parsing/graphs.pl"),
    include_str!("../../prolog_runtime/parsing/description_faults.pl"),
    include_str!("../../prolog_runtime/parsing/clashes.pl"),
    include_str!("../../prolog_runtime/parsing/near_misses.pl"),
];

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
        OWN_PROLOG.into_iter().for_each(|source| grammar.add_prolog(source));
        grammar
    }

    /// Adds a file that is written like those of the runtime. Its clauses come before any others.
    pub fn add_prolog(&mut self, source: &str) {
        let mut clauses = Vec::new();
        for (name, text) in outline(source) {
            match name {
                Some(name) => clauses.push((format!("${name}").into(), with_private_names(text))),
                None => self.deferred.declarations += &with_private_names(text),
            }
        }
        self.deferred.clauses.splice(..0, clauses);
    }

    pub fn has_parser(&self) -> bool {
        self.defines("$ale_chart")
    }

    pub fn has_generator(&self) -> bool {
        self.defines("$ale_generate")
    }

    fn defines(&self, predicate: &str) -> bool {
        self.deferred.clauses.iter().any(|(name, _)| **name == *predicate)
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
