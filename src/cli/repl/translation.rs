//! The top level's files, made ready for loading.

use std::path::{Path, PathBuf};

use super::compiling::Recipe;
use crate::ale;
use crate::cli::inputs::{Source, read_source};
use crate::cli::source_options::SourceOptions;
use crate::cli::units::{profit_units, prolog_units, report_program};
use crate::cli::{Failure, report};
use crate::engine::Unit;
use crate::profit::Program;
use crate::source::{Input, has_extension};

/// The files, translated and not loaded yet.
#[derive(Default)]
pub struct Translation {
    pub program: Option<Box<Program>>,
    pub units: Vec<Unit>,
    pub recipe: Recipe,
    pub loaders: Option<ale::Translated>,
    pub grammar: Option<ale::Translated>,
}

pub use crate::cli::inputs::read_source as read_program;

pub fn is_named_profit(file: &Path) -> bool {
    has_extension(file, &["pft", "fit"])
}

/// How many of the first files make up an entry file, which outlasts the grammars that it compiles.
fn entry_file_count(inputs: &[Input], options: &SourceOptions) -> usize {
    let is_entry = |&count: &usize| options.role_of(&inputs[..count]) == Some(ale::Role::EntryFile);
    [inputs.len(), 1].into_iter().filter(|&count| count <= inputs.len()).find(is_entry).unwrap_or(0)
}

impl Translation {
    /// `compiled` is the grammar that has been compiled since the files were loaded, if any.
    pub fn of(
        files: &[PathBuf],
        compiled: Recipe,
        options: &SourceOptions,
    ) -> Result<Self, Failure> {
        let mut this = Self { recipe: compiled, ..Self::default() };
        let checked = |recipe: &Recipe| {
            let translated = recipe.translate(options)?;
            report(&translated.diagnostics, &translated.sources).map(|()| Some(translated))
        };
        let is_debugged =
            this.recipe.is_debugged && !this.recipe.has_grammar() && !files.is_empty();
        match read_source(files, options)?.fit_for(is_debugged)? {
            Source::Prolog(inputs) => this.units = prolog_units(inputs),
            Source::Profit(mut program) => {
                this.units = profit_units(&mut program);
                report_program(&mut program, files)?;
                this.program = Some(program);
            }
            Source::Ale(inputs) => {
                let (entry_files, grammar_files) =
                    files.split_at(entry_file_count(&inputs, options));
                if !entry_files.is_empty() {
                    let mut loaders = Recipe::default();
                    loaders.loaders = entry_files.to_vec();
                    this.loaders = checked(&loaders)?;
                    this.recipe.loaders = loaders.loaders;
                }
                if !this.recipe.has_grammar() {
                    this.recipe.add_files(grammar_files);
                }
            }
        }
        if this.recipe.has_grammar() {
            this.grammar = checked(&this.recipe)?;
        }
        Ok(this)
    }
}
