//! Typed feature structures at translation time, and their unification.
//!
//! Unifying `[sign, agr: 1, subj: [agr: 1]]` with `[verb, agr: sg]` gives `[verb, agr: 1 sg, subj:
//! [agr: 1]]`. This is Huet's unification of graphs by union-find, with the type inference of
//! Carpenter (1992): a vertex whose type becomes more specific takes on that type's restrictions.

use super::clash::{Cause, Clash};
use super::theory::Theory;
use super::walk::{Binding, Stop, Task};
use crate::compile::{Node, Term};
use crate::signature::lattice::{AttributeId, Symbol, TypeId};
use crate::syntax::{Atom, Span};

const LONGEST_PATH_SHOWN: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct VertexId(pub u32);

#[derive(Clone, Debug, Default)]
pub struct Vertex {
    same_as: Option<VertexId>,
    /// Every `a_` term is of the type `a_ _` here, and has the rest in `term`.
    pub kind: TypeId,
    /// The restriction of a value that nothing has looked at. It may be unbound at run time.
    pub untouched: Option<TypeId>,
    pub arcs: Vec<(AttributeId, VertexId)>,
    /// A Prolog term: its constant or its name, and its arguments.
    pub term: Option<(Term, Vec<VertexId>)>,
    /// The variable that holds the node at run time, since an earlier segment.
    pub handle: Option<Node>,
    /// The type that the handle's value is sure to have.
    pub known: TypeId,
    /// The handle may be unbound, but stands for this type already.
    pub implied: Option<TypeId>,
    pub name: Option<Atom>,
    origin: Span,
    parent: Option<(VertexId, AttributeId)>,
}

pub type Outcome<T = ()> = Result<T, Box<Clash>>;

#[derive(Clone)]
pub struct Graph<'a> {
    pub theory: &'a Theory<'a>,
    pub vertices: Vec<Vertex>,
    pub bindings: Vec<Binding>,
    /// What is yet to be done, the next task last.
    pub tasks: Vec<Task<'a>>,
    /// The stops that have been passed over, since it does not matter what comes before them.
    pub deferred: Vec<Stop<'a>>,
    /// The vertices with handles that may have changed in this segment.
    pub changed: Vec<VertexId>,
    /// The handles that have been unified in this segment.
    pub merged: Vec<(Node, Node)>,
    /// The handles that must be given a type's whole term if they are unbound.
    pub fills: Vec<(Node, TypeId)>,
    /// No code is made: every constraint is unfolded, and whatever is not definite is ignored.
    pub is_analysis: bool,
    /// In an analysis, each constraint that has been applied.
    pub applied: Vec<TypeId>,
    pub most_vertices: usize,
}

impl<'a> Graph<'a> {
    pub fn new(theory: &'a Theory<'a>) -> Self {
        let (vertices, bindings, tasks, deferred, changed, merged, fills, applied) =
            Default::default();
        let is_analysis = false;
        Self {
            theory,
            vertices,
            bindings,
            tasks,
            deferred,
            changed,
            merged,
            fills,
            is_analysis,
            applied,
            most_vertices: theory.limits.nodes(),
        }
    }

    pub fn for_analysis(theory: &'a Theory<'a>) -> Self {
        Self { is_analysis: true, ..Self::new(theory) }
    }

    /// A new one, of type `bot`.
    pub fn vertex(&mut self) -> VertexId {
        self.vertices.push(Vertex::default());
        VertexId(self.vertices.len() as u32 - 1)
    }

    pub fn find(&self, mut id: VertexId) -> VertexId {
        while let Some(next) = self.vertices[id.0 as usize].same_as {
            id = next;
        }
        id
    }

    pub fn get(&self, id: VertexId) -> &Vertex {
        &self.vertices[self.find(id).0 as usize]
    }

    pub fn get_mut(&mut self, id: VertexId) -> &mut Vertex {
        let id = self.find(id);
        &mut self.vertices[id.0 as usize]
    }

    pub fn clash(&self, cause: Cause, at: VertexId, spans: [Span; 2]) -> Box<Clash> {
        let steps =
            std::iter::successors(self.get(at).parent, |&(above, _)| self.get(above).parent);
        let mut path: Vec<AttributeId> =
            steps.take(LONGEST_PATH_SHOWN).map(|step| step.1).collect();
        path.reverse();
        Box::new(Clash { cause, path, spans })
    }

