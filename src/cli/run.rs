//! Running goals on the embedded engine.

use std::io::{self, BufReader, BufWriter, IsTerminal, Write};
use std::path::PathBuf;
use std::time::Duration;

use clap::Args;

use super::outcomes::{conclude, end_answer, verdict};
use super::sentence_commands::seconds;
use super::source_options::{DebugFlag, SourceOptions};
use super::{Failure, rendered, say};
use crate::engine::{Console, Loadable, Machine, Outcome, Unit};
use crate::limits::MEMORY_ADVICE;
use crate::profit::Grouping;
use crate::project::Driver;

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
    #[command(flatten)]
    pub debugger: DebugFlag,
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
    let driver = arguments.source.driver()?;
    let mut machine = driver.setup().machine(console());
    machine.memory_advice = MEMORY_ADVICE;
    machine.set_terminal(io::stdin().is_terminal() && io::stdout().is_terminal());
    let listed = arguments.goal_file.as_ref().map_or(Ok(String::new()), std::fs::read_to_string);
    let listed =
        listed.map_err(|error| Failure::Input(format!("cannot read the goals: {error}")))?;
    let typed = arguments.goals.iter().map(String::as_str).chain(listed.lines());
    let (program, goals) = prepare(arguments, &driver, typed)?;
    machine.allow_time_for_loading(arguments.transcribe.filter(|time| !time.is_zero()));
    let (loading, load_errors) = program.load_into(&mut machine);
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
    driver: &Driver,
    typed: impl Iterator<Item = &'a str>,
) -> Result<(Loadable, Vec<Goal<'a>>), Failure> {
    let source = driver.read(&arguments.files)?;
    let mut translation =
        driver.translate(source, arguments.debugger.target(), Grouping::OutputPerFile)?;
    let goal = |typed: &'a str| match translation.goal(typed) {
        Ok(prolog) => Goal { typed, prolog, syntax_error: None },
        Err(error) => Goal {
            typed,
            prolog: typed.into(),
            syntax_error: Some(rendered(&error, translation.sources())),
        },
    };
    let goals: Vec<Goal<'_>> = typed.map(goal).collect();
    translation.report_for_loading()?;
    let mut program = translation.take_loadable();
    let mut texts = program.units.iter().map(|it| &*it.text).chain(goals.iter().map(|it| it.typed));
    if let Some(profit) = translation.profit()
        && profit.mentions_tracer()
        && texts.any(starts_tracer)
    {
        // The printer comes first, so that the program's directives can be traced.
        program.units.insert(0, Unit::new("<display>", profit.display_runtime()));
    }
    Ok((program, goals))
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
