//! What makes an entry file run without ALE: its goals that load ALE are passed over, and its calls
//! of the compiler succeed for the grammar that is there.

use std::collections::BTreeSet;
use std::path::Path;

use super::compiler_calls::compiler_calls;
use super::load_goals::{AleLoad, Likeness, each_file, find};
use super::prolog_goals::{Predicates, calls, predicate_of};
use super::reading::{Purpose, Reading};
use crate::compile::Item;
use crate::diagnostics::Sources;
use crate::source::named_path;
use crate::syntax::{Kind, Span, quote_portably};

const TEXT: &str = embed!("../../prolog_runtime/ale/entry.pl");
pub const FILE_NAME: &str = "<entry>";

impl Reading<'_> {
    /// Gives the first goal that loads ALE, and that cannot mean another file.
    pub(super) fn pass_over_ale_itself(&mut self) -> Option<Span> {
        let (own, mut certain) = (Predicates::of(&self.grammar.prolog), None);
        for clause in &mut self.grammar.prolog {
            let (tree, span) = (&mut clause.source.tree, clause.source.span);
            for goal in calls(tree, &self.atoms) {
                let from = &self.sources.file_of(span).path;
                if own.called_by(tree, goal).is_empty()
                    && let Some(load) =
                        AleLoad::of((tree, goal), from, self.file_system, &self.atoms)
                {
                    certain =
                        certain.or((load.likeness == Likeness::Whole).then(|| tree.span(goal)));
                    load.pass_over(tree);
                }
            }
        }
        certain
    }

    /// Puts the clauses of `entry.pl` before the grammar's Prolog, but for the predicates that the
    /// grammar defines itself. The top level has a real compiler, and gets only the helpers.
    pub(super) fn add_entry_runtime(&mut self) {
        let own = Predicates::of(&self.grammar.prolog);
        self.guard_computed_loads(&own);
        let text = format!(
            "{TEXT}'$entry_files'([{}]).\n'$entry_other_grammars'([{}]).\n",
            listed(self.file_names()),
            listed(self.other_grammars())
        );
        let mut prolog = std::mem::take(&mut self.grammar.prolog);
        self.runtime_file(Path::new(FILE_NAME), &text);
        self.grammar.prolog.retain(|clause| {
            predicate_of(&clause.source.tree).is_none_or(|predicate| {
                let is_helper = self.atoms.name(predicate.0).starts_with('$');
                own.clauses(predicate).is_empty()
                    && (is_helper || self.purpose != Purpose::TopLevel)
            })
        });
        self.grammar.prolog.append(&mut prolog);
    }

    /// `consult(Path)` becomes `'$entry_consult'(Path)`, which looks at the path when it has one.
    fn guard_computed_loads(&mut self, own: &Predicates) {
        for tree in self.grammar.prolog.iter_mut().map(|clause| &mut clause.source.tree) {
            for goal in calls(tree, &self.atoms) {
                let mut kind = tree.kind(goal).clone();
                let Kind::Compound { name, arity: 1, .. } = &mut kind else { continue };
                let guard = match self.atoms.name(*name) {
                    "consult" | "reconsult" | "compile" => "$entry_consult",
                    "ensure_loaded" => "$entry_ensure_loaded",
                    _ => continue,
                };
                let is_variable = |id| matches!(tree.kind(id), Kind::Variable(_));
                if own.called_by(tree, goal).is_empty() && tree.subterms(goal).any(is_variable) {
                    *name = self.atoms.intern(guard);
                    tree.set_kind(goal, kind);
                }
            }
        }
    }

    /// With and without their extensions.
    fn file_names(&self) -> BTreeSet<String> {
        let paths = self.sources.files.iter().map(|file| &file.path);
        let names = paths.flat_map(|path| [path.file_name(), path.file_stem()]).flatten();
        names.map(|name| name.to_string_lossy().into_owned()).collect()
    }

    /// The paths in calls of the compiler that were not followed, since `old/words` is not `new/words`.
    fn other_grammars(&self) -> BTreeSet<String> {
        let mut others = BTreeSet::new();
        for call in compiler_calls(&self.grammar.prolog, 0, &self.atoms) {
            let tree = call.tree(&self.grammar.prolog);
            let from = &self.sources.file_of(tree.span(call.goal)).path;
            for file in call.files.map_or_else(Vec::new, |files| each_file(tree, files)) {
                let path_from = |from: &Path| named_path(tree, file, from, &self.atoms);
                let found = path_from(from).and_then(|path| find(&path, self.file_system));
                if found.is_some_and(|(path, _)| !self.has_read(&path)) {
                    others.extend(path_from(Path::new("")).map(|it| it.display().to_string()));
                }
            }
        }
        others
    }
}

fn listed(names: BTreeSet<String>) -> String {
    names.iter().map(|name| quote_portably(name)).collect::<Vec<_>>().join(", ")
}

/// Sets these clauses apart like the rest of the runtime, which golden files leave out.
pub fn mark_as_runtime(items: &mut Vec<Item>, sources: &Sources) {
    let is_ours = |item: &Item| matches!(item, Item::Source(_, span) if sources.file_of(*span).path == Path::new(FILE_NAME));
    if let Some((first, last)) = items.iter().position(is_ours).zip(items.iter().rposition(is_ours))
    {
        items.insert(last + 1, Item::RuntimeEnd);
        items.insert(first, Item::RuntimeStart);
    }
}
