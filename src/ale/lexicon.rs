//! Compiling lexical entries and empty categories. What takes more than unification is left to the engine.

use std::hash::{Hash, Hasher};

use super::compiler::Compiler;
use super::families::{Constant, Families, Family, Member, Parameters};
use super::forms::Form;
use super::reading::{Grammar, GrammarClause};
use crate::compile::typed::{Builder, Clash, Draft, Theory};
use crate::compile::{Description, DescriptionId, Descriptions, Label, Piece};
use crate::diagnostics::{Diagnostic, WarningKind};
use crate::syntax::{Atoms, Kind, Number, Span};

/// What has become of a family of entries.
pub enum Status {
    /// Its clause for the output.
    Finished(Piece),
    /// The engine has a clause for it, and is to find the satisfiers of each member.
    Unsolved,
    Unsatisfiable,
}

pub struct Entry<'a> {
    pub clause: &'a GrammarClause,
    pub word: Constant,
    pub member: Member,
}

pub struct Lexicon<'a> {
    pub entries: Vec<Entry<'a>>,
    pub families: Vec<(Family<Status>, Parameters)>,
}

pub fn family_name(index: usize) -> String {
    format!("entry{index}")
}

pub fn word_of(clause: &GrammarClause) -> Option<Constant> {
    match *clause.tree.kind(clause.sides()[0]) {
        Kind::Atom(word) => Some(Constant::Atom(word)),
        Kind::Number(Number::Int(number)) => Some(Constant::Integer(number)),
        _ => None,
    }
}

/// The place and the message for an entry or an empty category that has no satisfier.
pub fn unsatisfiable(clause: &GrammarClause, atoms: &Atoms) -> (Span, String) {
    match (clause.sides(), word_of(clause)) {
        (&[place, _], Some(word)) => (
            clause.tree.span(place),
            format!("the lexical entry for `{}` is unsatisfiable", word.text(atoms)),
        ),
        _ => (clause.span, "this empty category is unsatisfiable".into()),
    }
}

/// The word and the place of each entry that has been reported as unsatisfiable.
pub fn dropped_entries(
    grammar: &Grammar,
    found: &[Diagnostic],
    atoms: &Atoms,
) -> Vec<(String, Span)> {
    let found = found.iter().filter(|it| it.kind == Some(WarningKind::Unsatisfiable));
    let places: rustc_hash::FxHashSet<Span> = found.map(|warning| warning.span).collect();
    let dropped = |clause: &GrammarClause| {
        let place = *places.get(&clause.tree.span(clause.sides()[0]))?;
        Some((word_of(clause)?.text(atoms), place))
    };
    grammar.of_form(Form::Entry).filter_map(dropped).collect()
}

/// The bytes that a value hashes, which tell it from any other.
#[derive(Default, PartialEq, Eq, Hash)]
struct Fingerprint(Vec<u8>);

impl Hasher for Fingerprint {
    fn write(&mut self, bytes: &[u8]) {
        self.0.extend_from_slice(bytes);
    }

    fn finish(&self) -> u64 {
        self.0.len() as u64
    }
}

fn constant_of(description: &Description) -> Option<Constant> {
    match *description {
        Description::Atom(atom) => Some(Constant::Atom(atom)),
        Description::Number(Number::Int(value)) => Some(Constant::Integer(value)),
        _ => None,
    }
}

/// All that descriptions say, apart from their constants.
fn fingerprint(descriptions: &Descriptions) -> Fingerprint {
    let mut print = Fingerprint(Vec::with_capacity(16 * descriptions.all().len()));
    for (description, _) in descriptions.all() {
        match description {
            _ if constant_of(description).is_some() => 0u8.hash(&mut print),
            Description::Variable(index) => (1u8, index).hash(&mut print),
            Description::Type(id) => (2u8, id).hash(&mut print),
            Description::Feature(Label::Known(name), value) => (3u8, name, value).hash(&mut print),
            Description::All(parts) => (4u8, parts).hash(&mut print),
            Description::Compound(name, parts) => (5u8, name, parts).hash(&mut print),
            rare => (6u8, format!("{rare:?}")).hash(&mut print),
        }
    }
    print
}

/// Puts variables in the places of a family's parameters, and gives a description of each.
fn abstract_constants(
    descriptions: &mut Descriptions,
    parameters: &Parameters,
) -> Vec<DescriptionId> {
    let first = descriptions.variables.len();
    descriptions.variables.resize(first + parameters.places.len(), None);
    let variable = |parameter: usize| Description::Variable((first + parameter) as u32);
    let all = (0..).map(DescriptionId).zip(descriptions.all());
    let places: Vec<_> =
        all.filter(|(_, it)| constant_of(&it.0).is_some()).map(|(id, it)| (id, it.1)).collect();
    for ((id, span), parameter) in places.into_iter().zip(&parameters.at) {
        parameter.iter().for_each(|&parameter| descriptions.set(id, variable(parameter), span));
    }
    (0..parameters.places.len())
        .map(|parameter| descriptions.add(variable(parameter), Span::default()))
        .collect()
}

