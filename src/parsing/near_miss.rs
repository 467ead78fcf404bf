//! A rule that would apply to some edges but for a few clashes, and the choice of the closest.

use std::cmp::Reverse;
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::decoding::Value;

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

/// The positions of some words, as the arguments of a term of this name.
fn range(term: Value<'_>, name: &str) -> Option<Range<usize>> {
    let [left, right] = term.parts(name)?;
    Some(left.count()?..right.count()?)
}

impl Clash {
    fn of(term: Value<'_>) -> Option<Self> {
        let [place, kind, found, needed] = term.parts("clash")?;
        let [line, part, path] = place.parts("at")?;
        let (constraint, part) = match part.parts("constraint") {
            Some([constrained, inner]) => (Some(constrained.text()?), inner),
            None => (None, part),
        };
        Some(Self {
            line: line.count()?,
            holder: match (part.atom(), part.parts("argument")) {
                (Some("mother"), _) => Holder::Mother,
                (Some("goal"), _) => Holder::Goal,
                (_, Some([number, relation])) => {
                    Holder::Argument { number: number.count()?, relation: relation.text()? }
                }
                _ => Holder::Daughter(range(part, "daughter")?),
            },
            constraint,
            path: path.list(Value::text)?.into_iter().rev().collect(),
            kind: match kind.atom()? {
                "types" => ClashKind::Types,
                "constraint" => ClashKind::Constraint,
                "inequation" => ClashKind::Inequation,
                "function" => ClashKind::Function,
                "goal" => ClashKind::Goal,
                _ => return None,
            },
            found: found.text()?,
            needed: needed.text()?,
        })
    }
}

impl NearMiss {
    /// The term has the last clash first.
    pub(super) fn of(term: Value<'_>) -> Option<Self> {
        let [number, name, daughters, clashes] = term.parts("miss")?;
        Some(Self {
            rule: number.count().zip(name.text()),
            daughters: daughters.list(|daughter| range(daughter, "-"))?,
            clashes: clashes.list(Clash::of)?.into_iter().rev().collect(),
        })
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
