//! Which test files a command line means.

use std::fs;
use std::path::{Path, PathBuf};

use super::subject::encoding_of_source;
use crate::cli::Failure;
use crate::cli::outputs::{real_path, write_files};
use crate::parsing::is_sentence;
use crate::project::read_bytes;
use crate::syntax::{decode, decode_unless_utf8, with_true_encoding_directives};
use crate::world::{World, outside};

const SOURCE_EXTENSIONS: [&str; 4] = ["pft", "fit", "ale", "pl"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Translation,
    Diagnostics,
    Transcript,
    Suite,
}

const ENDINGS: [(Kind, &str); 4] = [
    (Kind::Translation, ".golden.pl"),
    (Kind::Diagnostics, ".err"),
    (Kind::Transcript, ".txt"),
    (Kind::Suite, ".suite"),
];

pub struct TestFile {
    pub path: PathBuf,
    pub kind: Kind,
    /// The name of the program beside it.
    pub namesake: Option<String>,
    pub text: String,
    has_crlf: bool,
}

fn unreadable(path: &Path, error: std::io::Error) -> Failure {
    Failure::Input(format!("cannot read {}: {error}", path.display()))
}

/// A link that leads out of a confined world counts, so that reading it gives an error.
fn is_file(path: &Path, world: &dyn World) -> bool {
    world.is_file(path).unwrap_or(true)
}

/// The name of the program beside a test file.
fn namesake(test: &Path, stem: &str, world: &dyn World) -> Option<String> {
    let spellings = SOURCE_EXTENSIONS.into_iter().flat_map(|it| [it.into(), it.to_uppercase()]);
    let mut names = spellings.map(|extension: String| format!("{stem}.{extension}"));
    names.find(|name| is_file(&test.with_file_name(name), world))
}

impl TestFile {
    /// `None` if its name is not that of a test file.
    fn read(path: &Path, world: &dyn World) -> Result<Option<Self>, Failure> {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let ends_in = |&(_, ending): &(Kind, &str)| name.to_ascii_lowercase().ends_with(ending);
        let Some((kind, ending)) = ENDINGS.into_iter().find(ends_in) else { return Ok(None) };
        let bytes = read_bytes(path, world).map_err(|error| unreadable(path, error))?;
        let has_crlf = bytes.windows(2).any(|pair| matches!(pair, b"\r\n" | b"\r\0"));
        let mut text = decode(bytes.clone(), None);
        if let Some(encoding) = setting(&text, "source").and_then(encoding_of_source) {
            text = decode_unless_utf8(bytes, Some(encoding));
        }
        let namesake = namesake(path, &name[..name.len() - ending.len()], world);
        Ok(Some(Self { path: path.into(), kind, namesake, text, has_crlf }))
    }

    /// In UTF-8, and with the line ends that it had.
    pub fn rewrite(&self, text: String) -> Result<(), Failure> {
        let text = with_true_encoding_directives(text);
        let text = if self.has_crlf { text.replace('\n', "\r\n") } else { text };
        write_files(std::slice::from_ref(&self.path), &[text])
    }

    pub fn folder(&self) -> &Path {
        self.path.parent().filter(|it| !it.as_os_str().is_empty()).unwrap_or(Path::new("."))
    }

    /// Other files than tests may be called `.txt` and `.err`.
    fn is_meant_as_test(&self) -> bool {
        let mut lines = self.text.lines().filter(|line| is_sentence(line)).map(str::trim_start);
        match self.kind {
            Kind::Transcript => lines.next().is_some_and(|line| line.starts_with("?-")),
            Kind::Diagnostics => self.namesake.is_some() || setting(&self.text, "source").is_some(),
            Kind::Translation | Kind::Suite => true,
        }
    }
}

/// The value of a line `% name: value` among the comments that a text begins with.
pub fn setting<'a>(text: &'a str, name: &str) -> Option<&'a str> {
    let heading = text.lines().take_while(|line| !is_sentence(line));
    let mut comments = heading.filter_map(|line| line.trim_start().strip_prefix(['%', '#']));
    comments.find_map(|it| Some(it.trim_start().strip_prefix(name)?.strip_prefix(':')?.trim()))
}

/// Hidden folders are passed over, and so are links to folders, which may lead in a circle.
fn search(folder: &Path, world: &dyn World, found: &mut Vec<TestFile>) -> Result<(), Failure> {
    let entries = fs::read_dir(folder).and_then(Iterator::collect::<Result<Vec<_>, _>>);
    let mut paths: Vec<PathBuf> =
        entries.map_err(|error| unreadable(folder, error))?.iter().map(|it| it.path()).collect();
    paths.sort();
    for path in paths {
        let is_hidden = path.file_name().is_some_and(|it| it.as_encoded_bytes().starts_with(b"."));
        if is_file(&path, world) && !is_hidden {
            found.extend(TestFile::read(&path, world)?.filter(TestFile::is_meant_as_test));
        } else if path.is_dir() && !is_hidden && !path.is_symlink() {
            search(&path, world, found)?;
        }
    }
    Ok(())
}

/// With `may_begin`, a program that has none gets a golden file of its translation.
fn beside(
    program: &Path,
    may_begin: bool,
    world: &dyn World,
    found: &mut Vec<TestFile>,
) -> Result<(), Failure> {
    let stem = program.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    let named = |ending: &str| program.with_file_name(format!("{stem}{ending}"));
    let earlier = found.len();
    for (_, ending) in ENDINGS {
        // Where case does not count, both names are one file.
        let mut paths = [named(ending), named(&ending.to_uppercase())].into_iter();
        let Some(path) = paths.find(|path| is_file(path, world)) else { continue };
        found.extend(TestFile::read(&path, world)?.filter(TestFile::is_meant_as_test));
    }
    if may_begin && found.len() == earlier {
        let (kind, path) = (Kind::Translation, named(ENDINGS[0].1));
        let namesake = namesake(&path, &stem, world);
        let mut file = TestFile { path, kind, namesake, text: String::new(), has_crlf: false };
        let name = program.file_name().unwrap_or_default().to_string_lossy();
        if file.namesake.as_deref() != Some(&name) {
            file.text = format!("% source: {}\n", shlex::try_quote(&name).unwrap_or_default());
        }
        found.push(file);
    }
    Ok(())
}

/// Each once. A path with no test is an error, or a misspelt one would pass for ever.
pub fn all(
    paths: &[PathBuf],
    may_begin: bool,
    world: &dyn World,
) -> Result<Vec<TestFile>, Failure> {
    let mut found = Vec::new();
    for path in paths {
        let earlier = found.len();
        if let Some(outside) = outside(world, path) {
            return Err(Failure::Input(format!("cannot read {}: it is {outside}", path.display())));
        }
        if path.metadata().map_err(|error| unreadable(path, error))?.is_dir() {
            search(path, world, &mut found)?;
        } else if let Some(file) = TestFile::read(path, world)? {
            found.push(file);
        } else {
            beside(path, may_begin, world, &mut found)?;
        }
        if found.len() == earlier {
            return Err(Failure::Input(format!(
                "{} has no tests: they are NAME.golden.pl, NAME.err, NAME.txt and NAME.suite beside \
                 a program, and `test PROGRAM --bless` writes the first",
                path.display()
            )));
        }
    }
    let mut seen = std::collections::HashSet::new();
    found.retain(|file| seen.insert(real_path(&file.path)));
    Ok(found)
}
