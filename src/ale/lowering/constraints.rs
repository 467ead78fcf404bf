//! `cons` declarations.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Lowering;
use super::vocabulary::Vocabulary;
use crate::ale::forms::Form;
use crate::ale::reading::GrammarClause;
use crate::compile::grammar::{Body, Constraint, Definition, SymbolTable, Written};
use crate::compile::typed::{Goal, GoalKind};
use crate::diagnostics::{Diagnostic, WarningKind};
use crate::signature::Name;
use crate::signature::lattice::TypeId;
use crate::syntax::{Atom, Atoms, Kind, Number, Span};

impl<'a> Lowering<'a, '_> {
    pub(super) fn constraints(
        &mut self,
        relations: &SymbolTable<Definition>,
    ) -> Vec<Constraint<'a>> {
        let (mut constraints, mut places) = (Vec::new(), FxHashMap::default());
        for clause in self.source.of_form(Form::Constraint) {
            let constrained = match constrained_type(clause, self.vocabulary, self.atoms) {
                Ok(id) => id,
                Err(diagnostic) => {
                    self.findings.diagnostics.extend(diagnostic.map(|diagnostic| *diagnostic));
                    continue;
                }
            };
            let (tree, span) = (&clause.tree, clause.side(0).span());
            let name = self.vocabulary.lattice.show(constrained, self.atoms);
            if let Some(first) = places.insert(constrained, span) {
                let error = Diagnostic::error(span, format!("`{name}` has two constraints"))
                    .related(first, "the first");
                self.findings.push(error.hint("join them with a comma in one `cons` declaration"));
            }
            let (id, attached) = match tree.callable(clause.sides()[1]) {
                Some((Atom::GOAL, &[description, goal])) => (description, Some(goal)),
                _ => (clause.sides()[1], None),
            };
            let (descriptions, (description, goal)) = self.clause(clause, |lowerer| {
                (lowerer.description(id), attached.map(|goal| lowerer.goal(goal)))
            });
            if let Some(test) = goal.as_ref().and_then(|goal| identity_test(goal, relations)) {
                let message = format!("`=@` can be reached from the constraint on `{name}`");
                self.findings.push(
                    Diagnostic::warning(WarningKind::IdentityInConstraint, span, message)
                        .related(test, "here")
                        .hint("a constraint runs once, and the nodes may become identical later"),
                );
            }
            let written = Written { tree, id };
            constraints.push(Constraint {
                constrained,
                span,
                written,
                descriptions,
                description,
                goal,
            });
        }
        constraints
    }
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
fn identity_test<'a>(goal: &'a Goal, relations: &'a SymbolTable<Definition>) -> Option<Span> {
    let (mut pending, mut seen) = (vec![goal], FxHashSet::default());
    while let Some(goal) = pending.pop() {
        match &goal.kind {
            GoalKind::Identical(_) => return Some(goal.span),
            GoalKind::Relation(name, arguments) if seen.insert((*name, arguments.len())) => {
                for clause in relations.get((*name, arguments.len())) {
                    if let Body::Goal(body) = &clause.body {
                        pending.push(body);
                    }
                }
            }
            _ => pending.extend(goal.subgoals()),
        }
    }
    None
}
