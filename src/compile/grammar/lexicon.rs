//! Lexical entries, in little room: each keeps only what it does not share with its family.

use std::hash::{Hash, Hasher};

use super::{ClauseId, Constant, Families, Member};
use crate::compile::{Description, DescriptionId, Descriptions, Label};
use crate::syntax::{Atom, Number, Span};

/// The description of an entry or an empty category.
#[derive(Clone)]
pub struct Category {
    pub descriptions: Descriptions,
    pub root: DescriptionId,
}

pub struct Entry {
    pub clause: ClauseId,
    pub word: Constant,
    pub word_span: Span,
    pub member: Member,
    /// The place of each of its descriptions.
    spans: Box<[Span]>,
    variables: Vec<Option<Atom>>,
    mentions: Vec<(DescriptionId, Span)>,
}

#[derive(Default)]
pub struct Lexicon {
    pub entries: Vec<Entry>,
    pub families: Families<Fingerprint, Category>,
}

impl Category {
    /// Those of its `a_` terms.
    pub fn constants(&self) -> impl Iterator<Item = (DescriptionId, Constant)> {
        let all = (0..).map(DescriptionId).zip(self.descriptions.all());
        all.filter_map(|(id, (description, _))| Some((id, constant_of(description)?)))
    }
}

impl Lexicon {
    pub fn add(&mut self, clause: ClauseId, word: Constant, word_span: Span, own: Category) {
        let constants = own.constants().map(|(_, constant)| constant).collect();
        let member = self.families.add(fingerprint(&own.descriptions), constants, |_| own.clone());
        let spans = own.descriptions.all().iter().map(|it| it.1).collect();
        let (variables, mentions) = (own.descriptions.variables, own.descriptions.mentions);
        self.entries.push(Entry { clause, word, word_span, member, spans, variables, mentions });
    }

    /// As it was added.
    pub fn category(&self, entry: &Entry) -> Category {
        let family = &self.families.all[entry.member.family];
        let Category { mut descriptions, root } = family.model.clone();
        for ((id, _), own) in family.model.constants().zip(self.families.row(entry.member)) {
            let description = match *own {
                Constant::Atom(atom) => Description::Atom(atom),
                Constant::Integer(value) => Description::Number(Number::Int(value)),
            };
            descriptions.set(id, description, descriptions.span(id));
        }
        for (id, &span) in (0..).map(DescriptionId).zip(&entry.spans) {
            descriptions.set(id, descriptions.get(id).clone(), span);
        }
        descriptions.variables.clone_from(&entry.variables);
        descriptions.mentions.clone_from(&entry.mentions);
        Category { descriptions, root }
    }
}

/// The bytes that a value hashes, which tell it from any other.
#[derive(Default, PartialEq, Eq, Hash)]
pub struct Fingerprint(Vec<u8>);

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
    let mut print = Fingerprint(Vec::with_capacity(24 * descriptions.all().len()));
    for (description, _) in descriptions.all() {
        match description {
            _ if constant_of(description).is_some() => 0u8.hash(&mut print),
            Description::Variable(index) => (1u8, index).hash(&mut print),
            Description::Type(id) => (2u8, id).hash(&mut print),
            Description::Feature(Label::Known(name), value) => (3u8, name, value).hash(&mut print),
            Description::All(parts) => (4u8, parts).hash(&mut print),
            Description::Compound(name, parts) => (5u8, name, parts).hash(&mut print),
            Description::Macro(key, body) => (6u8, key, body).hash(&mut print),
            rare => (7u8, format!("{rare:?}")).hash(&mut print),
        }
    }
    print
}
