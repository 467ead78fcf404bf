//! The operators of ALE 3.2.1, and the debugger's commands like those that they vary.

use crate::syntax::Specifier::{Fx, Xfx, Xfy};
use crate::syntax::{Atoms, Operators, Rows};

/// As the output declares them.
pub const ALE: Rows<'static> = &[
    (1175, Xfx, "rule lex_rule"),
    (1175, Fx, "semantics"),
    (1160, Xfx, "morphs"),
    (1150, Xfx, "===> ---> macro +++> if"),
    (1150, Fx, "empty"),
    (1125, Xfx, "**>"),
    (1125, Fx, "mgsat"),
    (1100, Fx, "macro query rule lex_rule show_clause rec lex gen drec dquery dgen"),
    (950, Xfx, "when"),
    (900, Xfx, "sub cons becomes"),
    (800, Xfx, "intro goal"),
    (800, Xfy, ":"),
    (800, Fx, "show_type"),
    (775, Fx, "=\\="),
    (700, Xfx, "=@"),
    (500, Fx, "no_write_type no_write_feat"),
    (375, Fx, "a_ @"),
];

/// These let the two parts of a constraint do without brackets.
const LENIENT: Rows<'static> = &[(1150, Xfx, "cons"), (1140, Xfx, "goal")];

pub fn for_reading(atoms: &mut Atoms) -> Operators {
    let mut operators = Operators::swi(atoms).with(ALE, atoms).with(LENIENT, atoms);
    for word in
        "empty macro query rule lex_rule rec lex gen drec dquery dgen semantics table public dynamic".split(' ')
    {
        operators.yield_to_signs(atoms.intern(word));
    }
    operators
}
