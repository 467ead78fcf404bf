//! The operators that ProFIT starts with.

use crate::syntax::Specifier::{Fx, Fy, Xfx, Xfy};
use crate::syntax::{Atom, Atoms, Dialect, Operators, Rows};

const PROFIT: Rows<'static> = &[
    (700, Xfx, ":= fin_dom bool"),
    (700, Fx, "extensional"),
    (695, Xfx, "intro"),
    (690, Fx, "^ ^^"),
    (590, Xfy, "or"),
    (580, Xfy, "&"),
    (570, Xfy, "! >>>"),
    (570, Fy, ">>>"),
    (550, Fy, "< @ ~ ` ``"),
    (540, Xfx, "@"),
];

/// Those that are not Prolog's.
pub fn own(atoms: &mut Atoms) -> Operators {
    with_own(Operators::default(), atoms)
}

pub fn with_own(operators: Operators, atoms: &mut Atoms) -> Operators {
    operators.with(PROFIT, atoms)
}

pub fn initial(dialect: Dialect, atoms: &mut Atoms) -> Operators {
    let mut operators = Operators::swi(atoms);
    operators.yield_to_signs(atoms.intern("$"));
    if dialect == Dialect::Swi {
        // SWI-Prolog 10 has this for grammar rules with single-sided unification.
        operators = operators.with(&[(1200, Xfx, "==>")], atoms);
    } else {
        operators = with_own(operators, atoms);
        for name in [
            Atom::LESS,
            Atom::AT,
            Atom::TILDE,
            Atom::CARET,
            Atom::CARET2,
            Atom::SEARCH,
            Atom::EXTENSIONAL,
        ] {
            operators.yield_to_signs(name);
        }
    }
    operators
}
