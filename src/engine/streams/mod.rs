//! The table of open streams.

mod input;
mod output;

use std::collections::BTreeMap;
use std::io::{self, BufRead, Write};

pub use input::{EndAction, Input};
pub use output::Output;

use crate::syntax::{Atom, Atoms};

/// The three standard streams, which whoever embeds the engine provides.
pub struct Console {
    pub input: Box<dyn BufRead>,
    pub output: Box<dyn Write>,
    pub error: Box<dyn Write>,
}

impl Console {
    /// There is no input, and output is lost.
    pub fn none() -> Self {
        let sink = || Box::new(io::sink());
        Self { input: Box::new(io::empty()), output: sink(), error: sink() }
    }
}

pub type StreamId = usize;

pub const USER_INPUT: StreamId = 0;
pub const USER_OUTPUT: StreamId = 1;
pub const USER_ERROR: StreamId = 2;

const STANDARD_ALIASES: [&str; 3] = ["user_input", "user_output", "user_error"];

pub enum Direction {
    Input(Input),
    Output(Output),
}

pub struct Stream {
    pub direction: Direction,
    pub mode: &'static str,
    pub is_binary: bool,
    pub can_reposition: bool,
    pub file_name: Option<Atom>,
}

impl Stream {
    pub fn text(direction: Direction) -> Self {
        let mode = if matches!(direction, Direction::Input(_)) { "read" } else { "append" };
        Self { direction, mode, is_binary: false, can_reposition: false, file_name: None }
    }
}

pub struct Streams {
    pub open: BTreeMap<StreamId, Stream>,
    pub aliases: BTreeMap<Atom, StreamId>,
    pub current_input: StreamId,
    pub current_output: StreamId,
    /// What `char_conversion/2` has set, and whether it applies.
    pub conversions: BTreeMap<char, char>,
    pub converts: bool,
    /// What is typed on the console shows in its output.
    pub is_terminal: bool,
    /// In all the streams that write to memory.
    captured_bytes: usize,
    /// `user_error` writes to `user_output`, which keeps their order when both are captured.
    merges_errors: bool,
    next_id: StreamId,
}

impl Streams {
    pub fn new(console: Console, atoms: &mut Atoms) -> Self {
        let standard = [
            Direction::Input(Input::from_console(console.input)),
            Direction::Output(Output::to_console(console.output)),
            Direction::Output(Output::to_console(console.error)),
        ];
        Self {
            open: standard.into_iter().map(Stream::text).enumerate().collect(),
            aliases: STANDARD_ALIASES.iter().map(|name| atoms.intern(name)).zip(0..).collect(),
            current_input: USER_INPUT,
            current_output: USER_OUTPUT,
            conversions: BTreeMap::new(),
            converts: false,
            is_terminal: false,
            captured_bytes: 0,
            merges_errors: false,
            next_id: STANDARD_ALIASES.len(),
        }
    }

    pub fn add(&mut self, stream: Stream) -> StreamId {
        self.open.insert(self.next_id, stream);
        self.next_id += 1;
        self.next_id - 1
    }

    /// The standard streams stay open.
    pub fn close(&mut self, id: StreamId) -> io::Result<()> {
        let flushed = self.flush(id);
        if id > USER_ERROR {
            self.take_captured(id);
            self.open.remove(&id);
            self.aliases.retain(|_, aliased| *aliased != id);
            if self.current_input == id {
                self.current_input = USER_INPUT;
            }
            if self.current_output == id {
                self.current_output = USER_OUTPUT;
            }
        }
        flushed
    }

    pub fn output(&mut self, id: StreamId) -> Option<&mut Output> {
        match &mut self.open.get_mut(&id)?.direction {
            Direction::Output(output) => Some(output),
            Direction::Input(_) => None,
        }
    }

    pub fn input(&mut self, id: StreamId) -> Option<&mut Input> {
        match &mut self.open.get_mut(&id)?.direction {
            Direction::Input(input) => Some(input),
            Direction::Output(_) => None,
        }
    }

    pub fn write(&mut self, id: StreamId, bytes: &[u8]) -> io::Result<()> {
        // On a terminal, an error must come after the output that preceded it.
        if id == USER_ERROR {
            self.flush(USER_OUTPUT)?;
        }
        let id = if id == USER_ERROR && self.merges_errors { USER_OUTPUT } else { id };
        let Some(output) = self.output(id) else { return Ok(()) };
        output.write(bytes)?;
        if output.captured().is_some() {
            self.captured_bytes += bytes.len();
        }
        Ok(())
    }

    pub fn flush(&mut self, id: StreamId) -> io::Result<()> {
        self.output(id).map_or(Ok(()), Output::flush)
    }

    pub fn flush_all(&mut self) -> io::Result<()> {
        let ids: Vec<StreamId> = self.open.keys().copied().collect();
        ids.into_iter().map(|id| self.flush(id)).fold(Ok(()), Result::and)
    }

    pub fn capture_console(&mut self) {
        if !std::mem::replace(&mut self.merges_errors, true) {
            self.open.insert(USER_OUTPUT, Stream::text(Direction::Output(Output::to_memory())));
        }
    }

    /// What a stream has written to memory since the last call.
    pub fn take_captured(&mut self, id: StreamId) -> String {
        let bytes = self.output(id).and_then(Output::captured).map(std::mem::take);
        let bytes = bytes.unwrap_or_default();
        self.captured_bytes -= bytes.len();
        String::from_utf8_lossy(&bytes).into_owned()
    }

    pub fn is_capturing(&self) -> bool {
        self.captured_bytes > 0
    }

    /// An estimate of the memory that the streams hold.
    pub fn bytes(&self) -> usize {
        self.captured_bytes + self.open.len() * 2 * size_of::<Stream>()
    }
}
