//! The files of a program, laid end to end so that a span names its file too.

use std::path::PathBuf;
use std::sync::OnceLock;

use super::WarningKind;
use crate::syntax::Span;

#[derive(Debug)]
pub struct SourceFile {
    pub path: PathBuf,
    pub text: String,
    /// The offset of the file's first byte.
    pub start: u32,
    line_starts: OnceLock<Vec<usize>>,
    /// The characters before each block of bytes, so that a column in a long line is found quickly.
    block_starts: OnceLock<Vec<usize>>,
}

const BLOCK: usize = 256;

fn count_characters(bytes: &[u8]) -> usize {
    let is_continuation = |byte: u8| byte & 0xc0 == 0x80;
    bytes.iter().filter(|&&byte| !is_continuation(byte)).count()
}

impl SourceFile {
    fn line_starts(&self) -> &[usize] {
        let after_newlines = self.text.match_indices('\n').map(|(offset, _)| offset + 1);
        self.line_starts.get_or_init(|| [0].into_iter().chain(after_newlines).collect())
    }

    /// Counts from 1.
    pub fn line_of(&self, offset: u32) -> usize {
        self.line_starts().partition_point(|&start| start <= (offset - self.start) as usize)
    }

    /// Where in the text the line begins, or the text's end if there is no such line.
    pub fn line_start(&self, line: usize) -> usize {
        self.line_starts().get(line - 1).copied().unwrap_or(self.text.len())
    }

    /// The line and column, from 1.
    pub fn position(&self, offset: u32) -> (usize, usize) {
        let line = self.line_of(offset);
        let (start, end) = (self.line_start(line), (offset - self.start) as usize);
        let before = match end - start {
            ..BLOCK => count_characters(&self.text.as_bytes()[start..end]),
            _ => self.characters_before(end) - self.characters_before(start),
        };
        (line, before + 1)
    }

    fn characters_before(&self, end: usize) -> usize {
        let bytes = self.text.as_bytes();
        let running = |total: &mut usize, block: &[u8]| {
            *total += count_characters(block);
            Some(*total)
        };
        let starts = || [0].into_iter().chain(bytes.chunks(BLOCK).scan(0, running)).collect();
        let block = end / BLOCK;
        self.block_starts.get_or_init(starts)[block] + count_characters(&bytes[block * BLOCK..end])
    }

    /// Whether it is a goal or the like, and no part of the program.
    #[cfg(feature = "cli")]
    pub fn is_typed(&self) -> bool {
        let name = self.path.to_string_lossy();
        name.starts_with('<') && name != "<stdin>"
    }
}

#[derive(Debug, Default)]
pub struct Sources {
    pub files: Vec<SourceFile>,
    /// The kinds of warning that their directives switch off.
    pub silenced: Vec<WarningKind>,
}

impl Sources {
    pub fn add(&mut self, path: PathBuf, text: String) -> &SourceFile {
        // Offset 0 belongs to no file, and the end of one file is not the start of the next.
        let start = self.files.last().map_or(0, |last| last.start + last.text.len() as u32) + 1;
        let (line_starts, block_starts) = Default::default();
        self.files.push(SourceFile { path, text, start, line_starts, block_starts });
        &self.files[self.files.len() - 1]
    }

    pub fn paths(&self) -> Vec<PathBuf> {
        self.files.iter().map(|file| file.path.clone()).collect()
    }

    pub fn index_of(&self, span: Span) -> usize {
        self.files.partition_point(|file| file.start <= span.start).saturating_sub(1)
    }

    pub fn file_of(&self, span: Span) -> &SourceFile {
        &self.files[self.index_of(span)]
    }

    /// `None` for what no source text stands for.
    pub fn file_at(&self, span: Span) -> Option<&SourceFile> {
        self.files.get(self.index_of(span)).filter(|file| file.start <= span.start)
    }

    pub fn text(&self, span: Span) -> &str {
        let file = self.file_of(span);
        &file.text[(span.start - file.start) as usize..(span.end - file.start) as usize]
    }
}
