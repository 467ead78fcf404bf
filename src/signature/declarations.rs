//! What a front end hands over, unchecked and in source order.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Element;
use super::lattice::Pattern;
use crate::syntax::{Atom, Span};

#[derive(Clone, Copy, Debug)]
pub struct Name {
    pub atom: Atom,
    pub span: Span,
}

#[derive(Debug)]
pub struct Subsorts {
    pub sort: Name,
    /// The sorts of one dimension exclude each other.
    pub dimensions: Vec<Vec<Name>>,
}

#[derive(Debug)]
pub struct FeatureDeclaration {
    pub name: Name,
    pub restriction: Option<Name>,
    /// The term of a restriction to `a_` atoms.
    pub pattern: Option<Pattern>,
}

#[derive(Debug)]
pub struct DomainDeclaration {
    pub name: Name,
    pub dimensions: Vec<Vec<(Element, Span)>>,
}

#[derive(Debug, Default)]
pub struct Declarations {
    pub subsorts: Vec<Subsorts>,
    pub introductions: Vec<(Name, Vec<FeatureDeclaration>)>,
    /// All the conjuncts of each restriction that has several, by the place of its feature's name.
    pub conjoined_restrictions: FxHashMap<Span, Vec<Name>>,
    pub extensional: Vec<Name>,
    pub domains: Vec<DomainDeclaration>,
    /// The names that were written as integers.
    pub numerals: FxHashSet<Atom>,
    /// The names in declarations that are in error.
    pub possibly_declared: FxHashSet<Atom>,
}
