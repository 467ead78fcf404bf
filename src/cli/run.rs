//! Running goals on the embedded engine.

use std::io::{self, BufReader, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::Duration;

use super::arguments::Run;
use super::inputs::{Source, read_source, real_path, translate_grammar};
use super::testing::transcript::{end_answer, verdict};
use super::{Failure, rendered, report, say};
use crate::compile::Output;
use crate::diagnostics::{Diagnostic, Sources};
use crate::engine::{Console, Machine, Origin, Outcome, Unit};
use crate::profit::{Grouping, Program};
use crate::source::Input;
use crate::syntax::Span;

/// What the reply `abort` throws in ALE's mini-interpreter, and `a` in its debugger.
pub const ABORTED: &str = "'$aborted'";

/// A goal as it was typed, and in plain Prolog.
struct Goal<'a> {
    typed: &'a str,
    prolog: String,
    /// What the translator found wrong with its syntax, to be said if the engine agrees.
    syntax_error: Option<String>,
}

pub fn run(arguments: &Run) -> Result<(), Failure> {
    let mut machine = Machine::new(console());
    machine.set_terminal(io::stdin().is_terminal() && io::stdout().is_terminal());
    let (units, goals) = prepare(arguments, &mut machine)?;
    machine.set_memory_limit(arguments.source.limits.engine_memory());
    machine.allow_time(arguments.transcribe.filter(|time| !time.is_zero()));
    let (loading, load_errors) = machine.load(units);
    let outcome = conclude(loading, "loading").and_then(|()| match arguments.transcribe {
        None => goals.iter().try_for_each(|goal| conclude(call(goal, &mut machine)?, &goal.name())),
        Some(time_limit) => transcribe(&goals, &mut machine, time_limit),
    });
    // The process is about to end, and freeing a large program clause by clause takes time.
    std::mem::forget(machine);
    match outcome {
        Ok(()) | Err(Failure::Halted(0)) if !load_errors.is_empty() => Err(Failure::Reported),
        _ => outcome,
    }
}

impl Goal<'_> {
    fn name(&self) -> String {
        format!("the goal `{}`", self.typed)
    }
}

fn transcribe(goals: &[Goal<'_>], machine: &mut Machine, limit: Duration) -> Result<(), Failure> {
    end_answer("");
    goals.iter().try_for_each(|goal| {
        machine.allow_time((!limit.is_zero()).then_some(limit));
        verdict(call(goal, machine)?, machine, &goal.name()).map(|verdict| end_answer(&verdict))
    })
}

fn call(goal: &Goal<'_>, machine: &mut Machine) -> Result<Outcome, Failure> {
    match (machine.query(&goal.prolog), &goal.syntax_error) {
        (Ok(mut query), _) => Ok(query.next_solution()),
        (Err(error), None) => {
            Err(Failure::Input(format!("syntax error in {}: {}", goal.name(), error.message)))
        }
        (Err(_), Some(report)) => {
            say(report);
            Err(Failure::Reported)
        }
    }
}

fn prepare<'a>(
    arguments: &'a Run,
    machine: &mut Machine,
) -> Result<(Vec<Unit>, Vec<Goal<'a>>), Failure> {
    let as_typed = arguments.goals.iter().map(|typed| Goal {
        typed,
        prolog: typed.clone(),
        syntax_error: None,
    });
    let mut goals: Vec<Goal<'_>> = as_typed.collect();
    let source = read_source(&arguments.files, &arguments.source)?.fit_for(arguments.debug)?;
    let mut program = match source {
        Source::Profit(program) => program,
        Source::Prolog(inputs) => return Ok((prolog_units(inputs), goals)),
        Source::Ale(inputs) => {
            let path = inputs.first().map(|input| input.path.clone()).unwrap_or_default();
            let mut translated = translate_grammar(inputs, &arguments.source, arguments.debug)?;
            let (output, deferred) = translated.take_for_engine();
            machine.defer(deferred);
            return Ok((vec![unit(output, &path, &translated.sources)], goals));
        }
    };
    let mut units = profit_units(&mut program);
    for goal in &mut goals {
        match program.translate_goal(goal.typed, &arguments.source.file_reader()) {
            Ok(prolog) => goal.prolog = prolog,
            Err(error) => goal.syntax_error = Some(rendered(&error, &program.sources)),
        }
    }
    report_program(&mut program, &arguments.files)?;
    let mut texts = units.iter().map(|unit| &*unit.text).chain(goals.iter().map(|it| it.typed));
    if program.mentions_tracer() && texts.any(starts_tracer) {
        units.insert(0, display_unit(program.display_runtime()));
    }
    Ok((units, goals))
}

/// Whether `trace` or `spy` stands where a goal may, and not only as a sort or a functor.
fn starts_tracer(text: &str) -> bool {
    text.match_indices("trace").chain(text.match_indices("spy")).any(|(start, name)| {
        let is_apart = start == 0 || text[..start].ends_with([' ', '(', ',']);
        is_apart && (name == "spy") == text[start + name.len()..].starts_with('(')
    })
}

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

fn console() -> Console {
    let output: Box<dyn Write> = match io::stdout().is_terminal() {
        true => Box::new(io::stdout()),
        false => Box::new(BufWriter::new(io::stdout())),
    };
    Console { input: Box::new(BufReader::new(io::stdin())), output, error: Box::new(io::stderr()) }
}

pub fn conclude(outcome: Outcome, what: &str) -> Result<(), Failure> {
    match outcome {
        Outcome::Solution => Ok(()),
        Outcome::NoMore => Err(Failure::Input(format!("{what} failed"))),
        Outcome::Uncaught { ball, .. } if ball == ABORTED => {
            Err(Failure::Input(format!("{what} was aborted")))
        }
        Outcome::Uncaught { message, .. } => {
            Err(Failure::Input(format!("{what} raised an exception: {message}")))
        }
        Outcome::Halted(status) => Err(Failure::Halted(status)),
    }
}
