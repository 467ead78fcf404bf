//! Running goals on the embedded engine.

use std::io::{self, BufReader, BufWriter, IsTerminal, Write};

use super::arguments::{Language, Run};
use super::inputs::{read_inputs, read_program};
use super::{Failure, report};
use crate::compile::Output;
use crate::diagnostics::SourceFile;
use crate::engine::{Console, DEFAULT_MEMORY_LIMIT, Machine, Outcome, Unit};
use crate::profit::Grouping;

pub fn run(arguments: &Run) -> Result<(), Failure> {
    let (units, goals) = prepare(arguments)?;
    let mut machine = Machine::new(console());
    machine.set_memory_limit(arguments.memory_limit.unwrap_or(DEFAULT_MEMORY_LIMIT));
    let (loading, load_errors) = machine.load(units);
    let outcome = conclude(loading, "loading").and_then(|()| {
        goals.iter().zip(&arguments.goals).try_for_each(|(goal, typed)| {
            let mut query = (machine.query(goal)).map_err(|error| {
                Failure::Input(format!("syntax error in the goal `{typed}`: {}", error.message))
            })?;
            conclude(query.next_solution(), &format!("the goal `{typed}`"))
        })
    });
    // The process is about to end, and freeing a large program clause by clause takes time.
    std::mem::forget(machine);
    match outcome {
        Ok(()) | Err(Failure::Halted(0)) if !load_errors.is_empty() => Err(Failure::Reported),
        _ => outcome,
    }
}

/// The program and the goals, in plain Prolog.
fn prepare(arguments: &Run) -> Result<(Vec<Unit>, Vec<String>), Failure> {
    if arguments.source.lang == Some(Language::Prolog) {
        let inputs = read_inputs(&arguments.files, &arguments.source)?.into_iter();
        let units =
            inputs.map(|input| Unit { path: input.path, text: input.text, origins: Vec::new() });
        return Ok((units.collect(), arguments.goals.clone()));
    }
    let mut program = read_program(&arguments.files, &arguments.source)?;
    let outputs = program.translate(Grouping::OutputPerFile);
    // The files for `--declarations` come first, and have no output.
    let files = &program.sources.files[program.sources.files.len() - outputs.len()..];
    let units = outputs.into_iter().zip(files).map(|(output, file)| unit(output, file)).collect();
    let goals = arguments.goals.iter().map(|goal| program.translate_goal(goal)).collect();
    report(&program.take_diagnostics(), &program.sources)?;
    Ok((units, goals))
}

fn unit(output: Output, source: &SourceFile) -> Unit {
    let origins =
        output.origins.into_iter().map(|(offset, span)| (offset, source.position(span.start)));
    Unit { path: source.path.clone(), text: output.text, origins: origins.collect() }
}

fn console() -> Console {
    let output: Box<dyn Write> = match io::stdout().is_terminal() {
        true => Box::new(io::stdout()),
        false => Box::new(BufWriter::new(io::stdout())),
    };
    Console { input: Box::new(BufReader::new(io::stdin())), output, error: Box::new(io::stderr()) }
}

fn conclude(outcome: Outcome, what: &str) -> Result<(), Failure> {
    match outcome {
        Outcome::Solution => Ok(()),
        Outcome::NoMore => Err(Failure::Input(format!("{what} failed"))),
        Outcome::Uncaught { message, .. } => {
            Err(Failure::Input(format!("{what} raised an exception: {message}")))
        }
        Outcome::Halted(status) => Err(Failure::Halted(status)),
    }
}
