//! Output streams, which know their column.

use std::io::{self, BufWriter, Seek, SeekFrom, Write};

use crate::world::Writable;

enum Sink {
    Console(Box<dyn Write>),
    File(BufWriter<Box<dyn Writable>>),
    Memory(Vec<u8>),
}

pub struct Output {
    sink: Sink,
    pub column: usize,
    pub offset: u64,
}

impl Output {
    pub fn to_console(writer: Box<dyn Write>) -> Self {
        Self { sink: Sink::Console(writer), column: 0, offset: 0 }
    }

    pub fn to_file(mut file: Box<dyn Writable>) -> Self {
        let offset = file.stream_position().unwrap_or(0);
        Self { sink: Sink::File(BufWriter::new(file)), column: 0, offset }
    }

    pub fn to_memory() -> Self {
        Self { sink: Sink::Memory(Vec::new()), column: 0, offset: 0 }
    }

    fn writer(&mut self) -> &mut dyn Write {
        match &mut self.sink {
            Sink::Console(writer) => writer,
            Sink::File(writer) => writer,
            Sink::Memory(bytes) => bytes,
        }
    }

    pub fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        for &byte in bytes {
            self.column = match byte {
                b'\n' => 0,
                b'\t' => (self.column | 7) + 1,
                // The later bytes of one UTF-8 character.
                0x80..0xc0 => self.column,
                _ => self.column + 1,
            };
        }
        self.offset += bytes.len() as u64;
        self.writer().write_all(bytes)
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.writer().flush()
    }

    pub fn seek(&mut self, offset: u64) -> io::Result<()> {
        if let Sink::File(writer) = &mut self.sink {
            self.offset = writer.seek(SeekFrom::Start(offset))?;
        }
        Ok(())
    }

    /// What has been written, if it goes to memory.
    pub fn captured(&mut self) -> Option<&mut Vec<u8>> {
        if let Sink::Memory(bytes) = &mut self.sink { Some(bytes) } else { None }
    }
}
