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
    #[cfg(feature = "cli")]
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
    pub fn values(&self) -> Vec<NodeId> {
        match self {
            Self::Typed { features, .. } => features.iter().map(|&(_, value)| value).collect(),
            &Self::Cell { first, rest } => vec![first, rest],
            #[cfg(feature = "cli")]
            Self::Compound { arguments, .. } => arguments.clone(),
            Self::Atom(_) | Self::EmptyList => Vec::new(),
        }
    }

    pub fn values_mut(&mut self) -> Vec<&mut NodeId> {
        match self {
            Self::Typed { features, .. } => features.iter_mut().map(|(_, value)| value).collect(),
            Self::Cell { first, rest } => vec![first, rest],
            #[cfg(feature = "cli")]
            Self::Compound { arguments, .. } => arguments.iter_mut().collect(),
            Self::Atom(_) | Self::EmptyList => Vec::new(),
        }
    }
}
