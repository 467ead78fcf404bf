//! `signature`.

use crate::common::folder::Folder;
use crate::common::{execute, fixtures, name, sources};
use crate::drawn;

/// The left, top, right and bottom of each type's box.
fn boxes(svg: &str) -> Vec<[f64; 4]> {
    let sides = |rest: &str| {
        let number = |at: usize| rest.split('"').nth(2 * at + 1).unwrap().parse::<f64>().unwrap();
        [number(0), number(1), number(0) + number(2), number(1) + number(3)]
    };
    svg.split("\"><rect ").skip(1).map(sides).collect()
}

#[test]
fn every_type_and_link_is_drawn_and_no_boxes_overlap() {
    for path in [sources("grammars"), sources("programs"), sources("pictures")].concat() {
        let [svg, dot] = ["svg", "dot"].map(|it| drawn(&["signature", path.to_str().unwrap()], it));
        let boxes = boxes(&svg);
        assert_eq!(boxes.len(), dot.matches(" [label=").count(), "{}", name(&path));
        assert_eq!(svg.matches("<path").count(), dot.matches("\" -> \"").count());
        for (at, one) in boxes.iter().enumerate() {
            let meets = |it: &[f64; 4]| (0..2).all(|i| one[i] < it[i + 2] && it[i] < one[i + 2]);
            assert!(one[0] >= 0.0 && one[1] >= 0.0, "{}", name(&path));
            assert!(!boxes[..at].iter().any(meets), "{}", name(&path));
        }
    }
}

#[test]
fn a_type_shows_the_features_that_it_adds_or_tightens_and_only_immediate_links() {
    let grammar = "bot sub [list, ones]. list sub [ones, none] intro [rest:bot, size:bot].
        ones intro [rest:one]. w ---> unfinished.\n one sub [].\n";
    let folder = Folder::with(&[("g.ale", grammar)]);
    let dot = folder.call("signature g.ale --format dot").stdout;
    assert!(dot.contains(r#""ones" [label="ones\nrest: one\l"]"#), "{dot}");
    assert!(dot.contains(r#""bot" -> "one";"#) && !dot.contains(r#""bot" -> "ones""#), "{dot}");
    folder.call("signature g.ale --below list -o part.gv");
    let part = folder.read("part.gv");
    assert_eq!((part.matches("label").count(), part.matches("\"list\" ->").count()), (3, 2));
    folder.refuses("signature g.ale --below lisp", 1, "did you mean `list`?");
    folder.refuses("signature g.ale -o g.ale", 2, "would replace an input");
}

#[test]
fn a_faulty_signature_is_not_drawn() {
    let folder =
        Folder::with(&[("g.ale", "a sub [b]. b sub [a]."), ("p.pft", "a > [b]. b > [a].")]);
    folder.refuses("signature g.ale", 1, "g.ale:1:");
    folder.refuses("signature p.pft", 1, "p.pft:1:");
    folder.refuses("signature p.pft --lang prolog", 2, "no signature");
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_reads_each_name_as_it_is() {
    let dot = drawn(&["signature", "pictures/awkward.ale"], "dot");
    let finished = execute("dot", &fixtures(""), &["-Tsvg"], &dot);
    assert_eq!((finished.status, &*finished.stderr), (Some(0), ""));
    for text in ["&lt;b&gt;&amp;amp;", "x_{1}^\\$#%~", "say &quot;[hi]!&quot;", "a&amp;b: a_ _"] {
        assert!(finished.stdout.contains(&format!(">{text}</text>")), "{text}");
    }
}
