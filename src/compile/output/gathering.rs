//! Bringing a predicate's clauses together, where that changes nothing.
//!
//! `p(1). q. p(2).` becomes `p(1). p(2). q.` A clause is never moved past a directive, which may
//! depend on what has been loaded, nor past a clause that may be of its own predicate under another
//! name, as `user:p(0)` is. Nor is any moved once a hook may see the clauses as they are loaded.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Predicate;
use super::arrangement::Piece;
use crate::syntax::Atom;

/// A clause without a module is of whichever its file is loaded into.
fn may_be_same_module(one: Option<Atom>, other: Option<Atom>) -> bool {
    one == other || one.is_none() || other.is_none()
}

/// Where the clauses of a predicate start, in one of the modules that have its name and arity.
struct Start {
    module: Option<Atom>,
    place: usize,
}

pub fn gather(pieces: Vec<Piece>) -> Vec<Piece> {
    let is_hook = |(_, name, _): Predicate| Atom::EXPANSION_HOOKS.contains(&name);
    if pieces.iter().filter_map(|piece| piece.predicate).any(is_hook) {
        return pieces;
    }
    let mut starts: FxHashMap<(Atom, usize), Vec<Start>> = FxHashMap::default();
    let (mut scattered, mut may_be_expanded) = (FxHashSet::default(), false);
    let mut placed: Vec<(usize, Piece)> = Vec::with_capacity(pieces.len());
    for (index, piece) in pieces.into_iter().enumerate() {
        let discontiguous = piece.scatters.iter().filter(|(_, is_multifile)| !is_multifile);
        scattered.extend(discontiguous.map(|&(predicate, _)| predicate));
        may_be_expanded |= piece.may_bring_hook;
        let mut place = index;
        match piece.predicate.filter(|_| !may_be_expanded && !piece.is_opaque) {
            Some(predicate @ (module, name, arity)) => {
                let starts = starts.entry((name, arity)).or_default();
                starts.retain(|it| it.module == module || !may_be_same_module(it.module, module));
                match starts.iter().find(|start| start.module == module) {
                    _ if scattered.contains(&predicate) => {}
                    Some(start) => place = start.place,
                    None => starts.push(Start { module, place }),
                }
            }
            None => starts = FxHashMap::default(),
        }
        placed.push((place, piece));
    }
    placed.sort_by_key(|&(place, _)| place);
    placed.into_iter().map(|(_, piece)| piece).collect()
}

/// The predicates whose clauses are still apart, under each name that they have.
pub fn scattered(pieces: &[Piece]) -> FxHashSet<Predicate> {
    let own = pieces.iter().find_map(|piece| piece.declared_module).unwrap_or(Atom::USER);
    let in_full = |piece: &Piece| {
        piece
            .predicate
            .filter(|_| !piece.is_opaque)
            .map(|(module, name, arity)| (module.unwrap_or(own), name, arity))
    };
    let (mut seen, mut apart) = (FxHashSet::default(), FxHashSet::default());
    let mut later_runs =
        |run: &[Piece]| run[0].predicate.filter(|&it| !run[0].is_opaque && !seen.insert(it));
    let mut scattered: FxHashSet<Predicate> =
        pieces.chunk_by(|a, b| a.predicate == b.predicate).filter_map(&mut later_runs).collect();
    // SWI-Prolog, which has modules, sees other runs than GNU Prolog does.
    let mut first_names = FxHashMap::default();
    for run in pieces.chunk_by(|a, b| in_full(a) == in_full(b)) {
        let Some((full, written)) = in_full(&run[0]).zip(run[0].predicate) else { continue };
        let first = *first_names.entry(full).or_insert(written);
        if !apart.insert(full) {
            scattered.insert(first);
        }
    }
    scattered
}
