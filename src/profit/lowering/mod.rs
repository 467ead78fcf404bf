//! ProFIT terms to descriptions. Whatever is no ProFIT term stays the Prolog term that it is.

mod extended;
mod goals;
mod meta_predicates;
mod wording;

use rustc_hash::FxHashSet;

pub use extended::constraint_names;
pub use goals::{HIDDEN_ARGUMENTS, control_operands};
pub use meta_predicates::{MetaArgument, MetaPredicates, declared_meta_heads};

use super::domain_terms::{self, Fits};
use super::extensions::Extensions;
use crate::compile::{Description, DescriptionId, Descriptions, Label, Templates};
use crate::diagnostics::{Diagnostic, Sources, enumerate};
use crate::signature::{DomainId, Name, Signature};
use crate::syntax::{Atom, Atoms, Fixity, Kind, NodeId, Span, Tree};

/// What the program has declared.
#[derive(Clone, Copy)]
pub struct Scope<'a> {
    pub signature: &'a Signature,
    pub template_keys: &'a FxHashSet<Option<(Atom, usize)>>,
    pub possibly_declared: &'a FxHashSet<Atom>,
    pub redeclared: &'a FxHashSet<(Atom, Fixity)>,
    /// Whether the program has a ProFIT declaration.
    pub is_surely_profit: bool,
    pub meta_predicates: &'a MetaPredicates,
    pub atoms: &'a Atoms,
    pub sources: &'a Sources,
    /// Those of the file that the term is in.
    pub extensions: Extensions,
    /// Whether some file has a solver. A template may bring its constraints to any other.
    pub has_solver: bool,
    pub has_functions: bool,
}

#[derive(Default)]
pub struct Findings {
    diagnostics: Vec<Diagnostic>,
    /// These are worded once all templates are known.
    undefined_templates: Vec<((Atom, usize), Span)>,
}

impl Findings {
    pub fn into_diagnostics(mut self, templates: &Templates, atoms: &Atoms) -> Vec<Diagnostic> {
        let undefined = self.undefined_templates.into_iter();
        self.diagnostics.extend(undefined.map(|(key, span)| templates.undefined(key, span, atoms)));
        self.diagnostics
    }
}

/// Whether the term is written with one of the operators that only ProFIT has.
fn is_profit_notation(tree: &Tree, id: NodeId) -> bool {
    match tree.operation(id) {
        Some((name, [_, _])) => {
            matches!(name, Atom::AND | Atom::OR | Atom::CUT | Atom::SEARCH | Atom::AT)
        }
        Some((name, [_])) => matches!(
            name,
            Atom::LESS
                | Atom::AT
                | Atom::TILDE
                | Atom::SEARCH
                | Atom::QUOTE
                | Atom::HALF_QUOTE
                | Atom::CARET
                | Atom::CARET2
        ),
        _ => false,
    }
}

fn plain_key(tree: &Tree, id: NodeId) -> Option<(Atom, usize)> {
    tree.callable(id)
        .filter(|_| !is_profit_notation(tree, id))
        .map(|(name, arguments)| (name, arguments.len()))
}

/// The name and arity that `Name := Value` defines, if `Name` is a plain term.
pub fn template_key(definition: &Tree) -> Option<(Atom, usize)> {
    plain_key(definition, definition.arguments(definition.root())[0])
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Clause,
    AssertedClause,
    /// What stands before `=>`.
    GuardedHead,
    /// What stands before `>>`.
    LambdaHead,
    Body {
        in_grammar: bool,
    },
    /// A goal that is no control construct, a nonterminal or a closure, and the arguments it lacks.
    Call {
        missing: usize,
    },
    /// A head, or the name of a template.
    Name,
    Translated,
    /// The main functor is not translated.
    HalfQuoted,
    Quoted,
}

impl Mode {
    /// For a term that is called with this many more arguments.
    fn called(missing: usize) -> Self {
        if missing == 0 { Self::Body { in_grammar: false } } else { Self::Call { missing } }
    }
}

struct Lowering<'a> {
    tree: &'a Tree,
    scope: Scope<'a>,
    fits: Fits,
    descriptions: Descriptions,
    pending: Vec<(NodeId, Mode, DescriptionId)>,
    /// The terms that are conditions of guards, or conjuncts or disjuncts of such.
    conditions: FxHashSet<NodeId>,
    findings: &'a mut Findings,
}

