//! For callers that name no world, and so get the operating system's.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use super::budget::Budget;
use super::{Console, Cutoff, Machine};
use crate::world::OperatingSystem;

impl Machine {
    pub fn new(console: Console) -> Self {
        Self::in_world(Arc::new(OperatingSystem::default()), console)
    }

    pub fn confined(steps: u64, processor_time: Duration) -> Self {
        let mut machine = Self::for_translation(Arc::new(OperatingSystem::default()));
        machine.allow(steps, processor_time);
        machine
    }

    /// Only for a machine from [`Self::new`].
    pub fn stop_when(&mut self, flag: Arc<AtomicBool>) {
        self.heap.budget =
            Budget::unlimited(Arc::new(OperatingSystem { cancellation: Some(flag) }));
    }

    pub fn has_run_out_of_time(&self) -> bool {
        self.cutoff() == Some(Cutoff::Time)
    }
}
