//! A program in any of the languages, translated.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{Driver, Failure, Source};
use crate::ale::{self, Likeness, Purpose, Target, without_loading_ale};
use crate::compile::Output;
use crate::diagnostics::{Diagnostic, Sources};
use crate::engine::{Loadable, Origin, Unit};
use crate::profit::{Grouping, ProfitProgram, check_prolog};
use crate::source::Input;
use crate::syntax::{Span, marked_as_utf8};

pub struct Translation {
    driver: Driver,
    pub(super) front_end: FrontEnd,
    /// Each with the path of its source. A grammar's is printed only when it is taken.
    outputs: Vec<(PathBuf, Output)>,
    /// Besides those that a ProFIT program keeps.
    diagnostics: Vec<Diagnostic>,
}

pub(super) enum FrontEnd {
    Profit(Box<ProfitProgram>),
    Ale(Box<ale::Translated>),
    Prolog(Sources),
}

impl Source {
    /// Refuses the debugger for anything but a grammar.
    pub fn fit_for(self, target: Target) -> Result<Self, Failure> {
        match self {
            Self::Profit(_) | Self::Prolog(_) if target == Target::ProgramWithDebugger => {
                Err(Failure::Usage("`--debug` is for ALE grammars, and this is none".into()))
            }
            _ => Ok(self),
        }
    }
}

impl Driver {
    /// A grammar gives one output, whatever the `grouping`. Plain Prolog is not looked at.
    pub fn translate(
        &self,
        source: Source,
        target: Target,
        grouping: Grouping,
    ) -> Result<Translation, Failure> {
        let mut diagnostics = Vec::new();
        let (front_end, outputs) = match source.fit_for(target)? {
            Source::Ale(inputs) => {
                let path = inputs.first().map(|input| input.path.clone()).unwrap_or_default();
                let mut translated =
                    self.translate_grammar(inputs, Purpose::Translation, target)?;
                diagnostics.append(&mut translated.diagnostics);
                (FrontEnd::Ale(Box::new(translated)), vec![(path, Output::default())])
            }
            Source::Profit(mut program) => {
                let outputs = program.translate(grouping);
                // The files of declarations come first, and have no output.
                let paths = program.sources.paths().into_iter();
                let own = paths.skip(program.sources.files.len().saturating_sub(outputs.len()));
                (FrontEnd::Profit(program), own.zip(outputs).collect())
            }
            Source::Prolog(inputs) => {
                let output =
                    |Input { path, text, .. }| (path, Output { text, origins: Vec::new() });
                (FrontEnd::Prolog(Sources::default()), inputs.into_iter().map(output).collect())
            }
        };
        Ok(Translation { driver: self.clone(), front_end, outputs, diagnostics })
    }

    pub(super) fn translate_grammar(
        &self,
        inputs: Vec<Input>,
        purpose: Purpose,
        target: Target,
    ) -> Result<ale::Translated, Failure> {
        let translated = ale::translate(inputs, self.options, &self.files, purpose, target);
        if self.files.world.is_cancelled() { Err(Failure::Cancelled) } else { Ok(translated) }
    }

    /// Reports the diagnostics of a translation, or the syntax errors of plain Prolog.
    pub fn check(&self, paths: &[PathBuf], target: Target) -> Result<(), Failure> {
        match self.read(paths)? {
            Source::Prolog(inputs) => {
                let (sources, diagnostics) = check_prolog(inputs, &self.files);
                (self.reporter)(&diagnostics, &sources)
            }
            source => self.translate(source, target, Grouping::OutputPerFile)?.report(),
        }
    }
}

impl Translation {
    pub fn sources(&self) -> &Sources {
        match &self.front_end {
            FrontEnd::Profit(program) => &program.sources,
            FrontEnd::Ale(translated) => &translated.sources,
            FrontEnd::Prolog(sources) => sources,
        }
    }

