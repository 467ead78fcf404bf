//! A structure in reading order: each node is written out where it is nearest to the root, and is
//! a tag wherever else it stands.

use std::collections::VecDeque;

use super::{Node, NodeId, Structure};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Group<'a> {
    /// With the name of its type. Each value in it comes after a `Feature`.
    Matrix(&'a str),
    List,
    /// With the functor.
    #[cfg(feature = "cli")]
    Arguments(&'a str),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token<'a> {
    /// The tag of the value that follows.
    Tag(usize),
    /// A tag that stands for a value.
    Reference(usize),
    /// A node without features. The name is empty if nothing is known.
    Type(&'a str),
    Atom(&'a str),
    Open(Group<'a>),
    Feature(&'a str),
    Comma,
    /// The rest of a list follows.
    Bar,
    Close(Group<'a>),
}

pub struct Layout<'a> {
    pub root: Vec<Token<'a>>,
    /// Each is a disjunction of pairs of sides.
    pub inequations: Vec<Vec<[Vec<Token<'a>>; 2]>>,
    /// Tags count from 1.
    pub last_tag: usize,
}

impl<'a> Layout<'a> {
    pub fn of(structure: &'a Structure) -> Self {
        Self::with_lists_up_to(usize::MAX, structure)
    }

    /// A longer list goes on in its rest.
    pub fn with_lists_up_to(longest_list: usize, structure: &'a Structure) -> Self {
        let mut walk = Walk::new(structure, longest_list);
        let root = walk.tokens(structure.root);
        let mut inequation = |pairs: &Vec<[NodeId; 2]>| {
            pairs.iter().map(|pair| pair.map(|side| walk.tokens(side))).collect()
        };
        let inequations = structure.inequations.iter().map(&mut inequation).collect();
        Self { root, inequations, last_tag: walk.last_tag }
    }
}

#[derive(Clone, Copy, Default)]
struct Record {
    /// In how many ways the node is reached.
    uses: usize,
    /// The node whose value it is where it is written out.
    home: Option<NodeId>,
    /// 0 until a shared node is first met.
    tag: usize,
    is_written: bool,
}

struct Walk<'a> {
    nodes: &'a [Node],
    records: Vec<Record>,
    last_tag: usize,
    longest_list: usize,
}

enum Task<'a> {
    Write(Token<'a>),
    /// A node, and the one whose value it is here.
    Visit(NodeId, Option<NodeId>),
}

impl<'a> Walk<'a> {
    fn new(structure: &'a Structure, longest_list: usize) -> Self {
        let Structure { nodes, root, inequations } = structure;
        let mut records = vec![Record::default(); nodes.len()];
        for &start in [root].into_iter().chain(inequations.iter().flatten().flatten()) {
            let mut queue = VecDeque::from([(start, None)]);
            while let Some((id, owner)) = queue.pop_front() {
                records[id].uses += 1;
                if records[id].uses == 1 {
                    records[id].home = owner;
                    queue.extend(nodes[id].values().into_iter().map(|value| (value, Some(id))));
                }
            }
        }
        Self { nodes, records, last_tag: 0, longest_list }
    }

    fn tokens(&mut self, root: NodeId) -> Vec<Token<'a>> {
        let (mut tokens, mut tasks) = (Vec::new(), vec![Task::Visit(root, None)]);
        while let Some(task) = tasks.pop() {
            match task {
                Task::Write(token) => tokens.push(token),
                Task::Visit(id, owner) => tasks.extend(self.visit(id, owner).into_iter().rev()),
            }
        }
        tokens
    }

    fn visit(&mut self, id: NodeId, owner: Option<NodeId>) -> Vec<Task<'a>> {
        let record = &mut self.records[id];
        if record.uses == 1 {
            return self.parts(id);
        }
        if record.tag == 0 {
            self.last_tag += 1;
            record.tag = self.last_tag;
        }
        let (tag, is_home) = (record.tag, record.home == owner && !record.is_written);
        record.is_written |= is_home;
        let parts = if is_home { self.parts(id) } else { Vec::new() };
        match parts[..] {
            [] | [Task::Write(Token::Type(""))] => vec![Task::Write(Token::Reference(tag))],
            _ => [Task::Write(Token::Tag(tag))].into_iter().chain(parts).collect(),
        }
    }

    fn parts(&self, id: NodeId) -> Vec<Task<'a>> {
        let (group, inner) = match &self.nodes[id] {
            Node::Atom(text) => return vec![Task::Write(Token::Atom(text))],
            Node::Typed { name, features } if features.is_empty() => {
                return vec![Task::Write(Token::Type(name))];
            }
            Node::Typed { name, features } => {
                let row = |(feature, value): &'a (String, NodeId)| {
                    [Task::Write(Token::Feature(feature)), Task::Visit(*value, Some(id))]
                };
                (Group::Matrix(name), features.iter().flat_map(row).collect())
            }
            Node::EmptyList => (Group::List, Vec::new()),
            &Node::Cell { first, rest } => (Group::List, self.elements(id, first, rest)),
            #[cfg(feature = "cli")]
            Node::Compound { functor, arguments } => {
                let argument =
                    |&it: &NodeId| [Task::Write(Token::Comma), Task::Visit(it, Some(id))];
                (Group::Arguments(functor), arguments.iter().flat_map(argument).skip(1).collect())
            }
        };
        let [open, close] = [Token::Open(group), Token::Close(group)].map(Task::Write);
        [open].into_iter().chain(inner).chain([close]).collect()
    }

    fn elements(&self, mut cell: NodeId, first: NodeId, mut rest: NodeId) -> Vec<Task<'a>> {
        let mut tasks = vec![Task::Visit(first, Some(cell))];
        loop {
            let is_shared = self.records[rest].uses > 1;
            match self.nodes[rest] {
                Node::EmptyList if !is_shared => return tasks,
                Node::Cell { first, rest: next }
                    if !is_shared && tasks.len().div_ceil(2) < self.longest_list =>
                {
                    (cell, rest) = (rest, next);
                    tasks.extend([Task::Write(Token::Comma), Task::Visit(first, Some(cell))]);
                }
                _ => {
                    tasks.extend([Task::Write(Token::Bar), Task::Visit(rest, Some(cell))]);
                    return tasks;
                }
            }
        }
    }
}
