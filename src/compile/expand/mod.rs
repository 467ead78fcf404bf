//! Expanding one described clause into the plain clauses that it stands for.
//!
//! This is a small backtracking interpreter. Its agenda says which description holds of which
//! node. Disjuncts, template definitions and the sorts that share a feature are its choices, and
//! each way through the agenda without a clash gives one clause.
//!
//! With `third := per!3`, the fact `p(@third & (num!sg or num!pl or per!1))` gives `p('$s'(_, sg, 3))`
//! and `p('$s'(_, pl, 3))`. That is expansion to disjunctive normal form, pruned by unification.

mod argument_constraints;
mod clashes;
mod constraints;
mod deferred;
mod features;
mod government;
mod graph;
mod lfg;
mod sites;
mod steps;
mod threading;

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

pub use threading::{SLOTS, Slot, Threading, ThreadingFact};

use super::Sharing;
use super::store::{Checkpoint, Node, Store};
use super::{Clause, DescriptionId, Descriptions, Templates};
use crate::diagnostics::Diagnostic;
use crate::limits::{Limit, Limits};
use crate::signature::{FeatureId, Paths, Signature, SortId};
use crate::syntax::{Atom, Atoms, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Switches {
    /// Features give their values their restrictions.
    pub sort_check: bool,
    pub feature_search: bool,
    /// Cyclic terms are allowed.
    pub cycles: bool,
}

impl Default for Switches {
    fn default() -> Self {
        Self { sort_check: true, feature_search: true, cycles: true }
    }
}

pub struct Expander<'a> {
    signature: &'a Signature,
    templates: &'a Templates,
    /// The features that are grammatical functions.
    functions: &'a [Atom],
    limits: Limits,
    paths: FxHashMap<(Vec<SortId>, Atom), Paths>,
    pub warnings: BTreeSet<Diagnostic>,
}

/// Why a description gives no clause.
pub enum Refusal {
    /// Every combination has a clash.
    Inconsistent(Box<Diagnostic>),
    Error(Box<Diagnostic>),
    /// An error has been reported before.
    Reported,
}

/// A clause, or one use of a template definition, with its own variables.
#[derive(Clone, Copy)]
struct Frame<'a> {
    descriptions: &'a Descriptions,
    variables: Node,
    /// The frame and the place of the call.
    caller: Option<(usize, Span)>,
    /// The definition's left-hand side.
    name: Span,
    depth: usize,
}

/// What a feature's value is: yet to be described, or a node that has been.
#[derive(Clone, Copy)]
enum Value {
    Described(DescriptionId),
    Node(Node),
}

#[derive(Clone, Copy)]
enum Task {
    Describe(DescriptionId),
    /// Choose a definition for the call in this node.
    Apply(Node),
    /// Choose among the sorts that introduce a feature.
    Feature(Atom, Value),
    /// Choose the sorts whose functions a `governs` with this list is about.
    Govern(Node),
}

/// What `<nil` and `<any` mean at a node.
#[derive(Clone, Copy)]
enum NodeRole {
    Plain,
    /// The node is the argument for a grammatical function, which holds the value.
    Function(FeatureId),
    /// The node is on its way to its place, as a template's argument is.
    InTransit,
}

#[derive(Clone, Copy)]
struct Goal {
    task: Task,
    node: Node,
    frame: usize,
    span: Span,
    /// An index into [`Expansion::paths`]: the features that led to the node.
    path: Option<usize>,
    role: NodeRole,
    /// An index into [`Expansion::noted`]: the goal of the body that the node is in.
    site: Option<u32>,
    /// Which of the task's alternatives to take.
    alternative: usize,
    next: Option<usize>,
}

/// A feature that cannot be placed until everything else is known of its node.
#[derive(Clone, Copy)]
struct Postponed {
    goal: Goal,
    name: Atom,
    value: Node,
    is_search: bool,
}

struct ChoicePoint {
    retry: Goal,
    store: Checkpoint,
    /// Of the lists that only grow along one way.
    lengths: [usize; 10],
}

enum Stop {
    /// This combination is inconsistent.
    Clash,
    Error(Box<Diagnostic>),
    /// An error has been reported elsewhere.
    Faulty,
}

impl From<Diagnostic> for Stop {
    fn from(error: Diagnostic) -> Self {
        Self::Error(Box::new(error))
    }
}

