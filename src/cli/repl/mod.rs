//! The top level.

mod answering;
mod completion;
mod drawing;
mod editor;
mod requests;
mod session;
mod swipl;
mod terminal;

use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;

use clap::{Args, ValueEnum};

use super::Failure;
use super::messages::say_failure;
use super::source_options::{DebugFlag, SourceOptions};
use crate::project::{GrammarFiles, is_standard_stream};
use crate::world::OperatingSystem;
use session::Session;
use terminal::Terminal;

#[derive(Debug, Args)]
pub struct Repl {
    /// The files of one program
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// A goal to call once, after loading and before the first query; may be given several times
    #[arg(short, long = "goal", value_name = "GOAL", allow_hyphen_values = true)]
    goals: Vec<String>,
    /// The Prolog whose top level to start
    #[arg(long, value_enum, default_value_t = Engine::Embedded)]
    engine: Engine,
    #[command(flatten)]
    debugger: DebugFlag,
    #[command(flatten)]
    source: SourceOptions,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Engine {
    /// The one that is built in
    Embedded,
    /// SWI-Prolog, as the command `swipl`
    Swipl,
}

pub fn repl(arguments: Repl) -> Result<(), Failure> {
    if arguments.files.iter().chain(&arguments.source.declarations).any(|it| is_standard_stream(it))
    {
        return Err(Failure::Usage("the queries come from standard input, so no file can".into()));
    }
    if arguments.engine == Engine::Swipl {
        return swipl::start(&arguments);
    }
    let terminal = Rc::new(Terminal::open(arguments.source.encoding)?);
    let system = OperatingSystem { cancellation: Some(Arc::clone(&terminal.stop)) };
    let driver = arguments.source.driver_on(system)?;
    if terminal.is_interactive {
        terminal.print(concat!(
            "profit2pl ",
            env!("CARGO_PKG_VERSION"),
            ". End a query with a full stop. `help.` lists the commands, and Ctrl-D leaves.\n\n"
        ));
    }
    let mut session = Session::start(
        arguments.files,
        driver,
        GrammarFiles::new(arguments.debugger.target()),
        Rc::clone(&terminal),
    )?;
    let outcome = converse(&mut session, &arguments.goals, &terminal);
    // Freeing a large program clause by clause takes time.
    std::mem::forget(session);
    outcome
}

fn converse(session: &mut Session, goals: &[String], terminal: &Terminal) -> Result<(), Failure> {
    goals.iter().try_for_each(|goal| session.call(goal))?;
    while let Some(query) = terminal.read_query(session.dialect())? {
        session.answer(&query)?;
        terminal.print("\n");
    }
    Ok(())
}

/// Says what went wrong, for a top level that goes on. Only halting ends it.
fn survive(outcome: Result<(), Failure>) -> Result<bool, Failure> {
    match outcome {
        Ok(()) | Err(Failure::Halted(_)) => outcome.map(|()| true),
        Err(failure) => {
            say_failure(&failure);
            Ok(false)
        }
    }
}
