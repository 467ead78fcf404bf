//! The operators that ProFIT starts with, and those that a directive brings in.

use std::path::Path;

use super::ReadFile;
use crate::diagnostics::Diagnostic;
use crate::syntax::Specifier::{Fx, Fy, Xfx, Xfy, Yfx};
use crate::syntax::{
    Atom, Atoms, Dialect, Kind, NodeId, Number, Operator, OperatorError, Operators, Reader, Rows,
    Specifier, Tree, quote_portably,
};

const PROFIT: Rows<'static> = &[
    (700, Xfx, ":= fin_dom bool"),
    (700, Fx, "extensional"),
    (695, Xfx, "intro"),
    (690, Fx, "^ ^^"),
    (590, Xfy, "or"),
    (580, Xfy, "&"),
    (570, Xfy, "! >>>"),
    (570, Fy, ">>>"),
    (550, Fy, "< @ ~ ` ``"),
    (540, Xfx, "@"),
];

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

pub fn initial(dialect: Dialect, atoms: &mut Atoms) -> Operators {
    let mut operators = Operators::swi(atoms);
    if dialect == Dialect::Profit {
        operators = operators.with(PROFIT, atoms);
        for name in [
            Atom::LESS,
            Atom::AT,
            Atom::TILDE,
            Atom::CARET,
            Atom::CARET2,
            Atom::SEARCH,
            Atom::EXTENSIONAL,
        ] {
            operators.yield_to_signs(name);
        }
    }
    operators
}

#[derive(Clone, Copy, Debug)]
pub struct Change {
    pub name: Atom,
    pub operator: Operator,
    /// It comes from a module's exports, which not every Prolog applies.
    pub is_exported: bool,
}

impl Change {
    pub fn directive(&self, atoms: &Atoms) -> String {
        let (Operator { priority, specifier }, name) = (self.operator, atoms.name(self.name));
        format!(":- op({priority}, {}, {}).", specifier.name(), quote_portably(name))
    }
}

/// Finds the operator definitions in directives.
pub struct Finder<'a> {
    pub folder: &'a Path,
    pub read_file: ReadFile<'a>,
    pub operators: &'a Operators,
    pub atoms: &'a mut Atoms,
    pub diagnostics: &'a mut Vec<Diagnostic>,
}

