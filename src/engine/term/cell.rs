//! A machine word: three bits of tag, and a value.

use crate::syntax::Atom;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tag {
    /// Points at a cell; an unbound variable points at itself.
    Reference,
    /// As `Reference`, and the cell after the one pointed at holds attributes.
    Attributed,
    /// Points at a functor, which the arguments follow.
    Compound,
    /// A float or a large integer, laid out as a compound term of small integers, so that
    /// copying, unifying and collecting need no case for it.
    Boxed,
    Atom,
    Integer,
    Functor,
    /// Stands in for a cell while one operation lasts.
    Mark,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Cell(pub u64);

impl Cell {
    pub const NIL: Cell = Cell::atom(Atom::NIL);
    pub const TRUE: Cell = Cell::atom(Atom::TRUE);
    pub const LIST: Cell = Cell::functor(Atom::DOT, 2);
    pub const MAX_ARITY: usize = (1 << 24) - 1;

    pub const fn new(tag: Tag, value: usize) -> Self {
        Self((value as u64) << 3 | tag as u64)
    }

    pub const fn reference(address: usize) -> Self {
        Self::new(Tag::Reference, address)
    }

    pub const fn atom(atom: Atom) -> Self {
        Self::new(Tag::Atom, atom.0 as usize)
    }

    pub const fn functor(name: Atom, arity: usize) -> Self {
        Self((name.0 as u64) << 32 | Self::new(Tag::Functor, arity).0)
    }

    /// A count or an index, which always fits.
    pub const fn count(value: usize) -> Self {
        Self::new(Tag::Integer, value)
    }

    /// The cell for `value`, if it fits in 61 bits.
    #[inline(always)]
    pub fn small_integer(value: i64) -> Option<Self> {
        (value << 3 >> 3 == value).then_some(Self((value << 3) as u64 | Tag::Integer as u64))
    }

    #[inline(always)]
    pub fn tag(self) -> Tag {
        match self.0 & 7 {
            0 => Tag::Reference,
            1 => Tag::Attributed,
            2 => Tag::Compound,
            3 => Tag::Boxed,
            4 => Tag::Atom,
            5 => Tag::Integer,
            6 => Tag::Functor,
            _ => Tag::Mark,
        }
    }

    /// The address, count or index that the cell holds.
    #[inline(always)]
    pub fn value(self) -> usize {
        (self.0 >> 3) as usize
    }

    #[inline(always)]
    pub fn is_variable(self) -> bool {
        self.0 & 6 == 0
    }

    /// Whether the cell points at a functor.
    #[inline(always)]
    pub fn is_structure(self) -> bool {
        self.0 & 6 == 2
    }

    #[inline(always)]
    pub fn is_pointer(self) -> bool {
        self.0 & 4 == 0
    }

    pub fn is_compound(self) -> bool {
        self.tag() == Tag::Compound
    }

    pub fn is_callable(self) -> bool {
        matches!(self.tag(), Tag::Atom | Tag::Compound)
    }

    pub fn is_number(self) -> bool {
        matches!(self.tag(), Tag::Integer | Tag::Boxed)
    }

    pub fn is_atomic(self) -> bool {
        self.is_number() || self.tag() == Tag::Atom
    }

    pub fn as_atom(self) -> Option<Atom> {
        (self.tag() == Tag::Atom).then_some(Atom(self.value() as u32))
    }

    #[inline(always)]
    pub fn as_integer(self) -> Option<i64> {
        (self.tag() == Tag::Integer).then_some(self.0 as i64 >> 3)
    }

    /// The name of a functor.
    pub fn name(self) -> Atom {
        Atom((self.0 >> 32) as u32)
    }

    /// The arity of a functor.
    #[inline(always)]
    pub fn arity(self) -> usize {
        (self.0 as u32 >> 3) as usize
    }

    /// The cell, with any address in it moved up by `distance`.
    #[inline(always)]
    pub fn shifted(self, distance: usize) -> Self {
        if self.is_pointer() { Self(self.0 + ((distance as u64) << 3)) } else { self }
    }
}
