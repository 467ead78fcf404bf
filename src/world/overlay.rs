//! Texts that stand in for files of another world, as an editor's unsaved ones do.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use rustc_hash::FxHashMap;

use super::{Clock, Readable, World, Writable, WriteMode, is_out_of_reach};

pub struct Overlay {
    base: Arc<dyn World>,
    /// By their real paths.
    texts: FxHashMap<PathBuf, Arc<[u8]>>,
}

impl Overlay {
    pub fn new(base: Arc<dyn World>) -> Self {
        Self { base, texts: FxHashMap::default() }
    }

    /// The file need not exist. One that is out of reach stays so.
    pub fn add_file(&mut self, path: &Path, contents: &[u8]) {
        self.texts.extend(self.real_path(path).map(|path| (path, contents.into())));
    }

    fn text(&self, path: &Path) -> Option<&Arc<[u8]>> {
        self.texts.get(&self.real_path(path).ok()?)
    }
}

impl World for Overlay {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Readable>> {
        match self.text(path) {
            Some(text) => Ok(Box::new(io::Cursor::new(Arc::clone(text)))),
            None => self.base.open(path),
        }
    }

    fn is_file(&self, path: &Path) -> io::Result<bool> {
        Ok(self.base.is_file(path)? || self.text(path).is_some())
    }

    /// What does not exist is named after the nearest folder that does.
    fn real_path(&self, path: &Path) -> io::Result<PathBuf> {
        let path = Path::new(".").join(path);
        for known in path.ancestors() {
            match (self.base.real_path(known), path.strip_prefix(known)) {
                (Ok(real), Ok(rest)) => return Ok(real.iter().chain(rest).collect()),
                (Err(error), _) if is_out_of_reach(&error) => return Err(error),
                _ => {}
            }
        }
        Ok(path)
    }

    fn create(&self, path: &Path, mode: WriteMode) -> io::Result<Box<dyn Writable>> {
        self.base.create(path, mode)
    }

    fn remove(&self, path: &Path) -> io::Result<()> {
        self.base.remove(path)
    }

    fn time(&self, clock: Clock) -> Option<Duration> {
        self.base.time(clock)
    }

    fn random_bits(&self) -> Option<u64> {
        self.base.random_bits()
    }

    fn cancellation(&self) -> Option<&AtomicBool> {
        self.base.cancellation()
    }

    fn confinement(&self) -> Option<&Path> {
        self.base.confinement()
    }

    fn trusts_programs(&self) -> bool {
        self.base.trusts_programs()
    }
}
