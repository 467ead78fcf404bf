//! Which of a clause's singleton variables are slips, and which the language gives a meaning.

use rustc_hash::FxHashSet;

use crate::compile::{Description, Extended};
use crate::diagnostics::Diagnostic;
use crate::profit::emission::Translator;
use crate::profit::extensions::Extension;
use crate::profit::lowering::{Findings, Mode, Scope, lower};
use crate::source::{SingletonCheck, SourceClause, singleton_warnings};
use crate::syntax::{Atom, Kind, NodeId, Tree};

impl Translator<'_> {
    pub(super) fn warn_of_singletons(&mut self) {
        let program = self.program;
        for (index, file) in program.reading.files.iter().enumerate() {
            if file.is_declarations_only {
                continue;
            }
            let check = SingletonCheck::of(&file.clauses, self.atoms);
            let templates = program.collected.templates.iter();
            let templates = templates.filter(|it| program.sources.index_of(it.span) == index);
            for clause in file.clauses.iter().chain(templates) {
                if check.is_on_at(clause.span) {
                    let warnings = self.singletons_of(clause);
                    self.diagnostics.extend(warnings);
                }
            }
        }
    }

    fn singletons_of(&mut self, clause: &SourceClause) -> Vec<Diagnostic> {
        let (tree, mut slips) = (&clause.tree, Vec::new());
        singleton_warnings(tree, self.atoms, |id| {
            slips.push(id);
            true
        });
        if slips.is_empty() {
            return Vec::new();
        }
        let quantified = self.quantified_variables(clause);
        slips.retain(|&id| !matches!(tree.kind(id), Kind::Variable(it) if quantified.contains(it)));
        let categories = self.threaded_categories(clause);
        slips.retain(|&id| !categories.iter().any(|&it| self.is_filled_in(id, it, clause)));
        let slips: FxHashSet<NodeId> = slips.into_iter().collect();
        let mut warnings = singleton_warnings(tree, self.atoms, |id| !slips.contains(&id));
        for (id, hint) in tree.ids().filter_map(|id| self.capitalised_name(tree, id)) {
            if let Some(warning) = warnings.iter_mut().find(|it| it.span == tree.span(id)) {
                warning.hints.insert(0, hint);
            }
        }
        warnings
    }

    /// Those that name the element of an `every`, or stand in the condition of a guard.
    fn quantified_variables(&self, SourceClause { tree, span, .. }: &SourceClause) -> Vec<u32> {
        let scope = Scope { atoms: self.atoms, ..self.program.scope(*span) };
        if !(scope.extensions.has(Extension::Sets) || scope.extensions.has(Extension::Guards)) {
            return Vec::new();
        }
        let (descriptions, _) =
            lower(tree, &[(tree.root(), Mode::Clause)], scope, &mut Findings::default());
        let (mut variables, mut conditions) = (Vec::new(), Vec::new());
        for (description, _) in descriptions.all() {
            let Description::Extended(extended) = description else { continue };
            match &**extended {
                Extended::Every(element, ..) => variables.push(*element),
                Extended::Case(branches, ..) => {
                    conditions.extend(branches.iter().map(|[condition, _]| condition))
                }
                _ => {}
            }
        }
        variables.extend(descriptions.within(&conditions).filter_map(|it| match it {
            Description::Variable(index) => Some(*index),
            _ => None,
        }));
        variables
    }

    /// Whether threading or a list of daughters gives the variable its value.
    fn is_filled_in(&mut self, variable: NodeId, category: NodeId, clause: &SourceClause) -> bool {
        if !clause.tree.span(category).contains(clause.tree.span(variable)) {
            return false;
        }
        let mut tree = clause.tree.clone();
        let pair = tree.build(Atom::COMMA, &[category, variable]);
        let mut is_filled_in = false;
        self.inspect_threaded(&tree, pair, clause.span, |threading, store, pair| {
            if let Some((_, category, _)) = store.callable(pair) {
                is_filled_in |= threading.fills_in(store, category, category.plus(1));
            }
        });
        is_filled_in
    }

    /// The variable of `<Noun` or `Case!Value` and a hint, if a sort or feature has that name.
    fn capitalised_name(&self, tree: &Tree, id: NodeId) -> Option<(NodeId, String)> {
        let (operator, &[variable, ..]) = tree.operation(id)? else { return None };
        let Kind::Variable(index) = *tree.kind(variable) else { return None };
        let name = self.atoms.name(tree.variables[index as usize]?).to_lowercase();
        let (signature, is_it) = (&self.program.signature, |it: Atom| self.atoms.name(it) == name);
        let kind = match (operator, tree.arguments(id).len()) {
            (Atom::LESS, 1) if signature.sorts.iter().any(|it| is_it(it.name)) => "sort",
            (Atom::CUT, 2) if signature.features.iter().any(|it| is_it(it.name)) => "feature",
            _ => return None,
        };
        Some((variable, format!("a capital makes a variable; the {kind} is `{name}`")))
    }
}
