//! What has become of one sentence.

use std::collections::BTreeMap;
use std::fmt;
use std::time::Duration;

use super::{Structure, Word};
use crate::limits::{MEMORY_ADVICE, TIME_ADVICE};

/// How much to find out besides the number of parses.
#[derive(Clone, Copy, Debug)]
pub struct Detail {
    /// So many parses get their derivation and their category.
    pub parses: usize,
    /// So many of the chart's shortest edges are wanted too. If any are, every edge gets its category.
    pub edges: usize,
}

/// Why a goal did not come to an end.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ParseAbort {
    TimeLimit(Duration),
    /// With the rule that made most of the edges.
    EdgeLimit(String),
    MemoryLimit(String),
    Cancelled,
    Exception(String),
}

impl ParseAbort {
    /// With what the user can do about it.
    pub fn with_advice(&self) -> String {
        let advice = match self {
            Self::TimeLimit(_) => TIME_ADVICE,
            Self::EdgeLimit(_) => "; `:- edge_limit(N).` sets it",
            Self::MemoryLimit(_) => MEMORY_ADVICE,
            Self::Cancelled | Self::Exception(_) => "",
        };
        format!("{self}{advice}")
    }
}

impl fmt::Display for ParseAbort {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TimeLimit(time) => {
                write!(out, "the time limit of {} s was reached", time.as_secs_f64())
            }
            Self::EdgeLimit(rule) => {
                write!(out, "the edge limit was reached, mostly by the rule `{rule}`")
            }
            Self::Cancelled => out.write_str("interrupted"),
            Self::MemoryLimit(message) | Self::Exception(message) => out.write_str(message),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Origin {
    Entry,
    Empty,
    Rule(String),
}

#[derive(Debug)]
pub struct Edge {
    /// None for an empty category, and for an edge that subsumption checking has dropped.
    pub from: Option<usize>,
    /// None for an empty category.
    pub to: Option<usize>,
    pub origin: Origin,
    pub daughters: Vec<i64>,
    pub type_name: String,
    pub category: Option<Structure>,
}

/// An empty category that another has subsumed is not kept, though what was made of it may be.
static FORGOTTEN: Edge = Edge {
    from: None,
    to: None,
    origin: Origin::Empty,
    daughters: Vec::new(),
    type_name: String::new(),
    category: None,
};

#[derive(Debug)]
pub struct Analysis {
    pub words: Vec<Word>,
    /// Those without an entry, each once.
    pub unknown_words: Vec<String>,
    /// The number of parses.
    pub count: Result<usize, ParseAbort>,
    /// The edges of the first parses.
    pub parses: Vec<i64>,
    /// Those that were asked for, by their indices. An empty category's is negative.
    pub edges: BTreeMap<i64, Edge>,
    pub chart_size: usize,
    /// What the grammar's own Prolog has printed.
    pub printed: String,
}

/// An edge in its place in a derivation.
pub struct TreeNode<'a> {
    pub edge: &'a Edge,
    pub depth: usize,
    pub from: usize,
    pub to: usize,
    pub is_last_daughter: bool,
}

impl Analysis {
    pub fn edge(&self, index: i64) -> &Edge {
        self.edges.get(&index).unwrap_or(&FORGOTTEN)
    }

    /// The word of a lexical edge.
    pub fn word(&self, edge: &Edge) -> Option<&str> {
        let to = edge.to.filter(|_| edge.origin == Origin::Entry)?;
        Some(&self.words.get(to.checked_sub(1)?)?.text)
    }

    /// The tree of a parse, each mother before its daughters.
    pub fn derivation(&self, parse: i64) -> Vec<TreeNode<'_>> {
        let (mut steps, mut pending, mut position) = (Vec::new(), vec![(parse, 0, true)], 0);
        while let Some((index, depth, is_last_daughter)) = pending.pop() {
            let edge = self.edge(index);
            let to = edge.to.unwrap_or(position);
            steps.push(TreeNode { edge, depth, from: position, to, is_last_daughter });
            if edge.daughters.is_empty() {
                position = to;
            }
            let daughters = edge.daughters.iter().rev().enumerate();
            pending.extend(daughters.map(|(place, &index)| (index, depth + 1, place == 0)));
        }
        steps
    }
}
