//! The clauses of a grammar, as they were read, to the compiler's [`Grammar`]. No goal is run.

mod constraints;
mod descriptions;
mod goals;
mod lexical_rules;
mod rules;
mod vocabulary;

use rustc_hash::FxHashSet;

use super::forms::Form;
use super::operators::ALE;
use super::reading::{self, GrammarClause};
use crate::compile::Descriptions;
use crate::compile::grammar::{
    Body, Category, Constant, Definition, Findings, Grammar, Lexicon, SymbolTable, indicator,
};
use crate::diagnostics::{Diagnostic, WarningKind};
use crate::signature::Name;
use crate::signature::lattice::Lattice;
use crate::syntax::{Atom, Atoms, Kind, Number, Span};
use descriptions::Lowerer;
use vocabulary::Vocabulary;

struct Lowering<'a, 'b> {
    source: &'a reading::WrittenGrammar,
    vocabulary: &'b Vocabulary<'a>,
    atoms: &'b mut Atoms,
    findings: &'b mut Findings,
}

/// `possibly_declared` are the names that a clause with an error may have declared.
pub fn lower<'a>(
    source: &'a reading::WrittenGrammar,
    lattice: &'a Lattice,
    possibly_declared: &'a FxHashSet<Atom>,
    atoms: &mut Atoms,
    findings: &mut Findings,
) -> Grammar<'a> {
    let vocabulary = Vocabulary::of(source, lattice, possibly_declared, atoms, findings);
    let mut lowering = Lowering { source, vocabulary: &vocabulary, atoms, findings };
    let relations = lowering.definitions(&vocabulary.relations);
    let has_inequation = |clause: &GrammarClause| {
        clause
            .tree
            .ids()
            .any(|id| matches!(clause.tree.callable(id), Some((Atom::OTHER_VALUE, [_]))))
    };
    let empty_categories = source.of_form(Form::Empty).map(|it| (it.id(), lowering.category(it)));
    Grammar {
        lattice,
        empty_categories: empty_categories.collect(),
        constraints: lowering.constraints(&relations),
        functions: lowering.definitions(&vocabulary.functions),
        relations,
        rules: source.of_form(Form::Rule).filter_map(|it| lowering.rule(it)).collect(),
        lexical_rules: source
            .of_form(Form::LexicalRule)
            .filter_map(|it| lowering.lexical_rule(it))
            .collect(),
        lexicon: lowering.lexicon(),
        semantics: lowering.semantics(),
        macros: {
            lowering.check_unused_macros();
            vocabulary.macros
        },
        has_inequations: source.clauses.iter().any(has_inequation),
        prolog: &source.prolog,
        operators: ALE,
        options: &source.options,
        limits: source.limits,
    }
}

impl Lowering<'_, '_> {
    /// Lowers the parts of a clause that `work` asks for.
    fn clause<T>(
        &mut self,
        clause: &GrammarClause,
        work: impl Fn(&mut Lowerer<'_>) -> T,
    ) -> (Descriptions, T) {
        let diagnostics = &mut self.findings.diagnostics;
        let lowered = Lowerer::run(&clause.tree, self.vocabulary, self.atoms, diagnostics, work);
        self.findings.culprits.extend(lowered.0.is_faulty.then(|| clause.id()));
        lowered
    }

    fn definitions(&mut self, clauses: &SymbolTable<&GrammarClause>) -> SymbolTable<Definition> {
        let mut definition = |clause: &GrammarClause| {
            let (head, body) = (clause.sides()[0], clause.sides()[1]);
            let (descriptions, (parameters, body)) = self.clause(clause, |lowerer| {
                let parameters = lowerer.descriptions(clause.tree.arguments(head));
                match clause.form {
                    Some(Form::Relation) => (parameters, Body::Goal(lowerer.goal(body))),
                    _ => (parameters, Body::Result(lowerer.description(body))),
                }
            });
            let (span, head) = (clause.span, clause.tree.span(head));
            Definition { span, head, descriptions, parameters, body }
        };
        clauses.definitions().map(|(key, clause)| (key, definition(clause))).collect()
    }

    fn category(&mut self, clause: &GrammarClause) -> Category {
        let written = clause.sides()[clause.sides().len() - 1];
        let (descriptions, root) = self.clause(clause, |lowerer| lowerer.description(written));
        Category { descriptions, root }
    }

    fn lexicon(&mut self) -> Lexicon {
        let mut lexicon = Lexicon::default();
        for clause in self.source.of_form(Form::Entry) {
            let written = clause.side(0);
            let word = match *clause.tree.kind(written.id) {
                Kind::Atom(word) => Constant::Atom(word),
                Kind::Number(Number::Int(number)) => Constant::Integer(number),
                _ => {
                    let error =
                        Diagnostic::error(written.span(), "a word must be an atom or an integer");
                    let hint = "a word with a capital or a space in it needs single quotes";
                    self.findings.push(error.hint(hint));
                    self.findings.culprits.insert(clause.id());
                    continue;
                }
            };
            let category = self.category(clause);
            if !category.descriptions.is_faulty {
                lexicon.add(clause.id(), word, written.span(), category);
            }
        }
        lexicon
    }

    fn semantics(&mut self) -> Option<Name> {
        let mut declarations = self.source.of_form(Form::Semantics);
        let lack =
            |span, message: &str| Diagnostic::warning(WarningKind::NoGenerator, span, message);
        let Some(first) = declarations.next() else {
            let message = "there is no `semantics` declaration, and so no generator";
            let hint =
                "name the relation between a sign and its meaning, as in `semantics meaning_of.`";
            self.findings.push(lack(self.source.options.generation?, message).hint(hint));
            return None;
        };
        for later in declarations {
            let message = "only the first `semantics` declaration counts";
            let warning = Diagnostic::warning(WarningKind::IgnoredDeclaration, later.span, message);
            self.findings.push(warning.related(first.span, "the first"));
        }
        let (span, relations) = (first.span, &self.vocabulary.relations);
        self.findings.push(match first.tree.atom(first.sides()[0]) {
            Some(atom) if !relations.get((atom, 2)).is_empty() => return Some(Name { atom, span }),
            Some(name) => {
                let key = indicator((name, 2), self.atoms);
                let message =
                    format!("the relation `{key}` is undefined, so there is no generator");
                relations.advise(lack(span, &message), name, self.atoms)
            }
            None => Diagnostic::error(span, "`semantics` takes the name of a relation"),
        });
        None
    }

    /// This comes last. ALE never looks at a macro that is not used, so a fault that no use has
    /// met is only a warning.
    fn check_unused_macros(&mut self) {
        let reported = self.findings.diagnostics.iter().map(|it| (it.span, it.message.clone()));
        let reported: FxHashSet<(Span, String)> = reported.collect();
        let mut faults = Vec::new();
        for (_, definition) in self.vocabulary.macros.definitions() {
            Lowerer::run(
                definition.head.tree,
                self.vocabulary,
                self.atoms,
                &mut faults,
                |lowerer| {
                    lowerer.is_template = true;
                    lowerer.description(definition.body)
                },
            );
        }
        faults.retain(|fault| !reported.contains(&(fault.span, fault.message.clone())));
        let warnings = faults.into_iter().map(|it| it.into_warning(WarningKind::FaultyMacro));
        self.findings.diagnostics.extend(warnings);
    }
}
