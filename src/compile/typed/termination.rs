//! What the most general satisfier of each type needs, and whether building it ends.

use rustc_hash::FxHashMap;

use super::clash::Cause;
use super::graph::Graph;
use super::theory::Theory;
use crate::diagnostics::{Diagnostic, WarningKind, enumerate};
use crate::graph::successors_first;
use crate::limits::Limit;
use crate::signature::lattice::TypeId;
use crate::syntax::{Atoms, Span};

pub struct Survey {
    /// For each type: its satisfier calls a constraint somewhere, or there is none.
    pub is_eager: Vec<bool>,
    pub diagnostics: Vec<Diagnostic>,
    /// The constraints that were found not to terminate. If there are any, the rest is unfinished.
    pub endless: Vec<TypeId>,
}

pub fn survey(theory: &Theory<'_>, atoms: &Atoms) -> Survey {
    let lattice = theory.lattice;
    let (mut is_eager, mut diagnostics) = (vec![false; lattice.type_ids().len()], Vec::new());
    if theory.constraints.is_empty() {
        return Survey { is_eager, diagnostics, endless: Vec::new() };
    }
    // For each type, the types of the values that its satisfier leaves unbound.
    let mut untouched: Vec<Vec<(usize, ())>> = vec![Vec::new(); is_eager.len()];
    let mut is_unsatisfiable = vec![false; is_eager.len()];
    for id in lattice.type_ids() {
        let mut graph = Graph::for_analysis(theory);
        graph.most_vertices = theory.limits.satisfier();
        let root = graph.vertex();
        match graph.narrow(root, id, lattice.get(id).span).and_then(|()| graph.run_to_end()) {
            Ok(()) => {
                is_eager[id.index()] = graph.applied.iter().any(|&fired| theory.is_called(fired));
                let types =
                    graph.untouched_types().into_iter().filter(|&it| lattice.pattern(it).is_none());
                untouched[id.index()] = types.map(|it| (it.index(), ())).collect();
            }
            Err(clash) if matches!(clash.cause, Cause::TooLarge) => {
                let culprits = most_applied(&graph.applied, theory);
                let diagnostics = vec![endless(id, &culprits, theory, atoms)];
                return Survey { is_eager, diagnostics, endless: culprits };
            }
            Err(clash) => {
                (is_eager[id.index()], is_unsatisfiable[id.index()]) = (true, true);
                if !lattice.get(id).parents.iter().any(|parent| is_unsatisfiable[parent.index()]) {
                    let span =
                        theory.constraints.get(&id).map_or(lattice.get(id).span, |it| it.span);
                    let message =
                        format!("nothing can be of the type `{}`", lattice.show(id, atoms));
                    diagnostics.push(clash.explain(
                        Diagnostic::warning(WarningKind::Unsatisfiable, span, message),
                        lattice,
                        atoms,
                    ));
                }
            }
        }
    }
    let (order, cycles) = successors_first(untouched.len(), |at| untouched[at].clone());
    for at in order {
        is_eager[at] |= untouched[at].iter().any(|&(value, ())| is_eager[value]);
    }
    let ids: Vec<TypeId> = lattice.type_ids().collect();
    let Some(cycle) = cycles.first() else {
        return Survey { is_eager, diagnostics, endless: Vec::new() };
    };
    let constrained = cycle.iter().flat_map(|&(at, ())| theory.constrained(ids[at]));
    let mut culprits: Vec<TypeId> =
        constrained.copied().filter(|id| !theory.endless.contains(id)).collect();
    culprits.sort();
    culprits.dedup();
    Survey {
        is_eager,
        diagnostics: vec![endless(ids[cycle[0].0], &culprits, theory, atoms)],
        endless: culprits,
    }
}

/// The constraints that a runaway applied over and over.
fn most_applied(applied: &[TypeId], theory: &Theory<'_>) -> Vec<TypeId> {
    let mut counts: FxHashMap<TypeId, usize> = FxHashMap::default();
    applied
        .iter()
        .filter(|id| !theory.endless.contains(id))
        .for_each(|&id| *counts.entry(id).or_default() += 1);
    let most = counts.values().copied().max().unwrap_or(0);
    let mut culprits: Vec<TypeId> =
        counts.into_iter().filter(|it| it.1 * 8 > most).map(|it| it.0).collect();
    culprits.sort();
    culprits
}

fn endless(start: TypeId, culprits: &[TypeId], theory: &Theory<'_>, atoms: &Atoms) -> Diagnostic {
    let lattice = theory.lattice;
    let names = enumerate(culprits.iter().map(|&id| lattice.show(id, atoms)));
    let spans: Vec<Span> = culprits.iter().map(|id| theory.constraints[id].span).collect();
    let start_name = lattice.show(start, atoms);
    let Some((&first, others)) = spans.split_first() else {
        let message = format!("the most general `{start_name}` is too large");
        return Diagnostic::error(lattice.get(start).span, message).past(Limit::Expansion);
    };
    let subject = if others.is_empty() { "constraint" } else { "constraints" };
    let warning = Diagnostic::warning(WarningKind::EndlessConstraint, first, format!("the {subject} on {names} cannot terminate"))
        .label(format!("building a `{start_name}` never ends"))
        .hint("constrain the value to a supertype that may also be something that stops, as `tl` is to `list`");
    others.iter().take(8).fold(warning, |warning, &span| warning.related(span, "also takes part"))
}
