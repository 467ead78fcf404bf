//! What a built-in predicate raises, and the ISO error term for it.

use super::term::{Cell, Heap};
use crate::syntax::{Atom, Atoms};

pub type Fallible<T> = Result<T, Box<Fault>>;

/// The cells are valid until the next garbage collection, which never comes before the throw.
#[derive(Debug)]
pub enum Fault {
    Instantiation,
    Uninstantiation(Cell),
    Type(&'static str, Cell),
    /// A type error whose culprit is not on the heap.
    NumberType(&'static str, crate::syntax::Number),
    NotEvaluable(Atom, usize),
    Domain(&'static str, Cell),
    Existence(&'static str, Cell),
    Permission(&'static str, &'static str, Cell),
    Representation(&'static str),
    Evaluation(&'static str),
    OutOfMemory,
    Syntax(String),
    Format(String),
    System(String),
    Throw(Cell),
    Halt(i32),
}

impl Fault {
    pub fn raise<T>(self) -> Fallible<T> {
        Err(Box::new(self))
    }

    /// A type error, or an instantiation error if the culprit is a variable.
    pub fn expected(kind: &'static str, culprit: Cell) -> Box<Self> {
        Self::Type(kind, culprit).unless_unbound(culprit)
    }

    /// An instantiation error instead, if the culprit is a variable.
    pub fn unless_unbound(self, culprit: Cell) -> Box<Self> {
        Box::new(if culprit.is_variable() { Self::Instantiation } else { self })
    }

    /// The refusal of a clock or a random number, where the world has none.
    pub fn varying(name: Cell) -> Box<Self> {
        Box::new(Self::Permission("observe", "varying_value", name))
    }

    /// For a failure to do `action` to the file `name`, which is a `kind` of thing.
    pub fn of_file(
        error: &std::io::Error,
        action: &'static str,
        kind: &'static str,
        name: Cell,
    ) -> Box<Self> {
        Box::new(match error.kind() {
            _ if crate::world::is_out_of_reach(error) => Self::Permission("reach", "file", name),
            std::io::ErrorKind::NotFound => Self::Existence(kind, name),
            _ => Self::Permission(action, kind, name),
        })
    }

    /// The term to throw. `context` says which predicate raised it.
    pub fn into_ball(self, context: Cell, heap: &mut Heap, atoms: &mut Atoms) -> Cell {
        let (name, words, culprit): (&str, Vec<&str>, Option<Cell>) = match &self {
            Self::Throw(ball) => return *ball,
            Self::Instantiation => ("instantiation_error", vec![], None),
            Self::Uninstantiation(term) => ("uninstantiation_error", vec![], Some(*term)),
            Self::Type(kind, term) => ("type_error", vec![kind], Some(*term)),
            Self::NumberType(kind, number) => ("type_error", vec![kind], Some(heap.number(number))),
            Self::NotEvaluable(name, arity) => {
                ("type_error", vec!["evaluable"], Some(heap.indicator(*name, *arity)))
            }
            Self::Domain(domain, term) => ("domain_error", vec![domain], Some(*term)),
            Self::Existence(kind, term) => ("existence_error", vec![kind], Some(*term)),
            Self::Permission(action, kind, term) => {
                ("permission_error", vec![action, kind], Some(*term))
            }
            Self::Representation(limit) => ("representation_error", vec![limit], None),
            Self::Evaluation(what) => ("evaluation_error", vec![what], None),
            Self::OutOfMemory => ("resource_error", vec!["memory"], None),
            Self::Syntax(message) => ("syntax_error", vec![message], None),
            Self::Format(message) => ("format", vec![message], None),
            Self::System(message) => ("system_error", vec![message], None),
            Self::Halt(status) => ("halt", vec![], Some(heap.integer(i64::from(*status)))),
        };
        let words = words.into_iter().map(|word| Cell::atom(atoms.intern(word)));
        let arguments: Vec<Cell> = words.chain(culprit).collect();
        let formal = heap.term(atoms.intern(name), &arguments);
        heap.term(Atom::ERROR, &[formal, context])
    }
}

impl From<std::io::Error> for Box<Fault> {
    fn from(error: std::io::Error) -> Self {
        Box::new(match error.kind() {
            // Whoever read the output has stopped, as `head` does.
            std::io::ErrorKind::BrokenPipe => Fault::Halt(0),
            _ => Fault::System(error.to_string()),
        })
    }
}
