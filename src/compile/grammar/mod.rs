//! A grammar over a closed type system, as a front end lowers it once and every later phase reads it.
//!
//! Macros and list notation are expanded, and every part has its place in the source. A clause
//! with an error is either missing, or has [`Descriptions::is_faulty`] set.

mod families;
mod lexicon;
mod symbols;

pub use families::{Constant, Families, Member, Parameters};
pub use lexicon::{Category, Entry, Lexicon};
use rustc_hash::FxHashSet;
pub use symbols::{Key, SymbolTable, indicator};

use super::typed::Goal;
use super::{DescriptionId, Descriptions};
use crate::diagnostics::Diagnostic;
use crate::limits::Limits;
use crate::signature::Name;
use crate::signature::lattice::{Lattice, TypeId};
use crate::source::SourceClause;
use crate::syntax::{Atoms, NodeId, Operators, Rows, Span, Style, Tree, Writer};

pub struct Grammar<'a> {
    pub lattice: &'a Lattice,
    pub constraints: Vec<Constraint<'a>>,
    /// They are expanded in the grammar, and kept for what users type.
    pub macros: SymbolTable<Macro<'a>>,
    pub functions: SymbolTable<Definition>,
    pub relations: SymbolTable<Definition>,
    pub rules: Vec<Rule<'a>>,
    pub lexical_rules: Vec<LexicalRule<'a>>,
    pub lexicon: Lexicon,
    pub empty_categories: Vec<(ClauseId, Category)>,
    /// The relation between a sign and its meaning, if the grammar can generate.
    pub semantics: Option<Name>,
    /// Also in a macro that only a query may use.
    pub has_inequations: bool,
    pub prolog: &'a [PrologClause],
    /// Those of the source language, which the output declares.
    pub operators: Rows<'static>,
    pub options: &'a Options,
    pub limits: Limits,
}

/// The clauses that one Prolog rule makes share its place, so each has a number too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ClauseId {
    pub span: Span,
    pub solution: usize,
}

/// What is wrong with a grammar.
#[derive(Default)]
pub struct Findings {
    pub diagnostics: Vec<Diagnostic>,
    /// The clauses that are known to be at fault.
    pub culprits: FxHashSet<ClauseId>,
    /// The word and the place of each entry that nothing satisfies.
    pub dropped_entries: Vec<(String, Span)>,
}

impl Findings {
    pub fn push(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }
}

/// A term as it stands in the source, for messages and for the commands that show it.
#[derive(Clone, Copy, Debug)]
pub struct Written<'a> {
    pub tree: &'a Tree,
    pub id: NodeId,
}

impl Written<'_> {
    pub fn span(self) -> Span {
        self.tree.span(self.id)
    }

    pub fn text(self, atoms: &mut Atoms) -> String {
        if let Some(name) = self.tree.atom(self.id) {
            return atoms.name(name).into();
        }
        let operators = &Operators::iso(atoms);
        Writer { terms: self.tree, atoms, operators, style: Style::PLAIN }.to_text(self.id, 1200)
    }
}

#[derive(Debug)]
pub struct Constraint<'a> {
    pub constrained: TypeId,
    /// Of the type's name.
    pub span: Span,
    pub written: Written<'a>,
    pub descriptions: Descriptions,
    pub description: DescriptionId,
    pub goal: Option<Goal>,
}

#[derive(Clone, Copy)]
pub struct Macro<'a> {
    pub span: Span,
    pub head: Written<'a>,
    /// In the head's tree.
    pub body: NodeId,
}

/// A clause of a relation or a function.
pub struct Definition {
    pub span: Span,
    pub head: Span,
    pub descriptions: Descriptions,
    pub parameters: Vec<DescriptionId>,
    pub body: Body,
}

pub enum Body {
    Goal(Goal),
    Result(DescriptionId),
}

/// A phrase structure rule.
pub struct Rule<'a> {
    pub span: Span,
    pub name: Written<'a>,
    pub descriptions: Descriptions,
    pub mother: DescriptionId,
    /// At least one is no goal.
    pub lines: Vec<Line>,
}

impl Rule<'_> {
    /// Those of its mother, and then of each line.
    pub fn places(&self) -> Vec<Span> {
        [self.descriptions.span(self.mother)]
            .into_iter()
            .chain(self.lines.iter().map(|line| line.span))
            .collect()
    }
}

pub struct Line {
    pub span: Span,
    pub content: Content,
    /// It is the semantic head, or a goal that the generator solves with that.
    pub is_semantic: bool,
}

pub enum Content {
    Daughter(DescriptionId),
    /// A list of them.
    Daughters(DescriptionId),
    Goal(Goal),
}

pub struct LexicalRule<'a> {
    pub span: Span,
    pub name: Written<'a>,
    pub descriptions: Descriptions,
    pub input: DescriptionId,
    pub condition: Option<Goal>,
    pub output: DescriptionId,
    /// A Prolog list of `morph(Input, Output, Condition)`, whose patterns are lists of lists of characters.
    pub morphs: DescriptionId,
    pub morph_spans: Vec<Span>,
}

#[derive(Debug)]
pub struct PrologClause {
    pub source: SourceClause,
    /// For a directive, the goals that are not for the translator.
    pub goals: Option<Vec<NodeId>>,
}

#[derive(Clone)]
pub struct Options {
    pub lex_rule_depth: usize,
    pub chain_length: usize,
    pub edge_limit: usize,
    /// For the goals that one clause of the grammar runs during translation.
    pub step_limit: usize,
    pub subtest: bool,
    pub adderrs: bool,
    pub interp: bool,
    /// The directive that asks for the generator.
    pub generation: Option<Span>,
    /// Its clocks and its Ctrl-C stop the goals that run during translation.
    pub host: std::sync::Arc<dyn crate::world::World>,
}
