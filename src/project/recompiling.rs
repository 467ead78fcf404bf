//! ALE's `compile_gram/1` and its parts, which replace the grammar in a machine that is running.

use std::path::PathBuf;

use super::translation::unit;
use super::{Driver, Failure, Language};
use crate::ale::{Purpose, Target, Translated};
use crate::engine::{Installed, Machine};
use crate::source::{Files, Input, with_endings};
use crate::world::outside;

const WHOLE: &str = "gram";

/// What a grammar is made of.
#[derive(Clone, Default)]
pub struct GrammarFiles {
    /// Prolog files that compile the grammar. They stay loaded, and their operators apply to it.
    pub loaders: Vec<PathBuf>,
    /// Each file, with the part of the compiler that was called on it.
    parts: Vec<(String, PathBuf)>,
    /// The directives for the options that were set before.
    options: String,
    /// The grammar gets the source-level debugger.
    is_debugged: bool,
}

impl GrammarFiles {
    pub fn new(target: Target) -> Self {
        Self { is_debugged: target == Target::ProgramWithDebugger, ..Self::default() }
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

    pub fn target(&self) -> Target {
        if self.is_debugged { Target::ProgramWithDebugger } else { Target::Program }
    }

    pub(super) fn translate(&self, driver: &Driver) -> Result<Translated, Failure> {
        let driver = Driver { language: Some(Language::Ale), ..driver.clone() };
        let (mut inputs, text) = (driver.inputs(&self.files())?, self.options.clone());
        driver.refuse_profit_options()?;
        inputs.insert(0, Input { path: "<options>".into(), text, is_declarations_only: false });
        driver.translate_grammar(inputs, Purpose::TopLevel, self.target())
    }
}

#[derive(Default)]
pub struct Recompiler {
    pub grammar_files: GrammarFiles,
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

impl Recompiler {
    pub fn new(grammar_files: GrammarFiles) -> Self {
        Self { grammar_files, is_new: true, ..Self::default() }
    }

    pub fn is_in_use(&self) -> bool {
        self.installed.is_some()
    }

    /// Gives the file that the machine is to load.
    pub fn install(
        &mut self,
        translated: &mut Translated,
        files: &Files,
        machine: &mut Machine,
    ) -> String {
        translated.leave_out(|file| self.resident.contains(&files.real_path(file)));
        let parts = &self.grammar_files.parts;
        let named: Vec<PathBuf> = parts.iter().map(|(_, file)| files.real_path(file)).collect();
        self.included = files_read(translated, files).filter(|it| !named.contains(it)).collect();
        self.starts_from_entry_file =
            self.grammar_files.loaders.is_empty() && translated.has_entry_file();
        self.installed.iter().for_each(|old| machine.uninstall(old));
        let (output, mut deferred) = translated.take_for_engine();
        // The top level's own command can translate again, and the output's cannot.
        deferred.clauses.retain(|(name, _)| &**name != "dcompile_gram");
        self.installations += 1;
        let first = self.grammar_files.files().into_iter().next().unwrap_or_default();
        let path = first.with_file_name(format!("<grammar {}>", self.installations));
        let installed = machine.install(unit(output, path, &translated.sources), deferred);
        self.is_new = true;
        self.installed.insert(installed).file.to_string()
    }

    /// For the loaders alone: their Prolog stays when the grammar is replaced.
    pub fn install_loaders(
        &mut self,
        translated: &mut Translated,
        files: &Files,
        machine: &mut Machine,
    ) -> String {
        let file = self.install(translated, files, machine);
        self.resident = files_read(translated, files).collect();
        self.installed.iter_mut().for_each(Installed::keep_file);
        file
    }

    /// Gives the file to load, or none if an error of a part keeps the old grammar in force.
    pub fn compile(
        &mut self,
        part: &str,
        files: &[&str],
        directives: &str,
        machine: &mut Machine,
        driver: &Driver,
    ) -> Result<Option<String>, Failure> {
        self.grammar_files.is_debugged |= part == "debugged";
        let part = if part == "debugged" { WHOLE } else { part };
        let found = files.iter().map(|name| self.find(name, &driver.files));
        let mut found: Vec<PathBuf> = found.collect::<Result<_, _>>()?;
        let is_included = |file: &PathBuf| self.included.contains(&driver.files.real_path(file));
        if self.starts_from_entry_file && found.iter().all(is_included) {
            found.clear();
        }
        if !found.is_empty() {
            self.grammar_files.parts.retain(|(own, _)| own != part && part != WHOLE);
        }
        // A file that another one loads is simply read again.
        let is_own = |file: &PathBuf| part == WHOLE || !is_included(file);
        let own = found.into_iter().filter(is_own);
        self.grammar_files.parts.extend(own.map(|file| (part.into(), file)));
        if !self.grammar_files.has_grammar() {
            let message = format!(
                "`compile_{part}` has no grammar to compile; begin with `compile_gram(File)`"
            );
            return Err(Failure::Input(message));
        }
        self.grammar_files.options = directives.into();
        let mut translated = self.grammar_files.translate(driver)?;
        let is_sound = !translated.diagnostics.iter().any(|it| it.is_error());
        let file = is_sound.then(|| self.install(&mut translated, &driver.files, machine));
        self.unreported = Some(translated);
        if part == WHOLE {
            self.report(driver)?;
        }
        Ok(file)
    }

    pub fn report(&mut self, driver: &Driver) -> Result<(), Failure> {
        self.unreported.take().map_or(Ok(()), |it| (driver.reporter)(&it.diagnostics, &it.sources))
    }

    /// Looks in the working folder, as ALE does, and then beside the program.
    fn find(&self, name: &str, files: &Files) -> Result<PathBuf, Failure> {
        let first = self.grammar_files.files().into_iter().next().unwrap_or_default();
        let [here, beside] = [name.into(), first.with_file_name("").join(name)]
            .map(|path: PathBuf| with_endings(&path, &[".ale", ".pl", ""]));
        if let Some(found) = here.iter().chain(&beside).find(|path| files.is_file(path)) {
            return Ok(found.clone());
        }
        Err(Failure::Input(match beside.iter().find_map(|path| outside(&*files.world, path)) {
            Some(outside) => format!("the file `{name}` is {outside}"),
            None => format!("cannot find the file `{name}`, also with `.ale` and `.pl`"),
        }))
    }
}

fn files_read(translated: &Translated, files: &Files) -> impl Iterator<Item = PathBuf> {
    translated.sources.files.iter().map(|file| files.real_path(&file.path))
}
