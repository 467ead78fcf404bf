//! The table `declared/1`: what the printer, and SWI-Prolog's top level, must know of the source.

use super::{Extension, Tables};
use crate::compile::SOLVER_MODULE;
use crate::profit::lowering::constraint_names;
use crate::profit::operators;
use crate::signature::{FeatureId, Restriction};
use crate::source::SourceClause;
use crate::syntax::{Atom, Atoms, Fixity, Kind, Notation, Operators, Span, Style, Tree, Writer};

/// Their terms are ProFIT's even in functional notation.
const PREFIXES: [&str; 7] = ["<", "@", ">>>", "`", "``", "^", "^^"];

/// Their terms are plain in functional notation.
const CONNECTIVES: [Atom; 5] = [Atom::AND, Atom::OR, Atom::CUT, Atom::SEARCH, Atom::AT];

fn facts(entries: Vec<String>) -> String {
    entries.iter().map(|entry| format!("{SOLVER_MODULE}:declared({entry}).\n")).collect()
}

fn argument(name: &str) -> String {
    format!("({})", crate::syntax::quote_portably(name))
}

impl Tables<'_> {
    pub fn for_display(&self) -> String {
        let (program, mut atoms, mut entries) = (self.program, self.atoms.clone(), Vec::new());
        let extensions = program.reading.extensions();
        let own = extensions.operators(operators::own(&mut atoms), &mut atoms);
        let actual = extensions.operators(program.reading.operators.clone(), &mut atoms);
        for (name, operator) in own.all() {
            let Some(operator) = actual.get(name, operator.specifier.fixity()) else { continue };
            let (name, kind) = (argument(atoms.name(name)), operator.specifier.name());
            entries.push(format!("operator({name}, {}, {kind})", operator.priority));
        }
        let reserved =
            PREFIXES.into_iter().map(|name| (name, 1)).chain(constraint_names(extensions));
        entries
            .extend(reserved.map(|(name, arity)| format!("reserved({}, {arity})", argument(name))));
        for (id, feature) in (0..).map(FeatureId).zip(&program.signature.features) {
            if program.signature.features_named(feature.name).get(1) == Some(&id) {
                entries.push(format!("ambiguous({})", self.quoted(feature.name)));
            }
        }
        let hidden = program.collected.hidden_features.iter();
        entries.extend(hidden.map(|name| format!("hidden({})", self.quoted(name.atom))));
        entries.extend(extensions.has(Extension::Lfg).then(|| "functions".into()));
        facts(entries)
    }

    /// In groups that two outputs have either in common or not at all.
    pub fn for_queries(&self) -> Vec<String> {
        let (program, signature, mut entries) = (self.program, &self.program.signature, Vec::new());
        for (id, feature) in (0..).map(FeatureId).zip(&signature.features) {
            let restriction = match feature.restriction {
                Restriction::Top => "top".into(),
                Restriction::Sort(it) => format!("sort({})", self.quoted(signature.sort(it).name)),
                Restriction::Domain(it) => {
                    format!("domain({})", self.quoted(signature.domain(it).name))
                }
            };
            let (name, sort) = (feature.name, signature.sort(feature.sort).name);
            let (name, sort) = (self.quoted(name), self.quoted(sort));
            let place = signature.feature_index(id) + 1;
            entries.push(format!("feature({name}, {sort}, {place}, {restriction})"));
            if let Restriction::Sort(whole) = feature.restriction
                && let conjuncts @ [_, _, ..] = &signature.conjuncts(whole)[..]
            {
                let name = |&sort| self.quoted(signature.sort(sort).name);
                let names: Vec<_> = conjuncts.iter().map(name).collect();
                entries.push(format!("conjunction({}, [{}])", name(&whole), names.join(", ")));
            }
        }
        let functions = program.functions.iter();
        entries.extend(functions.map(|&name| format!("function({})", self.quoted(name))));
        let end = Span { start: u32::MAX, end: u32::MAX };
        let switches = program.collected.switches.at(end, program.switches);
        entries.extend((!switches.sort_check).then(|| "unchecked".into()));
        let is_data = |name: &Atom| {
            !program.collected.is_surely_profit
                && program.reading.redeclared.contains(&(*name, Fixity::Infix))
        };
        let data = CONNECTIVES.into_iter().filter(is_data);
        entries.extend(data.map(|name| format!("data({})", argument(self.atoms.name(name)))));
        let mut atoms = self.atoms.clone();
        let file = |definition: &SourceClause| program.sources.index_of(definition.span);
        let by_file = program.collected.templates.chunk_by(|a, b| file(a) == file(b));
        let templates =
            by_file.map(|group| group.iter().map(|it| template(&it.tree, &mut atoms)).collect());
        entries.into_iter().map(|entry| vec![entry]).chain(templates).map(facts).collect()
    }
}

/// The definition as it was written. A connective in functional notation gets a name that says so.
fn template(definition: &Tree, atoms: &mut Atoms) -> String {
    let mut tree = definition.clone();
    for id in tree.ids() {
        if let Kind::Compound { name, first, arity: 2, notation: notation @ Notation::Functional } =
            *tree.kind(id)
            && CONNECTIVES.contains(&name)
        {
            let name = atoms.intern(&format!("$plain {}", atoms.name(name)));
            tree.set_kind(id, Kind::Compound { name, first, arity: 2, notation });
        }
    }
    // SWI-Prolog has no warning about such names.
    for (number, name) in tree.variables.iter_mut().enumerate() {
        *name = Some(atoms.intern(&format!("_{number}")));
    }
    let (none, all) =
        (Operators::default(), operators::initial(crate::syntax::Dialect::Profit, atoms));
    let style = Style { quoted: true, spaced: true, foreign_operators: Some(&all), ..Style::PLAIN };
    let writer = Writer { terms: &tree, atoms, operators: &none, style };
    let side = |index: usize| writer.to_text(tree.arguments(tree.root())[index], 999);
    format!("template({}, {})", side(0), side(1))
}
