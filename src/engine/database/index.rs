//! A predicate's clauses as a decision tree, grown where calls go: demand-driven indexing, after
//! Santos Costa, Sagonas and Lopes.
//!
//! ```text
//! 1  word(sign(noun, sg), dog).      The call word(sign(_, pl), W) grows a switch on
//! 2  word(sign(noun, pl), dogs).     argument 2 of the sign/2 in argument 1:
//! 3  word(sign(noun, _), sheep).         sg: 1 3    pl: 2 3    otherwise: 3    unbound: 1 2 3
//! ```
//!
//! Each switch looks at one place in the arguments, at any depth. Clauses that are added later
//! are passed down the tree, and it is grown anew when the predicate has doubled or half of it
//! is erased.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::probe::{Found, Probe};
use super::{Clause, ClauseList, End};
use crate::engine::term::{Cell, Heap};

const DEEPEST_TREE: usize = 16;
/// A switch finds this many keys without hashing.
const INLINE_KEYS: usize = 4;

type NodeId = u32;

#[derive(Debug)]
enum Node {
    Empty,
    One(Rc<Clause>),
    /// `settled` once no probe was found that separates these clauses.
    Many {
        list: Rc<ClauseList>,
        settled: bool,
    },
    Switch(Box<Switch>),
}

#[derive(Debug)]
struct Switch {
    probe: Probe,
    /// Holds all the clauses of the switch.
    unbound: NodeId,
    /// Holds the clauses without a key. The branches are made for the first call that has one.
    otherwise: Option<NodeId>,
    first_keys: [(Cell, NodeId); INLINE_KEYS],
    keys: FxHashMap<Cell, NodeId>,
}

impl Switch {
    #[inline(always)]
    fn branch(&self, found: Found) -> Option<NodeId> {
        match found {
            Found::Unbound => Some(self.unbound),
            Found::Elsewhere => self.otherwise,
            Found::Key(key) => match self.first_keys.iter().find(|(first, _)| *first == key) {
                Some(&(_, node)) => Some(node),
                None if self.keys.len() <= INLINE_KEYS => self.otherwise,
                None => self.keys.get(&key).copied().or(self.otherwise),
            },
        }
    }

    fn add_branch(&mut self, key: Cell, node: NodeId) {
        if let Some(free) = self.first_keys.get_mut(self.keys.len()) {
            *free = (key, node);
        }
        self.keys.insert(key, node);
    }
}

