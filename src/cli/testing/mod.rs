//! `profit2pl test`: golden files, transcripts and suites of sentences.
//!
//! Each file is checked by a process of its own, so that no grammar can disturb another's test.

mod finding;
mod first_release;
mod golden;
mod subject;
mod suite;
mod transcript;

use std::path::PathBuf;
use std::time::Duration;

use clap::Args;
use similar::TextDiff;

use super::confinement::Confinement;
use super::outputs::write_standard_output;
use super::sentence_commands::seconds;
use super::warning_flags::WarningFlags;
use super::{Failure, say};
use crate::world::OperatingSystem;
use finding::{Kind, TestFile};
use subject::Subject;

#[derive(Debug, Args)]
pub struct Test {
    /// Test files, programs that have some beside them, or folders to search
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,
    /// Rewrite the files whose results have changed
    #[arg(long)]
    bless: bool,
    /// The most time for each query or sentence; 0 is no limit
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = seconds)]
    time_limit: Duration,
    #[command(flatten)]
    confinement: Confinement,
    #[command(flatten)]
    warnings: WarningFlags,
}

/// What became of a test file that could be run.
#[derive(Default)]
struct Finding {
    /// The file as it would be if it agreed with the program, where it does not.
    update: Option<String>,
    /// What blessing cannot mend.
    faults: String,
    /// For standard error. They do not fail the test.
    warnings: String,
    /// The file differs from the update only as one that the first release has written would.
    is_merely_old: bool,
    is_skipped: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Verdict {
    Passed,
    Skipped,
    Blessed,
    Failed,
}

pub fn test(arguments: &Test) -> Result<(), Failure> {
    let (mut verdicts, world) =
        (Vec::new(), arguments.confinement.world(OperatingSystem::default())?);
    for file in finding::all(&arguments.paths, arguments.bless, &*world)? {
        let (verdict, details) = arguments.judge(&file)?;
        let label = ["ok", "skipped", "blessed", "FAILED"][verdict as usize];
        write_standard_output(&format!("{label:8}{}\n{details}", file.path.display()))?;
        verdicts.push(verdict);
    }
    let count = |wanted: Verdict| verdicts.iter().filter(|&&verdict| verdict == wanted).count();
    let mut summary =
        format!("\n{} passed, {} failed", count(Verdict::Passed), count(Verdict::Failed));
    for (verdict, word) in [(Verdict::Blessed, "blessed"), (Verdict::Skipped, "skipped")] {
        summary.extend((count(verdict) > 0).then(|| format!(", {} {word}", count(verdict))));
    }
    write_standard_output(&(summary + "\n"))?;
    if count(Verdict::Failed) == 0 { Ok(()) } else { Err(Failure::Reported) }
}

impl Test {
    fn run(&self, file: &TestFile) -> Result<Finding, String> {
        let (subject, text) = (Subject::of(file, self)?, &file.text);
        match file.kind {
            Kind::Translation => golden::translation(&subject, text),
            Kind::Diagnostics => golden::diagnostics(&subject, text),
            Kind::Transcript => transcript::check(&subject, text, self.time_limit),
            Kind::Suite => suite::check(&subject, file, self.time_limit),
        }
    }

    fn judge(&self, file: &TestFile) -> Result<(Verdict, String), Failure> {
        let finding =
            self.run(file).unwrap_or_else(|faults| Finding { faults, ..Finding::default() });
        let (mut verdict, mut details) = match finding.is_skipped {
            true => (Verdict::Skipped, String::new()),
            false => (Verdict::Passed, String::new()),
        };
        say(&finding.warnings);
        if let Some(update) = finding.update.filter(|_| self.bless || !finding.is_merely_old) {
            if file.path.exists() {
                let diff = TextDiff::configure()
                    .timeout(Duration::from_secs(2))
                    .diff_lines(&file.text, &update);
                details = diff.unified_diff().header("expected", "actual").to_string();
            }
            verdict = if self.bless { Verdict::Blessed } else { Verdict::Failed };
            match self.bless {
                true => file.rewrite(update)?,
                false => details += "if that is right, run again with `--bless`\n",
            }
        }
        if !finding.faults.is_empty() {
            verdict = Verdict::Failed;
            details.extend([finding.faults.trim_end(), "\n"]);
        }
        Ok((verdict, details.lines().map(|line| format!("    {line}\n")).collect()))
    }
}
