//! What a top level needs of a program: the printer for its terms, and its names.

use super::ProfitProgram;
use crate::syntax::Atom;

/// The names that a user may want to type.
#[derive(Default)]
pub struct Names {
    pub sorts: Vec<String>,
    pub features: Vec<String>,
    /// Whatever may follow `@`.
    pub templates: Vec<String>,
    pub words: Vec<String>,
}

impl ProfitProgram {
    /// Prolog text that lets the engine show this program's terms.
    pub fn display_runtime(&self) -> String {
        super::extensions::display_runtime(self.reading.extensions(), &self.tables(&self.atoms))
    }

    /// Whether the program, or a goal that was translated for it, may start the tracer.
    pub fn mentions_tracer(&self) -> bool {
        ["trace", "spy"].iter().any(|name| self.atoms.contains(name))
    }

    pub fn names(&self) -> Names {
        let spelled = |names: &mut dyn Iterator<Item = Atom>| {
            let distinct: std::collections::BTreeSet<Atom> = names.collect();
            distinct.into_iter().map(|name| self.atoms.name(name).to_owned()).collect()
        };
        let signature = &self.signature;
        let templates = self.template_keys.iter().flatten().map(|&(name, _)| name);
        let clauses = self.reading.files.iter().flat_map(|file| &file.clauses);
        let atoms = clauses.flat_map(|it| it.tree.ids().filter_map(|id| it.tree.atom(id)));
        let values = signature.domains.iter().flat_map(|domain| domain.dimensions.concat());
        let values = values.filter_map(|value| match value {
            crate::signature::Element::Atom(name) => Some(name),
            crate::signature::Element::Integer(_) => None,
        });
        Names {
            sorts: spelled(&mut signature.sorts.iter().map(|sort| sort.name)),
            features: spelled(&mut signature.features.iter().map(|feature| feature.name)),
            templates: spelled(&mut templates.chain(signature.domains.iter().map(|it| it.name))),
            words: spelled(&mut atoms.chain(values)),
        }
    }
}
