//! Line editing and history.

use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{
    Cmd, CompletionType, ConditionalEventHandler, Config, Event, EventContext, EventHandler,
    KeyCode, KeyEvent, Modifiers, RepeatCount,
};

use super::completion::Vocabulary;

const LONGEST_HISTORY: usize = 1000;

/// The terminals that cannot move their cursor.
const PLAIN_TERMINALS: [&str; 3] = ["dumb", "cons25", "emacs"];

pub enum Typed<T> {
    Input(T),
    Interrupt,
    End,
}

pub struct Editor {
    lines: rustyline::Editor<Vocabulary, FileHistory>,
    history: Option<PathBuf>,
}

impl Editor {
    pub fn open() -> Option<Self> {
        if std::env::var("TERM").is_ok_and(|name| PLAIN_TERMINALS.contains(&&*name.to_lowercase()))
        {
            return None;
        }
        let config = Config::builder().max_history_size(LONGEST_HISTORY).ok()?;
        let config = config.completion_type(CompletionType::List).build();
        let mut lines = rustyline::Editor::with_config(config).ok()?;
        let history = history_file();
        // There is none before the first session.
        history.iter().for_each(|file| _ = lines.load_history(file));
        Some(Self { lines, history })
    }

    pub fn width(&mut self) -> Option<usize> {
        self.lines.dimensions().map(|(columns, _)| columns.into())
    }

    pub fn offer(&mut self, vocabulary: Vocabulary) {
        self.lines.set_helper(Some(vocabulary));
    }

    /// A history that cannot be saved is still kept in memory.
    pub fn remember(&mut self, query: &str) {
        _ = self.lines.add_history_entry(query);
        if let Some(file) = &self.history {
            file.parent().into_iter().for_each(|folder| _ = std::fs::create_dir_all(folder));
            _ = self.lines.append_history(file);
        }
    }

    /// `prompt` is on the screen already, and is drawn again.
    pub fn read_line(&mut self, prompt: &str) -> io::Result<Typed<String>> {
        // The editor clears only the row that the cursor is in.
        let fits = self.width().is_none_or(|width| prompt.chars().count() < width);
        if !fits {
            io::stdout().write_all(b"\n")?;
        }
        match self.lines.readline(if fits { prompt } else { "" }) {
            Ok(line) => Ok(Typed::Input(line + "\n")),
            Err(ReadlineError::Interrupted) => Ok(Typed::Interrupt),
            Err(ReadlineError::Eof) => Ok(Typed::End),
            Err(error) => Err(io::Error::other(error)),
        }
    }

    /// Leaves the cursor after the prompt.
    pub fn read_key(&mut self, prompt: &str) -> io::Result<Typed<char>> {
        let key = Arc::new(OnceLock::new());
        let handler = EventHandler::Conditional(Box::new(AnyKey(Arc::clone(&key))));
        self.lines.bind_sequence(Event::Any, handler);
        let typed = self.read_line(prompt);
        self.lines.unbind_sequence(Event::Any);
        let columns = prompt.chars().count();
        let columns = self.width().filter(|&width| columns >= width).map_or(columns, |_| 0);
        write!(io::stdout(), "\x1b[A\x1b[{}G", columns + 1)?;
        Ok(match typed? {
            Typed::Input(_) => Typed::Input(key.get().copied().unwrap_or('\n')),
            Typed::Interrupt => Typed::Interrupt,
            Typed::End => Typed::End,
        })
    }
}

/// Ends the line at the first key that is a character.
struct AnyKey(Arc<OnceLock<char>>);

impl ConditionalEventHandler for AnyKey {
    fn handle(&self, event: &Event, _: RepeatCount, _: bool, _: &EventContext) -> Option<Cmd> {
        let key = match *event.get(0)? {
            KeyEvent(KeyCode::Char(key), Modifiers::NONE | Modifiers::SHIFT) => key,
            KeyEvent(KeyCode::Tab, _) => ' ',
            KeyEvent(KeyCode::Enter, _) | KeyEvent(KeyCode::Char('J' | 'M'), _) => '\n',
            KeyEvent(KeyCode::Char('C' | 'D'), _) => return None,
            _ => return Some(Cmd::Noop),
        };
        self.0.get_or_init(|| key);
        Some(Cmd::AcceptLine)
    }
}

fn history_file() -> Option<PathBuf> {
    let chosen = std::env::var_os("XDG_STATE_HOME").map(PathBuf::from);
    let usual = || Some(std::env::home_dir()?.join(".local").join("state"));
    let state = chosen.filter(|folder| folder.is_absolute()).or_else(usual)?;
    Some(state.join("profit2pl").join("history"))
}
