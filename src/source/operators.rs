//! What `op/3` terms define, how sure that is, and how far it reaches.

use super::imports::Origin;
use crate::diagnostics::Diagnostic;
use crate::syntax::{
    Atom, Atoms, Fixity, Kind, NodeId, Number, Operator, OperatorError, Operators, Span, Specifier,
    Tree, quote_portably,
};

/// Who makes a change on loading the output. The surest is the greatest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Certainty {
    /// It is none of the program's, but takes back one that a branch of `:- if` made.
    Restored,
    /// It depends on what only running the program can tell.
    Possible,
    OnSwi,
    /// Every Prolog does, so the output may write terms with the operator.
    Portable,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reach {
    ThisFile,
    /// To the files that use this module, too.
    Importers,
    /// It is declared in `user`.
    Everywhere,
}

#[derive(Clone, Copy, Debug)]
pub struct Change {
    pub name: Atom,
    pub operator: Operator,
    /// It comes from a module's exports or another file, which not every Prolog would apply. So
    /// the output declares it.
    pub is_imported: bool,
    pub certainty: Certainty,
    pub reach: Reach,
    /// The operator had this definition already.
    pub is_repetition: bool,
}

impl Change {
    pub(super) fn new(name: Atom, operator: Operator, reach: Reach) -> Self {
        let (is_imported, is_repetition) = (false, false);
        Self { name, operator, is_imported, certainty: Certainty::Portable, reach, is_repetition }
    }

    pub fn directive(&self, atoms: &Atoms) -> String {
        let (Operator { priority, specifier }, name) = (self.operator, atoms.name(self.name));
        format!(":- op({priority}, {}, {}).", specifier.name(), quote_portably(name))
    }

    /// Whether this definition and that one replace each other.
    pub(super) fn is_about(&self, name: Atom, operator: Operator) -> bool {
        (self.name, self.operator.specifier.fixity()) == (name, operator.specifier.fixity())
    }

    pub(super) fn at_most(self, certainty: Certainty) -> Self {
        let certainty = self.certainty.min(certainty);
        Self {
            certainty,
            is_imported: self.is_imported && certainty == Certainty::Portable,
            ..self
        }
    }

    /// The same for the file that loads the one which makes it.
    pub(super) fn imported(&self, module: Option<Atom>) -> Self {
        let reach = if self.reach == Reach::Everywhere { self.reach } else { Reach::ThisFile };
        // What a module declares in `user` is no export, and only SWI-Prolog is sure to pass it on.
        let is_leak = module.is_some() && !self.is_imported;
        let certainty = if is_leak { Certainty::OnSwi } else { Certainty::Portable };
        Self { is_imported: true, reach, ..*self }.at_most(certainty)
    }

    /// The change that gives the operator the definition that it has in a table, or none.
    pub fn restored(&self, table: &Operators) -> Self {
        let known = table.get(self.name, self.operator.specifier.fixity());
        let operator = known.unwrap_or(Operator { priority: 0, ..self.operator });
        Self { operator, is_repetition: false, ..self.at_most(Certainty::Restored) }
    }
}

/// A definition that may be in force in the place of the table's.
#[derive(Clone, Copy, Debug)]
pub struct Rival {
    pub name: Atom,
    pub operator: Operator,
    /// The goal that would have to be run to tell.
    pub cause: Span,
}

/// The operators at some point of a program.
#[derive(Clone, Debug, Default)]
pub struct Syntax {
    pub operators: Operators,
    pub(super) rivals: Vec<Rival>,
}

impl Syntax {
    pub fn of(operators: Operators) -> Self {
        Self { operators, rivals: Vec::new() }
    }

    pub(super) fn add_rival(&mut self, name: Atom, operator: Operator, cause: Span) {
        if !self.rivals.iter().any(|known| (known.name, known.operator) == (name, operator)) {
            self.rivals.push(Rival { name, operator, cause });
        }
    }

