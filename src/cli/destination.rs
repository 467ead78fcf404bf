//! Results as they come, under a progress bar.

use std::io::{self, ErrorKind, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::outputs::write_files;
use super::{Failure, say};

pub struct Destination {
    /// A file is written at the end, so that it is replaced whole or not at all.
    file: Option<(PathBuf, String)>,
    bar: Option<ProgressBar>,
}

impl Destination {
    /// Standard output if there is no file. `steps` is the number of results, if it is known.
    pub fn new(file: Option<&Path>, steps: Option<usize>) -> Self {
        let steps = steps.filter(|&steps| steps > 1 && io::stderr().is_terminal());
        let bar = steps.map(|steps| {
            let style = ProgressStyle::with_template("{bar:40} {pos}/{len} sentences, {elapsed}");
            let bar = ProgressBar::new(steps as u64)
                .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
                .with_finish(ProgressFinish::AndClear);
            bar.enable_steady_tick(Duration::from_millis(250));
            bar
        });
        Self { file: file.map(|path| (path.into(), String::new())), bar }
    }

    pub fn without_bar<T>(&self, print: impl FnOnce() -> T) -> T {
        match &self.bar {
            Some(bar) => bar.suspend(print),
            None => print(),
        }
    }

    pub fn say(&self, message: &str) {
        if !message.is_empty() {
            self.without_bar(|| say(message));
        }
    }

    pub fn write(&mut self, text: &str) -> Result<(), Failure> {
        let print = || io::stdout().write_all(text.as_bytes()).and_then(|()| io::stdout().flush());
        let written = match &mut self.file {
            Some((_, all)) => {
                all.push_str(text);
                Ok(())
            }
            None if self.bar.is_some() && io::stdout().is_terminal() => self.without_bar(print),
            None => print(),
        };
        written.map_err(|error| match error.kind() {
            // Whoever read the output has stopped, as `head` does.
            ErrorKind::BrokenPipe => Failure::Halted(0),
            _ => Failure::Input(format!("cannot write to standard output: {error}")),
        })
    }

    pub fn step(&self) {
        self.bar.iter().for_each(|bar| bar.inc(1));
    }

    pub fn finish(self) -> Result<(), Failure> {
        self.bar.iter().for_each(ProgressBar::finish_and_clear);
        self.file.map_or(Ok(()), |(path, text)| write_files(&[path], &[text]))
    }

    /// After an error. An old file stays as it is, and the results go into a new one beside it.
    pub fn finish_faulty(mut self) -> Result<(), Failure> {
        let Some((path, _)) = self.file.as_mut().filter(|(path, _)| path.is_file()) else {
            return self.finish().and(Err(Failure::Reported));
        };
        let spare = unused_name(path);
        let (old, new) = (path.display(), spare.display());
        let message = format!("{old} stays as it was; the results so far are in {new}");
        *path = spare;
        self.finish().and(Err(Failure::Input(message)))
    }
}

/// `out.partial.html` for `out.html`, with a number if that exists.
fn unused_name(path: &Path) -> PathBuf {
    let extension = path.extension().map_or(String::new(), |it| format!(".{}", it.display()));
    let numbers = [String::new()].into_iter().chain((2_u64..).map(|number| number.to_string()));
    let mut names = numbers.map(|it| path.with_extension(format!("partial{it}{extension}")));
    names.find(|name| name.symlink_metadata().is_err()).unwrap_or_default()
}
