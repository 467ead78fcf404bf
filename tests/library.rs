//! The public interface, as another crate sees it.
#![allow(clippy::unwrap_used, clippy::disallowed_methods)]

use std::collections::BTreeSet;
use std::fs;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use profit2pl::{
    Answer, Diagnostic, Engine, Error, FeatureStructure, Format, Grammar, Language, Limit, Parse,
    Project, Severity, Stop, Term, Translation, Tree,
};

const BIRDS: &str = "bot sub [cat, num].
num sub [sg, pl].
cat sub [n, v, s].
n intro [nnum:num].
v intro [vnum:num].
s intro [subj:n, pred:v].
terns ---> n, nnum:pl.
dive ---> v, vnum:pl.
dives ---> v, vnum:sg.
clause rule (s, subj:N, pred:V) ===> cat> (N, nnum:X), cat> (V, vnum:X).
";
/// A sentence of N words has as many parses as the Catalan number says.
const AMBIGUOUS: &str = "bot sub [x, y]. la ---> x. join rule x ===> cat> x, cat> x.";
const ENDLESS_ENTRY: &str = "bot sub [x, y]. spin :- spin. (la ---> x) :- spin.";

fn project(name: &str, text: &str) -> Project {
    let mut project = Project::in_memory([name]);
    project.set_text(name, text);
    project
}

fn first(engine: &mut Engine, goal: &str) -> Result<Answer, Error> {
    engine.query(goal).next().unwrap()
}

fn stop<T>(outcome: Result<T, Error>) -> Option<Stop> {
    if let Err(Error::Stopped { cause, .. }) = outcome { Some(cause) } else { None }
}

fn brackets(tree: &Tree) -> String {
    let daughters: Vec<String> = tree.daughters().map(|it| brackets(&it)).collect();
    tree.word().map_or_else(|| format!("[{}]", daughters.join(" ")), str::to_owned)
}

#[test]
fn results_can_go_to_other_threads() {
    fn is_shared<T: Send + Sync>() {}
    is_shared::<(Project, Grammar, Translation, Diagnostic, Error, Answer, Term)>();
    is_shared::<(Parse, Tree, FeatureStructure)>();
    let grammar = project("g.ale", BIRDS).grammar().unwrap();
    let parse = move || grammar.parser().unwrap().parse("terns dive").unwrap().count().to_u64();
    assert_eq!(std::thread::spawn(parse).join().unwrap(), Some(1));
}

#[test]
fn diagnostics_have_their_places_in_the_files_that_are_loaded() {
    let mut project = project("g/main.ale", "bot sub [tern, gull].\n:- include('parts/words').\n");
    project.set_text("g/parts/words.ale", "\n'é' ---> gul.\nx ---> gul.\n:- ale_flag(odd, on).\n");
    let found = project.check().unwrap();
    let [error, again, warning] = &found[..] else { panic!("{found:?}") };
    assert_eq!((error.severity(), error.kind()), (Severity::Error, None));
    assert_eq!(error.message(), "undefined type `gul`");
    assert_eq!(error.hints(), ["did you mean `gull`?"]);
    let (file, range) = (error.place().unwrap().file(), error.place().unwrap().range());
    assert!(file.ends_with("parts/words.ale"));
    assert_eq!((range.start.line, range.start.column, range.end.column), (2, 10, 13));
    assert!(error.to_string().contains("words.ale:2:10"));
    assert_eq!(again.place().unwrap().range().start.line, 3);
    assert_eq!((warning.severity(), warning.kind()), (Severity::Warning, Some("unsupported_flag")));
    let Err(Error::Source { diagnostics, .. }) = project.translate() else { panic!() };
    assert_eq!(diagnostics, found);

    project.set_keep_going(true);
    assert_eq!(project.translate().unwrap().diagnostics()[0].kind(), Some("left_out"));
}

#[test]
fn a_clash_has_a_related_place() {
    let found = project("p.pft", "top > [a, b].\np(<a &\n<b).").check().unwrap();
    let places = found[0].place().into_iter().chain(found[0].related());
    let lines: BTreeSet<usize> = places.map(|it| it.range().start.line).collect();
    assert_eq!(lines, [2, 3].into());
}

#[test]
fn checking_runs_no_goal() {
    let mut project = project("g.ale", ENDLESS_ENTRY);
    project.set_limit(Limit::Steps, 1000);
    assert_eq!(project.check().unwrap(), []);
    assert!(project.translate().unwrap_err().to_string().contains("within 1000 steps"));
}

#[test]
fn the_language_is_told_or_chosen() {
    let mut project = project("g.pl", AMBIGUOUS);
    assert!(project.grammar().is_ok());
    project.set_language(Language::Prolog);
    assert!(project.check().unwrap()[0].message().starts_with("syntax error"));
    assert!(matches!(project.grammar(), Err(Error::Input { .. })));
    assert!(matches!(Project::in_memory(["absent.ale"]).check(), Err(Error::Input { .. })));
    assert!(matches!(Project::in_memory(["-"]).check(), Err(Error::Input { .. })));
}

