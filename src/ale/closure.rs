//! Having the engine close the lexicon under lexical rules, and the empty categories under rules.

use super::emitter::Emitter;
use super::families::Constant;
use super::forms::Form;
use super::lexicon::{Entry, Lexicon, Status, family_name, unsatisfiable, word_of};
use super::reading::{Grammar, GrammarClause};
use super::rule_lines::rule_name;
use super::sandbox::{Sandbox, Trouble};
use super::skeleton::{Dictionary, Skeleton};
use super::word_list::{Source, WordList};
use super::word_origins::WordOrigins;
use crate::compile::{Sharing, Store};
use crate::diagnostics::{Diagnostic, WarningKind};
use crate::engine::Solution;
use crate::syntax::{Number, Shape, Span, Terms};

pub struct Closure<'a, 'b> {
    pub grammar: &'a Grammar,
    /// `None` if nothing is to be solved, or after trouble, which would only come again.
    pub sandbox: Option<Sandbox>,
    pub dictionary: Dictionary,
    pub emitter: &'a mut Emitter<'b>,
    pub generates: bool,
}

impl Closure<'_, '_> {
    pub fn lexicon(&mut self, lexicon: &Lexicon<'_>, debug: bool) {
        let (mut words, mut origins) = (WordList::default(), WordOrigins::default());
        for (number, entry) in lexicon.entries.iter().enumerate() {
            let start = words.entries.len();
            match lexicon.families[entry.member.family].0.model {
                Status::Finished(_) => {
                    words.entries.push((entry.word, Source::Compiled(entry.member), None))
                }
                Status::Unsolved => self.entry(entry, lexicon, &mut words),
                Status::Unsatisfiable => {}
            }
            if debug {
                origins.add(number, entry.word, words.entries[start..].iter().map(|it| it.0));
            }
        }
        words.write(lexicon, self.emitter);
        origins.write(self.emitter);
    }

    fn entry(&mut self, entry: &Entry<'_>, lexicon: &Lexicon<'_>, words: &mut WordList) {
        let Self { sandbox: Some(sandbox), dictionary, emitter, generates, .. } = self else {
            return;
        };
        let ((family, parameters), atoms) =
            (&lexicon.families[entry.member.family], &mut *emitter.atoms);
        let mut goal = String::from("'$ale_close_entry'(");
        parameters.write_call(
            &family_name(entry.member.family),
            &family.rows[entry.member.row],
            &mut goal,
            atoms,
        );
        goal.push_str(", ");
        entry.word.write(&mut goal, atoms);
        let count = sandbox.solve(&(goal + ", Entries)"), |solution| {
            let (entries, terms) = (solution.list(solution.values[0]), (solution, solution.atoms));
            for &found in &entries {
                let [word, node, pending, key] =
                    [0, 1, 2, 3].map(|at| solution.argument(found, at));
                let word = match solution.shape(word, solution.atoms) {
                    Shape::Atom(name) => {
                        Constant::Atom(dictionary.translate(name, solution.atoms, atoms))
                    }
                    _ => entry.word,
                };
                let (skeleton, constants) =
                    Skeleton::of(terms, &[node, pending], dictionary, atoms);
                let member = words.solved.add(skeleton, constants, Skeleton::clone);
                let meaning =
                    generates.then(|| Box::new(Skeleton::of(terms, &[key], dictionary, atoms)));
                words.entries.push((word, Source::Solved(member), meaning));
            }
            entries.len()
        });
        self.conclude(entry.clause, count.map(|count| count.is_some_and(|count| count > 0)));
    }

    pub fn empty_categories(&mut self, categories: &[(&GrammarClause, String)]) {
        for (clause, name) in categories {
            let Some(sandbox) = &mut self.sandbox else { return };
            let outcome = sandbox.solve(&format!("'$ale_close_empty'({name})"), |_| ());
            self.conclude(clause, outcome.map(|solved| solved.is_some()));
        }
        let (Self { sandbox: Some(sandbox), dictionary, emitter, .. }, [(first, _), ..]) =
            (self, categories)
        else {
            return;
        };
        let copied = sandbox.solve("'$ale_empty_facts'(Facts)", |solution| {
            for fact in solution.list(solution.values[0]) {
                let (skeleton, constants) =
                    Skeleton::of((solution, solution.atoms), &[fact], dictionary, emitter.atoms);
                let mut store = Store::default();
                let fact = skeleton.build_with(&constants, &mut store, emitter.atoms)[0];
                emitter.term(&store, fact, &[], Sharing::Always, Span::default());
            }
        });
        emitter.diagnostics.extend(
            copied.err().map(|trouble| trouble.at(first.span, "collecting the empty categories")),
        );
    }

    /// `outcome` says whether the clause has a satisfier.
    fn conclude(&mut self, clause: &GrammarClause, outcome: Result<bool, Trouble>) {
        let diagnostic = match outcome {
            Ok(true) => return,
            Ok(false) => {
                let (span, message) = unsatisfiable(clause, self.emitter.atoms);
                Diagnostic::warning(WarningKind::Unsatisfiable, span, message)
            }
            Err(trouble) => {
                self.emitter.blame(clause);
                self.blame(clause, &trouble)
            }
        };
        self.emitter.diagnostics.push(diagnostic);
    }

    /// The error at the rule that was running, if one was.
    fn blame(&mut self, clause: &GrammarClause, trouble: &Trouble) -> Diagnostic {
        let (grammar, atoms) = (self.grammar, &mut *self.emitter.atoms);
        let culprit = |solution: &Solution<'_>| {
            let Shape::Number(Number::Int(number)) =
                solution.shape(solution.values[1], solution.atoms)
            else {
                return None;
            };
            let Shape::Atom(kind) = solution.shape(solution.values[0], solution.atoms) else {
                return None;
            };
            let kind = solution.atoms.name(kind);
            let form = if kind == "lexical_rule" { Form::LexicalRule } else { Form::Rule };
            Some((grammar.of_form(form).nth(number as usize)?, kind == "prolific"))
        };
        let rule = self
            .sandbox
            .take()
            .and_then(|mut sandbox| sandbox.diagnose("'$ale_culprit'(Kind, Number)", culprit));
        let subject = match word_of(clause).filter(|_| clause.form == Some(Form::Entry)) {
            Some(word) => format!("the entry for `{}`", word.text(atoms)),
            None => "this empty category".into(),
        };
        let Some((rule, is_prolific)) = rule.flatten() else {
            return trouble.at(clause.span, &format!("solving {subject}"));
        };
        let (span, name) = (rule.tree.span(rule.sides()[0]), rule_name(rule, atoms));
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
