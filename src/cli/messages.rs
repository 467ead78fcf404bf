//! What is said on standard error, for a person or for an editor.

use std::collections::BTreeSet;
use std::io::{IsTerminal, Write};
use std::sync::{Once, OnceLock};

use clap::ValueEnum;

use super::Failure;
use super::warning_flags::no_warn_flag;
use crate::diagnostics::{Diagnostic, Sources, WarningKind, json_line, render, without_repeats};
use crate::syntax::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum MessageFormat {
    /// With excerpts of the source
    Text,
    /// One object to a line
    Json,
}

/// How advice on the signature is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Advice {
    InFull,
    /// For the commands whose results it would bury.
    InOneLine,
}

#[derive(Clone, Debug)]
pub struct MessageOptions {
    pub advice: Advice,
    /// The kinds of warning that flags switch off.
    pub silenced: Vec<WarningKind>,
    pub format: MessageFormat,
    /// `--keep-going` could have been given, and was not.
    pub offers_to_keep_going: bool,
}

/// There is one standard error, so this is the same for the whole process.
static OPTIONS: OnceLock<MessageOptions> = OnceLock::new();

pub fn set_options(options: MessageOptions) {
    OPTIONS.get_or_init(|| options);
}

pub fn is_json() -> bool {
    OPTIONS.get().is_some_and(|options| options.format == MessageFormat::Json)
}

pub fn say(text: &str) {
    // There is nowhere left to report a failure of standard error.
    let _ = std::io::stderr().write_all(text.as_bytes());
}

/// For an error that has no place in a file. Each line of `message` after `error: ` is another.
pub fn say_error(message: &str) {
    if !is_json() {
        return say(&format!("error: {message}\n"));
    }
    for message in message.split("\nerror: ") {
        say(&json_line(&Diagnostic::error(Span::default(), message), &Sources::default()));
    }
}

/// Unless it has been said.
pub fn say_failure(failure: &Failure) {
    match failure {
        Failure::Input(message) | Failure::Usage(message) => say_error(message),
        Failure::Cancelled => say_error("interrupted"),
        Failure::Reported | Failure::Halted(_) => {}
    }
}

/// For what is no fault, and which an editor has no place for.
pub fn say_aside(text: &str) {
    if !is_json() {
        say(text);
    }
}

pub fn rendered(diagnostic: &Diagnostic, sources: &Sources) -> String {
    if is_json() {
        return json_line(diagnostic, sources);
    }
    let is_colour_wanted = std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    render(diagnostic, sources, is_colour_wanted && std::io::stderr().is_terminal()) + "\n"
}

/// Whether neither a flag nor a directive of these files switches a kind of warning off.
pub fn is_wanted(kind: WarningKind, sources: &Sources) -> bool {
    !sources.silenced.contains(&kind) && OPTIONS.get().is_none_or(|it| !it.silenced.contains(&kind))
}

/// Takes the advice on the signature out, and says once that there is some. An editor gets it all.
fn fold_advice(diagnostics: &mut Vec<Diagnostic>) {
    static SAID: Once = Once::new();
    if is_json() || OPTIONS.get().is_none_or(|options| options.advice == Advice::InFull) {
        return;
    }
    let is_advice = |it: &mut Diagnostic| it.kind.is_some_and(WarningKind::is_advice_on_signature);
    let advice: Vec<WarningKind> =
        diagnostics.extract_if(.., is_advice).filter_map(|it| it.kind).collect();
    let count = match advice.len() {
        0 => return,
        1 => "1 remark".into(),
        count => format!("{count} remarks"),
    };
    let flag = no_warn_flag(BTreeSet::from_iter(advice));
    SAID.call_once(|| {
        say(&format!(
            "warning: {count} on the signature; see `profit2pl check`, or give `{flag}`\n"
        ));
    });
}

/// Prints the diagnostics, and fails if one is an error.
pub fn report(diagnostics: &[Diagnostic], sources: &Sources) -> Result<(), Failure> {
    let mut diagnostics = diagnostics.to_vec();
    diagnostics.retain(|it| it.kind.is_none_or(|kind| is_wanted(kind, sources)));
    fold_advice(&mut diagnostics);
    // An editor marks each place by itself.
    let diagnostics = if is_json() { diagnostics } else { without_repeats(&diagnostics, sources) };
    diagnostics.iter().for_each(|diagnostic| say(&rendered(diagnostic, sources)));
    let errors: Vec<&Diagnostic> = diagnostics.iter().filter(|it| it.is_error()).collect();
    if errors.is_empty() {
        return Ok(());
    }
    if errors.len() > 1 && !is_json() {
        say_error(&format!("stopped by the {} errors above", errors.len()));
    }
    let is_in_a_clause = |error: &&Diagnostic| {
        !error.is_about_whole_program
            && sources.file_at(error.span).is_some_and(|file| !file.is_typed())
    };
    let offers = OPTIONS.get().is_some_and(|options| options.offers_to_keep_going);
    if offers && !is_json() && errors.iter().all(is_in_a_clause) {
        say("help: `--keep-going` leaves out faulty clauses and translates the rest\n");
    }
    Err(Failure::Reported)
}
