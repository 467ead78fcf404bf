//! Prolog text to terms with spans, and back. The translator and the engine share it.
//!
//! Nothing here recurses on the depth of a term.

mod atom;
mod comments;
mod decoding;
mod encoding;
mod error;
mod flags;
mod lexer;
mod literal;
mod number;
mod operators;
mod outline;
mod packed_tree;
mod parser;
mod read_ahead;
mod slips;
mod spelling;
mod strays;
mod tree;
mod writer;

#[cfg(test)]
mod tests;

pub use atom::{Atom, Atoms};
#[cfg(feature = "cli")]
pub use decoding::{FORMER_HEADING, decode_unless_utf8, with_true_encoding_directives};
pub use decoding::{UTF8_HEADING, composed, decode, marked_as_utf8, script_line_length};
pub use encoding::Encoding;
pub use error::SyntaxError;
pub use flags::{BackQuotes, FlagSetting, ReaderFlags};
pub use lexer::{Lexed, TokenKind, lex, parse_number};
pub use number::Number;
pub use operators::{Fixity, Operator, OperatorError, Operators, Rows, Specifier};
pub use outline::outline;
pub use packed_tree::PackedTree;
pub use parser::{Reader, read_single_term};
pub use slips::name_hint;
pub use spelling::{quote_if_needed, quote_portably};
#[cfg(feature = "cli")]
pub use strays::undecodable_bytes;
pub use tree::{Kind, NodeId, Notation, Span, Tree};
pub use writer::{Shape, Style, Terms, Writer, append_full_stop};

/// The variety of Prolog syntax to read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// The standard's syntax.
    Iso,
    /// The standard's, and what SWI-Prolog adds to it without changing a reading.
    Lenient,
    /// All of SWI-Prolog's, with the terms that no other Prolog has. `- 1` is a compound term.
    Swi,
    /// As `Swi`, but back quotes are operators wherever that makes sense.
    Profit,
    /// As `Lenient`, but `cat>` and its kin take a whole description, and a word that is a prefix
    /// operator may name a type, a feature or an entry.
    Ale,
}

impl Dialect {
    /// Dicts, rationals, `f()` and the like, which can be passed on but not run.
    fn has_swi_terms(self) -> bool {
        matches!(self, Self::Swi | Self::Profit)
    }
}
