//! Lexical rules and their morphs.

use super::Lowering;
use super::descriptions::Lowerer;
use crate::ale::reading::GrammarClause;
use crate::compile::grammar::LexicalRule;
use crate::compile::{Node, Store};
use crate::diagnostics::{Diagnostic, WarningKind};
use crate::syntax::{Atom, Atoms, Kind, NodeId, Span, Tree};

type Read<T> = Result<T, Box<Diagnostic>>;

/// One piece of a word's pattern.
enum PatternPiece {
    Characters(Vec<Character>),
    /// A variable, or a list with one for its tail.
    Open(NodeId),
}

enum Character {
    Given(char),
    Variable(NodeId),
}

struct Morph {
    span: Span,
    input: Vec<PatternPiece>,
    output: Vec<PatternPiece>,
    conditions: Vec<NodeId>,
}

fn spelling(tree: &Tree, id: NodeId, atoms: &Atoms) -> Option<String> {
    match tree.kind(id) {
        Kind::Atom(name) | Kind::Text(name) => Some(atoms.name(*name).into()),
        Kind::Number(number) => Some(number.to_string()),
        _ => None,
    }
}

fn piece(tree: &Tree, id: NodeId, atoms: &Atoms) -> Read<PatternPiece> {
    let character = |id: NodeId| match (
        tree.kind(id),
        spelling(tree, id, atoms).map(|it| it.parse::<char>()),
    ) {
        (Kind::Variable(_), _) => Ok(Character::Variable(id)),
        (_, Some(Ok(only))) => Ok(Character::Given(only)),
        _ => Err(Box::new(
            Diagnostic::error(
                tree.span(id),
                "a list in a pattern holds single characters and variables",
            )
            .hint("put a longer piece outside the list, as in `(X, ing)`"),
        )),
    };
    if let Some(characters) = tree.list(id) {
        return Ok(PatternPiece::Characters(
            characters.into_iter().map(character).collect::<Read<_>>()?,
        ));
    }
    match (spelling(tree, id, atoms), tree.kind(id)) {
        (Some(text), _) => {
            Ok(PatternPiece::Characters(text.chars().map(Character::Given).collect()))
        }
        (_, Kind::Variable(_) | Kind::Compound { name: Atom::DOT, .. }) => {
            Ok(PatternPiece::Open(id))
        }
        _ => Err(Diagnostic::error(
            tree.span(id),
            "expected an atom, a variable or a list of characters",
        )
        .into()),
    }
}

fn morphs(tree: &Tree, all: NodeId, atoms: &Atoms) -> Read<Vec<Morph>> {
    let mut morphs: Vec<Morph> = Vec::new();
    for item in tree.chain(all, Atom::COMMA) {
        let (change, conditions) = match tree.callable(item) {
            Some((Atom::WHEN, &[change, condition])) => (change, vec![condition]),
            _ => (item, Vec::new()),
        };
        let pattern = |id: NodeId| {
            tree.chain(id, Atom::COMMA)
                .into_iter()
                .map(|id| piece(tree, id, atoms))
                .collect::<Read<_>>()
        };
        match (tree.callable(change), morphs.last_mut()) {
            (Some((Atom::BECOMES, &[from, to])), _) => {
                let (input, output) = (pattern(from)?, pattern(to)?);
                morphs.push(Morph { span: tree.span(item), input, output, conditions })
            }
            // The goals after `when` do without brackets.
            (Some(_), Some(last)) if !last.conditions.is_empty() => last.conditions.push(item),
            _ => {
                let error =
                    Diagnostic::error(tree.span(item), "expected `Pattern becomes Pattern`");
                return Err(error
                    .hint("a pattern of several pieces needs brackets, as in `X becomes (X, s)`")
                    .into());
            }
        }
    }
    Ok(morphs)
}

impl<'a> Lowering<'a, '_> {
    pub(super) fn lexical_rule(&mut self, clause: &'a GrammarClause) -> Option<LexicalRule<'a>> {
        self.checked_lexical_rule(clause).map_err(|error| self.findings.push(*error)).ok()
    }

    fn checked_lexical_rule(&mut self, clause: &'a GrammarClause) -> Read<LexicalRule<'a>> {
        let (tree, name, span) =
            (&clause.tree, clause.side(0).text(self.atoms), clause.side(0).span());
        let Some((Atom::MORPHS, &[rewrite, all])) = tree.callable(clause.sides()[1]) else {
            let error =
                Diagnostic::error(span, format!("the lexical rule `{name}` lacks `morphs`"));
            return Err(error
                .hint("if the word stays the same, end it with `morphs X becomes X`")
                .into());
        };
        let (rewrite, condition) = match tree.callable(rewrite) {
            Some((Atom::IF, &[rewrite, condition])) => (rewrite, Some(condition)),
            _ => (rewrite, None),
        };
        let Some((Atom::REWRITE, &[input, output])) = tree.callable(rewrite) else {
            let error = Diagnostic::error(span, format!("the lexical rule `{name}` has no `**>`"));
            return Err(error.hint("write `name lex_rule Input **> Output morphs ...`").into());
        };
        let written = morphs(tree, all, self.atoms)?;
        self.findings.diagnostics.extend(written.iter().filter_map(|it| it.unbracketed(tree)));
        let (descriptions, rule) = self.clause(clause, |lowerer| LexicalRule {
            span: clause.span,
            name: clause.side(0),
            descriptions: Default::default(),
            input: lowerer.description(input),
            condition: condition.map(|goal| lowerer.attached_goal(goal)),
            output: lowerer.description(output),
            morphs: {
                let morphs: Vec<Node> = written.iter().map(|morph| morph.term(lowerer)).collect();
                let list = lowerer.store.list(&morphs);
                lowerer.prolog_term(list, clause.span)
            },
            morph_spans: written.iter().map(|morph| morph.span).collect(),
        });
        Ok(LexicalRule { descriptions, ..rule })
    }
}

impl Morph {
    /// ALE takes each later goal for a morph that never fits, so its lexicon may differ from ours.
    fn unbracketed(&self, tree: &Tree) -> Option<Diagnostic> {
        let span = tree.span(*self.conditions.get(1)?);
        let message = "this goal counts as part of the `when` before it, and ALE would ignore it";
        let warning = Diagnostic::warning(WarningKind::UnbracketedWhen, span, message);
        Some(warning.hint("put the goals in brackets, as in `when (vowel(V), stop(C))`"))
    }

    fn term(&self, Lowerer { store, nodes, atoms, .. }: &mut Lowerer<'_>) -> Node {
        let [input, output] = [&self.input, &self.output].map(|pattern| {
            let pieces: Vec<Node> = pattern.iter().map(|it| it.term(store, nodes, atoms)).collect();
            store.list(&pieces)
        });
        let goals: Vec<Node> = self.conditions.iter().map(|id| nodes[id.index()]).collect();
        let condition = store.chain(Atom::COMMA, &goals, Atom::TRUE);
        store.compound(atoms.intern("morph"), &[input, output, condition])
    }
}

impl PatternPiece {
    fn term(&self, store: &mut Store, nodes: &[Node], atoms: &mut Atoms) -> Node {
        let character = |character: &Character| match character {
            Character::Given(given) => store.compound(atoms.intern(&given.to_string()), &[]),
            Character::Variable(id) => nodes[id.index()],
        };
        match self {
            Self::Open(id) => nodes[id.index()],
            Self::Characters(characters) => {
                let characters: Vec<Node> = characters.iter().map(character).collect();
                store.list(&characters)
            }
        }
    }
}
