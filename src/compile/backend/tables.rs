//! The signature as tables, for the runtime.

use super::Emitter;
use crate::compile::grammar::Options;
use crate::compile::runtime::Runtime;
use crate::compile::typed::{Builder, Theory};
use crate::compile::{Description, Descriptions, Node, Store, Term};
use crate::signature::lattice::{Lattice, Layout, Tangle, TypeId};
use crate::signature::{Signature, SortId};
use crate::syntax::{Atom, Number, Span};

struct Tables<'a, 'b> {
    theory: &'a Theory<'a>,
    lattice: &'a Lattice,
    layout: &'a Layout,
    signature: &'a Signature,
    emitter: &'a mut Emitter<'b>,
}

pub fn write(theory: &Theory<'_>, emitter: &mut Emitter<'_>) {
    let (lattice, layout) = (theory.lattice, &theory.layout);
    let mut tables = Tables { theory, lattice, layout, signature: &layout.signature, emitter };
    let rows = [
        Tables::skeleton,
        Tables::sort,
        Tables::tangle_member,
        Tables::expansion,
        Tables::values,
        Tables::features,
        Tables::subtypes,
        Tables::review,
        Tables::outcomes,
        Tables::marks,
        Tables::settled,
        Tables::properties,
    ];
    for row in rows {
        for id in lattice.type_ids() {
            let mut store = Store::default();
            let name = tables.name(&mut store, id);
            row(&mut tables, id, store, name);
        }
    }
    tables.rest();
}

impl Tables<'_, '_> {
    fn name(&self, store: &mut Store, id: TypeId) -> Node {
        store.type_name(id, self.lattice, self.emitter.atoms)
    }

    fn word(&mut self, store: &mut Store, word: &str, arguments: &[Node]) -> Node {
        store.compound(self.emitter.atoms.intern(word), arguments)
    }

    fn skeleton(&mut self, id: TypeId, mut store: Store, name: Node) {
        let node = store.variable();
        store.require_type(node, id, self.layout);
        self.emitter.fact(store, Runtime::Skeleton, &[name, node]);
    }

    /// The term of a sort alone, and its first argument.
    fn own_term(&self, store: &mut Store, sort: SortId) -> (Node, Node) {
        let (node, sort) = (store.variable(), self.signature.sort(sort));
        (
            node,
            store
                .require_functor(node, sort.functor, sort.arity(), Span::default())
                .unwrap_or(node),
        )
    }

    /// How to tell a node's type from the term of a closed type.
    fn sort(&mut self, id: TypeId, mut store: Store, name: Node) {
        let place = self.layout.place(id);
        let is_inner = |sort: &SortId| {
            self.signature.sort(*sort).parents.first().is_some_and(|link| link.dimension > 0)
        };
        let Some(sort) = place.sort.filter(|sort| !is_inner(sort)) else { return };
        if self.layout.tangles.iter().any(|tangle| tangle.sort == sort) {
            return;
        }
        let (term, first) = self.own_term(&mut store, sort);
        let Some(link) = self.first_link(sort) else {
            return self.emitter.fact(store, Runtime::Sort, &[term, name]);
        };
        let (below, found) = (first.plus(link), store.variable());
        let own = store.compound(Atom::EQUALS, &[found, name]);
        self.sort_rule(store, [term, found], below, own);
    }

    /// `ale_sort(Term, Type) :- ( var(Below) -> Otherwise ; ale_sort(Below, Type) ).`
    fn sort_rule(&mut self, mut store: Store, head: [Node; 2], below: Node, otherwise: Node) {
        let test = store.compound(Atom::VAR, &[below]);
        let descent = Runtime::Sort.term(&[below, head[1]], &mut store, self.emitter.atoms);
        let body = store.conditional(test, otherwise, descent);
        self.emitter.rule(store, Runtime::Sort, &head, &[body]);
    }

    /// The argument of a sort's term for its first dimension.
    fn first_link(&self, sort: SortId) -> Option<usize> {
        let subsort = self.signature.sort(sort).dimensions.first()?.first()?;
        Some(self.signature.link_index(self.signature.sort(*subsort).parents[0]))
    }

    fn tangle_sort(&mut self, index: usize, tangle: &Tangle) {
        let mut store = Store::default();
        let (term, first) = self.own_term(&mut store, tangle.sort);
        let (chain, found) =
            (first.plus(self.signature.feature_index(tangle.chain)), store.variable());
        let arguments = [chain, store.integer(index), self.name(&mut store, tangle.holder), found];
        let by_chain = Runtime::TangledType.term(&arguments, &mut store, self.emitter.atoms);
        let leaf = first.plus(self.first_link(tangle.sort).unwrap_or(0));
        self.sort_rule(store, [term, found], leaf, by_chain);
    }

