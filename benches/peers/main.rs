//! Times profit2pl beside the peers that it is pointed at. `docs/performance.md` has the method.
#![allow(clippy::disallowed_methods, clippy::disallowed_types)]

mod lexicon;
mod processes;
mod running;
mod translating;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Parser;

use processes::Measured;
use running::Workload;

/// Without a workload, all of the project's own are measured. A command is split at its spaces.
#[derive(Parser)]
#[command(name = "cargo bench --bench peers --")]
struct Options {
    /// The profit2pl to measure
    #[arg(long, default_value = env!("CARGO_BIN_EXE_profit2pl"))]
    binary: String,
    /// Starts SWI-Prolog
    #[arg(long, value_name = "COMMAND")]
    swipl: Option<String>,
    /// Runs ALE, given `GRAMMAR [PROLOG_FILE...] -g GOAL`
    #[arg(long, value_name = "COMMAND")]
    ale: Option<String>,
    /// Translates the files of `--profit` with another translator
    #[arg(long, value_name = "COMMAND", requires = "profit")]
    translator: Option<String>,
    /// An ALE grammar, and a Prolog file of `bench_task(Name, Goal)` facts
    #[arg(long, num_args = 2, value_names = ["GRAMMAR", "TASKS"], help_heading = "Workloads")]
    grammar: Vec<PathBuf>,
    /// Prolog programs that have `bench_task/2`, or else `top/0`
    #[arg(long, num_args = 1.., value_name = "FILE", help_heading = "Workloads")]
    program: Vec<PathBuf>,
    /// ALE grammars whose translation is to be timed
    #[arg(long, num_args = 1.., value_name = "GRAMMAR", help_heading = "Workloads")]
    compile: Vec<PathBuf>,
    /// The files of a ProFIT program whose translation is to be timed
    #[arg(long, num_args = 1.., value_name = "FILE", help_heading = "Workloads")]
    profit: Vec<PathBuf>,
    /// Cargo adds this
    #[arg(long, hide = true)]
    bench: bool,
}

fn own(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn measure_own_workloads(options: &Options, scratch: &Path) -> Measured<()> {
    let small = lexicon::write(10_000, scratch)?;
    let grammars = [
        [own("benches/workloads/structures.ale"), own("benches/workloads/structures.pl")],
        [small.clone(), lexicon::write_tasks(10_000, scratch)?],
        [own("fixtures/grammars/hpsg.ale"), own("benches/workloads/sentences.pl")],
    ];
    running::against_ale(options, grammars.iter().map(|pair| Workload::grammar(pair)), scratch)?;
    let program = own("benches/workloads/classic.pl");
    running::against_swipl(options, [Workload::program(&program)].into_iter(), scratch)?;
    let grammars = [own("fixtures/grammars/hpsg.ale"), small, lexicon::write(100_000, scratch)?];
    translating::grammars(options, &grammars, scratch)?;
    let goal = "rec([this,pony,hurries],_,_,_)";
    translating::first_answer(options, &own("fixtures/grammars/parsing.ale"), goal)
}

fn measure(options: &Options) -> Measured<()> {
    let folder = tempfile::tempdir()?;
    let scratch = folder.path();
    let Options { grammar, program, compile, profit, .. } = options;
    if [grammar, program, compile, profit].iter().all(|paths| paths.is_empty()) {
        return measure_own_workloads(options, scratch);
    }
    if !grammar.is_empty() {
        running::against_ale(options, grammar.chunks(2).map(Workload::grammar), scratch)?;
    }
    if !program.is_empty() {
        running::against_swipl(options, program.iter().map(|it| Workload::program(it)), scratch)?;
    }
    if !compile.is_empty() {
        translating::grammars(options, compile, scratch)?;
    }
    if !profit.is_empty() {
        translating::profit(options, scratch)?;
    }
    Ok(())
}

fn main() -> ExitCode {
    match measure(&Options::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
