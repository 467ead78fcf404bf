//! Drawing the hierarchy of a program's types or sorts.

use std::path::PathBuf;

use clap::{Args, ValueEnum};

use super::Failure;
use super::confinement::check_links;
use super::destination::Destination;
use super::outputs::{Extensions, check_targets, implied_format};
use super::source_options::SourceOptions;
use crate::diagnostics::Diagnostic;
use crate::pictures::hierarchy;
use crate::project::is_standard_stream;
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
    let driver = arguments.source.driver()?;
    check_links(&arguments.output, &*driver.files.world)?;
    let (mut whole, inputs) = driver.hierarchy(&arguments.files)?;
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
