//! The steps that suspend checks and run them.

use super::builder::Builder;
use super::draft::Step;
use crate::compile::Node;
use crate::signature::lattice::TypeId;

pub struct Watch {
    check: Node,
    /// Once this is bound, the node has the whole term of a closed type and needs no watch.
    leaf: Node,
}

impl Builder<'_> {
    pub(super) fn check(&mut self) {
        if self.graph.theory.is_threaded {
            let after = self.next_pending();
            let before = std::mem::replace(&mut self.pending, after);
            self.push(Step::Check(before, after));
        }
    }

    fn suspend_unless_bound(&mut self, variable: Node, predicate: &str, arguments: &[Node]) {
        let lists = [self.pending, self.next_pending()];
        let goal = self.store.compound(self.atoms.intern(predicate), &[arguments, &lists].concat());
        self.push(Step::Suspend { variable, goal, lists });
        self.pending = lists[1];
    }

    /// Gives a value that may be unbound the term of its restriction. That tells nothing new, so
    /// it needs no check.
    pub(super) fn fill(&mut self, handle: Node, restriction: TypeId) {
        let name = self.type_name(restriction);
        self.suspend_unless_bound(handle, "$ale_expansion", &[name, handle]);
    }

    /// The watch on a node that has just been unified with `term`, the term of a watched type.
    pub(super) fn watch(&mut self, kind: TypeId, term: Node, node: Node) -> Watch {
        let layout = &self.graph.theory.layout;
        let tangle = &layout.tangles[layout.place(kind).tangle.unwrap_or(0)];
        let (leaf, name) = (self.store.leaf(term, tangle, layout), self.type_name(kind));
        let (functor, arguments) = match layout.awaited_elements(kind) {
            Some([first, _]) => {
                let links = self.store.chain_links(tangle, None);
                self.store.require_chain(term, tangle, &links, layout);
                ("await", vec![links[first + 1], leaf, name, node])
            }
            None => ("watch", vec![name, node]),
        };
        Watch { check: self.store.compound(self.atoms.intern(functor), &arguments), leaf }
    }

    /// A node that `may_exist` already may need no watch, or have one.
    pub(super) fn suspend_watch(&mut self, Watch { check, leaf }: Watch, may_exist: bool) {
        match may_exist {
            true => self.suspend_unless_bound(leaf, "$ale_suspend", &[check]),
            false => self.pending = self.store.list_with_tail(&[check], self.pending),
        }
    }

    pub(super) fn suspend_inequation(&mut self, sides: [Node; 2]) {
        let check = self.store.compound(self.atoms.intern("distinct"), &sides);
        self.pending = self.store.list_with_tail(&[check], self.pending);
    }
}
