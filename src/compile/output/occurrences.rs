//! Where in a clause's control structure each variable occurs.
//!
//! SWI-Prolog warns of a variable that is alone in its branch, and of a test whose outcome it can
//! foresee. Translation makes both out of sound clauses, so they are found here and disguised.

use super::{Clause, Form};
use crate::syntax::{Atom, Kind, NodeId, Span};

/// The clause as a whole, one arm of a disjunction, or a negated goal.
struct Region {
    parent: Option<usize>,
    is_negation: bool,
    /// The goal of the clause's own conjunction that it lies in.
    top_goal: usize,
}

#[derive(Clone, Copy)]
struct Occurrence {
    variable: u32,
    node: NodeId,
    region: usize,
    top_goal: usize,
}

pub struct Survey {
    regions: Vec<Region>,
    /// By variable, and for each in the order of the text.
    occurrences: Vec<Occurrence>,
    /// Where the occurrences of each variable start, and where those of the last end.
    starts: Vec<usize>,
    tests: Vec<NodeId>,
}

/// Beyond this depth, or this many occurrences of a variable, the cautious answer is given.
const MOST_CONSIDERED: usize = 200;

impl Survey {
    fn of_variable(&self, variable: usize) -> &[Occurrence] {
        &self.occurrences[self.starts[variable]..self.starts[variable + 1]]
    }

    fn group_by_variable(&mut self) {
        self.occurrences.iter().for_each(|found| self.starts[found.variable as usize] += 1);
        (1..self.starts.len())
            .for_each(|variable| self.starts[variable] += self.starts[variable - 1]);
        for found in self.occurrences.clone().into_iter().rev() {
            let start = &mut self.starts[found.variable as usize];
            *start -= 1;
            self.occurrences[*start] = found;
        }
    }

    fn encloses(&self, outer: usize, inner: usize) -> bool {
        let mut ancestors =
            std::iter::successors(Some(inner), |&region| self.regions[region].parent);
        outer == 0 || ancestors.by_ref().take(MOST_CONSIDERED).any(|region| region == outer)
    }

    /// Whether the variable may still be unbound when this occurrence is reached.
    fn is_fresh(&self, occurrences: &[Occurrence], index: usize) -> bool {
        let here = occurrences[index];
        let comes_before = |earlier: &Occurrence| {
            earlier.top_goal < here.top_goal || self.encloses(earlier.region, here.region)
        };
        !occurrences[..index].iter().take(MOST_CONSIDERED).any(comes_before)
    }

    pub fn count(&self, variable: usize) -> usize {
        self.of_variable(variable).len()
    }

    pub fn is_alone_in_a_branch(&self, variable: usize) -> bool {
        let occurrences = self.of_variable(variable);
        (0..occurrences.len()).any(|index| {
            let here = occurrences[index];
            let negation =
                std::iter::successors(Some(here.region), |&region| self.regions[region].parent)
                    .take(MOST_CONSIDERED)
                    .find(|&region| self.regions[region].is_negation);
            let uses_it = |later: &Occurrence| {
                self.encloses(here.region, later.region)
                    || match negation {
                        Some(negation) => {
                            self.encloses(negation, later.region)
                                && self.encloses(later.region, here.region)
                        }
                        None => {
                            later.top_goal > here.top_goal
                                || self.encloses(later.region, here.region)
                        }
                    }
            };
            here.region != 0
                && self.is_fresh(occurrences, index)
                && !occurrences[index + 1..].iter().take(MOST_CONSIDERED).any(uses_it)
        })
    }
}

