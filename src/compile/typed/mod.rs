//! Descriptions over a closed type system, compiled to unifications of encoded terms.
//!
//! A clause is compiled in *segments*: its head, then the arguments of each goal. The descriptions
//! of a segment are unified in a graph at translation time, and the graph is written as terms.
//! What cannot be done that early ends the segment and becomes a step of the clause: a choice, a
//! function, or a constraint that has either or a goal.
//!
//! So `agree(case:C, case:(C, (nom ; acc))) if true` has the head `agree(Sign1, Sign2)`, with one
//! variable at the case of both terms, and one step: the choice between two terms for that variable.
//! This is partial evaluation of typed unification, over a term encoding in the manner of Mellish.

mod builder;
mod clash;
mod clause_ir;
mod control;
mod delay;
mod goal;
mod graph;
mod indexing;
mod segment;
mod termination;
mod terms;
mod theory;
mod walk;

pub use builder::Builder;
pub use clash::Clash;
pub use clause_ir::{Callee, ClauseIr};
pub use goal::{Goal, GoalKind};
pub use indexing::Indexes;
pub use theory::Theory;
pub use walk::first_clash;
