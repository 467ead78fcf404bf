//! Switching kinds of warning off on the command line.

use clap::builder::PossibleValue;
use clap::{Args, ValueEnum};

use crate::diagnostics::WarningKind;

#[derive(Clone, Debug, Args)]
pub struct WarningFlags {
    /// Give no warnings of these kinds; `:- no_warn(KIND).` in a file does the same
    #[arg(long, value_enum, value_name = "KIND,...", value_delimiter = ',')]
    pub no_warn: Vec<WarningKind>,
}

impl ValueEnum for WarningKind {
    fn value_variants<'a>() -> &'a [Self] {
        Self::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(self.name()).help(self.meaning()))
    }
}

/// The flag that switches these off.
pub fn no_warn_flag(kinds: impl IntoIterator<Item = WarningKind>) -> String {
    let names: Vec<&str> = kinds.into_iter().map(WarningKind::name).collect();
    format!("--no-warn={}", names.join(","))
}
