//! Finding the clauses of a program that translate without an error.

use super::reading::Reading;
use super::{Grouping, ProfitProgram};
use crate::compile::Switches;
use crate::diagnostics::{Diagnostic, Sources};
use crate::limits::Limits;
use crate::source::{Faults, Remainder};
use crate::syntax::Atoms;

pub struct Unchecked {
    pub reading: Reading,
    pub sources: Sources,
    pub atoms: Atoms,
    pub switches: Switches,
    pub limits: Limits,
}

impl Remainder for Unchecked {
    fn attempt(&mut self) -> Vec<Diagnostic> {
        let (reading, sources) = (self.reading.clone(), std::mem::take(&mut self.sources));
        let mut program =
            ProfitProgram::of(Self { reading, sources, atoms: self.atoms.clone(), ..*self });
        program.translate(Grouping::OutputPerFile);
        self.sources = program.sources;
        program.diagnostics
    }

    fn leave_out(&mut self, faults: &Faults) -> bool {
        let files = self.reading.files.iter_mut();
        files.flat_map(|file| file.clauses.extract_if(.., |it| faults.touch(it.span))).count() > 0
    }
}
