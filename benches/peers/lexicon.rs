//! A grammar that is nearly all lexicon.

use std::path::{Path, PathBuf};

use crate::processes::Measured;

const GRAMMAR: &str = "\
bot sub [item, class, gender].
item sub [] intro [class:class, gender:gender, gloss:(a_ _)].
class sub [article, substantive, group].
gender sub [masculine, feminine, neuter].
group rule (class:group, gender:G) ===>
    cat> (class:article, gender:G), cat> (class:substantive, gender:G).
";

/// Words come in pairs that agree: an article, and then a substantive.
pub fn write(entries: usize, folder: &Path) -> Measured<PathBuf> {
    let entry = |number: usize| {
        let class = ["article", "substantive"][number % 2];
        let gender = ["masculine", "feminine", "neuter"][number / 2 % 3];
        format!("form{number} ---> class:{class}, gender:{gender}, gloss:(a_ sense{number}).\n")
    };
    let path = folder.join(format!("lexicon_{entries}.ale"));
    std::fs::write(&path, GRAMMAR.to_owned() + &(0..entries).map(entry).collect::<String>())?;
    Ok(path)
}

pub fn write_tasks(entries: usize, folder: &Path) -> Measured<PathBuf> {
    let pair = |number: usize| format!("bench_pair([form{number}, form{}]).\n", number + 1);
    let task = "bench_task(lookup, \\+ ( bench_pair(Words), \\+ rec(Words, _, _, _) )).\n";
    let path = folder.join("lookup.pl");
    std::fs::write(&path, (0..entries).step_by(10).map(pair).collect::<String>() + task)?;
    Ok(path)
}
