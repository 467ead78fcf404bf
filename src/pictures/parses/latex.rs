//! Parses as a LaTeX document, with trees for the package `forest`.

use super::explaining::Explained;
use super::report::Report;
use crate::parsing::{Analysis, Origin};
use crate::pictures::latex::{escape, matrices};

pub fn sentence(report: &Report<'_>) -> String {
    let Report { sentence, analysis, .. } = report;
    let summary = escape(&report.summary());
    let mut page =
        format!("\\section*{{{}}}\n{{{summary}}}\\par\\medskip\n", escape(&sentence.text));
    for line in report.explained.iter().flat_map(Explained::lines) {
        let text = line.trim_start();
        let indent = (line.len() - text.len()) / 2;
        page += &format!("{{\\raggedright\\leftskip={indent}em {}\\par}}\n", escape(text));
    }
    for (&parse, number) in analysis.parses.iter().zip(1..) {
        if analysis.count != Ok(1) {
            page += &format!("\n\\subsection*{{Parse {number}}}\n");
        }
        let picture = report.picture(analysis.edge(parse));
        for figure in [tree(analysis, parse)].into_iter().chain(picture.iter().flat_map(matrices)) {
            page += &format!("\\fitted{{%\n{figure}}}\n");
        }
    }
    page + "\n"
}

fn tree(analysis: &Analysis, parse: i64) -> String {
    let (mut text, mut open) = (String::from("\\begin{forest}"), 0);
    for step in analysis.derivation(parse) {
        let below = match &step.edge.origin {
            Origin::Rule(name) => format!("\\\\\\textsf{{\\footnotesize {}}}}}", escape(name)),
            Origin::Entry => {
                format!("}} [{{\\textbf{{{}}}}}]", escape(analysis.word(step.edge).unwrap_or("")))
            }
            Origin::Empty => "} [{$\\emptyset$}]".into(),
        };
        let (closed, indent) = ("]".repeat(open - step.depth), "  ".repeat(step.depth));
        text +=
            &format!("{closed}\n{indent}[{{\\textit{{{}}}{below}", escape(&step.edge.type_name));
        open = step.depth + 1;
    }
    text + &"]".repeat(open) + "\n\\end{forest}"
}
