//! The checks of what a program declares for its extensions.

use super::{EXTENSIONS, Extension, Extensions, accessor_name, directive_argument};
use crate::compile::{Store, Threading, ThreadingFact};
use crate::diagnostics::{Diagnostic, enumerate};
use crate::profit::emission::Translator;
use crate::profit::lowering::HIDDEN_ARGUMENTS;
use crate::profit::reading::Reading;
use crate::signature::{Name, Signature};
use crate::syntax::{Atom, Atoms, Span, Tree};

/// The predicates that each extension gives a program.
const PREDICATES: [(Extension, &str, usize); 7] = [
    (Extension::Sets, "write_answer", 1),
    (Extension::Guards, "write_answer", 1),
    (Extension::Sets, "set_elements", 2),
    (Extension::Sets, "set_label", 1),
    (Extension::Precedence, "linearize", 2),
    (Extension::Lfg, "lfg_complete", 1),
    (Extension::Lfg, "lfg_missing", 3),
];

pub struct Definition {
    pub name: Atom,
    pub arity: usize,
    head: Span,
}

/// The predicate that a clause is for.
pub fn defined_predicate(tree: &Tree) -> Option<Definition> {
    let (head, hidden) = match tree.callable(tree.root())? {
        (Atom::NECK, &[head, _]) => (head, 0),
        (Atom::SSU_ARROW, &[left, _]) => (tree.chain(left, Atom::COMMA)[0], 0),
        (Atom::DCG_ARROW, &[left, _]) => (tree.chain(left, Atom::COMMA)[0], HIDDEN_ARGUMENTS),
        _ => (tree.root(), 0),
    };
    let (name, arguments) = tree.callable(head)?;
    Some(Definition { name, arity: arguments.len() + hidden, head: tree.span(head) })
}

/// The head of the first clause for a predicate.
fn definition(reading: &Reading, name: &str, arity: usize, atoms: &Atoms) -> Option<Span> {
    let clauses = reading.files.iter().flat_map(|file| &file.clauses);
    let mut definitions = clauses.filter_map(|clause| defined_predicate(&clause.tree));
    definitions.find(|it| it.arity == arity && atoms.name(it.name) == name).map(|it| it.head)
}

/// Of the directives that are left, since they switch nothing on. A program may define
/// `extension/1` itself.
pub fn unknown_extension(reading: &Reading, atoms: &Atoms) -> Vec<Diagnostic> {
    let names = || EXTENSIONS.iter().map(|&(_, name, _)| name);
    let trees = reading.files.iter().flat_map(|file| &file.clauses).map(|clause| &clause.tree);
    let errors = trees.filter_map(|tree| {
        let argument = directive_argument(tree, atoms)?;
        let error = |message: String| Diagnostic::error(tree.span(argument), message);
        let error = match tree.atom(argument).map(|name| atoms.name(name)) {
            Some(name) => error(format!("unknown extension `{name}`")).suggest(name, names()),
            None => error("expected the name of one extension".into()),
        };
        Some(error.hint(format!("the extensions are {}", enumerate(names()))))
    });
    errors.filter(|_| definition(reading, "extension", 1, atoms).is_none()).collect()
}

pub fn check_reserved_predicates(reading: &Reading, atoms: &Atoms) -> Vec<Diagnostic> {
    let extensions = reading.extensions();
    let given = PREDICATES.iter().filter(|(extension, ..)| extensions.has(*extension));
    let error = |&(extension, name, arity): &(Extension, &str, usize)| {
        let owner = EXTENSIONS[extension as usize].1;
        let message = format!("`{name}/{arity}` is a predicate of the extension `{owner}`");
        let head = definition(reading, name, arity, atoms)?;
        Some(Diagnostic::error(head, message).hint("give this one another name"))
    };
    let mut errors: Vec<Diagnostic> = given.filter_map(error).collect();
    errors.dedup_by_key(|error| error.span);
    errors
}

pub fn check_functions(
    functions: &[Name],
    extensions: Extensions,
    signature: &Signature,
    atoms: &Atoms,
) -> Vec<Diagnostic> {
    let undefined = functions.iter().filter(|name| signature.features_named(name.atom).is_empty());
    let taken = signature.sorts.iter().filter(|sort| {
        extensions.has(Extension::Lfg) && matches!(atoms.name(sort.name), "nil" | "any")
    });
    let taken = taken.map(|sort| {
        let message = format!("`{}` is a sort of the extension `lfg`", atoms.name(sort.name));
        Diagnostic::error(sort.span, message).hint("give this one another name")
    });
    undefined.map(|&name| signature.undefined_feature(name, atoms)).chain(taken).collect()
}

/// Faults in the facts' terms are reported when they are translated as clauses.
pub fn declare_threading(translator: &mut Translator<'_>) -> Threading {
    let (mut threading, facts) = (Threading::default(), &translator.program.collected.accessors);
    for (slot, tree) in facts {
        let (span, mut is_sound) = (tree.span(tree.root()), true);
        translator.inspect(tree, tree.root(), span, |store: &mut Store, fact| {
            is_sound &= threading.declare(ThreadingFact { slot: *slot, span }, store, fact)
        });
        if !is_sound {
            let message = "the second argument of this declaration must be a part of the first";
            translator.diagnostics.push(Diagnostic::error(span, message));
        }
        let partner = slot.partner();
        if facts.iter().all(|(other, _)| *other != partner) {
            let [own, other] = [*slot, partner].map(accessor_name);
            let message = format!("`{own}` is declared, and `{other}` is not");
            translator.diagnostics.push(Diagnostic::error(span, message));
        }
    }
    threading
}
