//! An explanation in words.

use std::collections::BTreeSet;
use std::ops::Range;

use crate::diagnostics::enumerate;
use crate::parsing::{
    Clash, ClashKind, Explanation, Holder, LoadableGrammar, NearMiss, SourceLine, Word,
};

pub struct Explained<'a> {
    pub explanation: Explanation,
    pub words: &'a [Word],
    pub grammar: &'a LoadableGrammar,
}

impl Explained<'_> {
    pub fn lines(&self) -> Vec<String> {
        let Explanation { unknown_words, pieces, misses, abort } = &self.explanation;
        let mut lines = Vec::new();
        for (word, near) in unknown_words {
            if !near.is_empty() {
                lines.push(format!("`{word}` is close to {}", enumerate(near)));
            } else if self.dropped_entries(word).next().is_none() {
                lines.push(format!("`{word}` is like no word of the lexicon"));
            }
        }
        for word in self.words.iter().map(|word| &word.text).collect::<BTreeSet<_>>() {
            lines.extend(self.dropped_entries(word).map(|SourceLine { file, line, .. }| {
                format!("`{word}` has an entry at {file}:{line}, but nothing satisfies it")
            }));
        }
        lines.extend((!pieces.is_empty()).then(|| "the largest pieces:".into()));
        for piece in pieces {
            let counted = |(name, &count): (&String, &usize)| match count {
                1 => name.clone(),
                _ => format!("{name} ({count} edges)"),
            };
            let types: Vec<String> = piece.types.iter().map(counted).collect();
            lines.push(format!("  {} {}", self.stretch(&piece.words), types.join(", ")));
        }
        match (misses.is_empty(), pieces.len()) {
            (false, _) => lines.push("what came closest:".into()),
            (true, 2..) if unknown_words.is_empty() && abort.is_none() => {
                lines.push("no rule comes close to joining them".into())
            }
            _ => {}
        }
        misses.iter().for_each(|miss| self.miss(miss, &mut lines));
        lines
            .extend(abort.iter().map(|it| format!("the search ended early: {}", it.with_advice())));
        lines
    }

    fn dropped_entries(&self, word: &str) -> impl Iterator<Item = SourceLine> {
        let (entries, word) = (self.grammar.dropped_entries.iter(), word.to_lowercase());
        entries
            .filter(move |(own, _)| own.to_lowercase() == word)
            .map(|it| self.grammar.source_line(it.1))
    }

    fn miss(&self, miss: &NearMiss, lines: &mut Vec<String>) {
        let daughters: Vec<String> = miss.daughters.iter().map(|it| self.stretch(it)).collect();
        lines.push(match &miss.rule {
            Some((_, name)) => format!("  the rule `{name}` on {}", daughters.join(" ")),
            None => format!("  the root description on {}", daughters.join(" ")),
        });
        for clash in &miss.clashes {
            lines.push(format!("    {}", self.cause(clash)));
            lines.extend(
                self.source_line(miss, clash)
                    .map(|place| format!("      {}:{}: {}", place.file, place.line, place.text)),
            );
        }
    }

    pub fn source_line(&self, miss: &NearMiss, clash: &Clash) -> Option<SourceLine> {
        let place = self.grammar.rule_places.get(miss.rule.as_ref()?.0)?.get(clash.line)?;
        Some(self.grammar.source_line(*place))
    }

    fn stretch(&self, range: &Range<usize>) -> String {
        let words: Vec<&str> = self.words[range.clone()].iter().map(|word| &*word.text).collect();
        format!("[{}]", words.join(" "))
    }

    pub fn cause(&self, clash: &Clash) -> String {
        let Clash { found, needed, .. } = clash;
        let holder = match &clash.holder {
            Holder::Mother => "the mother".into(),
            Holder::Daughter(range) if range.is_empty() => "the empty category".into(),
            Holder::Daughter(range) => self.stretch(range),
            Holder::Argument { number, relation } => format!("argument {number} of `{relation}`"),
            Holder::Goal => "the list of daughters".into(),
        };
        let subject = match clash.path.is_empty() {
            true => holder,
            false => format!("{} of {holder}", clash.path.join(":")),
        };
        let reason = (clash.constraint.as_ref())
            .map_or(String::new(), |name| format!(" by the constraint on `{name}`"));
        match clash.kind {
            ClashKind::Types => format!("{subject} is `{found}`, but `{needed}` is needed{reason}"),
            ClashKind::Constraint => format!(
                "{subject} is `{found}`, and a constraint or an inequation keeps it from being \
                 the `{needed}` that is needed{reason}"
            ),
            ClashKind::Inequation => {
                format!("{subject} is a `{found}` that it must differ from{reason}")
            }
            ClashKind::Function => {
                format!("{subject} is `{found}`, and no result of `{needed}`{reason}")
            }
            ClashKind::Goal => format!("a goal `{needed}` fails"),
        }
    }
}
