//! Writing results, so that a file is either replaced whole or left as it was.

use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use tempfile::NamedTempFile;

use super::Failure;
use crate::project::{STANDARD_INPUT, is_standard_stream};
use crate::source::has_extension;

/// A path that is the same however an existing file was named.
pub fn real_path(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

pub fn write_standard_output(text: &str) -> Result<(), Failure> {
    let mut output = io::stdout().lock();
    match output.write_all(text.as_bytes()).and_then(|()| output.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::Input(format!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

/// Each format that a command can write, with the extensions of its files.
pub type Extensions<Format> = &'static [(Format, &'static [&'static str])];

/// The format that an output's name asks for. A name asks for none if it has no extension, or only
/// a number, as `run.2` has.
pub fn implied_format<Format: ValueEnum>(
    output: Option<&Path>,
    formats: Extensions<Format>,
) -> Result<Option<Format>, Failure> {
    let Some((output, own)) = output.and_then(|it| Some((it, it.extension()?.to_string_lossy())))
    else {
        return Ok(None);
    };
    if let Some((format, _)) = formats.iter().find(|(_, known)| has_extension(output, known)) {
        return Ok(Some(format.clone()));
    }
    if !own.contains(char::is_alphabetic) {
        return Ok(None);
    }
    let described = |(format, extensions): &(Format, &[&str])| {
        Some(format!("{} (.{})", format.to_possible_value()?.get_name(), extensions.join(", .")))
    };
    let known: Vec<String> = formats.iter().filter_map(described).collect();
    Err(Failure::Usage(format!(
        "cannot write a `.{own}` file; the formats are {}. Rename {}, or choose one with `--format`",
        known.join(", "),
        output.display()
    )))
}

/// Refuses a target that is an input, or that two inputs would share.
pub fn check_targets<'a, Input: AsRef<Path> + ?Sized + 'a>(
    targets: &[PathBuf],
    inputs: impl Iterator<Item = &'a Input>,
) -> Result<(), Failure> {
    // Standard input may have been redirected from a file.
    let file_of = |path: &Path| match is_standard_stream(path) || path == Path::new(STANDARD_INPUT)
    {
        true => Some(real_path(Path::new("/dev/stdin"))).filter(|file| file.is_file()),
        false => Some(real_path(path)),
    };
    let inputs: Vec<PathBuf> = inputs.filter_map(|path| file_of(path.as_ref())).collect();
    for (index, target) in targets.iter().enumerate() {
        let fault = if inputs.contains(&real_path(target)) {
            "would replace an input"
        } else if targets[..index].contains(target) {
            "would be written for two inputs"
        } else {
            continue;
        };
        return Err(Failure::Usage(format!("the output {} {fault}", target.display())));
    }
    Ok(())
}

fn failure(target: &Path, error: io::Error) -> Failure {
    Failure::Input(format!("cannot write {}: {error}", target.display()))
}

/// For a command that works long before it writes.
pub fn check_writable(target: &Path) -> Result<(), Failure> {
    let real = real_path(target);
    let attempt = match real.metadata() {
        Ok(kind) if kind.is_dir() => Err(ErrorKind::IsADirectory.into()),
        Ok(kind) if !kind.is_file() => Ok(()),
        _ => draft(&real, "").map(drop),
    };
    attempt.map_err(|error| failure(target, error))
}

/// No file is replaced until all have been written.
pub fn write_files(targets: &[PathBuf], texts: &[String]) -> Result<(), Failure> {
    let mut drafts = Vec::new();
    for (target, text) in targets.iter().zip(texts) {
        let real = real_path(target);
        if real.exists() && !real.is_file() {
            // A device or a pipe must not be replaced by a file.
            std::fs::write(target, text).map_err(|error| failure(target, error))?;
        } else {
            drafts.push((draft(&real, text).map_err(|error| failure(target, error))?, real));
        }
    }
    for (draft, target) in drafts {
        draft.persist(&target).map_err(|refusal| failure(&target, refusal.error))?;
    }
    Ok(())
}

fn draft(target: &Path, text: &str) -> io::Result<NamedTempFile> {
    let folder =
        target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // Made like any new file, so that it gets the usual permissions.
    let mut file =
        tempfile::Builder::new().make_in(folder, |path| std::fs::File::create_new(path))?;
    if let Ok(old) = target.metadata() {
        file.as_file().set_permissions(old.permissions())?;
    }
    file.write_all(text.as_bytes())?;
    Ok(file)
}
