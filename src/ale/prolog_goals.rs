//! The goals of a grammar's own Prolog, and the predicates that it defines.

use rustc_hash::FxHashMap;

use crate::compile::grammar::PrologClause;
use crate::syntax::{Atom, Atoms, NodeId, Tree};

/// The clauses of each predicate, by its name and arity, as places in the grammar's Prolog.
pub struct Predicates(FxHashMap<(Atom, usize), Vec<usize>>);

impl Predicates {
    pub fn of(prolog: &[PrologClause]) -> Self {
        let mut clauses: FxHashMap<_, Vec<usize>> = FxHashMap::default();
        for (place, clause) in prolog.iter().enumerate() {
            if let Some(predicate) = predicate_of(&clause.source.tree) {
                clauses.entry(predicate).or_default().push(place);
            }
        }
        Self(clauses)
    }

    pub fn clauses(&self, predicate: (Atom, usize)) -> &[usize] {
        self.0.get(&predicate).map_or(&[], Vec::as_slice)
    }

    pub fn called_by(&self, tree: &Tree, goal: NodeId) -> &[usize] {
        tree.callable(goal).map_or(&[], |(name, arguments)| self.clauses((name, arguments.len())))
    }
}

/// The name and arity of the predicate that a clause is for. `None` for a directive.
pub fn predicate_of(tree: &Tree) -> Option<(Atom, usize)> {
    let (head, hidden) = match tree.callable(tree.root())? {
        (Atom::NECK | Atom::QUERY, [_]) => return None,
        (Atom::NECK, &[head, _]) => (head, 0),
        (Atom::DCG_ARROW, &[head, _]) => (head, 2),
        _ => (tree.root(), 0),
    };
    let (name, arguments) = tree.callable(tree.chain(head, Atom::COLON).pop()?)?;
    Some((name, arguments.len() + hidden))
}

/// Of a rule or a directive.
pub fn body(tree: &Tree) -> Option<NodeId> {
    match tree.callable(tree.root())? {
        (Atom::NECK | Atom::QUERY, &[body]) | (Atom::NECK, &[_, body]) => Some(body),
        _ => None,
    }
}

/// The arguments that a control construct or a common meta-predicate calls.
fn inner_goals(tree: &Tree, goal: NodeId, atoms: &Atoms) -> Option<Vec<NodeId>> {
    let (name, arguments) = tree.callable(goal)?;
    Some(match (atoms.name(name), arguments) {
        ("," | ";" | "|" | "->" | "*->" | "forall" | "call_cleanup", [_, _])
        | ("\\+" | "not" | "call" | "once" | "ignore" | "time" | "initialization", [_])
        | ("if" | "setup_call_cleanup", [_, _, _]) => arguments.to_vec(),
        ("catch", &[goal, _, recovery]) | ("on_exception", &[_, goal, recovery]) => {
            vec![goal, recovery]
        }
        ("initialization", &[goal, _])
        | (":" | "with_output_to" | "call_with_time_limit", &[_, goal])
        | ("findall", &[_, goal, _]) => vec![goal],
        _ => return None,
    })
}

/// The calls within a goal, in the order in which they are written.
pub fn calls_in(tree: &Tree, goal: NodeId, atoms: &Atoms) -> Vec<NodeId> {
    let (mut calls, mut pending) = (Vec::new(), vec![goal]);
    while let Some(goal) = pending.pop() {
        match inner_goals(tree, goal, atoms) {
            Some(inner) => pending.extend(inner.into_iter().rev()),
            None => calls.push(goal),
        }
    }
    calls
}

/// The calls in the body of a clause.
pub fn calls(tree: &Tree, atoms: &Atoms) -> Vec<NodeId> {
    body(tree).map_or_else(Vec::new, |body| calls_in(tree, body, atoms))
}

/// The calls that a clause is sure to have made when it reaches `target`, or else its end.
/// In `p :- a, (b ; c), (d, target ; e)` they are `a` and `d`.
pub fn calls_before(tree: &Tree, target: Option<NodeId>, atoms: &Atoms) -> Vec<NodeId> {
    let target = target.map(|target| tree.span(target));
    let holds_target = |goal: NodeId| target.is_some_and(|it| tree.span(goal).contains(it));
    let (mut calls, mut pending) = (Vec::new(), Vec::from_iter(body(tree)));
    while let Some(goal) = pending.pop() {
        let (Some(mut inner), Some((name, _))) =
            (inner_goals(tree, goal, atoms), tree.callable(goal))
        else {
            if holds_target(goal) {
                break;
            }
            calls.push(goal);
            continue;
        };
        match name {
            Atom::COMMA => {}
            Atom::ARROW | Atom::SOFT_ARROW if holds_target(goal) => {}
            _ if holds_target(goal) => inner.retain(|&it| holds_target(it)),
            Atom::SEMICOLON | Atom::BAR | Atom::ARROW | Atom::SOFT_ARROW | Atom::IF => continue,
            _ => inner.truncate(1),
        }
        pending.extend(inner.into_iter().rev());
    }
    calls
}