    fn tangle_member(&mut self, id: TypeId, mut store: Store, name: Node) {
        let place = self.layout.place(id);
        let Some(tangle) = place.tangle.filter(|_| !place.is_private) else { return };
        let elements: Vec<Node> =
            place.elements.iter().map(|&element| store.integer(element)).collect();
        let arguments = [elements[0], store.integer(tangle), store.list(&elements[1..]), name];
        self.emitter.fact(store, Runtime::TangleMember, &arguments);
    }

    fn expansion(&mut self, id: TypeId, store: Store, name: Node) {
        if self.theory.is_plain(id) {
            return;
        }
        self.emitter.fact(store, Runtime::IsExpanded, &[name]);
        let mut descriptions = Descriptions::default();
        let description = descriptions.add(Description::Type(id), self.lattice.get(id).span);
        let mut builder = Builder::new(self.theory, &descriptions, self.emitter.atoms);
        let (name, node) = (builder.type_name(id), builder.head(&[description])[0]);
        let mut draft = builder.finish_runtime(Runtime::Expansion, vec![name, node]);
        draft.drop_last_wake();
        self.emitter.draft(draft, Span::default());
    }

    /// How to export the values of a node of the type.
    fn values(&mut self, id: TypeId, mut store: Store, name: Node) {
        let (node, mut forms, mut goals) = (store.variable(), Vec::new(), Vec::new());
        for &(attribute, _) in self.lattice.features(id) {
            let restriction = self.lattice.attribute(attribute).restriction;
            let mut default = self.name(&mut store, restriction);
            if !self.theory.is_bare(restriction) {
                default = self.word(&mut store, "expanded", &[default]);
            }
            let (value, form) =
                (store.slot(node, self.layout.feature(attribute), self.layout), store.variable());
            goals.push(Runtime::Export.term(
                &[value, default, form],
                &mut store,
                self.emitter.atoms,
            ));
            forms.push(form);
        }
        let values =
            if forms.is_empty() { name } else { store.compound(self.lattice.get(id).name, &forms) };
        self.emitter.rule(store, Runtime::Values, &[name, node, values], &goals);
    }

    fn features(&mut self, id: TypeId, mut store: Store, name: Node) {
        let mut pairs = Vec::new();
        for &(attribute, restriction) in self.lattice.features(id) {
            let pair = [
                store.compound(self.lattice.attribute(attribute).name, &[]),
                self.name(&mut store, restriction),
            ];
            pairs.push(store.compound(Atom::MINUS, &pair));
        }
        self.list_fact(store, Runtime::Features, name, &pairs);
    }

    fn subtypes(&mut self, id: TypeId, mut store: Store, name: Node) {
        let subtypes: Vec<Node> =
            self.lattice.get(id).subtypes.iter().map(|&it| self.name(&mut store, it)).collect();
        self.list_fact(store, Runtime::Subtypes, name, &subtypes);
    }

    fn list_fact(&mut self, mut store: Store, table: Runtime, name: Node, elements: &[Node]) {
        if !elements.is_empty() {
            let list = store.list(elements);
            self.emitter.fact(store, table, &[name, list]);
        }
    }

    /// The type that a watched node has now, or `[]` if it has the whole term of a closed type.
    fn review(&mut self, id: TypeId, mut store: Store, name: Node) {
        let place = self.layout.place(id);
        let Some(tangle) =
            place.tangle.filter(|_| place.is_watched).map(|at| &self.layout.tangles[at])
        else {
            return;
        };
        let node = store.variable();
        let links = store.chain_links(tangle, None);
        store.require_chain(node, tangle, &links, self.layout);
        let is_present =
            |&element: &usize| store.compound(Atom::NOT_IDENTICAL, &links[element..element + 2]);
        let tests: Vec<Node> = place.elements.iter().map(is_present).collect();
        let [watched, now] = [(); 2].map(|()| store.variable());
        let (leaf, nothing) = (store.leaf(node, tangle, self.layout), store.list(&[]));
        let [matched, is_closed, stays] = [[watched, node], [now, nothing], [now, name]]
            .map(|sides| store.compound(Atom::EQUALS, &sides));
        let unchanged = store.chain(Atom::COMMA, &tests, Atom::TRUE);
        let decoded = Runtime::Sort.term(&[watched, now], &mut store, self.emitter.atoms);
        let is_open = store.conditional(unchanged, stays, decoded);
        let has_leaf = store.compound(Atom::NONVAR, &[leaf]);
        let verdict = store.conditional(has_leaf, is_closed, is_open);
        self.emitter.rule(store, Runtime::Review, &[name, watched, now], &[matched, verdict]);
    }

    /// For a watched type of two elements, the type that each value of its chain's variable makes it.
    fn outcomes(&mut self, id: TypeId, _: Store, _: Node) {
        let place = self.layout.place(id);
        let Some(pair) = self.layout.awaited_elements(id) else { return };
        for (value, element) in [0, 1].into_iter().zip(pair) {
            let is_outcome = |&other: &TypeId| {
                let theirs = self.layout.place(other);
                theirs.tangle == place.tangle && theirs.elements == [element] && !theirs.is_private
            };
            let Some(outcome) = self.lattice.type_ids().skip(id.index()).find(is_outcome) else {
                continue;
            };
            let mut store = Store::default();
            let arguments =
                [self.name(&mut store, id), store.integer(value), self.name(&mut store, outcome)];
            self.emitter.fact(store, Runtime::Outcome, &arguments);
        }
    }

