//! Three sets and two element variables. A set is a mask, and an element the number of its bit.

use proptest::collection::vec;
use proptest::prelude::*;

use super::{check, draw, list};

const SETS: [&str; 3] = ["R", "S", "T"];
/// Two constants, and the variables.
const TERMS: [&str; 4] = ["a", "b", "X", "Y"];

#[derive(Clone, Debug)]
enum Constraint {
    Exists(usize, usize),
    Listed(usize, Vec<usize>),
    Exactly(usize, Vec<usize>),
    Every(usize, usize),
    Superset(usize, usize),
    Disjoint(usize, usize),
    Union(usize, usize, usize),
    Intersection(usize, usize, usize),
    DisjointUnion(usize, usize, usize),
    /// Pairs of sets and pairs of terms, all in one unification.
    Unify(Vec<(usize, usize)>, Vec<(usize, usize)>),
}
use Constraint::*;

fn constraint() -> impl Strategy<Value = Constraint> {
    let (set, term) = (|| 0..SETS.len(), || 0..TERMS.len());
    let three = || (set(), set(), set());
    prop_oneof![
        4 => (set(), term()).prop_map(|(s, t)| Exists(s, t)),
        2 => (set(), vec(term(), 0..4)).prop_map(|(s, ts)| Listed(s, ts)),
        1 => (set(), vec(term(), 1..4)).prop_map(|(s, ts)| Exactly(s, ts)),
        1 => (set(), term()).prop_map(|(s, t)| Every(s, t)),
        2 => (set(), set()).prop_map(|(s, t)| Superset(s, t)),
        1 => (set(), set()).prop_map(|(s, t)| Disjoint(s, t)),
        3 => three().prop_map(|(s, a, b)| Union(s, a, b)),
        2 => three().prop_map(|(s, a, b)| Intersection(s, a, b)),
        1 => three().prop_map(|(s, a, b)| DisjointUnion(s, a, b)),
        3 => (vec((set(), set()), 0..3), vec((2..TERMS.len(), term()), 0..3))
            .prop_map(|(sets, terms)| Unify(sets, terms)),
    ]
}

impl Constraint {
    fn step(&self) -> String {
        let terms = |terms: &[usize]| list(terms.iter().map(|&it| TERMS[it]));
        let operation = |name: &str, set: usize, operands: &[usize]| {
            let operands: Vec<&str> = operands.iter().map(|&it| SETS[it]).collect();
            format!("{}:{name}({})", SETS[set], operands.join(","))
        };
        match *self {
            Exists(set, term) => format!("{}:exists({})", SETS[set], TERMS[term]),
            Listed(set, ref items) => format!("{}:elements({})", SETS[set], terms(items)),
            Exactly(set, ref items) => format!("{}:exactly({})", SETS[set], terms(items)),
            Every(set, term) => format!("{}:every(E, E = {})", SETS[set], TERMS[term]),
            Superset(set, other) => operation("superset", set, &[other]),
            Disjoint(set, other) => operation("disjoint", set, &[other]),
            Union(set, a, b) => operation("union", set, &[a, b]),
            Intersection(set, a, b) => operation("intersection", set, &[a, b]),
            DisjointUnion(set, a, b) => operation("disjoint_union", set, &[a, b]),
            Unify(ref sets, ref terms) => {
                let sets = sets.iter().map(|&(a, b)| (SETS[a], SETS[b]));
                let (left, right): (Vec<_>, Vec<_>) =
                    terms.iter().map(|&(a, b)| (TERMS[a], TERMS[b])).chain(sets).unzip();
                format!("{} = {}", list(left), list(right))
            }
        }
    }

    fn holds(&self, sets: [u32; 3], terms: [u32; 4]) -> bool {
        let mask = |items: &[usize]| items.iter().fold(0_u32, |mask, &it| mask | 1 << terms[it]);
        match *self {
            Exists(set, term) => sets[set] & mask(&[term]) != 0,
            Listed(set, ref items) => sets[set] == mask(items),
            Exactly(set, ref items) => {
                sets[set] == mask(items) && sets[set].count_ones() as usize == items.len()
            }
            Every(set, term) => sets[set] & !mask(&[term]) == 0,
            Superset(set, other) => sets[other] & !sets[set] == 0,
            Disjoint(set, other) => sets[set] & sets[other] == 0,
            Union(set, a, b) => sets[set] == sets[a] | sets[b],
            Intersection(set, a, b) => sets[set] == sets[a] & sets[b],
            DisjointUnion(set, a, b) => sets[set] == sets[a] | sets[b] && sets[a] & sets[b] == 0,
            Unify(ref of_sets, ref of_terms) => {
                of_sets.iter().all(|&(a, b)| sets[a] == sets[b])
                    && of_terms.iter().all(|&(a, b)| terms[a] == terms[b])
            }
        }
    }
}

/// A conjunct of a guard's condition.
#[derive(Clone, Debug)]
enum Test {
    Has(usize, usize),
    IsInhabited(usize),
    Same(usize, usize),
}

/// A disjunction of conjunctions.
type Condition = Vec<Vec<Test>>;

