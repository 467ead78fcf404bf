//! Running the binary and other programs.

// Each test file uses some of this.
#![allow(dead_code)]

pub mod folder;
pub mod golden;
pub mod variants;

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

#[derive(Debug)]
pub struct Finished {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

pub fn fixtures(folder: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("fixtures").join(folder)
}

pub fn sources(folder: &str) -> Vec<PathBuf> {
    let paths = fs::read_dir(fixtures(folder)).unwrap().map(|entry| entry.unwrap().path());
    let mut sources: Vec<_> = paths
        .filter(|path| path.extension().is_some_and(|e| e == "pft" || e == "fit" || e == "ale"))
        .collect();
    sources.sort();
    assert!(!sources.is_empty());
    sources
}

pub fn name(path: &Path) -> &str {
    path.file_name().unwrap().to_str().unwrap()
}

pub fn execute(program: &str, folder: &Path, arguments: &[&str], input: &str) -> Finished {
    let mut child = Command::new(program)
        .args(arguments)
        .current_dir(folder)
        .env("LC_ALL", "C.UTF-8")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // A program need not read its input.
    _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let output = child.wait_with_output().unwrap();
    let text = |bytes: Vec<u8>| String::from_utf8(bytes).unwrap();
    Finished {
        status: output.status.code(),
        stdout: text(output.stdout),
        stderr: text(output.stderr),
    }
}

pub const BINARY: &str = env!("CARGO_BIN_EXE_profit2pl");

pub fn profit2pl(folder: &Path, arguments: &[&str]) -> Finished {
    execute(BINARY, folder, arguments, "")
}

/// The blocks of a page that are marked with this language.
pub fn blocks<'a>(page: &'a str, language: &str) -> Vec<(usize, &'a str)> {
    let fence = format!("```{language}\n");
    let block = |(start, _): (usize, &str)| {
        (start, page[start + fence.len()..].split("```").next().unwrap())
    };
    page.match_indices(&fence).map(block).collect()
}
