//! The ProFIT front end: files to declarations and described clauses, and those to Prolog text.

mod declarations;
mod domain_terms;
mod emission;
mod extensions;
mod file_reading;
mod forms;
mod grammar_rules;
mod lowering;
mod misconceptions;
mod omission;
mod operators;
mod original_directives;
mod queries;
mod reading;
mod sort_picture;
mod switches;
#[cfg(feature = "cli")]
mod top_level;

use std::path::PathBuf;

use rustc_hash::FxHashSet;

pub use emission::Grouping;
#[cfg(feature = "cli")]
pub use {
    extensions::{plain_display_runtime, solver_files, without_fingerprints},
    top_level::Names,
};

use crate::compile::{Switches, Template, Templates};
use crate::diagnostics::{Diagnostic, Sources, WarningKind, in_source_order};
use crate::limits::Limits;
use crate::signature::{Name, Signature};
use crate::source::{Files, Input, Silencing, SourceClause, TranslationOptions, leave_out_faulty};
use crate::syntax::{Atom, Atoms, Dialect, Span, name_hint};
use declarations::Collected;
use extensions::Extension;
use lowering::{MetaPredicates, Mode, Scope};
use omission::Unchecked;
use reading::Reading;

/// A program whose declarations have been checked. Its clauses are checked as they are translated.
pub struct ProfitProgram {
    pub sources: Sources,
    diagnostics: Vec<Diagnostic>,
    atoms: Atoms,
    reading: Reading,
    collected: Collected,
    signature: Signature,
    templates: Templates,
    /// The names and arities of the templates. `None` stands for a name that may match any call.
    template_keys: FxHashSet<Option<(Atom, usize)>>,
    /// The features that are grammatical functions.
    functions: Vec<Atom>,
    meta_predicates: MetaPredicates,
    switches: Switches,
    /// The outputs let SWI-Prolog's top level and debugger take and show ProFIT terms.
    pub is_for_top_level: bool,
    limits: Limits,
}

impl ProfitProgram {
    /// A switch that is off in `switches` stays off whatever the program says.
    pub fn read(
        inputs: Vec<Input>,
        switches: Switches,
        TranslationOptions { limits, keeps_going }: TranslationOptions,
        file_system: &Files,
    ) -> Self {
        let (mut atoms, mut sources) = Default::default();
        let mut reading =
            Reading::of(inputs, Dialect::Profit, file_system, &mut sources, &mut atoms);
        let clauses = reading.files.iter_mut().flat_map(|file| &mut file.clauses);
        let silencing = Silencing::take_from(clauses.collect(), &atoms);
        reading.files.iter_mut().for_each(|it| it.clauses.retain(|it| !silencing.has_spent(it)));
        sources.silenced = silencing.kinds;
        reading.diagnostics.extend(silencing.warnings);
        let mut diagnostics = std::mem::take(&mut reading.diagnostics);
        let mut unchecked = Unchecked { reading, sources, atoms, switches, limits };
        if keeps_going {
            unchecked.reading.possibly_declared.clear();
            (diagnostics, _) = leave_out_faulty(&mut unchecked, diagnostics);
        }
        let mut program = Self::of(unchecked);
        program.diagnostics.append(&mut diagnostics);
        program
    }

    fn of(Unchecked { mut reading, sources, mut atoms, switches, limits }: Unchecked) -> Self {
        let mut diagnostics = Vec::new();
        let collected = declarations::collect(&mut reading, &sources, &atoms, &mut diagnostics);
        let (signature, findings) = Signature::build(&collected.declarations, limits, &mut atoms);
        diagnostics.extend(findings);
        let template_keys = collected
            .templates
            .iter()
            .map(|definition| lowering::template_key(&definition.tree))
            .collect();
        let templates = Templates::new(Vec::new());
        let functions = collected.governable.iter().map(|name| name.atom).collect();
        let meta_predicates = MetaPredicates::of(&reading, &mut atoms);
        let mut program = Self {
            sources,
            diagnostics,
            atoms,
            reading,
            collected,
            signature,
            templates,
            template_keys,
            functions,
            meta_predicates,
            switches,
            is_for_top_level: false,
            limits,
        };
        program.define_templates();
        program.check_hidden_features();
        program.check_extensions();
        program
    }

