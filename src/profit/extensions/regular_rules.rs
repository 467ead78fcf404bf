//! Grammar rules with `?[...]` and `*[...]`, rewritten as rules without.
//!
//! This comes before expansion, so that what an omitted daughter says does not hold, and a
//! disjunction is chosen anew in each repetition.

use rustc_hash::FxHashSet;

use crate::compile::{SLOTS, Slot};
use crate::diagnostics::Diagnostic;
use crate::limits::{Limit, Limits};
use crate::syntax::{Atom, Atoms, Kind, NodeId, Notation, Tree};

/// The items of a body, in order.
type Sequence = Vec<NodeId>;
type Rewritten<T> = Result<T, Box<Diagnostic>>;

/// What a term of a body is.
enum Item {
    Conjunction,
    /// With its operand, which should be a list.
    Optional(NodeId),
    Repeated(NodeId),
    Either(NodeId, NodeId),
    /// A conditional, or a negation.
    Control,
    /// A cut, a goal or terminals.
    Other,
    Daughter,
}

fn item(tree: &Tree, id: NodeId, atoms: &Atoms) -> Item {
    let is_conditional =
        |id| matches!(tree.callable(id), Some((Atom::ARROW | Atom::SOFT_ARROW, [_, _])));
    match tree.callable(id) {
        Some((Atom::COMMA, [_, _])) => Item::Conjunction,
        Some((Atom::STAR, &[operand])) => Item::Repeated(operand),
        Some((name, &[operand])) if atoms.name(name) == "?" => Item::Optional(operand),
        Some((Atom::SEMICOLON | Atom::BAR, &[left, right])) if !is_conditional(left) => {
            Item::Either(left, right)
        }
        Some((Atom::SEMICOLON | Atom::BAR | Atom::ARROW | Atom::SOFT_ARROW, [_, _]))
        | Some((Atom::NOT, [_])) => Item::Control,
        Some((Atom::NIL | Atom::DOT | Atom::CURLY, _) | (Atom::CUT, [])) => Item::Other,
        None if matches!(tree.kind(id), Kind::Text(_)) => Item::Other,
        _ => Item::Daughter,
    }
}

/// A body's items at any depth. Those below a negation are left out unless `is_thorough`.
fn items(tree: &Tree, body: NodeId, is_thorough: bool, atoms: &Atoms) -> Vec<(NodeId, Item)> {
    let (mut found, mut pending) = (Vec::new(), vec![body]);
    while let Some(id) = pending.pop() {
        let item = item(tree, id, atoms);
        match item {
            Item::Optional(list) | Item::Repeated(list) => {
                pending.extend(tree.list(list).unwrap_or_default())
            }
            Item::Control if tree.arguments(id).len() == 1 && !is_thorough => {}
            Item::Conjunction | Item::Either(..) | Item::Control => {
                pending.extend(tree.arguments(id))
            }
            Item::Other | Item::Daughter => {}
        }
        found.push((id, item));
    }
    found
}

/// A grammar rule as it was written.
pub struct Rule<'a> {
    tree: &'a Tree,
    left: NodeId,
    body: NodeId,
}

/// The rules of one nonterminal. It is a fault only if none of them is consistent.
pub struct Alternatives {
    /// The name of a new symbol for a repetition.
    pub repetition: Option<Atom>,
    pub rules: Vec<Tree>,
}

impl<'a> Rule<'a> {
    pub fn of(tree: &'a Tree) -> Option<Self> {
        let (Atom::DCG_ARROW, &[left, body]) = tree.callable(tree.root())? else { return None };
        Some(Self { tree, left, body })
    }

    /// Without a pushback list.
    pub fn head(&self) -> NodeId {
        self.tree.chain(self.left, Atom::COMMA)[0]
    }

    pub fn daughters(&self, atoms: &Atoms) -> Vec<NodeId> {
        let all = items(self.tree, self.body, false, atoms).into_iter();
        all.filter(|(_, item)| matches!(item, Item::Daughter)).map(|(id, _)| id).collect()
    }

