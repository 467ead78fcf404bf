//! The completeness check, with the tables that tell it the signature.

use super::runtime::{clauses, sort_term};
use crate::signature::{Argument, Restriction, Signature, Sort};
use crate::syntax::{Atom, Atoms, quote_portably};

const COMPLETENESS: &str = include_str!("../../../prolog_runtime/extensions/lfg.pl");

/// The functor of a restriction's term and of each sort's inside it, which a bare value has.
fn restriction_functors(restriction: Restriction, signature: &Signature, atoms: &Atoms) -> String {
    let functors: Vec<Atom> = match restriction {
        Restriction::Top => Vec::new(),
        Restriction::Domain(id) => vec![signature.domain(id).functor],
        Restriction::Sort(id) => {
            signature.sort(id).ancestry.iter().map(|&id| signature.sort(id).functor).collect()
        }
    };
    let names: Vec<_> = functors.into_iter().map(|name| quote_portably(atoms.name(name))).collect();
    match restriction {
        Restriction::Domain(_) => "domain".into(),
        _ => format!("[{}]", names.join(", ")),
    }
}

pub fn lfg_runtime(
    signature: &Signature,
    functions: &[Atom],
    has_sets: bool,
    atoms: &Atoms,
) -> String {
    let role = |sort: &Sort, index: usize| match sort.argument(index) {
        Argument::Identity => "identity".into(),
        Argument::Dimension => "dimension".into(),
        Argument::Feature(id) => {
            let feature = signature.feature(id);
            let name = quote_portably(atoms.name(feature.name));
            if functions.contains(&feature.name) {
                let bare = restriction_functors(feature.restriction, signature, atoms);
                format!("function(({name}), {bare})")
            } else {
                format!("feature(({name}))")
            }
        }
    };
    let mut text = clauses(COMPLETENESS).concat();
    for sort in &signature.sorts {
        let term = sort_term(sort, |index| role(sort, index), atoms);
        text += &format!("'$lfg_roles'({term}).\n");
    }
    if signature.sorts.is_empty() {
        text += "'$lfg_roles'(_) :- fail.\n";
    }
    text + match has_sets {
        true => "'$lfg_elements'(Set, Elements) :- set_elements(Set, Elements).\n",
        false => "'$lfg_elements'(_, []).\n",
    }
}
