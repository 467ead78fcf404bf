//! Which arguments of a predicate are goals, grammar bodies or clauses.

use rustc_hash::FxHashMap;

use crate::profit::extensions::defined_predicate;
use crate::profit::reading::Reading;
use crate::syntax::{Atom, Atoms, Kind, NodeId, Number, Tree};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum MetaArgument {
    Term,
    /// It is called with this many more arguments. With none, it is a goal.
    Closure(usize),
    GrammarBody,
    Clause,
    /// A head or a clause that is looked for in the database.
    Pattern,
}

/// `Name:Arguments`, with a digit for a closure, `g` for a grammar body, `c` for a clause and `p`
/// for a pattern. Programs for older Prologs define some of these, with the same meaning.
const STANDARD: &str = "
    call:0 call:1? call:2?? call:3??? call:4???? call:5????? call:6?????? call:7???????
    once:0 ignore:0 not:0 time:0 initialization:0 initialization:0? forall:00 freeze:?0 when:?0
    ^:?0 catch:0?0 findall:?0? findall:?0?? bagof:?0? setof:?0? aggregate_all:?0?
    setup_call_cleanup:000 phrase:g? phrase:g?? assert:c asserta:c assertz:c
    retract:p retractall:p clause:p?";

/// The rest of SWI-Prolog's. A program that defines one of these names means its own predicate.
const LIBRARY: &str = "
    assert:c? asserta:c? assertz:c? clause:p?? predicate_property:p? current_predicate:?p
    call_cleanup:00 call_cleanup:0?0 setup_call_catcher_cleanup:00?0 catch_with_backtrace:0?0
    call_with_depth_limit:0?? call_with_inference_limit:0?? call_with_time_limit:?0 call_time:0?
    call_residue_vars:0? call_nth:0? call_dcg:g?? phrase_from_file:g? phrase_from_file:g??
    phrase_from_stream:g? findnsols:??0? findnsols:??0?? aggregate:?0? aggregate:??0?
    aggregate_all:??0? foreach:00 limit:?0 offset:?0 order_by:?0 distinct:0 distinct:?0
    group_by:??0? assertion:0 notrace:0 profile:0 at_halt:0 reset:0?? tnot:0 snapshot:0
    transaction:0 with_output_to:?0 with_output_to:?0? with_output_to_codes:0? with_mutex:?0
    thread_create:0? thread_create:0?? thread_signal:?0 engine_create:?0? concurrent_forall:00
    maplist:1? maplist:2?? maplist:3??? maplist:4???? maplist:5????? maplist:6??????
    concurrent_maplist:1? concurrent_maplist:2?? concurrent_maplist:3???
    foldl:3??? foldl:4???? foldl:5????? foldl:6?????? scanl:3??? scanl:4???? scanl:5?????
    include:1?? exclude:1?? partition:1??? partition:2???? convlist:2?? predsort:3??
    max_member:2?? min_member:2?? map_list_to_pairs:2?? map_assoc:1? map_assoc:2??
    mapargs:2?? mapsubterms:2?? foldsubterms:3???
    sequence:3??? sequence:3g??? sequence:g3gg??? optional:gg?? foreach:0g?? foreach:0gg??";

type Predicate = (Atom, usize);

pub struct MetaPredicates(FxHashMap<Predicate, Vec<MetaArgument>>);

fn built_in(table: &str, atoms: &mut Atoms) -> FxHashMap<Predicate, Vec<MetaArgument>> {
    let argument = |letter: char| match letter {
        'g' => MetaArgument::GrammarBody,
        'c' => MetaArgument::Clause,
        'p' => MetaArgument::Pattern,
        _ => {
            letter.to_digit(10).map_or(MetaArgument::Term, |it| MetaArgument::Closure(it as usize))
        }
    };
    let entry = |(name, letters): (&str, &str)| {
        ((atoms.intern(name), letters.len()), letters.chars().map(argument).collect())
    };
    table.split_whitespace().filter_map(|it| it.rsplit_once(':')).map(entry).collect()
}

/// What the directives of one name list, as in `:- dynamic a/1, [m:b/2].`
fn listed_by(directive: &str, tree: &Tree, atoms: &Atoms) -> Vec<NodeId> {
    let Some((Atom::NECK | Atom::QUERY, &[goals])) = tree.callable(tree.root()) else {
        return Vec::new();
    };
    let operand = |goal: NodeId| match tree.callable(goal)? {
        (name, &[operand]) if atoms.name(name) == directive => Some(operand),
        _ => None,
    };
    let mut pending: Vec<NodeId> = tree.subterms(goals).filter_map(operand).collect();
    let mut items = Vec::new();
    while let Some(id) = pending.pop() {
        match tree.callable(id) {
            Some((Atom::COMMA | Atom::DOT, parts @ [_, _])) => pending.extend(parts),
            Some((Atom::COLON, &[_, inner])) => pending.push(inner),
            _ => items.push(id),
        }
    }
    items
}

/// The heads that a `:- meta_predicate` directive lists, from left to right.
pub fn declared_meta_heads(tree: &Tree, atoms: &Atoms) -> Vec<NodeId> {
    let mut heads = listed_by("meta_predicate", tree, atoms);
    heads.sort_by_key(|&head| tree.span(head).start);
    heads
}

fn small_number(tree: &Tree, id: NodeId) -> Option<usize> {
    let Kind::Number(Number::Int(number @ 0..=9)) = *tree.kind(id) else { return None };
    Some(number as usize)
}

fn indicated_predicate(tree: &Tree, indicator: NodeId) -> Option<Predicate> {
    let (Atom::SLASH, &[name, arity]) = tree.callable(indicator)? else { return None };
    tree.atom(name).zip(small_number(tree, arity))
}

fn declared_argument(tree: &Tree, specifier: NodeId) -> MetaArgument {
    match tree.atom(specifier) {
        Some(Atom::CARET) => MetaArgument::Closure(0),
        Some(Atom::SLASH2) => MetaArgument::GrammarBody,
        _ => small_number(tree, specifier).map_or(MetaArgument::Term, MetaArgument::Closure),
    }
}

impl MetaPredicates {
    /// SWI-Prolog's, and those that any file declares with `:- meta_predicate`.
    pub fn of(reading: &Reading, atoms: &mut Atoms) -> Self {
        let (mut library, mut known) = (built_in(LIBRARY, atoms), built_in(STANDARD, atoms));
        for clause in reading.files.iter().flat_map(|file| &file.clauses) {
            let tree = &clause.tree;
            let dynamic = listed_by("dynamic", tree, atoms).into_iter();
            let dynamic = dynamic.filter_map(|indicator| indicated_predicate(tree, indicator));
            for predicate in dynamic.chain(defined_predicate(tree).map(|it| (it.name, it.arity))) {
                library.remove(&predicate);
            }
            let heads = declared_meta_heads(tree, atoms).into_iter();
            for (name, specifiers) in heads.filter_map(|head| tree.callable(head)) {
                let arguments = specifiers.iter().map(|&it| declared_argument(tree, it));
                known.insert((name, specifiers.len()), arguments.collect());
            }
        }
        library.extend(known);
        Self(library)
    }

    pub fn arguments(&self, name: Atom, arity: usize) -> Option<&[MetaArgument]> {
        self.0.get(&(name, arity)).map(Vec::as_slice)
    }
}
