//! One parse: its tree and its feature structure. Both are handles on flat tables, so that depth
//! costs no stack.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use crate::parsing::{Analysis, Hidden, Node, Origin, Structure};
use crate::pictures::text::matrix;

/// One derivation of a sentence. It can be sent to another thread.
#[derive(Clone)]
pub struct Parse {
    analysis: Arc<Analysis>,
    edge: i64,
}

impl Parse {
    pub(super) fn new(analysis: Arc<Analysis>, edge: i64) -> Self {
        Self { analysis, edge }
    }

    /// The rules and the entries that it is made of.
    pub fn tree(&self) -> Tree {
        let (mut nodes, mut ancestors) = (Vec::<Constituent>::new(), Vec::<usize>::new());
        for (index, node) in self.analysis.derivation(self.edge).into_iter().enumerate() {
            ancestors.truncate(node.depth);
            if let Some(&mother) = ancestors.last() {
                nodes[mother].daughters.push(index);
            }
            ancestors.push(index);
            nodes.push(Constituent {
                type_name: node.edge.type_name.clone(),
                rule: if let Origin::Rule(name) = &node.edge.origin {
                    Some(name.clone())
                } else {
                    None
                },
                word: self.analysis.word(node.edge).map(str::to_owned),
                span: node.from..node.to,
                daughters: Vec::new(),
            });
        }
        Tree { nodes: nodes.into(), index: 0 }
    }

    /// The category of the whole sentence.
    pub fn structure(&self) -> FeatureStructure {
        let unknown = || Structure {
            nodes: vec![Node::Typed { name: "bot".into(), features: Vec::new() }],
            ..Structure::default()
        };
        let graph = self.analysis.edge(self.edge).category.clone().unwrap_or_else(unknown);
        FeatureStructure { node: graph.root, graph: Arc::new(graph) }
    }
}

/// A derivation, or a part of one. With neither a rule nor a word, it is an empty category.
#[derive(Clone, Debug)]
pub struct Tree {
    nodes: Arc<[Constituent]>,
    index: usize,
}

#[derive(Debug)]
struct Constituent {
    type_name: String,
    rule: Option<String>,
    word: Option<String>,
    span: Range<usize>,
    daughters: Vec<usize>,
}

impl Tree {
    /// The type of its category.
    pub fn type_name(&self) -> &str {
        &self.nodes[self.index].type_name
    }

    /// The name of the rule that made it.
    pub fn rule(&self) -> Option<&str> {
        self.nodes[self.index].rule.as_deref()
    }

    /// The word of a lexical entry.
    pub fn word(&self) -> Option<&str> {
        self.nodes[self.index].word.as_deref()
    }

    /// The words that it covers, counted from 0.
    pub fn span(&self) -> Range<usize> {
        self.nodes[self.index].span.clone()
    }

    /// From left to right.
    pub fn daughters(&self) -> impl ExactSizeIterator<Item = Self> {
        let daughters = self.nodes[self.index].daughters.iter();
        daughters.map(|&index| Self { nodes: Arc::clone(&self.nodes), index })
    }
}

/// A node of a feature structure, which may share values and have cycles. It displays as a matrix.
#[derive(Clone, Debug)]
pub struct FeatureStructure {
    graph: Arc<Structure>,
    node: usize,
}

impl FeatureStructure {
    /// `None` for an `a_` atom.
    pub fn type_name(&self) -> Option<&str> {
        if let Node::Typed { name, .. } = &self.graph.nodes[self.node] { Some(name) } else { None }
    }

    /// The term of an `a_` atom, as text.
    pub fn atom(&self) -> Option<&str> {
        if let Node::Atom(text) = &self.graph.nodes[self.node] { Some(text) } else { None }
    }

    /// Each feature with its value.
    pub fn features(&self) -> impl ExactSizeIterator<Item = (&str, Self)> {
        let features = match &self.graph.nodes[self.node] {
            Node::Typed { features, .. } => &features[..],
            _ => &[],
        };
        features.iter().map(|(name, value)| (&**name, self.at(*value)))
    }

    /// The value at the end of a path of features.
    pub fn get(&self, path: &[&str]) -> Option<Self> {
        path.iter().try_fold(self.clone(), |node, wanted| {
            node.features().find(|(name, _)| name == wanted).map(|(_, value)| value)
        })
    }

    /// Within one parse, two paths share their value exactly if these numbers are equal.
    pub fn id(&self) -> usize {
        self.node
    }

    /// Those of the whole parse. Each says that at least one of its pairs differs.
    pub fn inequations(&self) -> Vec<Vec<[Self; 2]>> {
        let pairs =
            |pairs: &Vec<[usize; 2]>| pairs.iter().map(|it| it.map(|node| self.at(node))).collect();
        self.graph.inequations.iter().map(pairs).collect()
    }

    fn at(&self, node: usize) -> Self {
        Self { graph: Arc::clone(&self.graph), node }
    }
}

impl fmt::Display for FeatureStructure {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut picture = self.graph.abridged(&Hidden::default());
        if self.node != picture.root {
            (picture.root, picture.inequations) = (self.node, Vec::new());
        }
        out.write_str(matrix(&picture, "a_ ").trim_end())
    }
}