    /// The arguments that are bound once a node has been told all that its type tells.
    fn marks(&mut self, id: TypeId, mut store: Store, name: Node) {
        let places =
            self.layout.place(id).sorted_supertypes.iter().map(|&above| self.layout.place(above));
        let sorts = places.filter(|place| place.is_informative).filter_map(|place| place.sort);
        let node = store.variable();
        let marks: Vec<Node> = sorts.map(|sort| store.dimension(node, sort, self.layout)).collect();
        if !marks.is_empty() {
            let marks = store.list(&marks);
            self.emitter.fact(store, Runtime::Marks, &[name, node, marks]);
        }
    }

    /// A node whose constraints need not be called.
    fn settled(&mut self, id: TypeId, mut store: Store, name: Node) {
        let marks: Vec<_> = self
            .theory
            .constrained(id)
            .iter()
            .filter_map(|&it| self.layout.place(it).mark)
            .collect();
        let node = store.variable();
        marks.iter().for_each(|&mark| store.set_mark(node, mark, self.layout));
        if !marks.is_empty() {
            self.emitter.fact(store, Runtime::Settled, &[name, node]);
        }
    }

    fn properties(&mut self, id: TypeId, store: Store, name: Node) {
        if self.lattice.get(id).is_extensional {
            self.emitter.fact(store, Runtime::Extensional, &[name]);
        } else if self.layout.is_watched(id) {
            self.emitter.fact(store, Runtime::IsWatched, &[name]);
        }
    }

    fn rest(&mut self) {
        for table in [Runtime::Skeleton, Runtime::Sort] {
            let mut store = Store::default();
            let term = store.variable();
            let [name, node] =
                [Atom::A_TERM, Atom::ENCODED_A_TERM].map(|it| store.compound(it, &[term]));
            self.emitter.fact(
                store,
                table,
                &if table == Runtime::Sort { [node, name] } else { [name, node] },
            );
        }
        self.layout
            .tangles
            .iter()
            .enumerate()
            .for_each(|(index, tangle)| self.tangle_sort(index, tangle));
        for id in self.lattice.attribute_ids() {
            let (attribute, mut store) = (self.lattice.attribute(id), Store::default());
            let node = store.variable();
            let arguments = [
                store.compound(attribute.name, &[]),
                self.name(&mut store, attribute.introducer),
                self.name(&mut store, attribute.restriction),
                node,
                store.slot(node, self.layout.feature(id), self.layout),
            ];
            self.emitter.fact(store, Runtime::Feature, &arguments);
        }
        if self.theory.delays_checks {
            self.emitter.fact(Store::default(), Runtime::IsThreaded, &[]);
        }
    }
}

/// The types that `cats>` takes for the end of a list, and for a cell.
pub fn write_list_types(lattice: &Lattice, emitter: &mut Emitter<'_>) {
    let [head, tail] = [Atom::HD, Atom::TL].map(|name| lattice.attribute_named(name));
    for id in lattice.type_ids() {
        let has = |attribute: Option<_>| {
            attribute.is_some_and(|it| lattice.restriction(id, it).is_some())
        };
        let kind = match lattice.type_named(Atom::E_LIST) {
            Some(end) if lattice.subsumes(end, id) => "end",
            _ if has(head) && has(tail) => "cell",
            _ => continue,
        };
        let mut store = Store::default();
        let arguments = [
            store.type_name(id, lattice, emitter.atoms),
            store.compound(emitter.atoms.intern(kind), &[]),
        ];
        emitter.fact(store, Runtime::ListType, &arguments);
    }
}

pub fn write_options(table: Runtime, options: &Options, emitter: &mut Emitter<'_>) {
    let counts = [
        ("lex_rule_depth", options.lex_rule_depth),
        ("chain_length", options.chain_length),
        ("edge_limit", options.edge_limit),
    ];
    let switches =
        [("subtest", options.subtest), ("adderrs", options.adderrs), ("interp", options.interp)];
    let counts = counts.map(|(name, count)| {
        (name, Term::Number(Number::Int(count.try_into().unwrap_or(i64::MAX))))
    });
    let switches = switches.map(|(name, is_on)| {
        (name, Term::Atom(emitter.atoms.intern(if is_on { "on" } else { "off" })))
    });
    for (name, value) in counts.into_iter().chain(switches) {
        let mut store = Store::default();
        let row =
            [store.compound(emitter.atoms.intern(name), &[]), store.add(value, Span::default())];
        emitter.fact(store, table, &row);
    }
}
