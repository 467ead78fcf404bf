//! What the targets in `fuzz/` do with their bytes. Each panics if it finds a fault.

use std::io;
use std::sync::Arc;

use crate::diagnostics::{Sources, render};
use crate::engine::{Console, Machine, Outcome};
use crate::syntax::{
    Atom, Atoms, Dialect, Operators, Reader, Style, Tree, Writer, decode, lex, read_single_term,
};
use crate::world::OperatingSystem;
use crate::{Language, Limit, Project};

const DIALECTS: [Dialect; 5] =
    [Dialect::Iso, Dialect::Lenient, Dialect::Swi, Dialect::Profit, Dialect::Ale];

/// Tokens come in order, lie on character boundaries, and use up the text.
pub fn tokeniser(bytes: &[u8]) {
    let (text, atoms) = (decode(bytes.to_vec(), None), &mut Atoms::default());
    let mut position = 0;
    while position < text.len() {
        let lexed = lex(&text[position..], position as u32, dialect(bytes), atoms);
        let mut end = position;
        for token in &lexed.tokens {
            let range = token.span.start as usize..token.span.end as usize;
            assert!(end <= range.start && text.get(range.clone()).is_some());
            end = range.end;
        }
        position += lexed.length;
        assert!(lexed.length > 0 && end <= position);
    }
}

/// Each clause is an error that can be shown, or a term that reads back once it is written.
pub fn reader(bytes: &[u8]) {
    let (mut sources, atoms) = (Sources::default(), &mut Atoms::default());
    sources.add("fuzz".into(), decode(bytes.to_vec(), None));
    let (file, operators) = (&sources.files[0], &Operators::swi(atoms));
    let written = |tree: &Tree, atoms: &Atoms, ignore_operators: bool| {
        let style = Style { quoted: true, ignore_operators, ..Style::PLAIN };
        Writer { terms: tree, atoms, operators, style }.to_text(tree.root(), 1200)
    };
    let mut reader = Reader::of_file(&file.text, file.start, dialect(bytes));
    while let Some(clause) = reader.next_clause(operators, atoms) {
        match clause {
            Err(error) => assert!(!render(&(*error).into(), &sources, false).is_empty()),
            Ok(tree) if has_swi_terms(&tree) => _ = written(&tree, atoms, false),
            Ok(tree) => {
                let text = written(&tree, atoms, false);
                let again = read_single_term(&text, 0, Dialect::Lenient, operators, atoms).ok();
                let again = again.map(|again| written(&again, atoms, true));
                assert_eq!(again, Some(written(&tree, atoms, true)), "{text}");
            }
        }
    }
}

/// The engine's reader, which reads terms back, does not have these.
fn has_swi_terms(tree: &Tree) -> bool {
    let mut names = tree.ids().filter_map(|id| tree.callable(id));
    names.any(|(name, _)| (Atom::QUOTED_NIL..=Atom::QUASI_QUOTATION).contains(&name))
}

/// Translating ends, and its diagnostics can be shown.
pub fn profit(bytes: &[u8]) {
    translate(bytes, Language::Profit);
}

/// The same, and there is an output unless there is an error.
pub fn ale(bytes: &[u8]) {
    assert_ne!(translate(bytes, Language::Ale).as_deref(), Some(""));
}

/// Low limits keep each run short.
fn translate(bytes: &[u8], language: Language) -> Option<String> {
    let mut project = Project::in_memory(["fuzz"]);
    project.set_text("fuzz", &decode(bytes.to_vec(), None));
    project.set_language(language);
    project.set_keep_going(bytes.len().is_multiple_of(2));
    project.set_limit(Limit::Disjunction, 200);
    project.set_limit(Limit::Expansion, 50_000);
    project.set_limit(Limit::Domain, 1000);
    project.set_limit(Limit::Steps, 20_000);
    project.translate().ok().map(|translation| translation.prolog().into())
}

/// `read_term/2` gives terms or syntax errors up to the end of its input. No term is called.
pub fn engine_reader(bytes: &[u8]) {
    const GOAL: &str = "repeat, \
        catch(read_term(T, [variable_names(_), singletons(_)]), error(syntax_error(_), _), fail), \
        writeq(T), T == end_of_file";
    let (input, sink) = (Box::new(io::Cursor::new(bytes.to_vec())), || Box::new(io::sink()));
    let mut machine = Machine::in_world(
        Arc::new(OperatingSystem::default()),
        Console { input, output: sink(), error: sink() },
    );
    let outcome = machine.query(GOAL).map(|mut query| query.next_solution());
    assert_eq!(outcome.ok(), Some(Outcome::Solution));
}

/// Options follow from the length, so that any source file is a good seed.
fn dialect(bytes: &[u8]) -> Dialect {
    DIALECTS[bytes.len() % DIALECTS.len()]
}
