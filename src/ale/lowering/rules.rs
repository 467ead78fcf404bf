//! Phrase structure rules, and the checks on the order of their lines.

use super::Lowering;
use crate::ale::reading::GrammarClause;
use crate::compile::grammar::{Content, Line, Rule};
use crate::diagnostics::{Diagnostic, WarningKind};
use crate::syntax::{Atom, Atoms, Kind, NodeId, Span, Tree};

const KINDS: [Atom; 5] = [Atom::CAT, Atom::CATS, Atom::SEM_HEAD, Atom::GOAL, Atom::SEM_GOAL];

struct WrittenLine {
    /// One of the [`KINDS`].
    kind: Atom,
    content: NodeId,
    span: Span,
}

impl WrittenLine {
    fn is_goal(&self) -> bool {
        matches!(self.kind, Atom::GOAL | Atom::SEM_GOAL)
    }
}

impl<'a> Lowering<'a, '_> {
    pub(super) fn rule(&mut self, clause: &'a GrammarClause) -> Option<Rule<'a>> {
        let sides = self.mother_and_lines(clause);
        let (mother, lines) = sides.map_err(|error| self.findings.push(*error)).ok()?;
        let (descriptions, (lines, mother)) = self.clause(clause, |lowerer| {
            let line = |line: &WrittenLine| Line {
                span: line.span,
                is_semantic: matches!(line.kind, Atom::SEM_HEAD | Atom::SEM_GOAL),
                content: match line.kind {
                    _ if line.is_goal() => Content::Goal(lowerer.attached_goal(line.content)),
                    Atom::CATS => Content::Daughters(lowerer.description(line.content)),
                    _ => Content::Daughter(lowerer.description(line.content)),
                },
            };
            (lines.iter().map(line).collect(), lowerer.description(mother))
        });
        Some(Rule { span: clause.span, name: clause.side(0), descriptions, mother, lines })
    }

    fn mother_and_lines(
        &mut self,
        clause: &GrammarClause,
    ) -> Result<(NodeId, Vec<WrittenLine>), Box<Diagnostic>> {
        let (tree, name, span) =
            (&clause.tree, &clause.side(0).text(self.atoms), clause.side(0).span());
        let Some((Atom::RULE_ARROW, &[mother, body])) = tree.callable(clause.sides()[1]) else {
            let error = Diagnostic::error(span, format!("the rule `{name}` has no `===>`"));
            return Err(error.hint("a rule is `name rule Mother ===> cat> Daughter, ...`").into());
        };
        let line = |id: NodeId| {
            let label = tree.callable(id).filter(|it| it.0 == Atom::GREATER && it.1.len() == 2);
            match label.and_then(|(_, parts)| Some((self.label(tree, parts[0])?, parts[1]))) {
                Some((kind, content)) if KINDS.contains(&kind) => {
                    Ok(WrittenLine { kind, content, span: tree.span(id) })
                }
                unknown => {
                    Err(invalid_line(tree.span(id), name, unknown.map(|it| it.0), self.atoms))
                }
            }
        };
        let lines =
            tree.chain(body, Atom::COMMA).into_iter().map(line).collect::<Result<Vec<_>, _>>()?;
        misplaced_line(&lines, name, span).map_or(Ok((mother, lines)), |error| Err(error.into()))
    }

    /// ALE unifies a variable, as in `Cat>`, with the first label that it tries.
    fn label(&mut self, tree: &Tree, label: NodeId) -> Option<Atom> {
        let Kind::Variable(index) = *tree.kind(label) else { return tree.atom(label) };
        let name = tree.variables[index as usize].map_or("_", |name| self.atoms.name(name));
        let mut kinds = KINDS.iter().map(|&kind| self.atoms.name(kind));
        let meant = kinds.find(|kind| kind.eq_ignore_ascii_case(name)).unwrap_or("cat");
        let message = format!("`{name}` is a variable, so this line counts as `cat>`");
        let warning = Diagnostic::warning(WarningKind::Capital, tree.span(label), message);
        self.findings.push(warning.hint(format!("write `{meant}>`")));
        Some(Atom::CAT)
    }
}

fn misplaced_line(lines: &[WrittenLine], name: &str, span: Span) -> Option<Diagnostic> {
    if lines.iter().all(WrittenLine::is_goal) {
        let message = format!("the rule `{name}` has no `cat>`, `cats>` or `sem_head>` daughter");
        let hint = "a category that spans no words is declared with `empty`";
        return Some(Diagnostic::error(span, message).hint(hint));
    }
    let head = lines.iter().position(|line| line.kind == Atom::SEM_HEAD);
    lines.iter().enumerate().find_map(|(at, line)| match (line.kind, head) {
        (Atom::SEM_HEAD, Some(head)) if at != head => Some(
            Diagnostic::error(line.span, format!("the rule `{name}` has two semantic heads"))
                .related(lines[head].span, "the first")
                .hint("make one of them a `cat>`"),
        ),
        (Atom::SEM_GOAL, head) if head.is_none_or(|head| head.abs_diff(at) != 1) => Some(
            Diagnostic::error(
                line.span,
                format!("the rule `{name}` has a wrongly placed `sem_goal>`"),
            )
            .hint(
                "it must come right before or right after the `sem_head>`; elsewhere use `goal>`",
            ),
        ),
        _ => None,
    })
}

fn invalid_line(span: Span, rule: &str, label: Option<Atom>, atoms: &Atoms) -> Box<Diagnostic> {
    let error = Diagnostic::error(span, format!("invalid line in the rule `{rule}`"));
    let error = match label {
        Some(label) => error.suggest(atoms.name(label), KINDS.iter().map(|&kind| atoms.name(kind))),
        None => error.hint("a description or a goal with a comma in it needs brackets"),
    };
    error.hint("each line begins with `cat>`, `cats>`, `goal>`, `sem_head>` or `sem_goal>`").into()
}