    /// `cause` is the goal that makes the change.
    pub fn apply(&mut self, change: &Change, cause: Span) {
        match change.certainty {
            Certainty::Possible => {
                self.add_rival(change.name, change.restored(&self.operators).operator, cause)
            }
            _ => self.rivals.retain(|rival| !change.is_about(rival.name, rival.operator)),
        }
        self.operators.set(change.name, change.operator);
    }
}

/// The module that a term is qualified with, if any, and the term.
pub(super) fn unqualified(tree: &Tree, term: NodeId) -> (Option<NodeId>, NodeId) {
    match tree.callable(term) {
        Some((Atom::COLON, &[module, inner])) => (Some(module), inner),
        _ => (None, term),
    }
}

/// Whether the arguments of an `op/3` term, which may be variables, fit a definition.
pub(super) fn matches_pattern(
    tree: &Tree,
    [priority, specifier, name]: [NodeId; 3],
    change: &Change,
    atoms: &Atoms,
) -> bool {
    let Operator { priority: own_priority, specifier: own_specifier } = change.operator;
    let has_priority = match *tree.kind(priority) {
        Kind::Number(Number::Int(priority)) => priority == i64::from(own_priority),
        _ => true,
    };
    has_priority
        && tree.atom(specifier).is_none_or(|it| atoms.name(it) == own_specifier.name())
        && tree.atom(name).is_none_or(|it| it == change.name)
}

/// What the arguments of `op/3` define. With variables, they are left to run time.
pub(super) fn definitions(
    tree: &Tree,
    arguments @ [priority, specifier, names]: [NodeId; 3],
    origin: Origin<'_>,
    atoms: &Atoms,
) -> Result<Vec<Change>, Box<Diagnostic>> {
    let mut parts = arguments.into_iter().flat_map(|argument| tree.subterms(argument));
    if parts.any(|id| matches!(tree.kind(id), Kind::Variable(_))) {
        return Ok(Vec::new());
    }
    let error =
        |culprit: NodeId, message: &str| Box::new(Diagnostic::error(tree.span(culprit), message));
    let Kind::Number(Number::Int(level @ 0..=1200)) = *tree.kind(priority) else {
        return Err(error(priority, "an operator's priority must be an integer from 0 to 1200"));
    };
    let kind = tree.atom(specifier).and_then(|name| Specifier::parse(atoms.name(name)));
    let kind = kind.ok_or_else(|| {
        error(specifier, "an operator's type must be xfx, xfy, yfx, fx, fy, xf or yf")
    })?;
    let operator = Operator { priority: level as u16, specifier: kind };
    let (outer_module, list) = unqualified(tree, names);
    if let Some(block @ (Atom::NIL | Atom::CURLY)) = tree.atom(list)
        && kind.fixity() == Fixity::Postfix
    {
        return Ok(vec![Change::new(block, operator, Reach::ThisFile).at_most(Certainty::OnSwi)]);
    }
    let definition = |id: NodeId| {
        let (module, name) = unqualified(tree, id);
        let name =
            tree.atom(name).ok_or_else(|| error(id, "an operator's name must be an atom"))?;
        let change = Change::new(name, operator, Reach::ThisFile);
        match origin.operators.check(name, operator) {
            Ok(()) => Ok(match module.or(outer_module).and_then(|module| tree.atom(module)) {
                Some(Atom::USER | Atom::SYSTEM) => Change { reach: Reach::Everywhere, ..change },
                // This file may be loaded into that module, or inherit from it.
                module @ Some(_) if module != origin.module => change.at_most(Certainty::Possible),
                _ => change,
            }),
            Err(OperatorError::InfixAndPostfix) => {
                Err(error(id, "a name cannot be both an infix and a postfix operator"))
            }
            Err(_) => Err(error(id, "this name cannot be defined as such an operator")),
        }
    };
    tree.list(list).unwrap_or_else(|| vec![names]).into_iter().map(definition).collect()
}
