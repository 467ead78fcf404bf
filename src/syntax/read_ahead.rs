//! Finding the tokens of a long text on a second thread, while its clauses are being parsed.
//!
//! Where a token ends depends on no operator. The thread starts at a guess of a clause's end, and
//! the reader never waits for it, so a wrong guess or a busy machine only costs the gain.

use std::sync::mpsc::{Receiver, channel};

use super::lexer::{Lexis, Scanned, scan};

const SHORTEST_TEXT: usize = 16 << 10;

#[derive(Debug)]
pub struct ReadAhead {
    /// Each clause with the position where it starts, in order.
    clauses: Receiver<(usize, Vec<Scanned>)>,
    early: Option<(usize, Vec<Scanned>)>,
}

impl ReadAhead {
    pub fn start(text: &str, lexis: Lexis) -> Option<Self> {
        // Scanning is twice the work of parsing, so the reader scans the first quarter itself.
        let guess = (text.len() >= SHORTEST_TEXT).then_some(text.len() / 4)?;
        let stop =
            text.as_bytes()[guess..].windows(2).position(|pair| matches!(pair, b".\n" | b".\r"));
        let start = guess + stop? + 1;
        let (rest, (sender, clauses)) = (text[start..].to_owned(), channel());
        let work = move || {
            let mut position = 0;
            loop {
                let tokens = scan(&rest[position..], lexis);
                let Some(length) = tokens.last().and_then(Scanned::end_of_clause) else { return };
                if sender.send((start + position, tokens)).is_err() {
                    return;
                }
                position += length;
            }
        };
        std::thread::Builder::new().spawn(work).ok()?;
        Some(Self { clauses, early: None })
    }

    pub fn clause_at(&mut self, position: usize) -> Option<Vec<Scanned>> {
        while self.early.as_ref().is_none_or(|(start, _)| *start < position) {
            self.early = Some(self.clauses.try_recv().ok()?);
        }
        self.early.take_if(|(start, _)| *start == position).map(|(_, tokens)| tokens)
    }
}
