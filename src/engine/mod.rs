//! The embedded Prolog. It knows nothing of sorts.
//!
//! No recursion on the Rust stack follows the depth of a user's term or program.

mod arithmetic;
mod builtins;
mod code;
mod compiler;
mod confinement;
mod database;
mod deadline;
mod fault;
mod hosting;
mod library;
mod loading;
mod machine;
mod messages;
mod query;
mod streams;
mod term;
mod unread;

pub use confinement::{Exhausted, Solution};
pub use hosting::{Host, Installed};
pub use loading::{Origin, Unit};
pub use machine::{DEFAULT_MEMORY_LIMIT, Machine};
pub use query::{Outcome, Query};
pub use streams::Console;
pub use unread::Deferred;
