//! The signature as tables, for the runtime.

use super::emitter::Emitter;
use crate::compile::typed::{Builder, Theory};
use crate::compile::{Description, Descriptions, Node, Store};
use crate::signature::lattice::{Lattice, Layout, Tangle, TypeId};
use crate::signature::{Signature, SortId};
use crate::syntax::{Atom, Span};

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
        self.emitter.fact(store, "skeleton", &[name, node]);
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
            return self.emitter.fact(store, "sort", &[term, name]);
        };
        self.emitter.template(
            store,
            "ale_sort(Term, Type) :- ( var(Below) -> Type = Name ; ale_sort(Below, Type) )",
            &[("Term", term), ("Name", name), ("Below", first.plus(link))],
        );
    }

    /// The argument of a sort's term for its first dimension.
    fn first_link(&self, sort: SortId) -> Option<usize> {
        let subsort = self.signature.sort(sort).dimensions.first()?.first()?;
        Some(self.signature.link_index(self.signature.sort(*subsort).parents[0]))
    }

    fn tangle_sort(&mut self, index: usize, tangle: &Tangle) {
        let mut store = Store::default();
        let (term, first) = self.own_term(&mut store, tangle.sort);
        let values = [
            ("Term", term),
            ("Leaf", first.plus(self.first_link(tangle.sort).unwrap_or(0))),
            ("Chain", first.plus(self.signature.feature_index(tangle.chain))),
            ("Tangle", store.integer(index)),
            ("Name", self.name(&mut store, tangle.holder)),
        ];
        let text = "ale_sort(Term, Type) :- ( var(Leaf) -> ale_tangled_type(Chain, Tangle, Name, Type) ; ale_sort(Leaf, Type) )";
        self.emitter.template(store, text, &values);
    }

    fn tangle_member(&mut self, id: TypeId, mut store: Store, name: Node) {
        let place = self.layout.place(id);
        let Some(tangle) = place.tangle.filter(|_| !place.is_private) else { return };
        let elements: Vec<Node> =
            place.elements.iter().map(|&element| store.integer(element)).collect();
        let arguments = [elements[0], store.integer(tangle), store.list(&elements[1..]), name];
        self.emitter.fact(store, "tangle_member", &arguments);
    }

    fn expansion(&mut self, id: TypeId, store: Store, name: Node) {
        if self.theory.is_plain(id) {
            return;
        }
        self.emitter.fact(store, "is_expanded", &[name]);
        let mut descriptions = Descriptions::default();
        let description = descriptions.add(Description::Type(id), self.lattice.get(id).span);
        let mut builder = Builder::new(self.theory, &descriptions, self.emitter.atoms);
        let (name, node) = (builder.type_name(id), builder.head(&[description], false)[0]);
        let (mut draft, _) = builder.finish_runtime("$ale_expansion", vec![name, node]);
        draft.drop_last_check();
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
            goals.push(self.emitter.runtime_term(&mut store, "export", &[value, default, form]));
            forms.push(form);
        }
        if goals.is_empty() {
            return self.emitter.fact(store, "values", &[name, node, name]);
        }
        let (values, body) = (
            store.compound(self.lattice.get(id).name, &forms),
            store.chain(Atom::COMMA, &goals, Atom::TRUE),
        );
        let parts = [("Name", name), ("Node", node), ("Values", values), ("Body", body)];
        self.emitter.template(store, "ale_values(Name, Node, Values) :- Body", &parts);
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
        self.list_fact(store, "features", name, &pairs);
    }

    fn subtypes(&mut self, id: TypeId, mut store: Store, name: Node) {
        let subtypes: Vec<Node> =
            self.lattice.get(id).subtypes.iter().map(|&it| self.name(&mut store, it)).collect();
        self.list_fact(store, "subtypes", name, &subtypes);
    }

    fn list_fact(&mut self, mut store: Store, table: &str, name: Node, elements: &[Node]) {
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
        let values = [
            ("Name", name),
            ("Term", node),
            ("Leaf", store.leaf(node, tangle, self.layout)),
            ("Unchanged", store.chain(Atom::COMMA, &tests, Atom::TRUE)),
        ];
        let text = "ale_review(Name, Node, Now) :- Node = Term, \
                    ( nonvar(Leaf) -> Now = [] ; Unchanged -> Now = Name ; ale_sort(Node, Now) )";
        self.emitter.template(store, text, &values);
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
            self.emitter.fact(store, "outcome", &arguments);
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
            self.emitter.fact(store, "marks", &[name, node, marks]);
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
            self.emitter.fact(store, "settled", &[name, node]);
        }
    }

    fn properties(&mut self, id: TypeId, store: Store, name: Node) {
        if self.lattice.get(id).is_extensional {
            self.emitter.fact(store, "extensional", &[name]);
        } else if self.layout.is_watched(id) {
            self.emitter.fact(store, "is_watched", &[name]);
        }
    }

    fn rest(&mut self) {
        self.emitter.template(Store::default(), "ale_skeleton(a_(Term), '$a_'(Term))", &[]);
        self.emitter.template(Store::default(), "ale_sort('$a_'(Term), a_(Term))", &[]);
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
            self.emitter.fact(store, "feature", &arguments);
        }
        if self.theory.is_threaded {
            self.emitter.fact(Store::default(), "is_threaded", &[]);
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
        emitter.fact(store, "list_type", &arguments);
    }
}
