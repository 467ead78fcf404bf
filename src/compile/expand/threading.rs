//! Threading and daughter lists: what the compiler fills in between a rule's head and daughters.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::{Copies, arguments, chain, is_variable, reachable};
use super::{Expansion, Stop};
use crate::compile::store::{Node, Store};
use crate::diagnostics::Diagnostic;
use crate::syntax::{Atom, Span};

/// The last arguments of the symbol for a repetition are these, in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    In,
    Out,
    Daughters,
    SecondDaughters,
}

pub const SLOTS: [Slot; 4] = [Slot::In, Slot::Out, Slot::Daughters, Slot::SecondDaughters];

impl Slot {
    /// The slot that a category must have too, for this one to be filled in.
    pub fn partner(self) -> Self {
        match self {
            Self::In => Self::Out,
            Self::Out => Self::In,
            Self::Daughters | Self::SecondDaughters => Self::Daughters,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct ThreadingFact {
    pub slot: Slot,
    pub span: Span,
}

/// Where the categories of one shape keep a slot.
struct Accessor {
    fact: ThreadingFact,
    category: Node,
    value: Node,
    /// The arguments that lead from the category to the value.
    path: Vec<usize>,
}

#[derive(Default)]
pub struct Threading {
    store: Store,
    accessors: Vec<Accessor>,
    /// The symbols for repetitions that carry the slots.
    pub repetitions: FxHashSet<Atom>,
}

fn path_between(store: &Store, from: Node, to: Node) -> Option<Vec<usize>> {
    let mut pending = VecDeque::from([(store.find(from), Vec::new())]);
    let mut seen = FxHashSet::default();
    while let Some((node, path)) = pending.pop_front() {
        if node == store.find(to) {
            return Some(path);
        }
        let below = arguments(store, node).into_iter().enumerate();
        let new = below.filter(|&(_, argument)| seen.insert(argument));
        pending.extend(new.map(|(index, argument)| (argument, [&path[..], &[index]].concat())));
    }
    None
}

impl Threading {
    pub fn is_empty(&self) -> bool {
        self.accessors.is_empty()
    }

    /// `term` is `name(Category, Value)`. False if the value is no part of the category.
    pub fn declare(&mut self, fact: ThreadingFact, store: &Store, term: Node) -> bool {
        let term = Copies::default().copy(store, term, &mut self.store);
        let [category, value] = arguments(&self.store, term)[..] else { return false };
        let path = path_between(&self.store, category, value).filter(|path| !path.is_empty());
        path.map(|path| self.accessors.push(Accessor { fact, category, value, path })).is_some()
    }

    pub fn facts(&self) -> Vec<ThreadingFact> {
        let mut facts: Vec<_> = self.accessors.iter().map(|accessor| accessor.fact).collect();
        facts.dedup();
        facts
    }

    /// Whether there are facts for the partner's slot, and none fits a category of this fact.
    pub fn lacks_partner(&self, fact: ThreadingFact) -> bool {
        let (partner, mut store) = (fact.slot.partner(), Store::default());
        let mut own = self.accessors.iter().filter(|accessor| accessor.fact == fact);
        self.accessors.iter().any(|accessor| accessor.fact.slot == partner)
            && own.all(|accessor| {
                let category = Copies::default().copy(&self.store, accessor.category, &mut store);
                self.accessor(partner, &mut store, category).is_none()
            })
    }

    /// The facts that say where this category keeps its slots.
    pub fn fitting(&self, store: &mut Store, category: Node) -> Vec<ThreadingFact> {
        SLOTS.iter().filter_map(|&slot| Some(self.accessor(slot, store, category)?.fact)).collect()
    }

    /// Whether a node is the value of one of the category's slots, or a part of it.
    pub fn fills_in(&self, store: &mut Store, category: Node, node: Node) -> bool {
        SLOTS.iter().any(|&slot| {
            let start = store.checkpoint();
            let accessor = self.accessor(slot, store, category);
            let value = accessor.and_then(|accessor| self.value(accessor, store, category));
            let is_inside = reachable(store, value.as_slice()).contains(&store.find(node));
            store.roll_back(start);
            is_inside
        })
    }

    /// Whether a declaration's category unifies with this one.
    pub fn covers(&self, store: &mut Store, category: Node) -> bool {
        SLOTS.iter().any(|&slot| self.accessor(slot, store, category).is_some())
    }

    fn accessor(&self, slot: Slot, store: &mut Store, category: Node) -> Option<&Accessor> {
        self.accessors.iter().filter(|accessor| accessor.fact.slot == slot).find(|accessor| {
            let start = store.checkpoint();
            let fits = self.value(accessor, store, category).is_some();
            store.roll_back(start);
            fits
        })
    }

    fn value(&self, accessor: &Accessor, store: &mut Store, category: Node) -> Option<Node> {
        let mut copies = Copies::default();
        let pattern = copies.copy(&self.store, accessor.category, store);
        let value = copies.copy(&self.store, accessor.value, store);
        store.unify(category, pattern).ok().map(|()| value)
    }

    fn is_repetition(&self, store: &Store, category: Node) -> bool {
        store.callable(category).is_some_and(|(name, ..)| self.repetitions.contains(&name))
    }
}

/// The value of a slot, and whether the rule's author specified it.
type Value = (Node, bool);

/// The head or a daughter.
struct Category {
    node: Node,
    is_repetition: bool,
    slots: [Option<Value>; SLOTS.len()],
}

impl Category {
    fn get(&self, slot: Slot) -> Option<Value> {
        self.slots[slot as usize]
    }
}

/// The rule without its connectives: terminals and goals are left out.
fn daughters(store: &Store, body: Node) -> Vec<Node> {
    let (mut found, mut pending, mut seen) = (Vec::new(), vec![body], FxHashSet::default());
    while let Some(item) = pending.pop() {
        match store.callable(item) {
            Some((Atom::COMMA, first, 2)) if seen.insert(store.find(item)) => {
                pending.extend([first.plus(1), first])
            }
            Some((Atom::NIL | Atom::DOT | Atom::CURLY | Atom::CUT | Atom::NOT, ..)) => {}
            _ => found.push(item),
        }
    }
    found
}

fn is_specified(
    store: &Store,
    category: Node,
    path: &[usize],
    uses: &FxHashMap<Node, usize>,
) -> bool {
    let mut node = store.find(category);
    for &index in path {
        let Some(&argument) = arguments(store, node).get(index) else { break };
        node = argument;
    }
    // To name a daughter says nothing about its values.
    !is_variable(store, node) || (node != store.find(category) && uses[&node] > 1)
}

fn categories(
    threading: &Threading,
    store: &mut Store,
    rule: Node,
    nodes: &[Node],
) -> Vec<Category> {
    let mut uses = FxHashMap::default();
    for argument in reachable(store, &[rule]).into_iter().flat_map(|node| arguments(store, node)) {
        *uses.entry(argument).or_insert(0) += 1;
    }
    // What is specified is settled before anything is filled in.
    let mut plan = |node: Node| {
        SLOTS.map(|slot| {
            let accessor = threading.accessor(slot, store, node)?;
            Some((accessor, is_specified(store, node, &accessor.path, &uses)))
        })
    };
    let plans: Vec<_> = nodes.iter().map(|&node| plan(node)).collect();
    let category = |(&node, plan): (&Node, [Option<(&Accessor, bool)>; SLOTS.len()])| {
        let is_repetition = threading.is_repetition(store, node);
        let own = arguments(store, node);
        let slots = SLOTS.map(|slot| match is_repetition {
            true => Some((own[own.len() - SLOTS.len() + slot as usize], false)),
            false => {
                let (accessor, is_specified) = plan[slot as usize]?;
                Some((threading.value(accessor, store, node)?, is_specified))
            }
        });
        Category { node, is_repetition, slots }
    };
    nodes.iter().zip(plans).map(category).collect()
}

impl Expansion<'_, '_> {
    pub(super) fn thread(
        &mut self,
        threading: &Threading,
        rule: Node,
        span: Span,
    ) -> Result<(), Stop> {
        let Some((Atom::DCG_ARROW, left, 2)) = self.store.callable(rule) else { return Ok(()) };
        let (before_pushback, whole) = chain(&self.store, left, Atom::COMMA);
        let head = before_pushback.first().copied().unwrap_or(whole);
        if !threading.is_repetition(&self.store, head) && !threading.covers(&mut self.store, head) {
            return Ok(());
        }
        let nodes = [vec![head], daughters(&self.store, left.plus(1))].concat();
        let all = categories(threading, &mut self.store, rule, &nodes);
        let (head, daughters) = (&all[0], &all[1..]);
        if let (Some(mut from), Some(end)) = (head.get(Slot::In), head.get(Slot::Out)) {
            let threaded =
                daughters.iter().filter_map(|it| it.get(Slot::In).zip(it.get(Slot::Out)));
            for (to, next) in threaded.chain([(end, end)]) {
                if !(from.1 && to.1) {
                    self.fill_in(from.0, to.0, "threading", span)?;
                }
                from = next;
            }
        }
        let Some((list, _)) = head.get(Slot::Daughters) else { return Ok(()) };
        let mut rest = self.store.list(&[]);
        match head.get(Slot::SecondDaughters) {
            Some((second, _)) if head.is_repetition => rest = second,
            Some((second, _)) => {
                self.fill_in(second, rest, "the second list of daughters", span)?
            }
            None => {}
        }
        for daughter in daughters.iter().rev() {
            match (daughter.get(Slot::Daughters), daughter.get(Slot::SecondDaughters)) {
                (Some((first, _)), Some((second, _))) if daughter.is_repetition => {
                    self.store.equate(second, rest);
                    rest = first;
                }
                (Some(_), _) => rest = self.store.list_with_tail(&[daughter.node], rest),
                (None, _) => {}
            }
        }
        self.fill_in(list, rest, "the list of daughters", span)
    }

    fn fill_in(&mut self, left: Node, right: Node, what: &str, span: Span) -> Result<(), Stop> {
        let Err(pairs) = self.store.unify(left, right) else { return Ok(()) };
        let last = pairs[pairs.len() - 1];
        let (left, right) = (self.describe_node(last.left), self.describe_node(last.right));
        let clash = Diagnostic::error(span, format!("{left} clashes with {right} in {what}"));
        self.best_clash = Some((usize::MAX, clash));
        Err(Stop::Clash)
    }
}
