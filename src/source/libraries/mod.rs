//! What is known of SWI-Prolog's libraries, so that translation does not need them installed.
//!
//! `survey.pl` makes the table from versions 9.2.9 and 9.0.4. A line has a library's name, whether
//! it `expands` clauses, and the priority, type and name of each operator that it exports.

use super::operators::{Certainty, Change, Reach};
use crate::syntax::Specifier::{Fy, Xfx, Xfy, Yfx};
use crate::syntax::{Atom, Atoms, Operator, Operators, Rows, Specifier};

const TABLE: &str = embed!("table.txt");

/// Other Prologs have a `clpfd` too, so an output declares these operators itself.
const CLPFD: Rows<'static> = &[
    (760, Yfx, "#<==>"),
    (750, Xfy, "#==>"),
    (750, Yfx, "#<=="),
    (740, Yfx, "#\\/"),
    (730, Yfx, "#\\"),
    (720, Yfx, "#/\\"),
    (710, Fy, "#\\"),
    (700, Xfx, "#> #< #>= #=< #= #\\= in ins in_set"),
    (450, Xfx, ".."),
];

pub struct Library {
    pub operators: Vec<Change>,
    /// It may bring a `term_expansion` hook that sees a program's clauses. An unknown one may.
    pub may_expand: bool,
}

/// `name` is as in `library(dcg/basics)`.
pub fn library(name: &str, atoms: &mut Atoms) -> Library {
    let name = name.strip_suffix(".pl").unwrap_or(name);
    let line = TABLE.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(' '));
    let words: Vec<&str> = line.unwrap_or("expands").split(' ').collect();
    let declared = match name.rsplit('/').next() {
        Some("clpfd") => Operators::default().with(CLPFD, atoms).all(),
        _ => Vec::new(),
    };
    let definition = |&[priority, specifier, name]: &[&str; 3]| {
        let (priority, specifier) = (priority.parse().ok()?, Specifier::parse(specifier)?);
        Some((atoms.intern(name), Operator { priority, specifier }))
    };
    let change = |(name, operator): (Atom, Operator)| Change::new(name, operator, Reach::ThisFile);
    let others = words[1..].as_chunks().0.iter().filter_map(definition);
    let others = others.filter(|other| !declared.contains(other));
    let operators = (declared.iter().map(|&it| Change { is_imported: true, ..change(it) }))
        .chain(others.map(|it| change(it).at_most(Certainty::OnSwi)))
        .collect();
    Library { operators, may_expand: words[0] == "expands" }
}
