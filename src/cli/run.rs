//! Running goals on the embedded engine.

use std::io::{self, BufReader, BufWriter, IsTerminal, Write};
use std::path::PathBuf;
use std::time::Duration;

use clap::Args;

use super::grammar::seconds;
use super::inputs::{Source, read_source, translate_grammar};
use super::outcomes::{conclude, end_answer, verdict};
use super::source_options::SourceOptions;
use super::units::{display_unit, profit_units, prolog_units, report_program, unit};
use super::{Failure, rendered, say};
use crate::ale::{Likeness, without_loading_ale};
use crate::engine::{Console, Machine, Outcome, Unit};

#[derive(Debug, Args)]
pub struct Run {
    /// The files of one program; `-` is standard input
    #[arg(value_name = "FILE", required_unless_present = "goals")]
    pub files: Vec<PathBuf>,
    /// A goal to call once, after loading; may be given several times
    #[arg(short, long = "goal", value_name = "GOAL", allow_hyphen_values = true)]
    pub goals: Vec<String>,
    /// For `test`: call every goal under this time limit, and print how it ended
    #[arg(long, hide = true, value_parser = seconds)]
    pub transcribe: Option<Duration>,
    /// For `test`: more goals, one to a line, since a command line has too little room
    #[arg(long, hide = true, requires = "transcribe")]
    pub goal_file: Option<PathBuf>,
    /// Add ALE's source-level debugger: `drec`, `dquery` and `dgen`
    #[arg(long)]
    pub debug: bool,
    #[command(flatten)]
    pub source: SourceOptions,
}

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
    let listed = arguments.goal_file.as_ref().map_or(Ok(String::new()), std::fs::read_to_string);
    let listed =
        listed.map_err(|error| Failure::Input(format!("cannot read the goals: {error}")))?;
    let typed = arguments.goals.iter().map(String::as_str).chain(listed.lines());
    let (units, goals) = prepare(arguments, typed, &mut machine)?;
    arguments.source.apply_to(&mut machine);
    machine.allow_time_for_loading(arguments.transcribe.filter(|time| !time.is_zero()));
    let (loading, load_errors) = machine.load(units);
    let loaded = match (loading, arguments.transcribe) {
        (halted @ Outcome::Halted(_), Some(_)) => verdict(halted, &machine, "loading").map(drop),
        (loading, _) => conclude(loading, "loading"),
    };
    let outcome = loaded.and_then(|()| match arguments.transcribe {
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
    arguments: &Run,
    typed: impl Iterator<Item = &'a str>,
    machine: &mut Machine,
) -> Result<(Vec<Unit>, Vec<Goal<'a>>), Failure> {
    let as_typed = typed.map(|typed| Goal { typed, prolog: typed.into(), syntax_error: None });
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
            let read_file = arguments.source.file_reader();
            for goal in &mut goals {
                goal.prolog = without_loading_ale(goal.typed, Likeness::Name, &read_file);
            }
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

fn console() -> Console {
    let output: Box<dyn Write> = match io::stdout().is_terminal() {
        true => Box::new(io::stdout()),
        false => Box::new(BufWriter::new(io::stdout())),
    };
    Console { input: Box::new(BufReader::new(io::stdin())), output, error: Box::new(io::stderr()) }
}
