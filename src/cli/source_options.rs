//! The flags of every command that reads source files.

use std::path::PathBuf;
use std::rc::Rc;

use clap::builder::PossibleValue;
use clap::{Args, ValueEnum};

use super::confinement::Confinement;
use super::limit_flags::LimitFlags;
use super::messages::MessageFormat;
use super::warning_flags::WarningFlags;
use super::{Failure, report};
use crate::ale::Target;
use crate::compile::Switches;
use crate::limits::Limits;
use crate::project::{Driver, Language};
use crate::source::{Files, TranslationOptions};
use crate::syntax::Encoding;
use crate::world::OperatingSystem;

#[derive(Clone, Debug, Args)]
pub struct SourceOptions {
    /// The language of the files, whatever their names
    #[arg(long, value_enum)]
    pub lang: Option<Language>,
    /// Use the declarations of this file, and leave its clauses out; may be given several times
    #[arg(long, value_name = "FILE")]
    pub declarations: Vec<PathBuf>,
    /// Do not give the values of features their restrictions
    #[arg(long)]
    no_sort_check: bool,
    /// Refuse feature search (`>>>`)
    #[arg(long)]
    no_feature_search: bool,
    /// Refuse cyclic terms
    #[arg(long)]
    no_cycle_check: bool,
    /// The encoding of files without a byte-order mark, such as latin1 [default: UTF-8, or else Windows-1252]
    #[arg(long, value_name = "NAME")]
    pub encoding: Option<Encoding>,
    /// Leave out faulty clauses, with a warning for each, and translate the rest
    #[arg(long)]
    pub keep_going: bool,
    /// The form of errors and warnings
    #[arg(long, value_enum, value_name = "FORMAT", default_value_t = MessageFormat::Text)]
    pub message_format: MessageFormat,
    #[command(flatten)]
    pub confinement: Confinement,
    #[command(flatten)]
    pub warnings: WarningFlags,
    #[command(flatten)]
    pub limits: LimitFlags,
}

impl SourceOptions {
    pub fn driver(&self) -> Result<Driver, Failure> {
        self.driver_on(OperatingSystem::default())
    }

    pub fn driver_on(&self, system: OperatingSystem) -> Result<Driver, Failure> {
        let are_ceilings = self.confinement.folder.is_some();
        let limits = Limits { are_ceilings, ..self.limits.for_translation() };
        Ok(Driver {
            files: Files { world: self.confinement.world(system)?, encoding: self.encoding },
            reporter: Rc::new(report),
            language: self.lang,
            declarations: self.declarations.clone(),
            switches: Switches {
                sort_check: !self.no_sort_check,
                feature_search: !self.no_feature_search,
                cycles: !self.no_cycle_check,
            },
            options: TranslationOptions { limits, keeps_going: self.keep_going },
            engine_memory: self.limits.engine_memory(),
        })
    }
}

#[derive(Debug, Args)]
pub struct DebugFlag {
    /// Add ALE's source-level debugger: `drec`, `dquery` and `dgen`
    #[arg(long)]
    pub debug: bool,
}

impl DebugFlag {
    pub fn target(&self) -> Target {
        if self.debug { Target::ProgramWithDebugger } else { Target::Program }
    }
}

impl ValueEnum for Language {
    fn value_variants<'a>() -> &'a [Self] {
        &[Self::Profit, Self::Ale, Self::Prolog]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        let (name, help) = match self {
            Self::Profit => ("profit", "Prolog with features, inheritance and templates"),
            Self::Ale => ("ale", "The Attribute Logic Engine's grammars and definite clauses"),
            Self::Prolog => ("prolog", "Plain Prolog, which is not translated at all"),
        };
        Some(PossibleValue::new(name).help(help))
    }
}
