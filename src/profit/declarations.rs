//! Telling declarations from clauses, and taking them apart.

use rustc_hash::FxHashSet;

use super::reading::{Reading, SourceClause};
use crate::compile::Switches;
use crate::diagnostics::{Diagnostic, Sources};
use crate::signature::{
    Declarations, DomainDeclaration, Element, FeatureDeclaration, Name, Subsorts,
};
use crate::syntax::{Atom, Atoms, Kind, NodeId, Number, Span, Tree};

const SWITCHES: [&str; 3] = ["sort_checking", "feature_search", "cycles"];

#[derive(Debug, Default)]
pub struct Collected {
    pub declarations: Declarations,
    pub templates: Vec<SourceClause>,
    pub hidden_features: Vec<Name>,
    /// Each directive that sets one of [`SWITCHES`]: its place, the switch and the setting.
    settings: Vec<(Span, usize, bool)>,
    /// The text of all that a separate translation needs, in order.
    pub transcript: Vec<String>,
}

impl Collected {
    /// A switch that is only ever set off is off for the whole program. Otherwise each directive
    /// holds until the next.
    pub fn switches_at(&self, place: Span, allowed: Switches) -> Switches {
        let is_on = |switch: usize| {
            let settings = self.settings.iter().filter(|(_, which, _)| *which == switch);
            let initial =
                settings.clone().next().is_none() || settings.clone().any(|&(_, _, is_on)| is_on);
            settings
                .rev()
                .find(|(span, ..)| span.start < place.start)
                .map_or(initial, |&(_, _, is_on)| is_on)
        };
        Switches {
            sort_check: allowed.sort_check && is_on(0),
            feature_search: allowed.feature_search && is_on(1),
            cycles: allowed.cycles && is_on(2),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    Sorts,
    Features,
    Extensional,
    Domain,
    Template,
    HiddenFeatures,
    Switch(usize),
}

/// `extensional([...])` and `hidden_features([...])` are facts in a program without sorts.
fn form_of(tree: &Tree, has_sorts: bool, atoms: &Atoms) -> Option<Form> {
    let is_list_of_atoms = |id: NodeId| {
        tree.list(id).is_some_and(|items| items.iter().all(|&item| tree.atom(item).is_some()))
    };
    match (tree.operation(tree.root()), tree.callable(tree.root())?) {
        (Some((Atom::GREATER, &[sort, below])), _) => {
            let starts_with_list = || {
                let subsorts = match tree.operation(below) {
                    Some((Atom::INTRO, &[subsorts, _])) => subsorts,
                    _ => below,
                };
                matches!(
                    tree.callable(tree.chain(subsorts, Atom::STAR)[0]),
                    Some((Atom::NIL, []) | (Atom::DOT, [_, _]))
                )
            };
            (tree.atom(sort)? == Atom::TOP || starts_with_list()).then_some(Form::Sorts)
        }
        (Some((Atom::INTRO, [_, _])), _) => Some(Form::Features),
        (Some((Atom::FIN_DOM | Atom::BOOL, [_, _])), _) => Some(Form::Domain),
        (Some((Atom::DEFINE, [_, _])), _) => Some(Form::Template),
        (Some((Atom::EXTENSIONAL, [_])), _) => Some(Form::Extensional),
        (_, (Atom::EXTENSIONAL, &[list])) if has_sorts && is_list_of_atoms(list) => {
            Some(Form::Extensional)
        }
        (_, (Atom::HIDDEN_FEATURES, &[list])) if has_sorts && is_list_of_atoms(list) => {
            Some(Form::HiddenFeatures)
        }
        (_, (Atom::NECK | Atom::QUERY, &[goal])) => match tree.callable(goal)? {
            (name, [_]) => {
                SWITCHES.iter().position(|switch| *switch == atoms.name(name)).map(Form::Switch)
            }
            _ => None,
        },
        _ => None,
    }
}

/// Takes the declarations out of the files, and leaves their clauses and directives.
pub fn collect(
    reading: &mut Reading,
    sources: &Sources,
    atoms: &Atoms,
    diagnostics: &mut Vec<Diagnostic>,
) -> Collected {
    let mut collected = Collected::default();
    collected.declarations.doubtful = std::mem::take(&mut reading.doubtful);
    let mut all = reading.files.iter().flat_map(|file| &file.clauses);
    let has_sorts = all.any(|clause| {
        matches!(form_of(&clause.tree, false, atoms), Some(Form::Sorts | Form::Features))
    });
    // A file may be translated with declarations that were emitted from it, among others.
    let mut given: FxHashSet<String> = FxHashSet::default();
    for file in &mut reading.files {
        for clause in std::mem::take(&mut file.clauses) {
            let text = sources.text(clause.span);
            let Some(form) = form_of(&clause.tree, has_sorts, atoms) else {
                collected
                    .transcript
                    .extend(clause.operator_changes.iter().map(|change| change.directive(atoms)));
                file.clauses.push(clause);
                continue;
            };
            let essence: String = text.split_whitespace().collect();
            if file.is_declarations_only {
                given.insert(essence);
            } else if given.contains(&essence) && !matches!(form, Form::Switch(_)) {
                continue;
            }
            collected.transcript.push(text.to_owned());
            if form == Form::Template {
                collected.templates.push(clause);
            } else if let Err(error) =
                (Parts { tree: &clause.tree, atoms }).declare(form, &mut collected)
            {
                let names = clause.tree.ids().filter_map(|id| clause.tree.atom(id));
                collected.declarations.doubtful.extend(names);
                diagnostics.push(*error);
            }
        }
    }
    collected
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
                declarations.introductions.push((sort, self.features(features)?));
            }
            Form::Features => {
                declarations.introductions.push((self.name(first, "a sort")?, self.features(last)?))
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
                collected.settings.push((tree.span(tree.root()), switch, is_on));
            }
            Form::Template => {}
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

    fn features(&self, list: NodeId) -> Taken<Vec<FeatureDeclaration>> {
        self.each(list, "features", |id| match self.tree.callable(id) {
            Some((Atom::COLON, &[name, restriction])) => Ok(FeatureDeclaration {
                name: self.name(name, "a feature")?,
                restriction: Some(self.name(restriction, "a sort or a finite domain")?),
            }),
            _ => Ok(FeatureDeclaration { name: self.name(id, "a feature")?, restriction: None }),
        })
    }
}
