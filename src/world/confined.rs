//! The world of a stranger's program: the regular files below one folder, for reading only.
//!
//! A path is followed one name at a time, and refused at the first step that leaves the folder.
//! So the system is never asked about anything outside, and no answer tells what is there.
//! With the root `/home/g`, and `/home/g/up` a link to `..`:
//!
//! | path | result |
//! | --- | --- |
//! | `/home/g/up/g/words.ale` | `/home/g/words.ale`; the folders above the root are known |
//! | `/home/g/up/other/../g/words.ale` | refused, whether or not `/home/other` exists |
#![allow(clippy::disallowed_methods)]

use std::io;
use std::path::{Component, Path, PathBuf};
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use super::{Clock, OperatingSystem, Readable, World, is_out_of_reach, out_of_reach};

/// Links may form a circle.
const MOST_LINKS: usize = 40;

#[derive(Clone, Debug)]
pub struct Confined {
    root: PathBuf,
    /// The root as it was named, which may be by way of links. Its files are named likewise.
    named_root: PathBuf,
    /// For messages.
    name: PathBuf,
    working_folder: PathBuf,
    system: OperatingSystem,
}

impl Confined {
    /// Clocks, random numbers and Ctrl-C are those of `system`.
    pub fn new(root: &Path, system: OperatingSystem) -> io::Result<Self> {
        let (name, working_folder) = (root.to_owned(), std::env::current_dir()?);
        let (named_root, root) = (working_folder.join(root), root.canonicalize()?);
        if !root.is_dir() {
            return Err(io::ErrorKind::NotADirectory.into());
        }
        Ok(Self { root, named_root, name, working_folder, system })
    }

    /// Walks from the folder `at`, which has no link in its path, and neither has the result.
    fn follow(&self, mut at: PathBuf, path: &Path, links: &mut usize) -> io::Result<PathBuf> {
        let path = match at.join(path).strip_prefix(&self.named_root) {
            Ok(inside) => self.root.join(inside),
            Err(_) => path.to_owned(),
        };
        for component in path.components() {
            match component {
                Component::CurDir => {}
                Component::ParentDir => _ = at.pop(),
                Component::Prefix(_) | Component::RootDir => at.push(component),
                Component::Normal(name) => {
                    let next = at.join(name);
                    at = match next.starts_with(&self.root) {
                        _ if self.root.starts_with(&next) => next,
                        false => return Err(out_of_reach()),
                        true if !next.symlink_metadata()?.is_symlink() => next,
                        true if *links == MOST_LINKS => {
                            return Err(io::Error::other("its links go round in a circle"));
                        }
                        true => {
                            *links += 1;
                            self.follow(at, &next.read_link()?, links)?
                        }
                    };
                }
            }
        }
        Ok(at)
    }
}

impl World for Confined {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Readable>> {
        let path = self.real_path(path)?;
        if !path.is_file() {
            return Err(io::Error::new(io::ErrorKind::InvalidInput, "it is not a regular file"));
        }
        self.system.open(&path)
    }

    fn is_file(&self, path: &Path) -> io::Result<bool> {
        match self.real_path(path) {
            Err(error) if is_out_of_reach(&error) => Err(error),
            found => Ok(found.is_ok_and(|path| path.is_file())),
        }
    }

    fn real_path(&self, path: &Path) -> io::Result<PathBuf> {
        let found = self.follow(self.working_folder.clone(), path, &mut 0)?;
        if found.starts_with(&self.root) { Ok(found) } else { Err(out_of_reach()) }
    }

    fn time(&self, clock: Clock) -> Option<Duration> {
        self.system.time(clock)
    }

    fn random_bits(&self) -> Option<u64> {
        self.system.random_bits()
    }

    fn cancellation(&self) -> Option<&AtomicBool> {
        self.system.cancellation()
    }

    fn confinement(&self) -> Option<&Path> {
        Some(&self.name)
    }
}
