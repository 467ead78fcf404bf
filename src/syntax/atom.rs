//! Interned names.

use std::sync::Arc;

use rustc_hash::FxHashMap;

/// An index into an [`Atoms`] table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Atom(pub u32);

/// Gives every table the same first entries, so that code can match on them. Those after the
/// semicolon cannot be interned, so each differs from the atom that is spelt like it.
macro_rules! well_known {
    ($($constant:ident $text:literal)*; $($(#[$meaning:meta])* $reserved:ident $spelling:literal)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Position { $($constant,)* $($reserved,)* }
        impl Atom {
            $(pub const $constant: Atom = Atom(Position::$constant as u32);)*
            $($(#[$meaning])* pub const $reserved: Atom = Atom(Position::$reserved as u32);)*
        }
        const RESERVED: &[&str] = &[$($spelling),*];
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
    TERM_EXPANSION "term_expansion" GOAL_EXPANSION "goal_expansion"
    BOXED_FLOAT "$float" BOXED_POSITIVE "$positive" BOXED_NEGATIVE "$negative"
    TOP "top" AND "&" OR "or" AT "@" TILDE "~" SEARCH ">>>" QUOTE "`" HALF_QUOTE "``"
    CARET2 "^^" DEFINE ":=" INTRO "intro" FIN_DOM "fin_dom" BOOL "bool"
    EXTENSIONAL "extensional" HIDDEN_FEATURES "hidden_features"
    BOT "bot" SUB "sub" EXT "ext" CONS "cons" GOAL "goal" IF "if" MACRO "macro" FUNCTION "+++>"
    ENTRY "--->" EMPTY "empty" RULE "rule" RULE_ARROW "===>" LEX_RULE "lex_rule" REWRITE "**>"
    MORPHS "morphs" BECOMES "becomes" WHEN "when" SEMANTICS "semantics" PROLOG "prolog"
    CAT "cat" CATS "cats" SEM_HEAD "sem_head" SEM_GOAL "sem_goal" SAME_TOKEN "=@"
    A_TERM "a_" ENCODED_A_TERM "$a_" HD "hd" TL "tl" E_LIST "e_list" NE_LIST "ne_list";
    /// `'[]'`, which SWI-Prolog tells from the empty list.
    QUOTED_NIL "[]"
    /// The functor of `'.'(A, B)`, which is no list in SWI-Prolog.
    QUOTED_DOT "."
    /// In single quotes, ProFIT's two quotes are plain functors.
    QUOTED_QUOTE "`" QUOTED_HALF_QUOTE "``"
    /// The arguments are the tag, and then each key and its value.
    DICT "{}"
    /// `Dict.key`.
    DICT_CALL "."
    /// `f()`, with `f` as its argument.
    NO_ARGUMENTS "()"
    /// A constant such as `1r3`. The names of the arguments spell it.
    VERBATIM "verbatim"
    /// Stands for `{|Syntax||Text|}`, which a tree does not hold.
    QUASI_QUOTATION "{||||}"
}

impl Atom {
    /// The predicates through which a program changes its own clauses as they are loaded.
    pub const EXPANSION_HOOKS: [Self; 2] = [Self::TERM_EXPANSION, Self::GOAL_EXPANSION];
}

/// The names that have been seen, each stored once.
#[derive(Clone, Debug)]
pub struct Atoms {
    names: Vec<Arc<str>>,
    by_name: FxHashMap<Arc<str>, Atom>,
    text_bytes: usize,
    /// The entries of `names` that may be used again.
    free: Vec<Atom>,
}

impl Default for Atoms {
    fn default() -> Self {
        let mut atoms = Self {
            names: Vec::new(),
            by_name: FxHashMap::default(),
            text_bytes: 0,
            free: Vec::new(),
        };
        for name in WELL_KNOWN {
            atoms.intern(name);
        }
        atoms.names.extend(RESERVED.iter().map(|&name| name.into()));
        atoms
    }
}

impl Atoms {
    pub fn intern(&mut self, name: &str) -> Atom {
        if let Some(&atom) = self.by_name.get(name) {
            return atom;
        }
        let shared: Arc<str> = name.into();
        let atom = self.free.pop().unwrap_or(Atom(self.names.len() as u32));
        match self.names.get_mut(atom.0 as usize) {
            Some(entry) => *entry = Arc::clone(&shared),
            None => self.names.push(Arc::clone(&shared)),
        }
        self.text_bytes += name.len();
        self.by_name.insert(shared, atom);
        atom
    }

    pub fn contains(&self, name: &str) -> bool {
        self.by_name.contains_key(name)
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
        self.text_bytes + self.by_name.len() * PER_ATOM
    }

    /// Every atom's index is below this.
    pub fn capacity(&self) -> usize {
        self.names.len()
    }

    /// Forgets the atoms that are not marked as used, other than the well-known ones.
    pub fn retain(&mut self, is_used: &[bool]) {
        let blank: Arc<str> = "".into();
        self.by_name.retain(|name, atom| {
            let index = atom.0 as usize;
            let is_kept = is_used[index] || index < WELL_KNOWN.len();
            if !is_kept {
                self.text_bytes -= name.len();
                self.names[index] = Arc::clone(&blank);
                self.free.push(*atom);
            }
            is_kept
        });
    }
}
