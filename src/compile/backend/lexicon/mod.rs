//! Compiling lexical entries and empty categories. What takes more than unification is left to the engine.

mod closure;
mod entry_shape;
mod lexical_rules;
mod word_list;
mod word_origins;

pub use closure::close;

use super::Emitter;
use super::compiler::Compiler;
use crate::compile::grammar::{Category, ClauseId, Entry, Grammar, Parameters};
use crate::compile::runtime::Runtime;
use crate::compile::typed::ClauseIr;
use crate::compile::{Description, DescriptionId, Descriptions, Item};
use crate::syntax::Span;

/// What has become of a family of entries.
enum Status {
    /// Its clause for the output.
    Finished(Item),
    /// The engine has a clause for it, and is to find the satisfiers of each member.
    Unsolved,
    Unsatisfiable,
}

/// The lexicon and the empty categories, as far as unification takes them.
pub struct Categories {
    families: Vec<(Status, Parameters)>,
    /// The satisfiable ones, each with the name of the engine's clause for it.
    empties: Vec<(ClauseId, String)>,
    /// The engine's clauses for all that it is to solve.
    sources: Vec<Item>,
}

const UNSATISFIABLE_EMPTY: &str = "this empty category is unsatisfiable";

impl Emitter<'_> {
    /// Notes that nothing satisfies an entry, and gives the message.
    fn drop_entry(&mut self, entry: &Entry) -> String {
        let word = entry.word.text(self.atoms);
        let message = format!("the lexical entry for `{word}` is unsatisfiable");
        self.findings.dropped_entries.push((word, entry.word_span));
        message
    }
}

fn family_name(index: usize) -> String {
    format!("entry{index}")
}

/// Puts variables in the places of a family's parameters, and gives a description of each.
fn abstract_constants(
    model: &Category,
    parameters: &Parameters,
) -> (Descriptions, Vec<DescriptionId>) {
    let (mut descriptions, first) =
        (model.descriptions.clone(), model.descriptions.variables.len());
    descriptions.variables.resize(first + parameters.places.len(), None);
    let variable = |parameter: usize| Description::Variable((first + parameter) as u32);
    for ((id, _), parameter) in model.constants().zip(&parameters.at) {
        parameter.iter().for_each(|&it| descriptions.set(id, variable(it), descriptions.span(id)));
    }
    let all = (0..parameters.places.len())
        .map(|it| descriptions.add(variable(it), Span::default()))
        .collect();
    (descriptions, all)
}

impl Compiler<'_, '_> {
    pub fn categories(&mut self) -> Categories {
        let Grammar { lexicon, empty_categories, lexical_rules, options, semantics, .. } =
            self.grammar;
        // Otherwise the engine needs every entry, to derive others or to find its meaning.
        let is_final =
            (options.lex_rule_depth == 0 || lexical_rules.is_empty()) && semantics.is_none();
        let (mut families, mut empties, mut sources) = (Vec::new(), Vec::new(), Vec::new());
        for (index, family) in lexicon.families.all.iter().enumerate() {
            let parameters = family.parameters();
            let (descriptions, variables) = abstract_constants(&family.model, &parameters);
            let (root, span) = (family.model.root, descriptions.span(family.model.root));
            let (mut draft, is_definite) =
                self.category(&descriptions, root, &variables, &family_name(index));
            let status = if draft.clash.is_some() {
                Status::Unsatisfiable
            } else if is_definite && is_final {
                draft.name = Runtime::Shape.atom(draft.arguments.len(), self.emitter.atoms);
                self.emitter.item(draft, span).map_or(Status::Unsatisfiable, Status::Finished)
            } else {
                sources.extend(self.emitter.item(draft, span));
                Status::Unsolved
            };
            families.push((status, parameters));
        }
        // Each is compiled again, so that its clash has its own places.
        for entry in lexicon
            .entries
            .iter()
            .filter(|it| matches!(families[it.member.family].0, Status::Unsatisfiable))
        {
            let Category { descriptions, root } = lexicon.category(entry);
            if let Some(clash) = self.category(&descriptions, root, &[], "").0.clash {
                let message = self.emitter.drop_entry(entry);
                self.report(&clash, entry.word_span, message);
            }
        }
        for (index, (clause, Category { descriptions, root })) in
            empty_categories.iter().enumerate()
        {
            let name = format!("empty{index}");
            match (!descriptions.is_faulty)
                .then(|| self.category(descriptions, *root, &[], &name).0)
            {
                Some(ClauseIr { clash: Some(clash), .. }) => {
                    self.report(&clash, clause.span, UNSATISFIABLE_EMPTY.into())
                }
                Some(draft) => {
                    sources.extend(self.emitter.item(draft, clause.span));
                    empties.push((*clause, name));
                }
                None => {}
            }
        }
        Categories { families, empties, sources }
    }

    /// The clause for a description and its parameters, and whether it has one satisfier for any.
    fn category(
        &mut self,
        descriptions: &Descriptions,
        root: DescriptionId,
        parameters: &[DescriptionId],
        name: &str,
    ) -> (ClauseIr, bool) {
        let name = self.emitter.atoms.intern(name);
        let mut builder = self.builder(descriptions);
        builder.start_afresh();
        let terms = builder.terms(&[&[root], parameters].concat());
        let arguments = vec![builder.store.compound(name, &terms[1..]), terms[0]];
        let draft = builder.finish_category(Runtime::Source, arguments);
        let is_definite = draft.only_builds(&terms[1..]);
        (draft, is_definite)
    }
}
