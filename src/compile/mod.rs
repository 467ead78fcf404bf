//! Descriptions to clauses: unification at translation time, disjunction, and the output's text.
//! Nothing here knows a source language's syntax.

pub mod backend;
mod building;
mod description;
mod expand;
mod extended;
mod feature_terms;
pub mod grammar;
mod output;
pub mod runtime;
mod store;
mod templates;
pub mod typed;

pub use description::{Description, DescriptionId, Descriptions, Label};
pub use expand::{Expander, Refusal, SLOTS, Slot, Switches, Threading, ThreadingFact};
pub use extended::{Extended, Government, Operand, Relation, SOLVER_MODULE, SiteKind, Wording};
pub use output::{
    Clause, Item, Output, Piece, Printer, Program, RUNTIME_END, RUNTIME_START, Sharing, Token,
    arrange, declare_shared_predicates, for_engine, share_hooks,
};
pub use store::{Node, Store, Term};
pub use templates::{Template, Templates};
