//! A grammar to parse with, and a signature to draw.

use std::path::PathBuf;

use super::translation::unit;
use super::{Driver, Failure, Source};
use crate::ale::{self, Purpose, Target, Translated};
use crate::compile::runtime::{ANALYSIS, Runtime, put_first};
use crate::engine::Loadable;
use crate::parsing::LoadableGrammar;
use crate::pictures::hierarchy::Hierarchy;

const NO_GRAMMAR: &str =
    "this command takes an ALE grammar; call a ProFIT or Prolog program with `run -g GOAL`";

impl Driver {
    pub fn grammar(&self, paths: &[PathBuf]) -> Result<LoadableGrammar, Failure> {
        let Source::Ale(inputs) = self.read(paths)? else {
            return Err(Failure::Usage(NO_GRAMMAR.into()));
        };
        let path = inputs.first().map(|input| input.path.clone()).unwrap_or_default();
        let lack = Failure::Input(format!("{} has no words and no rules", path.display()));
        let mut translated =
            self.translate_grammar(inputs, Purpose::Translation, Target::Program)?;
        (self.reporter)(&translated.diagnostics, &translated.sources)?;
        let (output, mut deferred) = translated.take_for_engine();
        put_first(ANALYSIS.files, &mut deferred);
        let Translated { sources, rule_places, dropped_entries, .. } = translated;
        let program =
            Loadable { units: vec![unit(output, path, &sources)], deferred: Some(deferred) };
        let grammar =
            LoadableGrammar { program, setup: self.setup(), sources, rule_places, dropped_entries };
        if grammar.defines(Runtime::Daughters) { Ok(grammar) } else { Err(lack) }
    }

    /// The clauses are not translated, so a grammar that is not finished can be drawn.
    /// Gives the files that were read, too.
    pub fn hierarchy(&self, paths: &[PathBuf]) -> Result<(Hierarchy, Vec<PathBuf>), Failure> {
        match self.read(paths)? {
            Source::Prolog(_) => Err(Failure::Usage("plain Prolog has no signature".into())),
            Source::Profit(mut program) => {
                (self.reporter)(&program.take_diagnostics(), &program.sources)?;
                let read = [&program.sources.paths(), program.loaded_files()].concat();
                Ok((program.hierarchy(), read))
            }
            Source::Ale(inputs) => {
                let (hierarchy, sources, found) =
                    ale::hierarchy(&inputs, self.options, &self.files);
                (self.reporter)(&found, &sources).map(|()| (hierarchy, sources.paths()))
            }
        }
    }
}
