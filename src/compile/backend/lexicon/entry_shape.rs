//! A term from the engine, apart from the constants of its `a_` terms.
//!
//! `word(a_(dog), X, X)` has the shape `word/3, a_/1, hole, variable, again(3)` and the constants
//! `[dog]`. Entries of one shape share a clause. Building it again is hash consing: equal subterms
//! become one.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use crate::compile::grammar::Constant;
use crate::compile::{Node, Store, Term};
use crate::syntax::{Atom, Atoms, Dialect, Number, Shape, Span, Terms, parse_number};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Token {
    Variable,
    /// The variable or the compound term at an earlier position.
    Again(u32),
    Compound(Atom, u32),
    Fixed(Constant),
    /// Any other number, by its text.
    Numeral(Atom),
    /// The next of the constants that were taken out.
    Hole,
}

/// The tokens in the order of writing. Shared subterms, and so cycles, come once.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct EntryShape(Vec<Token>);

/// Our atom for each of the engine's that has been met.
#[derive(Default)]
pub struct Dictionary(Vec<Option<Atom>>);

impl Dictionary {
    pub fn translate(&mut self, theirs: Atom, their_atoms: &Atoms, atoms: &mut Atoms) -> Atom {
        self.0.resize(self.0.len().max(their_atoms.capacity()), None);
        *self.0[theirs.0 as usize].get_or_insert_with(|| atoms.intern(their_atoms.name(theirs)))
    }
}

impl EntryShape {
    /// A list of terms, and the constants that were taken out of them.
    pub fn of<T: Terms<Term: Eq + Hash>>(
        (terms, their_atoms): (&T, &Atoms),
        roots: &[T::Term],
        dictionary: &mut Dictionary,
        atoms: &mut Atoms,
    ) -> (Self, Vec<Constant>) {
        let (mut tokens, mut constants) = (Vec::with_capacity(256), Vec::new());
        let mut positions = FxHashMap::with_capacity_and_hasher(256, Default::default());
        let mut pending: Vec<_> = roots.iter().rev().map(|&root| (root, false)).collect();
        while let Some((term, is_quoted)) = pending.pop() {
            let mut constant = |constant: Constant| {
                constants.extend(is_quoted.then_some(constant));
                if is_quoted { Token::Hole } else { Token::Fixed(constant) }
            };
            let here = tokens.len() as u32;
            tokens.push(match terms.shape(term, their_atoms) {
                Shape::Atom(name) | Shape::Text(name) => {
                    constant(Constant::Atom(dictionary.translate(name, their_atoms, atoms)))
                }
                Shape::Number(Number::Int(value)) => constant(Constant::Integer(value)),
                Shape::Number(number) => Token::Numeral(atoms.intern(&number.to_string())),
                shape => match (*positions.entry(term).or_insert(here), shape) {
                    (earlier, _) if earlier != here => Token::Again(earlier),
                    (_, Shape::Compound(name, arity)) => {
                        let name = dictionary.translate(name, their_atoms, atoms);
                        let is_quoted = is_quoted || name == Atom::ENCODED_A_TERM;
                        pending.extend(
                            (0..arity).rev().map(|index| (terms.argument(term, index), is_quoted)),
                        );
                        Token::Compound(name, arity as u32)
                    }
                    _ => Token::Variable,
                },
            });
        }
        (Self(tokens), constants)
    }

    /// Its terms, with one node for all equal subterms outside cycles. `holes` are the nodes for
    /// the constants.
    pub fn build(&self, holes: &[Node], store: &mut Store, atoms: &mut Atoms) -> Vec<Node> {
        let first = store.variables(self.0.len());
        let (mut done, mut holes) = (Vec::<Node>::new(), holes.iter().rev());
        let mut distinct: FxHashMap<(Token, Vec<Node>), Node> = FxHashMap::default();
        for (position, &token) in self.0.iter().enumerate().rev() {
            let own = first.plus(position);
            let arity = if let Token::Compound(_, arity) = token { arity as usize } else { 0 };
            let arguments: Vec<Node> =
                done.drain(done.len() - arity..).rev().map(|node| store.find(node)).collect();
            let node = match token {
                Token::Variable => own,
                Token::Again(earlier) => first.plus(earlier as usize),
                Token::Hole => holes.next().copied().unwrap_or(own),
                _ => *distinct.entry((token, arguments)).or_insert_with_key(|(_, arguments)| {
                    match token {
                        Token::Compound(name, _) => store.compound(name, arguments),
                        Token::Numeral(text) => {
                            let number =
                                parse_number(&atoms.shared_name(text), Dialect::Lenient, atoms);
                            store
                                .add(number.map_or(Term::Atom(text), Term::Number), Span::default())
                        }
                        Token::Fixed(constant) => store.add(constant.term(), Span::default()),
                        _ => own,
                    }
                }),
            };
            store.equate(own, node);
            done.push(node);
        }
        done.reverse();
        done
    }

    /// The same with its own constants.
    pub fn build_with(
        &self,
        constants: &[Constant],
        store: &mut Store,
        atoms: &mut Atoms,
    ) -> Vec<Node> {
        let holes: Vec<Node> =
            constants.iter().map(|it| store.add(it.term(), Span::default())).collect();
        self.build(&holes, store, atoms)
    }
}
