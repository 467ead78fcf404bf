//! Starting the systems, and laying out their figures.

use std::error::Error;
use std::ffi::OsStr;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

pub type Measured<T> = Result<T, Box<dyn Error>>;

pub fn command(line: &str, arguments: &[&dyn AsRef<OsStr>]) -> Command {
    let mut words = line.split_whitespace();
    let mut command = Command::new(words.next().unwrap_or(line));
    command.args(words).args(arguments).stdin(Stdio::null());
    command
}

/// What a command prints, if it succeeds.
pub fn output_of(command: &mut Command) -> Measured<String> {
    let done = command.output().map_err(|error| format!("cannot start {command:?}: {error}"))?;
    if !done.status.success() {
        let complaint = String::from_utf8_lossy(&done.stderr);
        return Err(format!("{command:?} ended with {}:\n{complaint}", done.status).into());
    }
    Ok(String::from_utf8_lossy(&done.stdout).into_owned())
}

/// The median time of each command in milliseconds, from start to exit. They take turns, so that
/// a busy spell on the machine falls on all alike.
pub fn wall_times<const N: usize>(
    mut commands: [Option<Command>; N],
) -> Measured<[Option<f64>; N]> {
    let (mut samples, start) = ([const { Vec::new() }; N], Instant::now());
    for round in 0..200 {
        if round >= 3 && start.elapsed() > Duration::from_secs(5) {
            break;
        }
        for (command, times) in commands.iter_mut().zip(&mut samples) {
            let (Some(command), before) = (command, Instant::now()) else { continue };
            output_of(command)?;
            times.push(before.elapsed().as_secs_f64() * 1000.0);
        }
    }
    Ok(samples.map(median))
}

pub fn median(mut values: Vec<f64>) -> Option<f64> {
    values.sort_by(f64::total_cmp);
    values.get(values.len() / 2).copied()
}

pub fn ratio(theirs: Option<f64>, ours: Option<f64>) -> Option<f64> {
    Some(theirs? / ours?)
}

pub fn print_heading(columns: &[&str]) {
    println!("\n| {} |\n|{}", columns.join(" | "), " --- |".repeat(columns.len()));
}

/// A figure that needs an absent peer is left blank.
pub fn print_row(name: &str, figures: &[Option<f64>]) {
    let three_digits = |figure: f64| {
        let decimals = (2.0 - figure.abs().log10().floor()).clamp(0.0, 6.0) as usize;
        format!("{figure:.decimals$}")
    };
    let cells: Vec<String> =
        figures.iter().map(|figure| figure.map(three_digits).unwrap_or_default()).collect();
    println!("| {name} | {} |", cells.join(" | "));
}
