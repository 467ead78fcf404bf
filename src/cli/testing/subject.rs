//! The program that a test file is about, and calling a command on it.

use std::io::{self, Seek, Write};
use std::path::Path;
use std::process::Command;

use clap::Parser;

use super::finding::{TestFile, setting};
use crate::cli::translate::Check;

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
    _program: Check,
}

pub struct Printed {
    pub output: String,
    pub errors: String,
    pub status: Option<i32>,
}

impl<'a> Subject<'a> {
    pub fn of(file: &'a TestFile) -> Result<Self, String> {
        let arguments = match (setting(&file.text, "source"), file.namesake()) {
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
        SourceLine::try_parse_from(&arguments).map_err(|error| error.to_string())?;
        Ok(Self { folder: file.folder(), arguments })
    }

    /// `command` comes before the program on the command line.
    pub fn call(&self, command: &[String], input: &str) -> Result<Printed, String> {
        let attempt = || -> io::Result<Printed> {
            let mut replies = tempfile::tempfile()?;
            replies.write_all(input.as_bytes()).and_then(|()| replies.rewind())?;
            let done = (Command::new(std::env::current_exe()?).args(command).args(&self.arguments))
                .current_dir(self.folder)
                .stdin(replies)
                .output()?;
            let [output, errors] = [&done.stdout, &done.stderr]
                .map(|bytes| String::from_utf8_lossy(bytes).into_owned());
            Ok(Printed { output, errors, status: done.status.code() })
        };
        attempt().map_err(|error| format!("cannot run the test: {error}"))
    }
}

impl Printed {
    /// What the command said when it went wrong, without the warnings before that.
    pub fn complaint(&self) -> String {
        let first_error = self.errors.find("\nerror").filter(|_| !self.errors.starts_with("error"));
        match self.errors[first_error.unwrap_or(0)..].trim() {
            "" => "the program ended before the test did".into(),
            text => text.into(),
        }
    }
}
