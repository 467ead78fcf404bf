//! A translated program as terms, and the two forms in which it is printed: one text for any
//! Prolog, or parts that the embedded engine reads only when it needs them.

use std::borrow::Borrow;
use std::cell::OnceCell;

use super::line_breaking::broken;
use super::{Clause, Form, Output, Piece, Predicate, Printer, RUNTIME_END, RUNTIME_START, arrange};
use crate::compile::grammar::Constant;
use crate::compile::runtime::Linked;
use crate::engine::Deferred;
use crate::source::{Certainty, Change};
use crate::syntax::{Atom, Atoms, NodeId, Operators, PackedTree, Rows, Span, quote_portably};

pub enum Item {
    /// A clause or directive of the program's own, in the order of the source.
    Source(Clause, Span),
    /// It is in force from here on, or may be.
    Operator(Change, Span),
    Compiled(Box<CompiledClause>),
    /// Very many small facts of one predicate.
    Facts(Predicate, Vec<Token>),
    Runtime(Linked),
    /// Golden files leave out what lies between this and the next.
    RuntimeStart,
    RuntimeEnd,
}

/// A clause that the translator has made.
pub struct CompiledClause {
    tree: PackedTree,
    whole: NodeId,
    form: Form,
    predicate: Predicate,
    source: Span,
    /// Closing a lexicon runs these clauses, and they need not be printed again after that.
    text: OnceCell<String>,
}

/// A ground term in prefix order: `p(a, [1])` is `Compound(p), a, List, 1, EndOfList, End`.
#[derive(Clone, Copy)]
pub enum Token {
    Constant(Constant),
    Compound(Atom),
    End,
    List,
    EndOfList,
}

impl Item {
    /// `None` for a directive.
    pub fn compiled(clause: Clause, source: Span) -> Option<Self> {
        let (predicate, Clause { tree, whole, form }) = (clause.predicate()?, clause);
        let text = OnceCell::new();
        Some(Self::Compiled(
            CompiledClause { tree: tree.into(), whole, form, predicate, source, text }.into(),
        ))
    }
}

#[derive(Default)]
pub struct Program {
    /// Those of the source language. They come before all items.
    pub operators: Rows<'static>,
    pub items: Vec<Item>,
}

/// The text of an item, by what the engine is to do with it.
enum Printed {
    Consult(Piece),
    /// Read these clauses when a predicate of the name is called.
    Defer(Atom, Piece),
    Link(Linked),
    Skip(&'static str),
}

impl Program {
    pub fn text(self, atoms: &mut Atoms) -> Output {
        let plain = |text: String| Piece::directive(text, Span::default());
        let mut pieces = vec![plain(self.heading())];
        let mut printer = starting_printer(self.operators, &self.items, atoms);
        // Each item is dropped once it is printed.
        for item in self.items {
            pieces.extend(item.print(&mut printer, atoms).map(|printed| match printed {
                Printed::Consult(piece) => piece,
                Printed::Defer(_, mut piece) => {
                    piece.text = broken(piece.text);
                    piece
                }
                Printed::Link(linked) => plain(linked.text),
                Printed::Skip(comment) => plain(comment.into()),
            }));
        }
        arrange(pieces, atoms)
    }

    fn heading(&self) -> String {
        let mut text = String::from(":- set_prolog_flag(double_quotes, codes).\n");
        for (priority, specifier, names) in self.operators {
            let names = names.replace(' ', ", ");
            text += &format!(":- op({priority}, {}, [{names}]).\n", specifier.name());
        }
        text
    }

