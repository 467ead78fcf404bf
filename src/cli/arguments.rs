//! The command line's grammar.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};

use super::limit_flags::LimitFlags;
use super::manual::{Completions, EXAMPLES};
use super::messages::MessageFormat;
use crate::compile::Switches;
use crate::syntax::Encoding;

/// Translate typed feature grammars to ISO Prolog, check them, and run them.
#[derive(Debug, Parser)]
#[command(version, args_conflicts_with_subcommands = true, subcommand_negates_reqs = true)]
#[command(arg_required_else_help = true, disable_help_subcommand = true, after_help = EXAMPLES)]
pub struct CommandLine {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub translate: Translate,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Report errors and warnings, and write nothing
    Check(Check),
    /// Translate, load into the embedded engine, and run goals
    Run(Run),
    /// Parse sentences with an ALE grammar
    Parse(super::parse::Parse),
    /// Generate sentences with an ALE grammar
    Generate(super::generate::Generate),
    /// Draw the hierarchy of types or sorts
    Signature(super::signature::Signature),
    /// Check golden files, transcripts of queries and suites of sentences
    Test(super::testing::Test),
    /// Translate, load, and answer queries as they are typed
    Repl(super::repl::Repl),
    /// Write the solvers for sets, precedence and guards, as libraries for SWI-Prolog
    Solvers(Solvers),
    /// Write a shell's completion script for this command
    Completions(Completions),
    /// Write the manual page
    Manpage,
}

#[derive(Debug, Args)]
pub struct Solvers {
    /// The folder to write them into
    #[arg(value_name = "DIR")]
    pub folder: PathBuf,
}

#[derive(Debug, Args)]
pub struct Translate {
    /// The files of one program; `-` is standard input
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<PathBuf>,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// Write one file into this folder for each input
    #[arg(long, value_name = "DIR", conflicts_with = "output")]
    pub out_dir: Option<PathBuf>,
    /// The extension of the files in the output folder [default: pl]
    #[arg(long, value_name = "EXT", requires = "out_dir")]
    pub out_ext: Option<String>,
    /// What to write
    #[arg(long, value_enum, default_value_t = Emit::Prolog)]
    pub emit: Emit,
    /// Add ALE's source-level debugger: `drec`, `dquery` and `dgen`
    #[arg(long)]
    pub debug: bool,
    /// Add what makes SWI-Prolog's top level and debugger take and show ProFIT terms
    #[arg(long)]
    pub toplevel: bool,
    #[command(flatten)]
    pub source: SourceOptions,
}

#[derive(Debug, Args)]
pub struct Check {
    /// The files of one program; `-` is standard input
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<PathBuf>,
    #[command(flatten)]
    pub source: SourceOptions,
}

#[derive(Debug, Args)]
pub struct Run {
    /// The files of one program; `-` is standard input
    #[arg(value_name = "FILE", required_unless_present = "goals")]
    pub files: Vec<PathBuf>,
    /// A goal to call once, after loading; may be given several times
    #[arg(short, long = "goal", value_name = "GOAL", allow_hyphen_values = true)]
    pub goals: Vec<String>,
    /// For `test`: call every goal under this time limit, and print how it ended
    #[arg(long, hide = true, value_parser = super::grammar::seconds)]
    pub transcribe: Option<std::time::Duration>,
    /// Add ALE's source-level debugger: `drec`, `dquery` and `dgen`
    #[arg(long)]
    pub debug: bool,
    #[command(flatten)]
    pub source: SourceOptions,
}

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
    pub limits: LimitFlags,
}

impl SourceOptions {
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Emit {
    /// The translated program
    Prolog,
    /// The program's declarations, as ProFIT source for `--declarations`
    Declarations,
}
