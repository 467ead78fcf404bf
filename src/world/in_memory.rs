//! A world whose files are given to it. With none, it reaches nothing at all.

use std::io;
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use rustc_hash::FxHashMap;

use super::{Clock, Readable, World, out_of_reach};

#[derive(Clone, Default)]
pub struct InMemory {
    files: FxHashMap<PathBuf, Arc<[u8]>>,
    clocks: Option<Arc<dyn World>>,
}

impl InMemory {
    /// Borrows the clocks, random numbers and Ctrl-C of another world. A time limit needs a clock.
    pub fn with_clocks_of(world: Arc<dyn World>) -> Self {
        Self { clocks: Some(world), ..Self::default() }
    }

    pub fn add_file(&mut self, path: &Path, contents: &[u8]) {
        self.files.insert(without_dots(path), contents.into());
    }
}

/// `a/./b/../c` gives `a/c`.
fn without_dots(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if plain.file_name().is_some() => _ = plain.pop(),
            _ => plain.push(component),
        }
    }
    plain
}

impl World for InMemory {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Readable>> {
        let contents = self.files.get(&self.real_path(path)?).ok_or(io::ErrorKind::NotFound)?;
        Ok(Box::new(io::Cursor::new(Arc::clone(contents))))
    }

    fn is_file(&self, path: &Path) -> io::Result<bool> {
        Ok(self.files.contains_key(&self.real_path(path)?))
    }

    fn real_path(&self, path: &Path) -> io::Result<PathBuf> {
        if self.files.is_empty() { Err(out_of_reach()) } else { Ok(without_dots(path)) }
    }

    fn time(&self, clock: Clock) -> Option<Duration> {
        self.clocks.as_ref()?.time(clock)
    }

    fn random_bits(&self) -> Option<u64> {
        self.clocks.as_ref()?.random_bits()
    }

    fn cancellation(&self) -> Option<&AtomicBool> {
        self.clocks.as_ref()?.cancellation()
    }
}
