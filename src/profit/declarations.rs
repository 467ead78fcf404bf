//! Taking the declarations out of a program, and apart.

use rustc_hash::FxHashSet;

use super::extensions::{Extension, declared_slot};
use super::forms::{Classifier, Form};
use super::lowering::declared_meta_heads;
use super::original_directives::{self, Remainder};
use super::reading::Reading;
use super::switches::Settings;
use crate::compile::Slot;
use crate::diagnostics::{Diagnostic, Sources, WarningKind};
use crate::signature::{
    Declarations, DomainDeclaration, Element, FeatureDeclaration, Name, Subsorts,
};
use crate::source::{SourceClause, Truth};
use crate::syntax::{Atom, Atoms, Kind, NodeId, Number, Span, Tree};

#[derive(Debug, Default)]
pub struct Collected {
    pub declarations: Declarations,
    pub templates: Vec<SourceClause>,
    pub hidden_features: Vec<Name>,
    pub governable: Vec<Name>,
    /// The facts that say where categories keep threads and daughters. They stay clauses too.
    pub accessors: Vec<(Slot, Tree)>,
    pub switches: Settings,
    pub is_surely_profit: bool,
    /// The text of all that a separate translation needs, in order.
    pub transcript: Vec<String>,
}

/// Takes the declarations out of the files, and leaves their clauses and directives.
pub fn collect(
    reading: &mut Reading,
    sources: &Sources,
    atoms: &Atoms,
    diagnostics: &mut Vec<Diagnostic>,
) -> Collected {
    let mut collected = Collected::default();
    collected.declarations.possibly_declared = std::mem::take(&mut reading.possibly_declared);
    let classifier = Classifier::new(reading, atoms);
    collected.is_surely_profit = classifier.is_surely_profit;
    let has_constraints = reading.extensions().has_solver();
    // A file may be translated with declarations that were emitted from it, among others.
    let mut given: FxHashSet<String> = FxHashSet::default();
    for file in &mut reading.files {
        let mut own = Vec::new();
        for mut clause in std::mem::take(&mut file.clauses) {
            let text = sources.text(clause.span);
            let Some(form) = classifier.form_of(&clause.tree) else {
                let hidden = &mut collected.hidden_features;
                let original = (classifier.is_surely_profit)
                    .then(|| original_directives::obey(&clause.tree, hidden, atoms, diagnostics));
                match original.flatten() {
                    Some(Remainder::Nothing) => continue,
                    Some(Remainder::Directive(tree)) => clause.tree = tree,
                    None => {}
                }
                collected
                    .transcript
                    .extend(clause.operator_changes.iter().map(|change| change.directive(atoms)));
                if file.extensions.has(Extension::RegularRules)
                    && let Some(slot) = declared_slot(&clause.tree, atoms)
                {
                    collected.accessors.push((slot, clause.tree.clone()));
                    collected.transcript.push(text.to_owned());
                }
                // They say where the constraints in a call are posted.
                if has_constraints {
                    let heads = declared_meta_heads(&clause.tree, atoms).into_iter();
                    let heads = heads.map(|head| sources.text(clause.tree.span(head)));
                    let directives = heads.map(|head| format!(":- meta_predicate({head})."));
                    collected.transcript.extend(directives.filter(|it| given.insert(it.clone())));
                }
                file.clauses.push(clause);
                continue;
            };
            if let Some(&taken) = reading.conditional.get(&clause.span) {
                diagnostics.extend(conditional_declaration(clause.span, taken));
                if taken.is_false_on_swi() {
                    continue;
                }
            }
            let essence: String = text.split_whitespace().collect();
            if given.contains(&essence) && !matches!(form, Form::Switch(_)) {
                continue;
            }
            own.extend(file.is_declarations_only.then_some(essence));
            collected.transcript.push(text.to_owned());
            if form == Form::Template {
                collected.templates.push(clause);
            } else if let Err(error) =
                (Parts { tree: &clause.tree, atoms }).declare(form, &mut collected)
            {
                let names = clause.tree.ids().filter_map(|id| clause.tree.atom(id));
                collected.declarations.possibly_declared.extend(names);
                diagnostics.push(*error);
            }
        }
        given.extend(own);
        collected.transcript.extend(file.restorations.iter().map(|change| change.directive(atoms)));
    }
    let Declarations { introductions, possibly_declared, .. } = &mut collected.declarations;
    let misplaced = introductions.iter().filter(|(sort, _)| sort.atom == Atom::TOP);
    possibly_declared
        .extend(misplaced.flat_map(|(_, features)| features).map(|feature| feature.name.atom));
    collected
}

/// Declarations are used up in translation, so no Prolog gets to choose among them.
fn conditional_declaration(span: Span, taken: Truth) -> Option<Diagnostic> {
    let message = match taken.on_swi {
        None => "this declaration holds whether or not its branch of `:- if` is taken",
        Some(false) if taken != Truth::NEVER => {
            "this declaration is left out, since SWI-Prolog does not take its branch of `:- if`"
        }
        Some(_) => return None,
    };
    let warning = Diagnostic::warning(WarningKind::UndecidedCondition, span, message);
    Some(warning.hint("declarations are applied during translation, before any condition is run"))
}

type Taken<T> = Result<T, Box<Diagnostic>>;

struct Parts<'a> {
    tree: &'a Tree,
    atoms: &'a Atoms,
}

