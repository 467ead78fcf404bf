//! How fast translated grammars and plain programs run.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::Options;
use crate::processes::{Measured, command, median, output_of, print_heading, print_row, ratio};

const ROUNDS: usize = 9;

pub struct Workload<'a> {
    grammar: Option<&'a Path>,
    prolog: &'a Path,
}

/// A task's milliseconds on ALE, on SWI-Prolog and on the engine.
type Times = (String, [Option<f64>; 3]);

impl<'a> Workload<'a> {
    pub fn grammar(grammar_and_tasks: &'a [PathBuf]) -> Self {
        Self { grammar: Some(&grammar_and_tasks[0]), prolog: &grammar_and_tasks[1] }
    }

    pub fn program(prolog: &'a Path) -> Self {
        Self { grammar: None, prolog }
    }

    fn commands(&self, options: &Options, scratch: &Path) -> Measured<[Option<Command>; 3]> {
        let (driver, output) = (scratch.join("driver.pl"), scratch.join("output.pl"));
        let mut text = String::from(include_str!("driver.pl"));
        if !String::from_utf8_lossy(&fs::read(self.prolog)?).contains("bench_task(") {
            let name = self.prolog.file_stem().unwrap_or_default().display();
            text += &format!("bench_task('{name}', top).\n");
        }
        fs::write(&driver, text)?;
        match self.grammar {
            Some(grammar) => output_of(&mut command(&options.binary, &[&grammar, &"-o", &output]))?,
            None => fs::write(&output, "").map(|()| String::new())?,
        };
        let (prolog, goal) = (self.prolog, "bench_main");
        Ok([
            (options.ale.as_ref().zip(self.grammar))
                .map(|(ale, grammar)| command(ale, &[&grammar, &prolog, &driver, &"-g", &goal])),
            options.swipl.as_ref().map(|swipl| {
                command(swipl, &[&"-q", &"-g", &goal, &"-t", &"halt", &output, &prolog, &driver])
            }),
            Some(command(
                &options.binary,
                &[&"run", &"--lang", &"prolog", &output, &prolog, &driver, &"-g", &goal],
            )),
        ])
    }

    fn measure(&self, options: &Options, scratch: &Path) -> Measured<Vec<Times>> {
        // ALE's commands ask whether to look for another answer.
        let replies = scratch.join("replies");
        fs::write(&replies, "n.\n".repeat(100_000))?;
        let mut commands = self.commands(options, scratch)?;
        let mut samples: Vec<(String, [Vec<f64>; 3])> = Vec::new();
        for _ in 0..ROUNDS {
            for (system, command) in commands.iter_mut().enumerate() {
                let Some(command) = command else { continue };
                let printed = output_of(command.stdin(File::open(&replies)?))?;
                let results = printed.lines().filter_map(|line| line.strip_prefix("bench_result "));
                for (task, (name, time)) in results.filter_map(|it| it.split_once(' ')).enumerate()
                {
                    if task == samples.len() {
                        samples.push((name.into(), Default::default()));
                    }
                    samples[task].1[system].push(time.parse()?);
                }
            }
        }
        Ok(samples.into_iter().map(|(name, times)| (name, times.map(median))).collect())
    }
}

fn geometric_mean(ratios: impl ExactSizeIterator<Item = Option<f64>>) -> Option<f64> {
    let count = ratios.len() as f64;
    Some((ratios.map(|ratio| ratio.map(f64::ln)).sum::<Option<f64>>()? / count).exp())
}

pub fn against_ale<'a>(
    options: &Options,
    workloads: impl Iterator<Item = Workload<'a>>,
    scratch: &Path,
) -> Measured<()> {
    let (swipl, engine) = ("ALE / SWI-Prolog", "ALE / engine");
    print_heading(&["task", "ALE, ms", "SWI-Prolog, ms", "engine, ms", swipl, engine]);
    let mut ratios = Vec::new();
    for workload in workloads {
        for (name, [ale, swipl, engine]) in workload.measure(options, scratch)? {
            print_row(&name, &[ale, swipl, engine, ratio(ale, swipl), ratio(ale, engine)]);
            ratios.push([ratio(ale, swipl), ratio(ale, engine)]);
        }
    }
    let [swipl, engine] = [0, 1].map(|system| geometric_mean(ratios.iter().map(|it| it[system])));
    print_row("geometric mean", &[None, None, None, swipl, engine]);
    Ok(())
}

pub fn against_swipl<'a>(
    options: &Options,
    workloads: impl Iterator<Item = Workload<'a>>,
    scratch: &Path,
) -> Measured<()> {
    print_heading(&["program", "SWI-Prolog, ms", "engine, ms", "SWI-Prolog / engine"]);
    let mut ratios = Vec::new();
    for workload in workloads {
        for (name, [_, swipl, engine]) in workload.measure(options, scratch)? {
            print_row(&name, &[swipl, engine, ratio(swipl, engine)]);
            ratios.push(ratio(swipl, engine));
        }
    }
    print_row("geometric mean", &[None, None, geometric_mean(ratios.into_iter())]);
    Ok(())
}
