//! Grammars as their owners keep them and as beginners write them.
#![allow(clippy::unwrap_used, clippy::disallowed_methods, clippy::disallowed_types)]

mod commands;
#[path = "../common/mod.rs"]
mod common;
mod entry_files;
mod leniency;
mod slips;
mod warnings;
