//! Reading a clause off the store.
//!
//! A subterm is written out wherever it occurs. One that lies on a cycle, or that is shared in a
//! clause which would otherwise be huge, becomes a variable and an equation at the body's start.
//!
//! So `q(X & f(X))`, whose argument is a rational tree, becomes `q(X) :- X = f(X)`.

use super::{Clause, Form};
use crate::compile::store::{Node, Store, Term};
use crate::diagnostics::Diagnostic;
use crate::syntax::{Atom, Atoms, Kind, NodeId, Span, Tree};

/// Written out, a clause may have this many nodes, or this many times as many as are distinct.
const FREE_SIZE: usize = 10_000;
const MOST_REPETITION: usize = 8;

/// A subterm of fewer nodes than this is not worth an equation.
const SMALLEST_SHARED: usize = 6;

/// What becomes of a subterm that occurs more than once.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sharing {
    /// It is written out each time, and a cycle is an error.
    NoCycles,
    /// It is written out each time.
    IfNeeded,
    /// It is written once, and so is built and copied once.
    Always,
}

/// Why a term is no clause.
pub enum Fault {
    Cyclic,
    Head,
    Goal,
}

impl Fault {
    pub fn at(self, span: Span) -> Diagnostic {
        match self {
            Self::Cyclic => Diagnostic::error(
                span,
                "this clause has a cyclic term, and cycles are switched off",
            )
            .hint("do without `--no-cycle-check` and `:- cycles(off).`"),
            Self::Head => {
                Diagnostic::error(span, "the head of a clause must be an atom or a compound term")
            }
            Self::Goal => Diagnostic::error(span, "a number cannot be a goal"),
        }
    }
}

#[derive(Clone, Copy, Default)]
struct Visit {
    is_open: bool,
    is_on_cycle: bool,
    references: u32,
    size: usize,
    /// The variable of the clause that the node has become.
    variable: Option<u32>,
}

/// What a depth-first walk finds at each node, and the number of nodes that it reaches.
fn survey(store: &Store, root: Node) -> (Vec<Visit>, usize) {
    let (mut visits, mut reached) = (vec![Visit::default(); store.node_count()], 0);
    let mut pending = Vec::with_capacity(64);
    pending.push((root, false));
    while let Some((node, is_leaving)) = pending.pop() {
        let node = store.find(node);
        let (first, arity) =
            store.callable(node).map_or((node, 0), |(_, first, arity)| (first, arity));
        if is_leaving {
            let sizes =
                (0..arity).map(|index| visits[store.find(first.plus(index)).0 as usize].size);
            let size = sizes.fold(1, usize::saturating_add);
            visits[node.0 as usize] = Visit { is_open: false, size, ..visits[node.0 as usize] };
            continue;
        }
        let visit = &mut visits[node.0 as usize];
        (visit.references, reached) = (visit.references + 1, reached + 1);
        visit.is_on_cycle |= visit.is_open;
        if visit.references == 1 {
            visit.is_open = true;
            pending.push((node, true));
            pending.extend((0..arity).rev().map(|index| (first.plus(index), false)));
        }
    }
    (visits, reached)
}

struct Extractor<'a> {
    store: &'a Store,
    visits: Vec<Visit>,
    /// The least size of a subterm that is written once.
    shared_size: usize,
    tree: Tree,
    /// The stacks of `term`, kept for their room.
    scratch: (Vec<(Node, bool)>, Vec<NodeId>),
    /// The nodes that have become variables, in order.
    replaced: Vec<Node>,
}

