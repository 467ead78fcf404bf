//! The comments that set the runtime apart from a program's own clauses.

use crate::syntax::with_current_heading;

pub const RUNTIME_START: &str = "% The runtime.\n";
pub const RUNTIME_END: &str = "% The end of the runtime.\n";

/// What a golden file keeps of an output. The way to say UTF-8 is ours to change, like the runtime.
pub fn without_runtime(output: &str) -> String {
    let mut is_inside = false;
    let is_own = |line: &&str| {
        let was_inside = is_inside;
        is_inside = (is_inside || *line == RUNTIME_START) && *line != RUNTIME_END;
        !is_inside && !was_inside
    };
    with_current_heading(output).split_inclusive('\n').filter(is_own).collect()
}
