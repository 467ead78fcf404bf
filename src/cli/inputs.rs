//! Reading the files that a command names.

use std::io::Read;
use std::path::{Path, PathBuf};

use super::source_options::{Language, SourceOptions};
use super::{Failure, report};
use crate::ale::{self, Translated};
use crate::compile::Switches;
pub use crate::diagnostics::real_path;
use crate::profit::Program;
use crate::source::{Input, Tolerance, has_extension};
use crate::syntax::decode;

/// Offsets into a program's text have 32 bits.
const LARGEST_PROGRAM: usize = 1 << 31;

/// What messages call the file `-`.
pub const STANDARD_INPUT: &str = "<stdin>";

pub fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}

/// The files for `--declarations` and then the program's own, each once.
fn read_inputs(files: &[PathBuf], options: &SourceOptions) -> Result<Vec<Input>, Failure> {
    if options.lang == Some(Language::Prolog) && !options.declarations.is_empty() {
        return Err(Failure::Usage("`--declarations` has no meaning with `--lang prolog`".into()));
    }
    if options.lang == Some(Language::Prolog) && options.keep_going {
        return Err(Failure::Usage("`--keep-going` has no meaning with `--lang prolog`".into()));
    }
    let mut seen = std::collections::HashSet::new();
    let own: Vec<&PathBuf> = files.iter().filter(|path| seen.insert(real_path(path))).collect();
    let declared = options.declarations.iter().filter(|path| seen.insert(real_path(path)));
    let (mut inputs, mut faults) = (Vec::new(), Vec::new());
    for (path, is_declarations_only) in
        declared.map(|path| (path, true)).chain(own.into_iter().map(|path| (path, false)))
    {
        let name = if is_standard_stream(path) { STANDARD_INPUT.into() } else { path.clone() };
        match read_bytes(path) {
            Ok(bytes) => inputs.push(Input {
                path: name,
                text: decode(bytes, options.encoding),
                is_declarations_only,
            }),
            Err(error) => faults.push(format!("cannot read {}: {error}", name.display())),
        }
    }
    if inputs.iter().map(|input| input.text.len()).sum::<usize>() > LARGEST_PROGRAM {
        faults.push("the program is larger than 2 GB".into());
    }
    if faults.is_empty() { Ok(inputs) } else { Err(Failure::Input(faults.join("\nerror: "))) }
}

/// Of a file, or of standard input for `-`. A device may never end.
pub fn read_bytes(path: &Path) -> std::io::Result<Vec<u8>> {
    let (mut bytes, most) = (Vec::new(), LARGEST_PROGRAM as u64 + 1);
    if is_standard_stream(path) {
        std::io::stdin().take(most).read_to_end(&mut bytes)?;
    } else {
        let file = std::fs::File::open(path)?;
        bytes.try_reserve_exact(file.metadata()?.len().min(most) as usize)?;
        file.take(most).read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}

impl SourceOptions {
    /// For the files that a program loads. Anything but a regular file could block or never end.
    pub fn file_reader(&self) -> impl Fn(&Path) -> Option<String> + use<> {
        let encoding = self.encoding;
        move |path| {
            path.metadata().ok().filter(|it| it.is_file() && it.len() <= LARGEST_PROGRAM as u64)?;
            Some(decode(std::fs::read(path).ok()?, encoding))
        }
    }

    pub fn role_of(&self, inputs: &[Input]) -> Option<ale::Role> {
        ale::role(inputs, self.limits.for_translation(), &self.file_reader())
    }

    pub fn tolerance(&self) -> Tolerance {
        Tolerance { limits: self.limits.for_translation(), keeps_going: self.keep_going }
    }
}

/// The files of a program, by their language.
pub enum Source {
    Profit(Box<Program>),
    Ale(Vec<Input>),
    Prolog(Vec<Input>),
}

impl Source {
    /// Refuses `--debug` for anything but a grammar.
    pub fn fit_for(self, debug: bool) -> Result<Self, Failure> {
        match self {
            Self::Profit(_) | Self::Prolog(_) if debug => {
                Err(Failure::Usage("`--debug` is for ALE grammars, and this is none".into()))
            }
            _ => Ok(self),
        }
    }
}

pub fn read_source(files: &[PathBuf], options: &SourceOptions) -> Result<Source, Failure> {
    let inputs = read_inputs(files, options)?;
    Ok(match options.lang.map_or_else(|| language_of(&inputs, options), Ok)? {
        Language::Prolog => Source::Prolog(inputs),
        Language::Profit => Source::Profit(Box::new(Program::read(
            inputs,
            options.switches(),
            options.tolerance(),
            &options.file_reader(),
        ))),
        Language::Ale
            if options.declarations.is_empty() && options.switches() == Switches::default() =>
        {
            Source::Ale(inputs)
        }
        Language::Ale => {
            return Err(Failure::Usage(
                "`--declarations` and the `--no-...` switches are for ProFIT, and this is ALE"
                    .into(),
            ));
        }
    })
}

fn language_of(inputs: &[Input], options: &SourceOptions) -> Result<Language, Failure> {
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
        (None, None) if options.role_of(inputs).is_some() => Ok(Language::Ale),
        _ => Ok(Language::Profit),
    }
}

/// Reports the diagnostics, and fails if there is an error among them.
pub fn translate_grammar(
    inputs: Vec<Input>,
    options: &SourceOptions,
    debug: bool,
) -> Result<Translated, Failure> {
    let translated = ale::translate(
        inputs,
        options.tolerance(),
        &options.file_reader(),
        ale::Target::program(debug),
    );
    report(&translated.diagnostics, &translated.sources)?;
    Ok(translated)
}
