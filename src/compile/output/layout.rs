//! A clause as text, one goal to a line, with only the operators that its reader is sure to have.

use super::{Clause, Form};
use crate::syntax::{
    Atom, Atoms, Fixity, NodeId, Operator, Operators, ReaderFlags, Specifier, Style, Tree, Writer,
    append_full_stop,
};

/// Control constructs nested more deeply than this are written on one line.
const DEEPEST_LAYOUT: usize = 16;
const INDENT: &str = "    ";

/// The operators that SWI-Prolog or GNU Prolog has, beyond those that the reader starts with.
const HOST_OPERATORS: &str = ". tnot divmod tdiv #< #<# #= #=# #=< #=<# #> #># #>= #>=# #\\= #\\=# \
                              #\\ #/\\ #\\/\\ ## #\\/ #\\\\/ #==> #\\==> #<=> #\\<=>";

/// The operators in force at some point of an output.
#[derive(Clone, Debug)]
pub struct Printer {
    reliable: Operators,
    possible: Operators,
    /// No construct of the layout has been redefined.
    is_standard: bool,
}

impl Printer {
    pub fn new(atoms: &mut Atoms) -> Self {
        let possible = Operators::swi(atoms).with(&[(700, Specifier::Xfx, HOST_OPERATORS)], atoms);
        Self { reliable: Operators::iso(atoms), possible, is_standard: true }
    }

    /// For a definition that the output makes at this point.
    pub fn declare(&mut self, name: Atom, operator: Operator) {
        let is_change = self.reliable.get(name, operator.specifier.fixity()) != Some(operator);
        let is_construct =
            matches!(name, Atom::NECK | Atom::DCG_ARROW | Atom::SEMICOLON | Atom::ARROW);
        self.is_standard &= !(is_construct && is_change);
        self.reliable.set(name, operator);
    }

    /// For a definition that may or may not be in force when the output is read.
    pub fn suspect(&mut self, name: Atom, operator: Operator) {
        // As operators, these are a list or braces after a term, and never the atom.
        if matches!(name, Atom::NIL | Atom::CURLY) {
            return;
        }
        self.declare(name, Operator { priority: 0, ..operator });
        self.possible.set(name, Operator { priority: 700, ..operator });
    }

    /// For the flags that the output has set at this point.
    pub fn follow(&mut self, flags: ReaderFlags) {
        self.reliable.flags = flags;
    }

    fn writer<'a>(&'a self, tree: &'a Tree, atoms: &'a Atoms) -> Writer<'a, Tree> {
        let style = Style {
            quoted: true,
            spaced: true,
            foreign_operators: Some(&self.possible),
            ..Style::PLAIN
        };
        Writer { terms: tree, atoms, operators: &self.reliable, style }
    }

    /// A whole term on one line, with its full stop.
    fn term(&self, tree: &Tree, term: NodeId, atoms: &Atoms) -> String {
        finished(self.writer(tree, atoms).to_text(term, 1200))
    }

    pub fn clause(&self, clause: &Clause, atoms: &Atoms) -> String {
        let Form::Rule { neck: neck @ (Atom::NECK | Atom::DCG_ARROW), head, body } = clause.form
        else {
            return self.term(&clause.tree, clause.whole, atoms);
        };
        if !self.is_standard || self.reliable.get(neck, Fixity::Infix).is_none() {
            return self.term(&clause.tree, clause.whole, atoms);
        }
        let writer = self.writer(&clause.tree, atoms);
        let text = format!("{} {}\n{INDENT}", writer.to_text(head, 1199), atoms.name(neck));
        let mut page = Page { writer, text };
        page.conjunction(body, 1, clause.is_grammar_rule());
        finished(page.text)
    }
}

impl Clause {
    /// The goal of a directive, written without operators.
    pub fn canonical_goal(&self, atoms: &Atoms) -> String {
        self.canonical(self.body().unwrap_or(self.whole), atoms)
    }

    pub fn canonical_head(&self, atoms: &Atoms) -> String {
        self.canonical(self.head().unwrap_or(self.whole), atoms)
    }

    fn canonical(&self, term: NodeId, atoms: &Atoms) -> String {
        let style = Style { quoted: true, ignore_operators: true, ..Style::PLAIN };
        let writer = Writer { terms: &self.tree, atoms, operators: &Operators::default(), style };
        writer.to_text(term, 999)
    }
}

fn finished(mut text: String) -> String {
    append_full_stop(&mut text);
    text + "\n"
}

struct Page<'a> {
    writer: Writer<'a, Tree>,
    text: String,
}

impl Page<'_> {
    fn parts(&self, term: NodeId, connectives: &[Atom]) -> Option<(NodeId, NodeId)> {
        match self.writer.terms.callable(term)? {
            (name, &[left, right]) if connectives.contains(&name) => Some((left, right)),
            _ => None,
        }
    }

    fn new_line(&mut self, depth: usize, start: &str) {
        self.text.push('\n');
        self.text.extend(std::iter::repeat_n(INDENT, depth).chain([start]));
    }

    fn conjunction(&mut self, mut goals: NodeId, depth: usize, in_grammar: bool) {
        while let Some((first, rest)) = self.parts(goals, &[Atom::COMMA]) {
            self.goal(first, depth, in_grammar);
            self.text.push(',');
            self.new_line(depth, "");
            goals = rest;
        }
        self.goal(goals, depth, in_grammar);
    }

    fn goal(&mut self, goal: NodeId, depth: usize, in_grammar: bool) {
        let is_construct = |term: NodeId| {
            self.parts(term, &[Atom::COMMA, Atom::SEMICOLON, Atom::BAR, Atom::ARROW]).is_some()
        };
        let (open, inner, close, in_grammar) = match self.writer.terms.callable(goal) {
            _ if depth > DEEPEST_LAYOUT => return self.writer.write(goal, 999, &mut self.text),
            Some((Atom::CURLY, &[inner])) if in_grammar && is_construct(inner) => {
                ("{   ", inner, "}", false)
            }
            _ if is_construct(goal) => ("(   ", goal, ")", in_grammar),
            _ => return self.writer.write(goal, 999, &mut self.text),
        };
        self.text.push_str(open);
        let mut rest = inner;
        while let Some((arm, others)) = self.parts(rest, &[Atom::SEMICOLON, Atom::BAR]) {
            self.arm(arm, depth, in_grammar);
            self.new_line(depth, ";   ");
            rest = others;
        }
        self.arm(rest, depth, in_grammar);
        self.new_line(depth, close);
    }

    fn arm(&mut self, mut arm: NodeId, depth: usize, in_grammar: bool) {
        if let Some((condition, then)) = self.parts(arm, &[Atom::ARROW]) {
            self.conjunction(condition, depth + 1, in_grammar);
            self.new_line(depth, "->  ");
            arm = then;
        }
        self.conjunction(arm, depth + 1, in_grammar);
    }
}
