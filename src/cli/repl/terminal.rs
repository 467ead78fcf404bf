//! The standard streams, which the top level shares with the program that it runs.

use std::cell::RefCell;
use std::io::{self, BufRead, BufReader, IsTerminal, Read, Write};
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::completion::Vocabulary;
use super::editor::{Editor, Typed};
use crate::cli::Failure;
use crate::engine::Console;
use crate::syntax::{Atoms, Dialect, Encoding, TokenKind, decode_unless_utf8, lex};

const USUAL_WIDTH: usize = 80;
const INTERRUPTED_STATUS: i32 = 130;

pub struct Terminal {
    /// A person types the input.
    pub is_interactive: bool,
    /// Set by Ctrl-C.
    pub stop: Arc<AtomicBool>,
    editor: Option<RefCell<Editor>>,
    /// Input that has been fetched, and that nobody has used.
    ahead: RefCell<String>,
    /// The output since the last line break, which is the prompt for whatever is read next.
    open_line: RefCell<Vec<u8>>,
    /// Of the input, where it is not UTF-8.
    encoding: Option<Encoding>,
    /// The first failure of the top level's own output.
    write_error: RefCell<Option<io::Error>>,
}

/// A reply of one key.
pub enum Key {
    Pressed(char),
    /// A script goes on with something else.
    Missing,
}

pub fn on_ctrl_c(handler: impl FnMut() + Send + 'static) -> Result<(), Failure> {
    ctrlc::set_handler(handler).map_err(|it| Failure::Input(format!("cannot handle Ctrl-C: {it}")))
}

impl Terminal {
    pub fn open(encoding: Option<Encoding>) -> Result<Self, Failure> {
        let is_interactive = io::stdin().is_terminal();
        let editor = (is_interactive && io::stdout().is_terminal()).then(Editor::open).flatten();
        let stop = Arc::new(AtomicBool::new(false));
        let flag = Arc::clone(&stop);
        // This replaces the editor's handler, which would be in force even while a query runs.
        on_ctrl_c(move || {
            // The second is for a query that waits, or is stuck where the first is not seen.
            if flag.swap(true, Ordering::Relaxed) {
                std::process::exit(INTERRUPTED_STATUS);
            }
        })?;
        let editor = editor.map(RefCell::new);
        let (ahead, open_line, write_error) = Default::default();
        Ok(Self { is_interactive, stop, editor, ahead, open_line, encoding, write_error })
    }

    pub fn console(self: &Rc<Self>) -> Console {
        let input = ProgramInput { terminal: Rc::clone(self), line: io::Cursor::default() };
        let output = |is_error| Box::new(ProgramOutput { terminal: Rc::clone(self), is_error });
        Console {
            input: Box::new(BufReader::new(input)),
            output: output(false),
            error: output(true),
        }
    }

    pub fn width(&self) -> usize {
        self.editor.as_ref().and_then(|editor| editor.borrow_mut().width()).unwrap_or(USUAL_WIDTH)
    }

    /// `vocabulary` is called only if there is an editor to complete words.
    pub fn offer(&self, vocabulary: impl FnOnce() -> Vocabulary) {
        if let Some(editor) = &self.editor {
            let vocabulary = vocabulary();
            editor.borrow_mut().offer(vocabulary);
        }
    }

    fn write(&self, bytes: &[u8], is_error: bool) -> io::Result<()> {
        // In a script, the two streams may well go to different places.
        if !is_error || self.editor.is_some() {
            let mut line = self.open_line.borrow_mut();
            let last_break = bytes.iter().rposition(|&byte| byte == b'\n');
            last_break.inspect(|_| line.clear());
            line.extend(&bytes[last_break.map_or(0, |place| place + 1)..]);
        }
        if is_error { io::stderr().write_all(bytes) } else { io::stdout().write_all(bytes) }
    }

    /// A failure shows when a line is next read.
    pub fn print(&self, text: &str) {
        if let Err(error) = self.write(text.as_bytes(), false) {
            self.write_error.borrow_mut().get_or_insert(error);
        }
    }

    pub fn end_line(&self) {
        if !self.open_line.borrow().is_empty() {
            self.print("\n");
        }
    }

    /// Shows what a key stood for, unless the terminal has echoed a whole line for it.
    pub fn finish_reply(&self, meaning: &str) {
        if !self.open_line.borrow().is_empty() {
            self.print(&format!("{meaning}\n"));
        }
    }

    /// Gives whether Ctrl-C has been pressed since the last call.
    pub fn take_stop(&self) -> bool {
        let was_pressed = self.stop.swap(false, Ordering::Relaxed);
        if was_pressed && self.is_interactive {
            // The terminal has echoed `^C`.
            self.open_line.borrow_mut().push(b'^');
        }
        was_pressed
    }

    pub fn give_back(&self, text: &str) {
        if !text.trim().is_empty() {
            self.ahead.borrow_mut().insert_str(0, text);
        }
    }

    fn prompt(&self) -> String {
        String::from_utf8_lossy(&self.open_line.take()).into_owned()
    }