impl Compiler<'_, '_> {
    /// With `is_final`, nothing is derived from the entries, and so the engine may not be needed.
    pub fn lexicon<'g>(&mut self, grammar: &'g Grammar, is_final: bool) -> Lexicon<'g> {
        let (mut families, mut entries) = (Families::default(), Vec::new());
        for clause in grammar.of_form(Form::Entry) {
            let Some(word) = word_of(clause) else {
                let error = Diagnostic::error(
                    clause.tree.span(clause.sides()[0]),
                    "a word must be an atom or an integer",
                );
                self.emitter
                    .diagnostics
                    .push(error.hint("a word with a capital or a space in it needs single quotes"));
                self.emitter.blame(clause);
                continue;
            };
            if let Some((theory, descriptions, root)) =
                self.lower(clause, |it| it.description(clause.sides()[1]))
            {
                let constants =
                    descriptions.all().iter().filter_map(|it| constant_of(&it.0)).collect();
                let member = families.add(fingerprint(&descriptions), constants, |_| {
                    (theory, descriptions, root, clause.span)
                });
                entries.push(Entry { clause, word, member });
            }
        }
        let compile =
            |(index, family): (usize, Family<(&Theory<'_>, Descriptions, DescriptionId, Span)>)| {
                let parameters = family.parameters();
                let Family { model: (theory, mut descriptions, root, span), rows } = family;
                let roots =
                    [vec![root], abstract_constants(&mut descriptions, &parameters)].concat();
                let status = match self.category(theory, &descriptions, &roots, &family_name(index))
                {
                    Err(_) => Status::Unsatisfiable,
                    Ok((mut draft, true)) if is_final => {
                        draft.name = self.emitter.atoms.intern("$ale_shape");
                        self.emitter
                            .piece(draft, span)
                            .map_or(Status::Unsatisfiable, Status::Finished)
                    }
                    Ok((draft, _)) => {
                        self.emitter.draft(draft, span);
                        Status::Unsolved
                    }
                };
                (Family { model: status, rows }, parameters)
            };
        let families: Vec<_> = families.all.into_iter().enumerate().map(compile).collect();
        for entry in entries
            .iter()
            .filter(|it| matches!(families[it.member.family].0.model, Status::Unsatisfiable))
        {
            self.single_category(entry.clause, "");
        }
        Lexicon { entries, families }
    }

    /// The satisfiable empty categories, each with the name of the engine's clause for it.
    pub fn empty_categories<'g>(
        &mut self,
        grammar: &'g Grammar,
    ) -> Vec<(&'g GrammarClause, String)> {
        let compile = |(index, clause): (usize, &'g GrammarClause)| {
            let name = format!("empty{index}");
            let draft = self.single_category(clause, &name)?;
            self.emitter.draft(draft, clause.span);
            Some((clause, name))
        };
        grammar.of_form(Form::Empty).enumerate().filter_map(compile).collect()
    }

    /// Reports a clash, with its places in this very clause.
    fn single_category(&mut self, clause: &GrammarClause, name: &str) -> Option<Draft> {
        let source = *clause.sides().last()?;
        let (theory, descriptions, root) =
            self.lower(clause, |lowerer| lowerer.description(source))?;
        let clash = match self.category(theory, &descriptions, &[root], name) {
            Ok((draft, _)) => return Some(draft),
            Err(clash) => clash,
        };
        let (span, message) = unsatisfiable(clause, self.emitter.atoms);
        self.check_satisfiable(Some(clash), (&descriptions, &[]), (span, |_: &Self| message));
        None
    }

    /// The clause for a description and its parameters, and whether it has one satisfier for any.
    fn category(
        &mut self,
        theory: &Theory<'_>,
        descriptions: &Descriptions,
        roots: &[DescriptionId],
        name: &str,
    ) -> Result<(Draft, bool), Box<Clash>> {
        let [name, predicate] = [name, "$ale_source"].map(|text| self.emitter.atoms.intern(text));
        let mut builder = Builder::new(theory, descriptions, self.emitter.atoms);
        builder.start_afresh();
        let terms = builder.terms(roots);
        let arguments = vec![builder.store.compound(name, &terms[1..]), terms[0], builder.pending];
        let (draft, clash) = builder.finish_as(predicate, arguments);
        let is_definite = draft.only_builds(&terms[1..]);
        clash.map_or(Ok((draft, is_definite)), Err)
    }
}
