//! The one door to the outside: files, clocks, random numbers and Ctrl-C.
//!
//! | world | files | the rest |
//! | --- | --- | --- |
//! | [`OperatingSystem`] | all | all |
//! | [`Confined`] | reads the regular files below one folder | all |
//! | [`InMemory`] | reads those that it was given | nothing, unless it borrows clocks |
//! | [`Overlay`] | those of another world, with some texts in their place | as that world |

mod confined;
mod in_memory;
mod operating_system;
mod overlay;

#[cfg(test)]
mod tests;

use std::io::{self, Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

pub use confined::Confined;
pub use in_memory::InMemory;
pub use operating_system::OperatingSystem;
pub use overlay::Overlay;

/// In bytes. A position in a source text has 32 bits.
pub const LARGEST_SOURCE: u64 = 2 << 30;

pub trait Readable: Read + Seek {}
impl<T: Read + Seek> Readable for T {}

pub trait Writable: Write + Seek {}
impl<T: Write + Seek> Writable for T {}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WriteMode {
    Replace,
    Append,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Clock {
    /// Time as it passes, from some fixed start.
    Wall,
    /// What the calling thread has used.
    Processor,
    /// Since 1970.
    Calendar,
}

/// What a world does not provide, it refuses.
pub trait World: Send + Sync {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Readable>>;

    /// Whether a regular file is there. It is an error only if the path [`is_out_of_reach`].
    fn is_file(&self, path: &Path) -> io::Result<bool>;

    /// A path that is the same however an existing file or folder was named.
    fn real_path(&self, path: &Path) -> io::Result<PathBuf>;

    /// The bytes of a source file. Anything but a regular file could block or never end.
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        if !self.is_file(path)? {
            return Err(io::Error::new(io::ErrorKind::NotFound, "there is no such regular file"));
        }
        read_source(self.open(path)?)
    }

    /// Opens a file for writing, at its end.
    fn create(&self, path: &Path, _mode: WriteMode) -> io::Result<Box<dyn Writable>> {
        Err(refusal_to_write(self.is_file(path)))
    }

    fn remove(&self, path: &Path) -> io::Result<()> {
        Err(refusal_to_write(self.is_file(path)))
    }

    fn time(&self, _clock: Clock) -> Option<Duration> {
        None
    }

    fn random_bits(&self) -> Option<u64> {
        None
    }

    /// The flag that Ctrl-C sets, if anything does. While it is set, goals stop.
    fn cancellation(&self) -> Option<&AtomicBool> {
        None
    }

    fn is_cancelled(&self) -> bool {
        self.cancellation().is_some_and(|flag| flag.load(Ordering::Relaxed))
    }

    /// The folder that it is confined to, as the user named it.
    fn confinement(&self) -> Option<&Path> {
        None
    }

    /// Whether a program may raise the engine's limits.
    fn trusts_programs(&self) -> bool {
        false
    }
}

/// All of a file, unless it is too large to be a source text.
pub fn read_source(file: Box<dyn Readable>) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    match file.take(LARGEST_SOURCE + 1).read_to_end(&mut bytes)? as u64 > LARGEST_SOURCE {
        true => Err(io::ErrorKind::FileTooLarge.into()),
        false => Ok(bytes),
    }
}

#[derive(Debug)]
struct OutOfReach;

impl std::fmt::Display for OutOfReach {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str("it is outside what this program may read")
    }
}

impl std::error::Error for OutOfReach {}

fn out_of_reach() -> io::Error {
    io::Error::new(io::ErrorKind::PermissionDenied, OutOfReach)
}

/// `look` is the result of looking at the path, which may be out of reach besides.
fn refusal_to_write(look: io::Result<bool>) -> io::Error {
    look.err().unwrap_or_else(|| io::ErrorKind::PermissionDenied.into())
}

/// Whether the world refused to look. That says nothing of whether the file exists.
pub fn is_out_of_reach(error: &io::Error) -> bool {
    error.get_ref().is_some_and(|cause| cause.is::<OutOfReach>())
}

/// Such as "outside the folder `g`", if that is why the world will not look at a path.
pub fn outside(world: &dyn World, path: &Path) -> Option<String> {
    let folder = world.confinement().filter(|_| world.is_file(path).is_err())?;
    Some(format!("outside the folder `{}`", folder.display()))
}
