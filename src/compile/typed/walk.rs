//! Adding descriptions to a graph, left to right, as far as translation time can.

use super::clash::{Cause, Clash};
use super::graph::{Graph, Outcome, VertexId};
use super::theory::Theory;
use crate::compile::{Description, DescriptionId, Descriptions, Label, Term};
use crate::signature::lattice::{AttributeId, TypeId};
use crate::syntax::{Atom, Span};

/// The descriptions of a clause, or of one application of a constraint.
#[derive(Clone, Copy)]
pub struct Scope<'a> {
    pub descriptions: &'a Descriptions,
    first_binding: usize,
}

#[derive(Clone, Copy, Default)]
pub struct Binding {
    pub vertex: Option<VertexId>,
    /// The occurrences of the variable that are yet to be compiled.
    pub uses_left: usize,
}

#[derive(Clone)]
pub enum Task<'a> {
    Describe(VertexId, Scope<'a>, DescriptionId),
    DescribeValue(VertexId, AttributeId, Scope<'a>, DescriptionId),
    Fill(VertexId, AttributeId, TypeId, Span),
    Constrain(VertexId, TypeId),
    Unify(VertexId, VertexId, Span),
    Stop(Stop<'a>),
}

/// What must be left to run time.
#[derive(Clone)]
pub enum Stop<'a> {
    Choice(VertexId, Scope<'a>, &'a [DescriptionId]),
    Constraint(VertexId, TypeId),
    /// The arguments, and then the result.
    Function(Atom, Vec<VertexId>),
    Distinct([VertexId; 2], Span),
}

impl Stop<'_> {
    pub fn vertices(&self) -> &[VertexId] {
        match self {
            Self::Choice(vertex, ..) | Self::Constraint(vertex, _) => std::slice::from_ref(vertex),
            Self::Function(_, vertices) => vertices,
            Self::Distinct(vertices, _) => vertices,
        }
    }
}

impl Task<'_> {
    pub fn vertices(&self) -> Vec<VertexId> {
        match *self {
            Self::Describe(id, ..) | Self::DescribeValue(id, ..) => vec![id],
            Self::Fill(id, ..) | Self::Constrain(id, _) => vec![id],
            Self::Unify(one, other, _) => vec![one, other],
            Self::Stop(ref stop) => stop.vertices().to_vec(),
        }
    }
}

impl Scope<'_> {
    /// The binding of each occurrence of a variable in some descriptions.
    pub fn occurrences(&self, roots: &[DescriptionId]) -> Vec<(usize, Option<Atom>)> {
        let occurrence = |description: &Description| match *description {
            Description::Variable(index) => Some((
                self.first_binding + index as usize,
                self.descriptions.variables[index as usize],
            )),
            _ => None,
        };
        self.descriptions.within(roots).filter_map(occurrence).collect()
    }
}

