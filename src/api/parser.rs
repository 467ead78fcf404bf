//! Parsing and generating with an ALE grammar.

use std::cell::RefCell;
use std::fmt;
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;

use super::{Diagnostic, Error, Parse};
use crate::parsing::{self, Analysis, Detail, LoadableGrammar, Settings, Word};
use crate::pictures::parses::{self, Explained, Report, Sentence};
use crate::syntax::composed;

/// So many parses are unpacked at first, and each time that more are wanted, that many times more.
const BATCH: usize = 16;

/// The result of [`Project::grammar`](super::Project::grammar). Threads can share it, each with
/// a [`Parser`] of its own.
///
/// ```
/// let mut project = profit2pl::Project::in_memory(["rain.ale"]);
/// project.set_text(
///     "rain.ale",
///     "bot sub [noun, verb, clause].
///      rain ---> noun.
///      falls ---> verb.
///      subject rule clause ===> cat> noun, cat> verb.",
/// );
/// let forest = project.grammar()?.parser()?.parse("rain falls")?;
/// assert_eq!(forest.count().to_u64(), Some(1));
/// for parse in forest.parses() {
///     assert_eq!(parse?.tree().rule(), Some("subject"));
/// }
/// # Ok::<(), profit2pl::Error>(())
/// ```
#[derive(Clone)]
pub struct Grammar(Arc<Translated>);

struct Translated {
    loadable: LoadableGrammar,
    /// Of its first file, for the title of a page.
    path: PathBuf,
    warnings: Vec<Diagnostic>,
    time_limit: Option<Duration>,
}

impl Grammar {
    pub(super) fn new(
        loadable: LoadableGrammar,
        path: PathBuf,
        warnings: Vec<Diagnostic>,
        time_limit: Option<Duration>,
    ) -> Self {
        Self(Arc::new(Translated { loadable, path, warnings, time_limit }))
    }

    /// The warnings of its translation.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.0.warnings
    }

    /// Loads the grammar into an engine of its own, and runs its directives.
    pub fn parser(&self) -> Result<Parser, Error> {
        self.start(None)
    }

    /// The same for a parser that keeps only the parses that are compatible with a description.
    pub fn parser_with_root(&self, description: &str) -> Result<Parser, Error> {
        self.start(Some(description))
    }

    /// Hands over the words of each sentence that fits a description, until `take` breaks off.
    pub fn generate(
        &self,
        description: &str,
        mut take: impl FnMut(&[&str]) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        self.0.loadable.check_generator().map_err(|message| Error::Input { message })?;
        let parser = self.parser_with_root(description)?;
        let ending = parser.inner.borrow_mut().generate(|words| take(&texts(words)));
        ending.map_err(|abort| Error::from_abort(&abort))
    }

    fn start(&self, root: Option<&str>) -> Result<Parser, Error> {
        let root = root.map(str::to_owned);
        let settings = Settings { root, time_limit: self.0.time_limit, ..Settings::default() };
        let (parser, start) = parsing::Parser::new(&self.0.loadable, &settings);
        match (start.abort, start.refusal) {
            (Some(abort), _) => Err(Error::from_abort(&abort)),
            (_, Some(refusal)) => Err(Error::in_source(refusal)),
            _ if start.has_load_errors => Err(Error::in_source(start.printed)),
            _ => Ok(Parser { inner: Rc::new(RefCell::new(parser)), grammar: self.clone() }),
        }
    }
}

fn texts(words: &[Word]) -> Vec<&str> {
    words.iter().map(|word| &*word.text).collect()
}

/// An engine with a [`Grammar`] in it. It stays on the thread that made it, and so do its forests.
pub struct Parser {
    inner: Rc<RefCell<parsing::Parser>>,
    grammar: Grammar,
}

impl Parser {
    /// Divides a sentence into words as `profit2pl parse` does, and parses it. It is no error if
    /// there is no parse.
    pub fn parse(&mut self, sentence: &str) -> Result<Forest, Error> {
        let text: String = composed(sentence.trim()).into();
        let first = self.analyse(&text, Detail { parses: BATCH, edges: 0 })?;
        let parser = Self { inner: Rc::clone(&self.inner), grammar: self.grammar.clone() };
        Ok(Forest(Rc::new(Parsed { parser, sentence: Sentence { text, place: None }, first })))
    }

