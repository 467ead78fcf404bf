//! Running a query, and showing its answers one by one.

use std::rc::Rc;

use super::session::Session;
use super::survive;
use super::terminal::{Key, Terminal};
use crate::cli::outcomes::ABORTED;
use crate::cli::{Failure, report};
use crate::diagnostics::{Diagnostic, Sources};
use crate::engine::{Outcome, Solution};
use crate::syntax::{Dialect, quote_portably};

/// No variable of a translated goal has such a name.
const ANSWER: &str = "_0answer";

/// How the answers to a query have ended.
enum Ending {
    /// With this answer, which has yet to be shown.
    Last(String),
    NoMore,
    /// The user has had enough.
    Shown,
}

impl Session {
    /// Only halting is a failure.
    pub fn answer(&mut self, text: &str) -> Result<(), Failure> {
        let terminal = Rc::clone(&self.shared.terminal);
        let ending = self.run(text, true);
        terminal.end_line();
        let ending = ending.or_else(|failure| survive(Err(failure)).map(|_| Ending::Shown))?;
        match (ending, self.after_query()?) {
            (Ending::Shown, _) => {}
            (Ending::Last(answer), true) => terminal.print(&(answer + ".\n")),
            _ => terminal.print("false.\n"),
        }
        Ok(())
    }

    /// For a goal of the command line, which must succeed and shows no answer.
    pub fn call(&mut self, text: &str) -> Result<(), Failure> {
        let ending = self.run(text, false);
        self.shared.terminal.end_line();
        match (ending?, self.after_query()?) {
            (Ending::Last(_), true) => Ok(()),
            _ => Err(Failure::Input(format!("the goal `{text}` failed"))),
        }
    }

    fn run(&mut self, text: &str, offers_more: bool) -> Result<Ending, Failure> {
        let text = &self.without_loading_ale(text.strip_prefix("?-").unwrap_or(text));
        if let Some(files) = self.with_consulted(text) {
            return self.reload(files).map(|()| Ending::Last("true".into()));
        }
        let goal = self.goal(text)?;
        let terminal = &self.shared.terminal;
        let mut query = self.machine.query(&goal).map_err(|it| Failure::Input(it.message))?;
        loop {
            let outcome = query.next_solution();
            terminal.give_back(&query.take_unread_input());
            if terminal.take_stop() {
                query.abandon();
                return Err(Failure::Cancelled);
            }
            terminal.end_line();
            let answer = match outcome {
                Outcome::Solution => answer_text(&query.solution()),
                Outcome::NoMore => return Ok(Ending::NoMore),
                Outcome::Uncaught { ball, .. } if ball == ABORTED => {
                    return Err(Failure::Input("aborted".into()));
                }
                Outcome::Uncaught { message, .. } => return Err(Failure::Input(message)),
                Outcome::Halted(status) => return Err(Failure::Halted(status)),
            };
            if !(offers_more && query.has_alternatives()) {
                return Ok(Ending::Last(answer));
            }
            if !wants_more(&answer, terminal) {
                return Ok(Ending::Shown);
            }
        }
    }

    /// The Prolog goal that runs a query and words its answers.
    fn goal(&mut self, text: &str) -> Result<String, Failure> {
        let is_profit = self.dialect() == Dialect::Profit;
        let mut translators_error = None;
        if let Some(program) = self.program.as_mut().filter(|_| is_profit) {
            match program.translate_query(text, &self.shared.driver.files) {
                Ok(query) => {
                    report(&program.take_diagnostics(), &program.sources)?;
                    let names: Vec<_> = query.names.iter().map(|it| quote_portably(it)).collect();
                    let (names, alternatives) = (names.join(","), query.alternatives.join(","));
                    return Ok(format!("'$top_level'({ANSWER},[{names}],[{alternatives}])"));
                }
                Err(error) => translators_error = Some((*error, &program.sources)),
            }
        }
        // The running program may know more operators than the translator.
        let Some(error) = self.machine.query(text).err() else {
            return Ok(format!("'$top_level_text'({ANSWER},{})", quote_portably(text)));
        };
        let mut sources = Sources::default();
        let start = sources.add("<query>".into(), text.into()).start;
        let (error, sources) =
            translators_error.unwrap_or_else(|| (shifted(*error, start), &sources));
        report(&[error], sources).and(Err(Failure::Reported))
    }
}

fn shifted(mut error: crate::syntax::SyntaxError, offset: u32) -> Diagnostic {
    for span in [&mut error.span].into_iter().chain(error.related.as_mut().map(|(span, _)| span)) {
        (span.start, span.end) = (span.start + offset, span.end + offset);
    }
    error.into()
}

fn answer_text(solution: &Solution<'_>) -> String {
    let text = solution.atom_name(solution.values[0]);
    text.map_or_else(|| super::drawing::matrices(solution), str::to_owned)
}

/// Shows an answer, and asks.
fn wants_more(answer: &str, terminal: &Terminal) -> bool {
    terminal.print(answer);
    if terminal.is_interactive {
        terminal.print(" ");
    }
    let is_wanted = matches!(terminal.read_key(".;"), Key::Pressed(';' | ' ' | 'n' | 'y'));
    terminal.take_stop();
    match (terminal.is_interactive, is_wanted) {
        (true, _) => terminal.finish_reply(if is_wanted { ";" } else { "." }),
        (false, _) => terminal.print(if is_wanted { " ;\n" } else { ".\n" }),
    }
    is_wanted
}
