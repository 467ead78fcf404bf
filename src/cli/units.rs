//! Translated programs in the form that the engine loads.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::inputs::real_path;
use super::{Failure, report};
use crate::compile::Output;
use crate::diagnostics::{Diagnostic, Sources};
use crate::engine::{Origin, Unit};
use crate::profit::{Grouping, Program};
use crate::source::Input;
use crate::syntax::Span;

pub fn prolog_units(inputs: Vec<Input>) -> Vec<Unit> {
    let unit = |input: Input| Unit { path: input.path, text: input.text, origins: Vec::new() };
    inputs.into_iter().map(unit).collect()
}

pub fn profit_units(program: &mut Program) -> Vec<Unit> {
    let outputs = program.translate(Grouping::OutputPerFile);
    // The files for `--declarations` come first, and have no output.
    let files = &program.sources.files[program.sources.files.len() - outputs.len()..];
    let units = outputs.into_iter().zip(files);
    units.map(|(output, file)| unit(output, &file.path, &program.sources)).collect()
}

/// The printer, which comes before the program so that its directives can be traced.
pub fn display_unit(text: String) -> Unit {
    Unit { path: "<display>".into(), text, origins: Vec::new() }
}

/// Fails if the program, made of these files, cannot be loaded.
pub fn report_program(program: &mut Program, files: &[PathBuf]) -> Result<(), Failure> {
    let mut diagnostics = program.take_diagnostics();
    diagnostics.extend(untranslated_sources(program, files));
    report(&diagnostics, &program.sources)
}

/// The engine loads Prolog only, so a ProFIT file that is used must be among those translated,
/// unless an earlier translation lies beside it.
fn untranslated_sources(program: &Program, files: &[PathBuf]) -> Vec<Diagnostic> {
    let translated: Vec<PathBuf> = files.iter().map(|path| real_path(path)).collect();
    let is_missing = |(path, span): &&(PathBuf, Span)| {
        let named = Path::new(program.sources.text(*span).trim_matches(['\'', '"']));
        let extension = named.extension().unwrap_or("pl".as_ref());
        let loaded = path.with_extension(extension);
        !translated.contains(&real_path(path)) && (loaded == *path || !loaded.exists())
    };
    let error = |(path, span): &(PathBuf, Span)| {
        Diagnostic::error(
            *span,
            format!("`{}` is a ProFIT file that has not been translated", path.display()),
        )
        .hint("name it on the command line too")
    };
    program.used_sources().iter().filter(is_missing).map(error).collect()
}

pub fn unit(output: Output, path: &Path, sources: &Sources) -> Unit {
    let paths: Vec<Rc<Path>> = sources.files.iter().map(|file| Rc::from(&*file.path)).collect();
    let origin = |(offset, span): (usize, Span)| {
        let file = sources.index_of(span);
        let position = sources.files[file].position(span.start);
        Origin { offset, path: Rc::clone(&paths[file]), position }
    };
    let from_source = output.origins.into_iter().filter(|&(_, span)| span != Span::default());
    Unit { path: path.into(), text: output.text, origins: from_source.map(origin).collect() }
}
