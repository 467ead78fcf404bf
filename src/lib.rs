//! Translates ProFIT and ALE, two languages of typed feature structures, to ISO Prolog, and runs it.
//!
//! ```
//! use profit2pl::{Engine, translate};
//!
//! let translation = translate(
//!     "top > [word].
//!      word intro [form, agr:agr].
//!      agr fin_dom [1, 2, 3] * [sg, pl].
//!
//!      verb(form!walks & agr!(3&sg)).
//!      verb(form!walk & agr! ~(3&sg)).
//!      plural(Form) :- verb(form!Form & agr!pl@agr).",
//! )?;
//!
//! let mut engine = Engine::new();
//! engine.load(translation.prolog())?;
//! for answer in engine.query("plural(Form)") {
//!     assert_eq!(answer?.get("Form"), Some("walk"));
//! }
//! # Ok::<(), profit2pl::Error>(())
//! ```
//!
//! A [`Project`] is a program of several files. It can be checked, translated, run and parsed with.

#[macro_use]
mod embedding;

mod ale;
mod api;
#[cfg(feature = "cli")]
mod cli;
mod compile;
mod diagnostics;
mod engine;
mod graph;
mod limits;
mod parsing;
mod pictures;
mod profit;
mod project;
mod signature;
mod source;
mod syntax;
mod world;

pub use api::{
    Answer, Answers, Count, Diagnostic, Engine, Error, FeatureStructure, Forest, Format, Grammar,
    Language, Limit, Parse, Parser, Parses, Place, Position, Project, Severity, Stop, Translation,
    Tree, translate, translate_ale,
};
pub use engine::Term;

#[cfg(fuzzing)]
#[doc(hidden)]
pub mod fuzzing;

// For the binary alone, and not part of the API.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::main as command_line;

#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct Manual;
