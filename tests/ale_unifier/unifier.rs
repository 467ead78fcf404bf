//! Totally well-typed feature structures as graphs, with every value filled in at once.

use std::collections::{BTreeMap, BTreeSet};

use crate::generate::{Description, Signature, type_name};

/// A graph that grows beyond this is taken to be endless.
const MOST_NODES: usize = 300;

#[derive(Clone, Default)]
struct Node {
    same_as: Option<usize>,
    kind: usize,
    values: BTreeMap<usize, usize>,
    /// The types whose constraints have been applied.
    constrained: BTreeSet<usize>,
}

#[derive(Clone, Default)]
struct Graph {
    nodes: Vec<Node>,
    /// By the application of a constraint that they belong to, and their index.
    variables: BTreeMap<(usize, usize), usize>,
    scopes: usize,
    distinct: Vec<(usize, usize)>,
}

impl Graph {
    fn node(&mut self) -> usize {
        self.nodes.push(Node::default());
        self.nodes.len() - 1
    }

    fn find(&self, node: usize) -> usize {
        self.nodes[node].same_as.map_or(node, |next| self.find(next))
    }

    fn narrow(&mut self, node: usize, kind: usize, signature: &Signature) -> Option<()> {
        let node = self.find(node);
        self.nodes[node].kind = signature.join(self.nodes[node].kind, kind)?;
        Some(())
    }

    fn value(&mut self, node: usize, feature: usize, signature: &Signature) -> Option<usize> {
        self.narrow(node, signature.introducer(feature)?, signature)?;
        let node = self.find(node);
        if !self.nodes[node].values.contains_key(&feature) {
            let value = self.node();
            self.nodes[node].values.insert(feature, value);
        }
        Some(self.nodes[node].values[&feature])
    }

    fn unify(&mut self, one: usize, other: usize, signature: &Signature) -> Option<()> {
        let (one, other) = (self.find(one), self.find(other));
        if one != other {
            let gone = std::mem::replace(
                &mut self.nodes[other],
                Node { same_as: Some(one), ..Node::default() },
            );
            self.narrow(one, gone.kind, signature)?;
            self.nodes[one].constrained.extend(gone.constrained);
            for (feature, value) in gone.values {
                let one = self.find(one);
                let own = *self.nodes[one].values.entry(feature).or_insert(value);
                self.unify(own, value, signature)?;
            }
        }
        Some(())
    }

    fn variable(&mut self, scope: usize, index: usize) -> usize {
        let fresh = self.node();
        *self.variables.entry((scope, index)).or_insert(fresh)
    }

    fn add(
        mut self,
        node: usize,
        description: &Description,
        scope: usize,
        signature: &Signature,
    ) -> Vec<Self> {
        let outcome = match description {
            Description::Type(kind) => self.narrow(node, *kind, signature),
            Description::Variable(index) => {
                let other = self.variable(scope, *index);
                self.unify(node, other, signature)
            }
            Description::Distinct(index) => {
                let other = self.variable(scope, *index);
                self.distinct.push((node, other));
                Some(())
            }
            Description::SamePaths(paths) => {
                let ends = paths.each_ref().map(|path| {
                    path.iter().try_fold(node, |at, &it| self.value(at, it, signature))
                });
                ends[0].zip(ends[1]).and_then(|(one, other)| self.unify(one, other, signature))
            }
            Description::Feature(feature, inner) => {
                let value = self.value(node, *feature, signature);
                return value.map_or(Vec::new(), |value| self.add(value, inner, scope, signature));
            }
            Description::All(parts) => {
                return parts.iter().fold(vec![self], |graphs, part| {
                    graphs
                        .into_iter()
                        .flat_map(|graph| graph.add(node, part, scope, signature))
                        .collect()
                });
            }
            Description::Any(parts) => {
                return parts
                    .iter()
                    .flat_map(|part| self.clone().add(node, part, scope, signature))
                    .collect();
            }
        };
        outcome.map(|()| self).into_iter().collect()
    }

    /// Adds restrictions and constraints until nothing changes, or until the graph is too large.
    fn completed(mut self, signature: &Signature) -> Option<Self> {
        let mut is_changing = true;
        while std::mem::take(&mut is_changing) && self.nodes.len() <= MOST_NODES {
            for node in 0..self.nodes.len() {
                for (feature, restriction) in signature.features(self.nodes[node].kind) {
                    let value = self.value(node, feature, signature)?;
                    is_changing |=
                        !signature.subsumes(restriction, self.nodes[self.find(value)].kind);
                    self.narrow(value, restriction, signature)?;
                }
                for (kind, description, _) in &signature.constraints {
                    if signature.subsumes(*kind, self.nodes[node].kind)
                        && self.nodes[node].constrained.insert(*kind)
                    {
                        (self.scopes, is_changing) = (self.scopes + 1, true);
                        let scope = self.scopes;
                        self = self.add(node, description, scope, signature).pop()?;
                    }
                }
            }
        }
        self.distinct.iter().all(|&(one, other)| self.find(one) != self.find(other)).then_some(self)
    }

    /// A node that comes again is its number, counted in the order of writing.
    fn shape(&self, node: usize, seen: &mut Vec<usize>) -> String {
        let node = self.find(node);
        if let Some(number) = seen.iter().position(|&earlier| earlier == node) {
            return number.to_string();
        }
        seen.push(node);
        let values: Vec<String> =
            self.nodes[node].values.values().map(|&value| self.shape(value, seen)).collect();
        let name = type_name(self.nodes[node].kind);
        if values.is_empty() { name } else { format!("{name}({})", values.join(",")) }
    }
}

/// The most general satisfiers, sorted. `None` if one of them seems to be endless.
pub fn satisfiers(signature: &Signature, description: &Description) -> Option<Vec<String>> {
    let mut graph = Graph::default();
    let root = graph.node();
    let graphs = graph
        .add(root, description, 0, signature)
        .into_iter()
        .filter_map(|it| it.completed(signature));
    let shapes = graphs
        .map(|graph| (graph.nodes.len() <= MOST_NODES).then(|| graph.shape(root, &mut Vec::new())));
    let mut shapes = shapes.collect::<Option<Vec<String>>>()?;
    shapes.sort();
    Some(shapes)
}
