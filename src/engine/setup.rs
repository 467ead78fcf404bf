//! What a machine with a program in it is made from. Threads can share these, and no machine.

use std::sync::Arc;

use super::{Console, Deferred, Machine, Outcome, Unit};
use crate::syntax::Encoding;
use crate::world::World;

#[derive(Clone)]
pub struct Setup {
    pub world: Arc<dyn World>,
    /// In bytes.
    pub memory_limit: usize,
    /// Of the files that the program loads.
    pub encoding: Option<Encoding>,
}

impl Setup {
    pub fn machine(&self, console: Console) -> Machine {
        let mut machine = Machine::in_world(Arc::clone(&self.world), console);
        machine.set_memory_limit(self.memory_limit);
        machine.loading.encoding = self.encoding;
        machine
    }
}

#[derive(Clone, Default)]
pub struct Loadable {
    pub units: Vec<Unit>,
    pub deferred: Option<Deferred>,
}

impl Loadable {
    /// As [`Machine::load`].
    pub fn load_into(self, machine: &mut Machine) -> (Outcome, Vec<String>) {
        if let Some(deferred) = self.deferred {
            machine.defer(deferred);
        }
        machine.load(self.units)
    }
}
