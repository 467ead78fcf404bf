//! Having the engine close the lexicon under lexical rules, and the empty categories under rules.
//! Its side is `prolog_runtime/ale/lexicon/closing.pl`.

use super::entry_shape::{Dictionary, EntryShape};
use super::word_list::{Source, Word, WordList};
use super::word_origins::WordOrigins;
use super::{Categories, Status, UNSATISFIABLE_EMPTY, family_name};
use crate::compile::backend::sandbox::SandboxError;
use crate::compile::backend::{Emitter, Sandbox};
use crate::compile::grammar::{ClauseId, Constant, Entry, Grammar, Parameters};
use crate::compile::runtime::{CLOSING, Module, Runtime};
use crate::compile::{Item, Sharing, Store, for_engine};
use crate::diagnostics::{Diagnostic, Sources, WarningKind};
use crate::engine::{Solution, Term};
use crate::syntax::{Number, Shape, Span, Terms};

struct Closure<'a, 'b> {
    grammar: &'a Grammar<'a>,
    /// `None` if nothing is to be solved, or after an error, which would only come again.
    sandbox: Option<Sandbox>,
    dictionary: Dictionary,
    emitter: &'a mut Emitter<'b>,
}

/// Writes the lexicon and the empty categories. The emitter has the rest of the grammar already.
pub fn close(
    grammar: &Grammar<'_>,
    categories: Categories,
    debugged: Option<&Sources>,
    modules: &[&Module],
    emitter: &mut Emitter<'_>,
) {
    let Categories { families, empties, sources } = categories;
    let sandbox = (!sources.is_empty()).then(|| sandbox(grammar, sources, modules, emitter));
    let mut closure = Closure { grammar, sandbox, dictionary: Dictionary::default(), emitter };
    let (mut words, mut origins) = (WordList::default(), WordOrigins::default());
    for (number, entry) in grammar.lexicon.entries.iter().enumerate() {
        let start = words.entries.len();
        match &families[entry.member.family] {
            (Status::Finished(_), _) => {
                let source = Source::Compiled(entry.member);
                words.entries.push(Word { word: entry.word, source, meaning: None });
            }
            (Status::Unsolved, parameters) => closure.entry(entry, parameters, &mut words),
            (Status::Unsatisfiable, _) => {}
        }
        if debugged.is_some() {
            origins.add(number, entry.word, words.entries[start..].iter().map(|it| it.word));
        }
    }
    words.write(&grammar.lexicon, families, closure.emitter);
    origins.write(closure.emitter);
    closure.empty_categories(&empties);
    emitter.close_tables(&[Runtime::Empty, Runtime::Opening]);
    let mut store = Store::default();
    let anything = [store.variable(), store.variable()];
    emitter.fact(store, Runtime::WorkingOn, &anything);
}

/// It runs the very clauses that go into the output, and a few of its own.
fn sandbox(
    grammar: &Grammar<'_>,
    sources: Vec<Item>,
    modules: &[&Module],
    emitter: &mut Emitter<'_>,
) -> Sandbox {
    let program = emitter.for_a_while(|emitter| {
        emitter.items.extend(sources);
        emitter.items.extend(CLOSING.linked().map(Item::Runtime));
        if grammar.semantics.is_some() {
            emitter.fact(Store::default(), Runtime::HasGenerator, &[]);
        }
        modules.iter().chain([&&CLOSING]).for_each(|module| emitter.close_tables(module.tables));
        emitter.prolog_without_effects(grammar.prolog);
        for_engine(grammar.operators, &emitter.items, emitter.atoms)
    });
    Sandbox::new(program, grammar.options, grammar.limits)
}

