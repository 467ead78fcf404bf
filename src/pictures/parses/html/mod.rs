//! Parses as one page that needs nothing else.
//!
//! A chart's matrices are too many to write out. Each sentence gets them as data, with equal parts
//! stored once, and the page's scripts draw what the reader looks at.

use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use super::explaining::Explained;
use super::json::{array, object};
use super::report::Report;
use crate::parsing::{Edge, Origin};
use crate::pictures::{Group, Layout, Token, markup, visible};

/// Of a larger chart, the page has the shortest edges and those of the parses.
pub const MOST_EDGES: usize = 3000;

pub const PAGE_END: &[&str] = &[
    "</main>\n<script>\n'use strict';\n",
    embed!("elements.js"),
    embed!("matrix.js"),
    embed!("tree.js"),
    embed!("chart.js"),
    embed!("page.js"),
    "</script>\n</body>\n</html>\n",
];

pub fn page_start(grammar: &str) -> String {
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>Parses with {}</title>\n<link rel=\"icon\" href=\"data:,\">\n\
         <style>\n{}</style>\n</head>\n<body>\n\
         <noscript>The trees, matrices and charts need JavaScript.</noscript>\n<main>\n",
        markup(grammar),
        embed!("page.css")
    )
}

pub fn sentence(report: &Report<'_>) -> String {
    let Report { sentence, analysis, .. } = report;
    let mut parts = Parts::default();
    let edges: Vec<(String, String)> = (analysis.edges.iter())
        .map(|(index, it)| (index.to_string(), edge(report, it, &mut parts).to_string()))
        .collect();
    let words: Value = analysis.words.iter().map(|word| visible(&word.text)).collect();
    let data = object([
        ("words", words.to_string()),
        ("parses", json!(analysis.parses).to_string()),
        ("chartSize", analysis.chart_size.to_string()),
        ("edges", object(edges.iter().map(|(index, edge)| (&**index, edge.clone())))),
        ("parts", array(parts.texts)),
    ]);
    format!(
        "<details class=\"sentence\">\n<summary><h2>{}</h2> <span class=\"{}\">{}</span></summary>\n{}\
         <script type=\"application/json\">{}</script>\n</details>\n",
        markup(&sentence.text),
        if analysis.parses.is_empty() { "outcome unparsed" } else { "outcome" },
        markup(&report.summary()),
        report.explained.as_ref().map_or(String::new(), explanation),
        // Nothing in the data can then end its element.
        data.replace('<', "\\u003c")
    )
}

fn explanation(explained: &Explained<'_>) -> String {
    let lines: Vec<String> = explained.lines().iter().map(|line| markup(line)).collect();
    format!("<pre class=\"explanation\">{}</pre>\n", lines.join("\n"))
}

fn edge(report: &Report<'_>, edge: &Edge, parts: &mut Parts) -> Value {
    let picture = report.picture(edge);
    let category = picture.as_ref().map(Layout::of).map(|layout| {
        let root = parts.add_all(&layout.root);
        let mut inequation = |pairs: &Vec<[Vec<Token<'_>>; 2]>| -> Vec<_> {
            pairs.iter().map(|sides| sides.each_ref().map(|side| parts.add_all(side))).collect()
        };
        let inequations: Vec<_> = layout.inequations.iter().map(&mut inequation).collect();
        json!({ "root": root, "inequations": inequations })
    });
    json!({
        "from": edge.from,
        "to": edge.to,
        "type": visible(&edge.type_name),
        "rule": if let Origin::Rule(name) = &edge.origin { Some(visible(name)) } else { None },
        "word": report.analysis.word(edge).map(visible),
        "daughters": edge.daughters,
        "category": category,
    })
}

/// Each is `[kind, label]`, and a group has the numbers of its own parts after those.
#[derive(Default)]
struct Parts {
    texts: Vec<String>,
    numbers: FxHashMap<String, usize>,
}

impl Parts {
    fn add_all(&mut self, tokens: &[Token<'_>]) -> Vec<usize> {
        let (mut numbers, mut outer) = (Vec::new(), Vec::new());
        for &token in tokens {
            let mut inner = || std::mem::replace(&mut numbers, outer.pop().unwrap_or_default());
            let part = match token {
                Token::Open(_) => {
                    outer.push(std::mem::take(&mut numbers));
                    continue;
                }
                Token::Tag(tag) => json!(["tag", tag]),
                Token::Reference(tag) => json!(["reference", tag]),
                Token::Type(name) => json!(["type", visible(name)]),
                Token::Atom(text) => json!(["atom", visible(text)]),
                Token::Feature(name) => json!(["feature", visible(name)]),
                Token::Comma => json!(["mark", ","]),
                Token::Bar => json!(["mark", "|"]),
                Token::Close(Group::Matrix(name)) => json!(["matrix", visible(name), inner()]),
                Token::Close(_) => json!(["list", "", inner()]),
            };
            numbers.push(*self.numbers.entry(part.to_string()).or_insert_with_key(|text| {
                self.texts.push(text.clone());
                self.texts.len() - 1
            }));
        }
        numbers
    }
}
