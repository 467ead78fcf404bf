//! A tree in a fifth of the room, without its spans. An output may have tens of millions of nodes,
//! nearly all of them variables, atoms and small integers, and each of those is one word here.

use super::{Atom, Kind, NodeId, Number, Span, Tree};

const VARIABLE: u32 = 0;
const ATOM: u32 = 1;
const INTEGER: u32 = 2;
/// The node is the next of `others`.
const OTHER: u32 = 3;
const TAG_BITS: u32 = 2;

#[derive(Debug)]
pub struct PackedTree {
    /// For each node, a value and a tag.
    words: Box<[u32]>,
    others: Vec<Kind>,
    arguments: Vec<NodeId>,
    variables: Vec<Option<Atom>>,
}

impl From<Tree> for PackedTree {
    fn from(Tree { nodes, arguments, variables }: Tree) -> Self {
        let mut others = Vec::new();
        let word = |(kind, _): (Kind, Span)| {
            let (tag, value) = match kind {
                Kind::Variable(index) => (VARIABLE, index.into()),
                Kind::Atom(name) => (ATOM, name.0.into()),
                Kind::Number(Number::Int(value)) => (INTEGER, value),
                _ => (OTHER, -1),
            };
            if (0..1 << (u32::BITS - TAG_BITS)).contains(&value) {
                return (value as u32) << TAG_BITS | tag;
            }
            others.push(kind);
            OTHER
        };
        let mut words = Vec::with_capacity(nodes.len());
        words.extend(nodes.into_iter().map(word));
        Self { words: words.into(), others, arguments, variables }
    }
}

impl PackedTree {
    pub fn unpack(&self) -> Tree {
        let mut others = self.others.iter().cloned();
        let kind = |word: u32| match (word % (1 << TAG_BITS), word >> TAG_BITS) {
            (VARIABLE, index) => Kind::Variable(index),
            (ATOM, name) => Kind::Atom(Atom(name)),
            (INTEGER, value) => Kind::Number(Number::Int(value.into())),
            _ => others.next().unwrap_or(Kind::Atom(Atom::NIL)),
        };
        let nodes = self.words.iter().copied().map(kind).map(|it| (it, Span::default())).collect();
        Tree { nodes, arguments: self.arguments.clone(), variables: self.variables.clone() }
    }
}