struct Expansion<'a, 'e> {
    expander: &'e mut Expander<'a>,
    signature: &'a Signature,
    atoms: &'e mut Atoms,
    switches: Switches,
    store: Store,
    goals: Vec<Goal>,
    agenda: Option<usize>,
    frames: Vec<Frame<'a>>,
    paths: Vec<(Option<usize>, Atom)>,
    postponed: Vec<Postponed>,
    resumed: Vec<usize>,
    /// With sort checking off: the restrictions that were not applied, which still give context.
    unchecked: Vec<(Node, SortId)>,
    noted: Vec<constraints::Noted<'a>>,
    /// The grammatical functions whose values were given by variables.
    shared_functions: Vec<(FeatureId, Goal)>,
    /// Indices into `noted`: the `governs` that are done.
    governments: Vec<usize>,
    /// In a condition: the features whose restrictions it did not ask to see, and their values.
    waived: Vec<(FeatureId, Goal)>,
    scope: deferred::Scope,
    choices: Vec<ChoicePoint>,
    has_choices: bool,
    /// The clash of the combination that got furthest, and how far that was.
    best_clash: Option<(usize, Diagnostic)>,
}

impl<'a> Expander<'a> {
    pub fn new(
        signature: &'a Signature,
        templates: &'a Templates,
        functions: &'a [Atom],
        limits: Limits,
    ) -> Self {
        let (paths, warnings) = Default::default();
        Self { signature, templates, functions, limits, paths, warnings }
    }

    /// Hands `emit` each clause, left to right and depth first.
    pub fn expand(
        &mut self,
        (descriptions, root): (&Descriptions, DescriptionId),
        switches: Switches,
        threading: Option<&Threading>,
        atoms: &mut Atoms,
        mut emit: impl FnMut(Clause, &Atoms),
    ) -> Result<(), Refusal> {
        let span = descriptions.span(root);
        let sharing = if switches.cycles { Sharing::IfNeeded } else { Sharing::NoCycles };
        self.combinations((descriptions, root), switches, atoms, &mut |this, node| {
            let clause = this.with_constraints(node)?;
            threading.map_or(Ok(()), |threading| this.thread(threading, clause, span))?;
            let names = this.variable_names();
            let clause = Clause::extract(&this.store, clause, &names, sharing, this.atoms);
            emit(clause.map_err(|fault| fault.at(span))?, this.atoms);
            Ok(())
        })
    }

    /// Shows `inspect` each term that a description stands for, without its constraints.
    pub fn terms(
        &mut self,
        description: (&Descriptions, DescriptionId),
        switches: Switches,
        atoms: &mut Atoms,
        mut inspect: impl FnMut(&mut Store, Node),
    ) -> Result<(), Refusal> {
        self.combinations(description, switches, atoms, &mut |this, node| {
            inspect(&mut this.store, node);
            Ok(())
        })
    }

    fn combinations(
        &mut self,
        (descriptions, root): (&Descriptions, DescriptionId),
        switches: Switches,
        atoms: &mut Atoms,
        finish: &mut dyn FnMut(&mut Expansion<'_, '_>, Node) -> Result<(), Stop>,
    ) -> Result<(), Refusal> {
        if descriptions.is_faulty {
            return Err(Refusal::Reported);
        }
        let paths = std::mem::take(&mut self.paths);
        let mut shorter_lived = Expander { paths, warnings: BTreeSet::new(), ..*self };
        let mut expansion = Expansion::new(&mut shorter_lived, switches, atoms);
        let goal = expansion.start(descriptions, root);
        let result = match expansion.solve(goal.span, &mut |this| finish(this, goal.node)) {
            Ok(0) => Err(expansion.inconsistency()),
            Ok(_) => Ok(()),
            Err(Stop::Error(error)) => Err(Refusal::Error(error)),
            Err(_) => Err(Refusal::Reported),
        };
        self.paths = shorter_lived.paths;
        self.warnings.extend(shorter_lived.warnings);
        result
    }
}

impl<'a, 'e> Expansion<'a, 'e> {
    fn new(expander: &'e mut Expander<'a>, switches: Switches, atoms: &'e mut Atoms) -> Self {
        Self {
            signature: expander.signature,
            expander,
            atoms,
            switches,
            store: Store::default(),
            goals: Vec::new(),
            agenda: None,
            frames: Vec::new(),
            paths: Vec::new(),
            postponed: Vec::new(),
            resumed: Vec::new(),
            unchecked: Vec::new(),
            noted: Vec::new(),
            shared_functions: Vec::new(),
            governments: Vec::new(),
            waived: Vec::new(),
            scope: deferred::Scope::default(),
            choices: Vec::new(),
            has_choices: false,
            best_clash: None,
        }
    }

    fn start(&mut self, descriptions: &'a Descriptions, root: DescriptionId) -> Goal {
        let goal = Goal {
            task: Task::Describe(root),
            node: self.store.variables(1),
            frame: self.new_frame(descriptions, None),
            span: descriptions.span(root),
            path: None,
            role: NodeRole::Plain,
            site: None,
            alternative: 0,
            next: None,
        };
        self.scope.exposed.push(goal.node);
        self.push(goal);
        goal
    }

