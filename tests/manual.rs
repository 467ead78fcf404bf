//! The README and the manual against the product.
#![allow(clippy::unwrap_used, clippy::disallowed_methods, clippy::disallowed_types)]

mod common;

use std::fs;
use std::path::PathBuf;

use common::folder::Folder;
use common::{blocks, fixtures, profit2pl};

fn page(path: &str) -> String {
    fs::read_to_string(fixtures("..").join(path)).unwrap()
}

fn pages() -> Vec<PathBuf> {
    let files = fs::read_dir(fixtures("../docs")).unwrap().map(|entry| entry.unwrap().path());
    let manual = files.filter(|path| path.extension().is_some_and(|it| it == "md"));
    manual.chain([fixtures("../README.md")]).collect()
}

fn printed_by(arguments: &[String]) -> String {
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    profit2pl(&fixtures(".."), &arguments).stdout
}

#[test]
fn sessions_on_the_fixtures_print_what_is_shown() {
    let mut count = 0;
    for text in pages().iter().map(|path| fs::read_to_string(path).unwrap()) {
        for (_, session) in blocks(&text, "console") {
            let (command, shown) = session.split_once('\n').unwrap();
            let line =
                ["$ profit2pl ", "$ cargo run -q --release -- "].map(|it| command.strip_prefix(it));
            if let Some(line) = line.into_iter().flatten().find(|it| it.contains("fixtures/")) {
                let shown = shown.trim_end().trim_end_matches("$ cargo test").trim_end();
                assert_eq!(printed_by(&shlex::split(line).unwrap()).trim_end(), shown);
                count += 1;
            }
        }
    }
    assert!(count >= 6, "{count}");
}

#[test]
fn commands_on_the_fixtures_succeed() {
    let (scratch, mut count) = (tempfile::tempdir().unwrap(), 0);
    for text in pages().iter().map(|path| fs::read_to_string(path).unwrap()) {
        let lines = blocks(&text, "sh").into_iter().flat_map(|(_, block)| block.lines());
        for line in lines
            .filter(|it| it.contains(" fixtures/"))
            .filter_map(|it| it.strip_prefix("profit2pl "))
        {
            let line = line.replace(" fixtures/", &format!(" '{}'", fixtures("").display()));
            let words = shlex::split(line.split(" | ").next().unwrap()).unwrap();
            let words: Vec<&str> = words.iter().map(String::as_str).collect();
            let finished = common::execute(common::BINARY, scratch.path(), &words, "n.\n");
            assert_eq!((finished.status, finished.stderr.as_str()), (Some(0), ""), "{line}");
            count += 1;
        }
    }
    assert!(count >= 4, "{count}");
}

#[test]
fn the_readme_shows_a_real_translation_and_the_page_on_testing_a_real_transcript() {
    let (readme, testing) = (page("README.md"), page("docs/testing.md"));
    let [(_, source), (_, output)] = blocks(&readme, "prolog")[..] else { panic!("two blocks") };
    let transcript =
        blocks(&testing, "text").into_iter().find(|it| it.1.contains("?- ")).unwrap().1;
    let folder = Folder::with(&[("g.pft", source), ("g.txt", transcript)]);
    assert_eq!(folder.succeeds("g.pft"), output);
    folder.succeeds("test g.txt");
}

#[test]
fn the_references_show_what_is_translated() {
    let ale: String = blocks(&page("docs/ale.md"), "prolog")[..1].iter().map(|it| it.1).collect();
    assert!(profit2pl::translate_ale(&ale).is_ok());
    let profit = page("docs/profit.md");
    let program = blocks(&profit, "prolog")[0].1.to_owned() + "shown(<main & phon!P, P).";
    let term = profit.split("`<main & phon!P` is `").nth(1).unwrap().split('`').next().unwrap();
    assert_eq!(profit2pl::translate(&program).unwrap().prolog(), format!("shown({term}, P).\n"));
}

#[test]
fn every_link_has_a_target() {
    let anchor = |heading: &str| {
        let kept = heading
            .trim_start_matches(['#', ' '])
            .chars()
            .filter(|it| it.is_alphanumeric() || " -_".contains(*it));
        kept.collect::<String>().to_lowercase().replace(' ', "-")
    };
    let mut count = 0;
    for path in pages() {
        let text = fs::read_to_string(&path).unwrap();
        let links = text.split("](").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0));
        for link in links.filter(|link| !link.contains(':')) {
            let (file, place) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            if place.is_empty() && target.is_dir() {
                continue;
            }
            let linked = String::from_utf8_lossy(&fs::read(target).expect(link)).into_owned();
            let mut headings = linked.lines().filter(|it| it.starts_with('#'));
            let is_there = place.is_empty() || headings.any(|it| anchor(it) == place);
            assert!(is_there, "{link} in {path:?}");
            count += 1;
        }
    }
    assert!(count > 50);
}
