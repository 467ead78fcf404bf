//! Collecting the items of a program.

use rustc_hash::FxHashSet;

use crate::compile::grammar::{Findings, Key, PrologClause};
use crate::compile::runtime::Runtime;
use crate::compile::typed::{ClauseIr, Indexes};
use crate::compile::{Clause, Item, Node, Sharing, Store};
use crate::syntax::{Atom, Atoms, NodeId, Span};

pub struct Emitter<'a> {
    pub atoms: &'a mut Atoms,
    pub findings: &'a mut Findings,
    pub indexes: Indexes,
    pub items: Vec<Item>,
    /// The predicates that have been given a clause.
    defined: FxHashSet<Key>,
}

impl<'a> Emitter<'a> {
    pub fn new(atoms: &'a mut Atoms, findings: &'a mut Findings) -> Self {
        Self {
            atoms,
            findings,
            indexes: Indexes::default(),
            items: Vec::new(),
            defined: FxHashSet::default(),
        }
    }

    /// What is added during `work` is taken back afterwards.
    pub fn for_a_while<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let (start, defined) = (self.items.len(), self.defined.clone());
        let result = work(self);
        self.items.truncate(start);
        self.defined = defined;
        result
    }

    /// A clause that is to be added later.
    pub fn item(&mut self, draft: ClauseIr, span: Span) -> Option<Item> {
        let (store, root, names) = draft.into_term(&self.indexes, self.atoms);
        self.compiled(&store, root, &names, Sharing::IfNeeded, span)
    }

    pub fn draft(&mut self, draft: ClauseIr, span: Span) {
        let item = self.item(draft, span);
        self.items.extend(item);
    }

    /// A whole clause that is in a store.
    pub fn term(
        &mut self,
        store: &Store,
        root: Node,
        names: &[(Node, Atom)],
        sharing: Sharing,
        span: Span,
    ) {
        let item = self.compiled(store, root, names, sharing, span);
        self.items.extend(item);
    }

    fn compiled(
        &mut self,
        store: &Store,
        root: Node,
        names: &[(Node, Atom)],
        sharing: Sharing,
        span: Span,
    ) -> Option<Item> {
        let rule = store.callable(root).filter(|it| (it.0, it.2) == (Atom::NECK, 2));
        let head = store.callable(rule.map_or(root, |it| it.1));
        self.defined.extend(head.map(|(name, _, arity)| (name, arity)));
        let clause = Clause::extract(store, root, names, sharing, self.atoms);
        let clause = clause.map_err(|fault| self.findings.push(fault.at(span))).ok()?;
        Item::compiled(clause, span)
    }

    /// A clause of one of the runtime's tables.
    pub fn rule(&mut self, mut store: Store, table: Runtime, arguments: &[Node], body: &[Node]) {
        let mut clause = table.term(arguments, &mut store, self.atoms);
        if !body.is_empty() {
            let body = store.chain(Atom::COMMA, body, Atom::TRUE);
            clause = store.compound(Atom::NECK, &[clause, body]);
        }
        self.term(&store, clause, &[], Sharing::IfNeeded, Span::default());
    }

    pub fn fact(&mut self, store: Store, table: Runtime, arguments: &[Node]) {
        self.rule(store, table, arguments, &[]);
    }

    pub fn defines(&mut self, table: Runtime) -> bool {
        let (name, arity) = table.indicator();
        self.defined.contains(&(self.atoms.intern(name), arity))
    }

    /// Gives a clause that fails to each of these tables that has none.
    pub fn close_tables(&mut self, tables: &[Runtime]) {
        for &table in tables {
            if !self.defines(table) {
                let mut store = Store::default();
                let arguments: Vec<Node> =
                    (0..table.indicator().1).map(|_| store.variable()).collect();
                let body = [store.compound(Atom::FAIL, &[])];
                self.rule(store, table, &arguments, &body);
            }
        }
    }

    /// The grammar's own Prolog, for the sandbox: with only the directives that declare something.
    pub fn prolog_without_effects(&mut self, clauses: &[PrologClause]) {
        self.prolog(clauses, |goal| {
            matches!(goal, Some("op" | "dynamic" | "if" | "elif" | "else" | "endif"))
        });
    }

    /// The grammar's own Prolog. A goal of a directive is kept if its name `is_wanted`.
    pub fn prolog(&mut self, clauses: &[PrologClause], is_wanted: fn(Option<&str>) -> bool) {
        for PrologClause { source, goals } in clauses {
            let (tree, mut store) = (&source.tree, Store::default());
            let (nodes, names) = store.insert(tree);
            let name = |goal: NodeId| tree.callable(goal).map(|(name, _)| self.atoms.name(name));
            let kept = goals.iter().flatten().filter(|&&goal| is_wanted(name(goal)));
            let kept: Vec<Node> = kept.map(|goal| nodes[goal.index()]).collect();
            let root = match goals {
                None => Some(nodes[tree.root().index()]),
                Some(_) if kept.is_empty() => None,
                Some(_) => {
                    let body = store.chain(Atom::COMMA, &kept, Atom::TRUE);
                    Some(store.compound(Atom::NECK, &[body]))
                }
            };
            match root
                .map(|root| Clause::extract(&store, root, &names, Sharing::IfNeeded, self.atoms))
            {
                Some(Ok(clause)) => self.items.push(Item::Source(clause, source.span)),
                Some(Err(fault)) => self.findings.push(fault.at(source.span)),
                None => {}
            }
            let changes = source.operator_changes.iter();
            self.items.extend(changes.map(|&change| Item::Operator(change, source.span)));
        }
    }
}
