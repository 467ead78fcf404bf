//! What `op/3` terms define.

use crate::diagnostics::Diagnostic;
use crate::syntax::Specifier::{Fy, Xfx, Xfy, Yfx};
use crate::syntax::{
    Atom, Atoms, Kind, NodeId, Number, Operator, OperatorError, Operators, Rows, Specifier, Tree,
    quote_portably,
};

const CLPFD: Rows<'static> = &[
    (760, Yfx, "#<==>"),
    (750, Xfy, "#==>"),
    (750, Yfx, "#<=="),
    (740, Yfx, "#\\/"),
    (730, Yfx, "#\\"),
    (720, Yfx, "#/\\"),
    (710, Fy, "#\\"),
    (700, Xfx, "#> #< #>= #=< #= #\\= in ins in_set"),
    (450, Xfx, ".."),
];

#[derive(Clone, Copy, Debug)]
pub struct Change {
    pub name: Atom,
    pub operator: Operator,
    /// It comes from a module's exports or another file, which not every Prolog would apply.
    pub is_imported: bool,
}

impl Change {
    pub fn directive(&self, atoms: &Atoms) -> String {
        let (Operator { priority, specifier }, name) = (self.operator, atoms.name(self.name));
        format!(":- op({priority}, {}, {}).", specifier.name(), quote_portably(name))
    }
}

pub fn clpfd(atoms: &mut Atoms) -> Vec<(Atom, Operator)> {
    Operators::default().with(CLPFD, atoms).all()
}

/// What the `op/3` terms among `items` define, and the errors in them. One with variables is left
/// to run time.
pub fn definitions(
    tree: &Tree,
    items: &[NodeId],
    operators: &Operators,
    atoms: &Atoms,
) -> (Vec<(Atom, Operator)>, Vec<Diagnostic>) {
    let (mut definitions, mut errors) = (Vec::new(), Vec::new());
    for &item in items {
        if let Some((Atom::OP, &[priority, specifier, names])) = tree.callable(item)
            && !tree.subterms(item).any(|id| matches!(tree.kind(id), Kind::Variable(_)))
        {
            match definition(tree, [priority, specifier, names], operators, atoms) {
                Ok(found) => definitions.extend(found),
                Err((culprit, message)) => {
                    errors.push(Diagnostic::error(tree.span(culprit), message))
                }
            }
        }
    }
    (definitions, errors)
}

fn definition(
    tree: &Tree,
    [priority, specifier, names]: [NodeId; 3],
    operators: &Operators,
    atoms: &Atoms,
) -> Result<Vec<(Atom, Operator)>, (NodeId, &'static str)> {
    let Kind::Number(Number::Int(level @ 0..=1200)) = *tree.kind(priority) else {
        return Err((priority, "an operator's priority must be an integer from 0 to 1200"));
    };
    let kind = tree.atom(specifier).and_then(|name| Specifier::parse(atoms.name(name)));
    let kind =
        kind.ok_or((specifier, "an operator's type must be xfx, xfy, yfx, fx, fy, xf or yf"))?;
    let operator = Operator { priority: level as u16, specifier: kind };
    let unqualified = |id: NodeId| match tree.callable(id) {
        Some((Atom::COLON, &[_, inner])) => inner,
        _ => id,
    };
    let check = |id: NodeId| {
        let name = tree.atom(unqualified(id)).ok_or((id, "an operator's name must be an atom"))?;
        match operators.check(name, operator) {
            Ok(()) => Ok((name, operator)),
            Err(OperatorError::InfixAndPostfix) => {
                Err((id, "a name cannot be both an infix and a postfix operator"))
            }
            Err(_) => Err((id, "this name cannot be defined as such an operator")),
        }
    };
    tree.list(unqualified(names)).unwrap_or_else(|| vec![names]).into_iter().map(check).collect()
}
