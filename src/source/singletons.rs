//! Variables that occur only once in their clause, which are most often misspelt.

use super::SourceClause;
use crate::diagnostics::{Diagnostic, WarningKind, near_names};
use crate::syntax::{Atom, Atoms, Kind, NodeId, Span, Tree};

/// Each singleton is compared with each other variable, so a clause with more gets no guesses.
const MOST_COMPARED: usize = 200;

struct Variable<'a> {
    name: &'a str,
    first: NodeId,
    occurrences: usize,
}

/// In the order of the text, and without those whose names begin with `_`.
fn named_variables<'a>(tree: &Tree, atoms: &'a Atoms) -> Vec<Variable<'a>> {
    let mut variables: Vec<Variable<'a>> = Vec::new();
    let mut places: Vec<Option<usize>> = vec![None; tree.variables.len()];
    for id in tree.subterms(tree.root()) {
        let Kind::Variable(index) = *tree.kind(id) else { continue };
        let name = tree.variables[index as usize].map_or("_", |name| atoms.name(name));
        match places[index as usize] {
            Some(place) => variables[place].occurrences += 1,
            None if name.starts_with('_') => {}
            None => {
                places[index as usize] = Some(variables.len());
                variables.push(Variable { name, first: id, occurrences: 1 });
            }
        }
    }
    variables
}

/// The variable that a singleton may be a misspelling of. Another singleton is the likeliest.
fn likely_original<'v, 'a>(name: &str, all: &'v [Variable<'a>]) -> Option<&'v Variable<'a>> {
    let stem = |name: &str| name.trim_end_matches(|it: char| it.is_ascii_digit()).to_owned();
    // `NP` beside `VP`, and `Gap1` beside `Gap2`, are meant to differ.
    let is_plausible = |other: &&Variable<'_>| {
        other.occurrences == 1 || (name.chars().count() > 2 && stem(name) != stem(other.name))
    };
    let in_other_case = all
        .iter()
        .find(|other| other.name != name && other.name.to_lowercase() == name.to_lowercase());
    let near = near_names(name, all.iter().filter(is_plausible).map(|other| other.name));
    let near = near.into_iter().filter_map(|name| all.iter().find(|other| other.name == name));
    in_other_case.or_else(|| near.min_by_key(|other| other.occurrences > 1))
}

/// A warning for each variable of a clause that occurs once, unless its name begins with `_` or
/// `is_exempt` holds of its node. Two that are spelt alike get one warning, at the later.
pub fn singleton_warnings(
    tree: &Tree,
    atoms: &Atoms,
    mut is_exempt: impl FnMut(NodeId) -> bool,
) -> Vec<Diagnostic> {
    // The tree lacks the variables inside a quasi quotation.
    let is_partial = || tree.ids().any(|id| tree.atom(id) == Some(Atom::QUASI_QUOTATION));
    if tree.variables.iter().all(Option::is_none) || is_partial() {
        return Vec::new();
    }
    let all = named_variables(tree, atoms);
    let compared = if all.len() <= MOST_COMPARED { &all[..] } else { &[] };
    let mut singletons: Vec<&Variable<'_>> =
        all.iter().filter(|it| it.occurrences == 1 && !is_exempt(it.first)).collect();
    let mut warnings = Vec::new();
    while let Some(&Variable { name, first, .. }) = singletons.pop() {
        let message = format!("the variable `{name}` occurs only once");
        let mut warning = Diagnostic::warning(WarningKind::Singleton, tree.span(first), message);
        if let Some(original) = likely_original(name, compared) {
            warning = warning.hint(format!("did you mean `{}`?", original.name));
            if let Some(place) = singletons.iter().position(|it| it.first == original.first) {
                singletons.remove(place);
                let label = format!("so does `{}`", original.name);
                warning = warning.related(tree.span(original.first), label);
            }
        }
        warnings.push(warning.hint(format!("if any value will do, write `_` or `_{name}`")));
    }
    warnings.reverse();
    warnings
}

/// Where a file has switched the warning off, as with `:- style_check(-singleton).`
pub struct SingletonCheck {
    /// The offset of each directive that switches it, and whether it is on from there.
    switches: Vec<(u32, bool)>,
}

impl SingletonCheck {
    /// The clauses are those of one file.
    pub fn of<'a>(clauses: impl IntoIterator<Item = &'a SourceClause>, atoms: &Atoms) -> Self {
        let mut switches = Vec::new();
        for SourceClause { tree, span, .. } in clauses {
            if let Some((Atom::NECK | Atom::QUERY, &[goals])) = tree.callable(tree.root()) {
                let settings = tree.subterms(goals).filter_map(|goal| setting(tree, goal, atoms));
                switches.extend(settings.map(|is_on| (span.end, is_on)));
            }
        }
        Self { switches }
    }

    pub fn is_on_at(&self, clause: Span) -> bool {
        let before = self.switches.partition_point(|&(offset, _)| offset <= clause.start);
        self.switches[..before].last().is_none_or(|&(_, is_on)| is_on)
    }
}

/// Whether a goal switches the warning on or off, in SWI-Prolog's, Quintus's or SICStus's words.
fn setting(tree: &Tree, goal: NodeId, atoms: &Atoms) -> Option<bool> {
    let word = |id: NodeId| tree.atom(id).map_or("", |name| atoms.name(name));
    let (name, arguments) = tree.callable(goal)?;
    match (atoms.name(name), arguments) {
        (name @ ("style_check" | "no_style_check"), &[style])
            if matches!(word(style), "single_var" | "all") =>
        {
            Some(name == "style_check")
        }
        ("style_check", &[styles]) => {
            tree.subterms(styles).find_map(|id| match tree.callable(id)? {
                (sign @ (Atom::PLUS | Atom::MINUS), &[style]) if word(style) == "singleton" => {
                    Some(sign == Atom::PLUS)
                }
                _ => None,
            })
        }
        ("set_prolog_flag" | "prolog_flag", &[flag, .., value])
            if word(flag) == "single_var_warnings" =>
        {
            Some(word(value) != "off")
        }
        _ => None,
    }
}
