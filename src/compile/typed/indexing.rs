//! Putting a host's first-argument indexing to work.
//!
//! The terms of a type and of its subtypes have the same outer functor, which is all that many
//! Prologs look at. So the subterm that tells a predicate's clauses apart, its *key*, is passed
//! as a further first argument.

use rustc_hash::FxHashMap;

use super::clause_ir::{ClauseIr, Step};
use crate::compile::{Node, Store, Term};
use crate::syntax::{Atom, Atoms};

/// The search for a key looks at no more places than this in one argument.
const MOST_PLACES: usize = 64;

/// A functor, its arity, and the argument that leads on.
type Descent = (Atom, usize, usize);

struct Key {
    keyed_name: Atom,
    argument: usize,
    /// Every clause has these functors above the key.
    path: Vec<Descent>,
}

#[derive(Default)]
pub struct Indexes(FxHashMap<(Atom, usize), Key>);

/// The number of pairs of clauses that the terms at one place tell apart.
fn pairs_told_apart(drafts: &[ClauseIr], nodes: &[Node]) -> usize {
    let mut counts: FxHashMap<Result<(Atom, usize), String>, usize> = FxHashMap::default();
    for (draft, &node) in drafts.iter().zip(nodes) {
        let key = match (draft.store.term(node), draft.store.callable(node)) {
            (Term::Number(number), _) => Err(number.to_string()),
            (_, Some((name, _, arity))) => Ok((name, arity)),
            _ => continue,
        };
        *counts.entry(key).or_default() += 1;
    }
    let total: usize = counts.values().sum();
    (total * total - counts.values().map(|count| count * count).sum::<usize>()) / 2
}

/// The shallowest of the best places in an argument, if it does as well as one that tells a
/// single clause from all others.
fn best_path(drafts: &[ClauseIr], argument: usize) -> Option<Vec<Descent>> {
    let roots: Vec<Node> = drafts.iter().map(|draft| draft.arguments[argument]).collect();
    let (mut places, mut best) = (vec![(Vec::new(), roots)], (0, 0));
    for at in 0..MOST_PLACES {
        let Some((path, nodes)) = places.get(at).cloned() else { break };
        let score = pairs_told_apart(drafts, &nodes);
        best = if score > best.0 { (score, at) } else { best };
        let terms = drafts.iter().zip(nodes).map(|(draft, node)| draft.store.callable(node));
        let Some(terms) = terms.collect::<Option<Vec<_>>>().filter(|_| score == 0) else {
            continue;
        };
        let (name, _, arity) = terms[0];
        for index in 0..arity.min(MOST_PLACES) {
            let inner = terms.iter().map(|&(_, first, _)| first.plus(index)).collect();
            places.push(([&path[..], &[(name, arity, index)]].concat(), inner));
        }
    }
    (best.0 >= drafts.len() - 1).then(|| places.swap_remove(best.1).0)
}

impl Key {
    /// The key in a term, if the term goes down that far.
    fn within(&self, term: Node, store: &Store) -> Option<Node> {
        self.path.iter().try_fold(term, |node, &(name, arity, index)| {
            let (_, first, _) = store.callable(node).filter(|it| (it.0, it.2) == (name, arity))?;
            Some(first.plus(index))
        })
    }

    /// A term like `model` above the key, or else as general as can be, with `key` in its place.
    fn around(&self, key: Node, model: Option<Node>, store: &mut Store) -> Node {
        let mut model = model;
        let mut levels: Vec<Node> = Vec::new();
        for &(_, arity, index) in &self.path {
            let first = model.and_then(|node| store.callable(node)).map(|it| it.1);
            levels.push(first.unwrap_or_else(|| store.variables(arity)));
            model = first.map(|first| first.plus(index));
        }
        self.path.iter().zip(levels).rev().fold(key, |inner, (&(name, arity, index), first)| {
            let arguments: Vec<Node> =
                (0..arity).map(|at| if at == index { inner } else { first.plus(at) }).collect();
            store.compound(name, &arguments)
        })
    }
}

impl Indexes {
    /// Gives the clauses of one predicate a key, if they have one, after a clause of the old name
    /// that finds it. The first `nodes` of their arguments are nodes.
    pub fn add(&mut self, drafts: &mut Vec<ClauseIr>, nodes: usize, atoms: &mut Atoms) {
        let [first, _, ..] = &drafts[..] else { return };
        let (name, arity) = (first.name, first.arguments.len());
        let found = (0..nodes).find_map(|argument| Some((argument, best_path(drafts, argument)?)));
        let Some((argument, path)) = found.filter(|it| it.0 > 0 || !it.1.is_empty()) else {
            return;
        };
        let keyed_name = atoms.intern(&format!("key:{}", atoms.name(name)));
        let key = Key { keyed_name, argument, path };
        for draft in drafts.iter_mut() {
            let (term, rest) = (draft.arguments[argument], draft.store.variable());
            let value = key.within(term, &draft.store).unwrap_or(term);
            draft.arguments[argument] = key.around(rest, Some(term), &mut draft.store);
            draft.arguments.insert(0, value);
            draft.name = keyed_name;
        }
        let mut store = Store::default();
        let arguments: Vec<Node> = (0..arity).map(|_| store.variable()).collect();
        let steps = vec![Step::Call(name, arguments.clone())];
        drafts
            .insert(0, ClauseIr { store, name, arguments, steps, names: Vec::new(), clash: None });
        self.0.insert((name, arity), key);
    }

    /// The steps, with each call of a predicate that has a key passing it.
    pub(super) fn with_keys(&self, steps: Vec<Step>, store: &mut Store) -> Vec<Step> {
        let mut keyed = Vec::with_capacity(steps.len());
        for step in steps {
            let Step::Call(name, mut arguments) = step else {
                keyed.push(step);
                continue;
            };
            let Some(key) = self.0.get(&(name, arguments.len())) else {
                keyed.push(Step::Call(name, arguments));
                continue;
            };
            let term = arguments[key.argument];
            // An equation just before the call may have the key at hand.
            let at_hand = keyed.iter().rev().map_while(|step| match *step {
                Step::Unify(left, right) => {
                    Some((store.find(left) == store.find(term)).then_some(right))
                }
                _ => None,
            });
            let found = at_hand.flatten().chain([term]).find_map(|term| key.within(term, store));
            let is_small = |&value: &Node| !matches!(store.term(value), Term::Compound { .. });
            let value = found.filter(is_small).unwrap_or_else(|| {
                let value = store.variable();
                if *store.term(term) != Term::Variable {
                    arguments[key.argument] = store.variable();
                    keyed.push(Step::Unify(arguments[key.argument], term));
                }
                keyed.push(Step::Unify(arguments[key.argument], key.around(value, None, store)));
                value
            });
            arguments.insert(0, value);
            keyed.push(Step::Call(key.keyed_name, arguments));
        }
        keyed
    }
}