fn condition() -> impl Strategy<Value = Condition> {
    let (set, term) = (|| 0..SETS.len(), || 0..TERMS.len());
    let test = || {
        prop_oneof![
            6 => (set(), term()).prop_map(|(s, t)| Test::Has(s, t)),
            1 => set().prop_map(Test::IsInhabited),
            2 => (2..TERMS.len(), term()).prop_map(|(a, b)| Test::Same(a, b)),
        ]
    };
    prop_oneof![3 => vec(vec(test(), 1..4), 1), 1 => vec(vec(test(), 1..3), 2)]
}

impl Test {
    fn holds(&self, sets: [u32; 3], terms: [u32; 4]) -> bool {
        match *self {
            Self::Has(set, term) => Exists(set, term).holds(sets, terms),
            Self::IsInhabited(set) => sets[set] != 0,
            Self::Same(a, b) => terms[a] == terms[b],
        }
    }

    fn text(&self) -> String {
        match *self {
            Self::Has(set, term) => format!("exists({}, {})", TERMS[term], SETS[set]),
            Self::IsInhabited(set) => format!("exists(Some{set}, {})", SETS[set]),
            Self::Same(a, b) => format!("{} = {}", TERMS[a], TERMS[b]),
        }
    }
}

fn guard_step(condition: &Condition, verdict: &str) -> String {
    let conjunction =
        |tests: &Vec<Test>| tests.iter().map(Test::text).collect::<Vec<_>>().join(", ");
    let text = condition.iter().map(conjunction).collect::<Vec<_>>().join(" ; ");
    format!("_:case([([Some0, Some1, Some2]^({text}) => ({verdict} = yes))], {verdict} = no)")
}

/// In Prolog's standard order.
fn models(constraints: &[Constraint], universe: u32) -> impl Iterator<Item = ([u32; 3], [u32; 4])> {
    let (subsets, pairs) = (1 << universe, universe * universe);
    let assignment = move |number: u32| {
        let (sets, terms) = (number / pairs, number % pairs);
        let sets = [sets / subsets / subsets, sets / subsets % subsets, sets % subsets];
        (sets, [0, 1, terms / universe, terms % universe])
    };
    let all = (0..subsets * subsets * subsets * pairs).map(assignment);
    all.filter(|&(sets, terms)| constraints.iter().all(|it| it.holds(sets, terms)))
}

fn steps(constraints: &[Constraint]) -> String {
    list(constraints.iter().map(Constraint::step))
}

#[test]
fn labelling_fails_exactly_when_there_is_no_model() {
    let case = |constraints: &Vec<Constraint>| {
        // Two constants and two variables cannot tell four elements from more.
        let verdict = if models(constraints, 4).next().is_some() { "satisfiable" } else { "none" };
        (format!("satisfiable([R,S,T], {})", steps(constraints)), verdict.to_owned())
    };
    let cases: Vec<_> = draw(&vec(constraint(), 2..9), 3000).iter().map(case).collect();
    let failing = cases.iter().filter(|(_, verdict)| verdict == "none").count();
    assert!((500..2500).contains(&failing), "{failing}");
    check(&cases);
}

#[test]
fn the_answers_have_each_model_once_and_nothing_else() {
    let case = |constraints: &Vec<Constraint>| {
        let model = |(sets, terms): ([u32; 3], [u32; 4])| {
            let elements = terms[2..].iter().map(|&it| ["a", "b", "c"][it as usize]);
            format!("{}-{}", list(sets), list(elements))
        };
        let goal = format!("models([R,S,T], [X,Y], {})", steps(constraints));
        (goal, list(models(constraints, 3).map(model)))
    };
    check(&draw(&vec(constraint(), 3..8), 300).iter().map(case).collect::<Vec<_>>());
}

#[test]
fn a_guard_fires_exactly_when_all_models_agree_on_its_condition() {
    let case = |(constraints, guards): &(Vec<Constraint>, Vec<(Condition, usize)>)| {
        let models: Vec<_> = models(constraints, 4).collect();
        let verdict = |(condition, _): &(Condition, usize)| {
            let holds = |&&(sets, terms): &&([u32; 3], [u32; 4])| {
                condition.iter().any(|tests| tests.iter().all(|test| test.holds(sets, terms)))
            };
            match models.iter().filter(holds).count() {
                0 => "no",
                count if count == models.len() => "yes",
                _ => "waits",
            }
        };
        let names: Vec<String> = (0..guards.len()).map(|index| format!("V{index}")).collect();
        let mut steps: Vec<String> = constraints.iter().map(Constraint::step).collect();
        for ((condition, place), name) in guards.iter().zip(&names) {
            steps.insert(place % (steps.len() + 1), guard_step(condition, name));
        }
        let goal = format!("verdicts({}, {})", list(names), list(steps));
        // Constraints with no model decide nothing, and need not fail before labelling.
        (!models.is_empty()).then(|| (goal, list(guards.iter().map(verdict))))
    };
    let strategy = (vec(constraint(), 2..8), vec((condition(), 0..10_usize), 4));
    let cases: Vec<_> = draw(&strategy, 1000).iter().filter_map(case).collect();
    for verdict in ["yes", "no", "waits"] {
        let count = cases.iter().filter(|(_, verdicts)| verdicts.contains(verdict)).count();
        assert!(count > 200, "{verdict}: {count}");
    }
    check(&cases);
}
