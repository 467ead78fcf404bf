//! Naming a clause's variables: as in the source where possible, and so that no Prolog warns.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Clause;
use super::occurrences::Survey;
use crate::syntax::{Atom, Atoms};

/// The name without its underscores, in ASCII, which is all that some Prologs read.
fn stem(name: &str) -> Option<String> {
    let letters: String = name.trim_start_matches('_').chars().filter(char::is_ascii).collect();
    let first = letters.chars().next().filter(char::is_ascii_alphabetic)?;
    Some(format!("{}{}", first.to_ascii_uppercase(), &letters[1..]))
}

#[derive(Default)]
struct Namer {
    taken: FxHashSet<String>,
    last_suffix: FxHashMap<String, usize>,
    invented: usize,
    numbered: usize,
}

impl Namer {
    /// The name, with a number after it if it is taken.
    fn claim(&mut self, name: String) -> String {
        let mut candidate = name.clone();
        while !self.taken.insert(candidate.clone()) {
            let suffix = self.last_suffix.entry(name.clone()).or_insert(1);
            *suffix += 1;
            candidate = format!("{name}_{suffix}");
        }
        candidate
    }

    /// `A` to `Z`, then `A1` to `Z1`, and so on.
    fn invent(&mut self) -> String {
        loop {
            let (letter, round) = ((b'A' + (self.invented % 26) as u8) as char, self.invented / 26);
            self.invented += 1;
            let name = if round == 0 { letter.to_string() } else { format!("{letter}{round}") };
            if !self.taken.contains(&name) {
                return name;
            }
        }
    }
}

impl Clause {
    /// `names` are the source's names for variables, the preferred ones first.
    pub(super) fn name_variables(
        &mut self,
        names: &[(u32, Atom)],
        survey: &Survey,
        atoms: &mut Atoms,
    ) {
        let mut namer = Namer::default();
        let from_source = names.iter().map(|&(variable, name)| (variable as usize, Some(name)));
        for (variable, source) in
            from_source.chain((0..self.tree.variables.len()).map(|variable| (variable, None)))
        {
            let is_single = survey.count(variable) == 1;
            if self.tree.variables[variable].is_some() {
                continue;
            }
            let stem = match source {
                Some(name) => stem(atoms.name(name)),
                None => (!is_single).then(|| namer.invent()),
            };
            let Some(stem) = stem else { continue };
            let name = if is_single {
                format!("_{stem}")
            } else if survey.is_alone_in_a_branch(variable) {
                // SWI-Prolog checks nothing about a name like `_1`.
                namer.numbered += 1;
                format!("_{}", namer.numbered)
            } else {
                stem
            };
            self.tree.variables[variable] = Some(atoms.intern(&namer.claim(name)));
        }
    }
}
