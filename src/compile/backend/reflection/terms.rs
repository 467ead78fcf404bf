//! Descriptions and goals as the terms that `prolog_runtime/ale/core/` interprets.
//!
//! ```text
//! noun, agr:X        all([type(noun), feature(agr, node(X))])
//! ```
//!
//! For the debugger each step is also wrapped in `at(File-Line, Note, Step)`.

use rustc_hash::FxHashMap;

use crate::compile::typed::{Goal, GoalKind};
use crate::compile::{Description, DescriptionId, Descriptions, Label, Node, Store, Term};
use crate::diagnostics::Sources;
use crate::signature::lattice::Lattice;
use crate::syntax::{Atom, Atoms, Span};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct SourceLine {
    pub file: usize,
    pub line: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Reading {
    Description,
    /// A Prolog term.
    Term,
    /// The same with its variables' names as atoms, for a message.
    Named,
    /// The same with other variables for those that are nodes, whose encoding is not to be shown.
    Shown,
}

/// Makes the terms of one clause.
pub struct Reflector<'a> {
    pub store: Store,
    pub names: Vec<(Node, Atom)>,
    pub lines: Vec<SourceLine>,
    descriptions: &'a Descriptions,
    lattice: &'a Lattice,
    sources: Option<&'a Sources>,
    atoms: &'a mut Atoms,
    mentions: FxHashMap<DescriptionId, Span>,
    /// For each of the clause's variables: its own, and the one that is shown.
    variables: Vec<[Node; 2]>,
    /// The variables that are yet to be bound to the terms of these descriptions.
    holes: Vec<(Node, DescriptionId, Reading)>,
}

impl<'a> Reflector<'a> {
    pub fn new(
        descriptions: &'a Descriptions,
        lattice: &'a Lattice,
        sources: Option<&'a Sources>,
        atoms: &'a mut Atoms,
    ) -> Self {
        let mut store = Store::default();
        let mut variables: Vec<[Node; 2]> =
            descriptions.variables.iter().map(|_| [store.variable(); 2]).collect();
        for &(id, _) in &descriptions.mentions {
            if let Description::Variable(index) = *descriptions.get(id) {
                variables[index as usize][1] = store.variable();
            }
        }
        let named = variables.iter().zip(&descriptions.variables);
        let names = named.filter_map(|([own, _], name)| Some((*own, (*name)?))).collect();
        let mentions = descriptions.mentions.iter().copied().collect();
        Self {
            store,
            names,
            lines: Vec::new(),
            descriptions,
            lattice,
            sources,
            atoms,
            mentions,
            variables,
            holes: Vec::new(),
        }
    }

    pub fn term(&mut self, name: &str, arguments: &[Node]) -> Node {
        self.store.compound(self.atoms.intern(name), arguments)
    }

    pub fn atom(&mut self, name: Atom) -> Node {
        self.store.compound(name, &[])
    }

    /// `name([Element, ...])`
    pub fn group(&mut self, name: &str, elements: &[Node]) -> Node {
        let list = self.store.list(elements);
        self.term(name, &[list])
    }

    /// Left open if there is no debugger.
    pub fn place(&mut self, span: Span) -> Node {
        let Some(sources) = self.sources else { return self.store.variable() };
        let file = sources.index_of(span);
        let line = sources.files[file].line_of(span.start);
        self.lines.push(SourceLine { file, line });
        let parts = [file, line].map(|number| self.store.integer(number));
        self.store.compound(Atom::MINUS, &parts)
    }

    /// The note is the name and the arguments of a term.
    fn step(&mut self, span: Span, note: (&str, &[Node]), part: Node) -> Node {
        if self.sources.is_none() {
            return part;
        }
        let arguments = [self.place(span), self.term(note.0, note.1), part];
        self.term("at", &arguments)
    }

    pub fn description(&mut self, id: DescriptionId) -> Node {
        self.reflect(id, Reading::Description)
    }

    pub fn descriptions(&mut self, ids: &[DescriptionId]) -> Node {
        let terms: Vec<Node> = ids.iter().map(|&id| self.description(id)).collect();
        self.store.list(&terms)
    }

    pub fn goal(&mut self, goal: &Goal) -> Node {
        let parts: Vec<Node> = goal.subgoals().iter().map(|part| self.goal(part)).collect();
        let step = match &goal.kind {
            GoalKind::Cut => return self.term("cut", &[]),
            GoalKind::Fail => return self.atom(Atom::FAIL),
            GoalKind::All(_) => return self.group("all", &parts),
            GoalKind::Any(_) => return self.group("any", &parts),
            GoalKind::Prolog(hook) => {
                let arguments = [self.reflect(*hook, Reading::Shown), self.hook(*hook)];
                return self.store.compound(Atom::PROLOG, &arguments);
            }
            GoalKind::Conditional(_) => self.term("conditional", &parts),
            GoalKind::Not(_) => self.term("negation", &parts),
            GoalKind::Identical(sides) => {
                let sides = self.descriptions(sides);
                self.term("identical", &[sides])
            }
            GoalKind::Relation(name, arguments) | GoalKind::Undefined(name, arguments) => {
                let arguments = [self.atom(*name), self.descriptions(arguments)];
                self.term("relation", &arguments)
            }
        };
        self.step(goal.span, ("plain", &[]), step)
    }

