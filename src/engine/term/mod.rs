//! Terms at run time: tagged cells on a heap, and the operations that need nothing else.
//!
//! Every operation here ends on cyclic terms and visits a shared subterm once.

mod cell;
mod compare;
mod convert;
mod heap;
mod stored;
mod traverse;
mod unify;

pub use cell::{Cell, Tag};
pub use convert::DoubleQuotes;
pub use heap::Heap;
pub use stored::{Attributes, Stored, StoredList};
