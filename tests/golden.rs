//! The fixtures against their golden files, on every Prolog that is installed.
#![allow(clippy::unwrap_used)]

mod common;

use std::fs;
use std::path::{Path, PathBuf};

use common::golden::{assert_none, difference, difference_or_bless, is_installed};
use common::{execute, fixtures, name, profit2pl, sources};

/// Translates each program that is for this Prolog, and compares what `run` prints in its folder.
fn check_on(prolog: &str, run: impl Fn(&Path) -> String) {
    if !is_installed(prolog) {
        return eprintln!("{prolog} is not installed, so the fixtures were not run on it");
    }
    let applies = |source: &PathBuf| {
        let text = fs::read_to_string(source).unwrap();
        text.lines()
            .next()
            .unwrap()
            .strip_prefix("% engines:")
            .is_none_or(|names| names.contains(prolog))
    };
    let check = |source: PathBuf| {
        let folder = tempfile::tempdir().unwrap();
        assert_eq!(
            profit2pl(folder.path(), &[source.to_str().unwrap(), "-o", "out.pl"]).status,
            Some(0)
        );
        difference(&source.with_extension("out"), &run(folder.path()))
    };
    assert_none(sources("programs").into_iter().filter(applies).map(check).collect());
}

#[test]
fn programs_translate_to_their_golden_files() {
    let check = |source: PathBuf| {
        let finished = profit2pl(&fixtures("programs"), &[name(&source)]);
        assert_eq!(finished.status, Some(0), "{}", finished.stderr);
        // The extensions' runtime is the same in each, and is tested by running it.
        let own = finished.stdout.rsplit("% The end of the runtime.\n").next().unwrap();
        difference_or_bless(&source.with_extension("pl"), own)
    };
    assert_none(sources("programs").into_iter().map(check).collect());
}

#[test]
fn programs_run_on_the_embedded_engine() {
    let check = |source: PathBuf| {
        let finished = profit2pl(&fixtures("programs"), &["run", name(&source), "-g", "main"]);
        assert_eq!(finished.status, Some(0), "{}", finished.stderr);
        difference_or_bless(&source.with_extension("out"), &finished.stdout)
    };
    assert_none(sources("programs").into_iter().map(check).collect());
}

#[test]
fn programs_run_on_swi_prolog_without_a_warning() {
    check_on("swipl", |folder| {
        let finished = execute(
            "swipl",
            folder,
            &["-q", "-f", "none", "-g", "main", "-t", "halt", "out.pl"],
            "",
        );
        finished.stderr + &finished.stdout
    });
}

#[test]
fn programs_run_on_gnu_prolog_without_a_warning() {
    check_on("gprolog", |folder| {
        let goal = "write('@@'), nl, (catch(main, E, (write(E), nl)) -> true ; true), halt";
        let finished =
            execute("gprolog", folder, &["--consult-file", "out.pl", "--entry-goal", goal], "");
        let (loading, printed) = finished.stdout.split_once("@@\n").unwrap();
        let complaints =
            loading.lines().filter(|line| line.contains("warning") || line.contains("error"));
        complaints.map(|line| format!("{line}\n")).collect::<String>() + printed
    });
}

#[test]
fn faulty_programs_give_their_golden_diagnostics() {
    let check = |source: PathBuf| {
        let finished = profit2pl(&fixtures("errors"), &[name(&source)]);
        assert_eq!((finished.status, finished.stdout.as_str()), (Some(1), ""), "{}", name(&source));
        difference_or_bless(&source.with_extension("err"), &finished.stderr)
    };
    assert_none(sources("errors").into_iter().map(check).collect());
}

#[test]
fn modules_translate_file_by_file_and_load_each_other() {
    let (folder, files) = (fixtures("modules"), ["main.pft", "lexicon.pft", "sorts.pft"]);
    let scratch = tempfile::tempdir().unwrap();
    let translated = profit2pl(
        &folder,
        &[&files[..], &["--out-dir", scratch.path().to_str().unwrap()]].concat(),
    );
    assert_eq!((translated.status, translated.stderr.as_str()), (Some(0), ""));
    let check = |file: &str| {
        difference_or_bless(
            &folder.join(file),
            &fs::read_to_string(scratch.path().join(file)).unwrap(),
        )
    };
    assert_none(["main.pl", "lexicon.pl", "sorts.pl"].map(check).concat());

    let mut runs = vec![
        profit2pl(&folder, &[&["run", "-g", "main"], &files[..]].concat()),
        profit2pl(scratch.path(), &["run", "--lang", "prolog", "main.pl", "-g", "main"]),
    ];
    if is_installed("swipl") {
        runs.push(execute(
            "swipl",
            scratch.path(),
            &["-q", "-f", "none", "-g", "main", "-t", "halt", "main.pl"],
            "",
        ));
    }
    for finished in runs {
        assert_eq!((finished.stdout.as_str(), finished.stderr.as_str()), ("house+plural\n", ""));
    }
}
