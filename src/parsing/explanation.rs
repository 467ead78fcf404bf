//! Why a sentence has no parse.

use std::collections::BTreeMap;
use std::ops::{ControlFlow, Range};

use rustc_hash::FxHashSet;

use super::decoding::Value;
use super::near_miss::{NearMiss, closest};
use super::{Analysis, ParseAbort, Parser, Word};
use crate::compile::runtime::Runtime;
use crate::diagnostics::near_names;
use crate::engine::Term;

/// The clashes that are let pass, at first and if that finds nothing.
const SPARE_CLASHES: [i64; 2] = [2, 4];
const MOST_MISSES_WEIGHED: usize = 20_000;
const MOST_NEAR_WORDS: usize = 3;

#[derive(Debug, Default)]
pub struct Explanation {
    /// Each unknown word, with the known ones that are most like it.
    pub unknown_words: Vec<(String, Vec<String>)>,
    /// The fewest stretches with an edge that cover the known words.
    pub pieces: Vec<Fragment>,
    pub misses: Vec<NearMiss>,
    /// Why the search was cut short.
    pub abort: Option<ParseAbort>,
}

#[derive(Debug)]
pub struct Fragment {
    pub words: Range<usize>,
    /// The types of its edges, each with their number.
    pub types: BTreeMap<String, usize>,
}

/// By the positions where edges begin and end.
type Spans = BTreeMap<(usize, usize), BTreeMap<String, usize>>;

/// For each position, the fewest spans that lead to it from the start, and from it to the end.
fn distances(spans: &[(usize, usize)], length: usize) -> [Vec<usize>; 2] {
    let (mut before, mut after) = (vec![length + 1; length + 1], vec![length + 1; length + 1]);
    (before[0], after[length]) = (0, 0);
    for &(left, right) in spans {
        before[right] = before[right].min(before[left] + 1);
    }
    for &(left, right) in spans.iter().rev() {
        after[left] = after[left].min(after[right] + 1);
    }
    [before, after]
}

fn cover(mut spans: Spans, length: usize, offset: usize) -> Vec<Fragment> {
    let [_, after] = distances(&spans.keys().copied().collect::<Vec<_>>(), length);
    let (mut pieces, mut left) = (Vec::new(), 0);
    while let Some((&(_, right), types)) = (spans.range_mut((left, 0)..(left + 1, 0)).rev())
        .find(|((_, right), _)| after[*right] + 1 == after[left])
    {
        pieces
            .push(Fragment { words: offset + left..offset + right, types: std::mem::take(types) });
        left = right;
    }
    pieces
}

/// Where two pieces meet in any of the smallest covers that have more than one.
fn gaps(spans: &Spans, length: usize) -> Vec<usize> {
    let parts: Vec<_> = spans.keys().copied().filter(|&span| span != (0, length)).collect();
    let [before, after] = distances(&parts, length);
    (1..length).filter(|&position| before[position] + after[position] == after[0]).collect()
}

impl Parser {
    /// `None` if the sentence has a parse, or parsing it did not end.
    pub fn explain(&mut self, analysis: &Analysis) -> Option<Explanation> {
        let mut explanation = (analysis.count == Ok(0)).then(Explanation::default)?;
        explanation.abort = match analysis.unknown_words.is_empty() {
            true => self.explain_chart(&analysis.words, &mut explanation).err(),
            false => self.explain_words(analysis, &mut explanation).err(),
        };
        explanation.misses = closest(explanation.misses);
        // The grammar's goals have run again, and have said all this before.
        self.take_printed();
        Some(explanation)
    }

    fn explain_words(
        &mut self,
        analysis: &Analysis,
        found: &mut Explanation,
    ) -> Result<(), ParseAbort> {
        let lexicon = self.first(Runtime::AllWords, [], |[words]| words.list(Value::text))?;
        for word in &analysis.unknown_words {
            let near =
                near_names(&word.to_lowercase(), lexicon.iter().flatten().map(String::as_str));
            let near = near.into_iter().take(MOST_NEAR_WORDS).map(str::to_owned).collect();
            found.unknown_words.push((word.clone(), near));
        }
        let (mut offset, unknown) = (0, FxHashSet::from_iter(&analysis.unknown_words));
        for run in analysis.words.split(|word| unknown.contains(&word.text)) {
            found.pieces.extend(cover(self.spans(run)?, run.len(), offset));
            offset += run.len() + 1;
        }
        Ok(())
    }

    fn explain_chart(&mut self, words: &[Word], found: &mut Explanation) -> Result<(), ParseAbort> {
        let (spans, list) = (self.spans(words)?, Word::list(words));
        let gaps =
            Term::list(gaps(&spans, words.len()).into_iter().map(|it| Term::integer(it as i64)));
        found.pieces = cover(spans, words.len(), 0);
        for (search, inputs) in
            [(Runtime::RootMiss, vec![list.clone()]), (Runtime::RuleMiss, vec![list, gaps])]
        {
            let earlier = found.misses.len();
            for clashes in SPARE_CLASHES {
                let inputs = inputs.iter().cloned().chain([Term::integer(clashes)]);
                self.solve(search, inputs, |[miss]| {
                    found.misses.push(NearMiss::of(miss)?);
                    Some(match found.misses.len() < earlier + MOST_MISSES_WEIGHED {
                        true => ControlFlow::Continue(()),
                        false => ControlFlow::Break(()),
                    })
                })?;
                if found.misses.len() > earlier {
                    break;
                }
            }
        }
        Ok(())
    }

    fn spans(&mut self, words: &[Word]) -> Result<Spans, ParseAbort> {
        let mut spans = Spans::new();
        self.solve(Runtime::Piece, [Word::list(words)], |[left, right, name]| {
            *spans
                .entry((left.count()?, right.count()?))
                .or_default()
                .entry(name.text()?)
                .or_default() += 1;
            Some(ControlFlow::Continue(()))
        })?;
        Ok(spans)
    }
}
