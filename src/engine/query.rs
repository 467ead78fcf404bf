//! The way in: loading texts and asking for solutions.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::code::{Exit, stub};
use super::loading::{Unit, identity};
use super::machine::{Alternative, Machine};
use super::messages::QUOTED;
use super::term::Cell;
use crate::syntax::{Atom, Dialect, Encoding, SyntaxError, read_single_term};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    Solution,
    NoMore,
    /// An exception as a term, and in words.
    Uncaught {
        ball: String,
        /// The first argument of `error/2`, and any other ball whole.
        formal: String,
        message: String,
    },
    Halted(i32),
}

/// A goal that is being solved.
pub struct Query<'a> {
    pub(super) machine: &'a mut Machine,
    names: Vec<String>,
    /// The address to go on at, while there may be more solutions.
    next: Option<usize>,
}

impl Machine {
    /// For the files that the program loads.
    pub fn set_source_encoding(&mut self, encoding: Option<Encoding>) {
        self.loading.encoding = encoding;
    }

    /// Consults the units in order. They stand in for the files of their names, whatever the
    /// extension, when one of them loads another. Gives the errors that were reported.
    pub fn load(&mut self, units: Vec<Unit>) -> (Outcome, Vec<String>) {
        if units.iter().all(|unit| unit.text.is_empty()) {
            return (Outcome::Solution, Vec::new());
        }
        self.reset();
        let mut files = Vec::new();
        for unit in units {
            let unit = Rc::new(unit);
            self.loading.provided.insert(identity(&unit.path).with_extension(""), Rc::clone(&unit));
            files.push(Cell::atom(self.register_unit(unit)));
        }
        let files = self.heap.list(files);
        let goal = self.term("$load_units", &[files]);
        let outcome = self.begin(goal, Vec::new()).next_solution();
        (outcome, std::mem::take(&mut self.loading.errors))
    }

    pub(super) fn register_unit(&mut self, unit: Rc<Unit>) -> Atom {
        let id = self.atoms.intern(&identity(&unit.path).to_string_lossy());
        self.loading.units.insert(id, unit);
        id
    }

    pub fn query(&mut self, text: &str) -> Result<Query<'_>, Box<SyntaxError>> {
        let tree = read_single_term(text, 0, Dialect::Lenient, &self.operators, &mut self.atoms)?;
        self.reset();
        let (goal, cells) = self.heap.build(&tree, self.flags.double_quotes, &mut self.atoms);
        let named = tree.variables.iter().zip(cells);
        let named =
            named.filter_map(|(name, cell)| Some((self.atoms.name((*name)?).to_owned(), cell)));
        Ok(self.begin(goal, named.collect()))
    }

    fn begin(&mut self, goal: Cell, variables: Vec<(String, Cell)>) -> Query<'_> {
        let (names, cells): (Vec<String>, Vec<Cell>) = variables.into_iter().unzip();
        // The query's own choice point keeps them where the garbage collector sees them.
        self.registers[0] = self.heap.list(cells);
        let goal = self.term("$query", &[goal]);
        self.push_choice(Alternative::Stop, 1);
        let start = self.call_goal(goal, Atom::USER, 0).unwrap_or(stub::FAIL);
        Query { machine: self, names, next: Some(start) }
    }
}

impl Query<'_> {
    pub fn next_solution(&mut self) -> Outcome {
        let Some(next) = self.next.take() else { return Outcome::NoMore };
        let machine = &mut *self.machine;
        let exit = machine.run(next);
        // A file stays open only if loading it was cut short.
        while machine.close_source() {}
        let failure = machine.streams.flush_all().err();
        if let Some(error) = failure.filter(|error| error.kind() != std::io::ErrorKind::BrokenPipe)
        {
            let message = format!("cannot write the output: {error}");
            return Outcome::Uncaught {
                ball: "error(system_error,flush_output/1)".into(),
                formal: "system_error".into(),
                message,
            };
        }
        match (exit, machine.ball.take()) {
            (Exit::Solution, _) => {
                self.next = Some(stub::FAIL);
                Outcome::Solution
            }
            (Exit::Halted, _) => Outcome::Halted(machine.halt_status),
            (Exit::Uncaught, Some(ball)) => {
                let ball = machine.heap.restore(&ball);
                Outcome::Uncaught {
                    ball: machine.show(ball),
                    formal: machine.show(
                        machine.heap.unpack(ball, Atom::ERROR).map_or(ball, |[formal, _]| formal),
                    ),
                    message: machine.describe_exception(ball),
                }
            }
            _ => Outcome::NoMore,
        }
    }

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

    /// After a solution: each named variable, with its value as `writeq/1` writes it.
    pub fn bindings(&mut self) -> Vec<(String, String)> {
        let machine = &mut *self.machine;
        let (values, _) = machine.heap.list_prefix(machine.saved[0]);
        let unbound = values.iter().copied().zip(self.names.iter().cloned()).rev();
        let names: FxHashMap<Cell, String> =
            unbound.filter(|(value, _)| value.is_variable()).collect();
        let text = |value: Cell| {
            machine
                .term_text(value, QUOTED, 1200, names.clone())
                .unwrap_or_else(|_| machine.show(value))
        };
        self.names.iter().cloned().zip(values.into_iter().map(text)).collect()
    }
}

impl Drop for Query<'_> {
    /// Leaving a query is a cut, so pending cleanup goals run.
    fn drop(&mut self) {
        if self.next.is_some() && !self.machine.cleanups.is_empty() {
            self.machine.cut(1);
            self.machine.catcher = 0;
            self.next = Some(stub::PROCEED);
            self.next_solution();
        }
    }
}
