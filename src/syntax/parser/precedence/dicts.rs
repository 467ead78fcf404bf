//! SWI-Prolog's dicts: `Tag{key: Value}`, and `Dict.key`.

use super::{Context, Operand, Parsed, Parser, Waiting};
use crate::syntax::lexer::only_for_swi;
use crate::syntax::{
    Atom, Dialect, Fixity, Kind, NodeId, Notation, Number, Operator, Span, Specifier, SyntaxError,
    TokenKind,
};

pub const DOT: Operator = Operator { priority: 100, specifier: Specifier::Yfx };

impl Parser<'_> {
    /// The key at a place, and the place after its colon.
    fn key_at(&self, index: usize) -> Option<(Kind, usize)> {
        let (key, colon) = match (&self.token(index).kind, &self.token(index + 1).kind) {
            (TokenKind::Name { atom: Atom::MINUS, .. }, TokenKind::Number(number)) => {
                (Kind::Number(number.clone().negated()), index + 2)
            }
            (TokenKind::Name { atom, .. }, _) => (Kind::Atom(*atom), index + 1),
            (TokenKind::Number(number @ Number::Int(_)), _) => {
                (Kind::Number(number.clone()), index + 1)
            }
            _ => return None,
        };
        matches!(self.token(colon).kind, TokenKind::Name { atom: Atom::COLON, .. })
            .then_some((key, colon + 1))
    }

    /// Whether the token read last is the tag of a dict.
    pub(super) fn opens_dict(&self) -> bool {
        let brace = self.peek();
        if !brace.adjacent || brace.kind != TokenKind::Punctuation(b'{') {
            return false;
        }
        let is_tag = match self.token(self.next - 1).kind {
            TokenKind::Variable(_) => true,
            TokenKind::Name { atom: Atom::CUT | Atom::SEMICOLON, quoted: false } => false,
            // Only SWI-Prolog itself takes `\+{m:goal}` for a dict.
            TokenKind::Name { atom, .. } => {
                self.dialect == Dialect::Swi || self.operators.get(atom, Fixity::Prefix).is_none()
            }
            _ => false,
        };
        let is_empty = self.token(self.next + 1).kind == TokenKind::Punctuation(b'}');
        is_tag && self.dialect != Dialect::Iso && (is_empty || self.key_at(self.next + 1).is_some())
    }

    pub(super) fn begin_dict(&mut self, tag: Kind, start: Span) -> Parsed<Option<Operand>> {
        if !self.dialect.has_swi_terms() {
            return Err(SyntaxError::new(start.to(self.peek().span), only_for_swi("dicts")));
        }
        let first = self.items.len();
        self.items.push(self.tree.add(tag, start));
        self.next += 1;
        if self.eat(b'}') {
            return Ok(self.finish_dict(first, start));
        }
        self.wait(Waiting::Value { first }, start, self.item_context(false));
        self.key().map(|()| None)
    }

    /// Reads a key and its colon.
    pub(super) fn key(&mut self) -> Parsed<()> {
        let span = self.peek().span;
        let Some((key, after)) = self.key_at(self.next) else {
            return Err(SyntaxError::new(
                span,
                "expected an atom or an integer, and `:`, in this dict",
            ));
        };
        self.items.push(self.tree.add(key, span));
        self.next = after;
        Ok(())
    }

    pub(super) fn finish_dict(&mut self, first: usize, start: Span) -> Option<Operand> {
        let mut parts = self.items.split_off(first);
        // ProFIT unifies during translation, where the order of the keys must make no difference.
        if self.dialect == Dialect::Profit {
            let order = |key: NodeId| match *self.tree.kind(key) {
                Kind::Atom(name) => Ok(self.atoms.name(name)),
                Kind::Number(Number::Int(number)) => Err(number),
                _ => Err(0),
            };
            parts[1..].as_chunks_mut::<2>().0.sort_by_key(|&[key, _]| order(key));
        }
        let span = start.to(self.last_span());
        let node = self.tree.add_compound(Atom::DICT, &parts, Notation::Functional, span);
        self.finished(node, 0, start)
    }

    /// Whether a dot applies to `left`. After what cannot be a dict, a dot at the top of a clause
    /// is a full stop that lacks its space, and stays an error.
    pub(super) fn is_dict_call(&self, left: Operand) -> Parsed<bool> {
        let Context { limit, comma_ends, .. } = self.context;
        if !matches!(self.peek().kind, TokenKind::Name { atom: Atom::DOT, quoted: false })
            || self.operators.contains(Atom::DOT)
            || !(left.priority..=limit).contains(&DOT.priority)
        {
            return Ok(false);
        }
        let may_be_dict = matches!(
            self.tree.kind(left.node),
            Kind::Variable(_) | Kind::Compound { name: Atom::DICT | Atom::DICT_CALL, .. }
        );
        match self.dialect {
            Dialect::Swi => Ok(may_be_dict || comma_ends || limit < 999),
            Dialect::Profit => Ok(may_be_dict),
            Dialect::Lenient if may_be_dict => {
                Err(SyntaxError::new(self.peek().span, only_for_swi("dicts")))
            }
            _ => Ok(false),
        }
    }

    /// Whether the term that is being begun is a key or a method, and so no operator.
    pub(super) fn is_after_dot(&self) -> bool {
        let waiting = self.frames.last().map(|frame| &frame.waiting);
        matches!(waiting, Some(Waiting::Infix { name: Atom::DICT_CALL, .. }))
    }
}