impl Extractor<'_> {
    fn variable(&mut self, node: Node) -> NodeId {
        let index = *self.visits[node.0 as usize].variable.get_or_insert_with(|| {
            self.tree.variables.push(None);
            self.replaced.extend((*self.store.term(node) != Term::Variable).then_some(node));
            self.tree.variables.len() as u32 - 1
        });
        self.tree.add(Kind::Variable(index), Span::default())
    }

    /// The top of `root` is written out even if it has become a variable elsewhere.
    fn term(&mut self, root: Node) -> NodeId {
        let (mut pending, mut done) = std::mem::take(&mut self.scratch);
        pending.push((root, false));
        while let Some((node, is_leaving)) = pending.pop() {
            let node = self.store.find(node);
            let kind = match *self.store.term(node) {
                Term::Compound { name, arity, .. } if is_leaving => {
                    let start = done.len() - arity as usize;
                    let compound = self.tree.build(name, &done[start..]);
                    done.truncate(start);
                    done.push(compound);
                    continue;
                }
                Term::Compound { first, arity, .. }
                    if pending.is_empty() || !self.is_replaced(node) =>
                {
                    pending.push((node, true));
                    pending
                        .extend((0..arity as usize).rev().map(|index| (first.plus(index), false)));
                    continue;
                }
                Term::Atom(atom) => Kind::Atom(atom),
                Term::Number(ref number) => Kind::Number(number.clone()),
                Term::Text(text) => Kind::Text(text),
                _ => {
                    done.push(self.variable(node));
                    continue;
                }
            };
            done.push(self.tree.add(kind, Span::default()));
        }
        let whole = done.swap_remove(0);
        self.scratch = (pending, done);
        whole
    }

    fn is_replaced(&self, node: Node) -> bool {
        let visit = self.visits[node.0 as usize];
        visit.is_on_cycle || (visit.references > 1 && visit.size >= self.shared_size)
    }

    /// `body` after the equations for the replaced nodes.
    fn with_equations(&mut self, body: Option<NodeId>, in_grammar: bool) -> Option<NodeId> {
        let mut goals = Vec::new();
        while let Some(&node) = self.replaced.get(goals.len()) {
            let sides = [self.variable(node), self.term(node)];
            let equation = self.tree.build(Atom::EQUALS, &sides);
            goals.push(if in_grammar {
                self.tree.build(Atom::CURLY, &[equation])
            } else {
                equation
            });
        }
        let last_first = body.into_iter().chain(goals.into_iter().rev());
        last_first.reduce(|rest, goal| self.tree.build(Atom::COMMA, &[goal, rest]))
    }

    /// The equations of `Module:(Head :- Body)` go inside the qualifier.
    fn clause(&mut self, root: Node) -> (NodeId, Form) {
        let (mut modules, mut inner) = (Vec::new(), root);
        while let Some((Atom::COLON, module, 2)) = self.store.callable(inner)
            && !self.is_replaced(self.store.find(inner))
        {
            modules.push(module);
            inner = module.plus(1);
        }
        let is_rule = matches!(
            self.store.callable(inner),
            Some((Atom::NECK | Atom::DCG_ARROW | Atom::SSU_ARROW, _, 2))
        );
        if modules.is_empty() || !is_rule {
            return self.unqualified_clause(root);
        }
        let modules: Vec<NodeId> = modules.into_iter().map(|module| self.term(module)).collect();
        let rule = self.unqualified_clause(inner).0;
        (
            modules
                .into_iter()
                .rfold(rule, |inner, module| self.tree.build(Atom::COLON, &[module, inner])),
            Form::Fact,
        )
    }

    fn unqualified_clause(&mut self, root: Node) -> (NodeId, Form) {
        let (neck, head, body) = match self.store.callable(root) {
            Some((Atom::NECK | Atom::QUERY, goal, 1)) => return self.directive(goal),
            Some((neck @ (Atom::NECK | Atom::DCG_ARROW | Atom::SSU_ARROW), first, 2)) => {
                (neck, self.term(first), Some(self.term(first.plus(1))))
            }
            _ => (Atom::NECK, self.term(root), None),
        };
        match self.with_equations(body, neck == Atom::DCG_ARROW) {
            Some(body) => (self.tree.build(neck, &[head, body]), Form::Rule { neck, head, body }),
            None => (head, Form::Fact),
        }
    }

    fn directive(&mut self, goal: Node) -> (NodeId, Form) {
        // The equations of a goal that runs later must run with it.
        let deferred = self
            .store
            .callable(goal)
            .filter(|found| (found.0, found.2) == (Atom::INITIALIZATION, 1));
        let inner = self.term(deferred.map_or(goal, |(_, inner, _)| inner));
        let inner = self.with_equations(Some(inner), false).unwrap_or(inner);
        let goal = if deferred.is_some() {
            self.tree.build(Atom::INITIALIZATION, &[inner])
        } else {
            inner
        };
        (self.tree.build(Atom::NECK, &[goal]), Form::Directive(goal))
    }
}

impl Clause {
    /// `names` are the source's names for nodes, the preferred ones first.
    pub fn extract(
        store: &Store,
        root: Node,
        names: &[(Node, Atom)],
        sharing: Sharing,
        atoms: &mut Atoms,
    ) -> Result<Self, Fault> {
        let (visits, reached) = survey(store, root);
        if sharing == Sharing::NoCycles && visits.iter().any(|visit| visit.is_on_cycle) {
            return Err(Fault::Cyclic);
        }
        let is_huge =
            visits[store.find(root).0 as usize].size > FREE_SIZE.max(MOST_REPETITION * reached);
        let shared_size = match sharing {
            Sharing::Always => SMALLEST_SHARED,
            _ if is_huge => 0,
            _ => usize::MAX,
        };
        let (tree, replaced) = (Tree::with_capacity(reached), Vec::new());
        let scratch = (Vec::with_capacity(64), Vec::with_capacity(64));
        let mut extractor = Extractor { store, visits, shared_size, tree, scratch, replaced };
        let (whole, form) = extractor.clause(root);
        let mut clause = Self { tree: extractor.tree, whole, form };
        if clause.head().is_some() && clause.predicate().is_none() {
            return Err(Fault::Head);
        }
        let index_of = |node: Node| extractor.visits[store.find(node).0 as usize].variable;
        let names: Vec<(u32, Atom)> =
            names.iter().filter_map(|&(node, name)| Some((index_of(node)?, name))).collect();
        let survey = clause.survey_occurrences().ok_or(Fault::Goal)?;
        clause.hide_foregone_tests(&survey);
        clause.name_variables(&names, &survey, atoms);
        Ok(clause)
    }
}
