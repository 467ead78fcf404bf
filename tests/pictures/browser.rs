//! The page and the SVG picture in headless Chromium, where `checks.js` uses them as a reader would.

use crate::common::execute;
use crate::common::folder::Folder;
use crate::{AWKWARD, drawn};

const FLAGS: &str = "--headless --disable-gpu --disable-quic --no-first-run --disable-sync \
                     --disable-background-networking --disable-component-update \
                     --user-data-dir=profile --log-level=3 --window-size=1400,1000 --dump-dom";

fn check(page: &str, name: &str) {
    let page = page.to_owned() + "<script src=checks.js></script>";
    let folder = Folder::with(&[("page.html", &page), ("checks.js", include_str!("checks.js"))]);
    let address = format!("file://{}#{name}", folder.0.path().join("page.html").display());
    let mut arguments: Vec<&str> = FLAGS.split(' ').chain([&*address]).collect();
    // Chromium does not start as root otherwise.
    if execute("id", folder.0.path(), &["-u"], "").stdout.trim() == "0" {
        arguments.push("--no-sandbox");
    }
    let finished = execute("chromium", folder.0.path(), &arguments, "");
    let verdict = finished.stdout.split("<output>").nth(1).and_then(|it| it.split('<').next());
    assert_eq!(verdict, Some("passed"), "{}", finished.stderr);
}

#[test]
#[ignore = "needs Chromium"]
fn awkward_names_and_structures_show_as_they_are() {
    check(&drawn(&AWKWARD, "html"), "awkward");
}

#[test]
#[ignore = "needs Chromium"]
fn matrices_fold_tags_light_up_and_the_chart_leads_to_its_edges() {
    let sentences = ["-s", "this sonata ines hoped to perform", "-s", "us bowed"];
    check(&drawn(&[&["parse", "grammars/hpsg.ale"], &sentences[..]].concat(), "html"), "signs");
}

#[test]
#[ignore = "needs Chromium"]
fn a_hierarchys_text_stays_in_its_boxes() {
    let files = ["pictures/awkward.ale", "pictures/sorts.pft", "grammars/hpsg.ale"];
    let pictures = files.map(|file| drawn(&["signature", file], "svg")).concat();
    check(&format!("<!DOCTYPE html><meta charset=utf-8><body>{pictures}"), "hierarchies");
}
