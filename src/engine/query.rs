//! The way in: loading texts and asking for solutions.

use std::rc::Rc;

use super::code::{Exit, stub};
use super::loading::{Unit, identity};
use super::machine::{Alternative, Machine, Traced};
use super::printer::VariableNames;
use super::streams::{USER_INPUT, USER_OUTPUT};
use super::term::Cell;
use super::{Cutoff, Term};
use crate::syntax::{Atom, Dialect, SyntaxError, read_single_term};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    Solution,
    NoMore,
    Uncaught {
        term: Term,
        /// The term as text, with the program's operators, and abridged if it is large.
        ball: String,
        /// The same for the first argument of `error/2`, and for any other ball whole.
        formal: String,
        /// The exception in words.
        message: String,
    },
    /// By `halt/1`, or by the budget if there is a [`Machine::cutoff`].
    Halted(i32),
}

/// A goal that is being solved.
pub struct Query<'a> {
    pub(super) machine: &'a mut Machine,
    names: Vec<String>,
    /// The address to go on at, while there may be more solutions.
    pub(super) next: Option<usize>,
}

impl Machine {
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
            self.loading
                .provided
                .insert(identity(&unit.path, &*self.world).with_extension(""), Rc::clone(&unit));
            files.push(Cell::atom(self.register_unit(unit)));
        }
        let files = self.heap.list(files);
        let goal = self.term("$load_units", &[files]);
        let outcome = self.begin(goal, Vec::new()).next_solution();
        (outcome, std::mem::take(&mut self.loading.errors))
    }

    pub(super) fn register_unit(&mut self, unit: Rc<Unit>) -> Atom {
        let id = self.atoms.intern(&identity(&unit.path, &*self.world).to_string_lossy());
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

    pub fn query_term(&mut self, goal: &Term) -> Query<'_> {
        self.reset();
        let (goal, variables) = goal.to_heap(&mut self.heap, &mut self.atoms);
        self.begin(goal, variables)
    }

    /// From now on, what goes to `user_output` and `user_error` is kept for [`Self::take_output`].
    /// It counts towards the memory limit until it is taken.
    pub fn capture_output(&mut self) {
        self.streams.capture_console();
    }

    pub fn take_output(&mut self) -> String {
        self.streams.take_captured(USER_OUTPUT)
    }

    /// Undoes what a query may have left behind, for one that starts on a fresh line.
    pub fn return_to_console(&mut self) {
        (self.streams.current_input, self.streams.current_output) = (USER_INPUT, USER_OUTPUT);
        self.streams.output(USER_OUTPUT).into_iter().for_each(|output| output.column = 0);
        self.traced = Traced::Nothing;
    }

    fn uncaught(&mut self, ball: Cell, message: String) -> Outcome {
        let error = self.heap.unpack(ball, Atom::ERROR).map(|[formal, _]| formal);
        let resource =
            error.and_then(|it| self.heap.unpack(it, self.atoms.intern("resource_error")));
        if resource == Some([self.atom("memory")]) {
            self.heap.budget.cutoff.set(Some(Cutoff::Memory));
        }
        let term = Term::from_heap(ball, &self.heap, &self.atoms, &VariableNames::default());
        let formal = self.show(error.unwrap_or(ball));
        Outcome::Uncaught { term, ball: self.show(ball), formal, message }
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
            let context = machine.heap.indicator(machine.atoms.intern("flush_output"), 1);
            let formal = machine.atom("system_error");
            let ball = machine.heap.term(Atom::ERROR, &[formal, context]);
            return machine.uncaught(ball, format!("cannot write the output: {error}"));
        }
        match (exit, machine.ball.take()) {
            (Exit::Solution, _) => {
                self.next = Some(stub::FAIL);
                Outcome::Solution
            }
            (Exit::Halted, _) => Outcome::Halted(std::mem::take(&mut machine.halt_status)),
            (Exit::Uncaught, Some(ball)) => {
                let ball = machine.heap.restore(&ball);
                let message = machine.describe_exception(ball);
                machine.uncaught(ball, message)
            }
            _ => Outcome::NoMore,
        }
    }

    /// After a solution: each named variable, with its value as `writeq/1` writes it.
    pub fn bindings(&mut self) -> Vec<(String, String)> {
        let (values, names) = self.values();
        let mut printer = self.machine.printer();
        let texts = values.into_iter().map(|value| printer.answer(value, names.clone()));
        self.names.iter().cloned().zip(texts).collect()
    }

    /// After a solution: each named variable, with its value.
    pub fn answer(&self) -> Vec<(String, Term)> {
        let ((_, names), Machine { heap, atoms, saved, .. }) = (self.values(), &*self.machine);
        let values = Term::from_heap(saved[0], heap, atoms, &names).as_list().unwrap_or_default();
        self.names.iter().cloned().zip(values).collect()
    }

    /// See [`Machine::allow_time`].
    pub fn allow_time(&mut self, time: Option<std::time::Duration>) {
        self.machine.allow_time(time);
    }

    /// See [`Machine::cutoff`].
    pub fn cutoff(&self) -> Option<Cutoff> {
        self.machine.cutoff()
    }

    /// See [`Machine::take_output`].
    pub fn take_output(&mut self) -> String {
        self.machine.take_output()
    }

    /// The values of the named variables, and the first name of each that is unbound.
    fn values(&self) -> (Vec<Cell>, VariableNames) {
        let (values, _) = self.machine.heap.list_prefix(self.machine.saved[0]);
        let named = values.iter().copied().zip(self.names.iter().cloned()).rev();
        let names = named.filter(|(value, _)| value.is_variable()).collect();
        (values, names)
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
