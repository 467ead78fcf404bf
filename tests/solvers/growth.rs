//! How the work grows for sets that are built by unions, and for waiting guards, in inferences.

use super::common::execute;
use super::common::folder::Folder;
use super::common::golden::is_installed;

/// `JOIN` is the union of `{Item}` and `Rest`.
const PROGRAM: &str = "
    :- extension(sets).
    top > [word]. word intro [number].
    item(atomic, Number, Number).
    item(feature_term, Number, number!Number).

    build(upwards, Items, Set) :- upwards(Items, {}, Set).
    build(downwards, Items, Set) :- downwards(Items, Set).
    build(by_unification, Items, Set) :- by_unification(Items, Set).
    upwards([], Set, Set).
    upwards([Item|Items], Rest, Set) :- upwards(Items, JOIN, Set).
    downwards([], {}).
    downwards([Item|Items], JOIN) :- downwards(Items, Rest).
    by_unification([], {}).
    by_unification([Item|Items], Set & superset(_)) :- by_unification(Items, Rest), Set = JOIN.

    work(Way, Kind, Size, Work) :-
        numlist(1, Size, Numbers), maplist(item(Kind), Numbers, Items),
        statistics(inferences, Before),
        build(Way, Items, Set), set_label(Set), set_elements(Set, Elements),
        statistics(inferences, After),
        length(Elements, Size), Work is After - Before.
    main :-
        forall(( member(Way, [upwards, downwards, by_unification]), member(Kind, [atomic, feature_term]) ),
               ( work(Way, Kind, 100, Small), work(Way, Kind, 200, Large),
                 Ratio is Large / Small, format('~w ~w ~2f~n', [Way, Kind, Ratio]) )).";

#[test]
fn twice_the_elements_cost_at_most_four_times_the_work() {
    if !is_installed("swipl") {
        return;
    }
    for operation in ["union", "disjoint_union"] {
        for sides in ["{Item}, Rest", "Rest, {Item}"] {
            let join = format!("{operation}({sides})");
            let folder = Folder::with(&[("a.pft", &PROGRAM.replace("JOIN", &join))]);
            folder.succeeds("a.pft -o a.pl");
            let arguments = ["-q", "-f", "none", "-g", "main", "-t", "halt", "a.pl"];
            let finished = execute("swipl", folder.0.path(), &arguments, "");
            assert_eq!((finished.stderr.as_str(), finished.stdout.lines().count()), ("", 6));
            for line in finished.stdout.lines() {
                let ratio: f64 = line.rsplit(' ').next().unwrap().parse().unwrap();
                assert!(ratio <= 4.1, "{join} {line}");
            }
        }
    }
}

#[test]
fn a_waiting_guard_does_not_search_at_each_change() {
    if !is_installed("swipl") {
        return;
    }
    let folder = Folder::with(&[
        ("growth.pft", include_str!("../../benches/extensions/growth.pft")),
        ("guards.pft", include_str!("../../benches/extensions/waiting_guards.pft")),
    ]);
    folder.succeeds("growth.pft guards.pft -o a.pl");
    let goal = "forall(clause(waiting(Name, _), _), \
                (inferences(waiting, Name, 40, Work), format('~w ~w~n', [Name, Work])))";
    let arguments = ["-q", "-f", "none", "-g", goal, "-t", "halt", "a.pl"];
    let finished = execute("swipl", folder.0.path(), &arguments, "");
    assert_eq!((finished.stderr.as_str(), finished.stdout.lines().count()), ("", 6));
    for line in finished.stdout.lines() {
        let work: u32 = line.rsplit(' ').next().unwrap().parse().unwrap();
        // A search at each change takes some millions.
        assert!(work < 1_500_000, "{line}");
    }
}
