//! Translating.

use std::sync::Arc;

use super::diagnostic::Findings;
use super::driving::Driving;
use super::{Diagnostic, Error};
use crate::ale::Target;
use crate::profit::Grouping;
use crate::project::{Driver, Failure, Language, Source};
use crate::source::Input;
use crate::world::{InMemory, OperatingSystem};

/// The result of [`translate`], [`translate_ale`] or [`Project::translate`](super::Project::translate).
#[derive(Clone, Debug)]
pub struct Translation {
    prolog: String,
    findings: Findings,
}

impl Translation {
    /// The program in ISO Prolog.
    pub fn prolog(&self) -> &str {
        &self.prolog
    }

    /// Each warning as the command line prints it.
    pub fn warnings(&self) -> &[String] {
        &self.findings.reports
    }

    /// The warnings as data.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.findings.each
    }

    pub(super) fn of(
        driving: &Driving,
        read: impl FnOnce(&Driver) -> Result<Source, Failure>,
    ) -> Result<Self, Error> {
        let (prolog, findings) = driving.run(|driver| {
            let mut translation =
                driver.translate(read(driver)?, Target::Program, Grouping::OneOutput)?;
            translation.report().map(|()| translation.take_text())
        })?;
        Ok(Self { prolog, findings })
    }
}

/// Translates the text of a ProFIT program. It reads no file and runs nothing.
///
/// ```
/// let translation = profit2pl::translate("top > [bit]. bit > [on, off]. lit(<on).")?;
/// assert_eq!(translation.prolog(), "lit('$bit'(_, '$on')).\n");
///
/// let error = profit2pl::translate("top > [bit]. lit(<bat).").unwrap_err();
/// assert!(error.to_string().contains("did you mean `bit`?"));
/// # Ok::<(), profit2pl::Error>(())
/// ```
pub fn translate(source: &str) -> Result<Translation, Error> {
    translate_text(source, Language::Profit)
}

/// Translates the text of an ALE grammar. It reads no file. The goals that lexical rules and empty
/// categories need are run on an engine that can reach nothing, for a limited number of steps.
///
/// ```
/// let grammar = profit2pl::translate_ale(
///     "bot sub [noun, verb, clause].
///      rain ---> noun.
///      falls ---> verb.
///      subject rule clause ===> cat> noun, cat> verb.",
/// )?;
/// let mut engine = profit2pl::Engine::new();
/// engine.load(grammar.prolog())?;
/// let parse = engine.query("rec([rain, falls], _, Category, _)").next().unwrap()?;
/// assert_eq!(parse.get("Category"), Some("clause"));
/// # Ok::<(), profit2pl::Error>(())
/// ```
pub fn translate_ale(source: &str) -> Result<Translation, Error> {
    translate_text(source, Language::Ale)
}

fn translate_text(text: &str, language: Language) -> Result<Translation, Error> {
    let world = Arc::new(InMemory::with_clocks_of(Arc::new(OperatingSystem::default())));
    let mut driving = Driving::new(world);
    driving.driver.language = Some(language);
    let input = Input { path: "<text>".into(), text: text.into(), is_declarations_only: false };
    Translation::of(&driving, |driver| driver.source_of(vec![input]))
}
