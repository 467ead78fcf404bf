//! The table of template definitions, and the check that none is recursive.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::{Description, DescriptionId, Descriptions};
use crate::diagnostics::{Diagnostic, SuggestionBudget, enumerate};
use crate::graph::depth_first;
use crate::syntax::{Atom, Atoms, Span};

/// A definition that is called, and the place of the call.
type Call = (usize, Span);

#[derive(Debug)]
pub struct Template {
    pub descriptions: Descriptions,
    pub name: DescriptionId,
    pub value: DescriptionId,
}

impl Template {
    fn key(&self) -> Option<(Atom, usize)> {
        self.descriptions.callable(self.name).map(|(name, arguments)| (name, arguments.len()))
    }
}

/// Definitions by a key that some of them lack. Each list is in source order.
#[derive(Debug)]
struct Table<K> {
    by_key: FxHashMap<K, Vec<usize>>,
    /// These are in every other list too.
    keyless: Vec<usize>,
}

impl<K: Hash + Eq> Table<K> {
    fn new(entries: impl Iterator<Item = (usize, Option<K>)>) -> Self {
        let (mut by_key, mut keyless) = (FxHashMap::<K, Vec<usize>>::default(), Vec::new());
        for (index, key) in entries {
            match key {
                Some(key) => by_key.entry(key).or_insert_with(|| keyless.clone()).push(index),
                None => by_key.values_mut().chain([&mut keyless]).for_each(|list| list.push(index)),
            }
        }
        Self { by_key, keyless }
    }

    fn get(&self, key: &K) -> &[usize] {
        self.by_key.get(key).unwrap_or(&self.keyless)
    }
}

#[derive(Debug)]
pub struct Templates {
    pub definitions: Vec<Template>,
    by_name: Table<(Atom, usize)>,
    /// For each name and arity, by the atom that is the first argument: a lexicon may be a template.
    by_first_argument: FxHashMap<(Atom, usize), Table<Atom>>,
    every: Vec<usize>,
    suggestions: SuggestionBudget,
}

impl Templates {
    pub fn new(definitions: Vec<Template>) -> Self {
        let by_name = Table::new(definitions.iter().map(Template::key).enumerate());
        let first_atom = |&index: &usize| {
            (index, first_atom(&definitions[index].descriptions, definitions[index].name))
        };
        let tables = by_name
            .by_key
            .iter()
            .map(|(&key, list)| (key, Table::new(list.iter().map(first_atom))));
        let by_first_argument = tables.collect();
        let (every, suggestions) = ((0..definitions.len()).collect(), SuggestionBudget::default());
        Self { every, suggestions, by_first_argument, by_name, definitions }
    }

    /// The definitions that a call may match, given what is known of its name and arity and of its
    /// first argument. If the argument rules out all, one is left so that the clash can be shown.
    pub fn candidates(&self, key: Option<(Atom, usize)>, first: Option<Atom>) -> &[usize] {
        let Some(key) = key else { return &self.every };
        let named = self.by_name.get(&key);
        match first.and_then(|first| Some(self.by_first_argument.get(&key)?.get(&first))) {
            Some([]) => &named[..1],
            narrowed => narrowed.unwrap_or(named),
        }
    }

    pub fn undefined(&self, (name, arity): (Atom, usize), span: Span, atoms: &Atoms) -> Diagnostic {
        let text = atoms.name(name);
        let error = Diagnostic::error(span, format!("undefined template `{text}/{arity}`"));
        let keys = self
            .suggestions
            .of(&self.definitions)
            .iter()
            .filter_map(|definition| Some((definition.key()?, definition)));
        match keys.clone().find(|((other, _), _)| *other == name) {
            Some(((_, arity), definition)) => error.related(
                definition.descriptions.span(definition.name),
                format!("`{text}/{arity}` is defined here"),
            ),
            None => error.suggest(text, keys.map(|((name, _), _)| atoms.name(name))),
        }
    }

    /// The definitions that a definition may call.
    fn callees(&self, caller: usize) -> Vec<Call> {
        let descriptions = &self.definitions[caller].descriptions;
        let mut callees = Vec::new();
        for (description, span) in descriptions.all() {
            let Description::Call(call) = description else { continue };
            let Some((name, arguments)) = descriptions.callable(*call) else { continue };
            let may_match = |&&callee: &&usize| {
                let Template { descriptions: theirs, name, .. } = &self.definitions[callee];
                let Some((_, parameters)) = theirs.callable(*name) else { return false };
                arguments
                    .iter()
                    .zip(parameters)
                    .all(|(&a, &b)| !plainly_differ(descriptions.get(a), theirs.get(b)))
            };
            let candidates = self
                .candidates(Some((name, arguments.len())), first_atom(descriptions, *call))
                .iter();
            callees.extend(candidates.filter(may_match).map(|&callee| (callee, *span)));
        }
        callees
    }

    /// Reports each cycle of calls once, and marks its definitions as faulty.
    pub fn check_recursion(&mut self, atoms: &Atoms) -> Vec<Diagnostic> {
        let (mut errors, count) = (Vec::new(), self.definitions.len());
        let mut is_faulty: Vec<bool> =
            self.definitions.iter().map(|it| it.descriptions.is_faulty).collect();
        depth_first(
            count,
            |caller| self.callees(caller),
            |path, depth| {
                let cycle = &path[depth..];
                if cycle.iter().any(|&(definition, _)| !is_faulty[definition]) {
                    cycle.iter().for_each(|&(definition, _)| is_faulty[definition] = true);
                    errors.push(self.cycle_error(cycle, atoms));
                }
            },
        );
        self.definitions
            .iter_mut()
            .zip(is_faulty)
            .for_each(|(it, own)| it.descriptions.is_faulty = own);
        errors
    }

    fn cycle_error(&self, cycle: &[(usize, Span)], atoms: &Atoms) -> Diagnostic {
        let (others, closing) = (&cycle[..cycle.len() - 1], cycle[cycle.len() - 1].1);
        let names: Vec<&str> = cycle
            .iter()
            .filter_map(|&(definition, _)| Some(atoms.name(self.definitions[definition].key()?.0)))
            .collect();
        let message = match names[..] {
            [name] => format!("the template `{name}` calls itself"),
            _ => format!("the templates {} call each other", enumerate(&names)),
        };
        let error = Diagnostic::error(closing, message).hint(
            "templates are expanded during translation, so none may be recursive; use a predicate",
        );
        others
            .iter()
            .take(8)
            .fold(error, |error, &(_, span)| error.related(span, "also in the cycle"))
    }
}

fn first_atom(descriptions: &Descriptions, call: DescriptionId) -> Option<Atom> {
    match descriptions.get(*descriptions.callable(call)?.1.first()?) {
        Description::Atom(atom) => Some(*atom),
        _ => None,
    }
}

fn plainly_differ(a: &Description, b: &Description) -> bool {
    use Description::{Atom, Compound, Number};
    match (a, b) {
        (Atom(a), Atom(b)) => a != b,
        (Number(a), Number(b)) => a != b,
        (Compound(a, these), Compound(b, those)) => a != b || these.len() != those.len(),
        (Atom(_) | Number(_) | Compound(..), Atom(_) | Number(_) | Compound(..)) => true,
        _ => false,
    }
}
