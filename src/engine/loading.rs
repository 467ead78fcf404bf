//! The state of consulting: which files are open or loaded, and what their modules export.
//! The loop itself is in `prolog_runtime/engine/loading.pl`.

use std::collections::VecDeque;
use std::io;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::term::{DoubleQuotes, Stored};
use crate::syntax::{Atom, Encoding, Operators, decode};
use crate::world::{World, is_out_of_reach, read_source};

/// Where a clause of generated text came from.
#[derive(Clone, Debug)]
pub struct Origin {
    /// Where in the generated text the clause starts.
    pub offset: usize,
    pub path: Arc<Path>,
    /// A line and a column, from 1.
    pub position: (usize, usize),
}

/// The text of one Prolog file.
#[derive(Clone, Debug)]
pub struct Unit {
    /// What messages call it, and what the files that it loads are relative to.
    pub path: PathBuf,
    pub text: String,
    /// For generated text, in order.
    pub origins: Vec<Origin>,
}

impl Unit {
    /// For a text that is its own source.
    pub fn new(path: impl Into<PathBuf>, text: String) -> Self {
        Self { path: path.into(), text, origins: Vec::new() }
    }

    /// `file:line:column`.
    pub fn place(&self, offset: usize) -> String {
        let started = self.origins.partition_point(|origin| origin.offset <= offset);
        let (path, (line, column)) = match self.origins[..started].last() {
            Some(origin) => (&*origin.path, origin.position),
            None => {
                let before = &self.text[..offset];
                let line_start = before.rfind('\n').map_or(0, |newline| newline + 1);
                let column = before[line_start..].chars().count() + 1;
                (&*self.path, (before.matches('\n').count() + 1, column))
            }
        };
        format!("{}:{line}:{column}", path.display())
    }
}

pub struct OpenFile {
    pub unit: Rc<Unit>,
    pub id: Atom,
    pub module: Atom,
    pub position: usize,
    /// The offset that messages refer to.
    pub clause_start: usize,
    /// Each `initialization/1` goal, with its offset.
    pub initializations: VecDeque<(Stored, usize)>,
    /// What to restore at the end of a module file.
    pub outer_syntax: Option<(Rc<Operators>, DoubleQuotes)>,
}

#[derive(Default)]
pub struct Loading {
    /// Texts that stand in for files, by the file's identity without its extension.
    pub provided: FxHashMap<PathBuf, Rc<Unit>>,
    /// Each file that has been found.
    pub units: FxHashMap<Atom, Rc<Unit>>,
    pub open: Vec<OpenFile>,
    /// The errors that were reported while loading.
    pub errors: Vec<String>,
    /// Of the files without a byte-order mark, if one has been chosen.
    pub encoding: Option<Encoding>,
}

/// A path that is the same however the file was named. The file need not exist.
pub fn identity(path: &Path, world: &dyn World) -> PathBuf {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
    match (world.real_path(folder.unwrap_or(Path::new("."))), path.file_name()) {
        (Ok(folder), Some(name)) => folder.join(name),
        _ => path.to_owned(),
    }
}

impl Loading {
    /// Finds what `name` means in the file that is being loaded: a provided text, `name.pl`, or
    /// `name` itself. It is an error if that is out of reach or too large.
    pub fn find(&self, name: &str, world: &dyn World) -> io::Result<Option<Rc<Unit>>> {
        let folder = self.open.last().and_then(|file| file.unit.path.parent());
        let path = folder.unwrap_or(Path::new("")).join(name);
        let full = identity(&path, world);
        if let Some(unit) =
            self.provided.get(&full).or_else(|| self.provided.get(&full.with_extension("")))
        {
            return Ok(Some(Rc::clone(unit)));
        }
        let mut with_extension = path.clone().into_os_string();
        with_extension.push(".pl");
        for path in [with_extension.into(), path] {
            match world.open(&path).and_then(read_source) {
                Ok(bytes) => {
                    let text = decode(bytes, self.encoding);
                    return Ok(Some(Rc::new(Unit::new(path, text))));
                }
                Err(error) if is_out_of_reach(&error) => return Err(error),
                Err(error) if error.kind() == io::ErrorKind::FileTooLarge => return Err(error),
                Err(_) => {}
            }
        }
        Ok(None)
    }
}