    pub fn check_size(&self) -> Outcome {
        if self.vertices.len() <= self.most_vertices {
            return Ok(());
        }
        Err(Box::new(Clash { cause: Cause::TooLarge, path: Vec::new(), spans: Default::default() }))
    }

    /// The value of a feature that the vertex's type has.
    pub fn value(&mut self, id: VertexId, attribute: AttributeId) -> VertexId {
        if let Some(&(_, value)) = self.get(id).arcs.iter().find(|arc| arc.0 == attribute) {
            return value;
        }
        let (value, restriction) =
            (self.vertex(), self.theory.lattice.attribute(attribute).restriction);
        let vertex = self.get_mut(value);
        (vertex.untouched, vertex.parent) = (Some(restriction), Some((id, attribute)));
        self.get_mut(id).arcs.push((attribute, value));
        self.changed.push(id);
        value
    }

    /// Makes a value's restriction explicit.
    pub fn touch(&mut self, id: VertexId) -> Outcome {
        let Some(restriction) = self.get_mut(id).untouched.take() else { return Ok(()) };
        match self.get(id).handle {
            Some(handle) if !self.theory.is_plain(restriction) => {
                self.fills.push((handle, restriction));
                let vertex = self.get_mut(id);
                (vertex.kind, vertex.known) = (restriction, restriction);
                Ok(())
            }
            handle => {
                self.get_mut(id).implied = handle.map(|_| restriction);
                self.narrow(id, restriction, Span::default())
            }
        }
    }

    /// Adds a type to a vertex.
    pub fn narrow(&mut self, id: VertexId, added: TypeId, span: Span) -> Outcome {
        let lattice = self.theory.lattice;
        let vertex = self.get(id);
        if lattice.subsumes(added, vertex.untouched.unwrap_or(vertex.kind)) {
            return Ok(());
        }
        self.touch(id)?;
        if let Some(pattern) = lattice.pattern(added) {
            return self.match_pattern(id, &pattern.0, span);
        }
        let Vertex { kind, origin, ref term, .. } = *self.get(id);
        let joined = lattice.join(kind, added).filter(|_| term.is_none());
        let joined =
            joined.ok_or_else(|| self.clash(Cause::Types(kind, added), id, [origin, span]))?;
        self.promote(id, joined, [kind; 2], span);
        Ok(())
    }

    fn match_pattern(&mut self, id: VertexId, symbols: &[Symbol], span: Span) -> Outcome {
        let mut open = self.require_term(id, Term::Atom(Atom::ENCODED_A_TERM), 1, span)?;
        for symbol in symbols {
            let Some(next) = open.pop() else { break };
            let name = match symbol {
                Symbol::Anything => continue,
                Symbol::Number(number) => Term::Number(number.clone()),
                Symbol::Text(text) => Term::Text(*text),
                Symbol::Functor(name, _) => Term::Atom(*name),
            };
            open.extend(self.require_term(next, name, symbol.arity(), span)?.into_iter().rev());
        }
        Ok(())
    }

    /// Makes a vertex a Prolog term of this name, and gives its arguments.
    pub fn require_term(
        &mut self,
        id: VertexId,
        name: Term,
        arity: usize,
        span: Span,
    ) -> Outcome<Vec<VertexId>> {
        self.touch(id)?;
        let is_atom = name == Term::Atom(Atom::ENCODED_A_TERM) && arity == 1;
        let wanted = if is_atom { self.theory.lattice.any_atom() } else { TypeId::BOT };
        let Vertex { kind, origin, ref term, .. } = *self.get(id);
        match term {
            Some((own, arguments)) if *own == name && arguments.len() == arity => {
                Ok(arguments.clone())
            }
            Some(_) => Err(self.clash(Cause::Terms, id, [origin, span])),
            None if kind != wanted && kind != TypeId::BOT => Err(self.clash(
                Cause::Types(kind, self.theory.lattice.any_atom()),
                id,
                [origin, span],
            )),
            None => {
                let arguments: Vec<VertexId> = (0..arity).map(|_| self.vertex()).collect();
                let parent = self.get(id).parent;
                arguments.iter().for_each(|&argument| self.get_mut(argument).parent = parent);
                let vertex = self.get_mut(id);
                (vertex.kind, vertex.term, vertex.origin) =
                    (wanted, Some((name, arguments.clone())), span);
                self.changed.push(id);
                Ok(arguments)
            }
        }
    }

