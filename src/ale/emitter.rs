//! Collecting the clauses of an output.

use rustc_hash::{FxHashMap, FxHashSet};

use super::operators::ALE;
use super::reading::{GrammarClause, PrologClause};
use super::runtime::with_private_names;
use crate::compile::typed::{Draft, Indexes};
use crate::compile::{Clause, Loading, Node, Piece, Printer, Sharing, Store};
use crate::diagnostics::Diagnostic;
use crate::syntax::{Atom, Atoms, Dialect, NodeId, Operators, Span, Tree, read_single_term};

pub struct Emitter<'a> {
    pub atoms: &'a mut Atoms,
    pub diagnostics: &'a mut Vec<Diagnostic>,
    pub indexes: Indexes,
    /// The place and the `solution` of each clause that is known to be at fault.
    pub culprits: FxHashSet<(Span, usize)>,
    pieces: Vec<Piece>,
    printer: Printer,
    templates: FxHashMap<&'static str, Tree>,
    /// The predicates that have been given a clause.
    defined: FxHashSet<(Atom, usize)>,
}

impl<'a> Emitter<'a> {
    /// For clauses that come before the grammar's own Prolog, whose operators may be in force if
    /// the output is loaded again.
    pub fn new(
        prolog: &[PrologClause],
        atoms: &'a mut Atoms,
        diagnostics: &'a mut Vec<Diagnostic>,
    ) -> Self {
        let mut printer = Printer::new(atoms);
        for change in prolog.iter().flat_map(|clause| &clause.source.operator_changes) {
            printer.suspect(change.name, change.operator);
        }
        let (indexes, culprits, pieces, templates, defined) = Default::default();
        Self { atoms, diagnostics, indexes, culprits, pieces, printer, templates, defined }
    }

    pub fn blame(&mut self, clause: &GrammarClause) {
        self.culprits.insert((clause.span, clause.solution));
    }

    pub fn take_pieces(&mut self) -> Vec<Piece> {
        std::mem::take(&mut self.pieces)
    }

    pub fn text(&mut self, text: String, loading: Loading) {
        let mut piece = Piece::directive(text, Span::default());
        piece.loading = loading;
        self.pieces.push(piece);
    }

    /// Clauses whose heads have this name.
    pub fn definition(&mut self, name: &str, text: String) {
        let name = self.atoms.intern(name);
        self.text(text, Loading::Deferred(name));
    }

    /// Clauses of one predicate that are text already.
    pub fn clauses_of(&mut self, name: &str, arity: usize, text: String) {
        self.pieces.push(Piece::clauses((None, self.atoms.intern(name), arity), text).deferred());
    }

    pub fn declare_operators(&mut self) {
        let mut text = String::from(":- set_prolog_flag(double_quotes, codes).\n");
        for (priority, specifier, names) in ALE {
            let names: Vec<&str> = names.split(' ').collect();
            text += &format!(":- op({priority}, {}, [{}]).\n", specifier.name(), names.join(", "));
        }
        for (name, operator) in Operators::default().with(ALE, self.atoms).all() {
            self.printer.declare(name, operator);
        }
        self.text(text, Loading::Skipped);
    }

    pub fn push(&mut self, piece: Piece) {
        self.pieces.push(piece);
    }

    fn print(&mut self, clause: Result<Clause, Diagnostic>, span: Span) -> Option<Piece> {
        let clause = clause.map_err(|error| self.diagnostics.push(error)).ok()?;
        Some(Piece::new(&clause, span, &self.printer, self.atoms).deferred())
    }

    /// The text of a clause that is to be pushed later.
    pub fn piece(&mut self, draft: Draft, span: Span) -> Option<Piece> {
        self.defined.insert((draft.name, draft.arguments.len()));
        let clause = draft.into_clause(&self.indexes, span, self.atoms);
        self.print(clause, span)
    }

    pub fn draft(&mut self, draft: Draft, span: Span) {
        let piece = self.piece(draft, span);
        self.pieces.extend(piece);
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
        let head = store
            .callable(root)
            .filter(|it| (it.0, it.2) == (Atom::NECK, 2))
            .map_or(root, |it| it.1);
        self.defined.extend(store.callable(head).map(|(name, _, arity)| (name, arity)));
        let clause = Clause::extract(store, root, names, sharing, self.atoms);
        let piece = self.print(clause.map_err(|fault| fault.at(span)), span);
        self.pieces.extend(piece);
    }

