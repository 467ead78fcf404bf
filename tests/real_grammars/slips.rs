//! Warnings for what is good ALE, and hardly what was meant.

use serde_json::Value;

use crate::common::folder::Folder;

const SIGNATURE: &str = "bot sub [sign, agr, person].
sign sub [np, vp, clause] intro [agr:agr, form:(a_ Form)].
agr intro [person:person].
person sub [first, third].
both(X) macro (agr:X, agr:X).
one(X) macro agr:X.
";

/// The name and the hints of each warning.
fn warnings(clauses: &str) -> Vec<String> {
    let folder = Folder::with(&[("g.ale", &format!("{SIGNATURE}{clauses}\n"))]);
    let finished = folder.call("check g.ale --message-format json");
    let objects = finished.stderr.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    objects
        .map(|it| format!("{} {}", it["name"].as_str().unwrap_or("error"), it["hints"]))
        .collect()
}

#[test]
fn each_slip_gets_one_warning_with_its_remedy() {
    let slips = [
        ("r rule clause ===> cat> agr:Subject, cat> agr:Subjcet.", "singleton", "`Subject`"),
        ("same(Left, _) if true.", "singleton", "`_Left`"),
        ("he ---> agr:Agr.", "singleton", "`_Agr`"),
        ("he ---> Np, np.", "singleton", "`_Np`"),
        ("he ---> form:(a_ Third).", "singleton", "`_Third`"),
        ("he ---> @ one(Who).", "singleton", "`_Who`"),
        ("idle(First) macro np.", "singleton", "`_First`"),
        ("vowel(Letter).", "singleton", "`_Letter`"),
        ("(W ---> form:(a_ Stem)) :- member(W-Stme, [he-h]).", "singleton", "`Stem`"),
        ("he ---> agr:person:Third.", "capital", "`third`"),
        ("he ---> agr:person:(first ; THIRD).", "capital", "`third`"),
        ("r rule clause ===> cat> NP, cat> vp.", "capital", "`np`"),
        ("r rule clause ===> cat> np, Cat> vp.", "capital", "`cat>`"),
        ("he ---> @ both(Third).", "capital", "`third`"),
        ("caluse intro [tense:bot].", "misspelt_type", "`clause`"),
        ("vp intro [speaker:persom].", "misspelt_type", "`person`"),
        ("clauze sub [main, embedded] intro [tense:bot].", "misspelt_type", "`clause`"),
        ("ext([thirt]).", "misspelt_type", "`third`"),
        ("he --> np.", "short_arrow", "--->"),
        ("he -> np, agr:person:third.", "short_arrow", "--->"),
        ("he --> @ one(_).", "short_arrow", "--->"),
        ("clause --> np, vp.", "short_arrow", "===>"),
        ("r rule clause --> cat> np, cat> vp.", "short_arrow", "===>"),
        ("he ---> np, agr|person:third.", "bar_in_path", "`agr:person`"),
        ("he ---> (agr | person:third), form:(a_ he) ; np.", "bar_in_path", "`agr:person`"),
        ("he ---> np.\n agr:person:third.", "stray_clause", "full stop"),
        ("he ---> np.\n @ one(_).", "stray_clause", "full stop"),
    ];
    for (clause, kind, remedy) in slips {
        let mut found = warnings(clause);
        found.retain(|it| !it.starts_with("unsatisfiable") && !it.starts_with("error"));
        assert!(
            matches!(&found[..], [one] if one.starts_with(kind) && one.contains(remedy)),
            "{clause}: {found:?}"
        );
    }
}

#[test]
fn what_is_meant_gets_none() {
    let sound = [
        "r rule (clause, agr:Agr) ===> cat> (NP, agr:Agr), cat> (vp, agr:_Any), goal> p(NP). p(_) if true.",
        "he ---> @ both(Shared).",
        ":- style_check(-singleton).\nhe ---> agr:Whatever.",
        "clauses intro [count:bot].\nthey ---> clauses.",
        "ap intro [degree:bot].",
        "np intro [a:first1, b:first2].",
        "np --> [he].\nvp --> [runs].\nclause --> np, vp.",
        "he ---> agr:person:(first|third).",
        "he ---> (agr ; person:third).",
        "he ---> (agr | agr:person:third).",
        "he ---> form:(a_ (agr|person:third)).",
        "user:portray(np).",
        "start :- Home = opt, compile(Home/ale), compile_gram(g).",
    ];
    for clauses in sound {
        assert_eq!(warnings(clauses), [""; 0], "{clauses}");
    }
}

#[test]
fn lone_variables_wait_for_errors_and_a_bar_does_not() {
    let found = warnings("he ---> form|person:Third.");
    let kinds: Vec<&str> = found.iter().filter_map(|it| it.split(' ').next()).collect();
    assert_eq!(kinds, ["error", "bar_in_path"]);
}

#[test]
fn a_star_that_an_unknown_word_explains_passes_with_a_warning() {
    let folder = Folder::with(&[
        ("g.ale", "bot sub [noun]. rain ---> noun."),
        ("g.suite", "rain\n* rain rain\n* rain rian\n0: snow\n"),
    ]);
    let finished = folder.call("test g.suite");
    assert_eq!(finished.status, Some(0));
    let places = finished.stderr.lines().filter_map(|it| it.split_once(", so").map(|it| it.0));
    let expected =
        ["g.suite:3: warning: unknown word: rian", "g.suite:4: warning: unknown word: snow"];
    assert_eq!(places.collect::<Vec<_>>(), expected);
    folder.succeeds("test g.suite --no-warn unknown_word");
}

#[test]
fn an_output_is_never_in_a_format_that_its_name_denies() {
    let folder = Folder::with(&[("g.ale", "bot sub [noun]. rain ---> noun.")]);
    folder.refuses("signature g.ale -o types.png", 2, "svg (.svg), dot (.dot, .gv)");
    folder.refuses("signature g.ale -o types.tex", 2, "cannot write a `.tex` file");
    folder.refuses("parse g.ale -s rain -o trees.PDF", 2, "latex (.tex), html");
    folder.refuses("parse g.ale -s rain --count -o counts.svg", 2, "text (.txt");
    assert_eq!(folder.count(), 1);
    for (command, file, start) in [
        ("signature g.ale --format dot", "types.graph", "digraph"),
        ("signature g.ale", "types.DOT", "digraph"),
        ("signature g.ale", "types", "<"),
        ("parse g.ale -s rain --format json", "trees.pdf", "{"),
        ("parse g.ale -s rain", "trees.2", "rain"),
        ("parse g.ale -s rain", "trees.txt", "rain"),
    ] {
        folder.succeeds(&format!("{command} -o {file}"));
        assert!(folder.read(file).starts_with(start), "{file}");
    }
}

#[test]
fn sentences_in_the_place_of_a_file_get_a_hint() {
    let folder =
        Folder::with(&[("g.ale", "bot sub [noun]. rain ---> noun."), ("all.txt", "rain rain")]);
    folder.refuses("parse g.ale rain falls.", 1, "give a sentence with `-s`");
    folder.refuses("parse g.ale all.txt", 1, "give a file of sentences with `-i`");
    for command in ["parse g.ale words.pl", "parse absent"] {
        assert!(!folder.call(command).stderr.contains("-s"), "{command}");
    }
}