    /// A hook is compiled in line, so the debugger takes a cut among its conjuncts for the clause's.
    fn hook(&mut self, hook: DescriptionId) -> Node {
        let descriptions = self.descriptions;
        let is_cut = |id: &DescriptionId| descriptions.callable(*id) == Some((Atom::CUT, &[]));
        let (mut conjuncts, mut pending) = (Vec::new(), vec![hook]);
        while let Some(id) = pending.pop() {
            match descriptions.callable(id) {
                Some((Atom::COMMA, &[first, rest])) => pending.extend([rest, first]),
                _ => conjuncts.push(id),
            }
        }
        if self.sources.is_none() || !conjuncts.iter().any(is_cut) {
            return self.call(hook);
        }
        let goal =
            |id: DescriptionId| if is_cut(&id) { self.term("cut", &[]) } else { self.call(id) };
        let goals: Vec<Node> = conjuncts.into_iter().map(goal).collect();
        self.group("all", &goals)
    }

    fn call(&mut self, id: DescriptionId) -> Node {
        let [written, goal] =
            [Reading::Named, Reading::Term].map(|reading| self.reflect(id, reading));
        let call = self.store.compound(Atom::CALL, &[goal]);
        self.step(self.descriptions.span(id), ("written", &[written]), call)
    }

    pub fn reflect(&mut self, id: DescriptionId, reading: Reading) -> Node {
        let root = self.hole(id, reading);
        while let Some((hole, id, reading)) = self.holes.pop() {
            let term = if reading == Reading::Description {
                self.describe(id)
            } else {
                self.quote(id, reading)
            };
            self.store.equate(hole, term);
        }
        root
    }

    fn hole(&mut self, id: DescriptionId, reading: Reading) -> Node {
        let hole = self.store.variable();
        self.holes.push((hole, id, reading));
        hole
    }

    fn holes(&mut self, ids: &[DescriptionId], reading: Reading) -> Vec<Node> {
        ids.iter().map(|&id| self.hole(id, reading)).collect()
    }

    fn quote(&mut self, id: DescriptionId, reading: Reading) -> Node {
        let constant = match *self.descriptions.get(id) {
            Description::Variable(index) if reading == Reading::Named => {
                let name = self.descriptions.variables[index as usize];
                Term::Atom(name.unwrap_or_else(|| self.atoms.intern("_")))
            }
            Description::Variable(index) => {
                return self.variables[index as usize][usize::from(reading == Reading::Shown)];
            }
            Description::Compound(name, ref parts) => {
                let arguments = self.holes(parts, reading);
                return self.store.compound(name, &arguments);
            }
            Description::Atom(name) => Term::Atom(name),
            Description::Number(ref number) => Term::Number(number.clone()),
            Description::Text(text) => Term::Text(text),
            _ => Term::Variable,
        };
        self.store.add(constant, Span::default())
    }

    fn describe(&mut self, id: DescriptionId) -> Node {
        let (description, span) = (self.descriptions.get(id), self.descriptions.span(id));
        let (name, arguments) = match *description {
            Description::All(ref parts) | Description::Any(ref parts) => {
                let parts = self.holes(parts, Reading::Description);
                return self.group(
                    if matches!(description, Description::Any(_)) { "any" } else { "all" },
                    &parts,
                );
            }
            Description::Macro((name, arity), body) => {
                let (call, body) = (
                    [self.atom(name), self.store.integer(arity)],
                    self.hole(body, Reading::Description),
                );
                return self.step(span, ("call", &call), body);
            }
            Description::Variable(index) => {
                let node = self.term("node", &[self.variables[index as usize][0]]);
                let Some(name) = self.descriptions.variables[index as usize] else { return node };
                let (name, span) =
                    (self.atom(name), self.mentions.get(&id).map_or(span, |&own| own));
                return self.step(span, ("written", &[name]), node);
            }
            Description::Compound(_, ref term) => {
                let [written, term] =
                    [Reading::Named, Reading::Term].map(|it| self.hole(term[0], it));
                let atom = self.store.compound(Atom::A_TERM, &[term]);
                let step = self.term("type", &[atom]);
                return self.step(span, ("written", &[written]), step);
            }
            Description::Type(kind) => {
                ("type", vec![self.store.type_name(kind, self.lattice, self.atoms)])
            }
            Description::Feature(Label::Known(name), value) => {
                ("feature", vec![self.atom(name), self.hole(value, Reading::Description)])
            }
            Description::Paths(sides) => ("paths", sides.map(|side| self.path(side)).to_vec()),
            Description::Distinct(part) => {
                ("distinct", vec![self.hole(part, Reading::Description), self.store.variable()])
            }
            Description::Function(name, ref parts) => {
                let parts = self.holes(parts, Reading::Description);
                ("function", vec![self.atom(name), self.store.list(&parts)])
            }
            _ => return self.group("all", &[]),
        };
        let step = self.term(name, &arguments);
        self.step(span, ("plain", &[]), step)
    }

    fn path(&mut self, mut id: DescriptionId) -> Node {
        let mut features = Vec::new();
        while let &Description::Feature(Label::Known(name), value) = self.descriptions.get(id) {
            features.push(self.atom(name));
            id = value;
        }
        self.store.list(&features)
    }
}
