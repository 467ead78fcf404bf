//! On random signatures and descriptions, translated ALE gives the answers of a plain graph unifier.
#![allow(clippy::unwrap_used, clippy::disallowed_methods, clippy::disallowed_types)]

mod generate;
mod unifier;

use std::fmt::Write;

use generate::{Description, Dice, Signature};
use profit2pl::{Engine, translate_ale};
use unifier::satisfiers;

const SIGNATURES: u64 = 250;
const PAIRS: usize = 12;

/// Writes a `Ref-Values` form as the graph unifier writes its answers.
const HELPERS: &str = "
same(X, X) +++> X.
shape(Ref-Values, Shape, Count0, Count) :-
    (   nonvar(Ref)
    ->  Shape = Ref, Count = Count0
    ;   Ref = Count0, Count1 is Count0 + 1,
        Values =.. [Type|Forms], shapes(Forms, Shapes, Count1, Count), Shape =.. [Type|Shapes]
    ).
shapes([], [], Count, Count).
shapes([Form|Forms], [Shape|Shapes], Count0, Count) :-
    shape(Form, Shape, Count0, Count1), shapes(Forms, Shapes, Count1, Count).
satisfier(Description, Shape) :- iso_desc((Form, Description), Form), shape(Form, Shape, 0, _).
";

fn answers(engine: &mut Engine, goal: &str) -> Vec<String> {
    let found = engine.query(goal).map(|answer| answer.unwrap().get("Shape").unwrap().to_owned());
    let mut found: Vec<String> = found.collect();
    found.sort();
    found
}

fn engine_for(grammar: &str) -> Engine {
    let mut engine = Engine::new();
    let translation = translate_ale(grammar).unwrap_or_else(|error| panic!("{error}\n{grammar}"));
    engine.load(translation.prolog()).unwrap();
    engine
}

#[test]
fn every_way_to_unify_two_descriptions_gives_the_graph_unifiers_answers() {
    let (mut satisfiable, mut unsatisfiable, mut watched) = (0, 0, 0);
    for seed in 0..SIGNATURES {
        let mut dice = Dice::new(seed);
        let signature = Signature::random(&mut dice);
        let mut grammar = format!("{signature}{HELPERS}:- noadderrs.\n");
        let mut pairs = Vec::new();
        for number in 0..PAIRS {
            let start = dice.below(signature.count());
            let [one, other] =
                [0, 3].map(|first| Description::random(&mut dice, &signature, start, first, 3));
            write!(
                grammar,
                "one{number} +++> {one}.\nother{number} +++> {other}.\n\
                 in_one_head{number} +++> ({one}, {other}).\n\
                 by_prolog{number} +++> same(one{number}, other{number}).\n\
                 in_turn{number} +++> (one{number}, {other}).\n\
                 word{number} ---> {one}.\n"
            )
            .unwrap();
            pairs.push(Description::All(vec![one, other]));
        }
        watched += usize::from(
            translate_ale(&grammar).is_ok_and(|it| it.prolog().contains("'$ale_is_watched'(t")),
        );
        let mut engine = engine_for(&grammar);
        for (number, both) in pairs.iter().enumerate() {
            let Some(expected) = satisfiers(&signature, both) else { continue };
            *if expected.is_empty() { &mut unsatisfiable } else { &mut satisfiable } += 1;
            let Description::All(parts) = both else { unreachable!() };
            let ways = ["in_one_head", "by_prolog", "in_turn"]
                .map(|way| format!("satisfier({way}{number}, Shape)"));
            let typed = format!("satisfier({both}, Shape)");
            let parsed = format!(
                "rec([word{number}], Ref, Values, _, {}), shape(Ref-Values, Shape, 0, _)",
                parts[1]
            );
            let is_word = satisfiers(&signature, &parts[0]).is_some_and(|found| !found.is_empty());
            for goal in ways.iter().chain([&typed]).chain(is_word.then_some(&parsed)) {
                assert_eq!(answers(&mut engine, goal), expected, "seed {seed}: {goal}\n{grammar}");
            }
        }
    }
    // The generator must reach the cases that matter.
    assert!(
        satisfiable > 1000 && unsatisfiable > 300 && watched > 40,
        "{satisfiable} {unsatisfiable} {watched}"
    );
}

#[test]
fn the_terms_of_two_types_unify_exactly_when_they_have_a_join_and_give_it() {
    for seed in 0..SIGNATURES {
        let signature = Signature::random(&mut Dice::new(seed));
        let mut expected = Vec::new();
        for (a, b) in
            (0..signature.count()).flat_map(|a| (0..signature.count()).map(move |b| (a, b)))
        {
            let names = signature.join(a, b).map(|join| [a, b, join].map(generate::type_name));
            expected.extend(names.map(|names| names.join("-")));
        }
        expected.sort();
        let goal = "unify_type(A, B, C), atom(C), Shape = A-B-C";
        assert_eq!(
            answers(&mut engine_for(&signature.to_string()), goal),
            expected,
            "seed {seed}\n{signature}"
        );
    }
}
