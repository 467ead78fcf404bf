//! The command line's grammar.

use clap::{Parser, Subcommand};

use super::manual::{Completions, EXAMPLES};
use super::run::Run;
use super::translate::{Check, Solvers, Translate};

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
#[command(defer = true)]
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
