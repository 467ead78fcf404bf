//! What a top level needs of a machine between its queries, and during them.

use std::rc::Rc;
use std::sync::Arc;

use super::Query;
use super::code::stub;
use super::database::{Definition, Key, PredicateId};
use super::lazy_clauses::Deferred;
use super::loading::Unit;
use super::machine::{Host, Machine};
use super::streams::USER_INPUT;
use crate::syntax::Atom;

/// A translator's program in a machine, as far as is needed to take it out again.
pub struct Installed {
    /// What to give to `'$load'/3`.
    pub file: Arc<str>,
    /// Of its deferred clauses, and of its own dynamic predicates.
    deferred_names: Vec<Arc<str>>,
}

impl Installed {
    /// Its file's clauses stay when it is taken out.
    pub fn keep_file(&mut self) {
        self.file = "".into();
    }
}

impl Machine {
    /// `commands` join the library, and are laid out like its files.
    pub fn set_host(&mut self, host: Host, commands: &[&'static str]) {
        self.host = Some(host);
        commands.iter().for_each(|file| self.offer_library(file, false));
    }

    /// What has been fetched from the console and not read.
    pub fn take_unread_input(&mut self) -> String {
        let Some(input) = self.streams.input(USER_INPUT) else { return String::new() };
        let text = input.unread().to_owned();
        input.consume(text.len());
        text
    }

    /// Of the program and the library, but for the helpers.
    pub fn predicate_names(&self) -> Vec<String> {
        let defined = self.database.predicates.iter().filter(|predicate| {
            matches!(predicate.key.module, Atom::USER | Atom::SYSTEM)
                && !matches!(predicate.definition, Definition::Undefined)
        });
        let names = defined.map(|predicate| self.atoms.name(predicate.key.name));
        let names = names.chain(self.lazy_clauses.names());
        names.filter(|name| !name.starts_with('$')).map(str::to_owned).collect()
    }

    /// Makes a program ready to be loaded, even while a query runs.
    pub fn install(&mut self, unit: Unit, deferred: Deferred) -> Installed {
        let mut deferred_names: Vec<Arc<str>> =
            deferred.clauses.iter().map(|(name, _)| Arc::clone(name)).collect();
        let declared = self.defer(deferred).into_iter().map(|name| self.atoms.shared_name(name));
        deferred_names.extend(declared.filter(|name| name.starts_with('$')));
        // A call reads no more clauses of a name once the library's answer to it.
        let keys: Vec<Key> = self.database.predicates.iter().map(|it| it.key).collect();
        for key in keys.into_iter().filter(|key| key.module == Atom::SYSTEM) {
            self.read_program(Some(key.name));
        }
        let file = self.register_unit(Rc::new(unit));
        Installed { file: self.atoms.shared_name(file), deferred_names }
    }

    /// Removes its clauses, and all that has been asserted for the translator's own predicates,
    /// whose names begin with `$`.
    pub fn uninstall(&mut self, installed: &Installed) {
        self.lazy_clauses.forget_program();
        let file = self.atoms.intern(&installed.file);
        self.loading.units.remove(&file);
        let names: rustc_hash::FxHashSet<&str> =
            installed.deferred_names.iter().map(|name| &**name).collect();
        for id in (0..self.database.predicates.len() as u32).map(PredicateId) {
            let predicate = &self.database[id];
            let name = self.atoms.name(predicate.key.name);
            let is_private = name.starts_with('$') && names.contains(name);
            let was_deferred = is_private || (!predicate.is_dynamic && names.contains(name));
            let had_clauses = predicate.index.live > 0;
            if predicate.key.module != Atom::USER {
                continue;
            }
            self.database.erase_where(id, &mut self.code, |clause| {
                clause.file.map_or(was_deferred, |own| own == file)
            });
            let predicate = &mut self.database[id];
            if is_private || (had_clauses && predicate.index.live == 0 && !predicate.is_dynamic) {
                (predicate.definition, predicate.is_dynamic) = (Definition::Undefined, false);
            }
        }
    }
}

impl Query<'_> {
    /// After a solution: whether there may be another.
    pub fn has_alternatives(&self) -> bool {
        self.machine.choices.len() > 1
    }

    /// For a query that was stopped: its cleanup goals run, as after a cut.
    pub fn abandon(mut self) {
        self.machine.leave_goal();
        self.next = Some(stub::FAIL);
    }

    /// See [`Machine::take_unread_input`].
    pub fn take_unread_input(&mut self) -> String {
        self.machine.take_unread_input()
    }
}
