//! A rule that would apply to some edges but for a few clashes, and the choice of the closest.

use std::cmp::Reverse;
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::decoding::Term;

const MOST_SHOWN: usize = 5;

#[derive(Debug)]
pub struct NearMiss {
    /// Its number and name. None for the description that a parse must satisfy.
    pub rule: Option<(usize, String)>,
    pub daughters: Vec<Range<usize>>,
    pub clashes: Vec<Clash>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Clash {
    /// 0 is the mother, and the daughters and goals count from 1.
    pub line: usize,
    pub holder: Holder,
    /// The type whose constraint was being added.
    pub constraint: Option<String>,
    pub path: Vec<String>,
    pub kind: ClashKind,
    pub found: String,
    pub needed: String,
}

/// Where a path starts.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Holder {
    Mother,
    Daughter(Range<usize>),
    Argument { number: usize, relation: String },
    Goal,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ClashKind {
    /// The two have no join.
    Types,
    /// They have one, but a constraint or an inequation rules it out.
    Constraint,
    Inequation,
    /// What is needed is a function that has no result here.
    Function,
    /// What is needed is a goal that fails.
    Goal,
}

fn range(term: Term<'_>) -> Range<usize> {
    let [left, right] = [0, 1].map(|side| term.argument(side).count().unwrap_or_default());
    left..right
}

impl Clash {
    /// `clash(at(Line, Part, Path), Kind, Found, Needed)`.
    fn of(term: Term<'_>) -> Self {
        let [place, kind, found, needed] = std::array::from_fn(|index| term.argument(index));
        let [line, mut part, path] = std::array::from_fn(|index| place.argument(index));
        let constraint = (part.name() == "constraint").then(|| part.argument(0).name());
        if constraint.is_some() {
            part = part.argument(1);
        }
        Self {
            line: line.count().unwrap_or_default(),
            holder: match &*part.name() {
                "mother" => Holder::Mother,
                "daughter" => Holder::Daughter(range(part)),
                "argument" => Holder::Argument {
                    number: part.argument(0).count().unwrap_or_default(),
                    relation: part.argument(1).name(),
                },
                _ => Holder::Goal,
            },
            constraint,
            path: path.names().into_iter().rev().collect(),
            kind: match &*kind.name() {
                "types" => ClashKind::Types,
                "constraint" => ClashKind::Constraint,
                "inequation" => ClashKind::Inequation,
                "function" => ClashKind::Function,
                _ => ClashKind::Goal,
            },
            found: found.name(),
            needed: needed.name(),
        }
    }
}

impl NearMiss {
    /// `miss(Rule, Name, Daughters, Clashes)`, with the last clash first.
    pub(super) fn of(term: Term<'_>) -> Self {
        let mut clashes: Vec<Clash> = term.argument(3).elements().map(Clash::of).collect();
        clashes.reverse();
        Self {
            rule: term.argument(0).count().map(|number| (number, term.argument(1).name())),
            daughters: term.argument(2).elements().map(range).collect(),
            clashes,
        }
    }

    fn span(&self) -> Range<usize> {
        let (first, last) = (self.daughters.first(), self.daughters.last());
        first.zip(last).map_or(0..0, |(first, last)| first.start..last.end)
    }

    /// The less the closer. All that lies above a deep clash has matched, and a list of the wrong
    /// length is mostly the sign of a wrong rule.
    fn distance(&self) -> impl Ord + use<> {
        let is_of_length = |clash: &&Clash| clash.found == "e_list" || clash.needed == "e_list";
        let depth = self.clashes.iter().map(|clash| clash.path.len()).min();
        let empties = self.daughters.iter().filter(|daughter| daughter.is_empty()).count();
        (
            self.clashes.len(),
            self.clashes.iter().filter(is_of_length).count(),
            empties,
            Reverse(depth),
        )
    }
}

/// One with more clashes is kept only if it joins more words. The best of each stretch
/// of words comes before the second best of any.
pub fn closest(mut misses: Vec<NearMiss>) -> Vec<NearMiss> {
    misses.sort_by_key(|miss| (miss.distance(), Reverse(miss.span().len())));
    let (mut told, mut counts) = (FxHashSet::default(), FxHashMap::default());
    let mut ranked: Vec<(usize, usize, NearMiss)> = Vec::new();
    // For the root and for the rules: the fewest clashes, and the most words joined so far.
    let mut records = [None; 2];
    for miss in misses {
        let (clashes, width) = (miss.clashes.len(), miss.span().len());
        let (fewest, widest) =
            records[usize::from(miss.rule.is_some())].get_or_insert((clashes, 0));
        if clashes > *fewest && width <= *widest {
            continue;
        }
        *widest = width.max(*widest);
        let values =
            |clash: &Clash| (clash.path.last().cloned(), clash.found.clone(), clash.needed.clone());
        if told.insert((miss.rule.clone(), miss.clashes.iter().map(values).collect::<Vec<_>>())) {
            let count = counts.entry((miss.rule.is_some(), miss.span())).or_insert(0);
            *count += 1;
            ranked.push((*count, ranked.len(), miss));
        }
    }
    ranked.sort_by_key(|(rank, _, miss)| (*rank, miss.rule.is_some()));
    ranked.truncate(MOST_SHOWN);
    ranked.sort_by_key(|(_, place, miss)| (miss.rule.is_some(), *place));
    ranked.into_iter().map(|(_, _, miss)| miss).collect()
}
