//! Parsing and generating with a translated ALE grammar, on the embedded engine.
//!
//! Whatever goes wrong with one sentence is part of that sentence's result, and harms no other.

mod abridging;
mod analysis;
#[cfg(feature = "cli")]
mod batch;
mod decoding;
mod explanation;
mod grammar;
mod near_miss;
mod parser;
mod structure;
mod transcript;
mod words;

pub use abridging::Hidden;
pub use analysis::{Analysis, Detail, Edge, Origin, ParseAbort};
pub use explanation::Explanation;
pub use grammar::{LoadableGrammar, SourceLine};
pub use near_miss::{Clash, ClashKind, Holder, NearMiss};
pub use parser::{Parser, Settings};
pub use structure::{Node, NodeId, Structure};
pub use words::Word;
#[cfg(feature = "cli")]
pub use {
    batch::{Event, in_order},
    parser::Start,
    words::is_sentence,
};
