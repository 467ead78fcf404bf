//! Where the hierarchy is a tree, and where it is tangled.
//!
//! A type is *closed* if nothing below it can be reached except through it. Between a closed type
//! and the next closed types below it lie its *branches*: the groups of types that are connected
//! there. Different branches exclude each other. A branch of more than one type is a tangle.
//!
//! With `case sub [gen, nom_acc, acc_dat]`, `nom_acc sub [nom, acc]` and `acc_dat sub [acc, dat]`,
//! `case` has two branches: `gen`, and a tangle of the other five. `nom_acc` is not closed, since `acc`
//! can be reached without it. In graph terms, a closed type dominates all that lies below it.

use super::{Lattice, TypeId};

#[derive(Debug)]
pub struct Branch {
    /// The closed type above it.
    pub holder: TypeId,
    /// Each after its supertypes.
    pub members: Vec<TypeId>,
}

impl Branch {
    pub fn position(&self, member: TypeId) -> usize {
        self.members.partition_point(|&earlier| earlier < member)
    }
}

#[derive(Debug, Default)]
pub struct Regions {
    is_closed: Vec<bool>,
    /// Each after the one that its holder is in.
    pub branches: Vec<Branch>,
}

impl Regions {
    pub fn of(lattice: &Lattice) -> Self {
        let count = lattice.types.len();
        // For each type, the nearest that lies on every path to it.
        let mut dominators = vec![TypeId::BOT; count];
        for id in lattice.type_ids().skip(1) {
            let meet = |mut a: TypeId, mut b: TypeId| {
                while a != b {
                    (a, b) = (a.min(b), dominators[a.max(b).index()]);
                }
                a
            };
            let parents = lattice.get(id).parents.iter().copied();
            dominators[id.index()] = parents.reduce(meet).unwrap_or(TypeId::BOT);
        }
        let mut dominated = vec![1; count];
        for id in lattice.type_ids().skip(1).rev() {
            dominated[dominators[id.index()].index()] += dominated[id.index()];
        }
        let is_closed: Vec<bool> = lattice
            .types
            .iter()
            .zip(dominated)
            .map(|(it, count)| it.below.len() == count)
            .collect();

        let (mut branches, mut is_placed) = (Vec::new(), vec![false; count]);
        for first in lattice.type_ids().skip(1) {
            if std::mem::replace(&mut is_placed[first.index()], true) {
                continue;
            }
            let holder = lattice.get(first).parents[0];
            let (mut members, mut pending) = (Vec::new(), vec![first]);
            while let Some(id) = pending.pop() {
                members.push(id);
                let above = lattice.get(id).parents.iter().filter(|&&parent| parent != holder);
                let below = lattice.get(id).children.iter().filter(|_| !is_closed[id.index()]);
                let is_new =
                    |next: &&TypeId| !std::mem::replace(&mut is_placed[next.index()], true);
                pending.extend(above.chain(below).filter(is_new));
            }
            members.sort();
            branches.push(Branch { holder, members });
        }
        Self { is_closed, branches }
    }

    pub fn is_closed(&self, id: TypeId) -> bool {
        self.is_closed[id.index()]
    }

    /// The members of a branch that have subtypes in it.
    pub fn inner(&self, branch: &Branch) -> Vec<TypeId> {
        branch.members.iter().copied().filter(|&id| !self.is_closed(id)).collect()
    }
}