impl Clause {
    /// `None` if a goal is a number.
    pub(super) fn survey_occurrences(&self) -> Option<Survey> {
        let tree = &self.tree;
        let mut survey = Survey {
            regions: vec![Region { parent: None, is_negation: false, top_goal: 0 }],
            occurrences: Vec::with_capacity(tree.node_count()),
            starts: vec![0; tree.variables.len() + 1],
            tests: Vec::new(),
        };
        let note = |survey: &mut Survey, term: NodeId, region: usize, top_goal: usize| {
            for node in tree.subterms(term) {
                if let Kind::Variable(variable) = *tree.kind(node) {
                    survey.occurrences.push(Occurrence { variable, node, region, top_goal });
                }
            }
        };
        match self.form {
            Form::Fact => note(&mut survey, self.whole, 0, 0),
            Form::Rule { head, .. } => note(&mut survey, head, 0, 0),
            Form::Directive(_) => {}
        }
        let mut pending: Vec<_> =
            self.body().map(|body| (body, 0, self.is_grammar_rule())).into_iter().collect();
        let mut top_goals = 0;
        while let Some((goal, region, in_grammar)) = pending.pop() {
            top_goals += usize::from(region == 0);
            let top_goal = if region == 0 { top_goals } else { survey.regions[region].top_goal };
            let mut branch = |is_negation: bool| {
                survey.regions.push(Region { parent: Some(region), is_negation, top_goal });
                survey.regions.len() - 1
            };
            match tree.callable(goal) {
                Some((Atom::COMMA | Atom::ARROW | Atom::SOFT_ARROW, &[first, second])) => {
                    pending.extend([(second, region, in_grammar), (first, region, in_grammar)]);
                }
                Some((Atom::SEMICOLON | Atom::BAR, &[left, right])) => {
                    pending.extend([
                        (right, branch(false), in_grammar),
                        (left, branch(false), in_grammar),
                    ]);
                }
                Some((Atom::NOT, &[inner])) => pending.push((inner, branch(true), in_grammar)),
                Some((Atom::CURLY, &[inner])) if in_grammar => pending.push((inner, region, false)),
                None if matches!(tree.kind(goal), Kind::Number(_)) && self.head().is_some() => {
                    return None;
                }
                callable => {
                    if !in_grammar
                        && callable.is_some_and(|(name, arguments)| is_test(name, arguments.len()))
                    {
                        survey.tests.push(goal);
                    }
                    note(&mut survey, goal, region, top_goal);
                }
            }
        }
        survey.group_by_variable();
        Some(survey)
    }

    /// Puts `call/1` around a type test of a known term, and around any test of a fresh variable.
    pub(super) fn hide_foregone_tests(&mut self, survey: &Survey) {
        for &test in &survey.tests {
            let arguments = self.tree.arguments(test);
            let is_foregone = |&argument: &NodeId| match self.tree.kind(argument) {
                Kind::Variable(variable) => {
                    let occurrences = survey.of_variable(*variable as usize);
                    let index =
                        occurrences.iter().position(|occurrence| occurrence.node == argument);
                    index.is_some_and(|index| survey.is_fresh(occurrences, index))
                }
                Kind::Compound { name: Atom::DICT_CALL, .. } => false,
                _ => arguments.len() == 1,
            };
            if arguments.iter().any(is_foregone) {
                let moved = self.tree.add(self.tree.kind(test).clone(), Span::default());
                let call = self.tree.build(Atom::CALL, &[moved]);
                self.tree.set_kind(test, self.tree.kind(call).clone());
            }
        }
    }
}

fn is_test(name: Atom, arity: usize) -> bool {
    const TYPE_TESTS: [Atom; 11] = [
        Atom::VAR,
        Atom::NONVAR,
        Atom::ATOM,
        Atom::ATOMIC,
        Atom::NUMBER,
        Atom::INTEGER,
        Atom::FLOAT,
        Atom::COMPOUND,
        Atom::CALLABLE,
        Atom::STRING,
        Atom::RATIONAL,
    ];
    (arity == 1 && TYPE_TESTS.contains(&name))
        || (arity == 2 && matches!(name, Atom::IDENTICAL | Atom::NOT_IDENTICAL))
}
