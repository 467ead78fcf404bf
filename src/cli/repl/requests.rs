//! What a running query asks of the top level.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::sync::atomic::Ordering;

use super::survive;
use super::terminal::{Key, Terminal};
use crate::cli::{Failure, say};
use crate::engine::Machine;
use crate::project::{Driver, Recompiler};

const HELP: &str = embed!("help.txt");

/// What the machine can reach while a query runs.
pub struct Shared {
    pub terminal: Rc<Terminal>,
    pub driver: Driver,
    pub compiler: RefCell<Recompiler>,
    pub wants_reload: Cell<bool>,
}

impl Shared {
    /// The requests of `prolog_runtime/top_level/commands.pl` and of the tracer.
    pub fn serve(&self, machine: &mut Machine, request: &[&str]) -> Option<String> {
        let terminal = &self.terminal;
        match *request {
            ["width"] => return Some(terminal.width().to_string()),
            ["key", keys] => {
                terminal.give_back(&machine.take_unread_input());
                return self.tracer_key(keys);
            }
            ["compile", part, directives, ref files @ ..] => {
                let mut compiler = self.compiler.borrow_mut();
                terminal.end_line();
                return match compiler.compile(part, files, directives, machine, &self.driver) {
                    Ok(file) => Some(file.unwrap_or_default()),
                    // The query is about to be stopped, and says so.
                    Err(Failure::Cancelled) => None,
                    Err(failure) => survive(Err(failure)).ok().and(None),
                };
            }
            ["abort"] => terminal.stop.store(true, Ordering::Relaxed),
            ["reload"] => self.wants_reload.set(true),
            ["help"] => terminal.print(HELP),
            _ => return None,
        }
        Some(String::new())
    }

    fn tracer_key(&self, keys: &str) -> Option<String> {
        let terminal = &self.terminal;
        if terminal.is_interactive {
            terminal.print(" ? ");
        }
        let Key::Pressed(key) = terminal.read_key(keys) else { return None };
        let key = if key == ' ' { 'c' } else { key };
        match terminal.is_interactive {
            true => terminal.finish_reply(&key.to_string()),
            false => say("\n"),
        }
        Some(key.to_string())
    }
}