impl Closure<'_, '_> {
    fn entry(&mut self, entry: &Entry, parameters: &Parameters, words: &mut WordList) {
        let Self { sandbox: Some(sandbox), dictionary, emitter, grammar } = self else { return };
        let atoms = &mut *emitter.atoms;
        let constant = |constant: Constant| match constant {
            Constant::Atom(atom) => Term::atom(atoms.name(atom)),
            Constant::Integer(value) => Term::integer(value),
        };
        let values = parameters.values(grammar.lexicon.families.row(entry.member)).map(constant);
        let member = Term::compound(&family_name(entry.member.family), values);
        let count =
            sandbox.solve(&Runtime::CloseEntry.query([member, constant(entry.word)]), |solution| {
                let (entries, terms) =
                    (solution.list(solution.values[0]), (solution, solution.atoms));
                for &found in &entries {
                    let [word, node, pending, key] =
                        [0, 1, 2, 3].map(|at| solution.argument(found, at));
                    let word = match solution.shape(word, solution.atoms) {
                        Shape::Atom(name) => {
                            Constant::Atom(dictionary.translate(name, solution.atoms, atoms))
                        }
                        _ => entry.word,
                    };
                    let (shape, constants) =
                        EntryShape::of(terms, &[node, pending], dictionary, atoms);
                    let source =
                        Source::Solved(words.solved.add(shape, constants, EntryShape::clone));
                    let meaning = grammar
                        .semantics
                        .map(|_| Box::new(EntryShape::of(terms, &[key], dictionary, atoms)));
                    words.entries.push(Word { word, source, meaning });
                }
                entries.len()
            });
        match count {
            Ok(Some(1..)) => {}
            Ok(_) => {
                let message = self.emitter.drop_entry(entry);
                self.warn(entry.word_span, message);
            }
            Err(error) => {
                let subject = format!("the entry for `{}`", entry.word.text(self.emitter.atoms));
                self.blame(entry.clause, &subject, &error);
            }
        }
    }

    fn empty_categories(&mut self, categories: &[(ClauseId, String)]) {
        for (clause, name) in categories {
            let Some(sandbox) = &mut self.sandbox else { return };
            match sandbox.solve(&Runtime::CloseEmpty.query([Term::atom(name)]), |_| ()) {
                Ok(Some(())) => {}
                Ok(None) => self.warn(clause.span, UNSATISFIABLE_EMPTY.into()),
                Err(error) => self.blame(*clause, "this empty category", &error),
            }
        }
        let (Self { sandbox: Some(sandbox), dictionary, emitter, .. }, [(first, _), ..]) =
            (self, categories)
        else {
            return;
        };
        let copied = sandbox.solve(&Runtime::EmptyFacts.query([]), |solution| {
            for fact in solution.list(solution.values[0]) {
                let (shape, constants) =
                    EntryShape::of((solution, solution.atoms), &[fact], dictionary, emitter.atoms);
                let mut store = Store::default();
                let fact = shape.build_with(&constants, &mut store, emitter.atoms)[0];
                emitter.term(&store, fact, &[], Sharing::Always, Span::default());
            }
        });
        if let Err(error) = copied {
            emitter.findings.push(error.at(first.span, "collecting the empty categories"));
        }
    }

    fn warn(&mut self, span: Span, message: String) {
        self.emitter.findings.push(Diagnostic::warning(WarningKind::Unsatisfiable, span, message));
    }

    /// Reports the error at the rule that was running, if one was.
    fn blame(&mut self, clause: ClauseId, subject: &str, error: &SandboxError) {
        let (grammar, Emitter { atoms, findings, .. }) = (self.grammar, &mut *self.emitter);
        let at_rule = |solution: &Solution<'_>| {
            let Shape::Number(Number::Int(number)) =
                solution.shape(solution.values[1], solution.atoms)
            else {
                return None;
            };
            let kind = solution.atom_name(solution.values[0])?;
            let name = match kind {
                "lexical_rule" => grammar.lexical_rules.get(number as usize)?.name,
                _ => grammar.rules.get(number as usize)?.name,
            };
            let (span, name) = (name.span(), name.text(atoms));
            Some(match kind {
                "prolific" => Diagnostic::error(span, format!("the rule `{name}` makes empty categories without end"))
                    .hint("its daughters can all be empty, and what it makes of them can be a daughter again"),
                "rule" => error.at(span, &format!("the rule `{name}`")),
                _ => error.at(span, &format!("the lexical rule `{name}`")),
            })
        };
        let found =
            self.sandbox.take().and_then(|it| it.diagnose(&Runtime::Culprit.query([]), at_rule));
        findings.culprits.insert(clause);
        findings.push(match found.flatten() {
            Some(error) => error.related(clause.span, format!("starting from {subject}")),
            None => error.at(clause.span, &format!("solving {subject}")),
        });
    }
}
