//! The world of the process. In a browser it has no files, clocks or random numbers.
#![allow(clippy::disallowed_methods, clippy::disallowed_types)]

use std::fs::{self, File};
use std::hash::{BuildHasher, RandomState};
use std::io::{self, Seek, SeekFrom};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use super::{Readable, World, Writable, WriteMode};

#[derive(Clone, Debug, Default)]
pub struct OperatingSystem {
    /// For a handler of Ctrl-C to set.
    pub cancellation: Option<Arc<AtomicBool>>,
}

impl World for OperatingSystem {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Readable>> {
        Ok(Box::new(File::open(path)?))
    }

    fn is_file(&self, path: &Path) -> io::Result<bool> {
        Ok(path.is_file())
    }

    fn real_path(&self, path: &Path) -> io::Result<PathBuf> {
        path.canonicalize()
    }

    fn create(&self, path: &Path, mode: WriteMode) -> io::Result<Box<dyn Writable>> {
        let mut file = match mode {
            WriteMode::Replace => File::create(path)?,
            WriteMode::Append => File::options().create(true).append(true).open(path)?,
        };
        // A pipe has no end to go to, and needs none.
        _ = file.seek(SeekFrom::End(0));
        Ok(Box::new(file))
    }

    fn remove(&self, path: &Path) -> io::Result<()> {
        fs::remove_file(path)
    }

    #[cfg(any(unix, windows))]
    fn time(&self, clock: super::Clock) -> Option<std::time::Duration> {
        use super::Clock;
        use std::time::{Instant, SystemTime, UNIX_EPOCH};
        static START: std::sync::LazyLock<Instant> = std::sync::LazyLock::new(Instant::now);
        match clock {
            Clock::Wall => Some(START.elapsed()),
            Clock::Processor => match cpu_time::ThreadTime::try_now() {
                Ok(time) => Some(time.as_duration()),
                Err(_) => self.time(Clock::Wall),
            },
            Clock::Calendar => SystemTime::now().duration_since(UNIX_EPOCH).ok(),
        }
    }

    fn random_bits(&self) -> Option<u64> {
        cfg!(any(unix, windows)).then(|| RandomState::new().hash_one(()))
    }

    fn cancellation(&self) -> Option<&AtomicBool> {
        self.cancellation.as_deref()
    }

    fn trusts_programs(&self) -> bool {
        true
    }
}
