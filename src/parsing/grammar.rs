//! A translated grammar in a form that threads can share, each to load it into a machine of its own.

use crate::compile::runtime::Runtime;
use crate::diagnostics::Sources;
use crate::engine::{Loadable, Setup};
use crate::syntax::Span;

pub struct SourceLine {
    pub file: String,
    pub line: usize,
    pub text: String,
}

pub struct LoadableGrammar {
    pub program: Loadable,
    pub setup: Setup,
    pub sources: Sources,
    /// By rule: its mother, and then each daughter and goal.
    pub rule_places: Vec<Vec<Span>>,
    /// The word and the place of each entry that nothing satisfies.
    pub dropped_entries: Vec<(String, Span)>,
}

impl LoadableGrammar {
    pub fn source_line(&self, span: Span) -> SourceLine {
        let (file, text) = (self.sources.file_of(span), self.sources.text(span));
        let first = text.lines().next().unwrap_or_default().trim_end();
        let text = if first == text { first.into() } else { format!("{first} ...") };
        SourceLine { file: file.path.display().to_string(), line: file.line_of(span.start), text }
    }

    pub fn check_generator(&self) -> Result<(), String> {
        let lack =
            "the grammar has no generator: it needs a declaration such as `semantics meaning_of.`";
        if self.defines(Runtime::Generate) { Ok(()) } else { Err(lack.into()) }
    }

    pub fn defines(&self, predicate: Runtime) -> bool {
        let mut clauses = self.program.deferred.iter().flat_map(|deferred| &deferred.clauses);
        clauses.any(|(name, _)| **name == *predicate.indicator().0)
    }
}
