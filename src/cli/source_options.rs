//! The flags of every command that reads source files.

use std::path::PathBuf;

use clap::{Args, ValueEnum};

use super::limit_flags::LimitFlags;
use super::messages::MessageFormat;
use super::warning_flags::WarningFlags;
use crate::compile::Switches;
use crate::engine::Machine;
use crate::syntax::Encoding;

#[derive(Clone, Debug, Args)]
pub struct SourceOptions {
    /// The language of the files, whatever their names
    #[arg(long, value_enum)]
    pub lang: Option<Language>,
    /// Use the declarations of this file, and leave its clauses out; may be given several times
    #[arg(long, value_name = "FILE")]
    pub declarations: Vec<PathBuf>,
    /// Do not give the values of features their restrictions
    #[arg(long)]
    no_sort_check: bool,
    /// Refuse feature search (`>>>`)
    #[arg(long)]
    no_feature_search: bool,
    /// Refuse cyclic terms
    #[arg(long)]
    no_cycle_check: bool,
    /// The encoding of files without a byte-order mark, such as latin1 [default: UTF-8, or else Windows-1252]
    #[arg(long, value_name = "NAME")]
    pub encoding: Option<Encoding>,
    /// Leave out faulty clauses, with a warning for each, and translate the rest
    #[arg(long)]
    pub keep_going: bool,
    /// The form of errors and warnings
    #[arg(long, value_enum, value_name = "FORMAT", default_value_t = MessageFormat::Text)]
    pub message_format: MessageFormat,
    #[command(flatten)]
    pub warnings: WarningFlags,
    #[command(flatten)]
    pub limits: LimitFlags,
}

impl SourceOptions {
    pub fn apply_to(&self, machine: &mut Machine) {
        machine.set_memory_limit(self.limits.engine_memory());
        machine.memory_advice = "; `--memory-limit` sets it";
        machine.set_source_encoding(self.encoding);
    }

    pub fn switches(&self) -> Switches {
        Switches {
            sort_check: !self.no_sort_check,
            feature_search: !self.no_feature_search,
            cycles: !self.no_cycle_check,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Language {
    /// Prolog with features, inheritance and templates
    Profit,
    /// The Attribute Logic Engine's grammars and definite clauses
    Ale,
    /// Plain Prolog, which is not translated at all
    Prolog,
}
