//! A person at a terminal.

use std::process::Command;

use rexpect::session::{PtySession, spawn_command};

use crate::SIGNS;
use crate::common::BINARY;
use crate::common::folder::Folder;

/// Only a test that fails waits this long.
const PATIENCE_IN_MILLISECONDS: u64 = 60_000;

struct Person(PtySession);

impl Person {
    fn starts(folder: &Folder, file: &str) -> Self {
        let mut command = Command::new(BINARY);
        command.args(["repl", file]).current_dir(folder.0.path());
        command.env("TERM", "xterm").env("XDG_STATE_HOME", folder.0.path());
        Self(spawn_command(command, Some(PATIENCE_IN_MILLISECONDS)).unwrap())
    }

    #[track_caller]
    fn sees(&mut self, text: &str) -> &mut Self {
        self.0.exp_string(text).unwrap();
        self
    }

    fn presses(&mut self, keys: &str) -> &mut Self {
        self.0.send(keys).unwrap();
        self.0.flush().unwrap();
        self
    }

    /// Waits until the editor has the terminal, which it shows by asking for pastes to be marked.
    #[track_caller]
    fn types(&mut self, keys: &str) -> &mut Self {
        self.sees("\x1b[?2004h").presses(keys)
    }
}

fn signs() -> Folder {
    Folder::with(&[("signs.pft", SIGNS)])
}

#[test]
fn lines_are_edited_and_names_completed() {
    let folder = signs();
    let mut person = Person::starts(&folder, "signs.pft");
    person.types("= <embx\x7f\t & piv\t!<wo\t.\x01X \r").sees("X = <embedded & pivot!<word.\r\n");
    person.types("clause_\t(phon!P),\r").types("!.\r").sees("P = [sleep].");
    person.types("X = sl\t.\r").sees("X = sleep.\r\n");
    person.types("\x04").0.exp_eof().unwrap();
}

#[test]
fn one_key_asks_for_more_answers_or_for_none() {
    let folder = signs();
    let mut person = Person::starts(&folder, "signs.pft");
    person.types("word(phon![W]).\r").sees("W = kim ").types(";").sees("W = you ").types("\r");
    person.types("X is 6 * 7.\r");
    assert!(!person.0.exp_string("X = 42.").unwrap().contains("sleep"));
}

#[test]
fn the_history_outlasts_the_session() {
    let folder = signs();
    let mut first = Person::starts(&folder, "signs.pft");
    first.types("X is 6 *\r").types("7.\r").sees("X = 42.").types("halt.\r").0.exp_eof().unwrap();
    // The first arrow brings back `halt.`
    Person::starts(&folder, "signs.pft").types("\x10\x10\r").sees("X = 42.");
}

#[test]
fn ctrl_c_stops_a_query_whatever_it_does_and_the_session_goes_on() {
    let folder = signs();
    let mut person = Person::starts(&folder, "signs.pft");
    person.types("assertz(kept(1)).\r").sees("true.");
    for goal in ["forever", "repeat, fail", "repeat, catch(forever, _, true), fail"] {
        let query =
            format!("call_cleanup((X is 6 * 7, print(X), nl, {goal}), assertz(kept(2))).\r");
        person.types(&query).sees("42\r\n").presses("\x03").sees("interrupted");
    }
    person.types("read(X).\r").types("half(\x03").sees("interrupted");
    person.types("an unfinished\r").types("query\x03");
    person.types("findall(N, kept(N), L).\r").sees("L = [1, 2, 2, 2].");
}

#[test]
fn the_tracer_waits_for_keys() {
    let folder = signs();
    let mut person = Person::starts(&folder, "signs.pft");
    person.types("trace, clause_of(phon!P).\r").sees("Call: (1) clause_of(phon!P) ? ");
    person.types("h").sees("s: skip").types(" ").sees("Call: (2) word(_) ? ");
    person.types("s").sees("Exit: (2) word(<word & phon![kim]").types("a").sees("interrupted");
    person.types("leash(none), word(phon![you]).\r").sees("Exit: (1) word(").sees("true");
}

#[test]
fn a_grammar_completes_its_words_and_asks_for_another() {
    let folder = Folder::with(&[("g.ale", &crate::grammars::grammar())]);
    let mut person = Person::starts(&folder, "g.ale");
    person.types("rec [ra\t, f\t].\r").sees("clause").sees("ANOTHER?").types("n.\r").sees("true.");
    person.types("mgs\t (ve\t).\r").sees("SATISFIER OF: verb").types("y.\r").sees("false.");
}

#[test]
fn a_faulty_program_can_be_mended_and_reloaded() {
    let folder = Folder::with(&[("a.pft", "p(<s).")]);
    let mut person = Person::starts(&folder, "a.pft");
    person.sees("undefined sort").sees("Nothing is loaded");
    std::fs::write(folder.0.path().join("a.pft"), "top > [s]. p(<s).").unwrap();
    person.types("reload.\r").sees("true.").types("p(X).\r").sees("X = <s.");
}