#[test]
fn unsaved_texts_stand_in_for_files_and_stay_confined() {
    let folder = tempfile::tempdir().unwrap();
    let (inner, main) = (folder.path().join("inner"), folder.path().join("inner/main.ale"));
    fs::create_dir(&inner).unwrap();
    fs::write(&main, "bot sub [x, y]. :- include(words).").unwrap();
    fs::write(inner.join("words.ale"), "saved ---> x.").unwrap();
    fs::write(folder.path().join("private.ale"), "secret ---> x.").unwrap();
    let has = |project: &Project, word| project.translate().unwrap().prolog().contains(word);

    for mut project in [Project::on_disk([&main]), Project::confined(&inner, [&main])] {
        assert!(has(&project, "saved"));
        project.set_text(inner.join("./words.ale"), ":- include('new/more').");
        project.set_text(inner.join("new/more.ale"), ":- encoding(iso_latin_1). 'möwe' ---> x.");
        assert!(has(&project, "möwe") && !has(&project, "saved"));
    }

    let mut confined = Project::confined(&inner, [&main]);
    confined.set_text(inner.join("words.ale"), ":- include('../private').");
    assert!(confined.check().unwrap()[0].message().contains("is outside the folder"));
}

#[test]
fn a_project_in_memory_reaches_only_its_texts() {
    let mut project = project("main.pl", ":- consult(facts).");
    project.set_text("facts.pl", "bird(tern).");
    let mut engine = project.engine().unwrap();
    assert_eq!(first(&mut engine, "bird(B)").unwrap().get("B"), Some("tern"));
    assert!(first(&mut engine, "open('Cargo.toml', read, _)").is_err());
    assert!(first(&mut engine, "open('new.txt', write, _)").is_err());
}

#[test]
fn queries_may_have_profit_terms() {
    let program = "top > [bird]. bird intro [name, size].
                   seen(name!tern & size!35). seen(name!gull & size!60). :- write(ready).";
    let mut engine = project("b.pft", program).engine().unwrap();
    assert_eq!(engine.take_output(), "ready");
    let answers = engine.query("seen(name!(tern or gull) & size!S), B = name!N & name!skua");
    let summary =
        |it: Answer| (it.term("S").unwrap().as_integer(), it.get("N").unwrap().to_owned());
    let found: Vec<_> = answers.map(|answer| summary(answer.unwrap())).collect();
    assert_eq!(found, [(Some(35), "skua".into()), (Some(60), "skua".into())]);
    for faulty in ["seen(nome!X)", "seen("] {
        let Err(Error::Source { diagnostics, .. }) = first(&mut engine, faulty) else { panic!() };
        assert_eq!(diagnostics.len(), 1);
    }
    assert_eq!(first(&mut engine, "X = Y").unwrap().to_string(), "Y = X");
}

#[test]
fn answers_and_exceptions_are_terms_and_output_comes_with_each_answer() {
    let mut engine = Engine::new();
    engine.capture_output();
    let mut answers = engine.query("member(X, [f(1), g]), write(X)");
    let answer = answers.next().unwrap().unwrap();
    assert_eq!(answer.term("X"), Some(&Term::compound("f", [Term::integer(1)])));
    assert_eq!(answers.take_output(), "f(1)");
    drop(answers);
    let ball = Term::compound("oops", [Term::atom("it's")]);
    let thrown = engine.query_term(&Term::compound("throw", [ball.clone()])).next().unwrap();
    assert!(matches!(thrown, Err(Error::Exception { ball: own, .. }) if own == ball));
}

#[test]
fn an_engine_goes_on_after_its_time_limit() {
    let mut engine = project("p.pl", "").engine().unwrap();
    engine.set_time_limit(Some(Duration::from_millis(50)));
    let endless = "with_output_to(atom(_), catch((repeat, fail), _, true))";
    assert_eq!(stop(first(&mut engine, endless)), Some(Stop::Time));
    engine.set_time_limit(None);
    first(&mut engine, "write(again)").unwrap();
    assert_eq!(engine.take_output(), "again");
}

#[test]
fn cancelling_stops_a_translation_a_query_and_a_parse() {
    let flag = Arc::new(AtomicBool::new(false));
    let cancellable = |name, text| {
        let mut project = project(name, text);
        project.set_cancellation(Arc::clone(&flag));
        project
    };
    let mut engine = cancellable("p.pl", "").engine().unwrap();
    let mut parser = cancellable("g.ale", BIRDS).grammar().unwrap().parser().unwrap();
    let mut endless = cancellable("g.ale", ENDLESS_ENTRY);
    endless.set_limit(Limit::Steps, usize::MAX);
    endless.set_keep_going(true);
    std::thread::scope(|scope| {
        scope.spawn(|| {
            std::thread::sleep(Duration::from_millis(100));
            flag.store(true, Ordering::Relaxed);
        });
        assert_eq!(stop(endless.translate()), Some(Stop::Cancelled));
    });
    assert_eq!(stop(first(&mut engine, "repeat, fail")), Some(Stop::Cancelled));
    assert_eq!(stop(parser.parse("terns dive")), Some(Stop::Cancelled));
    flag.store(false, Ordering::Relaxed);
    assert!(first(&mut engine, "true").is_ok());
    assert_eq!(parser.parse("terns dive").unwrap().count().to_u64(), Some(1));
}

