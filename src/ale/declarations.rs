//! `sub`, `intro` and `ext` clauses to declarations.

use super::forms::Form;
use super::reading::WrittenGrammar;
use crate::diagnostics::{Diagnostic, WarningKind};
use crate::signature::lattice::Pattern;
use crate::signature::{Declarations, FeatureDeclaration, Name, Subsorts};
use crate::syntax::{Atom, Atoms, Kind, NodeId, Number, Span, Tree};

type Read<T> = Result<T, Box<Diagnostic>>;

struct Collector<'a> {
    declarations: Declarations,
    first_ext: Option<Span>,
    atoms: &'a mut Atoms,
    diagnostics: &'a mut Vec<Diagnostic>,
}

pub fn collect(
    grammar: &WrittenGrammar,
    atoms: &mut Atoms,
    diagnostics: &mut Vec<Diagnostic>,
) -> Declarations {
    let declarations = Declarations {
        possibly_declared: grammar.possibly_declared.clone(),
        ..Declarations::default()
    };
    let mut collector = Collector { declarations, first_ext: None, atoms, diagnostics };
    for clause in grammar.clauses.iter().filter(|clause| clause.form == Some(Form::Signature)) {
        let tree = &clause.tree;
        if let Err(error) = collector.clause(tree) {
            collector.diagnostics.push(*error);
            collector
                .declarations
                .possibly_declared
                .extend(tree.ids().filter_map(|id| tree.atom(id)));
        }
    }
    collector.declarations
}

fn list(tree: &Tree, id: NodeId, what: &str) -> Read<Vec<NodeId>> {
    tree.list(id).ok_or_else(|| {
        let error = Diagnostic::error(tree.span(id), format!("expected a list of {what}"));
        error.hint("write them in square brackets, and `[]` for none").into()
    })
}

impl Collector<'_> {
    fn clause(&mut self, tree: &Tree) -> Read<()> {
        match tree.callable(tree.root()) {
            Some((Atom::SUB, &[name, rest])) => {
                let (sort, subtypes, features) = match tree.callable(rest) {
                    Some((Atom::INTRO, &[subtypes, features])) => (name, subtypes, Some(features)),
                    _ => (name, rest, None),
                };
                let sort = self.type_name(tree, sort)?;
                let dimensions = vec![self.type_names(tree, subtypes)?];
                self.declarations.subsorts.push(Subsorts { sort, dimensions });
                features.map_or(Ok(()), |features| self.features(tree, sort, features))
            }
            Some((Atom::INTRO, &[name, features])) => {
                let sort = self.type_name(tree, name)?;
                self.features(tree, sort, features)
            }
            _ => self.extensional(tree, tree.arguments(tree.root())[0]),
        }
    }

    fn extensional(&mut self, tree: &Tree, types: NodeId) -> Read<()> {
        let (names, span) = (self.type_names(tree, types)?, tree.span(tree.root()));
        match self.first_ext {
            Some(first) => {
                let warning = Diagnostic::warning(
                    WarningKind::IgnoredDeclaration,
                    span,
                    "only the first `ext` declaration counts",
                );
                self.diagnostics.push(
                    warning.related(first, "the first").hint("list all extensional types there"),
                );
            }
            None => (self.first_ext, self.declarations.extensional) = (Some(span), names),
        }
        Ok(())
    }

    fn type_names(&mut self, tree: &Tree, types: NodeId) -> Read<Vec<Name>> {
        list(tree, types, "types")?.into_iter().map(|id| self.type_name(tree, id)).collect()
    }

    fn type_name(&mut self, tree: &Tree, id: NodeId) -> Read<Name> {
        let span = tree.span(id);
        let (message, hint) = match (tree.kind(id), tree.callable(id)) {
            (_, Some((Atom::A_TERM, _))) => (
                "an `a_` atom cannot be declared as a type",
                "the `a_` atoms are always there, right below `bot`, extensional and without features",
            ),
            (_, Some((Atom::NIL, []))) => {
                ("`[]` cannot be a type", "in a description it stands for `e_list`")
            }
            (&Kind::Atom(atom), _) => return Ok(Name { atom, span }),
            (Kind::Number(Number::Int(value)), _) => {
                let atom = self.atoms.intern(&value.to_string());
                self.declarations.numerals.insert(atom);
                return Ok(Name { atom, span });
            }
            (Kind::Variable(_), _) => (
                "a variable cannot name a type",
                "begin the name with a small letter, or put it in quotes",
            ),
            _ => {
                let error = Diagnostic::error(span, "expected the name of a type");
                let error = error.hint("a type is an atom or an integer");
                return Err(error.hint_on_name(tree, id, |_| None, self.atoms).into());
            }
        };
        Err(Diagnostic::error(span, message).hint(hint).into())
    }

    fn features(&mut self, tree: &Tree, sort: Name, features: NodeId) -> Read<()> {
        let features =
            list(tree, features, "features")?.into_iter().map(|id| self.feature(tree, id));
        let features = features.collect::<Read<_>>()?;
        self.declarations.introductions.push((sort, features));
        Ok(())
    }

    fn feature(&mut self, tree: &Tree, id: NodeId) -> Read<FeatureDeclaration> {
        let Some((Atom::COLON, &[name, restriction])) = tree.callable(id) else {
            let error = Diagnostic::error(tree.span(id), "expected `feature:type`");
            return Err(error.hint("a feature that may have any value is `feature:bot`").into());
        };
        let span = tree.span(name);
        let atom = tree.atom(name).ok_or_else(|| {
            Diagnostic::error(span, "the name of a feature must be an atom").hint_on_name(
                tree,
                name,
                |_| None,
                self.atoms,
            )
        })?;
        let name = Name { atom, span };
        let Some((Atom::A_TERM, &[term])) = tree.callable(restriction) else {
            let restriction = Some(self.type_name(tree, restriction)?);
            return Ok(FeatureDeclaration { name, restriction, pattern: None });
        };
        let mut is_seen = vec![false; tree.variables.len()];
        let is_repeated = |id: &NodeId| match *tree.kind(*id) {
            Kind::Variable(index) => std::mem::replace(&mut is_seen[index as usize], true),
            _ => false,
        };
        if let Some(repeated) = tree.subterms(term).find(is_repeated) {
            let warning = Diagnostic::warning(
                WarningKind::SharedRestriction,
                tree.span(repeated),
                "sharing in a restriction is ignored",
            );
            self.diagnostics.push(warning.hint("state it with a `cons` constraint"));
        }
        Ok(FeatureDeclaration { name, restriction: None, pattern: Some(Pattern::of(tree, term)) })
    }
}
