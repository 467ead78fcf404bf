//! Prolog text to terms with spans, and back. The translator and the engine share it.
//!
//! Nothing here recurses on the depth of a term.

mod atom;
mod decoding;
mod encoding;
mod error;
mod lexer;
mod literal;
mod number;
mod operators;
mod outline;
mod parser;
mod read_ahead;
mod spelling;
mod strays;
mod tree;
mod writer;

#[cfg(test)]
mod tests;

pub use atom::{Atom, Atoms};
pub use decoding::{
    UTF8_HEADING, composed, decode, decode_unless_utf8, marked_as_utf8, script_line_length,
    with_true_encoding_directives,
};
pub use encoding::Encoding;
pub use error::SyntaxError;
pub use lexer::{Lexed, TokenKind, lex, parse_number};
pub use number::Number;
pub use operators::{Fixity, Operator, OperatorError, Operators, Rows, Specifier};
pub use outline::outline;
pub use parser::{Reader, read_single_term};
pub use spelling::{quote_if_needed, quote_portably};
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
    /// As `Lenient`, but back quotes are operators and `- 1` is a compound term.
    Profit,
    /// As `Lenient`, but `cat>` and its kin take a whole description, and a word that is a prefix
    /// operator may name a type, a feature or an entry.
    Ale,
}
