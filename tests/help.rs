//! What the command says of itself.
#![allow(clippy::unwrap_used, clippy::disallowed_methods, clippy::disallowed_types)]

mod common;

use common::folder::Folder;

/// The long flags that a help text lists.
fn flags(help: &str) -> Vec<String> {
    let words = help.lines().flat_map(|line| line.split_whitespace().take(2));
    words.filter_map(|word| word.strip_prefix("--")).map(String::from).collect()
}

#[test]
fn the_version_is_that_of_the_package() {
    let expected = format!("profit2pl {}\n", env!("CARGO_PKG_VERSION"));
    assert_eq!(Folder::with(&[]).succeeds("--version"), expected);
}

#[test]
fn the_manual_page_and_the_completions_have_every_command_and_flag() {
    let folder = Folder::with(&[]);
    let page = folder.succeeds("manpage").replace("\\-", "-");
    let scripts =
        ["bash", "zsh", "fish"].map(|shell| folder.succeeds(&format!("completions {shell}")));
    let help = folder.succeeds("-h");
    let commands =
        help.split("Commands:\n").nth(1).unwrap().lines().take_while(|it| !it.is_empty());
    let mut names = flags(&help);
    for command in commands.filter_map(|line| line.split_whitespace().next()) {
        assert!(page.contains(&format!("COMMAND {command}")), "{command}");
        names.extend(flags(&folder.succeeds(&format!("{command} -h"))));
        names.push(command.into());
    }
    assert!(names.iter().any(|name| name == "goal"));
    for name in names {
        assert!(page.contains(&name) && scripts.iter().all(|it| it.contains(&name)), "{name}");
    }
}

#[test]
fn the_examples_of_the_help_work() {
    let grammar = "bot sub [n, v, s]. owls ---> n. hoot ---> v. r rule s ===> cat> n, cat> v.";
    let folder = Folder::with(&[
        ("grammar.pft", "main."),
        ("sorts.fit", "top > [s]."),
        ("words.fit", "p(<s)."),
        ("grammar.ale", grammar),
        ("tests/owls.suite", "% source: ../grammar.ale\nowls hoot\n"),
        ("old.pl", &format!("{grammar} bats ---> ).")),
    ]);
    let help = folder.succeeds("--help");
    let examples: Vec<&str> =
        help.lines().filter_map(|it| it.strip_prefix("  profit2pl ")).collect();
    assert!(examples.len() >= 5);
    for example in examples {
        let (plain, quoted) = example.split_once(" '").unzip();
        let words = plain.unwrap_or(example).split(' ');
        let arguments: Vec<&str> =
            words.chain(quoted.map(|it| it.trim_end_matches('\''))).collect();
        let finished = common::profit2pl(folder.0.path(), &arguments);
        assert_eq!(finished.status, Some(0), "{example}: {}", finished.stderr);
    }
}