    /// `name` is the runtime's, without its prefix.
    pub fn runtime_term(&mut self, store: &mut Store, name: &str, arguments: &[Node]) -> Node {
        store.compound(self.atoms.intern(&format!("$ale_{name}")), arguments)
    }

    /// A fact of one of the runtime's tables.
    pub fn fact(&mut self, mut store: Store, name: &str, arguments: &[Node]) {
        let fact = self.runtime_term(&mut store, name, arguments);
        self.term(&store, fact, &[], Sharing::IfNeeded, Span::default());
    }

    /// A fact that holds parts of a source clause, for the commands that display or evaluate them.
    pub fn source_fact(
        &mut self,
        tree: &Tree,
        name: &str,
        arguments: impl FnOnce(&mut Store, &[Node], &mut Atoms) -> Vec<Node>,
    ) {
        let mut store = Store::default();
        let (nodes, names) = store.insert(tree);
        let arguments = arguments(&mut store, &nodes, self.atoms);
        let fact = self.runtime_term(&mut store, name, &arguments);
        self.term(&store, fact, &names, Sharing::IfNeeded, tree.span(tree.root()));
    }

    /// A clause that is written as in the runtime's files, with terms for some of its variables.
    pub fn template(&mut self, mut store: Store, text: &'static str, values: &[(&str, Node)]) {
        let atoms = &mut *self.atoms;
        let tree = self.templates.entry(text).or_insert_with(|| {
            let operators = Operators::iso(atoms);
            let tree =
                read_single_term(&with_private_names(text), 0, Dialect::Lenient, &operators, atoms);
            tree.unwrap_or_else(|error| unreachable!("the templates are tested: {error:?}"))
        });
        let (nodes, mut names) = store.insert(tree);
        names.retain(|&(variable, name)| {
            let value = values.iter().find(|value| value.0 == atoms.name(name));
            value.inspect(|value| store.equate(variable, value.1));
            value.is_none()
        });
        let root = nodes[tree.root().index()];
        self.term(&store, root, &names, Sharing::IfNeeded, Span::default());
    }

    pub fn defines(&mut self, table: &str, arity: usize) -> bool {
        self.defined.contains(&(self.atoms.intern(&format!("$ale_{table}")), arity))
    }

    /// Gives a clause that fails to each of these tables that has none.
    pub fn close_tables(&mut self, tables: &[(&str, usize)]) {
        for &(name, arity) in tables {
            let mut store = Store::default();
            let arguments: Vec<Node> = (0..arity).map(|_| store.variable()).collect();
            let name = self.atoms.intern(&format!("$ale_{name}"));
            if !self.defined.contains(&(name, arity)) {
                self.draft(Draft::failing(store, name, arguments), Span::default());
            }
        }
    }

    /// The grammar's own Prolog. Without `all_directives`, only those that declare something.
    pub fn prolog(&mut self, clauses: &[PrologClause], all_directives: bool) {
        let (outside, start) = (self.printer.clone(), self.pieces.len());
        for PrologClause { source, goals } in clauses {
            let (tree, mut store) = (&source.tree, Store::default());
            let (nodes, names) = store.insert(tree);
            let is_declaration = |goal: NodeId| {
                let name = tree.callable(goal).map(|(name, _)| self.atoms.name(name));
                matches!(name, Some("op" | "dynamic"))
            };
            let kept =
                goals.iter().flatten().filter(|&&goal| all_directives || is_declaration(goal));
            let kept: Vec<Node> = kept.map(|goal| nodes[goal.index()]).collect();
            if goals.is_none() {
                self.term(
                    &store,
                    nodes[tree.root().index()],
                    &names,
                    Sharing::IfNeeded,
                    source.span,
                );
            } else if !kept.is_empty() {
                let body = store.chain(Atom::COMMA, &kept, Atom::TRUE);
                let directive = store.compound(Atom::NECK, &[body]);
                self.term(&store, directive, &names, Sharing::IfNeeded, source.span);
            }
            for change in &source.operator_changes {
                self.printer.declare(change.name, change.operator);
                if change.is_imported {
                    self.text(change.directive(self.atoms) + "\n", Loading::Consulted);
                }
            }
        }
        self.printer = outside;
        self.pieces[start..].iter_mut().for_each(|piece| piece.loading = Loading::Consulted);
    }
}
