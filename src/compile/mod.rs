//! Descriptions to clauses: unification at translation time, disjunction, and the output's text.
//! Nothing here knows a source language's syntax.

mod building;
mod description;
mod expand;
mod extended;
mod feature_terms;
mod output;
mod store;
mod templates;
pub mod typed;

pub use description::{Description, DescriptionId, Descriptions, Label};
pub use expand::{Expander, Refusal, SLOTS, Slot, Switches, Threading, ThreadingFact};
pub use extended::{Extended, Government, Operand, Relation, SOLVER_MODULE, SiteKind, Wording};
pub use output::{
    Clause, Loading, Output, Piece, Printer, RUNTIME_END, RUNTIME_START, Sharing, arrange,
    declare_shared_predicates, share_hooks, without_runtime,
};
pub use store::{Node, Store, Term};
pub use templates::{Template, Templates};
