//! How far one clause or declaration may take the translator. `docs/limits.md` states the same.

use crate::diagnostics::Diagnostic;

#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// Of the constructs that are compiled by recursion. Terms may have any depth.
    pub nesting: usize,
    /// The clauses that one source clause stands for.
    pub disjunction: usize,
    /// The steps in expanding one clause.
    pub expansion: usize,
    /// The elements of a finite domain, whose term has an argument for each.
    pub domain: usize,
    /// The supersorts of a sort, or the depth of a type.
    pub hierarchy: usize,
    /// The depth to which files load each other.
    pub include: usize,
    /// For the goals that run during translation. Without it, the grammar says.
    pub steps: Option<usize>,
    /// For those goals, in bytes.
    pub memory: usize,
    /// The edges of one chart. Without it, the grammar says, and so for the next two.
    pub edges: Option<usize>,
    pub lex_rule_depth: Option<usize>,
    pub chain_length: Option<usize>,
    /// What the grammar says may lower a limit, and not raise it.
    pub are_ceilings: bool,
}

impl Default for Limits {
    fn default() -> Self {
        Self::DEFAULT
    }
}

impl Limits {
    pub const DEFAULT: Self = Self {
        nesting: 250,
        disjunction: 100_000,
        expansion: 10_000_000,
        domain: 100_000,
        hierarchy: 1000,
        include: 64,
        steps: None,
        memory: 512 << 20,
        edges: None,
        lex_rule_depth: None,
        chain_length: None,
        are_ceilings: false,
    };

    /// The most that `nesting` and `include` may be, since the stack grows with them.
    pub const DEEPEST: usize = 10_000;

    /// The most for the other counts, since nodes have indexes of 32 bits.
    pub const LARGEST_COUNT: usize = 1_000_000_000;
    /// A term on the engine has fewer than 2^24 arguments.
    pub const LARGEST_DOMAIN: usize = 10_000_000;

    /// The rules that one rule with `?` and `*` stands for. All are held at once.
    pub fn regular_rules(&self) -> usize {
        (self.disjunction / 20).max(1)
    }

    /// The descriptions that the macros of one clause come to.
    pub fn descriptions(&self) -> usize {
        self.expansion / 5
    }

    /// The nodes of one structure, or that one feature search visits.
    pub fn nodes(&self) -> usize {
        self.expansion / 10
    }

    /// The nodes of a type's most general satisfier. Real ones have a few hundred.
    pub fn satisfier(&self) -> usize {
        self.expansion / 100
    }

    /// Runs `work` on a stack that is large enough for these limits. A browser's cannot grow.
    pub fn with_stack<T>(&self, work: impl FnOnce() -> T) -> T {
        #[cfg(any(unix, windows))]
        if self.nesting > Self::DEFAULT.nesting || self.include > Self::DEFAULT.include {
            const BYTES_PER_LEVEL: usize = 32 << 10;
            return stacker::grow(self.nesting.max(self.include) * BYTES_PER_LEVEL, work);
        }
        work()
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Limit {
    Nesting,
    Disjunction,
    Expansion,
    Domain,
    Hierarchy,
    Include,
    Memory,
}

impl Diagnostic {
    /// Names the flag of the limit that was passed.
    pub fn past(self, limit: Limit) -> Self {
        let name = format!("{limit:?}").to_lowercase();
        self.hint(format!("`--{name}-limit` raises the limit"))
    }
}

/// These end the message that a goal has reached a limit.
pub const TIME_ADVICE: &str = "; `--time-limit` sets it";
pub const MEMORY_ADVICE: &str = "; `--memory-limit` sets it";

pub fn out_of_time(what: &str) -> String {
    format!("{what} reached the time limit{TIME_ADVICE}")
}
