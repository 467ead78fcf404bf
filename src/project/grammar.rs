//! A grammar to parse with, and a signature to draw.

use std::path::PathBuf;

use super::translation::FrontEnd;
use super::{Driver, Refusal, Reporter, Source};
use crate::ale::{self, Target};
use crate::diagnostics::Sources;
use crate::parsing::{LoadableGrammar, SourceLine};
use crate::pictures::hierarchy::Hierarchy;
use crate::profit::Grouping;
use crate::syntax::Span;

impl Driver {
    pub fn grammar<E: From<Refusal>>(
        &self,
        paths: &[PathBuf],
        reporter: impl Reporter<(), E>,
    ) -> Result<LoadableGrammar, E> {
        let Source::Ale(inputs) = self.read(paths)? else {
            let fault = "this command takes an ALE grammar; call a ProFIT or Prolog program with `run -g GOAL`";
            return Err(Refusal::Usage(fault.into()).into());
        };
        let name = inputs.first().map(|input| input.path.clone()).unwrap_or_default();
        let mut translation =
            self.translate(Source::Ale(inputs), Target::Program, Grouping::OneOutput)?;
        translation.report(reporter)?;
        let mut grammar = LoadableGrammar::new(translation.take_loadable(), self.setup());
        if let FrontEnd::Ale(translated) = &translation.front_end {
            let line = |span: &Span| source_line(*span, &translated.sources);
            grammar.rule_lines =
                translated.rule_places.iter().map(|it| it.iter().map(line).collect()).collect();
            let entry = |(word, span): &(String, Span)| (word.clone(), line(span));
            grammar.dropped_entries = translated.dropped_entries.iter().map(entry).collect();
        }
        match grammar.has_parser() {
            true => Ok(grammar),
            false => {
                Err(Refusal::Input(format!("{} has no words and no rules", name.display())).into())
            }
        }
    }

    /// The clauses are not translated, so a grammar that is not finished can be drawn.
    /// Gives the files that were read, too.
    pub fn hierarchy<E: From<Refusal>>(
        &self,
        paths: &[PathBuf],
        mut reporter: impl Reporter<(), E>,
    ) -> Result<(Hierarchy, Vec<PathBuf>), E> {
        match self.read(paths)? {
            Source::Prolog(_) => Err(Refusal::Usage("plain Prolog has no signature".into()).into()),
            Source::Profit(mut program) => {
                reporter(&program.take_diagnostics(), &program.sources)?;
                Ok((
                    program.hierarchy(),
                    [&program.sources.paths(), program.loaded_files()].concat(),
                ))
            }
            Source::Ale(inputs) => {
                let (hierarchy, sources, diagnostics) =
                    ale::hierarchy(&inputs, self.options, &self.files);
                reporter(&diagnostics, &sources).map(|()| (hierarchy, sources.paths()))
            }
        }
    }
}

fn source_line(span: Span, sources: &Sources) -> SourceLine {
    let (file, text) = (sources.file_of(span), sources.text(span));
    let first = text.lines().next().unwrap_or_default().trim_end();
    let text = if first == text { first.into() } else { format!("{first} ...") };
    SourceLine { file: file.path.display().to_string(), line: file.line_of(span.start), text }
}
