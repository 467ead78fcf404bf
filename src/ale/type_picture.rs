//! A grammar's types, for drawing.

use super::omission::Unchecked;
use super::reading::Purpose;
use super::{Target, declarations, strays};
use crate::diagnostics::{Diagnostic, Sources, WarningKind, in_source_order};
use crate::pictures::hierarchy::{Entry, Hierarchy, Kind};
use crate::signature::lattice::{AttributeId, Lattice, TypeId};
use crate::source::{Files, Input, TranslationOptions};
use crate::syntax::Atoms;

/// The hierarchy is empty if the declarations have an error.
pub fn hierarchy(
    inputs: &[Input],
    options @ TranslationOptions { limits, keeps_going }: TranslationOptions,
    file_system: &Files,
) -> (Hierarchy, Sources, Vec<Diagnostic>) {
    let mut read = limits.with_stack(|| {
        super::read(inputs, options, file_system, Purpose::Translation, Target::Program)
    });
    let (atoms, diagnostics) = (&mut read.atoms, &mut read.diagnostics);
    if keeps_going {
        let mut unchecked = Unchecked::new(read.grammar, Target::Program, &read.sources, atoms);
        (*diagnostics, _) = limits.with_stack(|| unchecked.go_on(std::mem::take(diagnostics)));
        read.grammar = unchecked.grammar;
    }
    let declared = declarations::collect(&read.grammar, atoms, diagnostics);
    let (lattice, findings) = Lattice::build(&declared, limits, atoms);
    diagnostics.extend(findings.into_iter().chain(read.refusals));
    strays::report(read.strays, diagnostics);
    diagnostics
        .extend(read.slips.into_iter().filter(|it| it.kind == Some(WarningKind::MisspeltType)));
    let types = || lattice.type_ids().filter(|_| !lattice.is_faulty);
    let mut entries: Vec<Entry> = types().map(|id| entry(id, &lattice, atoms)).collect();
    // Some types are below `bot` without being listed there.
    for id in types() {
        for parent in &lattice.get(id).parents {
            if !lattice.get(*parent).subtypes.contains(&id) {
                entries[parent.index()].children.push(id.index());
            }
        }
    }
    (Hierarchy { entries }, read.sources, in_source_order(read.diagnostics))
}

/// With the features that the type introduces or restricts further.
fn entry(id: TypeId, lattice: &Lattice, atoms: &Atoms) -> Entry {
    let own = lattice.get(id);
    let is_new = |&&(feature, value): &&(AttributeId, TypeId)| {
        own.parents.iter().all(|&parent| lattice.restriction(parent, feature) != Some(value))
    };
    let line = |&(feature, value): &(AttributeId, TypeId)| {
        format!("{}: {}", atoms.name(lattice.attribute(feature).name), lattice.show(value, atoms))
    };
    let mut children: Vec<usize> = Vec::new();
    for child in own.subtypes.iter().filter(|&&child| lattice.get(child).parents.contains(&id)) {
        if !children.contains(&child.index()) {
            children.push(child.index());
        }
    }
    Entry {
        kind: if own.is_extensional { Kind::Extensional } else { Kind::Type },
        name: atoms.name(own.name).into(),
        lines: own.features.iter().filter(is_new).map(line).collect(),
        children,
    }
}
