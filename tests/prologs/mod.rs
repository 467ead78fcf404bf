//! The Prologs that translations are tested on. `.ci/install-prologs` gets those that Debian lacks.
//!
//! A test passes over a Prolog that is not installed, unless `REQUIRE_PROLOGS=1`.

// Each test file uses some of this.
#![allow(dead_code)]

use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use crate::common::folder::Folder;
use crate::common::golden::{is_installed, is_present};
use crate::common::{BINARY, Finished, execute};

#[derive(Clone, Copy, Debug)]
pub enum Prolog {
    Embedded,
    /// The `swipl` of the `PATH`.
    Swi,
    Swi9_2,
    Swi10,
    Gnu,
    Trealla,
    Scryer,
}

fn in_checkout(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

impl Prolog {
    /// Its name in the `% engines:` line of a transcript.
    pub fn family(self) -> &'static str {
        match self {
            Self::Embedded => "embedded",
            Self::Swi | Self::Swi9_2 | Self::Swi10 => "swipl",
            Self::Gnu => "gprolog",
            Self::Trealla => "trealla",
            Self::Scryer => "scryer",
        }
    }

    fn program(self) -> PathBuf {
        match self {
            Self::Embedded => BINARY.into(),
            Self::Swi | Self::Gnu => self.family().into(),
            Self::Swi9_2 => in_checkout("target/swi-prolog-9.2.9/bin/swipl"),
            Self::Swi10 => in_checkout("tests/prologs/bin/swipl"),
            Self::Trealla => in_checkout("tests/prologs/trealla.mjs"),
            Self::Scryer => in_checkout("tests/prologs/scryer.mjs"),
        }
    }

    pub fn is_installed(self) -> bool {
        match self {
            Self::Embedded => true,
            Self::Swi | Self::Gnu => is_installed(self.family()),
            Self::Swi9_2 => is_present(&self.program()),
            Self::Swi10 | Self::Trealla | Self::Scryer => {
                is_present(&in_checkout("tests/prologs/node_modules"))
            }
        }
    }

    pub fn run(self, folder: &Folder, arguments: &[&str], input: &str) -> Finished {
        execute(self.program().to_str().unwrap(), folder.0.path(), arguments, input)
    }

    /// A `PATH` on which this Prolog is found first.
    pub fn search_path(self) -> OsString {
        let own = self.program().parent().filter(|it| it.is_absolute()).map(Path::to_owned);
        let others = env::var_os("PATH").unwrap();
        env::join_paths(own.into_iter().chain(env::split_paths(&others))).unwrap()
    }
}

/// The versions that are installed. Each is named in what a failing test prints.
pub fn each_swi_prolog() -> impl Iterator<Item = Prolog> {
    let installed =
        [Prolog::Swi, Prolog::Swi9_2, Prolog::Swi10].into_iter().filter(|it| it.is_installed());
    installed.inspect(|prolog| eprintln!("on {prolog:?}"))
}