impl Parts<'_> {
    fn expected(&self, what: &str, found: NodeId) -> Box<Diagnostic> {
        Box::new(Diagnostic::error(self.tree.span(found), format!("expected {what}")))
    }

    fn name(&self, id: NodeId, what: &str) -> Taken<Name> {
        let atom = self.tree.atom(id).filter(|&atom| atom != Atom::NIL);
        let atom =
            atom.ok_or_else(|| self.expected(&format!("an atom as the name of {what}"), id))?;
        Ok(Name { atom, span: self.tree.span(id) })
    }

    fn each<T>(
        &self,
        list: NodeId,
        what: &str,
        take: impl FnMut(NodeId) -> Taken<T>,
    ) -> Taken<Vec<T>> {
        let items = self
            .tree
            .list(list)
            .ok_or_else(|| self.expected(&format!("a list of {what}"), list))?;
        items.into_iter().map(take).collect()
    }

    fn declare(&self, form: Form, collected: &mut Collected) -> Taken<()> {
        let (tree, declarations) = (self.tree, &mut collected.declarations);
        let operands = tree.arguments(tree.root());
        let (first, last) = (operands[0], operands[operands.len() - 1]);
        match form {
            Form::Sorts => {
                let sort = self.name(first, "a sort")?;
                let Some((Atom::INTRO, &[below, features])) = tree.operation(last) else {
                    return self.subsorts(sort, last, declarations);
                };
                self.subsorts(sort, below, declarations)?;
                let features = self.features(features, declarations)?;
                declarations.introductions.push((sort, features));
            }
            Form::Features => {
                let introduction =
                    (self.name(first, "a sort")?, self.features(last, declarations)?);
                declarations.introductions.push(introduction)
            }
            Form::Extensional => {
                declarations
                    .extensional
                    .extend(self.each(last, "sorts", |id| self.name(id, "a sort"))?)
            }
            Form::HiddenFeatures => {
                collected
                    .hidden_features
                    .extend(self.each(last, "features", |id| self.name(id, "a feature"))?)
            }
            Form::Governable => collected
                .governable
                .extend(self.each(last, "features", |id| self.name(id, "a feature"))?),
            Form::Domain => {
                let element = |id: NodeId| match *tree.kind(id) {
                    Kind::Atom(atom) => Ok((Element::Atom(atom), tree.span(id))),
                    Kind::Number(Number::Int(value)) => {
                        Ok((Element::Integer(value), tree.span(id)))
                    }
                    _ => {
                        Err(self
                            .expected("an atom or an integer as an element of a finite domain", id))
                    }
                };
                let dimensions = tree
                    .chain(last, Atom::STAR)
                    .into_iter()
                    .map(|list| self.each(list, "elements", element));
                let (name, dimensions) =
                    (self.name(first, "a finite domain")?, dimensions.collect::<Taken<_>>()?);
                declarations.domains.push(DomainDeclaration { name, dimensions });
            }
            Form::Switch(switch) => {
                let setting = tree.arguments(first)[0];
                let is_on = match tree.atom(setting).map(|atom| self.atoms.name(atom)) {
                    Some(word @ ("on" | "off")) => word == "on",
                    _ => return Err(self.expected("`on` or `off`", setting)),
                };
                collected.switches.set(switch, tree.span(tree.root()), is_on);
            }
            Form::Template | Form::Extension => {}
        }
        Ok(())
    }

    fn subsorts(&self, sort: Name, below: NodeId, declarations: &mut Declarations) -> Taken<()> {
        let mut subsort = |id: NodeId| match self.tree.callable(id) {
            Some((Atom::MINUS, &[inner])) => {
                self.name(inner, "a sort").inspect(|&name| declarations.extensional.push(name))
            }
            _ => self.name(id, "a sort"),
        };
        let lists = self.tree.chain(below, Atom::STAR);
        let is_lone = lists.len() == 1
            && !matches!(self.tree.callable(below), Some((Atom::NIL | Atom::DOT, _)));
        let dimensions = match is_lone {
            true => vec![vec![subsort(below)?]],
            false => lists
                .into_iter()
                .map(|list| self.each(list, "subsorts", &mut subsort))
                .collect::<Taken<_>>()?,
        };
        declarations.subsorts.push(Subsorts { sort, dimensions });
        Ok(())
    }

    fn features(
        &self,
        list: NodeId,
        declarations: &mut Declarations,
    ) -> Taken<Vec<FeatureDeclaration>> {
        self.each(list, "features", |id| match self.tree.callable(id) {
            Some((Atom::COLON, &[name, restriction])) => {
                let name = self.name(name, "a feature")?;
                let conjuncts = self.tree.chain(restriction, Atom::AND).into_iter();
                let conjuncts = conjuncts.map(|id| self.name(id, "a sort or a finite domain"));
                let conjuncts: Vec<Name> = conjuncts.collect::<Taken<_>>()?;
                let restriction = conjuncts.first().copied();
                if conjuncts.len() > 1 {
                    declarations.conjoined_restrictions.insert(name.span, conjuncts);
                }
                Ok(FeatureDeclaration { name, restriction, pattern: None })
            }
            _ => Ok(FeatureDeclaration {
                name: self.name(id, "a feature")?,
                restriction: None,
                pattern: None,
            }),
        })
    }
}