    pub fn profit(&mut self) -> Option<&mut ProfitProgram> {
        if let FrontEnd::Profit(program) = &mut self.front_end { Some(program) } else { None }
    }

    /// Hands over what has been found since the last call.
    pub fn report(&mut self) -> Result<(), Failure> {
        let mut found = self.profit().map(ProfitProgram::take_diagnostics).unwrap_or_default();
        found.append(&mut self.diagnostics);
        (self.driver.reporter)(&found, self.sources())
    }

    /// The same for a program that is to be loaded. Only Prolog can be, so a ProFIT file that is
    /// used must be among those translated, unless an earlier translation lies beside it.
    pub fn report_for_loading(&mut self) -> Result<(), Failure> {
        let files = &self.driver.files;
        if let FrontEnd::Profit(program) = &self.front_end {
            let translated: Vec<PathBuf> =
                self.outputs.iter().map(|(path, _)| files.real_path(path)).collect();
            for (path, span) in program.used_sources() {
                let named = Path::new(program.sources.text(*span).trim_matches(['\'', '"']));
                let loaded = path.with_extension(named.extension().unwrap_or("pl".as_ref()));
                if !translated.contains(&files.real_path(path))
                    && (loaded == *path || !files.is_file(&loaded))
                {
                    let message = format!(
                        "`{}` is a ProFIT file that has not been translated",
                        path.display()
                    );
                    let error = Diagnostic::error(*span, message);
                    self.diagnostics.push(error.hint("name it on the command line too"));
                }
            }
        }
        self.report()
    }

    /// A goal in plain Prolog. The error is one of syntax, which the running program may not find,
    /// since it can know more operators. Any others are reported with the program's.
    pub fn goal(&mut self, text: &str) -> Result<String, Box<Diagnostic>> {
        let files = &self.driver.files;
        match &mut self.front_end {
            FrontEnd::Profit(program) => program.translate_goal(text, files),
            FrontEnd::Ale(_) => Ok(without_loading_ale(text, Likeness::Name, files)),
            FrontEnd::Prolog(_) => Ok(text.into()),
        }
    }

    /// Each output, for any Prolog, with the path of its source.
    pub fn take_texts(&mut self) -> Vec<(PathBuf, String)> {
        let finish = |(path, output): (PathBuf, Output)| match &mut self.front_end {
            FrontEnd::Profit(_) => (path, output.text),
            FrontEnd::Ale(translated) => (path, translated.take_text()),
            FrontEnd::Prolog(_) => (path, marked_as_utf8(output.text)),
        };
        std::mem::take(&mut self.outputs).into_iter().map(finish).collect()
    }

    /// The same as one text.
    pub fn take_text(&mut self) -> String {
        let texts: Vec<String> = self.take_texts().into_iter().map(|(_, text)| text).collect();
        texts.join("\n")
    }

    /// The program for the embedded engine.
    pub fn take_loadable(&mut self) -> Loadable {
        let (mut outputs, mut deferred) = (std::mem::take(&mut self.outputs), None);
        if let (FrontEnd::Ale(translated), [(_, output)]) = (&mut self.front_end, &mut outputs[..])
        {
            let parts = translated.take_for_engine();
            (*output, deferred) = (parts.0, Some(parts.1));
        }
        let units = outputs.into_iter().map(|(path, output)| unit(output, path, self.sources()));
        Loadable { units: units.collect(), deferred }
    }
}

pub(super) fn unit(output: Output, path: PathBuf, sources: &Sources) -> Unit {
    let paths: Vec<Arc<Path>> = sources.files.iter().map(|file| Arc::from(&*file.path)).collect();
    let origin = |(offset, span): (usize, Span)| {
        let file = sources.index_of(span);
        let position = sources.files[file].position(span.start);
        Origin { offset, path: Arc::clone(&paths[file]), position }
    };
    let from_source = output.origins.into_iter().filter(|&(_, span)| span != Span::default());
    Unit { path, text: output.text, origins: from_source.map(origin).collect() }
}
