//! The one driver, of which the public interface and every command are clients.
//!
//! | step | gives |
//! | --- | --- |
//! | [`Driver::read`] | a [`Source`]: the named files, and their language |
//! | [`Driver::translate`], [`Driver::check`] | a [`Translation`]: diagnostics, texts, and goals in Prolog |
//! | [`Translation::take_loadable`], [`Driver::setup`] | a machine with the program in it |
//! | [`Driver::grammar`], [`Driver::hierarchy`] | a grammar to parse with, and a signature to draw |
//!
//! It prints nothing. Diagnostics go to its [`Reporter`].

mod grammar;
mod inputs;
#[cfg(feature = "cli")]
mod recompiling;
#[cfg(feature = "cli")]
mod top_level;
mod translation;

use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;

pub use inputs::{Language, Source};
pub use translation::Translation;
#[cfg(feature = "cli")]
pub use {
    inputs::{STANDARD_INPUT, is_standard_stream, read_bytes},
    recompiling::{GrammarFiles, Recompiler},
    top_level::TopLevelProgram,
};

use crate::compile::Switches;
use crate::diagnostics::{Diagnostic, Sources};
use crate::engine::Setup;
use crate::source::{Files, TranslationOptions};

/// Why a step, or a command, did not succeed.
#[derive(Debug)]
pub enum Failure {
    /// The reporter has been told what went wrong.
    Reported,
    Input(String),
    /// The options do not fit each other, or the language.
    Usage(String),
    Cancelled,
    #[cfg(feature = "cli")]
    Halted(i32),
}

/// Takes diagnostics, and fails if one is an error.
pub type Reporter = Rc<dyn Fn(&[Diagnostic], &Sources) -> Result<(), Failure>>;

/// Where a program's files are, and how to take them.
#[derive(Clone)]
pub struct Driver {
    pub files: Files,
    pub reporter: Reporter,
    /// Without it, the files tell.
    pub language: Option<Language>,
    /// Files whose declarations count, and whose clauses are left out.
    pub declarations: Vec<PathBuf>,
    pub switches: Switches,
    pub options: TranslationOptions,
    /// In bytes, for running the translated program.
    pub engine_memory: usize,
}

impl Driver {
    pub fn setup(&self) -> Setup {
        let world = Arc::clone(&self.files.world);
        Setup { world, memory_limit: self.engine_memory, encoding: self.files.encoding }
    }
}