    /// For a term at this place. A goal, which is in no file, has the extensions of all.
    fn scope(&self, place: Span) -> Scope<'_> {
        let (all, file) = (self.reading.extensions(), self.sources.index_of(place));
        Scope {
            extensions: self.reading.files.get(file).map_or(all, |file| file.extensions),
            has_solver: all.has_solver(),
            has_functions: all.has(Extension::Lfg),
            signature: &self.signature,
            template_keys: &self.template_keys,
            possibly_declared: &self.collected.declarations.possibly_declared,
            redeclared: &self.reading.redeclared,
            is_surely_profit: self.collected.is_surely_profit,
            meta_predicates: &self.meta_predicates,
            atoms: &self.atoms,
            sources: &self.sources,
        }
    }

    fn define_templates(&mut self) {
        let (mut definitions, mut findings) = (Vec::new(), lowering::Findings::default());
        for SourceClause { tree, span, .. } in &self.collected.templates {
            let sides = tree.arguments(tree.root());
            let sides = [(sides[0], Mode::Name), (sides[1], Mode::Translated)];
            let (descriptions, ids) =
                lowering::lower(tree, &sides, self.scope(*span), &mut findings);
            definitions.push(Template { descriptions, name: ids[0], value: ids[1] });
        }
        self.templates = Templates::new(definitions);
        self.diagnostics.extend(findings.into_diagnostics(&self.templates, &self.atoms));
        self.diagnostics.extend(self.templates.check_recursion(&self.atoms));
    }

    fn check_hidden_features(&mut self) {
        let is_undefined = |name: &&Name| self.signature.features_named(name.atom).is_empty();
        for &name in self.collected.hidden_features.iter().filter(is_undefined) {
            let error = self.signature.undefined_feature(name, &self.atoms);
            self.diagnostics.push(error.into_warning(WarningKind::IgnoredDeclaration));
        }
    }

    fn check_extensions(&mut self) {
        let Self { reading, collected, signature, atoms, diagnostics, .. } = self;
        diagnostics.extend(extensions::unknown_extension(reading, atoms));
        diagnostics.extend(extensions::check_reserved_predicates(reading, atoms));
        let (functions, extensions) = (&collected.governable, reading.extensions());
        diagnostics.extend(extensions::check_functions(functions, extensions, signature, atoms));
    }

    /// What has been found since the last call, in the order of the source.
    pub fn take_diagnostics(&mut self) -> Vec<Diagnostic> {
        let mut diagnostics = std::mem::take(&mut self.diagnostics);
        // Such an error is about a term that stands where a name must.
        let is_about_name = |error: &&mut Diagnostic| {
            error.is_error() && error.hints.is_empty() && error.message.contains("the name of")
        };
        for error in diagnostics.iter_mut().filter(is_about_name) {
            error.hints.extend(name_hint(self.sources.text(error.span)));
        }
        in_source_order(diagnostics)
    }

    /// The ProFIT files that the program's directives load, each with the place that names it.
    pub fn used_sources(&self) -> &[(PathBuf, Span)] {
        &self.reading.used_sources
    }

    /// The files that the program's directives load, by whatever way.
    pub fn loaded_files(&self) -> &[PathBuf] {
        &self.reading.loaded
    }

    /// The declarations, template definitions, operators and switches, as they were written.
    #[cfg(feature = "cli")]
    pub fn declarations(&self) -> String {
        self.collected.transcript.iter().map(|text| format!("{text}\n")).collect()
    }
}

/// The syntax errors of plain Prolog files.
pub fn check_prolog(inputs: Vec<Input>, file_system: &Files) -> (Sources, Vec<Diagnostic>) {
    let mut sources = Sources::default();
    let reading =
        Reading::of(inputs, Dialect::Swi, file_system, &mut sources, &mut Atoms::default());
    (sources, reading.diagnostics)
}
