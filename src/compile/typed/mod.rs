//! Descriptions over a closed type system, compiled to unifications of encoded terms.
//!
//! A clause is compiled in *segments*: its head, then the arguments of each goal. The descriptions
//! of a segment are unified in a graph at translation time, and the graph is written as terms.
//! What cannot be done that early ends the segment and becomes a step of the clause: a choice, a
//! function, or a constraint that has either or a goal.

mod builder;
mod clash;
mod control;
mod draft;
mod goal;
mod graph;
mod indexing;
mod pending;
mod segment;
mod termination;
mod terms;
mod theory;
mod walk;

pub use builder::Builder;
pub use clash::Clash;
pub use draft::{Callee, Draft};
pub use goal::Goal;
pub use indexing::Indexes;
pub use theory::{Constraint, Theory};
pub use walk::first_clash;
