//! Lexical rules and their morphs.

use super::compiler::Compiler;
use super::reading::GrammarClause;
use super::rule_lines::rule_name;
use crate::compile::typed::Builder;
use crate::compile::{Node, Store};
use crate::diagnostics::{Diagnostic, WarningKind};
use crate::syntax::{Atom, Atoms, Kind, NodeId, Span, Tree};

type Read<T> = Result<T, Box<Diagnostic>>;

/// One piece of a word's pattern.
enum Piece {
    Characters(Vec<Character>),
    /// A variable, or a list with one for its tail.
    Open(NodeId),
}

enum Character {
    Given(char),
    Variable(NodeId),
}

pub struct Morph {
    pub span: Span,
    patterns: [Vec<Piece>; 2],
    conditions: Vec<NodeId>,
}

pub struct LexicalRule {
    pub input: NodeId,
    pub output: NodeId,
    pub condition: Option<NodeId>,
    pub morphs: Vec<Morph>,
}

fn spelling(tree: &Tree, id: NodeId, atoms: &Atoms) -> Option<String> {
    match tree.kind(id) {
        Kind::Atom(name) | Kind::Text(name) => Some(atoms.name(*name).into()),
        Kind::Number(number) => Some(number.to_string()),
        _ => None,
    }
}

fn piece(tree: &Tree, id: NodeId, atoms: &Atoms) -> Read<Piece> {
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
        return Ok(Piece::Characters(characters.into_iter().map(character).collect::<Read<_>>()?));
    }
    match (spelling(tree, id, atoms), tree.kind(id)) {
        (Some(text), _) => Ok(Piece::Characters(text.chars().map(Character::Given).collect())),
        (_, Kind::Variable(_) | Kind::Compound { name: Atom::DOT, .. }) => Ok(Piece::Open(id)),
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
                let patterns = [pattern(from)?, pattern(to)?];
                morphs.push(Morph { span: tree.span(item), patterns, conditions })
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

impl LexicalRule {
    pub fn of(clause: &GrammarClause, atoms: &mut Atoms) -> Read<Self> {
        let (tree, name) = (&clause.tree, rule_name(clause, atoms));
        let span = tree.span(clause.sides()[0]);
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
        Ok(Self { input, output, condition, morphs: morphs(tree, all, atoms)? })
    }

    /// The morphs as the runtime takes them. `nodes` are those of the rule's tree.
    pub fn morphs_term(&self, store: &mut Store, nodes: &[Node], atoms: &mut Atoms) -> Node {
        let mut terms = Vec::new();
        for morph in &self.morphs {
            let [from, to] = morph.patterns.each_ref().map(|pattern| {
                let pieces: Vec<Node> =
                    pattern.iter().map(|piece| piece.term(store, nodes, atoms)).collect();
                store.list(&pieces)
            });
            let condition = morph.condition(store, nodes);
            terms.push(store.compound(atoms.intern("morph"), &[from, to, condition]));
        }
        store.list(&terms)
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

    pub fn condition(&self, store: &mut Store, nodes: &[Node]) -> Node {
        let conditions: Vec<Node> = self.conditions.iter().map(|id| nodes[id.index()]).collect();
        store.chain(Atom::COMMA, &conditions, Atom::TRUE)
    }
}

impl Piece {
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

impl Compiler<'_, '_> {
    pub fn lexical_rule(&mut self, clause: &GrammarClause, number: usize) {
        let rule = match LexicalRule::of(clause, self.emitter.atoms) {
            Ok(rule) => rule,
            Err(error) => return self.emitter.diagnostics.push(*error),
        };
        let unbracketed = rule.morphs.iter().filter_map(|it| it.unbracketed(&clause.tree));
        self.emitter.diagnostics.extend(unbracketed);
        let lowered = self.lower(clause, |lowerer| {
            let (input, goal) = (
                lowerer.description(rule.input),
                rule.condition.map(|it| lowerer.attached_goal(it)),
            );
            let morphs = rule.morphs_term(&mut lowerer.store, &lowerer.nodes, lowerer.atoms);
            (
                input,
                goal,
                lowerer.description(rule.output),
                lowerer.prolog_term(morphs, clause.span),
            )
        });
        let Some((theory, descriptions, (input, goal, output, morphs))) = lowered else { return };
        let mut builder = Builder::new(theory, &descriptions, self.emitter.atoms);
        let before = builder.head(&[input], false)[0];
        goal.iter().for_each(|goal| builder.goal(goal));
        let [word, new_word, after] =
            ["Word", "NewWord", "Output"].map(|name| builder.variable(name));
        builder.give(after, output);
        let morphs = builder.terms(&[morphs])[0];
        builder.plain_goal("$ale_morph", &[morphs, word, new_word]);
        let arguments = vec![builder.store.integer(number), before, word, new_word, after];
        let (draft, clash) = builder.finish_runtime("$ale_lexical_rule", arguments);
        self.emitter.draft(draft, clause.span);

        let certain: Vec<_> = [input, output]
            .into_iter()
            .chain(goal.iter().flat_map(|it| it.certain_descriptions()))
            .collect();
        let name = clause.sides()[0];
        let text = rule_name(clause, self.emitter.atoms);
        let message = |_: &Self| format!("the lexical rule `{text}` can never apply");
        self.check_satisfiable(clash, (&descriptions, &certain), (clause.tree.span(name), message));
        self.emitter.source_fact(&clause.tree, "lexical_rule_name", |store, nodes, _| {
            vec![store.integer(number), nodes[name.index()]]
        });
        self.emitter.source_fact(&clause.tree, "lexical_rule_source", |store, nodes, atoms| {
            let condition = rule
                .condition
                .map_or_else(|| store.compound(Atom::TRUE, &[]), |id| nodes[id.index()]);
            let morphs = rule.morphs_term(store, nodes, atoms);
            vec![
                store.integer(number),
                nodes[rule.input.index()],
                nodes[rule.output.index()],
                condition,
                morphs,
            ]
        });
    }
}