    pub fn for_engine(self, atoms: &mut Atoms) -> (Output, Deferred) {
        let printer = starting_printer(self.operators, &self.items, atoms);
        in_parts(self.operators, printer, self.items, atoms)
    }
}

/// As [`Program::for_engine`], for items that are needed again.
pub fn for_engine(
    operators: Rows<'static>,
    items: &[Item],
    atoms: &mut Atoms,
) -> (Output, Deferred) {
    let printer = starting_printer(operators, items, atoms);
    in_parts(operators, printer, items, atoms)
}

/// What is to be consulted, and what can wait.
fn in_parts(
    operators: Rows<'static>,
    mut printer: Printer,
    items: impl IntoIterator<Item: Borrow<Item>>,
    atoms: &Atoms,
) -> (Output, Deferred) {
    let mut deferred = Deferred { operators, declarations: String::new(), clauses: Vec::new() };
    let mut consulted = Vec::new();
    for printed in items.into_iter().filter_map(|item| item.borrow().print(&mut printer, atoms)) {
        match printed {
            Printed::Consult(piece) => consulted.push(piece),
            Printed::Defer(name, piece) => {
                deferred.clauses.push((atoms.shared_name(name), piece.text))
            }
            Printed::Link(Linked { name: Some(name), text }) => deferred.clauses.push((name, text)),
            Printed::Link(Linked { name: None, text }) => deferred.declarations += &text,
            Printed::Skip(_) => {}
        }
    }
    (arrange(consulted, atoms), deferred)
}

fn starting_printer(operators: Rows<'static>, items: &[Item], atoms: &mut Atoms) -> Printer {
    let mut printer = Printer::new(atoms);
    // If the output is loaded a second time, the program's operators are in force from its start.
    for item in items {
        if let Item::Operator(change, _) = item {
            printer.suspect(change.name, change.operator);
        }
    }
    for (name, operator) in Operators::default().with(operators, atoms).all() {
        printer.declare(name, operator);
    }
    printer
}

impl Item {
    fn print(&self, printer: &mut Printer, atoms: &Atoms) -> Option<Printed> {
        Some(match self {
            Self::Source(clause, span) => {
                Printed::Consult(Piece::new(clause, *span, printer, atoms))
            }
            Self::Operator(change, _) if change.certainty != Certainty::Portable => {
                printer.suspect(change.name, change.operator);
                return None;
            }
            Self::Operator(change, span) => {
                printer.declare(change.name, change.operator);
                let directive = change.is_imported.then(|| change.directive(atoms) + "\n")?;
                Printed::Consult(Piece::directive(directive, *span))
            }
            Self::Compiled(compiled) => {
                let &CompiledClause { ref tree, whole, form, predicate, source, ref text } =
                    &**compiled;
                let text = text.get_or_init(|| {
                    printer.clause(&Clause { tree: tree.unpack(), whole, form }, atoms)
                });
                Printed::Defer(predicate.1, Piece::clauses(predicate, text.clone(), source))
            }
            Self::Facts(predicate, tokens) => Printed::Defer(
                predicate.1,
                Piece::clauses(*predicate, facts(tokens, atoms), Span::default()),
            ),
            Self::Runtime(linked) => Printed::Link(linked.clone()),
            Self::RuntimeStart => Printed::Skip(RUNTIME_START),
            Self::RuntimeEnd => Printed::Skip(RUNTIME_END),
        })
    }
}

/// They have no operators, so this is much quicker than the printer.
fn facts(tokens: &[Token], atoms: &Atoms) -> String {
    let (mut text, mut depth) = (String::new(), 0);
    for &token in tokens {
        if depth > 0
            && !matches!(token, Token::End | Token::EndOfList)
            && !text.ends_with(['(', '['])
        {
            text.push_str(", ");
        }
        match token {
            Token::Constant(Constant::Atom(name)) => {
                text.push_str(&quote_portably(atoms.name(name)))
            }
            Token::Constant(Constant::Integer(value)) => text.push_str(&value.to_string()),
            Token::Compound(name) => text.extend([&*quote_portably(atoms.name(name)), "("]),
            Token::End => text.push_str(if depth == 1 { ").\n" } else { ")" }),
            Token::List => text.push('['),
            Token::EndOfList => text.push(']'),
        }
        depth +=
            i32::from(matches!(token, Token::Compound(_))) - i32::from(matches!(token, Token::End));
    }
    text
}
