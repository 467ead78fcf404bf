//! What both front ends need of source files: their clauses, and the operators that they bring in.

mod calls;
mod conditionals;
mod file_reader;
mod files;
mod imports;
mod libraries;
mod omission;
mod operators;
mod silencing;
mod singletons;
mod truth;

use std::path::PathBuf;

pub use file_reader::FileReader;
pub use files::{Files, has_extension, named_path, with_endings};
pub use imports::{Loader, is_module_header};
pub use omission::{Faults, Remainder, leave_out_faulty};
pub use operators::{Certainty, Change, Reach, Syntax};
pub use silencing::Silencing;
pub use singletons::{SingletonCheck, singleton_warnings};
pub use truth::Truth;

use crate::limits::Limits;
use crate::syntax::{Span, Tree};

#[derive(Debug)]
pub struct Input {
    pub path: PathBuf,
    pub text: String,
    /// Its declarations count, and its clauses are left out.
    pub is_declarations_only: bool,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct TranslationOptions {
    pub limits: Limits,
    /// Faulty clauses are left out, with a warning each.
    pub keeps_going: bool,
}

#[derive(Clone, Debug)]
pub struct SourceClause {
    pub tree: Tree,
    /// With the full stop.
    pub span: Span,
    pub operator_changes: Vec<Change>,
}
