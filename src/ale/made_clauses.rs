//! Prolog rules whose heads are grammar clauses. Each stands for all its solutions.

use super::emitter::Emitter;
use super::forms::{form_of, maker};
use super::reading::{Grammar, GrammarClause};
use super::sandbox::Sandbox;
use crate::compile::{Sharing, Store};
use crate::diagnostics::Diagnostic;
use crate::limits::Limit;
use crate::syntax::{Atom, Atoms, Tree};

pub fn expand(grammar: &mut Grammar, atoms: &mut Atoms, diagnostics: &mut Vec<Diagnostic>) {
    if grammar.clauses.iter().all(|clause| clause.form.is_some()) {
        return;
    }
    let mut sandbox = Sandbox::new(program(grammar, atoms), grammar, atoms);
    // A solution may be cyclic, or share so much that it is huge when written out.
    let largest = grammar.limits.nodes();
    for (number, clause) in std::mem::take(&mut grammar.clauses).into_iter().enumerate() {
        let (span, None) = (clause.span, clause.form) else {
            grammar.clauses.push(clause);
            continue;
        };
        let goal = format!("findall(_Clause, '$ale_made'({number}, _Clause), Clauses)");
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
            Err(trouble) => diagnostics.push(trouble.at(span, "this rule for grammar clauses")),
        }
        grammar.doubtful.insert(super::reading::ANY_NAME);
    }
}

/// The rules, the grammar's own Prolog, and the grammar clauses that those may look up as facts.
fn program(grammar: &Grammar, atoms: &mut Atoms) -> Vec<crate::compile::Piece> {
    // The same faults are found again when the output is made.
    let mut ignored = Vec::new();
    let mut emitter = Emitter::new(&grammar.prolog, atoms, &mut ignored);
    emitter.declare_operators();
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
                let head = emitter.runtime_term(&mut store, "made", &arguments);
                store.compound(Atom::NECK, &[head, nodes[body.index()]])
            }
            (_, Some(form)) if called.contains(form) => store.insert(tree).0[tree.root().index()],
            _ => continue,
        };
        emitter.term(&store, root, &[], Sharing::IfNeeded, *span);
    }
    emitter.prolog(&grammar.prolog, false);
    emitter.take_pieces()
}
