//! A driver whose diagnostics are kept as data.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

use super::Error;
use super::diagnostic::Findings;
use crate::compile::Switches;
use crate::diagnostics::{Diagnostic, Sources};
use crate::engine::DEFAULT_MEMORY_LIMIT;
use crate::parsing::ParseAbort;
use crate::project::{Driver, Failure};
use crate::source::{Files, TranslationOptions};
use crate::world::World;

pub(super) struct Driving {
    pub driver: Driver,
    /// Those of the last report.
    findings: Rc<RefCell<Findings>>,
}

impl Driving {
    pub fn new(world: Arc<dyn World>) -> Self {
        let findings = Rc::new(RefCell::new(Findings::default()));
        let kept = Rc::clone(&findings);
        let reporter = move |found: &[Diagnostic], sources: &Sources| {
            kept.replace(Findings::of(found, sources));
            if found.iter().any(Diagnostic::is_error) { Err(Failure::Reported) } else { Ok(()) }
        };
        let driver = Driver {
            files: Files { world, encoding: None },
            reporter: Rc::new(reporter),
            language: None,
            declarations: Vec::new(),
            switches: Switches::default(),
            options: TranslationOptions::default(),
            engine_memory: DEFAULT_MEMORY_LIMIT,
        };
        Self { driver, findings }
    }

    /// Gives the result of some steps, with their warnings.
    pub fn run<T>(
        &self,
        steps: impl FnOnce(&Driver) -> Result<T, Failure>,
    ) -> Result<(T, Findings), Error> {
        let (outcome, findings) = (steps(&self.driver), self.findings.take());
        match outcome {
            Ok(result) => Ok((result, findings)),
            Err(Failure::Input(message) | Failure::Usage(message)) => Err(Error::Input { message }),
            Err(Failure::Cancelled) => Err(Error::from_abort(&ParseAbort::Cancelled)),
            Err(_) => Err(findings.into_error()),
        }
    }
}