impl Finder<'_> {
    pub fn changes(&mut self, tree: &Tree) -> Vec<Change> {
        let Some((Atom::NECK | Atom::QUERY, &[goals])) = tree.callable(tree.root()) else {
            return Vec::new();
        };
        let mut changes = Vec::new();
        for goal in tree.chain(goals, Atom::COMMA) {
            let Some((name, arguments)) = tree.callable(goal) else { continue };
            let (definitions, is_exported) = match (&*self.atoms.shared_name(name), arguments) {
                ("op", [_, _, _]) => (self.definitions(tree, &[goal], true), false),
                ("module", &[_, exports, ..]) => {
                    (self.definitions(tree, &tree.list(exports).unwrap_or_default(), true), true)
                }
                ("use_module" | "ensure_loaded" | "reexport" | "consult", &[files]) => {
                    let files = tree.list(files).unwrap_or_else(|| vec![files]);
                    (files.into_iter().flat_map(|file| self.exports_of(tree, file)).collect(), true)
                }
                ("use_module" | "reexport", &[file, imports]) => {
                    let mut exported = self.exports_of(tree, file);
                    if let Some(imports) = tree.list(imports) {
                        exported.retain(|&definition| {
                            imports.iter().any(|&item| self.imports(tree, item, definition))
                        });
                    }
                    (exported, true)
                }
                _ => continue,
            };
            changes.extend(definitions.into_iter().map(|(name, operator)| Change {
                name,
                operator,
                is_exported,
            }));
        }
        changes
    }

    /// Whether an item of an import list, such as `op(_, _, ===>)`, asks for the definition.
    fn imports(&self, tree: &Tree, item: NodeId, (name, _): (Atom, Operator)) -> bool {
        matches!(tree.callable(item), Some((Atom::OP, &[_, _, wanted])) if tree.atom(wanted).is_none_or(|wanted| wanted == name))
    }

    /// What the `op/3` terms among `items` define. One with variables is left to run time.
    fn definitions(
        &mut self,
        tree: &Tree,
        items: &[NodeId],
        reports: bool,
    ) -> Vec<(Atom, Operator)> {
        let mut definitions = Vec::new();
        for &item in items {
            let Some((Atom::OP, &[priority, specifier, names])) = tree.callable(item) else {
                continue;
            };
            if tree.subterms(item).any(|id| matches!(tree.kind(id), Kind::Variable(_))) {
                continue;
            }
            match self.definition(tree, [priority, specifier, names]) {
                Ok(found) => definitions.extend(found),
                Err((culprit, message)) if reports => {
                    self.diagnostics.push(Diagnostic::error(tree.span(culprit), message))
                }
                Err(_) => {}
            }
        }
        definitions
    }

    fn definition(
        &self,
        tree: &Tree,
        [priority, specifier, names]: [NodeId; 3],
    ) -> Result<Vec<(Atom, Operator)>, (NodeId, &'static str)> {
        let Kind::Number(Number::Int(level @ 0..=1200)) = *tree.kind(priority) else {
            return Err((priority, "an operator's priority must be an integer from 0 to 1200"));
        };
        let kind = tree.atom(specifier).and_then(|name| Specifier::parse(self.atoms.name(name)));
        let kind =
            kind.ok_or((specifier, "an operator's type must be xfx, xfy, yfx, fx, fy, xf or yf"))?;
        let operator = Operator { priority: level as u16, specifier: kind };
        let unqualified = |id: NodeId| match tree.callable(id) {
            Some((Atom::COLON, &[_, inner])) => inner,
            _ => id,
        };
        let check = |id: NodeId| {
            let name =
                tree.atom(unqualified(id)).ok_or((id, "an operator's name must be an atom"))?;
            match self.operators.check(name, operator) {
                Ok(()) => Ok((name, operator)),
                Err(OperatorError::InfixAndPostfix) => {
                    Err((id, "a name cannot be both an infix and a postfix operator"))
                }
                Err(_) => Err((id, "this name cannot be defined as such an operator")),
            }
        };
        tree.list(unqualified(names))
            .unwrap_or_else(|| vec![names])
            .into_iter()
            .map(check)
            .collect()
    }

    fn exports_of(&mut self, tree: &Tree, file: NodeId) -> Vec<(Atom, Operator)> {
        if let Some((Atom::LIBRARY, &[name])) = tree.callable(file) {
            let last = tree.chain(name, Atom::SLASH).pop().and_then(|last| tree.atom(last));
            let rows =
                if last.is_some_and(|name| self.atoms.name(name) == "clpfd") { CLPFD } else { &[] };
            return Operators::default().with(rows, self.atoms).all();
        }
        let Some(header) = self.local_text(tree, file).and_then(|text| self.module_header(&text))
        else {
            return Vec::new();
        };
        let goal = header.arguments(header.root())[0];
        self.definitions(
            &header,
            &header.list(header.arguments(goal)[1]).unwrap_or_default(),
            false,
        )
    }

    /// A file that is itself translated is looked for as a source first.
    fn local_text(&self, tree: &Tree, file: NodeId) -> Option<String> {
        let part = |id: NodeId| match tree.kind(id) {
            Kind::Atom(name) | Kind::Text(name) => Some(self.atoms.name(*name)),
            _ => None,
        };
        let parts: Vec<&str> =
            tree.chain(file, Atom::SLASH).into_iter().map(part).collect::<Option<_>>()?;
        let path = self.folder.join(parts.join("/"));
        let candidates = ["pft", "fit", "pl"].map(|extension| path.with_extension(extension));
        candidates.iter().chain([&path]).find_map(|candidate| (self.read_file)(candidate))
    }

    /// The `:- module(Name, Exports)` at the start of a text.
    fn module_header(&mut self, text: &str) -> Option<Tree> {
        let mut reader = Reader::new(text, 0, Dialect::Profit);
        let is_header = |tree: &Tree| match tree.callable(tree.root()) {
            Some((Atom::NECK, &[goal])) => {
                matches!(tree.callable(goal), Some((Atom::MODULE, [_, _, ..])))
            }
            _ => false,
        };
        // An `encoding` directive may come before it.
        let first_two =
            std::iter::from_fn(|| reader.next_clause(self.operators, self.atoms)).take(2);
        first_two.flatten().find(is_header)
    }
}
