//! The description language that front ends lower to.

use super::Extended;
use crate::signature::lattice::TypeId;
use crate::signature::{DomainId, ElementSet, SortId};
use crate::syntax::{Atom, Number, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct DescriptionId(pub u32);

/// The name of a feature.
#[derive(Clone, Copy, Debug)]
pub enum Label {
    Known(Atom),
    /// A variable, which a template's caller may have bound.
    Variable(u32),
}

/// What a node must be.
#[derive(Clone, Debug)]
pub enum Description {
    Anything,
    Variable(u32),
    Atom(Atom),
    Number(Number),
    Text(Atom),
    Compound(Atom, Box<[DescriptionId]>),
    Sort(SortId),
    /// Of the sort that a variable names; of each in turn, if it is unbound.
    SortVariable(u32),
    Feature(Label, DescriptionId),
    /// Has the feature at the end of the one minimal path.
    Search(Label, DescriptionId),
    Elements(DomainId, ElementSet),
    All(Box<[DescriptionId]>),
    Any(Box<[DescriptionId]>),
    /// The value of a template whose name unifies with this.
    Call(DescriptionId),
    /// In a box, so that the descriptions of plain programs stay small.
    Extended(Box<Extended>),
    /// Of a type of a lattice. This and the rest are for the typed compiler alone.
    Type(TypeId),
    /// Never the same node as one that is described so.
    Distinct(DescriptionId),
    /// A result of a function, which is found at run time.
    Function(Atom, Box<[DescriptionId]>),
    /// A path equation, as two chains of features that end in one variable.
    Paths([DescriptionId; 2]),
    /// What a call of the macro with this name and arity has come to.
    Macro((Atom, usize), DescriptionId),
}

/// The descriptions of one clause or template definition.
#[derive(Clone, Debug, Default)]
pub struct Descriptions {
    entries: Vec<(Description, Span)>,
    /// The source name of each variable.
    pub variables: Vec<Option<Atom>>,
    /// Where each variable that stands for a typed node is written. Its own span is that of the
    /// description around it, which is what a clash is blamed on.
    pub mentions: Vec<(DescriptionId, Span)>,
    /// An error in them has been reported, so they are not to be expanded.
    pub is_faulty: bool,
}

impl Descriptions {
    pub fn with_capacity(count: usize) -> Self {
        Self { entries: Vec::with_capacity(count), ..Self::default() }
    }

    pub fn add(&mut self, description: Description, span: Span) -> DescriptionId {
        self.entries.push((description, span));
        DescriptionId(self.entries.len() as u32 - 1)
    }

    pub fn set(&mut self, id: DescriptionId, description: Description, span: Span) {
        self.entries[id.0 as usize] = (description, span);
    }

    pub fn get(&self, id: DescriptionId) -> &Description {
        &self.entries[id.0 as usize].0
    }

    pub fn span(&self, id: DescriptionId) -> Span {
        self.entries[id.0 as usize].1
    }

    pub fn all(&self) -> &[(Description, Span)] {
        &self.entries
    }

    /// Some descriptions and all their parts, in no fixed order.
    pub fn within(&self, roots: &[DescriptionId]) -> impl Iterator<Item = &Description> + use<'_> {
        let mut pending = roots.to_vec();
        std::iter::from_fn(move || {
            let description = self.get(pending.pop()?);
            match description {
                Description::Compound(_, parts)
                | Description::All(parts)
                | Description::Any(parts)
                | Description::Function(_, parts) => pending.extend(parts),
                Description::Feature(_, part)
                | Description::Search(_, part)
                | Description::Call(part)
                | Description::Macro(_, part)
                | Description::Distinct(part) => pending.push(*part),
                Description::Paths(sides) => pending.extend(sides),
                Description::Extended(extended) => pending.extend(extended.parts()),
                _ => {}
            }
            Some(description)
        })
    }

    /// The name and arguments of a plain atom or compound term.
    pub fn callable(&self, id: DescriptionId) -> Option<(Atom, &[DescriptionId])> {
        match self.get(id) {
            Description::Atom(name) => Some((*name, &[])),
            Description::Compound(name, arguments) => Some((*name, arguments)),
            _ => None,
        }
    }
}
