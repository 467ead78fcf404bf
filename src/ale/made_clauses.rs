//! Prolog rules whose heads are grammar clauses. Each stands for all its solutions.

use super::forms::{Form, form_of, maker};
use super::operators::ALE;
use super::reading::{ANY_NAME, GrammarClause, WrittenGrammar};
use crate::compile::backend::{Emitter, Sandbox};
use crate::compile::grammar::Findings;
use crate::compile::{Program, Sharing, Store};
use crate::diagnostics::Diagnostic;
use crate::engine::Term;
use crate::limits::Limit;
use crate::syntax::{Atom, Atoms, Tree};

/// The predicate that has each rule under its number, with its head as the second argument.
const MAKER: &str = "$made";

/// In place of [`expand`], where no goal may run. Any name may then have been declared.
pub fn pass_over(grammar: &mut WrittenGrammar) {
    let made = grammar.clauses.iter().filter_map(|it| form_of(&it.tree, maker(&it.tree)?.0));
    if made
        .into_iter()
        .any(|it| matches!(it, Form::Signature | Form::Macro | Form::Function | Form::Relation))
    {
        grammar.possibly_declared.insert(ANY_NAME);
    }
}

pub fn expand(grammar: &mut WrittenGrammar, atoms: &mut Atoms, diagnostics: &mut Vec<Diagnostic>) {
    if grammar.clauses.iter().all(|clause| clause.form.is_some()) {
        return;
    }
    let mut sandbox =
        Sandbox::new(program(grammar, atoms).for_engine(atoms), &grammar.options, grammar.limits);
    // A solution may be cyclic, or share so much that it is huge when written out.
    let largest = grammar.limits.nodes();
    for (number, clause) in std::mem::take(&mut grammar.clauses).into_iter().enumerate() {
        let (span, None) = (clause.span, clause.form) else {
            grammar.clauses.push(clause);
            continue;
        };
        let made = Term::compound(MAKER, [Term::integer(number as i64), Term::variable("Clause")]);
        let goal =
            Term::compound("findall", [Term::variable("Clause"), made, Term::variable("All")]);
        let trees = sandbox.solve(&goal, |solution| {
            let copy =
                |clause| Tree::copy_of((solution, solution.atoms), clause, span, largest, atoms);
            solution.list(solution.values[1]).into_iter().map(copy).collect::<Option<Vec<Tree>>>()
        });
        match trees.map(Option::flatten) {
            Ok(Some(trees)) => {
                let made = trees.into_iter().enumerate().map(|(solution, tree)| GrammarClause {
                    form: form_of(&tree, tree.root()),
                    tree,
                    span,
                    solution,
                });
                grammar.clauses.extend(made);
                continue;
            }
            Ok(None) => diagnostics.push(
                Diagnostic::error(span, "this rule makes a clause that is cyclic or huge")
                    .past(Limit::Expansion),
            ),
            Err(error) => diagnostics.push(error.at(span, "this rule for grammar clauses")),
        }
        grammar.possibly_declared.insert(ANY_NAME);
    }
}

/// The rules, the grammar's own Prolog, and the grammar clauses that those may look up as facts.
fn program(grammar: &WrittenGrammar, atoms: &mut Atoms) -> Program {
    // The same faults are found again when the output is made.
    let mut ignored = Findings::default();
    let mut emitter = Emitter::new(atoms, &mut ignored);
    let bodies =
        grammar.clauses.iter().filter_map(|clause| Some((&clause.tree, maker(&clause.tree)?.1)));
    let bodies = bodies.chain(
        grammar.prolog.iter().map(|clause| (&clause.source.tree, clause.source.tree.root())),
    );
    let mut called: Vec<_> = bodies
        .flat_map(|(tree, body)| tree.subterms(body).filter_map(move |id| form_of(tree, id)))
        .collect();
    called.dedup();
    for (number, GrammarClause { form, tree, span, .. }) in grammar.clauses.iter().enumerate() {
        let mut store = Store::default();
        let root = match (maker(tree), form) {
            (Some((head, body)), _) => {
                let nodes = store.insert(tree).0;
                let arguments = [store.integer(number), nodes[head.index()]];
                let head = store.compound(emitter.atoms.intern(MAKER), &arguments);
                store.compound(Atom::NECK, &[head, nodes[body.index()]])
            }
            (_, Some(form)) if called.contains(form) => store.insert(tree).0[tree.root().index()],
            _ => continue,
        };
        emitter.term(&store, root, &[], Sharing::IfNeeded, *span);
    }
    emitter.prolog_without_effects(&grammar.prolog);
    Program { operators: ALE, items: emitter.items }
}
