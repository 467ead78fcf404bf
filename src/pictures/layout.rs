//! A structure in reading order: each node is written out once, and is a tag wherever else it stands.

use super::{Node, NodeId, Structure};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Group<'a> {
    /// With the name of its type. Each value in it comes after a `Feature`.
    Matrix(&'a str),
    List,
    /// With the functor.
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
        let (nodes, uses) = (&structure.nodes[..], structure.uses());
        let mut walk = Walk { nodes, uses, tags: vec![0; nodes.len()], last_tag: 0, longest_list };
        let root = walk.tokens(structure.root);
        let mut inequation = |pairs: &Vec<[NodeId; 2]>| {
            pairs.iter().map(|pair| pair.map(|side| walk.tokens(side))).collect()
        };
        let inequations = structure.inequations.iter().map(&mut inequation).collect();
        Self { root, inequations, last_tag: walk.last_tag }
    }
}

struct Walk<'a> {
    nodes: &'a [Node],
    uses: Vec<usize>,
    /// 0 until a shared node has been written.
    tags: Vec<usize>,
    last_tag: usize,
    longest_list: usize,
}

enum Task<'a> {
    Write(Token<'a>),
    Visit(NodeId),
}

impl<'a> Walk<'a> {
    fn tokens(&mut self, root: NodeId) -> Vec<Token<'a>> {
        let (mut tokens, mut tasks) = (Vec::new(), vec![Task::Visit(root)]);
        while let Some(task) = tasks.pop() {
            match task {
                Task::Write(token) => tokens.push(token),
                Task::Visit(id) if self.tags[id] > 0 => {
                    tokens.push(Token::Reference(self.tags[id]));
                }
                Task::Visit(id) => {
                    let parts = self.parts(id);
                    if self.uses[id] > 1 {
                        self.last_tag += 1;
                        self.tags[id] = self.last_tag;
                        if let [Task::Write(Token::Type(""))] = parts[..] {
                            tokens.push(Token::Reference(self.last_tag));
                            continue;
                        }
                        tokens.push(Token::Tag(self.last_tag));
                    }
                    tasks.extend(parts.into_iter().rev());
                }
            }
        }
        tokens
    }

    fn parts(&self, id: NodeId) -> Vec<Task<'a>> {
        let (group, inner) = match &self.nodes[id] {
            Node::Atom(text) => return vec![Task::Write(Token::Atom(text))],
            Node::Typed { name, features } if features.is_empty() => {
                return vec![Task::Write(Token::Type(name))];
            }
            Node::Typed { name, features } => {
                let row = |(feature, value): &'a (String, NodeId)| {
                    [Task::Write(Token::Feature(feature)), Task::Visit(*value)]
                };
                (Group::Matrix(name), features.iter().flat_map(row).collect())
            }
            Node::EmptyList => (Group::List, Vec::new()),
            &Node::Cell { first, rest } => (Group::List, self.elements(first, rest)),
            Node::Compound { functor, arguments } => {
                let argument = |&id: &NodeId| [Task::Write(Token::Comma), Task::Visit(id)];
                (Group::Arguments(functor), arguments.iter().flat_map(argument).skip(1).collect())
            }
        };
        let [open, close] = [Token::Open(group), Token::Close(group)].map(Task::Write);
        [open].into_iter().chain(inner).chain([close]).collect()
    }

    fn elements(&self, first: NodeId, mut rest: NodeId) -> Vec<Task<'a>> {
        let mut tasks = vec![Task::Visit(first)];
        loop {
            match self.nodes[rest] {
                Node::EmptyList if self.uses[rest] == 1 => return tasks,
                Node::Cell { first, rest: next }
                    if self.uses[rest] == 1 && tasks.len().div_ceil(2) < self.longest_list =>
                {
                    tasks.extend([Task::Write(Token::Comma), Task::Visit(first)]);
                    rest = next;
                }
                _ => {
                    tasks.extend([Task::Write(Token::Bar), Task::Visit(rest)]);
                    return tasks;
                }
            }
        }
    }
}
