//! Compiled clauses behave as the same terms do under `call/1`, and an index hides no clause.
#![allow(clippy::unwrap_used, clippy::disallowed_methods, clippy::disallowed_types)]

use profit2pl::Engine;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

fn terms() -> impl Strategy<Value = String> + Clone {
    prop_oneof![3 => "[A-E]", 1 => "_|a|b|1|2|1\\.5|\\[\\]"].prop_recursive(3, 8, 2, |inner| {
        prop_oneof![
            inner.clone().prop_map(|a| format!("f({a})")),
            (inner.clone(), inner.clone()).prop_map(|(a, b)| format!("g({a}, {b})")),
            (inner.clone(), inner).prop_map(|(a, b)| format!("[{a}|{b}]")),
        ]
    })
}

fn bodies() -> impl Strategy<Value = String> {
    let simple = prop_oneof![
        3 => "!|true|fail|garbage_collect",
        3 => "(var|nonvar|atom|integer|several|log)\\([A-E]\\)",
        1 => "freeze\\([A-E], (log|several)\\([A-E]\\)\\)",
        1 => "number\\(A\\), [B-E] is A \\+ 1, A < 2",
        3 => (terms(), "=|=|==|\\\\==|\\\\=", terms()).prop_map(|(a, test, b)| format!("{a} {test} {b}")),
        2 => (terms(), terms(), terms()).prop_map(|(a, b, c)| format!("rotate({a}, {b}, {c})")),
    ];
    simple.prop_recursive(4, 24, 3, |inner| {
        let shapes = [
            "(0, 1)",
            "(0, 1, 2)",
            "(0, 1, 2)",
            "(0 ; 1)",
            "(0 -> 1 ; 2)",
            "(0 *-> 1 ; 2)",
            "(0 -> 1)",
            "\\+ (0)",
            "once((0))",
        ];
        (prop::sample::select(shapes.to_vec()), [inner.clone(), inner.clone(), inner]).prop_map(
            |(shape, parts)| {
                let part = |c: char| {
                    c.to_digit(3).map_or(c.to_string(), |index| parts[index as usize].clone())
                };
                shape.chars().map(part).collect::<String>()
            },
        )
    })
}

const HELPERS: &str = "
    several(1). several(f(_)). several(a).
    rotate(X, Y, g(Y, X)). rotate(X, X, _).
    log(Term) :- garbage_collect, ( acyclic_term(Term) -> assertz(event(Term)) ; true ).
    :- dynamic(event/1).
    history(Goal, Shown, Events) :-
        forall(Goal, log(solution(Shown))),
        findall(Event, retract(event(Event)), Events).
";

fn holds(program: &str, goal: &str) -> Result<(), TestCaseError> {
    let mut engine = Engine::new();
    engine.load(program).unwrap();
    prop_assert!(matches!(engine.query(goal).next(), Some(Ok(_))), "{}", program);
    Ok(())
}

proptest! {
    #![proptest_config(Config { cases: 1200, rng_seed: RngSeed::Fixed(1983), failure_persistence: None, ..Config::default() })]

    #[test]
    fn a_compiled_clause_does_what_its_term_does(head in [terms(), terms()], call in terms(), body in bodies()) {
        let head = head.join(", ");
        let program = format!(
            "{HELPERS}
             compiled({head}) :- {body}.
             interpreted(X, Y) :- unify([X, Y], [{head}]), call(({body})).
             unify(X, X).
             run(Name, Events) :- freeze(Y, log(woken)), history(call(Name, {call}, Y), [A, B, Y], Events)."
        );
        holds(&program, "run(compiled, Compiled), run(interpreted, Interpreted), Compiled =@= Interpreted")?;
    }

    #[test]
    fn an_index_gives_the_clauses_that_a_scan_gives(
        steps in prop::collection::vec(("assertz|assertz|asserta|drop|ask|ask", terms(), terms()), 1..60)
    ) {
        let steps: Vec<String> = steps.iter().map(|(step, a, b)| format!("step({step}, p(_, {a}, {b})).")).collect();
        let program = format!(
            ":- dynamic(p/3).
             {}
             all(Facts) :- findall(p(N, X, Y), clause(p(N, X, Y), true), Facts).
             do(assertz, Fact) :- flag(count, N, N + 1), arg(1, Fact, N), assertz(Fact).
             do(asserta, Fact) :- flag(count, N, N + 1), arg(1, Fact, N), asserta(Fact).
             do(drop, Fact) :- ignore(retract(Fact)).
             do(ask, Fact) :-
                 all(Facts), arg(1, Fact, N),
                 findall(N, member(Fact, Facts), Scanned), findall(N, Fact, Indexed),
                 Scanned == Indexed.",
            steps.join("\n")
        );
        holds(&program, "forall(step(Step, Fact), do(Step, Fact))")?;
    }
}