#[test]
fn a_parse_has_its_tree_and_its_structure_with_sharing() {
    let mut parser = project("g.ale", BIRDS).grammar().unwrap().parser().unwrap();
    let forest = parser.parse("Terns dive.").unwrap();
    assert_eq!((forest.words(), forest.explain()), (vec!["terns", "dive"], None));
    let parse = forest.parses().next().unwrap().unwrap();
    let (tree, top) = (parse.tree(), parse.structure());
    assert_eq!((tree.type_name(), tree.rule(), tree.span()), ("s", Some("clause"), 0..2));
    let verb = tree.daughters().last().unwrap();
    assert_eq!((verb.word(), verb.span()), (Some("dive"), 1..2));
    let [one, other] = [["subj", "nnum"], ["pred", "vnum"]].map(|path| top.get(&path).unwrap());
    assert_eq!((one.type_name(), one.id()), (Some("pl"), other.id()));
    assert_ne!(one.id(), top.id());
    assert!(top.get(&["subj", "vnum"]).is_none());
    assert_eq!(top.features().map(|(name, _)| name).collect::<Vec<_>>(), ["pred", "subj"]);
    assert_eq!(one.to_string(), "pl");
    assert!(forest.render(Format::Text, None).unwrap().contains(&top.to_string()));
    assert!(forest.render(Format::Json, None).unwrap().contains(r#""count":1"#));
    assert!(forest.render(Format::Html, None).unwrap().ends_with("</html>\n"));
    assert!(forest.render(Format::Latex, None).unwrap().contains("\\begin{forest}"));
}

#[test]
fn a_sentence_without_a_parse_is_explained() {
    let grammar = project("g.ale", BIRDS).grammar().unwrap();
    let mut parser = grammar.parser().unwrap();
    let (clash, unknown) =
        (parser.parse("terns dives").unwrap(), parser.parse("turns dive").unwrap());
    assert_eq!((clash.count().to_string(), clash.parses().count()), ("0".into(), 0));
    assert!(clash.explain().unwrap().contains("g.ale:10"));
    assert_eq!(unknown.unknown_words(), ["turns"]);
    assert!(unknown.explain().unwrap().contains("`turns` is close to `terns`"));
    let rooted = grammar.parser_with_root("s").unwrap().parse("terns").unwrap();
    assert_eq!(rooted.count().to_u64(), Some(0));
    assert!(grammar.parser_with_root("z").unwrap_err().to_string().contains("undefined type `z`"));
}

#[test]
fn every_parse_comes_once_though_the_parser_has_moved_on() {
    let mut project = project("g.ale", AMBIGUOUS);
    let mut parser = project.grammar().unwrap().parser().unwrap();
    let forest = parser.parse(&"la ".repeat(8)).unwrap();
    parser.parse("la").unwrap();
    let trees: Vec<String> = forest.parses().map(|it| brackets(&it.unwrap().tree())).collect();
    assert_eq!((forest.count().to_u64(), trees.len()), (Some(429), 429));
    assert_eq!(BTreeSet::from_iter(trees).len(), 429);
    project.set_limit(Limit::Edges, 20);
    let mut limited = project.grammar().unwrap().parser().unwrap();
    assert_eq!(stop(limited.parse(&"la ".repeat(8))), Some(Stop::Edges));
}

#[test]
fn only_a_trusted_grammar_raises_a_limit() {
    let mut project = project("g.ale", &format!("{AMBIGUOUS} :- edge_limit(999999)."));
    assert_eq!(project.grammar().unwrap().diagnostics(), []);
    project.forbid_raising_limits();
    assert_eq!(project.grammar().unwrap().diagnostics()[0].kind(), Some("raised_limit"));
}

#[test]
fn a_grammar_generates_and_draws_its_hierarchy() {
    let text = "bot sub [sign, idea]. idea sub [wet, dry]. sign intro [sem:idea].
                semantics sem_of. sem_of(sem:S, S) if true.
                rainy ---> sem:wet. damp ---> sem:wet. arid ---> sem:dry.";
    let (project, mut found) = (project("g.ale", text), BTreeSet::new());
    let take = |words: &[&str]| {
        found.insert(words.join(" "));
        ControlFlow::Continue(())
    };
    project.grammar().unwrap().generate("sem:wet", take).unwrap();
    assert_eq!(Vec::from_iter(found), ["damp", "rainy"]);
    assert!(project.hierarchy_svg().unwrap().contains(">idea<"));
}
