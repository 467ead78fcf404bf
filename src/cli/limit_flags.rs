//! The flags that move the limits.

use clap::Args;
use clap::builder::RangedU64ValueParser;

use crate::compile::grammar::Options;
use crate::engine::DEFAULT_MEMORY_LIMIT;
use crate::limits::Limits;

#[derive(Clone, Debug, Args)]
pub struct LimitFlags {
    /// How deep goals, choices, guards and regular rules may nest
    #[arg(long, help_heading = HEADING, value_name = "N")]
    #[arg(default_value_t = Limits::DEFAULT.nesting, value_parser = up_to(Limits::DEEPEST))]
    nesting_limit: usize,
    /// How many clauses one ProFIT clause may stand for
    #[arg(long, help_heading = HEADING, value_name = "N")]
    #[arg(default_value_t = Limits::DEFAULT.disjunction, value_parser = up_to(Limits::LARGEST_COUNT))]
    disjunction_limit: usize,
    /// How many steps the templates or macros of one clause may take to expand
    #[arg(long, help_heading = HEADING, value_name = "N")]
    #[arg(default_value_t = Limits::DEFAULT.expansion, value_parser = up_to(Limits::LARGEST_COUNT))]
    expansion_limit: usize,
    /// How many elements a finite domain may have
    #[arg(long, help_heading = HEADING, value_name = "N")]
    #[arg(default_value_t = Limits::DEFAULT.domain, value_parser = up_to(Limits::LARGEST_DOMAIN))]
    domain_limit: usize,
    /// How many sorts or types may lie above one
    #[arg(long, help_heading = HEADING, value_name = "N")]
    #[arg(default_value_t = Limits::DEFAULT.hierarchy, value_parser = up_to(Limits::LARGEST_COUNT))]
    hierarchy_limit: usize,
    /// How deep the files of an ALE grammar may load each other
    #[arg(long, help_heading = HEADING, value_name = "N")]
    #[arg(default_value_t = Limits::DEFAULT.include, value_parser = up_to(Limits::DEEPEST))]
    include_limit: usize,
    /// How many calls one clause of an ALE grammar may make during translation [default: 20000000]
    #[arg(long, help_heading = HEADING, value_name = "N")]
    step_limit: Option<usize>,
    /// How many edges the chart of one sentence may have [default: as the grammar says, or 200000]
    #[arg(long, help_heading = HEADING, value_name = "N")]
    edge_limit: Option<usize>,
    /// How many lexical rules may apply in a row [default: as the grammar says, or 2]
    #[arg(long, help_heading = HEADING, value_name = "N")]
    lex_rule_depth: Option<usize>,
    /// How many chain rules may apply in a row in generation [default: as the grammar says, or 4]
    #[arg(long, help_heading = HEADING, value_name = "N")]
    chain_length: Option<usize>,
    /// The most memory that the engine may use, such as 500M or 4G [default: 1G, and 512M during translation]
    #[arg(long, help_heading = HEADING, value_name = "SIZE", value_parser = size)]
    memory_limit: Option<usize>,
}

const HEADING: &str = "Limits";

impl LimitFlags {
    pub fn for_translation(&self) -> Limits {
        Limits {
            nesting: self.nesting_limit,
            disjunction: self.disjunction_limit,
            expansion: self.expansion_limit,
            domain: self.domain_limit,
            hierarchy: self.hierarchy_limit,
            include: self.include_limit,
            steps: self.step_limit,
            memory: self.memory_limit.unwrap_or(Limits::DEFAULT.memory),
            edges: self.edge_limit,
            lex_rule_depth: self.lex_rule_depth,
            chain_length: self.chain_length,
            are_ceilings: false,
        }
    }

    /// Whether any allows more than its default.
    pub fn raise_any(&self) -> bool {
        let (own, usual) = (self.for_translation(), Limits::DEFAULT);
        let grammar = Options::default();
        own.nesting > usual.nesting
            || own.disjunction > usual.disjunction
            || own.expansion > usual.expansion
            || own.domain > usual.domain
            || own.hierarchy > usual.hierarchy
            || own.include > usual.include
            || own.memory > usual.memory
            || own.steps > Some(grammar.step_limit)
            || own.edges > Some(grammar.edge_limit)
            || own.lex_rule_depth > Some(grammar.lex_rule_depth)
            || own.chain_length > Some(grammar.chain_length)
    }

    /// In bytes, for running the translated program.
    pub fn engine_memory(&self) -> usize {
        self.memory_limit.unwrap_or(DEFAULT_MEMORY_LIMIT)
    }
}

fn up_to(largest: usize) -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(1..=largest as u64)
}

fn size(text: &str) -> Result<usize, String> {
    let (digits, unit) =
        text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
    let shift = match unit.to_ascii_uppercase().trim_end_matches('B').trim_end_matches('I') {
        "" => 0,
        "K" => 10,
        "M" => 20,
        "G" => 30,
        _ => return Err("the unit must be K, M or G".into()),
    };
    let bytes = digits.parse::<usize>().ok().and_then(|count| count.checked_mul(1 << shift));
    bytes
        .filter(|&bytes| bytes >= 1 << 20)
        .ok_or_else(|| "expected a size of at least 1M, such as 500M or 4G".into())
}
