//! The one driver, of which the public interface and every command are clients.
//!
//! | step | gives |
//! | --- | --- |
//! | [`Driver::read`] | a [`Source`]: the named files, and their language |
//! | [`Driver::translate`], [`Driver::check`] | a [`Translation`]: diagnostics, texts, and goals in Prolog |
//! | [`Translation::take_loadable`], [`Driver::setup`] | a machine with the program in it |
//! | [`Driver::grammar`], [`Driver::hierarchy`] | a grammar to parse with, and a signature to draw |
//!
//! It prints nothing. A step that must not go on after errors hands them to a [`Reporter`].

mod grammar;
mod inputs;
#[cfg(feature = "cli")]
mod recompiling;
#[cfg(feature = "cli")]
mod top_level;
mod translation;

use std::path::PathBuf;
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
use crate::engine::{DEFAULT_MEMORY_LIMIT, Setup};
use crate::source::{Files, TranslationOptions};

/// Why a step cannot be taken, where no place in a file is to blame.
#[derive(Debug)]
pub enum Refusal {
    Input(String),
    /// The options do not fit each other, or the language.
    Usage(String),
    Cancelled,
}

/// Takes diagnostics, and fails if one is an error.
pub trait Reporter<T, E>: FnMut(&[Diagnostic], &Sources) -> Result<T, E> {}
impl<T, E, F: FnMut(&[Diagnostic], &Sources) -> Result<T, E>> Reporter<T, E> for F {}

/// Where a program's files are, and how to take them.
#[derive(Clone)]
pub struct Driver {
    pub files: Files,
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
    pub fn new(files: Files) -> Self {
        Self {
            files,
            language: None,
            declarations: Vec::new(),
            switches: Switches::default(),
            options: TranslationOptions::default(),
            engine_memory: DEFAULT_MEMORY_LIMIT,
        }
    }

    pub fn setup(&self) -> Setup {
        let world = Arc::clone(&self.files.world);
        Setup { world, memory_limit: self.engine_memory, encoding: self.files.encoding }
    }
}
