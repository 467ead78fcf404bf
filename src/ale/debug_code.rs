//! Descriptions and goals as the terms that the debugger steps through, each step with its line.
//!
//! They are made from what the compiler itself is given, so macros mean the same in both.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::lowering::Lowerer;
use crate::compile::typed::Goal;
use crate::compile::{Description, DescriptionId, Label, Node, Store, Term};
use crate::diagnostics::Sources;
use crate::syntax::{Atom, NodeId, Span};

/// The number of a file, and of a line in it.
pub type Place = (usize, usize);

/// The terms of one clause.
#[derive(Default)]
pub struct Code {
    pub store: Store,
    pub names: Vec<(Node, Atom)>,
    pub places: BTreeSet<Place>,
    variables: FxHashMap<u32, Node>,
}

#[derive(Clone, Copy, PartialEq)]
enum Reading {
    Description,
    PrologTerm,
    /// For a message, with the names of its variables.
    Written,
}

pub struct Coder<'a, 'b> {
    pub code: Code,
    pub lowerer: &'a mut Lowerer<'b>,
    sources: &'a Sources,
    /// The variables that are yet to be bound to the terms of these descriptions.
    holes: Vec<(Node, DescriptionId, Reading)>,
}

impl<'a, 'b> Coder<'a, 'b> {
    pub fn new(lowerer: &'a mut Lowerer<'b>, sources: &'a Sources) -> Self {
        lowerer.origins = Some(FxHashMap::default());
        Self { code: Code::default(), lowerer, sources, holes: Vec::new() }
    }

    pub fn term(&mut self, name: &str, arguments: &[Node]) -> Node {
        self.code.store.compound(self.lowerer.atoms.intern(name), arguments)
    }

    pub fn atom(&mut self, name: Atom) -> Node {
        self.code.store.compound(name, &[])
    }

    /// `name([Element, ...])`
    pub fn group(&mut self, name: &str, elements: &[Node]) -> Node {
        let list = self.code.store.list(elements);
        self.term(name, &[list])
    }

    pub fn place(&mut self, span: Span) -> Node {
        let file = self.sources.index_of(span);
        let line = self.sources.files[file].line_of(span.start);
        self.code.places.insert((file, line));
        let parts = [file, line].map(|number| self.code.store.integer(number));
        self.code.store.compound(Atom::MINUS, &parts)
    }

    pub fn description(&mut self, id: NodeId) -> Node {
        let root = self.lowerer.description(id);
        self.whole(root, Reading::Description)
    }

    pub fn descriptions(&mut self, ids: &[NodeId]) -> Node {
        let terms: Vec<Node> = ids.iter().map(|&id| self.description(id)).collect();
        self.code.store.list(&terms)
    }

    /// A term of the lowerer's store as messages show it, and as itself.
    pub fn prolog_term(&mut self, node: Node, span: Span) -> [Node; 2] {
        let root = self.lowerer.prolog_term(node, span);
        [Reading::Written, Reading::PrologTerm].map(|reading| self.whole(root, reading))
    }

    pub fn goal(&mut self, id: NodeId) -> Node {
        let (tree, root) = (self.lowerer.tree, self.code.store.variable());
        let mut pending = vec![(root, id)];
        while let Some((hole, id)) = pending.pop() {
            let (name, parts) = match tree.callable(id) {
                Some((Atom::COMMA, [_, _])) => ("all", tree.chain(id, Atom::COMMA)),
                Some((Atom::SEMICOLON | Atom::BAR, &[left, right])) => match tree.callable(left) {
                    Some((Atom::ARROW, &[test, then])) => ("conditional", vec![test, then, right]),
                    _ => ("any", vec![left, right]),
                },
                Some((Atom::ARROW, &[test, then])) => ("conditional", vec![test, then]),
                Some((Atom::NOT, &[negated])) => ("negation", vec![negated]),
                _ => {
                    let term = self.simple_goal(id);
                    self.code.store.equate(hole, term);
                    continue;
                }
            };
            let mut holes: Vec<Node> = parts.iter().map(|_| self.code.store.variable()).collect();
            pending.extend(holes.iter().copied().zip(parts).rev());
            if name == "conditional" && holes.len() == 2 {
                holes.push(self.group("any", &[]));
            }
            let term = if matches!(name, "all" | "any") {
                self.group(name, &holes)
            } else {
                holes.insert(0, self.place(tree.span(id)));
                self.term(name, &holes)
            };
            self.code.store.equate(hole, term);
        }
        root
    }

    fn simple_goal(&mut self, id: NodeId) -> Node {
        let tree = self.lowerer.tree;
        let (name, arguments) = match self.lowerer.goal(id) {
            Goal::Cut => return self.term("cut", &[]),
            Goal::Fail => return self.group("any", &[]),
            Goal::Prolog(_) => return self.hook(tree.arguments(id)[0]),
            Goal::Identical(sides) => (None, sides.to_vec()),
            Goal::Relation(name, arguments) => (Some(name), arguments),
            Goal::Undefined(name, arity) => {
                let anything = self.lowerer.descriptions.add(Description::Anything, tree.span(id));
                (Some(name), vec![anything; arity])
            }
            _ => return self.group("all", &[]),
        };
        let arguments: Vec<Node> =
            arguments.into_iter().map(|it| self.whole(it, Reading::Description)).collect();
        let (place, arguments) = (self.place(tree.span(id)), self.code.store.list(&arguments));
        match name.map(|name| self.atom(name)) {
            Some(name) => self.term("relation", &[place, name, arguments]),
            None => self.term("identical", &[place, arguments]),
        }
    }

