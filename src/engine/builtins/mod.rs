//! The built-in predicates that are written in Rust. A name that starts with `$` is a helper
//! for `prolog_runtime/engine/`.

mod arguments;
mod attributes;
mod characters;
mod consult;
mod control;
mod database;
mod format;
mod operators;
mod ordering;
mod reading;
mod streams;
mod system;
mod terms;
mod text;
mod tracing;
mod writing;

use super::database::{Control, Definition, Native};

type Table = &'static [(&'static str, usize, Native)];
type ControlTable = &'static [(&'static str, usize, Control)];

pub fn all() -> impl Iterator<Item = (&'static str, usize, Definition)> {
    let natives: [Table; 15] = [
        attributes::PREDICATES,
        characters::PREDICATES,
        consult::PREDICATES,
        control::PREDICATES,
        database::PREDICATES,
        format::PREDICATES,
        operators::PREDICATES,
        ordering::PREDICATES,
        reading::PREDICATES,
        streams::PREDICATES,
        system::PREDICATES,
        terms::PREDICATES,
        text::PREDICATES,
        tracing::PREDICATES,
        writing::PREDICATES,
    ];
    let natives = natives.into_iter().flatten();
    let controls = [control::CONTROLS, database::CONTROLS, tracing::CONTROLS].into_iter().flatten();
    (natives.map(|&(name, arity, native)| (name, arity, Definition::Native(native))))
        .chain(controls.map(|&(name, arity, control)| (name, arity, Definition::Control(control))))
}
