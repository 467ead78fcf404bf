//! Shell completions and the manual page, both made from the command line's grammar.

use std::io;

use clap::{Arg, Args};
use clap_complete::Shell;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, roman};

use super::Failure;
use super::outputs::write_standard_output;

pub const EXAMPLES: &str = "\
Examples:
  profit2pl grammar.pft -o grammar.pl
      Translate a ProFIT program to Prolog
  profit2pl sorts.fit words.fit --out-dir build
      Translate a program of several files, each to its own output
  profit2pl check grammar.ale
      List what is wrong with an ALE grammar
  profit2pl --keep-going old.pl -o grammar.pl
      Translate a grammar without its faulty clauses
  profit2pl run grammar.pft -g main
      Translate a program, and call a goal on the embedded engine
  profit2pl parse grammar.ale -s 'owls hoot'
      Parse a sentence with an ALE grammar
  profit2pl parse grammar.ale --explain -s 'owls hoots'
      Find out why a sentence has no parse
  profit2pl repl grammar.pft
      Type queries, and read the answers as ProFIT terms
  profit2pl test tests
      Check the golden files, transcripts and suites in a folder

Exit status:
  0 for success, 1 for an error in the input or a goal that fails, 2 for a wrong call";

#[derive(Debug, Args)]
pub struct Completions {
    /// The shell to write them for
    shell: Shell,
}

pub fn completions(arguments: &Completions, mut command: clap::Command) -> Result<(), Failure> {
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut command, env!("CARGO_PKG_NAME"), &mut script);
    write_standard_output(&String::from_utf8_lossy(&script))
}

pub fn manual_page(command: clap::Command) -> Result<(), Failure> {
    let mut page = Vec::new();
    write_page(command, &mut page).map_err(|error| Failure::Input(error.to_string()))?;
    write_standard_output(&String::from_utf8_lossy(&page))
}

/// One page for all commands, so that there is one file to install.
fn write_page(mut command: clap::Command, page: &mut Vec<u8>) -> io::Result<()> {
    command.build();
    let man = Man::new(command.clone());
    man.render_title(page)?;
    man.render_name_section(page)?;
    write_command(&command, &command, page)?;
    for subcommand in command.get_subcommands() {
        write_command(subcommand, &command, page)?;
    }
    for section in EXAMPLES.split("\n\n") {
        let (title, body) = section.split_once(":\n").unwrap_or_default();
        let mut roff = Roff::new();
        roff.control("SH", [title.to_uppercase().as_str()]);
        for line in body.lines() {
            if !line.starts_with("      ") {
                roff.control("TP", []);
            }
            roff.text([roman(line.trim())]);
        }
        roff.to_writer(page)?;
    }
    Ok(())
}

/// Leaves out the options that a subcommand shares with `main`.
fn write_command(
    command: &clap::Command,
    main: &clap::Command,
    page: &mut Vec<u8>,
) -> io::Result<()> {
    let is_main = command.get_name() == main.get_name();
    let is_shared = |own: &Arg| {
        let is_same = |it: &Arg| (it.get_id(), it.get_help()) == (own.get_id(), own.get_help());
        !is_main && !own.is_positional() && main.get_arguments().any(is_same)
    };
    let title = if is_main { "SYNOPSIS".into() } else { format!("COMMAND {}", command.get_name()) };
    let usage = command.clone().render_usage().to_string();
    let mut roff = Roff::new();
    roff.control("SH", [title.as_str()]);
    for line in usage.trim_start_matches("Usage:").lines() {
        roff.text([roman(line.trim())]).control("br", []);
    }
    let about = command.get_long_about().or(command.get_about()).unwrap_or_default();
    roff.control("PP", []).text([roman(about.to_string())]);
    let shared = command.get_arguments().filter(|it| is_shared(it)).filter_map(Arg::get_long);
    let shared: Vec<String> = shared.map(|name| format!("--{name}")).collect();
    if !shared.is_empty() {
        roff.control("PP", []).text([roman(format!("As above: {}", shared.join(", ")))]);
    }
    roff.to_writer(page)?;
    let own = command.clone().mut_args(|argument| {
        let is_hidden = argument.is_hide_set() || is_shared(&argument);
        argument.hide(is_hidden)
    });
    let mut options = Vec::new();
    Man::new(own).render_options_section(&mut options)?;
    let heading = if is_main { "\n.SH " } else { "\n.SS " };
    page.extend(String::from_utf8_lossy(&options).replace("\n.SH ", heading).bytes());
    Ok(())
}
