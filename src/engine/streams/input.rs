//! Input streams: a window of text that is refilled by whole lines.

use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom};

use crate::world::Readable;

/// In bytes. A longer line comes in parts, since a device may have one that never ends.
const LONGEST_FETCH: u64 = 16 << 20;

/// What reading past the end does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EndAction {
    Error,
    Code,
    Reset,
}

enum Source {
    Console(Box<dyn BufRead>),
    File(BufReader<Box<dyn Readable>>),
}

pub struct Input {
    source: Source,
    /// Each byte of a binary stream is one character here.
    window: String,
    position: usize,
    is_binary: bool,
    pub offset: u64,
    pub is_past_end: bool,
    pub end_action: EndAction,
}

impl Input {
    fn new(source: Source, is_binary: bool, end_action: EndAction) -> Self {
        Self {
            source,
            window: String::new(),
            position: 0,
            is_binary,
            offset: 0,
            is_past_end: false,
            end_action,
        }
    }

    pub fn from_console(reader: Box<dyn BufRead>) -> Self {
        Self::new(Source::Console(reader), false, EndAction::Reset)
    }

    pub fn from_file(file: Box<dyn Readable>, is_binary: bool, end_action: EndAction) -> Self {
        Self::new(Source::File(BufReader::new(file)), is_binary, end_action)
    }

    /// What has been fetched and not consumed.
    pub fn unread(&self) -> &str {
        &self.window[self.position..]
    }

    pub fn consume(&mut self, length: usize) {
        let consumed = &self.unread()[..length];
        self.offset += if self.is_binary { consumed.chars().count() } else { length } as u64;
        self.position += length;
    }

    /// Fetches more, and says whether there was any. A person at the console is asked for one
    /// line only. From a file the window doubles, so that a long term is not read many times.
    pub fn fetch(&mut self) -> io::Result<bool> {
        self.window.drain(..self.position);
        self.position = 0;
        let (reader, wanted): (&mut dyn BufRead, usize) = match &mut self.source {
            Source::Console(reader) => (reader, 1),
            Source::File(reader) => (reader, self.window.len().max(1 << 12)),
        };
        let mut bytes = Vec::new();
        let mut limited = (&mut *reader).take(LONGEST_FETCH);
        while bytes.len() < wanted && limited.read_until(b'\n', &mut bytes)? > 0 {}
        if limited.limit() == 0 {
            // The later bytes of one UTF-8 character stay with its first.
            for _ in 0..3 {
                let Some(&byte @ 0x80..0xc0) = reader.fill_buf()?.first() else { break };
                bytes.push(byte);
                reader.consume(1);
            }
        }
        match std::str::from_utf8(&bytes) {
            // What a person types is compared with the words of a source file.
            Ok(text) if matches!(self.source, Source::Console(_)) && !self.is_binary => {
                self.window.push_str(&crate::syntax::composed(text));
            }
            Ok(text) if !self.is_binary => self.window.push_str(text),
            _ => self.window.extend(bytes.iter().map(|&byte| byte as char)),
        }
        Ok(!bytes.is_empty())
    }

    pub fn peek(&mut self) -> io::Result<Option<char>> {
        if self.unread().is_empty() {
            self.fetch()?;
        }
        Ok(self.unread().chars().next())
    }

    pub fn seek(&mut self, offset: u64) -> io::Result<()> {
        if let Source::File(reader) = &mut self.source {
            self.offset = reader.seek(SeekFrom::Start(offset))?;
            (self.position, self.is_past_end) = (self.window.len(), false);
        }
        Ok(())
    }
}
