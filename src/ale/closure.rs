//! Having the engine close the lexicon under lexical rules, and the empty categories under rules.

use super::emitter::Emitter;
use super::forms::Form;
use super::lexicon::{Entry, unsatisfiable, word_of};
use super::reading::{Grammar, GrammarClause};
use super::sandbox::{Sandbox, Trouble};
use crate::compile::{Sharing, Store};
use crate::diagnostics::Diagnostic;
use crate::engine::Solution;
use crate::syntax::{Shape, Span, Terms};

pub struct Closure<'a, 'b> {
    pub grammar: &'a Grammar,
    /// `None` if nothing is to be solved, or after trouble, which would only come again.
    pub sandbox: Option<Sandbox>,
    pub emitter: &'a mut Emitter<'b>,
    pub generates: bool,
}

impl Closure<'_, '_> {
    /// Gives a number that no entry has.
    pub fn entries(&mut self, entries: Vec<Entry>) -> usize {
        let mut next_number = entries.len();
        for (number, (clause, entry)) in self.grammar.of_form(Form::Entry).zip(entries).enumerate()
        {
            match entry {
                Entry::Finished(piece) => self.emitter.push(piece),
                Entry::Unsolved => self.entry(clause, number, &mut next_number),
                Entry::Faulty => {}
            }
        }
        next_number
    }

    fn entry(&mut self, clause: &GrammarClause, number: usize, next_number: &mut usize) {
        let Self { sandbox: Some(sandbox), emitter, generates, .. } = self else { return };
        let count = sandbox.solve(&format!("'$ale_close_entry'({number}, Entries)"), |solution| {
            let entries = solution.list(solution.values[0]);
            for &entry in &entries {
                let mut store = Store::default();
                let whole = store.copy_of((solution, solution.atoms), entry, emitter.atoms);
                let first = store.callable(whole).map_or(whole, |(_, first, _)| first);
                let ([word, node, pending, key], number) =
                    ([0, 1, 2, 3].map(|at| first.plus(at)), store.integer(*next_number));
                let fact =
                    emitter.runtime_term(&mut store, "entry", &[word, number, node, pending]);
                emitter.term(&store, fact, &[], Sharing::Always, clause.span);
                if *generates {
                    emitter.fact(store, "meaning", &[key, word, number]);
                }
                *next_number += 1;
            }
            entries.len()
        });
        self.conclude(clause, count.map(|count| count.is_some_and(|count| count > 0)));
    }

    pub fn empty_categories(&mut self, categories: &[Entry]) {
        for (number, (clause, entry)) in
            self.grammar.of_form(Form::Empty).zip(categories).enumerate()
        {
            if let (Entry::Unsolved, Some(sandbox)) = (entry, &mut self.sandbox) {
                let outcome = sandbox
                    .solve(&format!("'$ale_close_empty'({number}, Count), Count > 0"), |_| ());
                self.conclude(clause, outcome.map(|solved| solved.is_some()));
            }
        }
        let Self { sandbox: Some(sandbox), emitter, .. } = self else { return };
        let goal = "_Fact = '$ale_empty'(_, _, _, _, _), findall(_Fact, _Fact, Facts)";
        let copied = sandbox.solve(goal, |solution| {
            for fact in solution.list(solution.values[1]) {
                let mut store = Store::default();
                let fact = store.copy_of((solution, solution.atoms), fact, emitter.atoms);
                emitter.term(&store, fact, &[], Sharing::Always, Span::default());
            }
        });
        if let (Err(trouble), Some(first)) = (copied, self.grammar.of_form(Form::Empty).next()) {
            self.emitter
                .diagnostics
                .push(trouble.at(first.span, "collecting the empty categories"));
        }
    }

    /// `outcome` says whether the clause has a satisfier.
    fn conclude(&mut self, clause: &GrammarClause, outcome: Result<bool, Trouble>) {
        let diagnostic = match outcome {
            Ok(true) => return,
            Ok(false) => {
                let (span, message) = unsatisfiable(clause, self.emitter.atoms);
                Diagnostic::warning(span, message)
            }
            Err(trouble) => self.blame(clause, &trouble),
        };
        self.emitter.diagnostics.push(diagnostic);
    }

    /// The error at the rule that was running, if one was.
    fn blame(&mut self, clause: &GrammarClause, trouble: &Trouble) -> Diagnostic {
        let (grammar, atoms) = (self.grammar, &*self.emitter.atoms);
        let name_of = |rule: &GrammarClause| {
            rule.tree.atom(rule.sides()[0]).map_or("", |name| atoms.name(name))
        };
        let culprit = |solution: &Solution<'_>| {
            let task = solution.values[0];
            let Shape::Compound(_, arity) = solution.shape(task, solution.atoms) else {
                return None;
            };
            let rule = match solution.shape(solution.argument(task, 0), solution.atoms) {
                Shape::Number(number) => {
                    grammar.of_form(Form::LexicalRule).nth(number.to_string().parse().ok()?)
                }
                Shape::Atom(name) => grammar
                    .of_form(Form::Rule)
                    .find(|rule| name_of(rule) == solution.atoms.name(name)),
                _ => None,
            };
            // A count comes with the rule that has made very many empty categories.
            rule.map(|rule| (rule, arity == 2))
        };
        let rule = self
            .sandbox
            .take()
            .and_then(|mut sandbox| sandbox.diagnose("'$ale_culprit'(Task)", culprit));
        let subject = match word_of(clause, atoms).filter(|_| clause.form == Some(Form::Entry)) {
            Some((_, word)) => format!("the entry for `{word}`"),
            None => "this empty category".into(),
        };
        let Some((rule, is_prolific)) = rule.flatten() else {
            return trouble.at(clause.span, &format!("solving {subject}"));
        };
        let (span, name) = (rule.tree.span(rule.sides()[0]), name_of(rule));
        let error = match rule.form {
            _ if is_prolific => Diagnostic::error(
                span,
                format!("the rule `{name}` makes empty categories without end"),
            )
            .hint(
                "its daughters can all be empty, and what it makes of them can be a daughter again",
            ),
            Some(Form::Rule) => trouble.at(span, &format!("the rule `{name}`")),
            _ => trouble.at(span, &format!("the lexical rule `{name}`")),
        };
        error.related(clause.span, format!("starting from {subject}"))
    }
}
