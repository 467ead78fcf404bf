//! Drawing the hierarchy of a program's types or sorts.

use std::path::PathBuf;

use clap::{Args, ValueEnum};

use super::destination::Destination;
use super::inputs::{Source, is_standard_stream, read_source};
use super::outputs::{Extensions, check_targets, implied_format};
use super::source_options::SourceOptions;
use super::{Failure, report};
use crate::ale;
use crate::diagnostics::{Diagnostic, Sources};
use crate::pictures::hierarchy::{self, Hierarchy};
use crate::syntax::composed;

#[derive(Debug, Args)]
pub struct Signature {
    /// The files of one program; `-` is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// The format of the picture [default: by the extension of OUT, or else svg]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// Draw only this type or sort, and those below it
    #[arg(long, value_name = "TYPE")]
    below: Option<String>,
    #[command(flatten)]
    source: SourceOptions,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Format {
    /// A graph for Graphviz to lay out
    Dot,
    /// A finished picture
    Svg,
}

const EXTENSIONS: Extensions<Format> = &[(Format::Svg, &["svg"]), (Format::Dot, &["dot", "gv"])];

pub fn signature(arguments: &Signature) -> Result<(), Failure> {
    let (mut whole, inputs) = read_hierarchy(arguments)?;
    let output = arguments.output.clone().filter(|path| !is_standard_stream(path));
    check_targets(output.as_slice(), inputs.iter())?;
    let format = match arguments.format {
        None => implied_format(arguments.output.as_deref(), EXTENSIONS)?,
        chosen => chosen,
    };
    if let Some(name) = arguments.below.as_deref().map(composed).as_deref() {
        whole = whole.below(name).ok_or_else(|| {
            let names = whole.entries.iter().map(|entry| &*entry.name);
            let error = Diagnostic::error(Default::default(), "").suggest(name, names);
            let hints: String = error.hints.iter().map(|hint| format!("; {hint}")).collect();
            Failure::Input(format!("there is no type or sort `{name}`{hints}"))
        })?;
    }
    let mut destination = Destination::new(output.as_deref(), None);
    destination.write(&match format.unwrap_or(Format::Svg) {
        Format::Dot => hierarchy::dot(&whole),
        Format::Svg => hierarchy::svg(&whole),
    })?;
    destination.finish()
}

/// The clauses are not translated, so a grammar that is not finished can be drawn.
/// Gives the files that were read, too.
fn read_hierarchy(arguments: &Signature) -> Result<(Hierarchy, Vec<PathBuf>), Failure> {
    let paths = |sources: &Sources| sources.files.iter().map(|it| it.path.clone()).collect();
    match read_source(&arguments.files, &arguments.source)? {
        Source::Prolog(_) => Err(Failure::Usage("plain Prolog has no signature".into())),
        Source::Profit(mut program) => {
            report(&program.take_diagnostics(), &program.sources)?;
            let own: Vec<PathBuf> = paths(&program.sources);
            Ok((program.hierarchy(), [&own, program.loaded_files()].concat()))
        }
        Source::Ale(inputs) => {
            let (tolerance, read_file) =
                (arguments.source.tolerance(), arguments.source.file_reader());
            let (hierarchy, sources, diagnostics) = ale::hierarchy(&inputs, tolerance, &read_file);
            report(&diagnostics, &sources)?;
            Ok((hierarchy, paths(&sources)))
        }
    }
}
