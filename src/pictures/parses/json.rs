//! Parses as JSON, one object to a line.
//!
//! It is put together as text, since a tree may be too deep for a recursive writer.

use serde_json::{Value, json};

use super::explaining::Explained;
use super::report::Report;
use crate::parsing::{
    Analysis, Clash, ClashKind, Explanation, NearMiss, Node, Origin, ParseAbort, Structure,
};

pub fn array(elements: impl IntoIterator<Item = String>) -> String {
    format!("[{}]", elements.into_iter().collect::<Vec<_>>().join(","))
}

/// The members keep their order.
pub fn object<'a>(members: impl IntoIterator<Item = (&'a str, String)>) -> String {
    let members = members.into_iter().map(|(key, value)| format!("{}:{value}", json!(key)));
    format!("{{{}}}", members.collect::<Vec<_>>().join(","))
}

fn error(abort: Option<&ParseAbort>) -> Value {
    let kind = match abort {
        None => return Value::Null,
        Some(ParseAbort::TimeLimit(_)) => "time_limit",
        Some(ParseAbort::EdgeLimit(_)) => "edge_limit",
        Some(ParseAbort::MemoryLimit(_)) => "memory_limit",
        Some(ParseAbort::Cancelled) => "cancelled",
        Some(ParseAbort::Exception(_)) => "exception",
    };
    json!({ "kind": kind, "message": abort.map(ParseAbort::to_string) })
}

pub fn sentence(report: &Report<'_>) -> String {
    let Report { sentence, analysis, is_count, .. } = report;
    let summary = [
        ("sentence", json!(sentence.text)),
        ("line", json!(sentence.place.as_ref().map(|(_, line)| line))),
        ("words", analysis.words.iter().map(|word| &*word.text).collect()),
        ("count", json!(analysis.count.as_ref().ok())),
        ("unknown_words", json!(analysis.unknown_words)),
        ("error", error(analysis.count.as_ref().err())),
    ];
    let parse = |&index: &i64| {
        let category = analysis.edge(index).category.as_ref();
        object([
            ("tree", tree(analysis, index)),
            ("category", category.map_or("null".into(), structure)),
        ])
    };
    let parses = (!is_count).then(|| ("parses", array(analysis.parses.iter().map(parse))));
    let explanation =
        report.explained.as_ref().map(|it| ("explanation", explanation(it).to_string()));
    object(
        summary
            .map(|(key, value)| (key, value.to_string()))
            .into_iter()
            .chain(parses)
            .chain(explanation),
    ) + "\n"
}

fn explanation(explained: &Explained<'_>) -> Value {
    let Explanation { unknown_words, pieces, misses, abort } = &explained.explanation;
    let clash = |miss: &NearMiss, clash: &Clash| {
        let source = explained.source_line(miss, clash);
        json!({
            "message": explained.cause(clash),
            "path": clash.path,
            "values": (clash.kind == ClashKind::Types).then_some([&clash.found, &clash.needed]),
            "file": source.as_ref().map(|it| &it.file),
            "line": source.as_ref().map(|it| it.line),
        })
    };
    let miss = |miss: &NearMiss| {
        json!({
            "rule": miss.rule.as_ref().map(|(_, name)| name),
            "daughters": Value::from_iter(miss.daughters.iter().map(|it| json!([it.start, it.end]))),
            "clashes": Value::from_iter(miss.clashes.iter().map(|it| clash(miss, it))),
        })
    };
    let pieces = pieces
        .iter()
        .map(|it| json!({ "from": it.words.start, "to": it.words.end, "types": it.types }));
    json!({
        "near_words": Value::from_iter(unknown_words.iter().cloned()),
        "pieces": Value::from_iter(pieces),
        "closest": Value::from_iter(misses.iter().map(miss)),
        "error": error(abort.as_ref()),
    })
}

fn tree(analysis: &Analysis, parse: i64) -> String {
    let (mut text, mut open) = (String::new(), 0);
    for step in analysis.derivation(parse) {
        if open > step.depth {
            text += &("]}".repeat(open - step.depth) + ",");
        }
        let rule = if let Origin::Rule(name) = &step.edge.origin { Some(name) } else { None };
        text += &format!(
            r#"{{"type":{},"rule":{},"word":{},"from":{},"to":{},"daughters":["#,
            json!(step.edge.type_name),
            json!(rule),
            json!(analysis.word(step.edge)),
            step.from,
            step.to
        );
        open = step.depth + 1;
    }
    text + &"]}".repeat(open)
}

fn structure(structure: &Structure) -> String {
    let node = |node: &Node| match node {
        Node::Typed { name, features } => {
            let features = features.iter().map(|(feature, value)| (&**feature, value.to_string()));
            object([("type", json!(name).to_string()), ("features", object(features))])
        }
        Node::Atom(text) => json!({ "atom": text }).to_string(),
        _ => unreachable!("a category has no other nodes until it is abridged"),
    };
    object([
        ("nodes", array(structure.nodes.iter().map(node))),
        ("inequations", json!(structure.inequations).to_string()),
    ])
}
