//! Reading terms from streams and from text.

use std::collections::BTreeMap;

use super::Table;
use super::streams::Content;
use crate::engine::fault::{Fallible, Fault};
use crate::engine::machine::Machine;
use crate::engine::streams::{Input, StreamId};
use crate::engine::term::Cell;
use crate::syntax::{
    Atom, Atoms, Dialect, Kind, Operators, Reader, SyntaxError, TokenKind, Tree, lex,
    read_single_term,
};

pub const PREDICATES: Table = &[
    ("read", 1, |m, a| read(m, None, a[0], Cell::NIL)),
    ("read", 2, |m, a| read(m, Some(a[0]), a[1], Cell::NIL)),
    ("read_term", 2, |m, a| read(m, None, a[0], a[1])),
    ("read_term", 3, |m, a| read(m, Some(a[0]), a[1], a[2])),
    ("read_term_from_atom", 3, |m, a| {
        let text = if a[0] == Cell::NIL { m.atom_text(a[0])? } else { m.any_text(a[0])? };
        let requested = read_options(m, a[2])?;
        m.spend_on_reading(&text)?;
        let tree = read_single_term(&text, 0, Dialect::Lenient, &m.operators, &mut m.atoms)?;
        deliver(m, &tree, a[1], &requested)
    }),
    ("char_conversion", 2, |m, a| {
        let (from, to) = (convertible(m, a[0])?, convertible(m, a[1])?);
        m.streams.conversions.insert(from, to);
        Ok(true)
    }),
    ("$conversions", 1, |m, a| {
        let mut pairs = Vec::new();
        for (from, to) in m.streams.conversions.clone().into_iter().filter(|(from, to)| from != to)
        {
            let pair = [from, to].map(|character| m.atom(&character.to_string()));
            pairs.push(m.heap.term(Atom::MINUS, &pair));
        }
        m.unify_list(a[0], pairs)
    }),
];

/// The digits of one number, where a budget can run out. Reading them cannot be interrupted, and
/// takes time in proportion to their square: about a second for these.
const LONGEST_NUMERAL: usize = 1_000_000;

impl Machine {
    pub(super) fn spend_on_reading(&self, text: &str) -> Fallible<()> {
        let words = text.split(|c: char| !(c.is_alphanumeric() || c == '_' || c == '\''));
        for numeral in words.filter(|word| word.starts_with(|c: char| c.is_ascii_digit())) {
            if numeral.len() > LONGEST_NUMERAL && self.heap.budget.can_run_out() {
                return Fault::Representation("max_numeral_length").raise();
            }
            self.spend((numeral.len().min(LONGEST_NUMERAL) / 64).pow(2))?;
        }
        self.spend(8 * text.len())
    }
}