/// The descriptions of some terms of a tree, which share its variables.
pub fn lower(
    tree: &Tree,
    terms: &[(NodeId, Mode)],
    scope: Scope<'_>,
    findings: &mut Findings,
) -> (Descriptions, Vec<DescriptionId>) {
    let (fits, descriptions) = (Fits::of(tree, scope.signature), Descriptions::default());
    let (pending, conditions) = Default::default();
    let mut lowering = Lowering { tree, scope, fits, descriptions, pending, conditions, findings };
    lowering.descriptions.variables.clone_from(&tree.variables);
    let roots = terms.iter().map(|&(term, mode)| lowering.later(term, mode)).collect();
    while let Some((id, mode, target)) = lowering.pending.pop() {
        let description = match mode {
            Mode::Clause if scope.has_solver || scope.has_functions => lowering.clause(id),
            Mode::Body { in_grammar } => lowering.body(id, in_grammar),
            Mode::Call { missing } => lowering.call_of_a_predicate(id, missing),
            Mode::AssertedClause => lowering.asserted_clause(id),
            Mode::GuardedHead => lowering.guarded_head(id),
            Mode::LambdaHead => lowering.lambda_head(id),
            Mode::Name => lowering.name_of_a_call(id),
            Mode::Clause | Mode::Translated => (lowering.profit_term(id))
                .or_else(|| lowering.extension_term(id))
                .or_else(|| lowering.lambda_as_a_term(id))
                .unwrap_or_else(|| lowering.plain(id, Mode::Translated)),
            Mode::HalfQuoted => lowering.plain(id, Mode::Translated),
            Mode::Quoted => lowering.plain(id, mode),
        };
        // A feature's value has its own place, so the feature's is its name.
        let is_feature = matches!(description, Description::Feature(..));
        lowering.descriptions.set(
            target,
            description,
            tree.span(if is_feature { tree.arguments(id)[0] } else { id }),
        );
    }
    (lowering.descriptions, roots)
}

