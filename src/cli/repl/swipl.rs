//! Starting SWI-Prolog's own top level on a translation.

use std::io::{ErrorKind, IsTerminal};
use std::path::Path;
use std::process::{Command, Stdio};

use super::terminal::on_ctrl_c;
use super::translation::read_program;
use super::{Repl, survive};
use crate::cli::inputs::{Source, real_path, translate_grammar};
use crate::cli::units::{profit_units, prolog_units, report_program};
use crate::cli::{Failure, say};
use crate::engine::Unit;
use crate::syntax::quote_portably;

const LAUNCHER: &str = include_str!("../../../prolog_runtime/top_level/swi_launcher.pl");

/// Each `reload` starts SWI-Prolog anew.
pub fn start(arguments: &Repl) -> Result<(), Failure> {
    let failure = |error| Failure::Input(format!("cannot prepare SWI-Prolog's files: {error}"));
    let folder = tempfile::tempdir().map_err(failure)?;
    let (launcher, request) = (folder.path().join("launcher.pl"), folder.path().join("reload"));
    std::fs::write(&launcher, launcher_text(&units(arguments)?, folder.path()).map_err(failure)?)
        .map_err(failure)?;
    // Ctrl-C is for SWI-Prolog, and this process must outlive it to remove the files.
    on_ctrl_c(|| {})?;
    let (script, mut input) = (folder.path().join("script"), Stdio::inherit());
    loop {
        let status = run(&launcher, &arguments.goals, input)?;
        if std::fs::rename(&request, &script).is_err() {
            return if status == 0 { Ok(()) } else { Err(Failure::Halted(status)) };
        }
        input = match std::io::stdin().is_terminal() {
            true => Stdio::inherit(),
            false => std::fs::File::open(&script).map_err(failure)?.into(),
        };
        let rewritten = units(arguments).and_then(|units| {
            let text = launcher_text(&units, folder.path()).map_err(failure)?;
            std::fs::write(&launcher, text).map_err(failure)
        });
        if !survive(rewritten)? {
            say("The program is loaded as it was before.\n");
        }
    }
}

fn units(arguments: &Repl) -> Result<Vec<Unit>, Failure> {
    Ok(match read_program(&arguments.files, &arguments.source)?.fit_for(arguments.debug)? {
        Source::Prolog(inputs) => prolog_units(inputs),
        Source::Ale(inputs) => {
            let path = inputs.first().map(|input| input.path.clone()).unwrap_or_default();
            vec![Unit {
                path,
                text: translate_grammar(inputs, &arguments.source, arguments.debug)?.take_text(),
                origins: Vec::new(),
            }]
        }
        Source::Profit(mut program) => {
            program.is_for_top_level = true;
            let units = profit_units(&mut program);
            report_program(&mut program, &arguments.files)?;
            units
        }
    })
}

/// Writes each unit into the folder, and gives the program that loads them.
fn launcher_text(units: &[Unit], folder: &Path) -> std::io::Result<String> {
    let quoted = |path: &Path| quote_portably(&path.to_string_lossy()).into_owned();
    let mut text = format!("{LAUNCHER}\nreload_request({}).\n", quoted(&folder.join("reload")));
    for (number, unit) in units.iter().enumerate() {
        let file = folder.join(format!("{number}.pl"));
        std::fs::write(&file, &unit.text)?;
        text += &format!("translation({}, {}).\n", quoted(&real_path(&unit.path)), quoted(&file));
    }
    Ok(text)
}

fn run(launcher: &Path, goals: &[String], input: Stdio) -> Result<i32, Failure> {
    let mut command = Command::new("swipl");
    command.args(["-q", "-g", "profit2pl_launcher:launch"]);
    for goal in goals {
        command.args(["-g", &format!("profit2pl_launcher:call_text({})", quote_portably(goal))]);
    }
    match command.arg(launcher).stdin(input).status() {
        Ok(status) => Ok(status.code().unwrap_or(1)),
        Err(error) if error.kind() == ErrorKind::NotFound => Err(Failure::Input(
            "cannot find `swipl`; install SWI-Prolog, or leave out `--engine swipl`".into(),
        )),
        Err(error) => Err(Failure::Input(format!("cannot start `swipl`: {error}"))),
    }
}
