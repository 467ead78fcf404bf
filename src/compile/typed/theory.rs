//! A lattice with its constraints, and what follows from them for each type.

use rustc_hash::FxHashMap;

use super::termination::{Survey, survey};
use crate::compile::Description;
use crate::compile::grammar::{Constraint, Grammar};
use crate::diagnostics::Diagnostic;
use crate::limits::Limits;
use crate::signature::lattice::{AttributeId, Demands, Lattice, Layout, TypeId};
use crate::syntax::Atoms;

pub struct Theory<'a> {
    pub lattice: &'a Lattice,
    pub layout: Layout,
    pub limits: Limits,
    pub constraints: FxHashMap<TypeId, &'a Constraint<'a>>,
    /// For each type, those at or above it that have a constraint, in the order in which they fire.
    constrained: Vec<Vec<TypeId>>,
    /// The constraint is a predicate, and is not folded into the terms of its type.
    is_called: Vec<bool>,
    /// For each type, the values that cannot be left unbound.
    filled: Vec<Vec<(AttributeId, TypeId)>>,
    /// The constraints that cannot terminate. They are called, so that only a use of them never ends.
    pub(super) endless: Vec<TypeId>,
    pub has_called_constraints: bool,
    /// Some check cannot be made by unification, and must wait.
    pub delays_checks: bool,
}

impl<'a> Theory<'a> {
    /// The theory is of no use if there is an error among the diagnostics.
    pub fn new(grammar: &'a Grammar<'a>, atoms: &mut Atoms) -> (Self, Vec<Diagnostic>) {
        let (lattice, limits) = (grammar.lattice, grammar.limits);
        let constraints =
            FxHashMap::from_iter(grammar.constraints.iter().map(|it| (it.constrained, it)));
        let is_called = |id: TypeId| constraints.get(&id).is_some_and(|it| needs_a_call(it));
        let is_called: Vec<bool> = lattice.type_ids().map(is_called).collect();
        let mut theory = Self {
            lattice,
            layout: Layout::default(),
            limits,
            constrained: constrained_supertypes(lattice, &constraints, atoms),
            constraints,
            has_called_constraints: is_called.contains(&true),
            is_called,
            filled: Vec::new(),
            endless: Vec::new(),
            delays_checks: grammar.has_inequations,
        };
        theory.fill_values(&[]);
        let mut diagnostics = Vec::new();
        let is_eager = loop {
            let Survey { is_eager, diagnostics: found, endless } = survey(&theory, atoms);
            diagnostics.extend(found);
            if endless.is_empty() {
                break is_eager;
            }
            endless.iter().for_each(|id| theory.is_called[id.index()] = true);
            theory.endless.extend(endless);
            theory.has_called_constraints = true;
        };
        theory.fill_values(&is_eager);
        let is_informative = lattice.type_ids().map(|id| theory.is_informative(id)).collect();
        let demands = Demands { is_informative, is_marked: theory.is_called.clone() };
        theory.layout = Layout::of(lattice, &demands, atoms);
        theory.delays_checks |= lattice.type_ids().any(|id| theory.layout.is_watched(id));
        (theory, diagnostics)
    }

    /// An unbound value stands for the restriction where its feature is introduced. That will not
    /// do if the restriction is tighter here, or if it is *eager*: if it has more or fewer than one
    /// most general satisfier, for all that is known.
    fn fill_values(&mut self, is_eager: &[bool]) {
        let is_filled = |&(attribute, restriction): &(AttributeId, TypeId)| {
            restriction != self.lattice.attribute(attribute).restriction
                || is_eager.get(restriction.index()) == Some(&true)
        };
        let filled =
            |id: TypeId| self.lattice.features(id).iter().copied().filter(is_filled).collect();
        self.filled = self.lattice.type_ids().map(filled).collect();
    }

    fn is_informative(&self, id: TypeId) -> bool {
        let is_own = |&(attribute, _): &(AttributeId, TypeId)| {
            self.lattice.attribute(attribute).introducer == id
        };
        self.constraints.contains_key(&id)
            || self.lattice.get(id).tightens
            || self.filled(id).iter().any(is_own)
    }

    pub fn constrained(&self, id: TypeId) -> &[TypeId] {
        self.constrained.get(id.index()).map_or(&[], Vec::as_slice)
    }

    pub fn is_called(&self, id: TypeId) -> bool {
        self.is_called[id.index()]
    }

    pub(super) fn filled(&self, id: TypeId) -> &[(AttributeId, TypeId)] {
        self.filled.get(id.index()).map_or(&[], Vec::as_slice)
    }

    /// Whether a node of the type has no more than the type's bare term.
    pub fn is_bare(&self, id: TypeId) -> bool {
        self.constrained(id).is_empty() && self.filled(id).is_empty()
    }

    /// Whether unifying with that term is all that adding the type takes.
    pub fn is_plain(&self, id: TypeId) -> bool {
        self.is_bare(id) && !self.layout.is_watched(id)
    }
}

fn needs_a_call(constraint: &Constraint<'_>) -> bool {
    let is_indefinite = |description: &Description| {
        matches!(
            description,
            Description::Any(_) | Description::Distinct(_) | Description::Function(..)
        )
    };
    constraint.goal.is_some()
        || constraint.descriptions.within(&[constraint.description]).any(is_indefinite)
}

/// ALE fires constraints in the alphabetical order of their types, and answers come in that order.
fn constrained_supertypes(
    lattice: &Lattice,
    constraints: &FxHashMap<TypeId, &Constraint<'_>>,
    atoms: &Atoms,
) -> Vec<Vec<TypeId>> {
    let mut all: Vec<Vec<TypeId>> = Vec::new();
    for id in lattice.type_ids() {
        let inherited = lattice.get(id).parents.iter().flat_map(|parent| &all[parent.index()]);
        let mut own: Vec<TypeId> =
            inherited.copied().chain(constraints.contains_key(&id).then_some(id)).collect();
        own.sort_by_key(|&above| atoms.name(lattice.get(above).name));
        own.dedup();
        all.push(own);
    }
    all
}
