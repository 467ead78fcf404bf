//! Encoded sorts and finite domains unify exactly when the sets that they stand for meet.
#![allow(clippy::unwrap_used, clippy::disallowed_methods, clippy::disallowed_types)]

use std::collections::BTreeSet;
use std::fmt::Write;

use profit2pl::{Engine, translate};
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::{Config, RngSeed};

fn seeded() -> Config {
    Config {
        cases: 300,
        rng_seed: RngSeed::Fixed(1994),
        failure_persistence: None,
        ..Config::default()
    }
}

fn engine_for(source: &str) -> Engine {
    let mut engine = Engine::new();
    engine.load(translate(source).unwrap().prolog()).unwrap();
    engine
}

/// The values of the goal's variables, all numbers, in each of its answers.
fn solutions(engine: &mut Engine, goal: &str) -> BTreeSet<Vec<usize>> {
    let numbers = |answer: profit2pl::Answer| {
        let named = answer.bindings().filter(|(name, _)| !name.starts_with('_'));
        named.map(|(_, value)| value.parse().unwrap()).collect()
    };
    engine.query(goal).map(|answer| numbers(answer.unwrap())).collect()
}

/// A sort's places: each a supersort and one of its dimensions. `None` is the place below `top`.
type Places = Vec<Option<(usize, usize)>>;

/// A sort's set is that of the individuals that are of it. An individual is a set of sorts that is
/// closed upwards and has at most one sort in each place, so two sets meet if the closure is one.
fn closure(hierarchy: &[Places], sorts: &[usize]) -> Option<BTreeSet<usize>> {
    let mut closure: BTreeSet<usize> = sorts.iter().copied().collect();
    for sort in (0..hierarchy.len()).rev() {
        if closure.contains(&sort) {
            closure.extend(hierarchy[sort].iter().flatten().map(|(parent, _)| parent));
        }
    }
    let mut taken = BTreeSet::new();
    closure
        .iter()
        .flat_map(|&sort| &hierarchy[sort])
        .all(|place| taken.insert(place))
        .then_some(closure)
}

fn hierarchies() -> impl Strategy<Value = Vec<Places>> {
    let wishes = prop::collection::vec((any::<Index>(), 0..3usize), 0..5);
    prop::collection::vec(wishes, 2..12).prop_map(|sorts| {
        let mut hierarchy: Vec<Places> = Vec::new();
        for (sort, wishes) in sorts.into_iter().enumerate() {
            hierarchy.push(Vec::new());
            for (parent, dimension) in wishes.into_iter().filter(|_| sort > 0) {
                hierarchy[sort].push(Some((parent.index(sort), dimension)));
                if closure(&hierarchy, &[sort]).is_none() {
                    hierarchy[sort].pop();
                }
            }
            if hierarchy[sort].is_empty() {
                hierarchy[sort].push(None);
            }
        }
        hierarchy
    })
}

fn declarations(hierarchy: &[Places]) -> String {
    let list = |place: Option<(usize, usize)>| {
        let sorts = (0..hierarchy.len()).filter(|&sort| hierarchy[sort].contains(&place));
        format!("[{}]", sorts.map(|sort| format!("s{sort}")).collect::<Vec<_>>().join(", "))
    };
    let mut source = format!("top > {}.\nextensional [s0].\n", list(None));
    for sort in 0..hierarchy.len() {
        let dimensions = [0, 1, 2].map(|dimension| list(Some((sort, dimension)))).join(" * ");
        let features = if sort % 2 == 0 { format!(" intro [f{sort}]") } else { String::new() };
        writeln!(source, "s{sort} > {dimensions}{features}.\nis_a({sort}, <s{sort}).").unwrap();
    }
    source
}

/// A finite-domain expression over `[a, b, c] * [1, 2] * [x, y]`, and its set as twelve bits.
fn domain_expressions() -> impl Strategy<Value = (String, u16)> {
    let bits = |has: fn(usize) -> usize, wanted: usize| {
        (0..12).filter(|&i| has(i) == wanted).map(|i| 1 << i).sum()
    };
    let mut values: Vec<(String, u16)> = Vec::new();
    values.extend(
        ["a", "b", "c"].iter().enumerate().map(|(n, name)| (name.to_string(), bits(|i| i % 3, n))),
    );
    values.extend(
        ["1", "2"].iter().enumerate().map(|(n, name)| (name.to_string(), bits(|i| i / 3 % 2, n))),
    );
    values.extend(
        ["x", "y"].iter().enumerate().map(|(n, name)| (name.to_string(), bits(|i| i / 6, n))),
    );
    prop::sample::select(values).prop_recursive(4, 16, 2, |inner| {
        prop_oneof![
            inner.clone().prop_map(|(text, set)| (format!("(~ {text})"), !set & 0xfff)),
            (inner.clone(), inner.clone())
                .prop_map(|(a, b)| (format!("({} & {})", a.0, b.0), a.1 & b.1)),
            (inner.clone(), inner).prop_map(|(a, b)| (format!("({} or {})", a.0, b.0), a.1 | b.1)),
        ]
    })
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn sorts_unify_to_exactly_what_both_entail(hierarchy in hierarchies()) {
        let sorts = 0..hierarchy.len();
        let mut expected = BTreeSet::new();
        let mut source = declarations(&hierarchy);
        for (a, b) in sorts.clone().flat_map(|a| sorts.clone().map(move |b| (a, b))) {
            expected.extend(closure(&hierarchy, &[a, b]).into_iter().flatten().map(|sort| vec![a, b, sort]));
            writeln!(source, "both({a}, {b}, (<s{a} & <s{b}) or none).").unwrap();
        }
        let engine = &mut engine_for(&source);
        let entails = "is_a(Sort, _General), subsumes_term(_General, _Term)";
        prop_assert_eq!(&solutions(engine, &format!("is_a(A, _Term), is_a(B, _Term), {entails}")), &expected);
        prop_assert_eq!(&solutions(engine, &format!("both(A, B, _Term), {entails}")), &expected);
    }

    #[test]
    fn domain_terms_unify_to_the_intersection(a in domain_expressions(), b in domain_expressions()) {
        let mut source = format!(
            "d fin_dom [a, b, c] * [1, 2] * [x, y].\n\
             left({0}@d or none). right({1}@d or none). both(X & {0}@d or none, X & {1}@d or none).\n",
            a.0, b.0
        );
        for index in 0..12 {
            let values = (["a", "b", "c"][index % 3], index / 3 % 2 + 1, ["x", "y"][index / 6]);
            writeln!(source, "element({index}, {} & {} & {}).", values.0, values.1, values.2).unwrap();
        }
        let engine = &mut engine_for(&source);
        let common: BTreeSet<_> = (0..12).filter(|index| (a.1 & b.1) >> index & 1 == 1).map(|index| vec![index]).collect();
        for goal in ["left(_Set), right(_Set)", "both(_Set, _Set)"] {
            let meets = engine.query(&format!("{goal}, _Set \\== none")).count() == 1;
            prop_assert_eq!(meets, !common.is_empty());
            prop_assert_eq!(&solutions(engine, &format!("{goal}, element(Index, _Set)")), &common);
        }
    }
}
