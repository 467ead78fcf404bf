//! Parses as plain text.

use super::report::Report;
use crate::parsing::{Analysis, Origin};
use crate::pictures::{text, visible};

pub fn count(report: &Report<'_>) -> String {
    report.analysis.count.as_ref().map_or("?\n".into(), |count| format!("{count}\n"))
}

pub fn sentence(report: &Report<'_>) -> String {
    let Report { sentence, analysis, .. } = report;
    let mut page = format!("{}\n{}\n", visible(&sentence.text), visible(&report.summary()));
    page.extend(
        report
            .explained
            .iter()
            .flat_map(|it| it.lines())
            .map(|line| format!("{}\n", visible(&line))),
    );
    for (&parse, number) in analysis.parses.iter().zip(1..) {
        if analysis.count != Ok(1) {
            page += &format!("\nparse {number}");
        }
        page += &format!("\n{}\n", tree(analysis, parse));
        page.extend(report.picture(analysis.edge(parse)).map(|it| text::matrix(&it, "a_ ")));
    }
    page + "\n"
}

fn tree(analysis: &Analysis, parse: i64) -> String {
    let (mut lines, mut margins) = (String::new(), Vec::new());
    for step in analysis.derivation(parse) {
        if step.depth > 0 {
            margins.truncate(step.depth - 1);
            lines.extend(margins.iter().copied());
            lines += if step.is_last_daughter { "└─ " } else { "├─ " };
            margins.push(if step.is_last_daughter { "   " } else { "│  " });
        }
        let source = match &step.edge.origin {
            Origin::Rule(name) => format!("({name})"),
            Origin::Entry => format!("\"{}\"", analysis.word(step.edge).unwrap_or_default()),
            Origin::Empty => "∅".into(),
        };
        lines += visible(&format!("{} {source}", step.edge.type_name)).trim_start();
        lines.push('\n');
    }
    lines
}
