//! An answer as attribute-value matrices in LaTeX.

use rustc_hash::FxHashMap;

use crate::engine::Solution;
use crate::parsing::{Node, NodeId, Structure};
use crate::pictures::latex;
use crate::syntax::{Shape, Terms};

/// For the graph that `prolog_runtime/top_level/graphs.pl` gives. The text ends in an open comment,
/// which takes what the top level puts after an answer.
pub fn matrices(solution: &Solution<'_>) -> String {
    let text = |term| match solution.shape(term, solution.atoms) {
        Shape::Atom(name) | Shape::Compound(name, _) => solution.atoms.name(name).to_owned(),
        _ => String::new(),
    };
    let mut places = FxHashMap::default();
    let mut place = |key| {
        let next = places.len();
        *places.entry(key).or_insert(next)
    };
    let mut known: Vec<(NodeId, Node)> = Vec::new();
    for pair in solution.list(solution.values[0]) {
        let (own, node) = (place(solution.argument(pair, 0)), solution.argument(pair, 1));
        let part = |index| solution.argument(node, index);
        let items = |index| solution.list(part(index)).into_iter();
        let node = match text(node).as_str() {
            "typed" => {
                let features = items(1).map(text).zip(items(2).map(&mut place)).collect();
                Node::Typed { name: text(part(0)), features }
            }
            "compound" => Node::Compound {
                functor: text(part(0)),
                arguments: items(1).map(&mut place).collect(),
            },
            "cell" => Node::Cell { first: place(part(0)), rest: place(part(1)) },
            "atom" => Node::Atom(text(part(0))),
            _ => Node::EmptyList,
        };
        known.push((own, node));
    }
    let mut nodes = vec![Node::Typed { name: String::new(), features: Vec::new() }; places.len()];
    known.into_iter().for_each(|(own, node)| nodes[own] = node);
    latex::matrices(&Structure { nodes, ..Structure::default() }).join("\n\n") + "\n\n%"
}
