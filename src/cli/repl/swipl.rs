//! Starting SWI-Prolog's own top level on a translation.

use std::io::{ErrorKind, IsTerminal};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use super::terminal::on_ctrl_c;
use super::{Repl, survive};
use crate::cli::outputs::real_path;
use crate::cli::{Failure, say};
use crate::profit::Grouping;
use crate::project::Source;
use crate::syntax::quote_portably;

const LAUNCHER: &str = embed!("../../../prolog_runtime/top_level/swi_launcher.pl");

/// Each `reload` starts SWI-Prolog anew.
pub fn start(arguments: &Repl) -> Result<(), Failure> {
    if arguments.source.confinement.folder.is_some() {
        return Err(Failure::Usage(
            "SWI-Prolog cannot be confined; leave out `--engine swipl`".into(),
        ));
    }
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

/// Each with the path of its source.
fn units(arguments: &Repl) -> Result<Vec<(PathBuf, String)>, Failure> {
    let driver = arguments.source.driver()?;
    let target = arguments.debugger.target();
    let mut source = driver.read(&arguments.files)?.fit_for(target)?;
    match &mut source {
        Source::Prolog(inputs) => {
            return Ok(inputs.drain(..).map(|it| (it.path, it.text)).collect());
        }
        Source::Profit(program) => program.is_for_top_level = true,
        Source::Ale(_) => {}
    }
    let mut translation = driver.translate(source, target, Grouping::OutputPerFile)?;
    translation.report_for_loading()?;
    Ok(translation.take_texts())
}

/// Writes each unit into the folder, and gives the program that loads them.
fn launcher_text(units: &[(PathBuf, String)], folder: &Path) -> std::io::Result<String> {
    let quoted = |path: &Path| quote_portably(&path.to_string_lossy()).into_owned();
    let mut text = format!("{LAUNCHER}\nreload_request({}).\n", quoted(&folder.join("reload")));
    for (number, (source, unit)) in units.iter().enumerate() {
        let file = folder.join(format!("{number}.pl"));
        std::fs::write(&file, unit)?;
        text += &format!("translation({}, {}).\n", quoted(&real_path(source)), quoted(&file));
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
