//! The parts of a phrase structure rule, and the checks on their order.

use super::forms::Form;
use super::reading::{Grammar, GrammarClause};
use crate::diagnostics::{Diagnostic, WarningKind};
use crate::syntax::{Atom, Atoms, Kind, NodeId, Operators, Span, Style, Tree, Writer};

#[derive(Clone, Copy)]
pub struct Line {
    /// `cat`, `cats`, `sem_head`, `goal` or `sem_goal`.
    pub kind: Atom,
    pub content: NodeId,
    pub span: Span,
}

pub struct RuleSource {
    pub name: NodeId,
    pub mother: NodeId,
    pub lines: Vec<Line>,
    /// The line of the semantic head, if this is a chain rule.
    pub head: Option<usize>,
}

const KINDS: [Atom; 5] = [Atom::CAT, Atom::CATS, Atom::SEM_HEAD, Atom::GOAL, Atom::SEM_GOAL];

impl Line {
    pub fn is_goal(self) -> bool {
        matches!(self.kind, Atom::GOAL | Atom::SEM_GOAL)
    }
}

/// The name of a rule or a lexical rule, which may be any term.
pub fn rule_name(clause: &GrammarClause, atoms: &mut Atoms) -> String {
    let operators = &Operators::iso(atoms);
    let writer = Writer { terms: &clause.tree, atoms, operators, style: Style::PLAIN };
    writer.to_text(clause.sides()[0], 1200)
}

pub fn places(grammar: &Grammar, atoms: &mut Atoms) -> Vec<Vec<Span>> {
    let of_rule = |clause: &GrammarClause| {
        let Ok(rule) = RuleSource::of(clause, atoms) else { return Vec::new() };
        [clause.tree.span(rule.mother)]
            .into_iter()
            .chain(rule.lines.iter().map(|line| line.span))
            .collect()
    };
    grammar.of_form(Form::Rule).map(of_rule).collect()
}

impl RuleSource {
    pub fn of(clause: &GrammarClause, atoms: &mut Atoms) -> Result<Self, Box<Diagnostic>> {
        let (tree, name, text) = (&clause.tree, clause.sides()[0], &rule_name(clause, atoms));
        let Some((Atom::RULE_ARROW, &[mother, body])) = tree.callable(clause.sides()[1]) else {
            let error =
                Diagnostic::error(tree.span(name), format!("the rule `{text}` has no `===>`"));
            return Err(error.hint("a rule is `name rule Mother ===> cat> Daughter, ...`").into());
        };
        let line = |id: NodeId| {
            let label = tree.callable(id).filter(|it| it.0 == Atom::GREATER && it.1.len() == 2);
            // ALE unifies a variable, as in `Cat>`, with the first label that it tries.
            let kind = |label: NodeId| match tree.kind(label) {
                Kind::Variable(_) => Some(Atom::CAT),
                _ => tree.atom(label),
            };
            match label.and_then(|(_, parts)| Some((kind(parts[0])?, parts[1]))) {
                Some((kind, content)) if KINDS.contains(&kind) => {
                    Ok(Line { kind, content, span: tree.span(id) })
                }
                unknown => Err(invalid_line(tree.span(id), text, unknown.map(|it| it.0), atoms)),
            }
        };
        let lines =
            tree.chain(body, Atom::COMMA).into_iter().map(line).collect::<Result<Vec<_>, _>>()?;
        let head = lines.iter().position(|line| line.kind == Atom::SEM_HEAD);
        let rule = Self { name, mother, lines, head };
        rule.misplaced_line(text, tree.span(name)).map_or(Ok(rule), |error| Err(error.into()))
    }

    fn misplaced_line(&self, name: &str, span: Span) -> Option<Diagnostic> {
        if self.lines.iter().all(|line| line.is_goal()) {
            let message =
                format!("the rule `{name}` has no `cat>`, `cats>` or `sem_head>` daughter");
            return Some(
                Diagnostic::error(span, message)
                    .hint("a category that spans no words is declared with `empty`"),
            );
        }
        self.lines.iter().enumerate().find_map(|(at, line)| match (line.kind, self.head) {
            (Atom::SEM_HEAD, Some(head)) if at != head => Some(
                Diagnostic::error(line.span, format!("the rule `{name}` has two semantic heads"))
                    .related(self.lines[head].span, "the first")
                    .hint("make one of them a `cat>`"),
            ),
            (Atom::SEM_GOAL, head) if head.is_none_or(|head| head.abs_diff(at) != 1) => Some(
                Diagnostic::error(line.span, format!("the rule `{name}` has a wrongly placed `sem_goal>`"))
                    .hint("it must come right before or right after the `sem_head>`; elsewhere use `goal>`"),
            ),
            _ => None,
        })
    }
}

/// A warning for each line of a rule whose label is a variable.
pub fn variable_labels(clause: &GrammarClause, atoms: &Atoms) -> Vec<Diagnostic> {
    let tree: &Tree = &clause.tree;
    let warning = |line: NodeId| {
        let label = *tree.arguments(line).first()?;
        let Kind::Variable(index) = *tree.kind(label) else { return None };
        let name = tree.variables[index as usize].map_or("_", |name| atoms.name(name));
        let meant = KINDS.map(|kind| atoms.name(kind)).into_iter();
        let meant = meant.clone().find(|it| it.eq_ignore_ascii_case(name)).unwrap_or("cat");
        let message = format!("`{name}` is a variable, so this line counts as `cat>`");
        let warning = Diagnostic::warning(WarningKind::Capital, tree.span(label), message);
        Some(warning.hint(format!("write `{meant}>`")))
    };
    let body = tree.arguments(clause.sides()[1])[1];
    tree.chain(body, Atom::COMMA).into_iter().filter_map(warning).collect()
}

fn invalid_line(span: Span, rule: &str, label: Option<Atom>, atoms: &Atoms) -> Box<Diagnostic> {
    let error = Diagnostic::error(span, format!("invalid line in the rule `{rule}`"));
    let error = match label {
        Some(label) => error.suggest(atoms.name(label), KINDS.iter().map(|&kind| atoms.name(kind))),
        None => error.hint("a description or a goal with a comma in it needs brackets"),
    };
    error.hint("each line begins with `cat>`, `cats>`, `goal>`, `sem_head>` or `sem_goal>`").into()
}
