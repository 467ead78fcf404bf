//! Putting the goals that post constraints into clauses, bodies and lambdas.

use super::constraints::Noted;
use super::graph::chain;
use super::{Expansion, Stop};
use crate::compile::store::Node;
use crate::compile::{Extended, SOLVER_MODULE, SiteKind};
use crate::syntax::Atom;

impl Expansion<'_, '_> {
    /// The clause with the goals for its constraints in their places.
    pub(super) fn with_constraints(&mut self, clause: Node) -> Result<Node, Stop> {
        if self.noted.is_empty() && self.shared_functions.is_empty() {
            return Ok(clause);
        }
        let on_entry = self.fill_sites()?;
        Ok(self.clause_after(&on_entry, clause))
    }

    /// Gives each site its term, and returns the goals for the constraints that are in none.
    pub(super) fn fill_sites(&mut self) -> Result<Vec<Node>, Stop> {
        let (mut by_site, mut others) = (vec![Vec::new(); self.noted.len()], Vec::new());
        for (site, goal) in self.constraint_goals()? {
            site.map_or(&mut others, |site| &mut by_site[site as usize]).push(goal);
        }
        for (noted, goals) in self.noted.clone().into_iter().zip(by_site) {
            let Noted { constraint: &Extended::Site { kind, .. }, goal, operands } = noted else {
                continue;
            };
            let term = match kind {
                SiteKind::Goal | SiteKind::Nonterminal => {
                    self.body_after(&goals, &noted.operands(), kind)
                }
                SiteKind::Clause => self.clause_after(&goals, operands),
                SiteKind::Lambda { missing } => self.lambda_after(&goals, operands, missing),
            };
            self.unify(term, goal)?;
        }
        Ok(others)
    }

    fn body_after(&mut self, goals: &[Node], body: &[Node], kind: SiteKind) -> Node {
        let mut conjuncts = Vec::new();
        for &goal in goals {
            let module = self.term(SOLVER_MODULE, &[]);
            let goal = self.store.compound(Atom::COLON, &[module, goal]);
            conjuncts.push(match kind {
                SiteKind::Nonterminal => self.store.compound(Atom::CURLY, &[goal]),
                _ => goal,
            });
        }
        conjuncts.extend(body);
        self.store.chain(Atom::COMMA, &conjuncts, Atom::TRUE)
    }

    fn clause_after(&mut self, goals: &[Node], clause: Node) -> Node {
        if goals.is_empty() {
            return clause;
        }
        let (mut qualified, inner) = chain(&self.store, clause, Atom::COLON);
        qualified.push(match self.store.callable(inner) {
            Some((neck @ (Atom::NECK | Atom::QUERY), body, 1)) => {
                let body = self.body_after(goals, &[body], SiteKind::Goal);
                self.store.compound(neck, &[body])
            }
            Some((neck @ (Atom::NECK | Atom::DCG_ARROW | Atom::SSU_ARROW), head, 2)) => {
                let kind =
                    if neck == Atom::DCG_ARROW { SiteKind::Nonterminal } else { SiteKind::Goal };
                let body = self.body_after(goals, &[head.plus(1)], kind);
                self.store.compound(neck, &[head, body])
            }
            _ => {
                let body = self.body_after(goals, &[], SiteKind::Goal);
                return self.store.compound(Atom::NECK, &[clause, body]);
            }
        });
        self.store.chain(Atom::COLON, &qualified, Atom::TRUE)
    }

    /// A conjunction takes no further arguments, so a body that lacks some gets parameters for
    /// them: `[X]>>has(S)` becomes `[X, Y]>>(Goals, call(has(S), Y))`. This is eta expansion.
    fn lambda_after(&mut self, goals: &[Node], lambda: Node, missing: usize) -> Node {
        let Some((name, left, 2)) = self.store.callable(lambda).filter(|_| !goals.is_empty())
        else {
            return lambda;
        };
        let added: Vec<Node> = (0..missing).map(|_| self.store.variable()).collect();
        let body = match missing {
            0 => left.plus(1),
            _ => self.store.compound(Atom::CALL, &[&[left.plus(1)], &added[..]].concat()),
        };
        let body = self.body_after(goals, &[body], SiteKind::Goal);
        let (free, parameters) = match (name, self.store.callable(left)) {
            (Atom::CARET, _) => {
                return self.store.chain(name, &[&[left], &added[..], &[body]].concat(), name);
            }
            (Atom::SLASH, _) => (Some(left), Vec::new()),
            (_, Some((Atom::SLASH, free, 2))) => {
                (Some(free), chain(&self.store, free.plus(1), Atom::DOT).0)
            }
            _ => (None, chain(&self.store, left, Atom::DOT).0),
        };
        let list = self.store.list(&[parameters, added].concat());
        let left = free.map_or(list, |free| self.store.compound(Atom::SLASH, &[free, list]));
        self.store.compound(Atom::SHIFT_RIGHT, &[left, body])
    }
}