impl From<Box<SyntaxError>> for Box<Fault> {
    fn from(error: Box<SyntaxError>) -> Self {
        Box::new(Fault::Syntax(error.message))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum ReadOption {
    Variables,
    Names,
    Singletons,
}

fn convertible(machine: &Machine, term: Cell) -> Fallible<char> {
    machine.character(term).map_err(|_| Fault::Representation("character").unless_unbound(term))
}

fn read_options(machine: &Machine, options: Cell) -> Fallible<Vec<(ReadOption, Cell)>> {
    let options = machine.options(options, "read_option")?;
    let request = |(name, value, option): &(std::sync::Arc<str>, Cell, Cell)| match &**name {
        "variables" => Ok((ReadOption::Variables, *value)),
        "variable_names" => Ok((ReadOption::Names, *value)),
        "singletons" => Ok((ReadOption::Singletons, *value)),
        _ => Fault::Domain("read_option", *option).raise(),
    };
    options.iter().map(request).collect()
}

fn read(machine: &mut Machine, stream: Option<Cell>, term: Cell, options: Cell) -> Fallible<bool> {
    let id = machine.input_stream(stream, Some(Content::Text))?;
    let requested = read_options(machine, options)?;
    let tree = next_tree(machine, id);
    machine.heap.budget.look_soon();
    let tree = tree?.unwrap_or_else(|| {
        let mut tree = Tree::default();
        tree.add(Kind::Atom(Atom::END_OF_FILE), Default::default());
        tree
    });
    deliver(machine, &tree, term, &requested)
}

fn next_tree(machine: &mut Machine, id: StreamId) -> Fallible<Option<Tree>> {
    let conversions = machine.streams.converts.then(|| machine.streams.conversions.clone());
    let Some(input) = machine.streams.input(id) else { return Ok(None) };
    let (operators, atoms) = (&*machine.operators, &mut machine.atoms);
    let spend = |bytes: usize, held: usize| match held > machine.memory_limit {
        true => Fault::OutOfMemory.raise(),
        false => machine.heap.budget.spend(bytes),
    };
    let (mut clause, length) = next_clause(input, operators, atoms, spend)?;
    if let Some(conversions) = conversions.filter(|_| clause.is_some()) {
        let text = converted(&input.unread()[..length], &conversions, atoms);
        clause = Some(read_single_term(&text, 0, Dialect::Iso, operators, atoms));
    }
    input.consume(length);
    input.is_past_end = clause.is_none();
    Ok(clause.transpose()?)
}

type Clause = Option<Result<Tree, Box<SyntaxError>>>;

/// Fetches input until it holds a whole clause. Gives the clause and its length. `spend` is told
/// how many bytes were looked at, and how many are held.
fn next_clause(
    input: &mut Input,
    operators: &Operators,
    atoms: &mut Atoms,
    spend: impl Fn(usize, usize) -> Fallible<()>,
) -> Fallible<(Clause, usize)> {
    loop {
        let mut reader = Reader::new(input.unread(), 0, Dialect::Iso);
        let clause = reader.next_clause(operators, atoms);
        let (length, needs_more) = (reader.position(), reader.ran_out());
        let ends_in_continued_line = reader.met_open_quote() && input.unread().ends_with("\\\n");
        let mut known = input.unread().len();
        spend(length, known)?;
        if !(needs_more || ends_in_continued_line) || !input.fetch()? {
            return Ok((clause, length));
        }
        // Only a line with a stop in it can end the clause.
        while !input.unread()[known..].contains('.') {
            spend(input.unread().len() - known, known)?;
            known = input.unread().len();
            if !input.fetch()? {
                break;
            }
        }
    }
}

/// The clause's text after `char_conversion/2`, which leaves quoted characters alone.
fn converted(text: &str, conversions: &BTreeMap<char, char>, atoms: &mut Atoms) -> String {
    let is_quoted = |kind: &TokenKind| {
        matches!(kind, TokenKind::Name { quoted: true, .. } | TokenKind::Text(_))
    };
    let tokens = lex(text, 0, Dialect::Iso, atoms).tokens;
    let mut quoted =
        tokens.iter().filter(|token| is_quoted(&token.kind)).map(|token| token.span).peekable();
    let convert = |(offset, character): (usize, char)| {
        quoted.next_if(|span| span.end as usize <= offset);
        match quoted.peek() {
            Some(span) if span.start as usize <= offset => character,
            _ => conversions.get(&character).copied().unwrap_or(character),
        }
    };
    text.char_indices().map(convert).collect()
}

fn deliver(
    machine: &mut Machine,
    tree: &Tree,
    term: Cell,
    requested: &[(ReadOption, Cell)],
) -> Fallible<bool> {
    let (read, variables) =
        machine.heap.build(tree, machine.flags.double_quotes, &mut machine.atoms);
    machine.note_new_atom();
    for &(request, list) in requested {
        machine.spend(tree.node_count())?;
        let mut uses = vec![0; variables.len()];
        for id in tree.ids() {
            if let Kind::Variable(index) = tree.kind(id) {
                uses[*index as usize] += 1;
            }
        }
        let entry = |((&variable, name), uses): ((&Cell, &Option<Atom>), i32)| match request {
            ReadOption::Variables => Some(variable),
            ReadOption::Singletons if uses > 1 => None,
            _ => name.map(|name| machine.heap.term(Atom::EQUALS, &[Cell::atom(name), variable])),
        };
        let entries = variables.iter().zip(&tree.variables).zip(uses).filter_map(entry).collect();
        if !machine.unify_list(list, entries)? {
            return Ok(false);
        }
    }
    Ok(machine.heap.unify(term, read))
}
