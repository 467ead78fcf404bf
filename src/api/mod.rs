//! The public interface. Everything in it is a promise to users, so it stays small.

mod diagnostic;
mod driving;
mod engine;
mod error;
mod parse;
mod parser;
mod project;
mod translation;

pub use diagnostic::{Diagnostic, Place, Position, Severity};
pub use engine::{Answer, Answers, Engine};
pub use error::{Error, Stop};
pub use parse::{FeatureStructure, Parse, Tree};
pub use parser::{Count, Forest, Format, Grammar, Parser, Parses};
pub use project::{Language, Limit, Project};
pub use translation::{Translation, translate, translate_ale};
