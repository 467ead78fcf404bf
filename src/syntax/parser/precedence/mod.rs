//! The tokens of one clause to a tree, by operator precedence, on a stack of its own.
//!
//! `a - b * c` becomes `-(a, *(b, c))`. The method is precedence climbing: an operand takes the next
//! operator only if that one's priority fits the place where the operand stands.

mod dicts;

use rustc_hash::FxHashMap;

use super::complaints::Source;
use crate::syntax::lexer::{Token, only_for_swi};
use crate::syntax::{
    Atom, Atoms, Dialect, Fixity, Kind, NodeId, Notation, Number, Operator, Operators, Span,
    SyntaxError, TokenKind, Tree,
};

type Parsed<T> = Result<T, Box<SyntaxError>>;

/// What may stand at the current place.
#[derive(Clone, Copy)]
struct Context {
    limit: u16,
    comma_ends: bool,
    bar_ends: bool,
}

const ANYTHING: Context = Context { limit: 1200, comma_ends: false, bar_ends: false };

#[derive(Clone, Copy)]
struct Operand {
    node: NodeId,
    priority: u16,
    /// With any brackets around the term.
    span: Span,
    /// An operator used as an atom, without brackets.
    bare_operator: bool,
}

/// A term that waits for its next part.
enum Waiting {
    Prefix {
        name: Atom,
        priority: u16,
    },
    Infix {
        name: Atom,
        priority: u16,
        left: NodeId,
    },
    Arguments {
        name: Atom,
        first: usize,
    },
    Elements {
        first: usize,
    },
    Tail {
        first: usize,
    },
    /// The list of `left[1]`, or the braces of `left {a}`.
    Block {
        name: Atom,
        priority: u16,
        left: NodeId,
    },
    /// Of a dict's key.
    Value {
        first: usize,
    },
    Brackets,
    Braces,
}

struct Frame {
    waiting: Waiting,
    /// Where the waiting term starts.
    start: Span,
    /// The token that was read last when it began to wait.
    opener: Span,
    outer: Context,
}

struct Parser<'a> {
    tokens: &'a [Token],
    next: usize,
    operators: &'a Operators,
    atoms: &'a Atoms,
    dialect: Dialect,
    source: Source<'a>,
    tree: Tree,
    variables: FxHashMap<Atom, u32>,
    context: Context,
    frames: Vec<Frame>,
    /// The finished arguments and list elements of all waiting terms.
    items: Vec<NodeId>,
}

pub fn parse(
    tokens: &[Token],
    operators: &Operators,
    atoms: &Atoms,
    dialect: Dialect,
    source: Source<'_>,
) -> Parsed<Tree> {
    for token in tokens {
        if let TokenKind::Invalid(message) = &token.kind {
            return Err(source.invalid(token, message));
        }
    }
    let mut parser = Parser {
        tokens,
        next: 0,
        operators,
        atoms,
        dialect,
        source,
        tree: Tree::with_capacity(tokens.len()),
        variables: FxHashMap::default(),
        context: ANYTHING,
        frames: Vec::with_capacity(16),
        items: Vec::with_capacity(32),
    };
    let mut operand = None;
    loop {
        operand = match operand {
            None => parser.begin_term()?,
            Some(left) if parser.is_dict_call(left)? => {
                parser.apply(left, Atom::DICT_CALL, dicts::DOT)?
            }
            Some(left) => match parser.applicable_operator(left) {
                Some((name, operator)) => parser.apply(left, name, operator)?,
                None => match parser.frames.pop() {
                    Some(frame) => parser.deliver(left, frame)?,
                    None if parser.peek().kind == TokenKind::End => return Ok(parser.tree),
                    None => return Err(parser.cannot_continue(None)),
                },
            },
        };
    }
}