    /// The rules that stand for this one, its own first. `threaded` are the daughters that the
    /// compiler will thread, and `new_name` gives names that occur nowhere else.
    pub fn rewrite(
        &self,
        threaded: &[NodeId],
        limits: Limits,
        atoms: &mut Atoms,
        new_name: &mut dyn FnMut(&mut Atoms) -> Atom,
    ) -> Rewritten<Vec<Alternatives>> {
        let (source, tree, repetitions) = (self.tree, self.tree.clone(), Vec::new());
        let mut rewriter =
            Rewriter { source, tree, threaded, limits, repetitions, atoms, new_name };
        let bodies = rewriter.sequences(&[self.body], 0)?;
        let own = (None, bodies.into_iter().map(|body| (self.left, body)).collect());
        let repetitions = std::mem::take(&mut rewriter.repetitions).into_iter();
        let all = [own].into_iter().chain(repetitions.map(|(name, rules)| (Some(name), rules)));
        let alternatives = |(repetition, rules): (_, Vec<(NodeId, Sequence)>)| {
            let rule = |(head, body): &(NodeId, Sequence)| {
                let mut tree = rewriter.tree.clone();
                let (body, span) = (conjunction(&mut tree, body), source.span(source.root()));
                tree.add_compound(Atom::DCG_ARROW, &[*head, body], Notation::Operator, span);
                tree
            };
            Alternatives { repetition, rules: rules.iter().map(rule).collect() }
        };
        Ok(all.map(alternatives).collect())
    }
}

fn joined(tree: &mut Tree, connective: Atom, operands: &[NodeId]) -> NodeId {
    let last_first = operands.iter().rev().copied();
    let whole = last_first.reduce(|rest, operand| tree.build(connective, &[operand, rest]));
    whole.unwrap_or_else(|| tree.add(Kind::Atom(Atom::NIL), Default::default()))
}

fn conjunction(tree: &mut Tree, sequence: &[NodeId]) -> NodeId {
    joined(tree, Atom::COMMA, sequence)
}

struct Rewriter<'a> {
    source: &'a Tree,
    /// The source, and the terms that have been made.
    tree: Tree,
    threaded: &'a [NodeId],
    limits: Limits,
    /// Each new symbol, and the heads and bodies of its rules.
    repetitions: Vec<(Atom, Vec<(NodeId, Sequence)>)>,
    atoms: &'a mut Atoms,
    new_name: &'a mut dyn FnMut(&mut Atoms) -> Atom,
}

