//! The fixtures against their golden files, on the embedded engine.
#![allow(clippy::unwrap_used, clippy::disallowed_methods, clippy::disallowed_types)]

mod common;

use std::fs;

use common::golden::{assert_none, difference_or_bless, is_blessing, is_installed};
use common::{execute, fixtures, profit2pl, sources};

#[test]
fn the_fixtures_pass_the_test_command() {
    let bless = is_blessing().then_some("--bless");
    let finished =
        profit2pl(&fixtures(""), &Vec::from_iter(["test", "."].into_iter().chain(bless)));
    assert_eq!(finished.status, Some(0), "{}{}", finished.stdout, finished.stderr);
    for (folder, ending) in
        [("programs", "golden.pl"), ("programs", "txt"), ("grammars", "txt"), ("errors", "err")]
    {
        for test in sources(folder).iter().map(|source| source.with_extension(ending)) {
            let name = test.strip_prefix(fixtures("")).unwrap().to_str().unwrap();
            assert!(finished.stdout.contains(name), "{name} was not run");
        }
    }
}

#[test]
fn faulty_programs_are_refused() {
    for source in sources("errors") {
        let finished = profit2pl(&fixtures("errors"), &[source.to_str().unwrap()]);
        assert_eq!((finished.status, finished.stdout.as_str()), (Some(1), ""), "{source:?}");
    }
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