impl<'a> Parser<'a> {
    fn token(&self, index: usize) -> &'a Token {
        &self.tokens[index.min(self.tokens.len() - 1)]
    }

    fn peek(&self) -> &'a Token {
        self.token(self.next)
    }

    fn last_span(&self) -> Span {
        self.token(self.next - 1).span
    }

    fn eat(&mut self, punctuation: u8) -> bool {
        let found = matches!(self.peek().kind, TokenKind::Punctuation(own) if own == punctuation);
        self.next += usize::from(found);
        found
    }

    fn opens_arguments(&self, index: usize) -> bool {
        let token = self.token(index);
        token.adjacent && matches!(token.kind, TokenKind::Punctuation(b'('))
    }

    fn wait(&mut self, waiting: Waiting, start: Span, inner: Context) -> Option<Operand> {
        self.frames.push(Frame { waiting, start, opener: self.last_span(), outer: self.context });
        self.context = inner;
        None
    }

    fn item_context(&self, bar_ends: bool) -> Context {
        let limit = if self.dialect == Dialect::Iso { 999 } else { 1200 };
        Context { limit, comma_ends: true, bar_ends }
    }

    /// The operand for a term that ends at the token read last.
    fn finished(&self, node: NodeId, priority: u16, start: Span) -> Option<Operand> {
        Some(Operand { node, priority, span: start.to(self.last_span()), bare_operator: false })
    }

    fn leaf(&mut self, kind: Kind, start: Span) -> Option<Operand> {
        let node = self.tree.add(kind, start.to(self.last_span()));
        self.finished(node, 0, start)
    }

    /// A term of SWI-Prolog's whose parts are atoms.
    fn reserved(&mut self, name: Atom, parts: &[Atom], start: Span) -> Option<Operand> {
        let parts: Vec<NodeId> =
            parts.iter().map(|&part| self.tree.add(Kind::Atom(part), start)).collect();
        let span = start.to(self.last_span());
        let node = self.tree.add_compound(name, &parts, Notation::Functional, span);
        self.finished(node, 0, start)
    }

    fn operation(
        &mut self,
        name: Atom,
        operands: &[NodeId],
        priority: u16,
        start: Span,
    ) -> Option<Operand> {
        let span = start.to(self.last_span());
        let node = self.tree.add_compound(name, operands, Notation::Operator, span);
        self.finished(node, priority, start)
    }

    /// Reads a whole leaf, or the opening of a larger term.
    fn begin_term(&mut self) -> Parsed<Option<Operand>> {
        let token = self.peek();
        let start = token.span;
        self.next += 1;
        Ok(match &token.kind {
            TokenKind::Name { atom, quoted } => return self.begin_name(*atom, *quoted, start),
            TokenKind::Number(number) => self.leaf(Kind::Number(number.clone()), start),
            TokenKind::Text(text) => self.leaf(Kind::Text(*text), start),
            TokenKind::Variable(name) => {
                let fresh = self.tree.variables.len() as u32;
                let index = name.map_or(fresh, |n| *self.variables.entry(n).or_insert(fresh));
                if index == fresh {
                    self.tree.variables.push(*name);
                }
                if self.opens_dict() {
                    return self.begin_dict(Kind::Variable(index), start);
                }
                if name.is_some_and(|it| self.atoms.name(it) == "Cat")
                    && self.begins_rule_line(Atom::CAT)
                {
                    let left = self.tree.add(Kind::Variable(index), start);
                    return Ok(self.rule_line(left, start));
                }
                self.leaf(Kind::Variable(index), start)
            }
            TokenKind::Codes(text) => {
                let first = self.items.len();
                for code in self.atoms.name(*text).chars() {
                    self.items.push(self.tree.add(Kind::Number(Number::Int(code as i64)), start));
                }
                self.finish_list(first, None, start)
            }
            TokenKind::Characters(names) => {
                let first = self.items.len();
                self.items.extend(names.iter().map(|&name| self.tree.add(Kind::Atom(name), start)));
                self.finish_list(first, None, start)
            }
            TokenKind::Verbatim(spelling) => self.reserved(Atom::VERBATIM, &[*spelling], start),
            TokenKind::QuasiQuotation => self.leaf(Kind::Atom(Atom::QUASI_QUOTATION), start),
            TokenKind::Punctuation(b'(') => self.wait(Waiting::Brackets, start, ANYTHING),
            TokenKind::Punctuation(b'[') if self.eat(b']') => {
                return self.begin_name(Atom::NIL, false, start);
            }
            TokenKind::Punctuation(b'[') => {
                let first = self.items.len();
                self.wait(Waiting::Elements { first }, start, self.item_context(true))
            }
            TokenKind::Punctuation(b'{') if self.eat(b'}') => {
                return self.begin_name(Atom::CURLY, false, start);
            }
            TokenKind::Punctuation(b'{') => self.wait(Waiting::Braces, start, ANYTHING),
            _ => return Err(self.source.expected_term(token)),
        })
    }

    fn begin_name(&mut self, name: Atom, quoted: bool, start: Span) -> Parsed<Option<Operand>> {
        let name = self.distinct_name(name, quoted);
        if self.opens_arguments(self.next) {
            self.next += 1;
            if self.dialect.has_swi_terms() && self.eat(b')') {
                return Ok(self.reserved(Atom::NO_ARGUMENTS, &[name], start));
            } else if self.dialect == Dialect::Lenient && self.eat(b')') {
                let message = only_for_swi("compound terms without arguments");
                return Err(SyntaxError::new(start.to(self.last_span()), message));
            }
            let first = self.items.len();
            return Ok(self.wait(
                Waiting::Arguments { name, first },
                start,
                self.item_context(false),
            ));
        }
        if self.opens_dict() {
            return self.begin_dict(Kind::Atom(name), start);
        }
        let is_sign = name == Atom::MINUS
            && (!self.dialect.has_swi_terms() || (self.peek().adjacent && !quoted));
        match self.peek().kind {
            TokenKind::Number(ref number) if is_sign => {
                self.next += 1;
                return Ok(self.leaf(Kind::Number(number.clone().negated()), start));
            }
            TokenKind::Verbatim(digits) if is_sign && !self.atoms.name(digits).starts_with('`') => {
                self.next += 1;
                return Ok(self.reserved(Atom::VERBATIM, &[name, digits], start));
            }
            _ => {}
        }
        if self.begins_rule_line(name) {
            let left = self.tree.add(Kind::Atom(name), start);
            return Ok(self.rule_line(left, start));
        }
        if let Some(operator) = self.operators.get(name, Fixity::Prefix)
            && self.has_operand(name, quoted)
            && !self.is_plain_word_in_ale(name)
            && !self.is_after_dot()
        {
            let limit = self.context.limit;
            if operator.priority > limit && self.dialect == Dialect::Iso {
                return Err(self.source.priority_clash(self.token(self.next - 1)));
            }
            let waiting = Waiting::Prefix { name, priority: operator.priority.min(limit) };
            let inner = Context { limit: operator.right_limit().min(limit), ..self.context };
            return Ok(self.wait(waiting, start, inner));
        }
        let bare_operator = self.operators.contains(name);
        Ok(self.leaf(Kind::Atom(name), start).map(|atom| Operand { bare_operator, ..atom }))
    }

    /// The name just read, or the reserved atom that keeps it from being taken for syntax.
    fn distinct_name(&self, name: Atom, quoted: bool) -> Atom {
        let is_functor = self.opens_arguments(self.next);
        match (name, self.dialect) {
            (Atom::DOT, Dialect::Swi) if is_functor => Atom::QUOTED_DOT,
            _ if !quoted => name,
            (Atom::NIL, Dialect::Swi | Dialect::Profit) => Atom::QUOTED_NIL,
            (Atom::QUOTE, Dialect::Profit) if is_functor => Atom::QUOTED_QUOTE,
            (Atom::HALF_QUOTE, Dialect::Profit) if is_functor => Atom::QUOTED_HALF_QUOTE,
            _ => name,
        }
    }

    /// After the label, at its `>`.
    fn rule_line(&mut self, left: NodeId, start: Span) -> Option<Operand> {
        self.next += 1;
        let waiting = Waiting::Infix { name: Atom::GREATER, priority: 999, left };
        self.wait(waiting, start, Context { limit: 999, ..self.context })
    }

    fn begins_rule_line(&self, name: Atom) -> bool {
        self.dialect == Dialect::Ale
            && matches!(name, Atom::CAT | Atom::CATS | Atom::GOAL | Atom::SEM_HEAD | Atom::SEM_GOAL)
            && matches!(self.peek().kind, TokenKind::Name { atom: Atom::GREATER, .. })
            && self.context.limit >= 999
    }

    /// As `lex` is in `lex:(a, b)`, and `empty` in `empty rule ...`.
    fn is_plain_word_in_ale(&self, prefix: Atom) -> bool {
        let TokenKind::Name { atom: next, .. } = self.peek().kind else { return false };
        let is_keyword = self.operators.get(next, Fixity::Infix).is_some_and(|o| o.priority >= 900);
        self.dialect == Dialect::Ale
            && self.is_word(prefix)
            && prefix != Atom::A_TERM
            && (next == Atom::COLON
                || (self.next == 1 && is_keyword && self.starts_term(self.next + 1)))
    }

    /// Whether the prefix operator just read applies to what follows, or is an atom.
    fn has_operand(&self, prefix: Atom, quoted: bool) -> bool {
        let TokenKind::Name { atom: next, .. } = self.peek().kind else {
            return self.starts_term(self.next);
        };
        if self.operators.get(next, Fixity::Infix).is_none() {
            return self.starts_term(self.next);
        }
        let is_profit = self.dialect == Dialect::Profit;
        let is_sign = matches!(next, Atom::MINUS | Atom::PLUS);
        let keeps_plain_reading = (quoted && self.dialect.has_swi_terms())
            || (is_sign && self.operators.yields_to_signs(prefix));
        // In `public!(a or b)` the `!` joins a feature to its value.
        let is_feature = is_profit && next == Atom::CUT && self.opens_arguments(self.next + 1);
        // In `<mod - 1` the word is the operand, although `mod -1` could be read as well.
        let is_word_before_infix = !self.is_word(prefix)
            && self.is_word(next)
            && matches!(self.token(self.next + 1).kind,
                TokenKind::Name { atom, .. } if self.operators.get(atom, Fixity::Infix).is_some());
        !keeps_plain_reading && !is_feature && (is_word_before_infix || self.starts_term(self.next))
    }

    fn is_word(&self, name: Atom) -> bool {
        self.atoms.name(name).starts_with(char::is_alphabetic)
    }

    /// In a run of infix operators the names alternate between operand and operator.
    fn starts_term(&self, mut index: usize) -> bool {
        const LONGEST_RUN: usize = 16;
        let mut answer = true;
        for _ in 0..LONGEST_RUN {
            match self.token(index).kind {
                TokenKind::Name { atom, .. }
                    if self.operators.contains(atom)
                        && self.operators.get(atom, Fixity::Prefix).is_none()
                        && !self.opens_arguments(index + 1) =>
                {
                    answer = !answer;
                    index += 1;
                }
                TokenKind::End
                | TokenKind::EndOfInput
                | TokenKind::Punctuation(b')' | b']' | b'}' | b',' | b'|') => return !answer,
                _ => break,
            }
        }
        answer
    }

    /// The infix or postfix operator that the next token is, whatever its priority.
    fn next_operator(&self) -> Option<(Atom, Operator)> {
        let name = match self.peek().kind {
            TokenKind::Name { atom: Atom::COMMA | Atom::BAR, .. } => return None,
            TokenKind::Name { atom, .. } => atom,
            TokenKind::Punctuation(b',') if !self.context.comma_ends => Atom::COMMA,
            TokenKind::Punctuation(b'|') if !self.context.bar_ends => Atom::BAR,
            TokenKind::Punctuation(b'[') if self.dialect.has_swi_terms() => Atom::NIL,
            TokenKind::Punctuation(b'{') if self.dialect.has_swi_terms() => Atom::CURLY,
            _ => return None,
        };
        let infix = self.operators.get(name, Fixity::Infix);
        Some((name, infix.or_else(|| self.operators.get(name, Fixity::Postfix))?))
    }

    fn applicable_operator(&self, left: Operand) -> Option<(Atom, Operator)> {
        self.next_operator().filter(|(_, operator)| {
            operator.priority <= self.context.limit && left.priority <= operator.left_limit()
        })
    }

    #[inline(always)]
    fn apply(&mut self, left: Operand, name: Atom, operator: Operator) -> Parsed<Option<Operand>> {
        // Words are let through: a standard program does not expect `table` to be an operator.
        if !self.tree.atom(left.node).is_some_and(|atom| self.is_word(atom)) {
            self.refuse_bare_operator(left)?;
        }
        let priority = operator.priority;
        if matches!(self.peek().kind, TokenKind::Punctuation(b'[' | b'{')) {
            let waiting = Waiting::Block { name, priority, left: left.node };
            return Ok(self.wait(waiting, left.span, Context { limit: 0, ..self.context }));
        }
        self.next += 1;
        Ok(if operator.specifier.fixity() == Fixity::Postfix {
            self.operation(name, &[left.node], priority, left.span)
        } else {
            let inner = Context { limit: operator.right_limit(), ..self.context };
            self.wait(Waiting::Infix { name, priority, left: left.node }, left.span, inner)
        })
    }

    fn refuse_bare_operator(&self, operand: Operand) -> Parsed<()> {
        if operand.bare_operator && self.dialect == Dialect::Iso {
            return Err(SyntaxError::new(operand.span, "an operator needs brackets as an operand"));
        }
        Ok(())
    }

    /// Hands a finished term to the one that waits for it.
    fn deliver(&mut self, part: Operand, mut frame: Frame) -> Parsed<Option<Operand>> {
        let start = frame.start;
        let whole = match frame.waiting {
            Waiting::Prefix { name, priority } => {
                self.refuse_bare_operator(part)?;
                self.operation(name, &[part.node], priority, start)
            }
            Waiting::Infix { name, priority, left } => {
                self.operation(name, &[left, part.node], priority, start)
            }
            Waiting::Block { name, priority, left } if self.tree.atom(part.node) == Some(name) => {
                self.operation(name, &[left], priority, start)
            }
            Waiting::Block { name, priority, left } => {
                self.operation(name, &[part.node, left], priority, start)
            }
            Waiting::Arguments { .. } | Waiting::Elements { .. } if self.eat(b',') => {
                self.items.push(part.node);
                self.frames.push(frame);
                return Ok(None);
            }
            Waiting::Value { .. } if self.eat(b',') => {
                self.items.push(part.node);
                self.frames.push(frame);
                return self.key().map(|()| None);
            }
            Waiting::Value { first } if self.eat(b'}') => {
                self.items.push(part.node);
                self.finish_dict(first, start)
            }
            Waiting::Elements { first } if self.eat(b'|') => {
                self.items.push(part.node);
                frame.waiting = Waiting::Tail { first };
                self.frames.push(frame);
                return Ok(None);
            }
            Waiting::Arguments { name, first } if self.eat(b')') => {
                self.items.push(part.node);
                let (span, arguments) = (start.to(self.last_span()), &self.items[first..]);
                let node = self.tree.add_compound(name, arguments, Notation::Functional, span);
                self.items.truncate(first);
                self.finished(node, 0, start)
            }
            Waiting::Elements { first } if self.eat(b']') => {
                self.items.push(part.node);
                self.finish_list(first, None, start)
            }
            Waiting::Tail { first } if self.eat(b']') => {
                self.finish_list(first, Some(part.node), start)
            }
            Waiting::Brackets if self.eat(b')') => self.finished(part.node, 0, start),
            Waiting::Braces if self.eat(b'}') => {
                self.operation(Atom::CURLY, &[part.node], 0, start)
            }
            _ => return Err(self.cannot_continue(Some(frame.opener))),
        };
        self.context = frame.outer;
        Ok(whole)
    }

    fn finish_list(&mut self, first: usize, tail: Option<NodeId>, start: Span) -> Option<Operand> {
        let end = self.last_span();
        let empty_span = if self.items.len() == first { start } else { end };
        let mut list = tail.unwrap_or_else(|| self.tree.add(Kind::Atom(Atom::NIL), empty_span));
        for index in (first..self.items.len()).rev() {
            let element = self.items[index];
            let span = if index == first { start } else { self.tree.span(element) }.to(end);
            list = self.tree.add_compound(Atom::DOT, &[element, list], Notation::Functional, span);
        }
        self.items.truncate(first);
        self.finished(list, 0, start)
    }

    fn cannot_continue(&self, open: Option<Span>) -> Box<SyntaxError> {
        match self.next_operator() {
            Some(_) => self.source.clash_in_clause(self.tokens, self.next, open),
            None => self.source.cannot_continue(self.tokens, self.next, open),
        }
    }
}
