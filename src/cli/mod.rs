//! The commands: the only part that chooses files and talks to the terminal.
#![allow(clippy::disallowed_methods, clippy::disallowed_types)]

mod arguments;
mod confinement;
mod destination;
mod generate;
mod limit_flags;
mod manual;
mod messages;
mod outcomes;
mod outputs;
mod parse;
mod repl;
mod run;
mod sentence_commands;
mod signature;
mod source_options;
mod testing;
mod translate;
mod warning_flags;

use std::process::ExitCode;

use clap::{ArgMatches, CommandFactory, FromArgMatches};

use arguments::{Command, CommandLine};
use messages::{Advice, MessageFormat, MessageOptions, rendered, report, say};

use crate::project::{Failure, Language};

/// Runs the command that the process was started with.
pub fn main() -> ExitCode {
    let matches = CommandLine::command().get_matches();
    let command_line = CommandLine::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    message_options(&matches).into_iter().for_each(messages::set_options);
    let outcome = match command_line.command {
        None => translate::translate(&command_line.translate),
        Some(Command::Check(check)) => translate::check(&check),
        Some(Command::Test(test)) => testing::test(&test),
        Some(Command::Run(run)) => run::run(&run),
        Some(Command::Parse(parse)) => parse::parse(&parse),
        Some(Command::Generate(generate)) => generate::generate(&generate),
        Some(Command::Signature(signature)) => signature::signature(&signature),
        Some(Command::Repl(repl)) => repl::repl(repl),
        Some(Command::Solvers(solvers)) => translate::write_solvers(&solvers.folder),
        Some(Command::Completions(completions)) => {
            manual::completions(&completions, CommandLine::command())
        }
        Some(Command::Manpage) => manual::manual_page(CommandLine::command()),
    };
    outcome.as_ref().err().into_iter().for_each(messages::say_failure);
    ExitCode::from(match outcome {
        Ok(()) => 0,
        Err(Failure::Reported | Failure::Input(_) | Failure::Cancelled) => 1,
        Err(Failure::Usage(_)) => 2,
        Err(Failure::Halted(status)) => status as u8,
    })
}

/// Whichever command was called, if it can give warnings.
fn message_options(matches: &ArgMatches) -> Option<MessageOptions> {
    let (command, own) = matches.subcommand().unwrap_or(("", matches));
    let silenced = own.try_get_many("no_warn").ok()?.into_iter().flatten().copied().collect();
    let advice = match command {
        "parse" | "generate" | "run" | "repl" => Advice::InOneLine,
        _ => Advice::InFull,
    };
    let Ok(Some(&format)) = own.try_get_one("message_format") else {
        let format = MessageFormat::Text;
        return Some(MessageOptions { advice, silenced, format, offers_to_keep_going: false });
    };
    let is_translated = own.get_one("lang") != Some(&Language::Prolog);
    let offers_to_keep_going = is_translated && !own.get_flag("keep_going");
    Some(MessageOptions { advice, silenced, format, offers_to_keep_going })
}
