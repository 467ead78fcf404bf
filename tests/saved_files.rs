//! Files as editors save them give the answers of the clean file.
#![allow(clippy::unwrap_used, clippy::disallowed_methods, clippy::disallowed_types)]

mod common;

use std::fs;
use std::process::Command;

use common::folder::Folder;
use common::golden::is_installed;
use common::variants::{saved_variants, windows_1252};
use common::{BINARY, execute, profit2pl};

const PROFIT: &str = "% Wörter für Tiere
top > [tier].
tier intro [name, größe].
tier(name!bär & größe!'très\\
 grand').
tier(name!œuf & größe!0'é).
main :- tier(name!N & größe!G), atom_length(N, L), write(N-L-G), nl, fail.
main :- tier(name!bär), write(ja), nl.
";

const ALE: &str = "% Wörter für Tiere
bot sub [nomen, prädikat, satz].
bär ---> nomen.
schläft ---> prädikat.
mehrzahl lex_rule nomen **> nomen morphs X becomes (X, en).
kurz rule satz ===> cat> nomen, cat> prädikat.
main :- rec([bären, schläft], _, Typ, _), write(Typ), nl.
";

fn folder_with(name: &str, bytes: &[u8]) -> Folder {
    let folder = Folder::with(&[]);
    folder.write(name, bytes);
    folder
}

#[test]
fn each_variant_of_a_source_gives_the_clean_answers() {
    let programs = [
        (["a.pft", "my words.PFT"], PROFIT, "bär-3-très grand\nœuf-3-233\nja\n"),
        (["a.ale", "my words.ALE"], ALE, "satz\n"),
        (["a.pl", "my words.PL"], ALE, "satz\n"),
    ];
    for (names, text, expected) in programs {
        let mut variants = saved_variants(text);
        variants.push(("script", format!("#!/usr/bin/env profit2pl\n{text}").into()));
        for ((kind, bytes), name) in variants.iter().zip(names.iter().cycle()) {
            let folder = folder_with(name, bytes);
            let finished = profit2pl(folder.0.path(), &["run", name, "-g", "main"]);
            assert_eq!((&*finished.stdout, &*finished.stderr), (expected, ""), "{name}, {kind}");
        }
    }
}

#[test]
fn each_variant_of_a_sentence_file_gives_the_clean_answers() {
    let sentences = "% Sätze\nBären, schläft.\nschläft bär\n\nbär schläft\n";
    for (kind, bytes) in saved_variants(sentences) {
        let folder = folder_with("my sentences.TXT", &bytes);
        folder.write("a.ale", ALE);
        let arguments = ["parse", "a.ale", "--count", "-i", "my sentences.TXT"];
        let finished = profit2pl(folder.0.path(), &arguments);
        assert_eq!((&*finished.stdout, &*finished.stderr), ("1\n0\n1\n", ""), "{kind}");
    }
    let folder = folder_with("s.txt", b"\xe4\xe0");
    folder.write("a.ale", "\u{feff}да ---> bot. é ---> bot.");
    assert_eq!(folder.succeeds("parse a.ale --count -i s.txt --encoding cp1251"), "1\n");
    assert_eq!(folder.succeeds("parse a.ale --count -s e\u{301}"), "1\n");
}

#[test]
fn each_variant_has_its_errors_on_the_same_line() {
    for (kind, bytes) in saved_variants("% é\np.\nq(<né).\n") {
        let stderr = folder_with("a.pft", &bytes).call("a.pft").stderr;
        assert!(stderr.contains("undefined sort `né`\n --> a.pft:3:4"), "{kind}: {stderr}");
    }
}

#[test]
fn loaded_files_are_decoded_like_the_others() {
    let folder = folder_with("WORDS.PL", b"#!shell\r\xe4\xe0 ---> bot.\r");
    folder.write("a.ale", ":- ['WORDS'].");
    assert_eq!(folder.succeeds("run a.ale -g rec([äà], _, T, _), write(T)"), "bot");
    assert_eq!(
        folder.succeeds("run a.ale --encoding cp1251 -g rec([да], _, T, _), write(T)"),
        "bot"
    );

    let module = "#!shell\n:- module(m, [op(200, xfx, of)]).";
    let folder = Folder::with(&[("m.pl", module), ("a.pft", ":- use_module(m). p(x of y).")]);
    assert!(folder.succeeds("a.pft").ends_with("p(x of y).\n"));
}

#[test]
fn a_mark_outranks_the_flag_and_the_flag_a_directive() {
    let word = |bytes: &[u8], flag: &str| {
        folder_with("a.pft", bytes).succeeds(&format!("run a.pft{flag} -g p(W), write(W)"))
    };
    assert_eq!(word(b"p('\xc3\xa9').", ""), "é");
    assert_eq!(word(b"p('\xc3\xa9').", " --encoding latin-1"), "Ã©");
    assert_eq!(word(b":- encoding(iso_latin_1). p('\xc3\xa9').", ""), "Ã©");
    assert_eq!(word(b":- encoding(iso_latin_1). p('\xc3\xa9').", " --encoding UTF-8"), "é");
    assert_eq!(word(b"/*\n:- encoding(iso_latin_1).\n*/ p('\xc3\xa9').", ""), "é");
    assert_eq!(word(b"\xef\xbb\xbfp('\xc3\xa9').", " --encoding latin1"), "é");
    assert_eq!(word(b":- encoding(iso_latin_2). p(\xb3).", ""), "ł");
    assert_eq!(word(b":- encoding(windows-1251). p(\xe4).", ""), "д");
    assert_eq!(word(b":- encoding(iso-8859-2). p(\xb3).", ""), "ł");
    assert_eq!(word(b"p\0(\0a\0)\0.\0", " --encoding utf-16le"), "a");
    Folder::with(&[("a.pft", "p.")]).refuses("a.pft --encoding morse", 2, "unknown encoding");
    let folder = Folder::with(&[("a.pft", ":- encoding(morse-2).")]);
    folder.refuses("check a.pft", 0, "unknown encoding `morse-2`");
}

#[test]
fn a_stray_byte_spoils_no_other_line_and_a_lucky_line_is_no_utf8() {
    let folder = folder_with("a.pft", b"% caf\xe9\np(b\xc3\xa4r).");
    assert_eq!(folder.succeeds("run a.pft -g p(W), write(W)"), "bär");
    let folder = folder_with("a.pft", &windows_1252("% é\n% ü\np('groß“')."));
    assert_eq!(folder.succeeds("run a.pft -g p(W), write(W)"), "groß“");
}

#[test]
fn what_is_no_prolog_text_gets_one_message_with_the_cause() {
    let cases: [(&[u8], &str); 6] = [
        ("p(‘Mr. X’).".as_bytes(), "curly quote"),
        (b"p(\x93a\x94).", "curly quote"),
        ("s –> a.".as_bytes(), "typographic dash"),
        ("p(a\u{ad}b).".as_bytes(), "invisible character U+00AD"),
        (b"p\0.\0\n\0q\0.\0", "--encoding utf-16le"),
        (b":- encoding(utf8). p('caf\xe9').", "not valid in the encoding"),
    ];
    for (bytes, cause) in cases {
        let stderr = folder_with("a.pft", bytes).call("a.pft").stderr;
        assert!(stderr.contains(cause) && stderr.matches("--> a.pft:1:").count() == 1, "{stderr}");
    }
}

#[test]
fn words_of_any_script_need_no_quotes() {
    let words = "собака σκύλος 犬 いぬ 개 כלב كلب कुत्ता สุนัข ძაღლი می\u{200c}رود";
    let entries: String = words.split(' ').map(|word| format!("{word} ---> bot.\n")).collect();
    let folder = Folder::with(&[("a.ale", &entries)]);
    let goal =
        format!("forall(member(W, [{}]), (rec([W], _, _, _), write(y)))", words.replace(' ', ", "));
    assert_eq!(folder.succeeds(&format!("run a.ale -g {goal}")), "y".repeat(11));
}

#[test]
fn accents_are_composed_in_goals_and_in_what_is_typed() {
    let folder = Folder::with(&[("a.pft", "p(café)."), ("a.ale", "café ---> bot.")]);
    folder.succeeds("run a.pft -g p(cafe\u{301}), p('cafe\u{301}')");
    folder.succeeds("run a.ale -g rec([cafe\u{301}], _, _, _)");
    let arguments = ["run", "a.pft", "-g", "get_char(é), read(W), p(W), write(same)"];
    assert_eq!(
        execute(BINARY, folder.0.path(), &arguments, "e\u{301} cafe\u{301}.\n").stdout,
        "same"
    );
}

#[test]
fn escapes_keep_an_accent_apart() {
    let folder = Folder::with(&[("a.pft", "p('e\\x301\\').")]);
    assert_eq!(folder.succeeds("a.pft"), "p('e\\x301\\').\n");
    assert_eq!(folder.succeeds("run a.pft -g p(W), atom_codes(W, C), write(C)"), "[101,769]");
}

#[test]
fn copied_prolog_names_the_encoding_that_it_is_now_in() {
    let folder = folder_with("a.pl", b":- encoding(iso_latin_1).\np(caf\xe9).");
    assert_eq!(folder.succeeds("--lang prolog a.pl"), ":- encoding(utf8).\np(café).");
    let copy = folder_with("a.pl", b"#!shell\np(caf\xe9).").succeeds("--lang prolog a.pl");
    assert!(copy.starts_with("#!shell\n/* UTF-8") && copy.contains("encoding(utf8)"), "{copy}");
}

const FORMER_HEADING: &str =
    ":- if(current_prolog_flag(dialect, swi)).\n:- encoding(utf8).\n:- endif.\n";

#[test]
fn the_heading_is_only_comments_to_a_standard_reader() {
    let folder = Folder::with(&[("a.pft", "p(café).")]);
    folder.succeeds("a.pft -o out.pl");
    // The engine's `read/2` follows the standard, where comments do not nest.
    let first = folder.succeeds("run a.pft -g open('out.pl', read, S), read(S, T), writeq(T)");
    assert_eq!(first, "p(café)");
}

#[test]
fn what_was_stored_with_the_former_heading_still_serves() {
    let stored = format!("{FORMER_HEADING}\np('café').\n");
    let folder =
        Folder::with(&[("a.pft", "p(café)."), ("a.golden.pl", &stored), ("old.pl", &stored)]);
    assert_eq!(folder.call("test a.golden.pl").status, Some(0));
    folder.write("a.pft", "p(cafés).");
    assert_eq!(folder.call("test a.golden.pl").status, Some(1));
    let length =
        folder.succeeds("run old.pl --encoding latin1 -g p(W), atom_length(W, N), write(N)");
    assert_eq!(length, "4");
}

#[test]
fn the_flag_reaches_what_the_engine_loads_but_not_our_own_output() {
    let folder = folder_with("sorts.pft", b"top > [\xe4\xe0].");
    folder.write("own.pl", b"w(\xe4\xe0).");
    folder.write("a.pft", b":- [own]. p(<\xe4\xe0).");
    folder.succeeds("sorts.pft --encoding cp1251 --emit declarations -o made.pft");
    folder.succeeds("run a.pft --declarations made.pft --encoding cp1251 -g w(да), p(<да)");

    folder.write("queries", b"w(\xe4\xe0).\r\nw(\xd0\xb4\xd0\xb0).\n");
    let mut repl = Command::new(BINARY);
    repl.args(["repl", "own.pl", "--encoding", "cp1251"]).current_dir(folder.0.path());
    let output =
        repl.stdin(fs::File::open(folder.0.path().join("queries")).unwrap()).output().unwrap();
    assert_eq!(output.stdout, b"true.\n\ntrue.\n\n");
}

#[test]
fn a_sentence_file_may_name_its_encoding_and_must_keep_to_it() {
    let folder = folder_with("s.txt", b":- encoding(cp1251).\n\xe4\xe0\n");
    folder.write("a.ale", "да ---> bot.");
    assert_eq!(folder.succeeds("parse a.ale --count -i s.txt"), "1\n");
    folder.refuses("parse a.ale --count -i s.txt --encoding utf8", 1, "s.txt:2: these bytes");
}

#[test]
fn accents_are_composed_in_the_values_of_flags() {
    let folder = Folder::with(&[("a.ale", "café intro [thé:bot]. a ---> café.")]);
    folder.succeeds("parse a.ale -s a --hide the\u{301}");
    folder.succeeds("signature a.ale --below cafe\u{301} -o T.DOT");
    assert!(folder.read("T.DOT").starts_with("digraph"));
}

#[test]
fn the_output_loads_in_swi_prolog_under_any_locale() {
    let sources = [
        ("a.pft", ":- module(m, [main/0, ж/1]). ж(bär). main :- ж(W), atom_codes(W, C), print(C)."),
        (
            "a.ale",
            "bär ---> bot. :- encoding(utf8). main :- W = bär, rec([W], _, _, _), atom_codes(W, C), print(C).",
        ),
    ];
    for (name, text) in sources.into_iter().filter(|_| is_installed("swipl")) {
        let folder = Folder::with(&[(name, text)]);
        folder.succeeds(&format!("{name} -o out.pl"));
        for locale in ["C", "C.UTF-8"] {
            let mut swipl = Command::new("swipl");
            swipl.args(["-q", "-f", "none", "-g", "main", "-t", "halt", "out.pl"]);
            let output = swipl.current_dir(folder.0.path()).env("LC_ALL", locale).output().unwrap();
            let printed = String::from_utf8([output.stderr, output.stdout].concat()).unwrap();
            assert_eq!(printed, "[98,228,114]", "{name} under {locale}");
        }
    }
}
