//! How long it takes to get from source to a program that is ready.

use std::path::{Path, PathBuf};

use crate::Options;
use crate::processes::{Measured, command, output_of, print_heading, print_row, ratio, wall_times};

/// Both peers are timed without their own start, which a run on a trivial input gives.
pub fn grammars(options: &Options, grammars: &[PathBuf], scratch: &Path) -> Measured<()> {
    let (output, trivial) = (scratch.join("output.pl"), scratch.join("trivial.ale"));
    std::fs::write(&trivial, "bot sub [one, other].\n")?;
    let compile =
        |grammar: &Path| Some(command(options.ale.as_ref()?, &[&grammar, &"-g", &"true"]));
    let swipl = options.swipl.as_ref();
    let (ale, translation, loading) = ("ALE, ms", "translation, ms", "loading, ms");
    print_heading(&[
        "grammar",
        ale,
        translation,
        loading,
        "ALE / translation",
        "ALE / both",
        "peak MiB",
    ]);
    for grammar in grammars {
        let [translation, loaded, started, compiled, ale_started] = wall_times([
            Some(command(&options.binary, &[grammar, &"-o", &output])),
            swipl.map(|swipl| command(swipl, &[&"-q", &"-g", &"halt", &output])),
            swipl.map(|swipl| command(swipl, &[&"-q", &"-g", &"halt"])),
            compile(grammar),
            compile(&trivial),
        ])?;
        let [loading, ale] = [(loaded, started), (compiled, ale_started)]
            .map(|(whole, start)| Some(whole? - start?));
        let both = translation.zip(loading).map(|(translation, loading)| translation + loading);
        let memory = peak_memory(options, grammar, scratch);
        print_row(
            &grammar.file_name().unwrap_or_default().to_string_lossy(),
            &[ale, translation, loading, ratio(ale, translation), ratio(ale, both), memory],
        );
    }
    Ok(())
}

/// `None` without GNU time.
fn peak_memory(options: &Options, grammar: &Path, scratch: &Path) -> Option<f64> {
    let report = scratch.join("memory");
    output_of(&mut command("time -f %M -o", &[&report, &options.binary, &grammar])).ok()?;
    Some(std::fs::read_to_string(report).ok()?.trim().parse::<f64>().ok()? / 1024.0)
}

pub fn profit(options: &Options, scratch: &Path) -> Measured<()> {
    let mut ours = command(&options.binary, &[&"--out-dir", &scratch]);
    ours.args(&options.profit);
    let theirs = options.translator.as_ref().map(|translator| command(translator, &[]));
    let [theirs, ours] = wall_times([theirs, Some(ours)])?;
    print_heading(&["ProFIT", "the other translator, ms", "profit2pl, ms", "ratio"]);
    print_row("translation", &[theirs, ours, ratio(theirs, ours)]);
    Ok(())
}

pub fn first_answer(options: &Options, grammar: &Path, goal: &str) -> Measured<()> {
    let [swipl, ours] = wall_times([
        options.swipl.as_ref().map(|swipl| command(swipl, &[&"-g", &"halt"])),
        Some(command(&options.binary, &[&"run", &grammar, &"-g", &goal])),
    ])?;
    print_heading(&["start", "`swipl -g halt`, ms", "`profit2pl run`, ms", "ratio"]);
    print_row("to the first parse", &[swipl, ours, ratio(swipl, ours)]);
    Ok(())
}