impl<'a> Graph<'a> {
    /// Makes room for a new set of the variables of some descriptions.
    pub fn enter(&mut self, descriptions: &'a Descriptions) -> Scope<'a> {
        let first_binding = self.bindings.len();
        self.bindings.resize(first_binding + descriptions.variables.len(), Binding::default());
        for (description, _) in descriptions.all() {
            if let Description::Variable(index) = description {
                self.bindings[first_binding + *index as usize].uses_left += 1;
            }
        }
        Scope { descriptions, first_binding }
    }

    /// New vertices, which the descriptions are to be added to in order.
    pub fn roots(&mut self, scope: Scope<'a>, descriptions: &[DescriptionId]) -> Vec<VertexId> {
        let roots: Vec<VertexId> = descriptions.iter().map(|_| self.vertex()).collect();
        self.describe_each(&roots, scope, descriptions);
        roots
    }

    fn describe_each(&mut self, vertices: &[VertexId], scope: Scope<'a>, ids: &[DescriptionId]) {
        let pairs = vertices.iter().zip(ids).rev();
        self.tasks.extend(pairs.map(|(&vertex, &id)| Task::Describe(vertex, scope, id)));
    }

    /// Does tasks until there is none, or until one must run before the others are begun.
    pub fn run(&mut self) -> Outcome<Option<Stop<'a>>> {
        while let Some(task) = self.tasks.pop() {
            self.check_size()?;
            match task {
                Task::Describe(vertex, scope, id) => self.describe(vertex, scope, id)?,
                Task::DescribeValue(vertex, attribute, scope, id) => {
                    let value = self.value(vertex, attribute);
                    self.describe(value, scope, id)?;
                }
                Task::Fill(vertex, attribute, restriction, span) => {
                    let value = self.value(vertex, attribute);
                    self.touch(value)?;
                    self.narrow(value, restriction, span)?;
                }
                Task::Constrain(vertex, constrained) => self.constrain(vertex, constrained),
                Task::Unify(one, other, span) => self.unify(one, other, span)?,
                Task::Stop(stop) if self.is_analysis || self.can_wait(&stop) => {
                    self.deferred.push(stop)
                }
                Task::Stop(stop) => return Ok(Some(stop)),
            }
        }
        let is_violated = |stop: &Stop<'a>| match *stop {
            Stop::Distinct([one, other], span) if self.find(one) == self.find(other) => {
                Some(self.clash(Cause::Inequation, one, [span, Span::default()]))
            }
            _ => None,
        };
        self.deferred.iter().find_map(is_violated).map_or(Ok(None), Err)
    }

    /// For an analysis, which stops at nothing.
    pub fn run_to_end(&mut self) -> Outcome {
        self.run().map(|_| ())
    }

    /// Whether what follows a stop may be unified before it with no change in the answers. A goal
    /// can tell, and a constraint would fire on fewer nodes.
    fn can_wait(&self, stop: &Stop<'a>) -> bool {
        match stop {
            Stop::Distinct(..) => true,
            Stop::Choice(_, scope, parts) => {
                !self.theory.has_called_constraints
                    && !scope
                        .descriptions
                        .within(parts)
                        .any(|it| matches!(it, Description::Function(..)))
            }
            Stop::Constraint(..) | Stop::Function(..) => false,
        }
    }

    fn constrain(&mut self, vertex: VertexId, constrained: TypeId) {
        if self.is_analysis {
            self.applied.push(constrained);
            if self.theory.endless.contains(&constrained) {
                return;
            }
        } else if self.theory.is_called(constrained) {
            return self.tasks.push(Task::Stop(Stop::Constraint(vertex, constrained)));
        }
        let constraint = self.theory.constraints[&constrained];
        let scope = self.enter(&constraint.descriptions);
        self.tasks.push(Task::Describe(vertex, scope, constraint.description));
    }

    fn describe(&mut self, vertex: VertexId, scope: Scope<'a>, id: DescriptionId) -> Outcome {
        let (lattice, span) = (self.theory.lattice, scope.descriptions.span(id));
        match scope.descriptions.get(id) {
            Description::Anything => {}
            Description::Variable(index) => {
                let binding = &mut self.bindings[scope.first_binding + *index as usize];
                binding.uses_left -= 1;
                let bound = *binding.vertex.get_or_insert(vertex);
                let name = &mut self.get_mut(bound).name;
                *name = name.or(scope.descriptions.variables[*index as usize]);
                self.unify(bound, vertex, span)?;
            }
            Description::Atom(name) => _ = self.require_term(vertex, Term::Atom(*name), 0, span)?,
            Description::Text(text) => _ = self.require_term(vertex, Term::Text(*text), 0, span)?,
            Description::Number(number) => {
                _ = self.require_term(vertex, Term::Number(number.clone()), 0, span)?
            }
            Description::Compound(name, parts) => {
                let arguments = self.require_term(vertex, Term::Atom(*name), parts.len(), span)?;
                self.describe_each(&arguments, scope, parts);
            }
            Description::Type(kind) => self.narrow(vertex, *kind, span)?,
            Description::Feature(Label::Known(name), value) => {
                let Some(attribute) = lattice.attribute_named(*name) else { return Ok(()) };
                self.tasks.push(Task::DescribeValue(vertex, attribute, scope, *value));
                self.touch(vertex)?;
                self.narrow(vertex, lattice.attribute(attribute).introducer, span)?;
            }
            Description::All(parts) => {
                self.tasks
                    .extend(parts.iter().rev().map(|&part| Task::Describe(vertex, scope, part)));
            }
            Description::Paths(sides) => self.describe_each(&[vertex; 2], scope, sides),
            Description::Macro(_, body) => self.tasks.push(Task::Describe(vertex, scope, *body)),
            Description::Any(parts) => {
                self.tasks.push(Task::Stop(Stop::Choice(vertex, scope, parts)))
            }
            Description::Distinct(part) => {
                let other = self.vertex();
                self.tasks.push(Task::Stop(Stop::Distinct([vertex, other], span)));
                self.tasks.push(Task::Describe(other, scope, *part));
                self.touch(vertex)?;
            }
            Description::Function(name, parts) => {
                let mut vertices: Vec<VertexId> = parts.iter().map(|_| self.vertex()).collect();
                vertices.push(vertex);
                self.tasks.push(Task::Stop(Stop::Function(*name, vertices.clone())));
                self.describe_each(&vertices[..parts.len()], scope, parts);
                self.touch(vertex)?;
            }
            other => unreachable!("the front end of a lattice makes no {other:?}"),
        }
        Ok(())
    }
}

/// Why some descriptions of a clause cannot all hold, if that shows without making a choice.
pub fn first_clash(
    theory: &Theory<'_>,
    descriptions: &Descriptions,
    roots: &[DescriptionId],
) -> Option<Box<Clash>> {
    let mut graph = Graph::for_analysis(theory);
    let scope = graph.enter(descriptions);
    graph.roots(scope, roots);
    graph.run_to_end().err()
}
