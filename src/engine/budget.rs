//! One budget for steps, time and Ctrl-C.
//!
//! Whatever the machine does burns *fuel*, in units of about one heap cell visited. That costs one
//! subtraction. Fuel is handed out in small portions, and only when one is burnt does the budget
//! look at its limits, the clock and Ctrl-C.
//!
//! - What is at most linear in the heap calls [`Budget::charge`]. The look comes before the next
//!   instruction.
//! - Any other loop calls [`Budget::spend`] in each round, which looks at once.
//!
//! An exhausted budget halts the machine, and no goal can catch that. It stays exhausted, so code
//! that drops the error of `spend` only delays the halt to the next instruction.

use std::cell::Cell;
use std::sync::Arc;
use std::time::Duration;

use super::fault::{Fallible, Fault};
use super::machine::Machine;
use crate::world::{Clock, InMemory, World};

/// The fuel for a call, and for going back to a choice point.
const CALL: i64 = 8;
pub const BACKTRACK: usize = 4;
/// Each step allows one call, and this much fuel for calls and all other work together.
/// `docs/limits.md` states the same.
const FUEL_PER_STEP: i64 = 64;
const PORTION: i64 = 256 * CALL;
/// Copying or comparing text is that much quicker than visiting cells.
pub const BYTES_PER_UNIT: usize = 16;

/// A limit that suits one goal may be too short to load a large program in.
const LEAST_TIME_FOR_LOADING: Duration = Duration::from_secs(5);

/// What cut a query short.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cutoff {
    Steps,
    Time,
    Cancelled,
    /// This one is an exception, which the program did not catch.
    Memory,
}

struct Deadline {
    clock: Clock,
    end: Duration,
    /// On the wall's clock. The processor's is slow to read, and runs no faster.
    earliest: Cell<Duration>,
}

pub struct Budget {
    /// Its clocks and its Ctrl-C count, even if the goals may not see them.
    world: Arc<dyn World>,
    /// What is left of the portion.
    fuel: Cell<i64>,
    /// The sum of all portions.
    granted: Cell<i64>,
    calls: i64,
    steps: Option<i64>,
    deadline: Option<Deadline>,
    pub cutoff: Cell<Option<Cutoff>>,
}

impl Default for Budget {
    fn default() -> Self {
        Self::unlimited(Arc::new(InMemory::default()))
    }
}

impl Budget {
    pub fn unlimited(world: Arc<dyn World>) -> Self {
        let (fuel, granted) = (Cell::new(0), Cell::new(0));
        Self {
            world,
            fuel,
            granted,
            calls: 0,
            steps: None,
            deadline: None,
            cutoff: Cell::new(None),
        }
    }

    /// Starts afresh. Where the world has no such clock, there is no limit on time.
    fn renew(&mut self, steps: Option<u64>, clock: Clock, time: Option<Duration>) {
        *self = Self::unlimited(Arc::clone(&self.world));
        self.steps = steps.map(|steps| steps.min((i64::MAX / FUEL_PER_STEP) as u64) as i64);
        let end = time.and_then(|time| self.world.time(clock)?.checked_add(time));
        self.deadline = end.map(|end| Deadline { clock, end, earliest: Cell::default() });
    }

    pub fn can_run_out(&self) -> bool {
        self.steps.is_some() || self.deadline.is_some() || self.world.cancellation().is_some()
    }

    #[inline(always)]
    pub fn charge(&self, units: usize) {
        self.fuel.set(self.fuel.get() - units as i64);
    }

    #[inline(always)]
    pub fn charge_call(&mut self) {
        self.calls += 1;
        self.charge(CALL as usize);
    }

    #[inline]
    pub fn spend(&self, units: usize) -> Fallible<()> {
        self.charge(units);
        if self.needs_fuel() { self.refuel() } else { Ok(()) }
    }

    #[inline(always)]
    pub fn needs_fuel(&self) -> bool {
        self.fuel.get() < 0
    }

    pub fn burnt(&self) -> i64 {
        self.granted.get() - self.fuel.get()
    }

    /// Takes back what was charged since [`Self::burnt`] gave `earlier`.
    pub fn refund_since(&self, earlier: i64) {
        self.granted.set(earlier + self.fuel.get());
    }

    /// For when the machine may have waited for a person.
    pub fn look_soon(&self) {
        self.set_portion(-1);
    }

    fn set_portion(&self, fuel: i64) {
        self.granted.set(self.burnt() + fuel);
        self.fuel.set(fuel);
    }

    #[cold]
    pub fn refuel(&self) -> Fallible<()> {
        let left = self.steps.map_or(PORTION, |steps| {
            ((steps - self.calls) * CALL).min(steps * FUEL_PER_STEP - self.burnt())
        });
        let cutoff = if left < 0 {
            Cutoff::Steps
        } else if self.deadline.as_ref().is_some_and(|deadline| self.has_passed(deadline)) {
            Cutoff::Time
        } else if self.world.is_cancelled() {
            Cutoff::Cancelled
        } else {
            self.set_portion(left.min(PORTION));
            return Ok(());
        };
        self.cutoff.set(Some(cutoff));
        Fault::Halt(0).raise()
    }

    fn has_passed(&self, deadline: &Deadline) -> bool {
        let read = |clock: Clock| self.world.time(clock).unwrap_or_default();
        let now = read(Clock::Wall);
        if now < deadline.earliest.get() {
            return false;
        }
        let left = deadline.end.saturating_sub(read(deadline.clock));
        deadline.earliest.set(now.saturating_add(left));
        left.is_zero()
    }
}

impl Machine {
    /// For the goals from now on. The steps run out alike on every computer, and the processor
    /// time is a backstop.
    pub fn allow(&mut self, steps: u64, processor_time: Duration) {
        self.heap.budget.renew(Some(steps), Clock::Processor, Some(processor_time));
    }

    /// For the goals from now on, by the wall's clock.
    pub fn allow_time(&mut self, time: Option<Duration>) {
        self.heap.budget.renew(None, Clock::Wall, time);
    }

    /// `time` is that for each goal.
    pub fn allow_time_for_loading(&mut self, time: Option<Duration>) {
        self.allow_time(time.map(|time| time.max(LEAST_TIME_FOR_LOADING)));
    }

    /// Why the last query halted or threw, if a limit was the reason.
    pub fn cutoff(&self) -> Option<Cutoff> {
        self.heap.budget.cutoff.get()
    }

    #[inline]
    pub(super) fn spend(&self, units: usize) -> Fallible<()> {
        self.heap.budget.spend(units)
    }

    #[inline]
    pub(super) fn spend_on_text(&self, text: &str) -> Fallible<()> {
        self.spend(1 + text.len() / BYTES_PER_UNIT)
    }
}
