//! A feature structure as a graph, which may share nodes and have cycles.

/// A place in [`Structure::nodes`].
pub type NodeId = usize;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Node {
    /// With an empty name the type is not shown, and with no features either, nothing is known.
    Typed {
        name: String,
        features: Vec<(String, NodeId)>,
    },
    /// Text that is shown as it stands.
    Atom(String),
    Cell {
        first: NodeId,
        rest: NodeId,
    },
    EmptyList,
    /// A Prolog term with structures in it.
    #[allow(dead_code, reason = "only ProFIT has these")]
    Compound {
        functor: String,
        arguments: Vec<NodeId>,
    },
}

/// A node of any kind gets a tag if it is reached in more than one way.
#[derive(Clone, Debug, Default)]
pub struct Structure {
    pub nodes: Vec<Node>,
    pub root: NodeId,
    /// Each says that at least one of its pairs differs.
    pub inequations: Vec<Vec<[NodeId; 2]>>,
}

impl Node {
    pub fn values_mut(&mut self) -> Vec<&mut NodeId> {
        match self {
            Self::Typed { features, .. } => features.iter_mut().map(|(_, value)| value).collect(),
            Self::Cell { first, rest } => vec![first, rest],
            Self::Compound { arguments, .. } => arguments.iter_mut().collect(),
            Self::Atom(_) | Self::EmptyList => Vec::new(),
        }
    }
}

impl Structure {
    /// For each node, in how many ways it is reached.
    pub fn uses(&self) -> Vec<usize> {
        let mut uses = vec![0; self.nodes.len()];
        let mut pending = vec![self.root];
        pending.extend(self.inequations.iter().flatten().flatten());
        while let Some(id) = pending.pop() {
            uses[id] += 1;
            match &self.nodes[id] {
                _ if uses[id] > 1 => {}
                Node::Typed { features, .. } => pending.extend(features.iter().map(|it| it.1)),
                Node::Cell { first, rest } => pending.extend([first, rest]),
                Node::Compound { arguments, .. } => pending.extend(arguments),
                Node::Atom(_) | Node::EmptyList => {}
            }
        }
        uses
    }
}
