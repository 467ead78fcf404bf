//! ALE's `compile_gram/1` and its parts, which replace the grammar in a machine that is running.

use std::path::{Path, PathBuf};

use crate::ale::{self, Translated};
use crate::cli::inputs::{Source, read_source, real_path};
use crate::cli::source_options::{Language, SourceOptions};
use crate::cli::units::unit;
use crate::cli::{Failure, report};
use crate::engine::{Installed, Machine};
use crate::source::Input;

const WHOLE: &str = "gram";

/// What a grammar is made of.
#[derive(Clone, Default)]
pub struct Recipe {
    /// Prolog files that compile the grammar. They stay loaded, and their operators apply to it.
    pub loaders: Vec<PathBuf>,
    /// Each file, with the part of the compiler that was called on it.
    parts: Vec<(String, PathBuf)>,
    /// The directives for the options that were set before.
    options: String,
    /// The grammar gets the source-level debugger.
    pub is_debugged: bool,
}

impl Recipe {
    pub fn new(is_debugged: bool) -> Self {
        Self { is_debugged, ..Self::default() }
    }

    pub fn add_files(&mut self, files: &[PathBuf]) {
        self.parts.extend(files.iter().map(|it| (WHOLE.into(), it.clone())));
    }

    pub fn add_options(&mut self, directives: &str) {
        self.options += directives;
    }

    pub fn has_grammar(&self) -> bool {
        !self.parts.is_empty()
    }

    fn files(&self) -> Vec<PathBuf> {
        self.loaders.iter().chain(self.parts.iter().map(|(_, file)| file)).cloned().collect()
    }

    pub fn translate(&self, options: &SourceOptions) -> Result<Translated, Failure> {
        let mut options = options.clone();
        options.lang = Some(Language::Ale);
        let Source::Ale(mut inputs) = read_source(&self.files(), &options)? else {
            return Err(Failure::Reported);
        };
        let text = self.options.clone();
        inputs.insert(0, Input { path: "<options>".into(), text, is_declarations_only: false });
        Ok(ale::translate_for_top_level(
            inputs,
            options.tolerance(),
            &options.file_reader(),
            ale::Target::program(self.is_debugged),
        ))
    }
}

#[derive(Default)]
pub struct Compiler {
    pub recipe: Recipe,
    /// The files whose Prolog is loaded for good.
    resident: Vec<PathBuf>,
    /// The files that the installed grammar was read from, and that no part names.
    included: Vec<PathBuf>,
    /// An entry file's directives have compiled those, so compiling them again keeps that file.
    starts_from_entry_file: bool,
    installed: Option<Installed>,
    installations: usize,
    /// A later part may mend what an earlier one lacks, so only the last one's are said.
    unreported: Option<Translated>,
    /// The grammar has changed since the top level last looked.
    pub is_new: bool,
}

impl Compiler {
    pub fn new(recipe: Recipe) -> Self {
        Self { recipe, ..Self::default() }
    }

    pub fn is_in_use(&self) -> bool {
        self.installed.is_some()
    }

    /// Gives the file that the machine is to load.
    pub fn install(&mut self, translated: &mut Translated, machine: &mut Machine) -> String {
        translated.leave_out(|file| self.resident.contains(&real_path(file)));
        let named: Vec<PathBuf> = self.recipe.parts.iter().map(|(_, it)| real_path(it)).collect();
        self.included = files_read(translated).filter(|it| !named.contains(it)).collect();
        self.starts_from_entry_file =
            self.recipe.loaders.is_empty() && ale::has_entry_file(&translated.sources);
        self.installed.iter().for_each(|old| machine.uninstall(old));
        let (output, mut deferred) = translated.take_for_engine();
        // The top level's own command can translate again, and the output's cannot.
        deferred.clauses.retain(|(name, _)| &**name != "dcompile_gram");
        self.installations += 1;
        let first = self.recipe.files().into_iter().next().unwrap_or_default();
        let path = first.with_file_name(format!("<grammar {}>", self.installations));
        let installed = machine.install(unit(output, &path, &translated.sources), deferred);
        self.is_new = true;
        self.installed.insert(installed).file.to_string()
    }

    /// For the loaders alone: their Prolog stays when the grammar is replaced.
    pub fn install_loaders(
        &mut self,
        translated: &mut Translated,
        machine: &mut Machine,
    ) -> String {
        let file = self.install(translated, machine);
        self.resident = files_read(translated).collect();
        self.installed.iter_mut().for_each(Installed::keep_file);
        file
    }

    /// Gives the file to load, or none if an error of a part keeps the old grammar in force.
    pub fn compile(
        &mut self,
        (part, files): (&str, &[&str]),
        (directives, options): (&str, &SourceOptions),
        machine: &mut Machine,
    ) -> Result<Option<String>, Failure> {
        self.recipe.is_debugged |= part == "debugged";
        let part = if part == "debugged" { WHOLE } else { part };
        let found = files.iter().map(|name| self.find(name));
        let mut found: Vec<PathBuf> = found.collect::<Result<_, _>>()?;
        let is_included = |file: &PathBuf| self.included.contains(&real_path(file));
        if self.starts_from_entry_file && found.iter().all(is_included) {
            found.clear();
        }
        if !found.is_empty() {
            self.recipe.parts.retain(|(own, _)| own != part && part != WHOLE);
        }
        // A file that another one loads is simply read again.
        let is_own = |file: &PathBuf| part == WHOLE || !is_included(file);
        let own = found.into_iter().filter(is_own);
        self.recipe.parts.extend(own.map(|file| (part.into(), file)));
        if !self.recipe.has_grammar() {
            let message = format!(
                "`compile_{part}` has no grammar to compile; begin with `compile_gram(File)`"
            );
            return Err(Failure::Input(message));
        }
        self.recipe.options = directives.into();
        let mut translated = self.recipe.translate(options)?;
        let is_sound = !translated.diagnostics.iter().any(|it| it.is_error());
        let file = is_sound.then(|| self.install(&mut translated, machine));
        self.unreported = Some(translated);
        if part == WHOLE {
            self.report()?;
        }
        Ok(file)
    }

    pub fn report(&mut self) -> Result<(), Failure> {
        self.unreported.take().map_or(Ok(()), |it| report(&it.diagnostics, &it.sources))
    }

    /// Looks in the working folder, as ALE does, and then beside the program.
    fn find(&self, name: &str) -> Result<PathBuf, Failure> {
        let beside = self.recipe.files().first().map(|first| first.with_file_name("").join(name));
        let found = [PathBuf::from(name)].into_iter().chain(beside);
        found
            .into_iter()
            .find_map(|path| with_any_extension(&path, &[".ale", ".pl", ""]))
            .ok_or_else(|| {
                Failure::Input(format!("cannot find the file `{name}`, also with `.ale` and `.pl`"))
            })
    }
}

fn files_read(translated: &Translated) -> impl Iterator<Item = PathBuf> {
    translated.sources.files.iter().map(|file| real_path(&file.path))
}

/// The first of these files that exists.
pub fn with_any_extension(path: &Path, extensions: &[&str]) -> Option<PathBuf> {
    let extended = |extension: &&str| {
        let mut name = path.as_os_str().to_owned();
        name.push(extension);
        PathBuf::from(name)
    };
    extensions.iter().map(extended).find(|file| file.is_file())
}
