//! Comparing with golden files, and finding the other Prologs.
//!
//! `BLESS=1` rewrites the golden files. `REQUIRE_PROLOGS=1` makes a missing Prolog a failure.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

use similar::TextDiff;

fn is_set(variable: &str) -> bool {
    std::env::var_os(variable).is_some_and(|value| value == "1")
}

/// The difference from a golden file, or nothing.
pub fn difference(golden: &Path, actual: &str) -> String {
    let expected = fs::read_to_string(golden).unwrap_or_else(|_| "(no golden file)\n".into());
    let diff = TextDiff::from_lines(expected.as_str(), actual);
    diff.unified_diff().header(&golden.display().to_string(), "actual").to_string()
}

pub fn is_blessing() -> bool {
    is_set("BLESS")
}

pub fn difference_or_bless(golden: &Path, actual: &str) -> String {
    if is_blessing() {
        fs::write(golden, actual).unwrap();
    }
    difference(golden, actual)
}

pub fn assert_none(differences: String) {
    assert!(
        differences.is_empty(),
        "\n{differences}\nIf that is right, run the tests with BLESS=1."
    );
}

pub fn is_installed(prolog: &str) -> bool {
    let found = Command::new(prolog).arg("--version").stdin(Stdio::null()).output().is_ok();
    assert!(found || !is_set("REQUIRE_PROLOGS"), "{prolog} is not installed");
    found
}

/// The same for a Prolog that is kept in the checkout.
pub fn is_present(prolog: &Path) -> bool {
    let found = prolog.exists();
    assert!(
        found || !is_set("REQUIRE_PROLOGS"),
        "no {}: run .ci/install-prologs",
        prolog.display()
    );
    found
}
