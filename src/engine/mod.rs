//! The embedded Prolog. It knows nothing of sorts.
//!
//! No recursion on the Rust stack follows the depth of a user's term or program. Files and clocks
//! are reached only through a [`World`](crate::world::World).

mod arithmetic;
mod budget;
mod builtins;
mod code;
mod compiler;
mod database;
mod fault;
#[cfg(feature = "cli")]
mod hosting;
mod lazy_clauses;
mod library;
mod loading;
mod machine;
mod messages;
mod printer;
mod query;
mod setup;
mod solution;
mod streams;
mod term;
mod value;

#[cfg(test)]
mod tests;

pub use budget::Cutoff;
#[cfg(feature = "cli")]
pub use hosting::Installed;
pub use lazy_clauses::Deferred;
pub use loading::{Origin, Unit};
pub use machine::{DEFAULT_MEMORY_LIMIT, Machine};
pub use query::{Outcome, Query};
pub use setup::{Loadable, Setup};
pub use solution::Solution;
pub use streams::Console;
pub use value::Term;
