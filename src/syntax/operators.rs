//! Operator tables, and the rules for changing them.

use rustc_hash::FxHashMap;

use super::{Atom, Atoms, ReaderFlags};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Fixity {
    Prefix,
    Infix,
    Postfix,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Specifier {
    Fx,
    Fy,
    Xfx,
    Xfy,
    Yfx,
    Xf,
    Yf,
}

use Specifier::{Fx, Fy, Xf, Xfx, Xfy, Yf, Yfx};

impl Specifier {
    pub fn parse(name: &str) -> Option<Self> {
        [Fx, Fy, Xfx, Xfy, Yfx, Xf, Yf].into_iter().find(|specifier| specifier.name() == name)
    }

    pub fn name(self) -> &'static str {
        ["fx", "fy", "xfx", "xfy", "yfx", "xf", "yf"][self as usize]
    }

    pub fn fixity(self) -> Fixity {
        match self {
            Fx | Fy => Fixity::Prefix,
            Xfx | Xfy | Yfx => Fixity::Infix,
            Xf | Yf => Fixity::Postfix,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Operator {
    pub priority: u16,
    pub specifier: Specifier,
}

impl Operator {
    /// The highest priority that the left operand may have.
    pub fn left_limit(self) -> u16 {
        self.priority - u16::from(!matches!(self.specifier, Yfx | Yf))
    }

    /// The highest priority that the right operand may have.
    pub fn right_limit(self) -> u16 {
        self.priority - u16::from(!matches!(self.specifier, Xfy | Fy))
    }
}

/// Why the standard forbids a definition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OperatorError {
    Comma,
    Reserved,
    InfixAndPostfix,
}

#[derive(Clone, Copy, Debug, Default)]
struct Entry {
    by_fixity: [Option<Operator>; 3],
    /// The prefix operator is an atom before `-` or `+`, as in a Prolog that lacks it.
    yields: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Operators {
    entries: FxHashMap<Atom, Entry>,
    /// They reach as far as operators do: to the end of a module, or of the program.
    pub flags: ReaderFlags,
}

/// Priorities, specifiers, and names separated by spaces.
pub type Rows<'a> = &'a [(u16, Specifier, &'a str)];

const ISO: Rows<'static> = &[
    (1200, Xfx, ":- -->"),
    (1200, Fx, ":- ?-"),
    (1100, Xfy, ";"),
    (1050, Xfy, "->"),
    (1000, Xfy, ","),
    (900, Fy, "\\+"),
    (700, Xfx, "= \\= == \\== @< @> @=< @>= =.. is =:= =\\= < > =< >="),
    (600, Xfy, ":"),
    (500, Yfx, "+ - /\\ \\/"),
    (400, Yfx, "* / // rem mod div << >>"),
    (200, Xfx, "**"),
    (200, Xfy, "^"),
    (200, Fy, "- + \\"),
];

const SWI: Rows<'static> = &[
    (1200, Xfx, "=>"),
    (1150, Fx, "dynamic discontiguous initialization meta_predicate module_transparent"),
    (1150, Fx, "multifile public table thread_initialization thread_local volatile"),
    (1105, Xfy, "|"),
    (1050, Xfy, "*->"),
    (800, Xfx, ":="),
    (700, Xfx, "=@= \\=@= as :< >:<"),
    (400, Yfx, "rdiv xor"),
    (1, Fx, "$"),
];

impl Operators {
    pub fn iso(atoms: &mut Atoms) -> Self {
        Self::default().with(ISO, atoms)
    }

    /// The standard's operators and SWI-Prolog's, without its `.`.
    pub fn swi(atoms: &mut Atoms) -> Self {
        Self::iso(atoms).with(SWI, atoms)
    }

    pub fn with(mut self, rows: Rows<'_>, atoms: &mut Atoms) -> Self {
        for &(priority, specifier, names) in rows {
            for name in names.split(' ') {
                self.set(atoms.intern(name), Operator { priority, specifier });
            }
        }
        self
    }

    pub fn get(&self, name: Atom, fixity: Fixity) -> Option<Operator> {
        self.entries.get(&name)?.by_fixity[fixity as usize]
    }

    pub fn contains(&self, name: Atom) -> bool {
        self.entries.get(&name).is_some_and(|entry| entry.by_fixity.iter().any(Option::is_some))
    }

    /// Priority 0 removes a definition.
    pub fn set(&mut self, name: Atom, operator: Operator) {
        let entry = self.entries.entry(name).or_default();
        entry.yields = false;
        entry.by_fixity[operator.specifier.fixity() as usize] =
            (operator.priority > 0).then_some(operator);
    }

    /// Keeps `name - x` a pair, although `name` is a prefix operator.
    pub fn yield_to_signs(&mut self, name: Atom) {
        self.entries.entry(name).or_default().yields = true;
    }

    pub(super) fn yields_to_signs(&self, name: Atom) -> bool {
        self.entries.get(&name).is_some_and(|entry| entry.yields)
    }

    /// Whether `op/3` may make this definition.
    pub fn check(&self, name: Atom, operator: Operator) -> Result<(), OperatorError> {
        let (fixity, priority) = (operator.specifier.fixity(), operator.priority);
        let rival = match fixity {
            Fixity::Prefix => None,
            Fixity::Infix => self.get(name, Fixity::Postfix),
            Fixity::Postfix => self.get(name, Fixity::Infix),
        };
        match name {
            Atom::COMMA => Err(OperatorError::Comma),
            Atom::NIL | Atom::CURLY => Err(OperatorError::Reserved),
            Atom::BAR if fixity != Fixity::Infix || (1..=1000).contains(&priority) => {
                Err(OperatorError::Reserved)
            }
            _ if priority > 0 && rival.is_some() => Err(OperatorError::InfixAndPostfix),
            _ => Ok(()),
        }
    }

    /// Every definition, in a fixed order.
    pub fn all(&self) -> Vec<(Atom, Operator)> {
        let mut all = Vec::new();
        for (&name, entry) in &self.entries {
            all.extend(entry.by_fixity.iter().flatten().map(|&operator| (name, operator)));
        }
        all.sort();
        all
    }
}
