//! Suites of sentences, with a star on those that must not parse.

use std::time::Duration;

use rustc_hash::FxHashMap;

use super::Finding;
use super::finding::{TestFile, setting};
use super::subject::Subject;
use crate::parsing::is_sentence;
use crate::project::STANDARD_INPUT;

struct Item<'a> {
    /// The number of parses, as it is written.
    count: Option<&'a str>,
    is_starred: bool,
    sentence: &'a str,
}

impl<'a> Item<'a> {
    fn of(line: &'a str) -> Option<Self> {
        let line = Some(line.trim()).filter(|line| is_sentence(line))?;
        let is_count = |(count, rest): &(&str, &str)| {
            count.parse::<usize>().is_ok() && rest.starts_with(char::is_whitespace)
        };
        let counted = line.split_once(':').filter(is_count);
        let starred = line.strip_prefix('*');
        Some(Self {
            count: counted.map(|(count, _)| count),
            is_starred: starred.is_some()
                || counted.is_some_and(|(count, _)| count.parse() == Ok(0)),
            sentence: starred.or(counted.map(|(_, rest)| rest)).unwrap_or(line).trim_start(),
        })
    }
}

/// The line and the cause in what `parse` says of a sentence.
fn reason(message: &str) -> Option<(usize, &str)> {
    let (line, rest) = message.strip_prefix(STANDARD_INPUT)?.strip_prefix(':')?.split_once(": ")?;
    Some((line.parse().ok()?, rest.split_once(": ")?.1))
}

/// Any sentence with an unknown word has no parse, so a star on it may hide a typing error.
fn unknown_word_warning(file: &TestFile, line: usize, unknown: &str) -> String {
    format!(
        "{}:{line}: warning: {unknown}, so no rule is needed to reject this sentence\n\
         help: mend the spelling or add the word; if this is meant, give `--no-warn=unknown_word`\n",
        file.path.display()
    )
}

/// Blessing changes numbers, but never the judgement that a sentence is grammatical or is not.
pub fn check(
    subject: &Subject<'_>,
    file: &TestFile,
    time_limit: Duration,
) -> Result<Finding, String> {
    let items: Vec<Option<Item<'_>>> = file.text.lines().map(Item::of).collect();
    let is_blank =
        |item: &Option<Item<'_>>| item.as_ref().is_some_and(|it| !is_sentence(it.sentence));
    if let Some(index) = items.iter().position(is_blank) {
        return Err(format!("{}:{}: the sentence is missing", file.path.display(), index + 1));
    }
    let wanted = Some(items.iter().flatten().count()).filter(|&count| count > 0);
    let wanted = wanted.ok_or("it has no sentence")?;
    let mut command = vec![
        "parse".into(),
        "--count".into(),
        format!("--time-limit={}", time_limit.as_secs_f64()),
    ];
    command.extend(setting(&file.text, "root").map(|root| format!("--root={root}")));
    // Each sentence keeps its line, which the messages name. The mark says that this is UTF-8.
    let lines = items.iter().flat_map(|it| [it.as_ref().map_or("", |it| it.sentence), "\n"]);
    let printed =
        subject.call(&command, &["\u{feff}"].into_iter().chain(lines).collect::<String>())?;
    if printed.output.lines().count() != wanted {
        return Err(printed.complaint());
    }

    let reasons: FxHashMap<usize, &str> = printed.errors.lines().filter_map(reason).collect();
    let (mut finding, mut update, mut counts) =
        (Finding::default(), String::new(), printed.output.lines());
    for ((line, item), number) in file.text.split_inclusive('\n').zip(&items).zip(1..) {
        let judged = item.as_ref().and_then(|item| Some((item, counts.next()?)));
        if let (Some((Item { is_starred: true, .. }, "0")), Some(unknown)) =
            (judged, reasons.get(&number))
        {
            finding.warnings += &unknown_word_warning(file, number, unknown);
        }
        let fault = match judged {
            Some((_, "?")) => "parsing did not end".into(),
            Some((item, "0")) if !item.is_starred => "no parse".into(),
            Some((item, "1")) if item.is_starred => "1 parse, and should have none".into(),
            Some((item, found)) if item.is_starred && found != "0" => {
                format!("{found} parses, and should have none")
            }
            Some((Item { count: Some(stated), .. }, found)) => {
                update += &line.replacen(stated, found, 1);
                continue;
            }
            _ => String::new(),
        };
        update += line;
        if !fault.is_empty() {
            let reason = reasons.get(&number).map_or(String::new(), |it| format!(" ({it})"));
            let (path, line) = (file.path.display(), line.trim());
            finding.faults += &format!("{path}:{number}: {fault}{reason}: {line}\n");
        }
    }
    if finding.faults.is_empty() && printed.status != Some(0) {
        return Err(printed.complaint());
    }
    Ok(Finding { update: (update != file.text).then_some(update), ..finding })
}
