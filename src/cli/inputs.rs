//! Reading the files that a command names.

use std::io::Read;
use std::path::{Path, PathBuf};

use super::Failure;
use super::arguments::{Language, SourceOptions};
use crate::profit::{Input, Program};
use crate::syntax::decode;

/// Offsets into a program's text have 32 bits.
const LARGEST_PROGRAM: usize = 1 << 31;

pub fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}

/// A path that is the same however an existing file was named.
pub fn real_path(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

/// The files for `--declarations` and then the program's own, each once.
pub fn read_inputs(files: &[PathBuf], options: &SourceOptions) -> Result<Vec<Input>, Failure> {
    let is_ale = |path: &&PathBuf| match options.lang {
        Some(language) => language == Language::Ale,
        None => path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("ale")),
    };
    if let Some(path) = files.iter().find(is_ale) {
        return Err(Failure::Input(format!(
            "{}: this version does not translate ALE",
            path.display()
        )));
    }
    if options.lang == Some(Language::Prolog) && !options.declarations.is_empty() {
        return Err(Failure::Usage("`--declarations` has no meaning with `--lang prolog`".into()));
    }
    let mut seen = std::collections::HashSet::new();
    let own: Vec<&PathBuf> = files.iter().filter(|path| seen.insert(real_path(path))).collect();
    let declared = options.declarations.iter().filter(|path| seen.insert(real_path(path)));
    let (mut inputs, mut faults) = (Vec::new(), Vec::new());
    for (path, is_declarations_only) in
        declared.map(|path| (path, true)).chain(own.into_iter().map(|path| (path, false)))
    {
        let name = if is_standard_stream(path) { "<stdin>".into() } else { path.clone() };
        match read_bytes(path) {
            Ok(bytes) => {
                inputs.push(Input { path: name, text: decode(bytes), is_declarations_only })
            }
            Err(error) => faults.push(format!("cannot read {}: {error}", name.display())),
        }
    }
    if inputs.iter().map(|input| input.text.len()).sum::<usize>() > LARGEST_PROGRAM {
        faults.push("the program is larger than 2 GB".into());
    }
    if faults.is_empty() { Ok(inputs) } else { Err(Failure::Input(faults.join("\nerror: "))) }
}

fn read_bytes(path: &Path) -> std::io::Result<Vec<u8>> {
    if !is_standard_stream(path) {
        return std::fs::read(path);
    }
    let mut bytes = Vec::new();
    std::io::stdin().read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// A module that a program uses. Anything but a regular file could block or never end.
pub fn read_used_module(path: &Path) -> Option<String> {
    path.is_file().then(|| std::fs::read(path).ok()).flatten().map(decode)
}

pub fn read_program(files: &[PathBuf], options: &SourceOptions) -> Result<Program, Failure> {
    Ok(Program::read(read_inputs(files, options)?, options.switches(), &read_used_module))
}
