//! Keeping what a grammar's own Prolog prints, so that threads do not mix it up.

use std::cell::RefCell;
use std::io::{self, Write};
use std::rc::Rc;

use crate::engine::Console;

/// A goal may print in a loop until its time is up.
const MOST_BYTES: usize = 16 << 20;

#[derive(Clone, Default)]
pub struct Transcript(Rc<RefCell<Vec<u8>>>);

impl Transcript {
    /// With no input, and both outputs going here.
    pub fn console(&self) -> Console {
        let writer = || Box::new(self.clone());
        Console { input: Box::new(io::empty()), output: writer(), error: writer() }
    }

    /// Whole lines.
    pub fn take(&self) -> String {
        let bytes = self.0.take();
        let mut text = String::from_utf8_lossy(&bytes).into_owned();
        if !text.is_empty() && !text.ends_with('\n') {
            text.push('\n');
        }
        if bytes.len() >= MOST_BYTES {
            text.push_str("(the grammar printed more, which is left out)\n");
        }
        text
    }
}

impl Write for Transcript {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut kept = self.0.borrow_mut();
        if kept.len() < MOST_BYTES {
            kept.extend_from_slice(bytes);
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
