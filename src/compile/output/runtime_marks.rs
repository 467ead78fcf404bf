//! The comments that set the runtime apart from a program's own clauses.

pub const RUNTIME_START: &str = "% The runtime.\n";
pub const RUNTIME_END: &str = "% The end of the runtime.\n";
