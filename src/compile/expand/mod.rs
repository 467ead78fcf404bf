//! Expanding one described clause into the plain clauses that it stands for.
//!
//! This is a small backtracking interpreter. Its agenda says which description holds of which
//! node. Disjuncts, template definitions and the sorts that share a feature are its choices, and
//! each way through the agenda without a clash gives one clause.

mod clashes;
mod features;
mod steps;

use rustc_hash::FxHashMap;

use super::Sharing;
use super::store::{Checkpoint, Node, Store};
use super::{Clause, DescriptionId, Descriptions, Templates};
use crate::diagnostics::Diagnostic;
use crate::signature::{Paths, Signature, SortId};
use crate::syntax::{Atom, Atoms, Span};

/// The bounds on what one source clause may stand for.
const MOST_CLAUSES: usize = 100_000;
const MOST_STEPS: usize = 10_000_000;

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
    paths: FxHashMap<(Vec<SortId>, Atom), Paths>,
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
}

#[derive(Clone, Copy)]
struct Goal {
    task: Task,
    node: Node,
    frame: usize,
    span: Span,
    /// An index into [`Expansion::paths`]: the features that led to the node.
    path: Option<usize>,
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
    lengths: [usize; 6],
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
    choices: Vec<ChoicePoint>,
    has_choices: bool,
    /// The clash of the combination that got furthest, and how far that was.
    best_clash: Option<(usize, Diagnostic)>,
}

impl<'a> Expander<'a> {
    pub fn new(signature: &'a Signature, templates: &'a Templates) -> Self {
        Self { signature, templates, paths: FxHashMap::default() }
    }

    /// Hands `emit` each clause, left to right and depth first. The error is `None` if it has been
    /// reported before.
    pub fn expand(
        &mut self,
        (descriptions, root): (&Descriptions, DescriptionId),
        switches: Switches,
        atoms: &mut Atoms,
        mut emit: impl FnMut(Clause, &Atoms),
    ) -> Result<(), Option<Box<Diagnostic>>> {
        if descriptions.is_faulty {
            return Err(None);
        }
        let mut shorter_lived = Expander { paths: std::mem::take(&mut self.paths), ..*self };
        let result =
            Expansion::new(&mut shorter_lived, switches, atoms).run(descriptions, root, &mut emit);
        self.paths = shorter_lived.paths;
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
            choices: Vec::new(),
            has_choices: false,
            best_clash: None,
        }
    }

    fn run(
        mut self,
        descriptions: &'a Descriptions,
        root: DescriptionId,
        emit: &mut impl FnMut(Clause, &Atoms),
    ) -> Result<(), Option<Box<Diagnostic>>> {
        let (node, span) = (self.store.variables(1), descriptions.span(root));
        let frame = self.new_frame(descriptions, None);
        self.push(Goal {
            task: Task::Describe(root),
            node,
            frame,
            span,
            path: None,
            alternative: 0,
            next: None,
        });
        let (mut clauses, mut steps, step_limit) =
            (0, 0, MOST_STEPS + 8 * descriptions.all().len());
        loop {
            steps += 1;
            if clauses > MOST_CLAUSES || steps + self.store.node_count() > step_limit {
                return Err(Some(Box::new(too_large(span, clauses > MOST_CLAUSES))));
            }
            let outcome = match self.agenda {
                Some(index) => self.take(self.goals[index]),
                None if self.resumed.len() < self.postponed.len() => self.resume_one(),
                None => {
                    let clause = Clause::extract(
                        &self.store,
                        node,
                        &self.variable_names(),
                        if self.switches.cycles { Sharing::IfNeeded } else { Sharing::NoCycles },
                        self.atoms,
                    );
                    emit(clause.map_err(|fault| Box::new(fault.at(span)))?, self.atoms);
                    (clauses, steps) = (clauses + 1, steps + self.store.node_count());
                    // No clash needs explaining any more.
                    self.best_clash = Some((usize::MAX, Diagnostic::error(span, "")));
                    Err(Stop::Clash)
                }
            };
            match outcome {
                Ok(()) => {}
                Err(Stop::Clash) if self.backtrack() => {}
                Err(Stop::Clash) if clauses > 0 => return Ok(()),
                Err(Stop::Clash) => return Err(self.inconsistency().map(Box::new)),
                Err(Stop::Error(error)) => return Err(Some(error)),
                Err(Stop::Faulty) => return Err(None),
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
        self.agenda = retry.next;
        self.push(retry);
        true
    }
}

fn too_large(span: Span, has_too_many_clauses: bool) -> Diagnostic {
    let message = match has_too_many_clauses {
        true => format!("this clause stands for more than {MOST_CLAUSES} clauses"),
        false => format!("expanding this clause takes more than {MOST_STEPS} steps"),
    };
    Diagnostic::error(span, message).hint(
        "disjunctions and templates multiply; move some into predicates, or use a finite domain",
    )
}