    /// Calls `finish` on each way through the agenda, and counts those that it finds no clash in.
    fn solve(
        &mut self,
        span: Span,
        finish: &mut dyn FnMut(&mut Self) -> Result<(), Stop>,
    ) -> Result<usize, Stop> {
        let limits = self.expander.limits;
        let (mut clauses, mut steps, step_limit) =
            (0, 0, limits.expansion + 8 * self.frames[0].descriptions.all().len());
        loop {
            steps += 1;
            if steps + self.store.node_count() > step_limit {
                return Err(too_large(span, Limit::Expansion, limits).into());
            }
            let agenda = self.agenda;
            let outcome = match agenda {
                Some(index) => self.take(self.goals[index]),
                None if self.resumed.len() < self.postponed.len() => self.resume_one(),
                None if self.has_taken_up_government() => Ok(()),
                None => finish(self).and_then(|()| {
                    if clauses == limits.disjunction {
                        return Err(too_large(span, Limit::Disjunction, limits).into());
                    }
                    (clauses, steps) = (clauses + 1, steps + self.store.node_count());
                    // No clash needs explaining any more.
                    self.best_clash = Some((usize::MAX, Diagnostic::error(span, "")));
                    Err(Stop::Clash)
                }),
            };
            match outcome {
                Ok(()) => {}
                Err(Stop::Clash) if self.backtrack() => {}
                Err(Stop::Clash) => return Ok(clauses),
                Err(other) => return Err(other),
            }
        }
    }

    fn new_frame(
        &mut self,
        descriptions: &'a Descriptions,
        caller: Option<(usize, Span)>,
    ) -> usize {
        let variables = self.store.variables(descriptions.variables.len());
        let depth = caller.map_or(0, |(frame, _)| self.frames[frame].depth + 1);
        self.frames.push(Frame { descriptions, variables, caller, name: Span::default(), depth });
        self.frames.len() - 1
    }

    /// The clause's own names come first.
    fn variable_names(&self) -> Vec<(Node, Atom)> {
        let named = |frame: &Frame<'a>| {
            let (names, first) = (frame.descriptions.variables.iter().enumerate(), frame.variables);
            names.filter_map(move |(index, name)| Some((first.plus(index), (*name)?)))
        };
        self.frames.iter().flat_map(named).collect()
    }

    /// Puts a goal at the front of the agenda.
    fn push(&mut self, goal: Goal) {
        self.goals.push(Goal { next: self.agenda, ..goal });
        self.agenda = Some(self.goals.len() - 1);
    }

    fn push_description(&mut self, description: DescriptionId, node: Node, like: Goal) {
        let span = self.frames[like.frame].descriptions.span(description);
        self.push(Goal { task: Task::Describe(description), node, span, alternative: 0, ..like });
    }

    /// Picks the goal's alternative, and remembers to come back for the next.
    fn choose<T: Copy>(&mut self, goal: Goal, alternatives: &[T]) -> Result<T, Stop> {
        if goal.alternative + 1 < alternatives.len() {
            let lengths = [
                self.goals.len(),
                self.frames.len(),
                self.paths.len(),
                self.postponed.len(),
                self.resumed.len(),
                self.unchecked.len(),
                self.noted.len(),
                self.shared_functions.len(),
                self.governments.len(),
                self.waived.len(),
            ];
            let retry = Goal { alternative: goal.alternative + 1, ..goal };
            self.choices.push(ChoicePoint { retry, store: self.store.checkpoint(), lengths });
            self.has_choices = true;
        }
        alternatives.get(goal.alternative).copied().ok_or(Stop::Clash)
    }

    fn backtrack(&mut self) -> bool {
        let Some(ChoicePoint { retry, store, lengths }) = self.choices.pop() else { return false };
        self.store.roll_back(store);
        self.goals.truncate(lengths[0]);
        self.frames.truncate(lengths[1]);
        self.paths.truncate(lengths[2]);
        self.postponed.truncate(lengths[3]);
        self.resumed.truncate(lengths[4]);
        self.unchecked.truncate(lengths[5]);
        self.noted.truncate(lengths[6]);
        self.shared_functions.truncate(lengths[7]);
        self.governments.truncate(lengths[8]);
        self.waived.truncate(lengths[9]);
        self.agenda = retry.next;
        self.push(retry);
        true
    }
}

fn too_large(span: Span, limit: Limit, limits: Limits) -> Diagnostic {
    let message = match limit {
        Limit::Disjunction => {
            format!("this clause stands for more than {} clauses", limits.disjunction)
        }
        _ => format!("expanding this clause takes more than {} steps", limits.expansion),
    };
    let hint =
        "disjunctions and templates multiply; move some into predicates, or use a finite domain";
    Diagnostic::error(span, message).hint(hint).past(limit)
}
