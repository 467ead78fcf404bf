//! ALE's descriptions to the compiler's, with macros and list notation expanded.
//!
//! The source is put in a store, where calling a macro unifies its head with the call. A
//! parameter's argument is then lowered anew wherever it is met, which is textual substitution.

use rustc_hash::FxHashMap;

use super::vocabulary::Vocabulary;
use crate::ale::reading::ANY_NAME;
use crate::compile::grammar::indicator;
use crate::compile::{Description, DescriptionId, Descriptions, Label, Node, Store, Term};
use crate::diagnostics::Diagnostic;
use crate::limits::Limit;
use crate::signature::Name;
use crate::syntax::{Atom, Atoms, NodeId, Number, Span, Tree};

#[derive(Clone, Copy, PartialEq)]
enum Reading {
    Description,
    PrologTerm,
}

/// A part of the source that is yet to be lowered, and the description that is to stand for it.
struct Task {
    node: Node,
    id: DescriptionId,
    reading: Reading,
    /// For a variable, which has no place of its own in the store.
    outer: Span,
    /// The disjunctions that it stands in.
    depth: usize,
}

pub struct Lowerer<'a> {
    pub vocabulary: &'a Vocabulary<'a>,
    pub atoms: &'a mut Atoms,
    pub tree: &'a Tree,
    pub store: Store,
    /// The store's node for each of the tree's.
    pub nodes: Vec<Node>,
    /// This is a macro's body by itself, so a variable may stand for a feature or a macro.
    pub is_template: bool,
    pub descriptions: Descriptions,
    names: FxHashMap<Node, Atom>,
    variables: FxHashMap<Node, u32>,
    tasks: Vec<Task>,
    /// Of the parts that are being added.
    depth: usize,
    diagnostics: Vec<Diagnostic>,
}

