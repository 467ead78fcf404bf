//! Runs of operators in which some must be atoms, and Prologs differ on which.
//!
//! In `- mod - 1`, SWI-Prolog takes the first `-` for an atom, and we take `mod` for one.

use super::Reader;
use crate::syntax::lexer::Token;
use crate::syntax::{Atom, Fixity, Operators, TokenKind};

impl Reader<'_> {
    /// Whether the clause read last has a prefix operator that may be the operand of the next name,
    /// or have that for its own.
    pub fn has_doubtful_run(&self, operators: &Operators) -> bool {
        let name = |token: &Token| match token.kind {
            TokenKind::Name { atom, .. } => Some(atom),
            _ => None,
        };
        let is_doubtful = |run: &[Token]| {
            let (first, second) = (name(&run[0])?, name(&run[1])?);
            let prefix = operators.get(first, Fixity::Prefix)?;
            if operators.yields_to_signs(first) && matches!(second, Atom::MINUS | Atom::PLUS) {
                return Some(matches!(run[2].kind, TokenKind::Number(_) | TokenKind::Verbatim(_)));
            }
            let has_arguments = run[2].adjacent && run[2].kind == TokenKind::Punctuation(b'(');
            if has_arguments || operators.get(second, Fixity::Prefix).is_some() {
                return None;
            }
            let Some(infix) = operators.get(second, Fixity::Infix) else {
                return Some(operators.get(second, Fixity::Postfix).is_some());
            };
            // A connective such as `->` ends the operand of whatever binds tighter than a comma.
            let competes = infix.priority < prefix.priority.max(1000);
            Some(match name(&run[2]).filter(|&third| operators.contains(third)) {
                Some(third) => competes || operators.get(third, Fixity::Prefix).is_none(),
                // The infix operator may be the tag of a dict.
                None => competes && run[2].adjacent && run[2].kind == TokenKind::Punctuation(b'{'),
            })
        };
        let mut runs = self.last.iter().flat_map(|lexed| lexed.tokens.windows(3));
        runs.any(|run| is_doubtful(run) == Some(true))
    }
}
