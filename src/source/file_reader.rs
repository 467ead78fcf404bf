//! Reading one file as SWI-Prolog would while loading it: each directive changes how the rest reads.

use std::path::Path;

use rustc_hash::FxHashMap;

use super::SourceClause;
use super::calls::calls;
use super::conditionals::Conditionals;
use super::imports::{Effects, Loader, Origin, module_name};
use super::operators::{Certainty, Syntax};
use super::truth::Truth;
use crate::diagnostics::Diagnostic;
use crate::syntax::{
    Atom, Atoms, NodeId, Operators, Reader, Span, Style, SyntaxError, Tree, Writer,
};

pub struct FileReader<'a> {
    pub reader: Reader<'a>,
    pub syntax: Syntax,
    /// The name in the file's module header.
    pub module: Option<Atom>,
    pub conditionals: Conditionals,
    /// Why the clause read last has several readings: the place that declares an operator, or not.
    ambiguity: Option<Span>,
    path: &'a Path,
    /// By name and arity, the rules so far that no directive has called yet.
    uncalled: FxHashMap<(Atom, usize), Vec<usize>>,
    /// How many of the clauses have been considered for that.
    indexed: usize,
}

fn canonical(tree: &Tree, atoms: &Atoms) -> String {
    let style = Style { quoted: true, ignore_operators: true, ..Style::PLAIN };
    Writer { terms: tree, atoms, operators: &Operators::default(), style }
        .to_text(tree.root(), 1200)
}

impl<'a> FileReader<'a> {
    pub fn new(reader: Reader<'a>, path: &'a Path, syntax: Syntax) -> Self {
        let (module, conditionals, ambiguity, uncalled, indexed) = Default::default();
        Self { reader, syntax, module, conditionals, ambiguity, path, uncalled, indexed }
    }

    /// Whether the current place is loaded.
    pub fn taken(&self) -> Truth {
        self.conditionals.taken()
    }

    pub fn next_clause(&mut self, atoms: &mut Atoms) -> Option<Result<Tree, Box<SyntaxError>>> {
        let mut read = self.reader.next_clause(&self.syntax.operators, atoms)?;
        if read.as_ref().is_ok_and(|tree| tree.atom(tree.root()) == Some(Atom::END_OF_FILE))
            && !self.taken().is_false_on_swi()
        {
            return None;
        }
        self.ambiguity = None;
        for rival in &self.syntax.rivals {
            if !self.reader.last_names().any(|name| name == rival.name) {
                continue;
            }
            let mut operators = self.syntax.operators.clone();
            operators.set(rival.name, rival.operator);
            match (&read, self.reader.reread(&operators, atoms)) {
                (Err(_), Some(other)) => read = Ok(other),
                (Ok(tree), Some(other)) if canonical(tree, atoms) != canonical(&other, atoms) => {
                    self.ambiguity = Some(rival.cause)
                }
                _ => {}
            }
        }
        Some(read)
    }

    /// If the clause read last has several readings.
    pub fn ambiguity_error(&self) -> Option<Diagnostic> {
        let cause = self.ambiguity?;
        let error = Diagnostic::error(
            self.reader.last_span(),
            "how this clause is read depends on an operator that may not be declared",
        )
        .related(cause, "only running this could tell");
        Some(
            error.hint(
                "put brackets around the operands, or declare the operator under no condition",
            ),
        )
    }

    /// Applies what a clause does to the syntax, if it is a directive. It may call the `earlier` ones.
    pub fn obey(
        &mut self,
        tree: &Tree,
        earlier: &[SourceClause],
        loader: &mut Loader<'_>,
        atoms: &mut Atoms,
    ) -> Effects {
        let Some((Atom::NECK | Atom::QUERY, &[goal])) = tree.callable(tree.root()) else {
            return Effects::default();
        };
        let reported = loader.diagnostics.len();
        let followed =
            self.conditionals.follow(tree, &mut self.syntax, atoms, &mut loader.diagnostics);
        let effects = match followed {
            Some(changes) => Effects { changes, ..Effects::default() },
            None => {
                self.module = self.module.or(module_name(tree));
                self.index_rules(earlier);
                let mut effects = self.effects(tree, goal, earlier, loader, atoms);
                for change in &mut effects.changes {
                    change.is_repetition =
                        change.restored(&self.syntax.operators).operator == change.operator;
                    self.syntax.apply(change, tree.span(goal));
                }
                self.syntax.operators.flags = effects.flags.unwrap_or(self.syntax.operators.flags);
                self.conditionals.note(&effects.changes);
                effects
            }
        };
        // What is an error here may be none in the Prolog that the branch is for.
        if self.taken().is_false_on_swi() {
            loader.diagnostics.truncate(reported);
        }
        effects
    }

    fn index_rules(&mut self, clauses: &[SourceClause]) {
        for (index, SourceClause { tree, .. }) in clauses.iter().enumerate().skip(self.indexed) {
            if let Some((Atom::NECK, &[head, _])) = tree.callable(tree.root())
                && let Some((name, arguments)) = tree.callable(head)
            {
                self.uncalled.entry((name, arguments.len())).or_default().push(index);
            }
        }
        self.indexed = clauses.len();
    }

    /// Those of a directive, and then those that the file's rules which it calls may have.
    fn effects(
        &mut self,
        tree: &Tree,
        goal: NodeId,
        earlier: &[SourceClause],
        loader: &mut Loader<'_>,
        atoms: &mut Atoms,
    ) -> Effects {
        let origin =
            Origin { file: self.path, module: self.module, operators: &self.syntax.operators };
        let (mut effects, is_run) = (Effects::default(), !self.taken().is_false_on_swi());
        let mut pending = vec![(tree, goal, Certainty::Portable)];
        while let Some((tree, goal, certainty)) = pending.pop() {
            for call in calls(tree, goal, certainty, atoms) {
                loader.call(tree, &call, origin, &mut effects, atoms);
                let rules =
                    is_run.then(|| self.uncalled.remove(&(call.name, call.arguments.len())));
                for index in rules.flatten().unwrap_or_default() {
                    let rule = &earlier[index].tree;
                    pending.push((rule, rule.arguments(rule.root())[1], Certainty::Possible));
                }
            }
        }
        effects
    }
}
