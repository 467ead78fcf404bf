//! Calls of ALE's compiler, such as `compile_gram(english)`, in a grammar's own Prolog.

use super::forms::Form;
use super::prolog_goals::{Predicates, body, calls};
use crate::compile::grammar::PrologClause;
use crate::syntax::{Atom, Atoms, NodeId, Tree};

/// What a call of the compiler takes from its file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Whole,
    /// The clauses of one form. The name tells apart the parts that share a form.
    Clauses(&'static str, Form),
}

const PARTS: [(&str, Form); 12] = [
    ("sig", Form::Signature),
    ("sub_type", Form::Signature),
    ("approp", Form::Signature),
    ("extensional", Form::Signature),
    ("fun", Form::Function),
    ("cons", Form::Constraint),
    ("dcs", Form::Relation),
    ("grammar", Form::Rule),
    ("lex_rules", Form::LexicalRule),
    ("lex", Form::Entry),
    ("rules", Form::Rule),
    ("generate", Form::Semantics),
];

impl Part {
    pub fn of_predicate(name: &str) -> Option<Self> {
        if matches!(name, "compile_gram" | "dcompile_gram") {
            return Some(Self::Whole);
        }
        let own = name.strip_prefix("compile_")?;
        PARTS.iter().find(|(part, _)| *part == own).map(|&(part, form)| Self::Clauses(part, form))
    }

    /// A grammar that has no clause of this form lacks the part.
    pub fn form(self) -> Form {
        match self {
            Self::Whole => Form::Signature,
            Self::Clauses(_, form) => form,
        }
    }

    /// Compiling a grammar begins with this, and no other program is likely to use the name.
    pub fn is_first(self) -> bool {
        matches!(self, Self::Whole | Self::Clauses("sig" | "sub_type", _))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct CompilerCall {
    /// A place in the grammar's Prolog.
    pub clause: usize,
    pub goal: NodeId,
    pub name: Atom,
    pub part: Part,
    /// `None` if it compiles what has been consulted.
    pub files: Option<NodeId>,
    /// It is a goal of a directive, and its files were read in with that.
    pub is_obeyed: bool,
}

/// The calls in the clauses from `first` on. Any term in a body counts, since it may be handed to
/// a meta-predicate of the grammar's own.
pub fn compiler_calls(prolog: &[PrologClause], first: usize, atoms: &Atoms) -> Vec<CompilerCall> {
    let mut calls = Vec::new();
    for (clause, PrologClause { source, goals }) in prolog.iter().enumerate().skip(first) {
        let (tree, Some(body)) = (&source.tree, body(&source.tree)) else { continue };
        for goal in tree.subterms(body) {
            if let Some((name, arguments @ ([] | [_]))) = tree.callable(goal)
                && let Some(part) = Part::of_predicate(atoms.name(name))
            {
                let is_kept = |kept: &NodeId| tree.span(*kept).contains(tree.span(goal));
                let is_obeyed = goals.as_ref().is_some_and(|goals| !goals.iter().any(is_kept));
                let files = arguments.first().copied();
                calls.push(CompilerCall { clause, goal, name, part, files, is_obeyed });
            }
        }
    }
    if !calls.is_empty() {
        let own = Predicates::of(prolog);
        calls.retain(|call| own.called_by(call.tree(prolog), call.goal).is_empty());
    }
    calls
}

impl CompilerCall {
    /// Whether it stands as a goal, or is `compile_gram` and is handed to what may call it.
    pub fn is_run(&self, prolog: &[PrologClause], atoms: &Atoms) -> bool {
        let tree = self.tree(prolog);
        let may_call_it = |outer: NodeId| {
            let name = tree.callable(outer).map(|(name, _)| atoms.name(name));
            self.part == Part::Whole
                && tree.span(outer).contains(tree.span(self.goal))
                && (matches!(name, Some("call" | "maplist"))
                    || !Predicates::of(prolog).called_by(tree, outer).is_empty())
        };
        calls(tree, atoms).into_iter().any(|goal| goal == self.goal || may_call_it(goal))
    }

    pub fn tree<'a>(&self, prolog: &'a [PrologClause]) -> &'a Tree {
        &prolog[self.clause].source.tree
    }
}