impl Rewriter<'_> {
    fn error(&self, id: NodeId, message: impl Into<String>, hint: &str) -> Box<Diagnostic> {
        Box::new(Diagnostic::error(self.source.span(id), message).hint(hint))
    }

    fn has(&self, id: NodeId, test: impl Fn(NodeId, &Item) -> bool) -> bool {
        items(self.source, id, true, self.atoms).iter().any(|(id, item)| test(*id, item))
    }

    fn needs_rewriting(&self, id: NodeId) -> bool {
        self.has(id, |id, item| {
            matches!(item, Item::Optional(_) | Item::Repeated(_)) || self.threaded.contains(&id)
        })
    }

    /// The bodies that these terms, one after the other, stand for.
    fn sequences(&mut self, terms: &[NodeId], depth: usize) -> Rewritten<Vec<Sequence>> {
        let (source, mut bodies, mut is_after_cut) = (self.source, vec![Vec::new()], false);
        for id in terms.iter().flat_map(|&term| source.chain(term, Atom::COMMA)) {
            let mut choices = self.choices(id, depth + 1)?;
            // A cut in one rule would discard the rules for the other choices.
            if is_after_cut && choices.len() > 1 {
                self.refuse_threading(id, "in a choice after a cut")?;
                choices = vec![vec![self.disjunction(&choices)]];
            }
            let most = self.limits.regular_rules();
            if bodies.len() * choices.len() > most {
                let message = format!("this rule stands for more than {most} rules");
                let error = self.error(id, message, "move some daughters into a rule of their own");
                return Err(error.past(Limit::Disjunction).into());
            }
            let extended = |body: &Sequence| -> Vec<Sequence> {
                choices.iter().map(|choice| [&body[..], choice].concat()).collect()
            };
            bodies = bodies.iter().flat_map(extended).collect();
            is_after_cut |= self.has(id, |id, _| source.atom(id) == Some(Atom::CUT));
        }
        let mut seen = FxHashSet::default();
        bodies.retain(|body| seen.insert(body.clone()));
        Ok(bodies)
    }

    fn choices(&mut self, id: NodeId, depth: usize) -> Rewritten<Vec<Sequence>> {
        if !self.needs_rewriting(id) {
            return Ok(vec![vec![id]]);
        }
        if depth > self.limits.nesting {
            let message = format!("this is nested more than {} deep", self.limits.nesting);
            let error = self.error(id, message, "move a part into a rule of its own");
            return Err(error.past(Limit::Nesting).into());
        }
        Ok(match item(self.source, id, self.atoms) {
            Item::Optional(list) => [vec![Vec::new()], self.operand(id, list, depth)?].concat(),
            Item::Repeated(list) => vec![Vec::new(), vec![self.repetition(id, list, depth)?]],
            Item::Either(left, right) => {
                [self.sequences(&[left], depth)?, self.sequences(&[right], depth)?].concat()
            }
            Item::Control => vec![vec![self.control(id, depth)?]],
            _ => vec![vec![id]],
        })
    }

    fn operand(&mut self, id: NodeId, list: NodeId, depth: usize) -> Rewritten<Vec<Sequence>> {
        let sign = self.source.callable(id).map_or("", |(name, _)| self.atoms.name(name));
        let hint = format!("write `{sign}[det, noun]`, or for a terminal `{sign}[[word]]`");
        match self.source.list(list).as_deref() {
            None => {
                Err(self.error(list, format!("expected a list of daughters after `{sign}`"), &hint))
            }
            Some([]) => Err(self.error(id, format!("`{sign}[]` has no daughters"), &hint)),
            Some(daughters) => self.sequences(daughters, depth),
        }
    }

    /// The choices inside a conditional or a negation stay inside it.
    fn control(&mut self, id: NodeId, depth: usize) -> Rewritten<NodeId> {
        self.refuse_threading(id, "in a conditional")?;
        let Some((name, operands)) = self.source.callable(id) else { return Ok(id) };
        let mut rewritten = Vec::new();
        for &operand in operands {
            let choices = self.sequences(&[operand], depth)?;
            rewritten.push(self.disjunction(&choices));
        }
        Ok(self.tree.build(name, &rewritten))
    }

    fn refuse_threading(&self, id: NodeId, place: &str) -> Rewritten<()> {
        let mut inside = items(self.source, id, false, self.atoms).into_iter().map(|(id, _)| id);
        inside.find(|id| self.threaded.contains(id)).map_or(Ok(()), |daughter| {
            let message = format!("a daughter {place} cannot be threaded or listed");
            Err(self.error(daughter, message, "write a rule for each case"))
        })
    }

    fn disjunction(&mut self, choices: &[Sequence]) -> NodeId {
        let arms: Vec<NodeId> = choices.iter().map(|it| conjunction(&mut self.tree, it)).collect();
        joined(&mut self.tree, Atom::SEMICOLON, &arms)
    }

    /// The call of a new symbol for one repetition or more.
    fn repetition(&mut self, id: NodeId, list: NodeId, depth: usize) -> Rewritten<NodeId> {
        let mut bodies = self.operand(id, list, depth)?;
        // To repeat what reads nothing would be left recursion.
        bodies.retain(|body| body.iter().any(|&item| self.may_read(item)));
        if bodies.is_empty() {
            let hint = "it would repeat for ever; give it a daughter or a terminal";
            return Err(self.error(id, "this repetition reads nothing", hint));
        }
        if bodies.iter().any(|body| !body.iter().any(|&item| self.must_read(item))) {
            let hint =
                "it would repeat for ever; leave out the empty case, or write `?[...]` for it";
            return Err(self.error(id, "a round of this repetition may read nothing", hint));
        }
        let has_cut = self.has(id, |id, _| self.source.atom(id) == Some(Atom::CUT));
        if has_cut && !self.threaded.is_empty() {
            let message = "a repetition with a cut cannot be threaded or listed";
            return Err(self.error(id, message, "move the cut into a rule of its own"));
        }
        let (name, shared) = ((self.new_name)(self.atoms), self.shared_variables(id));
        let mut call = || {
            let slots = if self.threaded.is_empty() { &[][..] } else { &SLOTS[..] };
            let fresh = |_: &Slot| {
                self.tree.variables.push(None);
                self.tree.variables.len() as u32 - 1
            };
            let variables = [shared.clone(), slots.iter().map(fresh).collect()].concat();
            let span = self.source.span(id);
            let variable = |index: u32| self.tree.add(Kind::Variable(index), span);
            match &variables.into_iter().map(variable).collect::<Vec<_>>()[..] {
                [] => self.tree.add(Kind::Atom(name), span),
                arguments => self.tree.add_compound(name, arguments, Notation::Functional, span),
            }
        };
        let (head, again) = (call(), call());
        // A cut would discard the rules for the last round.
        let (next, last_rounds) = match has_cut {
            true => (self.disjunction(&[vec![again], Vec::new()]), &[][..]),
            false => (again, &bodies[..]),
        };
        let longer = bodies.iter().map(|body| (head, [&body[..], &[next]].concat()));
        let rules = longer.chain(last_rounds.iter().map(|body| (head, body.clone()))).collect();
        self.repetitions.push((name, rules));
        Ok(head)
    }

    fn may_read(&self, term: NodeId) -> bool {
        items(&self.tree, term, false, self.atoms).into_iter().any(|(id, item)| match item {
            Item::Daughter => true,
            Item::Other => match *self.tree.kind(id) {
                Kind::Text(text) => !self.atoms.name(text).is_empty(),
                _ => matches!(self.tree.callable(id), Some((Atom::DOT, _))),
            },
            _ => false,
        })
    }

    /// Whether each way through a term has a daughter or a terminal.
    fn must_read(&self, term: NodeId) -> bool {
        let mut reading = FxHashSet::default();
        // A part comes after the whole.
        for (id, item) in items(&self.tree, term, false, self.atoms).into_iter().rev() {
            let mut parts = self.tree.arguments(id).iter().map(|part| reading.contains(part));
            let reads = match (item, self.tree.callable(id)) {
                (Item::Daughter | Item::Other, _) => self.may_read(id),
                (_, Some((Atom::SEMICOLON | Atom::BAR, _))) => parts.all(|reads| reads),
                _ => parts.any(|reads| reads),
            };
            reading.extend(reads.then_some(id));
        }
        reading.contains(&term)
    }

    /// Those of a term that occur in the rest of the rule too.
    fn shared_variables(&self, term: NodeId) -> Vec<u32> {
        let occurrences = |root: NodeId| {
            let mut counts = vec![0_usize; self.source.variables.len()];
            for id in self.source.subterms(root) {
                if let Kind::Variable(index) = self.source.kind(id) {
                    counts[*index as usize] += 1;
                }
            }
            counts
        };
        let counts = occurrences(term).into_iter().zip(occurrences(self.source.root()));
        let shared = counts.zip(0..).filter(|&((inside, all), _)| inside > 0 && all > inside);
        shared.map(|(_, index)| index).collect()
    }
}
