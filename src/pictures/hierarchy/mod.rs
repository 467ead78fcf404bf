//! A hierarchy of types or sorts, as a picture.

#[cfg(feature = "cli")]
mod dot;
mod layers;
mod placing;
mod svg;

#[cfg(feature = "cli")]
pub use dot::dot;
pub use svg::svg;

use crate::graph::successors_first;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Type,
    Extensional,
    /// The point from which the subsorts of one of several dimensions branch.
    Dimension,
    Domain,
}

#[derive(Clone, Debug)]
pub struct Entry {
    pub kind: Kind,
    /// No two entries have the same.
    pub name: String,
    /// Its features, or a domain's values.
    pub lines: Vec<String>,
    pub children: Vec<usize>,
}

/// It has no cycle.
pub struct Hierarchy {
    pub entries: Vec<Entry>,
}

impl Hierarchy {
    /// The part from one entry down.
    #[cfg(feature = "cli")]
    pub fn below(&self, name: &str) -> Option<Self> {
        let mut kept = vec![self.entries.iter().position(|entry| entry.name == name)?];
        let (mut places, mut entries) = (vec![None; self.entries.len()], Vec::new());
        while let Some(&old) = kept.get(entries.len()) {
            let mut entry = self.entries[old].clone();
            for child in &mut entry.children {
                *child = *places[*child].get_or_insert_with(|| {
                    kept.push(*child);
                    kept.len() - 1
                });
            }
            entries.push(entry);
        }
        Some(Self { entries })
    }

    /// The places of the entries, each after its children.
    fn children_first(&self) -> Vec<usize> {
        let children = |at: usize| self.entries[at].children.iter().map(|&it| (it, ())).collect();
        successors_first(self.entries.len(), children).0
    }
}
