//! What the loader needs: finding and reading source files, and opening and importing modules.

use std::collections::VecDeque;
use std::rc::Rc;

use super::{Table, arguments};
use crate::engine::database::{Arguments, Definition, End, Key, PredicateId};
use crate::engine::fault::{Fallible, Fault};
use crate::engine::loading::OpenFile;
use crate::engine::machine::Machine;
use crate::engine::messages::Severity;
use crate::engine::term::{Attributes, Cell};
use crate::syntax::{Atom, Dialect, Reader};

pub const PREDICATES: Table = &[
    ("$find_source", 2, |m, a| {
        let found = m.loading.find(&m.atom_text(a[0])?, &*m.world);
        let found = found.map_err(|error| Fault::of_file(&error, "load", "source_sink", a[0]))?;
        let Some(unit) = found else { return Ok(false) };
        m.spend_on_text(&unit.text)?;
        let id = m.register_unit(unit);
        Ok(m.heap.unify(a[1], Cell::atom(id)))
    }),
    ("$open_source", 2, open_source),
    ("$close_source", 0, |m, _| Ok(m.close_source())),
    ("$current_source", 2, |m, a| {
        let Some((id, module)) = m.loading.open.last().map(|file| (file.id, file.module)) else {
            return Ok(false);
        };
        Ok(m.heap.unify(a[0], Cell::atom(id)) && m.heap.unify(a[1], Cell::atom(module)))
    }),
    ("$read_clause", 2, read_clause),
    ("$add_clause", 1, |m, a| {
        m.add_clause(a[0], End::Back, m.loading.open.last().map(|file| file.id))
    }),
    ("$forget_source", 1, |m, a| {
        let file = Some(arguments::atom(a[0])?);
        for id in (0..m.database.predicates.len() as u32).map(PredicateId) {
            m.database.erase_where(id, &mut m.code, |clause| clause.file == file);
        }
        Ok(true)
    }),
    ("$begin_module", 1, begin_module),
    ("$import", 3, import),
    ("$defer", 1, |m, a| {
        let goal = m.heap.store(a[0], Attributes::Drop);
        m.reserve(goal.0.len())?;
        let Some(file) = m.loading.open.last_mut() else { return Ok(false) };
        m.database.bytes += goal.bytes();
        file.initializations.push_back((goal, file.clause_start));
        Ok(true)
    }),
    ("$next_deferred", 1, |m, a| {
        let Some(file) = m.loading.open.last_mut() else { return Ok(false) };
        let Some((goal, offset)) = file.initializations.pop_front() else { return Ok(false) };
        file.clause_start = offset;
        m.database.bytes -= goal.bytes();
        let goal = m.heap.restore(&goal);
        Ok(m.heap.unify(a[0], goal))
    }),
    ("$report_exception", 1, |m, a| {
        let message = m.describe_exception(a[0]);
        m.report(Severity::Error, &message);
        Ok(true)
    }),
    ("$warn", 2, |m, a| {
        let message = format!("{} {}", m.any_text(a[0])?, m.show(a[1]));
        m.report(Severity::Warning, &message);
        Ok(true)
    }),
];

fn open_source(machine: &mut Machine, &[file, module, ..]: &Arguments) -> Fallible<bool> {
    let (id, module) = (arguments::atom(file)?, arguments::atom(module)?);
    let unit = machine.loading.units.get(&id).ok_or(Fault::Existence("source_sink", file))?;
    if machine.loading.open.iter().any(|open| open.id == id) {
        return Fault::Permission("load", "file_that_is_being_loaded", file).raise();
    }
    let position = crate::syntax::script_line_length(&unit.text);
    machine.loading.open.push(OpenFile {
        unit: Rc::clone(unit),
        id,
        module,
        position,
        clause_start: 0,
        initializations: VecDeque::new(),
        outer_syntax: None,
    });
    Ok(true)
}

impl Machine {
    /// Whether a file was open.
    pub(in crate::engine) fn close_source(&mut self) -> bool {
        let Some(file) = self.loading.open.pop() else { return false };
        self.database.bytes -= file.initializations.iter().map(|it| it.0.bytes()).sum::<usize>();
        if let Some(syntax) = file.outer_syntax {
            (self.operators, self.flags.double_quotes) = syntax;
        }
        true
    }
}

/// Skips the clauses with syntax errors, `aloud` or `quietly`.
fn read_clause(machine: &mut Machine, &[clause, manner, ..]: &Arguments) -> Fallible<bool> {
    let is_quiet = manner == machine.atom("quietly");
    while let Some(file) = machine.loading.open.last_mut() {
        let mut reader =
            Reader::new(&file.unit.text[file.position..], file.position as u32, Dialect::Lenient);
        let read = reader.next_clause(&machine.operators, &mut machine.atoms);
        file.position += reader.position();
        machine.heap.budget.spend(reader.position())?;
        match read {
            None => break,
            Some(Ok(tree)) => {
                file.clause_start = reader.last_span().start as usize;
                let (term, _) =
                    machine.heap.build(&tree, machine.flags.double_quotes, &mut machine.atoms);
                return Ok(machine.heap.unify(clause, term));
            }
            Some(Err(_)) if is_quiet => {}
            Some(Err(error)) => {
                file.clause_start = error.span.start as usize;
                machine.report(Severity::Error, &format!("syntax error: {}", error.message));
            }
        }
    }
    Ok(machine.heap.unify(clause, Cell::atom(Atom::END_OF_FILE)))
}

/// A module starts with `user`'s operators, and its own end with its file.
fn begin_module(machine: &mut Machine, &[name, ..]: &Arguments) -> Fallible<bool> {
    let module = arguments::atom(name)?;
    if module == Atom::SYSTEM {
        return Fault::Permission("create", "module", name).raise();
    }
    let outermost = machine.loading.open.iter().find_map(|file| file.outer_syntax.as_ref());
    let user_operators =
        Rc::clone(outermost.map_or(&machine.operators, |(operators, _)| operators));
    let Some(file) = machine.loading.open.last_mut() else { return Ok(false) };
    file.module = module;
    let outer = std::mem::replace(&mut machine.operators, user_operators);
    file.outer_syntax.get_or_insert((outer, machine.flags.double_quotes));
    Ok(true)
}

/// Imports `From:Indicator` into a module under a name. The module's own definition wins.
fn import(machine: &mut Machine, &[indicator, into, name, ..]: &Arguments) -> Fallible<bool> {
    let source = machine.indicator_key(indicator, Atom::USER)?;
    let key = Key {
        module: arguments::atom(into)?,
        name: name.as_atom().unwrap_or(source.name),
        ..source
    };
    if key != source && machine.database.local(key).is_none() {
        if source.module == Atom::SYSTEM {
            machine.resolve(source);
        }
        let source = machine.database.entry(source);
        machine.database.define(key, Definition::Imported(source), &mut machine.code);
    }
    Ok(true)
}