impl Lowerer<'_> {
    /// Lowers the parts of a clause that `work` asks for. The descriptions are faulty after an error.
    pub fn run<T>(
        tree: &Tree,
        vocabulary: &Vocabulary<'_>,
        atoms: &mut Atoms,
        diagnostics: &mut Vec<Diagnostic>,
        work: impl Fn(&mut Lowerer<'_>) -> T,
    ) -> (Descriptions, T) {
        // A term in the store has a node of its own, and one as an argument.
        let mut store = Store::with_capacity(2 * tree.node_count());
        let (nodes, names) = store.insert(tree);
        let mut lowerer = Lowerer {
            vocabulary,
            atoms,
            tree,
            store,
            nodes,
            is_template: false,
            descriptions: Descriptions::with_capacity(tree.node_count()),
            names: names.into_iter().collect(),
            variables: FxHashMap::default(),
            tasks: Vec::with_capacity(16),
            depth: 0,
            diagnostics: Vec::new(),
        };
        if vocabulary.has_patterns {
            // A macro's pattern binds a variable in the whole clause, also before the call.
            work(&mut lowerer);
            (lowerer.descriptions, lowerer.variables, lowerer.diagnostics) = Default::default();
        }
        let result = work(&mut lowerer);
        diagnostics.append(&mut lowerer.diagnostics);
        (lowerer.descriptions, result)
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.descriptions.is_faulty |= diagnostic.is_error();
        self.diagnostics.push(diagnostic);
    }

    /// Reports that a name is undefined, unless a clause that could not be read may define it.
    pub fn report_undefined(&mut self, name: Atom, diagnostic: impl FnOnce(&Self) -> Diagnostic) {
        let possibly_declared = self.vocabulary.possibly_declared;
        if possibly_declared.contains(&name) || possibly_declared.contains(&ANY_NAME) {
            self.descriptions.is_faulty = true;
        } else {
            self.report(diagnostic(self));
        }
    }

    pub fn description(&mut self, id: NodeId) -> DescriptionId {
        self.whole(self.nodes[id.index()], Reading::Description, self.tree.span(id))
    }

    pub fn descriptions(&mut self, ids: &[NodeId]) -> Vec<DescriptionId> {
        ids.iter().map(|&id| self.description(id)).collect()
    }

    /// For arguments that are only ever displayed, and whose faults are therefore passed over.
    pub fn unchecked_descriptions(&mut self, ids: &[NodeId]) -> Vec<DescriptionId> {
        let (reported, was_faulty) = (self.diagnostics.len(), self.descriptions.is_faulty);
        let descriptions = self.descriptions(ids);
        self.diagnostics.truncate(reported);
        self.descriptions.is_faulty = was_faulty;
        descriptions
    }

    pub fn prolog_term(&mut self, node: Node, span: Span) -> DescriptionId {
        self.whole(node, Reading::PrologTerm, span)
    }

    fn whole(&mut self, node: Node, reading: Reading, span: Span) -> DescriptionId {
        self.depth = 0;
        let root = self.part(node, reading, span);
        while let Some(part) = self.tasks.pop() {
            if self.descriptions.all().len() + self.store.node_count()
                > self.vocabulary.limits.descriptions() + 4 * self.tree.node_count()
            {
                self.tasks.clear();
                let error = Diagnostic::error(
                    self.tree.span(self.tree.root()),
                    "the macros of this clause expand without end, or too far",
                );
                self.report(
                    error
                        .hint("a function, with `+++>`, is evaluated at run time instead")
                        .past(Limit::Expansion),
                );
                break;
            }
            self.depth = part.depth;
            let span = Some(self.store.origin(part.node))
                .filter(|&own| own != Span::default())
                .unwrap_or(part.outer);
            let description = match part.reading {
                Reading::Description => self.describe(part.node, span),
                Reading::PrologTerm => self.quote(part.node, span),
            };
            if matches!(
                (&description, part.reading),
                (Description::Variable(_), Reading::Description)
            ) {
                let own =
                    Some(self.store.occurrence(part.node)).filter(|&it| it != Span::default());
                self.descriptions.mentions.push((part.id, own.unwrap_or(span)));
            }
            self.descriptions.set(part.id, description, span);
        }
        root
    }

    fn part(&mut self, node: Node, reading: Reading, outer: Span) -> DescriptionId {
        let id = self.descriptions.add(Description::Anything, outer);
        self.tasks.push(Task { node, id, reading, outer, depth: self.depth });
        id
    }

    fn parts(
        &mut self,
        nodes: impl IntoIterator<Item = Node>,
        reading: Reading,
        outer: Span,
    ) -> Box<[DescriptionId]> {
        nodes.into_iter().map(|node| self.part(node, reading, outer)).collect()
    }

    fn variable(&mut self, node: Node) -> Description {
        let node = self.store.find(node);
        let index = *self.variables.entry(node).or_insert_with(|| {
            self.descriptions.variables.push(self.names.get(&node).copied());
            self.descriptions.variables.len() as u32 - 1
        });
        Description::Variable(index)
    }

    fn quote(&mut self, node: Node, span: Span) -> Description {
        match self.store.term(node).clone() {
            Term::Variable | Term::Same(_) => self.variable(node),
            Term::Atom(name) => Description::Atom(name),
            Term::Number(number) => Description::Number(number),
            Term::Text(text) => Description::Text(text),
            Term::Compound { name, first, arity } => {
                let arguments = (0..arity as usize).map(|index| first.plus(index));
                Description::Compound(name, self.parts(arguments, Reading::PrologTerm, span))
            }
        }
    }

    /// The operands of a chain of one operator, along its right side.
    fn operands(&self, mut node: Node, connective: Atom) -> Vec<Node> {
        let mut operands = Vec::new();
        while let Some((_, first, _)) =
            self.store.callable(node).filter(|it| (it.0, it.2) == (connective, 2))
            && operands.len() < self.vocabulary.limits.descriptions() + self.tree.node_count()
        {
            operands.push(first);
            node = first.plus(1);
        }
        operands.push(node);
        operands
    }

    fn describe(&mut self, node: Node, span: Span) -> Description {
        let Some((name, first, arity)) = self.store.callable(node) else {
            return match self.store.term(node).clone() {
                Term::Variable => self.variable(node),
                Term::Number(Number::Int(value)) => {
                    let name = self.atoms.intern(&value.to_string());
                    self.named_type(name, span)
                }
                _ => self.fault(
                    Diagnostic::error(span, "this is no description")
                        .hint("a Prolog term needs `a_` before it"),
                ),
            };
        };
        let arguments = (0..arity).map(|index| first.plus(index));
        match (name, arity) {
            (Atom::COMMA, 2) => {
                Description::All(self.parts(self.operands(node, name), Reading::Description, span))
            }
            (Atom::SEMICOLON | Atom::BAR, 2) if self.depth == self.vocabulary.limits.nesting => {
                let message = format!(
                    "the disjunctions of this clause are nested more than {} deep",
                    self.depth
                );
                self.fault(
                    Diagnostic::error(self.tree.span(self.tree.root()), message)
                        .past(Limit::Nesting),
                )
            }
            (Atom::SEMICOLON | Atom::BAR, 2) => {
                self.depth += 1;
                Description::Any(self.parts(self.operands(node, name), Reading::Description, span))
            }
            (Atom::COLON, 2) => {
                let value = self.part(first.plus(1), Reading::Description, span);
                self.feature_at(first, span)
                    .map_or(Description::Anything, |label| Description::Feature(label, value))
            }
            (Atom::NIL, 0) => self.named_type(Atom::E_LIST, span),
            (Atom::DOT, 2) => {
                let values = self.parts(arguments, Reading::Description, span);
                let mut cell = Vec::new();
                for (name, value) in [Atom::HD, Atom::TL].into_iter().zip(values) {
                    let Some(label) = self.feature(Name { atom: name, span }) else { break };
                    cell.push(self.descriptions.add(Description::Feature(label, value), span));
                }
                Description::All(cell.into())
            }
            (Atom::IDENTICAL, 2) => {
                self.descriptions.variables.push(None);
                let shared = self.descriptions.variables.len() as u32 - 1;
                let [one, other] =
                    [first, first.plus(1)].map(|path| self.path_to(path, shared, span));
                one.zip(other).map_or(Description::Anything, |it| Description::Paths(it.into()))
            }
            (Atom::OTHER_VALUE, 1) => {
                Description::Distinct(self.part(first, Reading::Description, span))
            }
            (Atom::A_TERM, 1) => Description::Compound(
                Atom::ENCODED_A_TERM,
                self.parts(arguments, Reading::PrologTerm, span),
            ),
            (Atom::AT, 1) => self.expand(first, span),
            (_, 0) if self.vocabulary.lattice.type_named(name).is_some() => {
                self.named_type(name, span)
            }
            _ if !self.vocabulary.functions.get((name, arity)).is_empty() => {
                Description::Function(name, self.parts(arguments, Reading::Description, span))
            }
            (_, 0) => self.named_type(name, span),
            _ => {
                self.report_undefined(name, |lowerer| {
                    lowerer.with_spelling(lowerer.ill_formed(name, arity, span), node)
                });
                Description::Anything
            }
        }
    }

    fn fault(&mut self, error: Diagnostic) -> Description {
        self.report(error);
        Description::Anything
    }

    /// With a hint, if the node was meant as a name.
    fn with_spelling(&self, error: Diagnostic, node: Node) -> Diagnostic {
        let name = |variable: Node| self.names.get(&self.store.find(variable)).copied();
        error.hint_on_name(&self.store, node, name, self.atoms)
    }

    fn ill_formed(&self, name: Atom, arity: usize, span: Span) -> Diagnostic {
        let (text, key) = (self.atoms.name(name), indicator((name, arity), self.atoms));
        let error = Diagnostic::error(
            span,
            format!("ill-formed description: there is no function `{key}`"),
        );
        match self.vocabulary.lattice.attribute_named(name) {
            Some(_) => error.hint(format!("`{text}` is a feature; write `{text}:Value`")),
            None if !self.vocabulary.macros.get((name, arity)).is_empty() => {
                error.hint(format!("`{text}` is a macro; write `@ {text}(...)`"))
            }
            None => self.vocabulary.functions.advise(error, name, self.atoms),
        }
    }

    fn named_type(&mut self, atom: Atom, span: Span) -> Description {
        if let Some(id) = self.vocabulary.lattice.type_named(atom) {
            return Description::Type(id);
        }
        self.report_undefined(atom, |Self { vocabulary, atoms, .. }| {
            let error = vocabulary.lattice.undefined_type(Name { atom, span }, atoms);
            match atom {
                Atom::E_LIST => with_list_hint(error),
                _ if vocabulary.macros.get((atom, 0)).is_empty() => error,
                _ => error.hint(format!("there is such a macro; write `@ {}`", atoms.name(atom))),
            }
        });
        Description::Anything
    }

    fn feature(&mut self, name: Name) -> Option<Label> {
        if self.vocabulary.lattice.attribute_named(name.atom).is_some() {
            return Some(Label::Known(name.atom));
        }
        self.report_undefined(name.atom, |lowerer| {
            let error = lowerer.vocabulary.lattice.undefined_feature(name, lowerer.atoms);
            if matches!(name.atom, Atom::HD | Atom::TL) { with_list_hint(error) } else { error }
        });
        None
    }

    fn feature_at(&mut self, node: Node, outer: Span) -> Option<Label> {
        match *self.store.term(node) {
            Term::Atom(atom) => return self.feature(Name { atom, span: self.store.origin(node) }),
            Term::Variable if self.is_template => {}
            _ => self.report(self.with_spelling(
                Diagnostic::error(outer, "ill-formed description: a feature must be an atom"),
                node,
            )),
        }
        None
    }

    /// The description that has a variable at the end of a path.
    fn path_to(&mut self, path: Node, variable: u32, span: Span) -> Option<DescriptionId> {
        let mut features = self.operands(path, Atom::DOT);
        match features.pop().map(|end| self.store.term(end)) {
            Some(Term::Atom(Atom::NIL)) => {}
            Some(Term::Variable) if self.is_template => {}
            _ => self.report(
                Diagnostic::error(span, "illegal path")
                    .hint("each side of `==` is a list of features"),
            ),
        }
        let end = self.descriptions.add(Description::Variable(variable), span);
        features.into_iter().rev().try_fold(end, |value, feature| {
            let label = self.feature_at(feature, span)?;
            Some(self.descriptions.add(Description::Feature(label, value), span))
        })
    }

    /// Each definition that fits the call is a disjunct.
    fn expand(&mut self, call: Node, span: Span) -> Description {
        let Some((name, _, arity)) = self.store.callable(call) else {
            let error = Diagnostic::error(span, "`@` needs the name of a macro");
            return if self.is_template { Description::Anything } else { self.fault(error) };
        };
        if let Some(error) = self.vocabulary.recursive.get(&(name, arity)) {
            return self.fault(error.clone());
        }
        let definitions = self.vocabulary.macros.get((name, arity));
        let mut bodies = Vec::new();
        for definition in definitions.iter().take(if self.is_template { 0 } else { usize::MAX }) {
            let (nodes, names) = self.store.insert(definition.head.tree);
            if self.store.unify(call, nodes[definition.head.id.index()]).is_ok() {
                self.names.extend(names);
                bodies.push(nodes[definition.body.index()]);
            }
        }
        if definitions.is_empty() || (bodies.is_empty() && !self.is_template) {
            self.report_undefined(name, |Self { vocabulary, atoms, .. }| {
                let key = indicator((name, arity), atoms);
                match definitions.first() {
                    Some(first) => Diagnostic::error(
                        span,
                        format!("no definition of the macro `{key}` fits this call"),
                    )
                    .related(first.span, "its parameters are matched as Prolog terms"),
                    None => vocabulary.macros.advise(
                        Diagnostic::error(span, format!("undefined macro `{key}`")),
                        name,
                        atoms,
                    ),
                }
            });
        }
        let parts = self.parts(bodies, Reading::Description, span);
        let body = match parts[..] {
            [] => return Description::Anything,
            [only] => only,
            _ => self.descriptions.add(Description::Any(parts), span),
        };
        Description::Macro((name, arity), body)
    }
}

fn with_list_hint(error: Diagnostic) -> Diagnostic {
    let hint =
        "list notation needs `list sub [e_list, ne_list].` and `ne_list intro [hd:bot, tl:list].`";
    Diagnostic { hints: vec![hint.into()], ..error }
}