    /// The line keeps its line break.
    fn read_line(&self) -> io::Result<Typed<String>> {
        if let Some(error) = &*self.write_error.borrow() {
            return Err(io::Error::new(error.kind(), error.to_string()));
        }
        let mut ahead = self.ahead.borrow_mut();
        if !ahead.is_empty() {
            let end = ahead.find('\n').map_or(ahead.len(), |place| place + 1);
            return Ok(Typed::Input(ahead.drain(..end).collect()));
        }
        io::stdout().flush()?;
        if let Some(editor) = &self.editor {
            return editor.borrow_mut().read_line(&self.prompt());
        }
        let mut bytes = Vec::new();
        io::stdin().lock().read_until(b'\n', &mut bytes)?;
        if self.is_interactive && bytes.ends_with(b"\n") {
            self.prompt();
        }
        let line = decode_unless_utf8(bytes, self.encoding);
        Ok(if line.is_empty() { Typed::End } else { Typed::Input(line) })
    }

    /// The text up to the next full stop. `None` at the end of the input.
    pub fn read_query(&self, dialect: Dialect) -> Result<Option<String>, Failure> {
        let (mut text, mut atoms) = (String::new(), Atoms::default());
        loop {
            if self.is_interactive && self.ahead.borrow().is_empty() {
                self.print(if text.is_empty() { "?- " } else { "|  " });
            }
            let line = self.read_line().map_err(|error| match error.kind() {
                io::ErrorKind::BrokenPipe => Failure::Halted(0),
                _ => Failure::Input(format!("cannot go on with the queries: {error}")),
            })?;
            match line {
                Typed::Input(line) => text += &line,
                Typed::Interrupt => text.clear(),
                Typed::End => {
                    self.end_line();
                    return Ok(Some(text).filter(|text| !text.is_empty() && !self.is_interactive));
                }
            }
            // A script cannot know which answers are the last, and may ask for more after those.
            let lexed = lex(&text, 0, dialect, &mut atoms);
            let is_spare = |kind: &TokenKind| match *kind {
                TokenKind::Name { atom, .. } => atoms.name(atom) == ";",
                _ => matches!(kind, TokenKind::EndOfInput | TokenKind::End),
            };
            if lexed.tokens.iter().all(|token| is_spare(&token.kind)) {
                self.give_back(&text[lexed.length..]);
                text.clear();
            } else if !lexed.is_unfinished() && !text.ends_with("\\\n") {
                self.give_back(&text.split_off(lexed.length));
                self.editor.iter().for_each(|editor| editor.borrow_mut().remember(text.trim()));
                self.take_stop();
                return Ok(Some(text.trim().into()));
            }
        }
    }

    /// Enter counts as the first of the `keys`. In a script, a reply is a line of nothing but keys.
    pub fn read_key(&self, keys: &str) -> Key {
        let first = keys.chars().next().unwrap_or('\n');
        _ = io::stdout().flush();
        if let Some(editor) = self.editor.as_ref().filter(|_| self.ahead.borrow().is_empty()) {
            let prompt = self.prompt();
            let key = editor.borrow_mut().read_key(&prompt);
            self.open_line.replace(prompt.into_bytes());
            return match key {
                Ok(Typed::Input('\n')) => Key::Pressed(first),
                Ok(Typed::Input(key)) => Key::Pressed(key),
                _ => {
                    self.stop.store(true, Ordering::Relaxed);
                    Key::Missing
                }
            };
        }
        let Ok(Typed::Input(line)) = self.read_line() else { return Key::Missing };
        let mut typed = line.trim().chars();
        match typed.next() {
            None => Key::Pressed(first),
            Some(key) if keys.contains(key) && (key == ';' || typed.as_str().is_empty()) => {
                self.give_back(&line.trim_start()[key.len_utf8()..]);
                Key::Pressed(key)
            }
            Some(_) => {
                self.give_back(&line);
                Key::Missing
            }
        }
    }
}

/// Hands over one line at a time, so that the rest stays for the top level.
struct ProgramInput {
    terminal: Rc<Terminal>,
    line: io::Cursor<String>,
}

impl Read for ProgramInput {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.line.fill_buf()?.is_empty() {
            match self.terminal.read_line()? {
                Typed::Input(line) => {
                    // The editor gives all that was pasted at once.
                    let (first, rest) =
                        line.split_at(line.find('\n').map_or(line.len(), |it| it + 1));
                    self.terminal.give_back(rest);
                    self.line = io::Cursor::new(first.to_owned());
                }
                Typed::Interrupt => {
                    self.terminal.stop.store(true, Ordering::Relaxed);
                    return Err(io::Error::other("interrupted"));
                }
                Typed::End => {}
            }
        }
        self.line.read(buffer)
    }
}

struct ProgramOutput {
    terminal: Rc<Terminal>,
    is_error: bool,
}

impl Write for ProgramOutput {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.terminal.write(bytes, self.is_error).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stdout().flush()
    }
}
