//! The comments that set the runtime apart from a program's own clauses.

pub const RUNTIME_START: &str = "% The runtime.\n";
pub const RUNTIME_END: &str = "% The end of the runtime.\n";

pub fn without_runtime(output: &str) -> String {
    let mut is_inside = false;
    let is_own = |line: &&str| {
        let was_inside = is_inside;
        is_inside = (is_inside || *line == RUNTIME_START) && *line != RUNTIME_END;
        !is_inside && !was_inside
    };
    output.split_inclusive('\n').filter(is_own).collect()
}
