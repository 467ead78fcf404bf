//! Translating, and checking, which is translating without the output.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};

use super::confinement::check_links;
use super::outputs::{check_targets, real_path, write_files, write_standard_output};
use super::source_options::{DebugFlag, SourceOptions};
use super::{Failure, report};
use crate::ale::Target;
use crate::profit::{Grouping, ProfitProgram, solver_files};
use crate::project::{Driver, Source, is_standard_stream};
use crate::source::Files;
use crate::syntax::{Span, marked_as_utf8};

#[derive(Debug, Args)]
pub struct Solvers {
    /// The folder to write them into
    #[arg(value_name = "DIR")]
    pub folder: PathBuf,
}

#[derive(Debug, Args)]
pub struct Translate {
    /// The files of one program; `-` is standard input
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<PathBuf>,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// Write one file into this folder for each input
    #[arg(long, value_name = "DIR", conflicts_with = "output")]
    pub out_dir: Option<PathBuf>,
    /// The extension of the files in the output folder [default: pl]
    #[arg(long, value_name = "EXT", requires = "out_dir")]
    pub out_ext: Option<String>,
    /// What to write
    #[arg(long, value_enum, default_value_t = Emit::Prolog)]
    pub emit: Emit,
    #[command(flatten)]
    pub debugger: DebugFlag,
    /// Add what makes SWI-Prolog's top level and debugger take and show ProFIT terms
    #[arg(long)]
    pub toplevel: bool,
    #[command(flatten)]
    pub source: SourceOptions,
}

#[derive(Debug, Args)]
pub struct Check {
    /// The files of one program; `-` is standard input
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<PathBuf>,
    #[command(flatten)]
    pub source: SourceOptions,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Emit {
    /// The translated program
    Prolog,
    /// The program's declarations, as ProFIT source for `--declarations`
    Declarations,
}

pub fn check(arguments: &Check) -> Result<(), Failure> {
    arguments.source.driver()?.check(&arguments.files, Target::Program)
}

pub fn translate(arguments: &Translate) -> Result<(), Failure> {
    let (driver, inputs) =
        (arguments.source.driver()?, arguments.files.iter().chain(&arguments.source.declarations));
    check_links(inputs.clone(), &*driver.files.world)?;
    let targets = targets(arguments)?;
    check_links(&targets, &*driver.files.world)?;
    check_targets(&targets, inputs)?;
    let texts = texts(arguments, &driver, &targets)?;
    arguments.out_dir.as_deref().map_or(Ok(()), create_folder)?;
    if targets.is_empty() {
        write_standard_output(&texts.concat())
    } else {
        write_files(&targets, &texts)
    }
}

pub fn write_solvers(folder: &Path) -> Result<(), Failure> {
    let (targets, texts): (Vec<PathBuf>, Vec<String>) =
        solver_files().map(|(name, text)| (folder.join(name), text.to_owned())).unzip();
    create_folder(folder)?;
    write_files(&targets, &texts)
}

fn create_folder(folder: &Path) -> Result<(), Failure> {
    std::fs::create_dir_all(folder)
        .map_err(|error| Failure::Input(format!("cannot create {}: {error}", folder.display())))
}

/// None for standard output.
fn targets(arguments: &Translate) -> Result<Vec<PathBuf>, Failure> {
    let Some(folder) = &arguments.out_dir else {
        return Ok(arguments
            .output
            .iter()
            .filter(|path| !is_standard_stream(path))
            .cloned()
            .collect());
    };
    if arguments.emit == Emit::Declarations {
        return Err(Failure::Usage(
            "`--emit declarations` writes one file, so it takes `-o` and not `--out-dir`".into(),
        ));
    }
    let extension = arguments.out_ext.as_deref().unwrap_or("pl").trim_start_matches('.');
    if extension.contains(std::path::is_separator) {
        return Err(Failure::Usage(format!("`{extension}` is not an extension")));
    }
    let mut seen = std::collections::HashSet::new();
    let target = |input: &PathBuf| match input.file_name().filter(|_| !is_standard_stream(input)) {
        Some(name) => Ok(folder.join(Path::new(name).with_extension(extension))),
        None => Err(Failure::Usage(format!(
            "`--out-dir` needs a file name, and `{}` has none",
            input.display()
        ))),
    };
    arguments.files.iter().filter(|path| seen.insert(real_path(path))).map(target).collect()
}

/// One text for each target, or one in all.
fn texts(
    arguments: &Translate,
    driver: &Driver,
    targets: &[PathBuf],
) -> Result<Vec<String>, Failure> {
    let grouping =
        if arguments.out_dir.is_some() { Grouping::OutputPerFile } else { Grouping::OneOutput };
    let target = arguments.debugger.target();
    let mut source = driver.read(&arguments.files)?.fit_for(target)?;
    match &mut source {
        Source::Profit(program) => {
            program.is_for_top_level = arguments.toplevel;
            // In an output folder, a loaded file of the target's name is an earlier translation.
            if grouping == Grouping::OneOutput {
                check_targets(targets, program.loaded_files().iter())?;
            }
            check_targets(targets, loaded_namesakes(program, &driver.files).iter())?;
            if arguments.emit == Emit::Declarations {
                report(&program.take_diagnostics(), &program.sources)?;
                return Ok(vec![marked_as_utf8(program.declarations())]);
            }
        }
        _ if arguments.emit == Emit::Declarations => {
            return Err(Failure::Usage("only ProFIT has declarations to emit".into()));
        }
        Source::Ale(inputs) if inputs.len() > 1 && grouping == Grouping::OutputPerFile => {
            return Err(Failure::Usage(
                "the files of an ALE grammar give one output, so use `-o` and not `--out-dir`"
                    .into(),
            ));
        }
        _ => {}
    }
    let mut translation = driver.translate(source, target, grouping)?;
    translation.report()?;
    check_targets(targets, translation.sources().paths().iter())?;
    Ok(match grouping {
        Grouping::OneOutput => vec![translation.take_text()],
        Grouping::OutputPerFile => {
            translation.take_texts().into_iter().map(|(_, text)| text).collect()
        }
    })
}

/// Where `a.pft` loads `a`, it means an `a.pl` that is no translation of its own.
fn loaded_namesakes(program: &ProfitProgram, files: &Files) -> Vec<PathBuf> {
    let loads_itself = |(path, span): &&(PathBuf, Span)| {
        files.real_path(path) == files.real_path(&program.sources.file_of(*span).path)
    };
    let loaders = program.used_sources().iter().filter(loads_itself);
    loaders.map(|(path, _)| path.with_extension("pl")).filter(|path| files.is_file(path)).collect()
}
