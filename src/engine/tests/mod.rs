//! What the public interface cannot reach. `tests/engine.rs` has the rest.

mod budget;
mod values;
mod worlds;

use super::{Machine, Outcome};

/// The value of `X` in the first solution, or else how the goal ended.
fn result(machine: &mut Machine, goal: &str) -> String {
    let mut query = machine.query(goal).unwrap();
    match (query.next_solution(), query.cutoff()) {
        (_, Some(cutoff)) => format!("{cutoff:?}"),
        (Outcome::Solution, _) => {
            let x = query.answer().into_iter().find(|(name, _)| name == "X");
            x.map_or("true".into(), |(_, value)| value.to_string())
        }
        (Outcome::Uncaught { formal, .. }, _) => formal,
        (other, _) => format!("{other:?}"),
    }
}

pub(super) fn machine() -> Machine {
    Machine::in_world(
        std::sync::Arc::new(crate::world::OperatingSystem::default()),
        super::Console::none(),
    )
}