    /// A hook is compiled in line, so a cut among its conjuncts is the clause's.
    fn hook(&mut self, id: NodeId) -> Node {
        let tree = self.lowerer.tree;
        let is_cut = |id: &NodeId| tree.atom(*id) == Some(Atom::CUT);
        let conjuncts = Some(tree.chain(id, Atom::COMMA)).filter(|all| all.iter().any(is_cut));
        let goal = |id: NodeId| {
            if is_cut(&id) {
                return self.term("cut", &[]);
            }
            let [written, goal] = self.prolog_term(self.lowerer.nodes[id.index()], tree.span(id));
            let place = self.place(tree.span(id));
            self.term("hook", &[place, written, goal])
        };
        let goals: Vec<Node> = conjuncts.unwrap_or(vec![id]).into_iter().map(goal).collect();
        self.group("all", &goals)
    }

    fn whole(&mut self, id: DescriptionId, reading: Reading) -> Node {
        let root = self.hole(id, reading);
        while let Some((hole, id, reading)) = self.holes.pop() {
            let term = match reading {
                Reading::Description => self.describe(id),
                _ => self.quote(id, reading),
            };
            self.code.store.equate(hole, term);
        }
        root
    }

    fn hole(&mut self, id: DescriptionId, reading: Reading) -> Node {
        let hole = self.code.store.variable();
        self.holes.push((hole, id, reading));
        hole
    }

    fn holes(&mut self, ids: &[DescriptionId], reading: Reading) -> Vec<Node> {
        ids.iter().map(|&id| self.hole(id, reading)).collect()
    }

    fn variable(&mut self, index: u32) -> Node {
        let Code { store, names, variables, .. } = &mut self.code;
        *variables.entry(index).or_insert_with(|| {
            let node = store.variable();
            names.extend(self.lowerer.descriptions.variables[index as usize].map(|it| (node, it)));
            node
        })
    }

    fn quote(&mut self, id: DescriptionId, reading: Reading) -> Node {
        let constant = match self.lowerer.descriptions.get(id).clone() {
            Description::Variable(index) if reading == Reading::Written => {
                let name = self.lowerer.descriptions.variables[index as usize];
                Term::Atom(name.unwrap_or_else(|| self.lowerer.atoms.intern("_")))
            }
            Description::Variable(index) => return self.variable(index),
            Description::Compound(name, parts) => {
                let arguments = self.holes(&parts, reading);
                return self.code.store.compound(name, &arguments);
            }
            Description::Atom(name) => Term::Atom(name),
            Description::Number(number) => Term::Number(number),
            Description::Text(text) => Term::Text(text),
            _ => Term::Variable,
        };
        self.code.store.add(constant, Span::default())
    }

    fn describe(&mut self, id: DescriptionId) -> Node {
        let description = self.lowerer.descriptions.get(id).clone();
        let origin = self.lowerer.origins.as_ref().and_then(|all| all.get(&id)).copied();
        let mut span = self.lowerer.descriptions.span(id);
        let written = origin.and_then(|node| self.lowerer.store.callable(node));
        let (name, arguments) = match (&description, written) {
            (Description::All(sides), Some((Atom::IDENTICAL, ..))) => {
                ("paths", sides.iter().map(|&side| self.path(side)).collect())
            }
            (Description::All(parts) | Description::Any(parts), _) => {
                let parts = self.holes(parts, Reading::Description);
                let is_choice = matches!(description, Description::Any(_));
                let group = self.group(if is_choice { "any" } else { "all" }, &parts);
                let call = written.filter(|it| it.0 == Atom::AT);
                match call.and_then(|it| self.lowerer.store.callable(it.1)) {
                    Some((name, _, arity)) => {
                        ("expansion", vec![self.atom(name), self.code.store.integer(arity), group])
                    }
                    None => return group,
                }
            }
            (&Description::Variable(index), _) => {
                let variable = self.variable(index);
                let Some(name) = self.lowerer.descriptions.variables[index as usize] else {
                    return self.term("anonymous", &[variable]);
                };
                let own = origin.map(|node| self.lowerer.store.occurrence(node));
                span = own.filter(|&own| own != Span::default()).unwrap_or(span);
                ("variable", vec![self.atom(name), variable])
            }
            (&Description::Type(kind), _) => {
                let Lowerer { vocabulary, atoms, .. } = self.lowerer;
                ("type", vec![self.code.store.type_name(kind, vocabulary.lattice, atoms)])
            }
            (Description::Compound(_, term), _) => {
                let readings = [Reading::Written, Reading::PrologTerm];
                ("atom", readings.map(|reading| self.hole(term[0], reading)).to_vec())
            }
            (&Description::Feature(Label::Known(name), value), _) => {
                ("feature", vec![self.atom(name), self.hole(value, Reading::Description)])
            }
            (&Description::Distinct(part), _) => {
                ("distinct", vec![self.hole(part, Reading::Description)])
            }
            (Description::Function(name, parts), _) => {
                let (name, holes) = (self.atom(*name), self.holes(parts, Reading::Description));
                let store = &mut self.code.store;
                ("function", vec![name, store.integer(parts.len()), store.list(&holes)])
            }
            _ => return self.group("all", &[]),
        };
        let step = [self.place(span), self.term(name, &arguments)];
        self.term("at", &step)
    }

    fn path(&mut self, mut id: DescriptionId) -> Node {
        let mut features = Vec::new();
        while let &Description::Feature(Label::Known(name), value) =
            self.lowerer.descriptions.get(id)
        {
            features.push(self.atom(name));
            id = value;
        }
        self.code.store.list(&features)
    }
}
