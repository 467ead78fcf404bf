//! `cons` declarations.

use rustc_hash::{FxHashMap, FxHashSet};

use super::compiler::Compiler;
use super::emitter::Emitter;
use super::forms::Form;
use super::lowering::lower;
use super::reading::{Grammar, GrammarClause};
use super::vocabulary::{Key, Vocabulary};
use crate::compile::Store;
use crate::compile::typed::{Builder, Callee, Constraint, Goal, Theory};
use crate::diagnostics::{Diagnostic, WarningKind};
use crate::signature::Name;
use crate::signature::lattice::TypeId;
use crate::syntax::{Atom, Atoms, Kind, NodeId, Number, Span, Tree};

/// The constraints that have no error, and whether all were so.
pub fn collect(
    grammar: &Grammar,
    vocabulary: &Vocabulary<'_>,
    emitter: &mut Emitter<'_>,
) -> (FxHashMap<TypeId, Constraint>, bool) {
    let (mut constraints, mut are_sound) = (FxHashMap::<TypeId, Constraint>::default(), true);
    for clause in grammar.clauses.iter().filter(|clause| clause.form == Some(Form::Constraint)) {
        let id = match constrained_type(clause, vocabulary, emitter.atoms) {
            Ok(id) => id,
            Err(diagnostic) => {
                emitter.diagnostics.extend(diagnostic.map(|diagnostic| *diagnostic));
                continue;
            }
        };
        let (tree, span, body) =
            (&clause.tree, clause.tree.span(clause.sides()[0]), clause.sides()[1]);
        let name = vocabulary.lattice.show(id, emitter.atoms);
        if let Some(first) = constraints.get(&id) {
            let error = Diagnostic::error(span, format!("`{name}` has two constraints"))
                .related(first.span, "the first");
            emitter
                .diagnostics
                .push(error.hint("join them with a comma in one `cons` declaration"));
        }
        let (written, attached) = match tree.callable(body) {
            Some((Atom::GOAL, &[description, goal])) => (description, Some(goal)),
            _ => (body, None),
        };
        let (descriptions, (description, goal)) =
            lower(tree, vocabulary, emitter.atoms, emitter.diagnostics, |lowerer| {
                (lowerer.description(written), attached.map(|goal| lowerer.goal(goal)))
            });
        if let Some(test) = attached.and_then(|goal| identity_test(tree, goal, vocabulary)) {
            let message = format!("`=@` can be reached from the constraint on `{name}`");
            let warning = Diagnostic::warning(WarningKind::IdentityInConstraint, span, message)
                .related(test, "here");
            emitter.diagnostics.push(
                warning.hint("a constraint runs once, and the nodes may become identical later"),
            );
        }
        emitter.source_fact(tree, "constraint", |_, nodes, _| {
            vec![nodes[clause.sides()[0].index()], nodes[written.index()]]
        });
        are_sound &= !descriptions.is_faulty;
        constraints.insert(id, Constraint { descriptions, description, goal, span });
    }
    (constraints, are_sound)
}

/// The error is `None` if it would follow from another.
fn constrained_type(
    clause: &GrammarClause,
    vocabulary: &Vocabulary<'_>,
    atoms: &mut Atoms,
) -> Result<TypeId, Option<Box<Diagnostic>>> {
    let (tree, id) = (&clause.tree, clause.sides()[0]);
    let span = tree.span(id);
    let refuse =
        |message: &str, hint: &str| Err(Some(Diagnostic::error(span, message).hint(hint).into()));
    let atom = match (tree.kind(id), tree.callable(id)) {
        (Kind::Atom(Atom::BOT), _) => {
            return refuse("`bot` cannot have a constraint", "constrain its subtypes instead");
        }
        (_, Some((Atom::A_TERM, [_]))) => {
            return refuse(
                "an `a_` atom cannot have a constraint",
                "constrain the type whose feature holds it",
            );
        }
        (Kind::Atom(atom), _) => *atom,
        (Kind::Number(Number::Int(value)), _) => atoms.intern(&value.to_string()),
        _ => {
            return refuse(
                "expected the name of a type before `cons`",
                "only a type can have a constraint",
            );
        }
    };
    vocabulary.lattice.type_named(atom).ok_or_else(|| {
        let error = vocabulary.lattice.undefined_type(Name { atom, span }, atoms);
        let warning = error
            .label("so this constraint is never used")
            .into_warning(WarningKind::IgnoredDeclaration);
        (!vocabulary.lattice.is_faulty).then(|| warning.into())
    })
}

/// An `=@` that a goal has, or that a relation which it reaches has.
fn identity_test(tree: &Tree, goal: NodeId, vocabulary: &Vocabulary<'_>) -> Option<Span> {
    let (mut pending, mut seen) = (vec![(tree, goal)], FxHashSet::<Key>::default());
    while let Some((tree, goal)) = pending.pop() {
        match tree.callable(goal) {
            Some((Atom::SAME_TOKEN, [_, _])) => return Some(tree.span(goal)),
            Some((Atom::COMMA | Atom::SEMICOLON | Atom::BAR | Atom::ARROW | Atom::NOT, parts)) => {
                pending.extend(parts.iter().map(|&part| (tree, part)));
            }
            Some((name, arguments)) if seen.insert((name, arguments.len())) => {
                let clauses = vocabulary.relations.get((name, arguments.len())).iter();
                pending.extend(clauses.map(|clause| (&clause.tree, clause.sides()[1])));
            }
            _ => {}
        }
    }
    None
}

impl Compiler<'_, '_> {
    /// The predicates of the constraints that are not folded into terms.
    pub fn constraints(&mut self, theory: &Theory<'_>) {
        for id in theory.lattice.type_ids().filter(|&id| theory.is_called(id)) {
            let Constraint { descriptions, description, goal, span } = &theory.constraints[&id];
            let callee = Callee::Constraint(theory.lattice.get(id).name);
            self.constraint_guard(theory, id, callee);
            let mut builder = Builder::new(theory, descriptions, self.emitter.atoms);
            let node = builder.constrained_node(id, *description);
            goal.iter().for_each(|goal: &Goal| builder.goal(goal));
            let (draft, clash) = builder.finish(callee, vec![node]);
            self.emitter.draft(draft, *span);
            if clash.as_ref().is_some_and(|clash| clash.is_limit()) {
                self.check_satisfiable(
                    clash,
                    (descriptions, &[]),
                    (*span, |_: &Self| String::new()),
                );
            }
        }
    }

    /// The clause for a node whose mark says that the constraint has run.
    fn constraint_guard(&mut self, theory: &Theory<'_>, id: TypeId, callee: Callee) {
        let Some(mark) = theory.layout.place(id).mark else { return };
        let mut store = Store::default();
        let (node, pending) = (store.variable(), store.variable());
        let mark = store.slot(node, mark, &theory.layout);
        let arguments = [node, pending, pending];
        let head = store.compound(
            callee.predicate(self.emitter.atoms),
            &arguments[..if theory.is_threaded { 3 } else { 1 }],
        );
        self.emitter.template(store, "Head :- nonvar(Mark), !", &[("Head", head), ("Mark", mark)]);
    }
}