    fn analyse(&self, sentence: &str, detail: Detail) -> Result<Arc<Analysis>, Error> {
        let analysis = self.inner.borrow_mut().parse(sentence, detail);
        analysis.count.as_ref().map_err(Error::from_abort)?;
        Ok(Arc::new(analysis))
    }
}

/// All the parses of a sentence. Unpacking, explaining and drawing them may run the grammar's
/// goals again, each time under the limits.
#[derive(Clone)]
pub struct Forest(Rc<Parsed>);

struct Parsed {
    parser: Parser,
    sentence: Sentence,
    /// With the first batch of parses.
    first: Arc<Analysis>,
}

/// What [`Forest::render`] can write.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Trees and matrices as plain text.
    Text,
    /// One object on one line.
    Json,
    /// A document for the packages langsci-avm and forest.
    Latex,
    /// One page with trees, matrices and the chart.
    Html,
}

impl Forest {
    /// The words that the sentence was divided into.
    pub fn words(&self) -> Vec<&str> {
        texts(&self.0.first.words)
    }

    /// Those without an entry, each once.
    pub fn unknown_words(&self) -> &[String] {
        &self.0.first.unknown_words
    }

    /// The number of parses.
    pub fn count(&self) -> Count {
        Count(self.0.first.count.clone().unwrap_or_default())
    }

    /// Each parse, unpacked when it is asked for. An error is the last item.
    pub fn parses(&self) -> Parses {
        Parses { forest: self.clone(), batch: Some(Arc::clone(&self.0.first)), next: 0 }
    }

    /// What the grammar's own Prolog printed while the sentence was parsed.
    pub fn output(&self) -> &str {
        &self.0.first.printed
    }

    /// Why there is no parse, as `--explain` says it. `None` if there is one.
    pub fn explain(&self) -> Option<String> {
        Some(self.explained()?.lines().join("\n"))
    }

    /// What `profit2pl parse --explain` writes for this sentence. `first` is as `--first`.
    pub fn render(&self, format: Format, first: Option<usize>) -> Result<String, Error> {
        let format = match format {
            Format::Text => parses::Format::Text,
            Format::Json => parses::Format::Json,
            Format::Latex => parses::Format::Latex,
            Format::Html => parses::Format::Html,
        };
        let Parsed { parser, sentence, .. } = &*self.0;
        let (analysis, explained) =
            (&*parser.analyse(&sentence.text, format.detail(first))?, self.explained());
        let hidden = &parser.inner.borrow().hidden;
        let report = Report { sentence, analysis, hidden, explained, is_count: false };
        Ok(format.start(&parser.grammar.0.path) + &format.sentence(&report) + &format.end())
    }

    fn explained(&self) -> Option<Explained<'_>> {
        let Parsed { parser, first, .. } = &*self.0;
        let explanation = parser.inner.borrow_mut().explain(first)?;
        Some(Explained { explanation, words: &first.words, grammar: &parser.grammar.0.loadable })
    }
}

/// A number of parses. Some may not fit any integer type, and all can be displayed.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Count(usize);

impl Count {
    /// `None` if it is too large.
    pub fn to_u64(&self) -> Option<u64> {
        self.0.try_into().ok()
    }
}

impl fmt::Display for Count {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(out)
    }
}

/// The iterator that [`Forest::parses`] returns.
#[must_use = "parses are unpacked only when they are asked for"]
pub struct Parses {
    forest: Forest,
    /// `None` after an error.
    batch: Option<Arc<Analysis>>,
    next: usize,
}

impl Iterator for Parses {
    type Item = Result<Parse, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut batch = self.batch.take().filter(|_| self.next < self.forest.count().0)?;
        if self.next == batch.parses.len() {
            let Parsed { parser, sentence, .. } = &*self.forest.0;
            let detail = Detail { parses: self.next.saturating_mul(BATCH), edges: 0 };
            batch = match parser.analyse(&sentence.text, detail) {
                Ok(larger) => larger,
                Err(error) => return Some(Err(error)),
            };
        }
        let parse = Parse::new(Arc::clone(&batch), *batch.parses.get(self.next)?);
        (self.batch, self.next) = (Some(batch), self.next + 1);
        Some(Ok(parse))
    }
}

macro_rules! opaque_in_debugging {
    ($($name:ident)*) => {$(
        impl fmt::Debug for $name {
            fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
                out.debug_struct(stringify!($name)).finish_non_exhaustive()
            }
        }
    )*};
}

opaque_in_debugging!(Grammar Parser Forest Parses Parse);
