//! Halting a goal that takes too long.

use std::time::{Duration, Instant};

use super::machine::Machine;

/// An alarm that rings at every call. Whatever really needs attention sets it to zero.
pub(super) const POLLING: usize = 1;
const CALLS_BETWEEN_LOOKS: u32 = 1000;
/// A limit that suits one goal may be too short to load a large program in.
const LEAST_TIME_FOR_LOADING: Duration = Duration::from_secs(5);

pub struct Deadline {
    at: Instant,
    calls_to_next_look: u32,
}

impl Machine {
    /// After this much time from now the machine halts at a call, which no goal can catch.
    pub fn allow_time(&mut self, time: Option<Duration>) {
        let at = time.and_then(|time| Instant::now().checked_add(time));
        self.deadline = at.map(|at| Deadline { at, calls_to_next_look: 0 });
        self.heap.alarm = 0;
    }

    /// `time` is that for each goal.
    pub fn allow_time_for_loading(&mut self, time: Option<Duration>) {
        self.allow_time(time.map(|time| time.max(LEAST_TIME_FOR_LOADING)));
    }

    pub fn has_run_out_of_time(&self) -> bool {
        self.deadline.as_ref().is_some_and(|deadline| Instant::now() >= deadline.at)
    }

    /// Whether the alarm rang only to count a call, and the clock can wait.
    #[inline(always)]
    pub(super) fn is_idle_poll(&mut self) -> bool {
        let Some(deadline) = &mut self.deadline else { return false };
        let left = deadline.calls_to_next_look.checked_sub(1);
        deadline.calls_to_next_look = left.unwrap_or(CALLS_BETWEEN_LOOKS);
        left.is_some() && self.heap.alarm == POLLING
    }
}
