//! The declared interface and the linker, against the Prolog files as the real reader reads them.

use std::collections::BTreeSet;

use super::link::PRIVATE;
use super::*;
use crate::syntax::{Atom, Atoms, Dialect, Kind, NodeId, Number, Operators, Reader, Tree};

const MODULES: [&Module; 12] = [
    &LOGIC,
    &PARSER,
    &PLAIN_DAUGHTERS,
    &EMPTY_DAUGHTERS,
    &GENERATOR,
    &NO_GENERATOR,
    &DEBUGGER,
    &NO_DEBUGGER,
    &STEPPING_GENERATOR,
    &NO_STEPPING_GENERATOR,
    &CLOSING,
    &ANALYSIS,
];

type Indicators = BTreeSet<(String, usize)>;

fn files() -> impl Iterator<Item = &'static str> {
    MODULES.iter().flat_map(|module| module.files).copied()
}

fn read(text: &str, atoms: &mut Atoms) -> Vec<Tree> {
    let (operators, mut reader) = (Operators::swi(atoms), Reader::new(text, 0, Dialect::Lenient));
    std::iter::from_fn(|| reader.next_clause(&operators, atoms).map(Result::unwrap)).collect()
}

/// As the output spells it.
fn functor(tree: &Tree, id: NodeId, atoms: &Atoms) -> Option<(String, usize)> {
    let (name, arguments) = tree.callable(id)?;
    let prefix = if atoms.name(name).starts_with("ale_") { "$" } else { "" };
    Some((format!("{prefix}{}", atoms.name(name)), arguments.len()))
}

/// The runtime's own predicates that the files define, and those that they call.
fn defined_and_called() -> (Indicators, Indicators) {
    let (atoms, mut defined, mut called) =
        (&mut Atoms::default(), Indicators::new(), Indicators::new());
    for tree in files().flat_map(|file| read(file, atoms)).collect::<Vec<_>>() {
        let (head, mut goals) = match tree.callable(tree.root()) {
            Some((Atom::NECK, &[head, body])) => (head, vec![body]),
            Some((Atom::NECK, &[directive])) => {
                let &[name, arity] = tree.arguments(tree.arguments(directive)[0]) else { panic!() };
                let Kind::Number(Number::Int(arity)) = *tree.kind(arity) else { panic!() };
                defined.insert((functor(&tree, name, atoms).unwrap().0, arity as usize));
                continue;
            }
            _ => (tree.root(), Vec::new()),
        };
        defined.extend(functor(&tree, head, atoms));
        while let Some(goal) = goals.pop() {
            let Some((name, arity)) = functor(&tree, goal, atoms) else { continue };
            match name.trim_start_matches('$') {
                "," | ";" | "->" | "*->" | "\\+" | "ale_complain" => {
                    goals.extend(tree.arguments(goal))
                }
                "findall" => goals.push(tree.arguments(goal)[1]),
                "catch" => goals.push(tree.arguments(goal)[0]),
                _ if name.starts_with(PRIVATE) => _ = called.insert((name, arity)),
                _ => {}
            }
        }
    }
    (defined, called)
}

fn declared() -> Indicators {
    Runtime::ALL.iter().map(|it| (it.indicator().0.to_owned(), it.indicator().1)).collect()
}

#[test]
fn each_declared_predicate_is_defined_or_called_in_prolog() {
    let (defined, called) = defined_and_called();
    let unknown = &(&declared() - &defined) - &called;
    assert_eq!(unknown, Indicators::new());
}

#[test]
fn each_predicate_that_prolog_calls_is_defined_there_or_declared() {
    let (defined, called) = defined_and_called();
    assert!(called.len() > 200);
    assert_eq!(&(&called - &defined) - &declared(), Indicators::new());
}

#[test]
fn each_command_has_its_predicate() {
    let (defined, _) = defined_and_called();
    for (name, arity) in MODULES.iter().flat_map(|module| module.commands()) {
        assert!(defined.contains(&(format!("{PRIVATE}{name}"), arity)), "{name}/{arity}");
    }
}

#[test]
fn linking_renames_atoms_and_changes_nothing_else() {
    let atoms = &mut Atoms::default();
    let mut functors = |text: &str, renames: bool| {
        let (trees, mut found) = (read(text, atoms), Vec::new());
        for tree in &trees {
            found.extend(tree.ids().map(|id| match tree.callable(id) {
                Some(_) if renames => format!("{:?}", functor(tree, id, atoms).unwrap()),
                Some((name, arguments)) => format!("{:?}", (atoms.name(name), arguments.len())),
                None => format!("{:?}", tree.kind(id)),
            }));
        }
        found
    };
    for file in files().chain(["ale_a(stale_edge, Male_form) :- ale_b.\n"]) {
        let linked: String = link(file).map(|it| it.text).collect();
        assert_eq!(functors(&linked, false), functors(file, true));
    }
}
