//! Names for what a translation invents, which must differ between files that are translated apart.
//!
//! A repetition is `'$repeat_Stem_Count_Fingerprint'`. The fingerprint is made of the file's name
//! and tokens, so it does not depend on the file's folder, comments or layout.

use rustc_hash::FxHashMap;

use crate::diagnostics::SourceFile;
use crate::syntax::{Atoms, Dialect, TokenKind, composed, lex};

const PREFIX: &str = "$repeat_";
const FINGERPRINT_DIGITS: usize = 16;

/// The 64-bit FNV-1a hash in hexadecimal. Unlike Rust's hashers, it is the same everywhere.
pub fn fingerprint<'a>(pieces: impl IntoIterator<Item = &'a str>) -> String {
    // No text holds the byte 0xff.
    let bytes = pieces.into_iter().flat_map(|piece| piece.bytes().chain([0xff]));
    let hash = bytes.fold(0xcbf2_9ce4_8422_2325_u64, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3)
    });
    format!("{hash:0FINGERPRINT_DIGITS$x}")
}

fn file_fingerprint(stem: &str, text: &str) -> String {
    let (mut pieces, mut rest, mut atoms) = (vec![stem], text, Atoms::default());
    while !rest.is_empty() {
        let clause = lex(rest, 0, Dialect::Profit, &mut atoms);
        let tokens = clause.tokens.iter();
        let tokens = tokens.filter(|it| !matches!(it.kind, TokenKind::End | TokenKind::EndOfInput));
        pieces.extend(tokens.map(|it| &rest[it.span.start as usize..it.span.end as usize]));
        rest = &rest[clause.length..];
    }
    fingerprint(pieces)
}

#[derive(Default)]
pub struct RepetitionNames {
    count: usize,
    /// By the offset of the file.
    fingerprints: FxHashMap<u32, String>,
}

impl RepetitionNames {
    pub fn next(&mut self, file: &SourceFile) -> String {
        let stem = file.path.file_stem().unwrap_or_default().to_string_lossy();
        let fingerprint = (self.fingerprints.entry(file.start))
            .or_insert_with(|| file_fingerprint(&composed(&stem), &file.text));
        let stem = stem.replace(|it: char| !it.is_ascii_alphanumeric(), "_");
        self.count += 1;
        format!("{PREFIX}{stem}_{}_{fingerprint}", self.count)
    }
}

/// A translation with no fingerprint in its generated names. Golden files are compared in this
/// form: some were stored without fingerprints, and any edit to a file changes all of its own.
#[cfg(any(test, feature = "cli"))]
pub fn without_fingerprints(translation: &str) -> String {
    let opening = format!("'{PREFIX}");
    let mut pieces = translation.split(&opening);
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (name, rest) = piece.split_at(piece.find('\'').unwrap_or(0));
        let is_fingerprint = |last: &str| {
            last.len() == FINGERPRINT_DIGITS && last.bytes().all(|it| it.is_ascii_hexdigit())
        };
        let shortened = name.rsplit_once('_').filter(|(_, last)| is_fingerprint(last));
        text.extend([opening.as_str(), shortened.map_or(name, |(front, _)| front), rest]);
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostics::Sources;

    fn rule_in(path: &str, text: &str) -> String {
        let mut sources = Sources::default();
        let name = RepetitionNames::default().next(sources.add(path.into(), text.into()));
        format!("'{name}'(A) --> [x], '{name}'(A).\n")
    }

    #[test]
    fn the_fingerprint_is_fnv_1a_with_a_mark_after_each_piece() {
        assert_eq!(fingerprint([]), "cbf29ce484222325");
        assert_ne!(fingerprint(["ab", "c"]), fingerprint(["a", "bc"]));
    }

    #[test]
    fn a_translation_without_fingerprints_has_the_names_of_stored_golden_files() {
        let stored = "'$repeat_w_rter_2_1'(A) --> [x], '$repeat_w_rter_2_1'(A).\n";
        let current = rule_in("wörter-2.pft", "s --> *[[x]].");
        assert_ne!(current, stored);
        assert_eq!(without_fingerprints(&current), stored);
        assert_eq!(without_fingerprints(stored), stored);
    }

    #[test]
    fn nothing_else_is_taken_for_a_fingerprint() {
        let text = "p('$repeat_0123456789abcdef_1', 'x_0123456789abcdef'). % '$repeat_";
        assert_eq!(without_fingerprints(text), text);
    }
}