    /// Gives a vertex a type, and sets out to add what that tells beyond the types that it had.
    fn promote(&mut self, id: VertexId, kind: TypeId, before: [TypeId; 2], span: Span) {
        let (theory, lattice) = (self.theory, self.theory.lattice);
        let vertex = self.get_mut(id);
        if vertex.kind != kind {
            (vertex.kind, vertex.origin) = (kind, span);
        }
        self.changed.push(id);
        if before.contains(&kind) {
            return;
        }
        for &constrained in theory.constrained(kind).iter().rev() {
            if !before.iter().any(|&had| lattice.subsumes(constrained, had)) {
                self.tasks.push(Task::Constrain(id, constrained));
            }
        }
        for &(attribute, restriction) in theory.filled(kind).iter().rev() {
            if !before.iter().any(|&had| lattice.restriction(had, attribute) == Some(restriction)) {
                self.tasks.push(Task::Fill(id, attribute, restriction, span));
            }
        }
    }

    pub fn unify(&mut self, one: VertexId, other: VertexId, span: Span) -> Outcome {
        let (one, other) = (self.find(one), self.find(other));
        if one == other {
            return Ok(());
        }
        // Two values that stand for the same restriction can stay unbound.
        if self.get(one).untouched != self.get(other).untouched {
            let (lazy, rest) =
                if self.get(one).untouched.is_some() { (one, other) } else { (other, one) };
            self.touch(rest)?;
            let restriction = self.get(lazy).untouched.unwrap_or(TypeId::BOT);
            if self.get(lazy).handle.is_none()
                || self.theory.lattice.subsumes(restriction, self.get(rest).kind)
            {
                self.absorb(rest, lazy, span)?;
                return self.narrow(rest, restriction, span);
            }
            self.touch(lazy)?;
        }
        let (kept, gone) = (self.get(one), self.get(other));
        let (before, spans) = ([kept.kind, gone.kind], [kept.origin, gone.origin]);
        let is_mixed = |a: &Vertex, b: &Vertex| {
            a.term.is_some() && a.kind == TypeId::BOT && b.kind != TypeId::BOT
        };
        let joined = self.theory.lattice.join(before[0], before[1]);
        let joined = joined.filter(|_| !is_mixed(kept, gone) && !is_mixed(gone, kept));
        let joined =
            joined.ok_or_else(|| self.clash(Cause::Types(before[0], before[1]), one, spans))?;
        self.promote(one, joined, before, if joined == before[1] { spans[1] } else { span });
        self.absorb(one, other, span)
    }

    /// Makes two vertices one, but for their types.
    fn absorb(&mut self, id: VertexId, absorbed: VertexId, span: Span) -> Outcome {
        let gone = &mut self.vertices[absorbed.0 as usize];
        let (arcs, term) = (std::mem::take(&mut gone.arcs), gone.term.take());
        let Vertex { handle, known, implied, name, parent, origin, .. } = *gone;
        if let Some((name, arguments)) = term {
            let own = match self.get(id).term {
                Some(_) => self.require_term(id, name, arguments.len(), origin)?,
                None => self.get_mut(id).term.insert((name, arguments.clone())).1.clone(),
            };
            self.tasks.extend(own.into_iter().zip(arguments).map(|(a, b)| Task::Unify(a, b, span)));
        }
        self.vertices[absorbed.0 as usize].same_as = Some(id);
        for (attribute, value) in arcs {
            match self.get(id).arcs.iter().find(|arc| arc.0 == attribute) {
                Some(&(_, own)) => self.tasks.push(Task::Unify(own, value, span)),
                None => self.get_mut(id).arcs.push((attribute, value)),
            }
        }
        self.merged.extend(self.get(id).handle.zip(handle));
        let is_better_known = self.theory.lattice.subsumes(self.get(id).known, known);
        let kept = self.get_mut(id);
        (kept.handle, kept.implied) = (kept.handle.or(handle), kept.implied.or(implied));
        (kept.name, kept.parent) = (kept.name.or(name), kept.parent.or(parent));
        kept.known = if is_better_known { known } else { kept.known };
        self.changed.push(id);
        Ok(())
    }

    /// The restrictions of the values that are still unbound, each once.
    pub fn untouched_types(&self) -> Vec<TypeId> {
        let mut types = Vec::new();
        for vertex in self.vertices.iter().filter(|vertex| vertex.same_as.is_none()) {
            let features = self.theory.lattice.features(vertex.kind).iter();
            let absent =
                features.filter(|feature| vertex.arcs.iter().all(|arc| arc.0 != feature.0));
            types.extend(absent.map(|feature| feature.1).chain(vertex.untouched));
        }
        types.sort();
        types.dedup();
        types
    }
}
