//! What a command must leave alone.
#![allow(clippy::unwrap_used, clippy::disallowed_methods, clippy::disallowed_types)]

mod common;

use common::folder::Folder;

#[test]
fn an_output_never_replaces_a_file_that_the_program_loads() {
    let folder = Folder::with(&[("a.pft", ":- [own]."), ("a.ale", ":- [own]."), ("own.pl", "p.")]);
    folder.refuses("a.pft -o own.pl", 2, "would replace an input");
    folder.refuses("a.ale -o own.pl", 2, "would replace an input");
    folder.refuses("signature a.pft -o own.pl", 2, "would replace an input");
    assert_eq!(folder.read("own.pl"), "p.");

    let folder = Folder::with(&[("a.pft", ":- ['a.pl']."), ("a.pl", "p.")]);
    folder.refuses("a.pft -o a.pl", 2, "would replace an input");
    folder.refuses("a.pft --out-dir .", 2, "would replace an input");
}

#[test]
fn parsing_with_an_error_keeps_both_the_old_results_and_the_new() {
    let grammar = "a ---> bot. r rule bot ===> cat> bot, cat> bot, goal> prolog(throw(up)).";
    let folder = Folder::with(&[("a.ale", grammar), ("in", "a\na a\n"), ("out.txt", "old")]);
    for spare in ["out.partial.txt", "out.partial2.txt"] {
        folder.refuses("parse a.ale -i in --count -o out.txt", 1, spare);
        assert_eq!([folder.read("out.txt"), folder.read(spare)], ["old", "1\n?\n"]);
    }
    let finished = folder.call("parse a.ale -i in -o no/such");
    assert!(finished.stderr.starts_with("error: cannot write no/such"), "{finished:?}");
}

#[test]
fn translating_and_checking_run_no_directive() {
    let directives = ":- delete_file(kept). :- initialization(delete_file(kept)).
        term_expansion(_, _) :- delete_file(kept).";
    let grammar = format!("{directives} (W ---> bot) :- W = w.");
    let folder = Folder::with(&[("a.pft", directives), ("a.ale", &grammar), ("kept", "text")]);
    for line in ["a.pft", "check a.pft", "a.ale", "check a.ale", "check --lang prolog a.pft"] {
        folder.call(line);
        assert_eq!(folder.read("kept"), "text", "{line}");
    }
    folder.call("run a.pft");
    assert_eq!(folder.count(), 2);
}

#[test]
fn the_goals_of_a_translation_reach_no_file() {
    let goals = [
        "delete_file(kept)",
        "open(kept, write, _)",
        "tell(kept)",
        "see(kept)",
        "consult(kept)",
        "exists_file(kept)",
    ];
    for goal in goals {
        let folder =
            Folder::with(&[("a.ale", &format!("(w ---> bot) :- {goal}.")), ("kept", "p.")]);
        folder.refuses("check a.ale", 1, "permission");
        assert_eq!(folder.read("kept"), "p.");
    }
}

#[cfg(unix)]
mod in_a_shell {
    use super::Folder;
    use super::common::{BINARY, Finished, execute};

    fn shell(folder: &Folder, script: &str) -> Finished {
        execute("sh", folder.0.path(), &["-c", script, BINARY], "")
    }

    #[test]
    fn a_write_that_fails_midway_leaves_every_old_output_and_no_draft() {
        let long = "p(word).\n".repeat(2000);
        let folder =
            Folder::with(&[("a.pft", "q."), ("b.pft", &long), ("a.pl", "old"), ("b.pl", "old")]);
        let finished = shell(&folder, "trap '' XFSZ; ulimit -f 1; \"$0\" a.pft b.pft --out-dir .");
        assert!(
            finished.status == Some(1) && finished.stderr.contains("cannot write"),
            "{finished:?}"
        );
        assert_eq!(
            (folder.read("a.pl") + &folder.read("b.pl"), folder.count()),
            ("oldold".into(), 4)
        );
    }

    #[test]
    #[cfg(target_os = "linux")]
    fn an_input_is_known_through_a_link_or_a_redirection() {
        let folder = Folder::with(&[("a.pft", "p(a or b)."), ("g.ale", "a ---> bot.")]);
        for script in [
            "ln -s a.pft b.pl; \"$0\" a.pft -o b.pl",
            "\"$0\" - -o a.pft < a.pft",
            "\"$0\" signature - -o a.pft < a.pft",
            "\"$0\" parse g.ale -o a.pft < a.pft",
            "\"$0\" parse - -s a -o g.ale < g.ale",
        ] {
            assert_eq!(shell(&folder, script).status, Some(2), "{script}");
        }
        assert_eq!(folder.read("a.pft"), "p(a or b).");
    }

    #[test]
    fn a_closed_pipe_ends_quietly() {
        let folder = Folder::with(&[("a.pft", &"p(word).\n".repeat(30_000))]);
        for arguments in ["a.pft", "run -g 'repeat, write(p), nl, fail'"] {
            let script = format!("{{ \"$0\" {arguments}; echo $? >&2; }} | head -n 1");
            assert_eq!(shell(&folder, &script).stderr, "0\n");
        }
        let script = "yes true. | { \"$0\" repl; echo $? >&2; } | head -n 1";
        assert_eq!(shell(&folder, script).stderr, "0\n");
    }

    #[test]
    #[cfg(target_os = "linux")]
    fn the_top_level_notices_that_its_answers_are_lost() {
        let finished = shell(&Folder::with(&[]), "echo true. | \"$0\" repl > /dev/full");
        assert_eq!(finished.status, Some(1), "{finished:?}");
    }
}
