//! Leaving out of a structure what a reader does not need.

use super::{Node, Structure};

#[derive(Clone, Debug, Default)]
pub struct Hidden {
    pub types: Vec<String>,
    pub features: Vec<String>,
}

impl Structure {
    /// Without what is hidden, with `hd` and `tl` as lists, and with no tags on atoms, whose text
    /// already tells which are the same.
    pub fn abridged(&self, hidden: &Hidden) -> Self {
        let mut nodes: Vec<Node> = self.nodes.iter().map(|node| abridged(node, hidden)).collect();
        let mut inequations = self.inequations.clone();
        let (count, mut copies) = (nodes.len(), Vec::new());
        let values = nodes.iter_mut().flat_map(Node::values_mut);
        for value in values.chain(inequations.iter_mut().flatten().flatten()) {
            if let atom @ Node::Atom(_) = &self.nodes[*value] {
                *value = count + copies.len();
                copies.push(atom.clone());
            }
        }
        nodes.append(&mut copies);
        Self { nodes, root: self.root, inequations }
    }
}

fn abridged(node: &Node, hidden: &Hidden) -> Node {
    let Node::Typed { name, features } = node else { return node.clone() };
    let mut features = features.clone();
    features.retain(|(feature, _)| !hidden.features.contains(feature));
    match &features[..] {
        [] if name == "e_list" => Node::EmptyList,
        &[(ref hd, first), (ref tl, rest)] if hd == "hd" && tl == "tl" => {
            Node::Cell { first, rest }
        }
        _ if hidden.types.contains(name) => Node::Typed { name: String::new(), features },
        _ => Node::Typed { name: name.clone(), features },
    }
}
