//! What the commands that work with sentences share.

use std::time::Duration;

use clap::Args;

use super::{Failure, say};
use crate::parsing::{Settings, Start};

#[derive(Debug, Args)]
pub struct TimeLimit {
    /// The most time for each sentence or description; 0 is no limit
    #[arg(long, help_heading = "Limits")]
    #[arg(value_name = "SECONDS", default_value = "60", value_parser = seconds)]
    time_limit: Duration,
}

impl TimeLimit {
    pub fn settings(&self, root: Option<&str>) -> Settings {
        let time_limit = Some(self.time_limit).filter(|time| !time.is_zero());
        Settings { root: root.map(str::to_owned), hidden_features: Vec::new(), time_limit }
    }
}

pub fn seconds(text: &str) -> Result<Duration, String> {
    let time = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.ok_or_else(|| "expected a number of seconds, such as 10 or 0.5".into())
}

/// Says what loading printed. Gives whether it went without an error.
pub fn report_start(start: Start) -> Result<bool, Failure> {
    say(&start.printed);
    start.refusal.map_or(Ok(!start.has_load_errors), |refusal| Err(Failure::Input(refusal)))
}
