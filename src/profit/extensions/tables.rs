//! The facts that tell the runtime what the encoded terms of a signature are.

use crate::compile::SOLVER_MODULE;
use crate::profit::ProfitProgram;
use crate::signature::{Argument, Element, Link, Signature, Sort};
use crate::syntax::{Atom, Atoms, quote_portably};

pub struct Tables<'a> {
    pub program: &'a ProfitProgram,
    pub atoms: &'a Atoms,
}

fn list(items: impl Iterator<Item = String>) -> String {
    format!("[{}]", items.collect::<Vec<_>>().join(", "))
}

impl Tables<'_> {
    pub(super) fn quoted(&self, name: Atom) -> String {
        quote_portably(self.atoms.name(name)).to_string()
    }

    /// What each argument of the sort's term is for.
    fn roles(&self, sort: &Sort) -> String {
        list((0..sort.arity()).map(|index| match sort.argument(index) {
            Argument::Identity => "identity".into(),
            Argument::Dimension => "dimension".into(),
            Argument::Feature(id) => {
                let name = self.program.signature.feature(id).name;
                let kind =
                    if self.program.functions.contains(&name) { "function" } else { "feature" };
                format!("{kind}({})", self.quoted(name))
            }
        }))
    }

    pub fn for_completeness(&self) -> String {
        let row = |sort: &Sort| {
            let (functor, arity) = (self.quoted(sort.functor), sort.arity());
            format!("'$lfg_roles'({functor}, {arity}, {}).\n", self.roles(sort))
        };
        match &self.program.signature.sorts[..] {
            [] => "'$lfg_roles'(_, _, _) :- fail.\n".into(),
            sorts => sorts.iter().map(row).collect(),
        }
    }

    pub fn for_solvers(&self) -> String {
        let signature @ Signature { sorts, domains, .. } = &self.program.signature;
        let mut text = String::new();
        for sort in sorts.iter().filter(|it| it.arity() > 0 && it.argument(0) == Argument::Identity)
        {
            let (functor, others) = (self.quoted(sort.functor), ", _".repeat(sort.arity() - 1));
            text += &format!("{SOLVER_MODULE}:identity({functor}(Id{others}), Id).\n");
        }
        let mut row = |functor: Atom, arity: usize, meaning: String| {
            let functor = self.quoted(functor);
            text += &format!("{SOLVER_MODULE}:encodes({functor}, {arity}, {meaning}).\n");
        };
        for sort in sorts {
            let place = |&link: &Link| {
                let parent = self.quoted(signature.sort(link.parent).name);
                format!("({parent})-{}", signature.link_index(link) + 1)
            };
            let (name, parents) = (self.quoted(sort.name), list(sort.parents.iter().map(place)));
            let meaning = format!("sort({name}, {}, {parents})", self.roles(sort));
            row(sort.functor, sort.arity(), meaning);
        }
        let value = |value: &Element| match *value {
            Element::Atom(name) => self.quoted(name),
            Element::Integer(number) => number.to_string(),
        };
        for domain in domains {
            let values = list(domain.dimensions.iter().map(|it| list(it.iter().map(value))));
            let meaning = format!("domain({}, {values})", self.quoted(domain.name));
            row(domain.functor, domain.size + 1, meaning);
        }
        text
    }
}
