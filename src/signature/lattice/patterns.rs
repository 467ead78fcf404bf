//! The terms of `a_` types in restrictions. No variable occurs twice in one.

use crate::syntax::{Atom, Atoms, Kind, NodeId, Number, Tree, quote_if_needed};

#[derive(Clone, Debug, PartialEq)]
pub enum Symbol {
    Anything,
    Number(Number),
    Text(Atom),
    /// An atom has arity 0.
    Functor(Atom, usize),
}

impl Symbol {
    pub fn arity(&self) -> usize {
        if let Self::Functor(_, arity) = self { *arity } else { 0 }
    }
}

/// A term's symbols in the order in which they are written.
#[derive(Clone, Debug, PartialEq)]
pub struct Pattern(pub Vec<Symbol>);

/// The first term of `symbols`, and what follows it.
fn split_term(symbols: &[Symbol]) -> (&[Symbol], &[Symbol]) {
    let (mut length, mut open) = (0, 1);
    while open > 0 {
        (length, open) = (length + 1, open + symbols[length].arity() - 1);
    }
    symbols.split_at(length)
}

impl Pattern {
    pub fn anything() -> Self {
        Self(vec![Symbol::Anything])
    }

    pub fn of(tree: &Tree, term: NodeId) -> Self {
        let symbol = |id: NodeId| match tree.kind(id) {
            Kind::Variable(_) => Symbol::Anything,
            Kind::Atom(name) => Symbol::Functor(*name, 0),
            Kind::Number(number) => Symbol::Number(number.clone()),
            Kind::Text(text) => Symbol::Text(*text),
            Kind::Compound { name, arity, .. } => Symbol::Functor(*name, *arity as usize),
        };
        Self(tree.subterms(term).map(symbol).collect())
    }

    pub fn is_ground(&self) -> bool {
        !self.0.contains(&Symbol::Anything)
    }

    pub fn join(&self, other: &Self) -> Option<Self> {
        let (mut left, mut right, mut joined) = (&self.0[..], &other.0[..], Vec::new());
        while let (Some(a), Some(b)) = (left.first(), right.first()) {
            let taken;
            (taken, left, right) = match (a, b) {
                _ if a == b => (&left[..1], &left[1..], &right[1..]),
                (Symbol::Anything, _) => (split_term(right).0, &left[1..], split_term(right).1),
                (_, Symbol::Anything) => (split_term(left).0, split_term(left).1, &right[1..]),
                _ => return None,
            };
            joined.extend_from_slice(taken);
        }
        Some(Self(joined))
    }

    pub fn show(&self, atoms: &Atoms) -> String {
        let (mut text, mut unwritten) = (String::new(), Vec::new());
        for symbol in &self.0 {
            match symbol {
                Symbol::Anything => text.push('_'),
                Symbol::Number(number) => text += &number.to_string(),
                Symbol::Text(string) => text += &format!("{:?}", atoms.name(*string)),
                Symbol::Functor(name, _) => text += &quote_if_needed(atoms.name(*name)),
            }
            if symbol.arity() > 0 {
                text.push('(');
                unwritten.push(symbol.arity());
                continue;
            }
            while let Some(count) = unwritten.pop() {
                if count > 1 {
                    text.push(',');
                    unwritten.push(count - 1);
                    break;
                }
                text.push(')');
            }
        }
        text
    }
}
