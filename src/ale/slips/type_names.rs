//! Types that only a misspelling declares: `nuon intro [gender:gender]` makes a new type below `bot`.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ale::forms::Form;
use crate::ale::reading::WrittenGrammar;
use crate::diagnostics::{Diagnostic, SuggestionBudget, WarningKind, near_names};
use crate::signature::{Declarations, Name};
use crate::syntax::{Atom, Atoms};

/// Where a declaration names a type.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Position {
    Subtype,
    Supertype,
    Owner,
    Restriction,
    Extensional,
}

pub fn mentions(declared: &Declarations) -> impl Iterator<Item = (Name, Position)> {
    let in_sub = declared.subsorts.iter().flat_map(|it| {
        let subtypes = it.dimensions.iter().flatten().map(|&name| (name, Position::Subtype));
        subtypes.chain([(it.sort, Position::Supertype)])
    });
    let in_intro = declared.introductions.iter().flat_map(|(owner, features)| {
        let restrictions = features.iter().filter_map(|feature| feature.restriction);
        restrictions.map(|name| (name, Position::Restriction)).chain([(*owner, Position::Owner)])
    });
    in_sub.chain(in_intro).chain(declared.extensional.iter().map(|&it| (it, Position::Extensional)))
}

/// A type is suspect if no `sub` list has it, one declaration alone names it, no description uses
/// it, and its name is a keystroke or two from that of a type in the hierarchy.
pub fn misspelt_types(
    grammar: &WrittenGrammar,
    declared: &Declarations,
    atoms: &Atoms,
) -> Vec<Diagnostic> {
    let mut all: FxHashMap<Atom, Vec<(Name, Position)>> = FxHashMap::default();
    mentions(declared).for_each(|mention| all.entry(mention.0.atom).or_default().push(mention));
    let has = |name: Atom, position: Position| all[&name].iter().any(|it| it.1 == position);
    // `a sub [...] intro [...]` names its type once, in two positions.
    let is_lone = |own: &&Vec<(Name, Position)>| {
        let (name, _) = own[0];
        own.iter()
            .all(|(other, position)| other.span == name.span && *position != Position::Subtype)
            && !matches!(name.atom, Atom::BOT | Atom::E_LIST | Atom::NE_LIST)
    };
    let lone: Vec<(Name, Position)> = all.values().filter(is_lone).map(|own| own[0]).collect();
    if lone.is_empty() {
        return Vec::new();
    }
    let described = grammar.clauses.iter().filter(|clause| clause.form != Some(Form::Signature));
    let used: FxHashSet<Atom> =
        described.flat_map(|it| it.tree.ids().filter_map(|id| it.tree.atom(id))).collect();
    let is_placed = |&name: &Atom| {
        name == Atom::BOT || has(name, Position::Subtype) || has(name, Position::Supertype)
    };
    let placed: Vec<Atom> = all.keys().copied().filter(is_placed).collect();
    let suggestions = SuggestionBudget::default();
    let warning = |(name, position): (Name, Position)| {
        // Only a type that has no `sub` of its own can be meant by one that has.
        let may_be_meant =
            |other: &&Atom| position != Position::Supertype || !has(**other, Position::Supertype);
        let others = suggestions.of(&placed).iter().filter(may_be_meant).map(|&it| atoms.name(it));
        let text = atoms.name(name.atom);
        let meant = near_names(text, others).into_iter().find(|it| is_misspelling(text, it))?;
        let message = format!("this declares a new type `{text}`, which nothing else mentions");
        let warning = Diagnostic::warning(WarningKind::MisspeltType, name.span, message);
        Some(
            warning
                .hint(format!("did you mean `{meant}`?"))
                .hint("if it is a type of its own, list it in a `sub` declaration"),
        )
    };
    let mut suspects: Vec<_> = lone.into_iter().filter(|it| !used.contains(&it.0.atom)).collect();
    suspects.sort_by_key(|(name, _)| name.span);
    suspects.into_iter().filter_map(warning).collect()
}

/// Short names, and names that differ in a number, are close by design: `np` and `vp`, `arg1` and `arg2`.
fn is_misspelling(name: &str, meant: &str) -> bool {
    let letters = |name: &str| name.replace(|it: char| it.is_ascii_digit(), "");
    let most_edits = match name.chars().count().max(meant.chars().count()) {
        ..3 => 0,
        3..9 => 1,
        _ => 2,
    };
    letters(name) != letters(meant) && strsim::osa_distance(name, meant) <= most_edits
}