/// The clauses that may match a call. Some may have been erased.
pub enum Candidates<'a> {
    None,
    One(&'a Rc<Clause>),
    Many(&'a Rc<ClauseList>),
}

#[derive(Debug)]
pub struct Index {
    nodes: Vec<Node>,
    pub live: usize,
    erased: usize,
    regrow_at: usize,
}

impl Default for Index {
    fn default() -> Self {
        Self { nodes: vec![Node::Empty], live: 0, erased: 0, regrow_at: 4 }
    }
}

fn leaf(mut clauses: Vec<Rc<Clause>>) -> Node {
    match clauses.len() {
        0 | 1 => clauses.pop().map_or(Node::Empty, Node::One),
        _ => Node::Many { list: Rc::new(ClauseList::new(clauses)), settled: false },
    }
}

impl Index {
    /// `None` if the tree must grow first.
    #[inline(always)]
    pub fn select(&self, arguments: &[Cell], heap: &Heap) -> Option<Candidates<'_>> {
        let mut node = &self.nodes[0];
        loop {
            match node {
                Node::Switch(switch) => {
                    node =
                        &self.nodes[switch.branch(switch.probe.in_call(arguments, heap))? as usize];
                }
                Node::One(clause) => return Some(Candidates::One(clause)),
                Node::Many { list, settled } => return settled.then_some(Candidates::Many(list)),
                Node::Empty => return Some(Candidates::None),
            }
        }
    }

    /// Grows the tree along this call's way, and clears that way of erased clauses.
    pub fn prepare(&mut self, arguments: &[Cell], heap: &Heap) {
        // Each switch on the way, and whether it found no value.
        let (mut id, mut way) = (0, Vec::new());
        loop {
            match &mut self.nodes[id] {
                Node::Empty | Node::One(_) => return,
                Node::Many { list, settled } if *settled || way.len() == DEEPEST_TREE => {
                    *settled = true;
                    return Rc::get_mut(list).map_or((), ClauseList::drop_erased_front);
                }
                Node::Many { .. } => self.split(id, arguments, heap, &way),
                Node::Switch(switch) => {
                    match switch.branch(switch.probe.in_call(arguments, heap)) {
                        None => self.make_branches(id),
                        Some(next) => {
                            way.push((id, next == switch.unbound));
                            id = next as usize;
                        }
                    }
                }
            }
        }
    }

    pub fn has_erased(&self) -> bool {
        self.erased > 0
    }

    fn push(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        self.nodes.len() as NodeId - 1
    }

    fn split(&mut self, id: usize, arguments: &[Cell], heap: &Heap, way: &[(usize, bool)]) {
        let clauses = self.clauses_of(id);
        let earlier: Vec<(&Probe, bool)> = (way.iter())
            .filter_map(|&(id, missed)| match &self.nodes[id] {
                Node::Switch(switch) => Some((&switch.probe, missed)),
                _ => None,
            })
            .collect();
        let Some(probe) = Probe::best(&clauses, arguments, heap, &earlier) else {
            if let Node::Many { settled, .. } = &mut self.nodes[id] {
                *settled = true;
            }
            return;
        };
        self.nodes[id] = Node::Switch(Box::new(Switch {
            probe,
            unbound: self.push(leaf(clauses)),
            otherwise: None,
            // No key is a variable.
            first_keys: [(Cell::reference(0), 0); INLINE_KEYS],
            keys: FxHashMap::default(),
        }));
    }

    fn make_branches(&mut self, id: usize) {
        let clauses = self.clauses_of(id);
        let empty = self.push(Node::Empty);
        let Node::Switch(switch) = &mut self.nodes[id] else { return };
        // Each clause without a key joins every branch, which must not take quadratic space.
        let keys: Vec<Cell> = clauses.iter().filter_map(|c| switch.probe.in_clause(c)).collect();
        let distinct = keys.iter().collect::<rustc_hash::FxHashSet<_>>().len();
        if (clauses.len() - keys.len()) * distinct > 32 * clauses.len() {
            switch.otherwise = Some(switch.unbound);
            return;
        }
        switch.otherwise = Some(empty);
        for clause in &clauses {
            self.add_to_branches(id, clause, End::Back);
        }
    }

    fn clauses_of(&self, mut id: usize) -> Vec<Rc<Clause>> {
        loop {
            match &self.nodes[id] {
                Node::Switch(switch) => id = switch.unbound as usize,
                Node::Many { list, .. } => return list.live(),
                Node::One(clause) if !clause.is_erased() => return vec![Rc::clone(clause)],
                _ => return Vec::new(),
            }
        }
    }

    /// The clauses that are not erased, in order.
    pub fn all(&self) -> Vec<Rc<Clause>> {
        self.clauses_of(0)
    }

    fn regrow(&mut self) {
        let root = leaf(self.all());
        self.nodes.clear();
        self.nodes.push(root);
        (self.erased, self.regrow_at) = (0, 2 * self.live + 4);
    }

    pub(super) fn add(&mut self, clause: Rc<Clause>, end: End) {
        self.live += 1;
        if self.live > self.regrow_at {
            self.regrow();
        }
        self.add_below(0, &clause, end);
    }

    pub(super) fn note_erasure(&mut self) {
        self.live -= 1;
        self.erased += 1;
        if self.live == 0 || self.erased > self.live + 16 {
            self.regrow();
        }
    }

    fn add_below(&mut self, id: usize, clause: &Rc<Clause>, end: End) {
        match &mut self.nodes[id] {
            Node::Many { list, .. } => list.add(Rc::clone(clause), end),
            Node::Switch(switch) => {
                let unbound = switch.unbound as usize;
                self.add_below(unbound, clause, end);
                self.add_to_branches(id, clause, end);
            }
            Node::Empty | Node::One(_) => {
                let mut clauses = self.clauses_of(id);
                clauses
                    .insert(if end == End::Front { 0 } else { clauses.len() }, Rc::clone(clause));
                self.nodes[id] = leaf(clauses);
            }
        }
    }

    fn add_to_branches(&mut self, id: usize, clause: &Rc<Clause>, end: End) {
        let Node::Switch(switch) = &self.nodes[id] else { return };
        let Some(otherwise) = switch.otherwise.filter(|&node| node != switch.unbound) else {
            return;
        };
        let Some(key) = switch.probe.in_clause(clause) else {
            let branches: Vec<NodeId> = switch.keys.values().copied().chain([otherwise]).collect();
            return branches
                .into_iter()
                .for_each(|node| self.add_below(node as usize, clause, end));
        };
        let branch = switch.keys.get(&key).copied().unwrap_or_else(|| {
            let branch = self.push(leaf(self.clauses_of(otherwise as usize)));
            if let Node::Switch(switch) = &mut self.nodes[id] {
                switch.add_branch(key, branch);
            }
            branch
        });
        self.add_below(branch as usize, clause, end);
    }
}
