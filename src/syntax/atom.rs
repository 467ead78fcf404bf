//! Interned names.

use std::sync::Arc;

use rustc_hash::FxHashMap;

/// An index into an [`Atoms`] table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Atom(pub u32);

/// Gives every table the same first entries, so that code can match on them.
macro_rules! well_known {
    ($($constant:ident $text:literal)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Position { $($constant),* }
        impl Atom { $(pub const $constant: Atom = Atom(Position::$constant as u32);)* }
        const WELL_KNOWN: &[&str] = &[$($text),*];
    };
}

well_known! {
    NIL "[]" DOT "." CURLY "{}" COMMA "," BAR "|" SEMICOLON ";" CUT "!" ARROW "->"
    SOFT_ARROW "*->" NOT "\\+" NECK ":-" QUERY "?-" DCG_ARROW "-->" SSU_ARROW "=>" COLON ":"
    MINUS "-" PLUS "+" STAR "*" SLASH "/" SLASH2 "//" CARET "^" MOD "mod"
    SHIFT_LEFT "<<" SHIFT_RIGHT ">>" BIT_AND "/\\" BIT_OR "\\/"
    EQUALS "=" NOT_EQUALS "\\=" IDENTICAL "==" NOT_IDENTICAL "\\==" IS "is"
    LESS "<" GREATER ">" LESS_EQUAL "=<" GREATER_EQUAL ">=" SAME_VALUE "=:=" OTHER_VALUE "=\\="
    TRUE "true" FALSE "false" FAIL "fail" CALL "call" ONCE "once" IGNORE "ignore" FORALL "forall"
    VAR "var" NONVAR "nonvar" ATOM "atom" ATOMIC "atomic" NUMBER "number" INTEGER "integer"
    FLOAT "float" COMPOUND "compound" CALLABLE "callable" STRING "string" RATIONAL "rational"
    NUMBERED_VARIABLE "$VAR" END_OF_FILE "end_of_file" ERROR "error" USER "user" SYSTEM "system"
    OP "op" MODULE "module" LIBRARY "library" INITIALIZATION "initialization"
    DISCONTIGUOUS "discontiguous" MULTIFILE "multifile"
    BOXED_FLOAT "$float" BOXED_POSITIVE "$positive" BOXED_NEGATIVE "$negative"
    TOP "top" AND "&" OR "or" AT "@" TILDE "~" SEARCH ">>>" QUOTE "`" HALF_QUOTE "``"
    CARET2 "^^" DEFINE ":=" INTRO "intro" FIN_DOM "fin_dom" BOOL "bool"
    EXTENSIONAL "extensional" HIDDEN_FEATURES "hidden_features"
}

/// The names that have been seen, each stored once.
#[derive(Clone, Debug)]
pub struct Atoms {
    names: Vec<Arc<str>>,
    by_name: FxHashMap<Arc<str>, Atom>,
    text_bytes: usize,
}

impl Default for Atoms {
    fn default() -> Self {
        let mut atoms = Self { names: Vec::new(), by_name: FxHashMap::default(), text_bytes: 0 };
        for name in WELL_KNOWN {
            atoms.intern(name);
        }
        atoms
    }
}

impl Atoms {
    pub fn intern(&mut self, name: &str) -> Atom {
        if let Some(&atom) = self.by_name.get(name) {
            return atom;
        }
        let atom = Atom(self.names.len() as u32);
        let shared: Arc<str> = name.into();
        self.text_bytes += name.len();
        self.names.push(Arc::clone(&shared));
        self.by_name.insert(shared, atom);
        atom
    }

    pub fn name(&self, atom: Atom) -> &str {
        &self.names[atom.0 as usize]
    }

    /// The name, in a form that outlives a borrow of the table.
    pub fn shared_name(&self, atom: Atom) -> Arc<str> {
        Arc::clone(&self.names[atom.0 as usize])
    }

    /// An estimate of the memory that the table holds.
    pub fn bytes(&self) -> usize {
        const PER_ATOM: usize = 80;
        self.text_bytes + self.names.len() * PER_ATOM
    }
}
