//! A translated program as terms, and the two forms in which it is printed: one text for any
//! Prolog, or parts that the embedded engine reads only when it needs them.

use std::cell::OnceCell;

use super::line_breaking::broken;
use super::{Clause, Output, Piece, Printer, RUNTIME_END, RUNTIME_START, arrange};
use crate::compile::runtime::{Linked, Module, command, link};
use crate::engine::Deferred;
use crate::source::{Certainty, Change};
use crate::syntax::{Atom, Atoms, NodeId, Operators, Rows, Span, Tree};

pub enum Item {
    /// A clause or directive of the program's own, in the order of the source.
    Source(Clause, Span),
    /// It is in force from here on, or may be.
    Operator(Change, Span),
    /// A clause that the translator has made. A lexicon is closed by running these, so the text is kept.
    Compiled(Clause, Span, OnceCell<String>),
    /// Very many small facts of one predicate.
    Facts {
        name: Atom,
        arity: usize,
        tree: Tree,
        facts: Vec<NodeId>,
    },
    Runtime(&'static Module),
    Command(&'static str, usize),
    /// Golden files leave out what lies between this and the next.
    RuntimeStart,
    RuntimeEnd,
}

#[derive(Default)]
pub struct Program {
    /// Those of the source language. They come before all items.
    pub operators: Rows<'static>,
    pub items: Vec<Item>,
}

/// What the engine is to do with the text of an item.
enum Printed {
    Consult(Piece),
    /// Read these clauses when a predicate of the name is called.
    Defer(Atom, Piece),
    Link(Linked),
    Skip(&'static str),
}

impl Program {
    pub fn text(&self, atoms: &mut Atoms) -> Output {
        let plain = |text: String| Piece::directive(text, Span::default());
        let mut pieces =
            Vec::from_iter((!self.operators.is_empty()).then(|| plain(self.heading())));
        print(self.operators, &self.items.iter().collect::<Vec<_>>(), atoms, |printed| {
            pieces.push(match printed {
                Printed::Consult(piece) => piece,
                Printed::Defer(_, mut piece) => {
                    piece.text = broken(piece.text);
                    piece
                }
                Printed::Link(linked) => plain(linked.text),
                Printed::Skip(comment) => plain(comment.into()),
            })
        });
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

    pub fn for_engine(&self, atoms: &mut Atoms) -> (Output, Deferred) {
        for_engine(self.operators, &self.items.iter().collect::<Vec<_>>(), atoms)
    }
}

/// What is to be consulted, and what can wait.
pub fn for_engine(
    operators: Rows<'static>,
    items: &[&Item],
    atoms: &mut Atoms,
) -> (Output, Deferred) {
    let mut deferred = Deferred { operators, declarations: String::new(), clauses: Vec::new() };
    let mut all = Vec::new();
    print(operators, items, atoms, |printed| all.push(printed));
    let mut consulted = Vec::new();
    for printed in all {
        match printed {
            Printed::Consult(piece) => consulted.push(piece),
            Printed::Defer(name, piece) => {
                deferred.clauses.push((atoms.shared_name(name), piece.text))
            }
            Printed::Link(Linked { name: Some(name), text }) => {
                deferred.clauses.push((name.into(), text))
            }
            Printed::Link(Linked { name: None, text }) => deferred.declarations += &text,
            Printed::Skip(_) => {}
        }
    }
    (arrange(consulted, atoms), deferred)
}

fn print(
    operators: Rows<'static>,
    items: &[&Item],
    atoms: &mut Atoms,
    mut take: impl FnMut(Printed),
) {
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
    for item in items {
        match item {
            Item::Source(clause, span) => {
                take(Printed::Consult(Piece::new(clause, *span, &printer, atoms)))
            }
            Item::Operator(change, _) if change.certainty != Certainty::Portable => {
                printer.suspect(change.name, change.operator)
            }
            Item::Operator(change, span) => {
                printer.declare(change.name, change.operator);
                if change.is_imported {
                    take(Printed::Consult(Piece::directive(change.directive(atoms) + "\n", *span)));
                }
            }
            Item::Compiled(clause, span, text) => {
                let Some(predicate) = clause.predicate() else { continue };
                let text = text.get_or_init(|| printer.clause(clause, atoms)).clone();
                take(Printed::Defer(predicate.1, Piece::clauses(predicate, text, *span)));
            }
            Item::Facts { name, arity, tree, facts } => {
                let text = facts.iter().map(|&fact| printer.term(tree, fact, atoms)).collect();
                take(Printed::Defer(
                    *name,
                    Piece::clauses((None, *name, *arity), text, Span::default()),
                ));
            }
            Item::Runtime(module) => {
                module
                    .files
                    .iter()
                    .flat_map(|file| link(file))
                    .for_each(|it| take(Printed::Link(it)));
            }
            Item::Command(name, arity) => take(Printed::Link(command(name, *arity))),
            Item::RuntimeStart => take(Printed::Skip(RUNTIME_START)),
            Item::RuntimeEnd => take(Printed::Skip(RUNTIME_END)),
        }
    }
}
