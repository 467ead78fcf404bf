//! The top level's files, made ready for loading.

use std::path::PathBuf;

use super::translation::FrontEnd;
use super::{Driver, Failure, GrammarFiles, Source};
use crate::ale::{self, Role, Target};
use crate::engine::Unit;
use crate::profit::{Grouping, ProfitProgram};
use crate::source::Input;

/// The files, translated and not loaded yet.
#[derive(Default)]
pub struct TopLevelProgram {
    pub program: Option<Box<ProfitProgram>>,
    pub units: Vec<Unit>,
    pub grammar_files: GrammarFiles,
    pub loaders: Option<ale::Translated>,
    pub grammar: Option<ale::Translated>,
}

impl Driver {
    /// `compiled` is the grammar that has been compiled since the files were loaded, if any.
    pub fn for_top_level(
        &self,
        paths: &[PathBuf],
        compiled: GrammarFiles,
    ) -> Result<TopLevelProgram, Failure> {
        let checked = |files: &GrammarFiles| {
            let translated = files.translate(self)?;
            (self.reporter)(&translated.diagnostics, &translated.sources).map(|()| Some(translated))
        };
        let is_to_be_grammar = !compiled.has_grammar() && !paths.is_empty();
        let target = if is_to_be_grammar { compiled.target() } else { Target::Program };
        let mut ready = TopLevelProgram { grammar_files: compiled, ..TopLevelProgram::default() };
        let source = self.read(paths)?;
        if let Source::Ale(inputs) = &source {
            let (entry_files, grammar_files) = paths.split_at(self.entry_file_count(inputs));
            if !entry_files.is_empty() {
                let mut loaders = GrammarFiles::default();
                loaders.loaders = entry_files.to_vec();
                ready.loaders = checked(&loaders)?;
                ready.grammar_files.loaders = loaders.loaders;
            }
            if is_to_be_grammar {
                ready.grammar_files.add_files(grammar_files);
            }
        } else {
            let mut translation = self.translate(source, target, Grouping::OutputPerFile)?;
            translation.report_for_loading()?;
            ready.units = translation.take_loadable().units;
            if let FrontEnd::Profit(profit) = translation.front_end {
                ready.program = Some(profit);
            }
        }
        if ready.grammar_files.has_grammar() {
            ready.grammar = checked(&ready.grammar_files)?;
        }
        Ok(ready)
    }

    /// How many of the first files make up an entry file, which outlasts the grammars that it compiles.
    fn entry_file_count(&self, inputs: &[Input]) -> usize {
        let role = |count: usize| ale::role(inputs.get(..count)?, self.options.limits, &self.files);
        let is_entry = |&count: &usize| role(count) == Some(Role::EntryFile);
        [inputs.len(), 1].into_iter().find(is_entry).unwrap_or(0)
    }
}
