//! Reading the files that make up a program, and telling their language.

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::{Driver, Failure};
use crate::ale;
use crate::compile::Switches;
use crate::profit::ProfitProgram;
use crate::source::{Input, has_extension};
use crate::syntax::decode;
use crate::world::{LARGEST_SOURCE, World, outside};

/// What messages call the file `-`.
pub const STANDARD_INPUT: &str = "<stdin>";

pub fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    Profit,
    Ale,
    Prolog,
}

/// The files of a program, by their language.
pub enum Source {
    Profit(Box<ProfitProgram>),
    Ale(Vec<Input>),
    Prolog(Vec<Input>),
}

/// Of a file that the user names, or of standard input for `-`. It may be a pipe, or a device
/// that never ends.
pub fn read_bytes(path: &Path, world: &dyn World) -> io::Result<Vec<u8>> {
    let file: Box<dyn Read> = match outside(world, path) {
        _ if is_standard_stream(path) => Box::new(io::stdin()),
        Some(outside) => return Err(io::Error::other(format!("it is {outside}"))),
        None => world.open(path)?,
    };
    let mut bytes = Vec::new();
    file.take(LARGEST_SOURCE + 1).read_to_end(&mut bytes).map(|_| bytes)
}

impl Driver {
    pub fn read(&self, paths: &[PathBuf]) -> Result<Source, Failure> {
        self.source_of(self.inputs(paths)?)
    }

    pub fn source_of(&self, inputs: Vec<Input>) -> Result<Source, Failure> {
        match self.language.map_or_else(|| self.language_of(&inputs), Ok)? {
            Language::Prolog => Ok(Source::Prolog(inputs)),
            Language::Profit => {
                let program = ProfitProgram::read(inputs, self.switches, self.options, &self.files);
                Ok(Source::Profit(Box::new(program)))
            }
            Language::Ale => self.refuse_profit_options().map(|()| Source::Ale(inputs)),
        }
    }

    pub(super) fn refuse_profit_options(&self) -> Result<(), Failure> {
        let fault = "`--declarations` and the `--no-...` switches are for ProFIT, and this is ALE";
        match self.declarations.is_empty() && self.switches == Switches::default() {
            true => Ok(()),
            false => Err(Failure::Usage(fault.into())),
        }
    }

    /// The files of declarations and then the program's own, each once.
    pub(super) fn inputs(&self, paths: &[PathBuf]) -> Result<Vec<Input>, Failure> {
        let meaningless =
            |flag| Failure::Usage(format!("`{flag}` has no meaning with `--lang prolog`"));
        match self.language {
            Some(Language::Prolog) if !self.declarations.is_empty() => {
                return Err(meaningless("--declarations"));
            }
            Some(Language::Prolog) if self.options.keeps_going => {
                return Err(meaningless("--keep-going"));
            }
            _ => {}
        }
        let mut seen = std::collections::HashSet::new();
        let mut is_new = |path: &&PathBuf| seen.insert(self.files.real_path(path));
        let own: Vec<&PathBuf> = paths.iter().filter(&mut is_new).collect();
        let (mut inputs, mut faults) = (Vec::new(), Vec::new());
        for named in self.declarations.iter().filter(is_new).chain(own.iter().copied()) {
            let path =
                if is_standard_stream(named) { STANDARD_INPUT.into() } else { named.clone() };
            match read_bytes(named, &*self.files.world).map(|it| decode(it, self.files.encoding)) {
                Ok(text) => {
                    inputs.push(Input { path, text, is_declarations_only: !own.contains(&named) })
                }
                Err(error) => faults.push(format!("cannot read {}: {error}", path.display())),
            }
        }
        if inputs.iter().map(|input| input.text.len() as u64).sum::<u64>() > LARGEST_SOURCE {
            faults.push("the program is larger than 2 GB".into());
        }
        if faults.is_empty() { Ok(inputs) } else { Err(Failure::Input(faults.join("\nerror: "))) }
    }

    fn language_of(&self, inputs: &[Input]) -> Result<Language, Failure> {
        let named = |extensions: &[&str]| {
            inputs.iter().map(|input| &input.path).find(|path| has_extension(path, extensions))
        };
        match (named(&["pft", "fit"]), named(&["ale"])) {
            (Some(profit), Some(ale)) => Err(Failure::Usage(format!(
                "{} is ProFIT and {} is ALE; a program is in one language",
                profit.display(),
                ale.display()
            ))),
            (None, Some(_)) => Ok(Language::Ale),
            (None, None) if ale::role(inputs, self.options.limits, &self.files).is_some() => {
                Ok(Language::Ale)
            }
            _ => Ok(Language::Profit),
        }
    }
}
