//! The program that a test file is about, and calling a command on it.

use std::io::{self, Read, Seek, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::{Mutex, PoisonError};

use clap::Parser;

use super::Test;
use super::finding::{TestFile, setting};
use crate::cli::outputs::real_path;
use crate::cli::translate::Check;
use crate::cli::warning_flags::no_warn_flag;
use crate::syntax::Encoding;

pub struct Subject<'a> {
    folder: &'a Path,
    /// Its files, and the options for reading them.
    arguments: Vec<String>,
}

/// A test file must not be able to name an output, or a goal.
#[derive(Parser)]
#[command(name = "% source:", no_binary_name = true, disable_help_flag = true)]
struct SourceLine {
    #[command(flatten)]
    program: Check,
}

/// A goal may print in a loop until its time is up.
const MOST_MEGABYTES: u64 = 256;

/// The `--encoding` among the arguments of a `% source:` line.
pub fn encoding_of_source(line: &str) -> Option<Encoding> {
    SourceLine::try_parse_from(shlex::split(line)?).ok()?.program.source.encoding
}

pub struct Printed {
    pub output: String,
    pub errors: String,
    pub status: Option<i32>,
}

impl<'a> Subject<'a> {
    pub fn of(file: &'a TestFile, test: &Test) -> Result<Self, String> {
        let mut arguments = match (setting(&file.text, "source"), file.namesake.clone()) {
            (Some(line), _) => {
                shlex::split(line).ok_or("a quote after `% source:` is not closed")?
            }
            (None, Some(name)) if name.starts_with('-') => vec![format!("./{name}")],
            (None, Some(name)) => vec![name],
            (None, None) => {
                return Err("no program of the same name lies beside it; \
                            name one in a first line `% source: FILE...`"
                    .into());
            }
        };
        let line = SourceLine::try_parse_from(&arguments).map_err(|error| error.to_string())?;
        if let Some(folder) = &test.confinement.folder {
            let options = line.program.source;
            if options.limits.raise_any() || options.confinement.folder.is_some() {
                return Err(
                    "with `--confine`, a `% source:` line can raise no limit and choose no folder"
                        .into(),
                );
            }
            let folder = real_path(folder).into_os_string().into_string();
            let folder =
                folder.map_err(|_| "the name of the folder for `--confine` is not Unicode")?;
            arguments.insert(0, format!("--confine={folder}"));
        }
        let silenced = &test.warnings.no_warn;
        if !silenced.is_empty() {
            arguments.insert(0, no_warn_flag(silenced.iter().copied()));
        }
        Ok(Self { folder: file.folder(), arguments })
    }

    /// `command` comes before the program on the command line.
    pub fn call(&self, command: &[String], input: &str) -> Result<Printed, String> {
        let attempt = || -> io::Result<Printed> {
            let mut replies = tempfile::tempfile()?;
            replies.write_all(input.as_bytes()).and_then(|()| replies.rewind())?;
            let child =
                (Command::new(std::env::current_exe()?).args(command).args(&self.arguments))
                    .current_dir(self.folder)
                    .stdin(replies)
                    .stdout(Stdio::piped())
                    .stderr(Stdio::piped())
                    .spawn()?;
            Printed::by(child)
        };
        attempt().map_err(|error| format!("cannot run the test: {error}"))
    }
}

/// Ends the child if it prints too much.
fn read_all(pipe: Option<impl Read>, child: &Mutex<Child>) -> io::Result<String> {
    let (mut bytes, most) = (Vec::new(), MOST_MEGABYTES << 20);
    pipe.ok_or(io::ErrorKind::BrokenPipe)?.take(most).read_to_end(&mut bytes)?;
    if bytes.len() as u64 == most {
        child.lock().unwrap_or_else(PoisonError::into_inner).kill()?;
        return Err(io::Error::other(format!("the program printed {MOST_MEGABYTES} MB")));
    }
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

impl Printed {
    fn by(mut child: Child) -> io::Result<Self> {
        let (output, errors) = (child.stdout.take(), child.stderr.take());
        let child = Mutex::new(child);
        let (output, errors) = std::thread::scope(|scope| {
            let errors = scope.spawn(|| read_all(errors, &child));
            let output = read_all(output, &child);
            (output, errors.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
        });
        let status = child.into_inner().unwrap_or_else(PoisonError::into_inner).wait()?.code();
        Ok(Self { output: output?, errors: errors?, status })
    }

    /// What the command said when it went wrong, without the warnings before that.
    pub fn complaint(&self) -> String {
        let first_error = self.errors.find("\nerror").filter(|_| !self.errors.starts_with("error"));
        match self.errors[first_error.unwrap_or(0)..].trim() {
            "" => "the program ended before the test did".into(),
            text => text.into(),
        }
    }
}