impl Lowering<'_> {
    fn later(&mut self, id: NodeId, mode: Mode) -> DescriptionId {
        let target = self.descriptions.add(Description::Anything, Span::default());
        self.pending.push((id, mode, target));
        target
    }

    fn all_later(&mut self, ids: &[NodeId], mode: Mode) -> Box<[DescriptionId]> {
        ids.iter().map(|&id| self.later(id, mode)).collect()
    }

    fn fault(&mut self, error: Option<Diagnostic>) -> Description {
        self.descriptions.is_faulty = true;
        self.findings.diagnostics.extend(error);
        Description::Anything
    }

    fn plain(&mut self, id: NodeId, arguments: Mode) -> Description {
        match self.tree.kind(id) {
            Kind::Variable(index) => Description::Variable(*index),
            Kind::Atom(atom) => Description::Atom(*atom),
            Kind::Number(number) => Description::Number(number.clone()),
            Kind::Text(text) => Description::Text(*text),
            Kind::Compound { name, .. } => {
                Description::Compound(*name, self.all_later(self.tree.arguments(id), arguments))
            }
        }
    }

    /// Whether the term's operator is one that the program declares.
    fn is_redeclared(&self, id: NodeId) -> bool {
        self.tree.operation(id).is_some_and(|(name, operands)| {
            let fixity = if operands.len() == 1 { Fixity::Prefix } else { Fixity::Infix };
            self.scope.redeclared.contains(&(name, fixity))
        })
    }

    /// A plain Prolog program may declare one of ProFIT's operators for data of its own.
    fn is_meant_as_profit(&self, id: NodeId) -> bool {
        is_profit_notation(self.tree, id)
            && (self.scope.is_surely_profit || !self.is_redeclared(id))
    }

    /// `None` if the term is plain at its top.
    fn profit_term(&mut self, id: NodeId) -> Option<Description> {
        let (tree, scope) = (self.tree, self.scope);
        let (name, operands @ [_, ..]) = tree.callable(id)? else { return None };
        if !self.fits.domains(id).is_empty() {
            return Some(self.elements(&[id], self.fits.domains(id).to_vec(), tree.span(id)));
        }
        if self.leans_on_unread_declaration(id) {
            self.fault(None);
        }
        self.note_near_miss(id);
        let is_operator = tree.operation(id).is_some();
        let is_built_in = is_operator && !self.is_redeclared(id);
        let means_sorts = is_built_in || (is_operator && !scope.signature.sorts.is_empty());
        let has_profit_inside =
            || tree.subterms(operands[0]).any(|inner| self.is_meant_as_profit(inner));
        Some(match (name, operands) {
            (Atom::AND, [_, _]) if self.is_meant_as_profit(id) => self.conjunction(id),
            (Atom::OR, [_, _]) if self.is_meant_as_profit(id) => {
                Description::Any(self.all_later(operands, Mode::Translated))
            }
            (Atom::CUT, &[label, value]) if means_sorts => {
                self.feature(label, value, Description::Feature)
            }
            (Atom::LESS, &[sort])
                if means_sorts || tree.atom(sort).is_some_and(|sort| self.is_sort(sort)) =>
            {
                self.sort(sort)
            }
            (Atom::SEARCH, &[path]) if means_sorts || self.is_meant_as_profit(path) => {
                self.search(path)
            }
            (Atom::SEARCH, &[start, path]) if means_sorts => {
                let sort =
                    if is_profit_notation(tree, start) { None } else { Some(self.sort(start)) };
                let start = match sort {
                    Some(sort) => self.descriptions.add(sort, tree.span(start)),
                    None => self.later(start, Mode::Translated),
                };
                let search = self.search(path);
                Description::All([start, self.descriptions.add(search, tree.span(id))].into())
            }
            (Atom::AT, &[call]) => {
                let is_defined = plain_key(tree, call)
                    .is_some_and(|key| scope.template_keys.contains(&Some(key)));
                (is_defined || is_built_in || (is_operator && !scope.template_keys.is_empty()))
                    .then(|| self.call(call))?
            }
            (Atom::QUOTE, &[inner]) => Description::All([self.later(inner, Mode::Quoted)].into()),
            (Atom::HALF_QUOTE, &[inner]) => {
                Description::All([self.later(inner, Mode::HalfQuoted)].into())
            }
            (Atom::CARET | Atom::CARET2, &[inner]) if is_built_in || has_profit_inside() => {
                let mode = if name == Atom::CARET { Mode::Quoted } else { Mode::HalfQuoted };
                Description::All([self.later(inner, mode)].into())
            }
            _ => return None,
        })
    }

    /// Whether the term may be a set of a domain, or the call of a template, that had an error.
    fn leans_on_unread_declaration(&self, id: NodeId) -> bool {
        let Scope { possibly_declared, .. } = self.scope;
        let is_doubtful =
            |&id: &NodeId| self.tree.atom(id).is_some_and(|it| possibly_declared.contains(&it));
        match self.tree.operation(id).filter(|_| !possibly_declared.is_empty()) {
            Some((Atom::AT, &[call])) => plain_key(self.tree, call)
                .is_some_and(|(name, _)| possibly_declared.contains(&name)),
            Some((Atom::AND | Atom::OR | Atom::TILDE | Atom::AT, operands)) => {
                operands.iter().any(is_doubtful)
            }
            _ => false,
        }
    }

    fn note_near_miss(&mut self, id: NodeId) {
        let Scope { signature, atoms, .. } = self.scope;
        self.findings.diagnostics.extend(self.fits.near_miss(self.tree, id, signature, atoms));
    }

    fn is_sort(&self, name: Atom) -> bool {
        self.scope.signature.sort_named(name).is_some()
    }

    /// The atom at a node, and whether it would be news that it is undefined.
    fn name(&self, id: NodeId) -> Option<(Name, bool)> {
        let atom = self.tree.atom(id)?;
        Some((
            Name { atom, span: self.tree.span(id) },
            !self.scope.possibly_declared.contains(&atom),
        ))
    }

    fn sort(&mut self, id: NodeId) -> Description {
        let Scope { signature, atoms, .. } = self.scope;
        if let Some(government) = self.government(id) {
            return government;
        }
        match (self.tree.kind(id), self.name(id)) {
            (Kind::Variable(index), _) => Description::SortVariable(*index),
            (Kind::Atom(Atom::TOP), _) => Description::Anything,
            (_, Some((name, is_news))) => match signature.sort_named(name.atom) {
                Some(sort) => Description::Sort(sort),
                None => self.fault(is_news.then(|| signature.undefined_sort(name, atoms))),
            },
            _ => self
                .fault(Some(Diagnostic::error(self.tree.span(id), "expected the name of a sort"))),
        }
    }

    fn feature(
        &mut self,
        label: NodeId,
        value: NodeId,
        describe: fn(Label, DescriptionId) -> Description,
    ) -> Description {
        let Scope { signature, atoms, .. } = self.scope;
        let value = self.later(value, Mode::Translated);
        match (self.tree.kind(label), self.name(label)) {
            (Kind::Variable(index), _) => describe(Label::Variable(*index), value),
            (_, Some((name, is_news))) if signature.features_named(name.atom).is_empty() => {
                self.fault(is_news.then(|| signature.undefined_feature(name, atoms)))
            }
            (_, Some((name, _))) => describe(Label::Known(name.atom), value),
            _ => self.fault(Some(Diagnostic::error(
                self.tree.span(label),
                "expected the name of a feature before `!`",
            ))),
        }
    }

    fn search(&mut self, path: NodeId) -> Description {
        match self.tree.operation(path) {
            Some((Atom::CUT, &[label, value])) => self.feature(label, value, Description::Search),
            _ => self.fault(Some(Diagnostic::error(
                self.tree.span(path),
                "expected `Feature!Value` after `>>>`",
            ))),
        }
    }

    fn call(&mut self, call: NodeId) -> Description {
        let keys = self.scope.template_keys;
        if let Some(key) = plain_key(self.tree, call)
            .filter(|&key| !keys.contains(&Some(key)) && !keys.contains(&None))
        {
            self.fault(None);
            if !self.scope.possibly_declared.contains(&key.0) {
                self.findings.undefined_templates.push((key, self.tree.span(call)));
            }
        }
        Description::Call(self.later(call, Mode::Name))
    }

    /// Conjuncts from one domain make one set even when others stand between them, as in
    /// `3 & sg & Agr`; taken one by one they could only clash.
    fn conjunction(&mut self, id: NodeId) -> Description {
        let (tree, mut conjuncts, mut pending) = (self.tree, Vec::new(), vec![id]);
        while let Some(id) = pending.pop() {
            match tree.operation(id) {
                Some((Atom::AND, &[left, right])) => {
                    self.note_near_miss(id);
                    pending.extend([right, left]);
                }
                _ => conjuncts.push(id),
            }
        }
        let sets: Vec<NodeId> =
            conjuncts.iter().copied().filter(|&id| !self.fits.domains(id).is_empty()).collect();
        let domains = self.fits.common(&sets);
        if sets.len() < 2 || domains.is_empty() {
            return Description::All(self.all_later(&conjuncts, Mode::Translated));
        }
        let span = tree.span(sets[0]).to(tree.span(sets[sets.len() - 1]));
        let set = self.elements(&sets, domains, span);
        conjuncts.retain(|&id| self.fits.domains(id).is_empty());
        let others = self.all_later(&conjuncts, Mode::Translated);
        Description::All(others.into_iter().chain([self.descriptions.add(set, span)]).collect())
    }

    fn elements(&mut self, terms: &[NodeId], domains: Vec<DomainId>, span: Span) -> Description {
        let Scope { signature, atoms, .. } = self.scope;
        match domains[..] {
            [domain] if signature.domain(domain).is_faulty => self.fault(None),
            [domain] => Description::Elements(
                domain,
                domain_terms::evaluate(self.tree, terms, domain, signature),
            ),
            _ => {
                let names: Vec<&str> =
                    domains.iter().map(|&id| atoms.name(signature.domain(id).name)).collect();
                let error = Diagnostic::error(
                    span,
                    format!("this fits the finite domains {}", enumerate(&names)),
                )
                .hint(format!("say which, as in `(...)@{}`", names[0]));
                self.fault(Some(domains.iter().fold(error, |error, &id| {
                    error.related(signature.domain(id).span, "declared here")
                })))
            }
        }
    }
}
