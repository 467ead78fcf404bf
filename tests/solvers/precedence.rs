//! Five positions and two domains. A model gives each position a rank, and equal ranks are one
//! position.

use proptest::collection::vec;
use proptest::prelude::*;

use super::{check, draw, list};

const POSITIONS: usize = 5;
type Ranks = [usize; POSITIONS];

#[derive(Clone, Debug)]
enum Constraint {
    /// Strictly, or not.
    Before(bool, usize, usize),
    DomainBefore(bool, usize, usize),
    Member(usize, usize),
    First(usize, usize),
    /// In one unification.
    Unify(Vec<(usize, usize)>),
    UnifyDomains,
    /// The position becomes a feature term.
    Bind(usize),
    /// It only looks on.
    Guard(usize, usize),
}
use Constraint::*;

fn constraint() -> impl Strategy<Value = Constraint> {
    let (position, domain) = (|| 0..POSITIONS, || 0..2_usize);
    let pair = || (position(), 1..POSITIONS).prop_map(|(a, step)| (a, (a + step) % POSITIONS));
    prop_oneof![
        6 => pair().prop_map(|(a, b)| Before(true, a, b)),
        12 => pair().prop_map(|(a, b)| Before(false, a, b)),
        3 => (any::<bool>(), domain()).prop_map(|(is_strict, a)| DomainBefore(is_strict, a, 1 - a)),
        6 => (domain(), position()).prop_map(|(set, it)| Member(set, it)),
        2 => (domain(), position()).prop_map(|(set, it)| First(set, it)),
        3 => vec(pair(), 1..3).prop_map(Unify),
        1 => Just(UnifyDomains),
        5 => position().prop_map(Bind),
        5 => pair().prop_map(|(a, b)| Guard(a, b)),
    ]
}

impl Constraint {
    fn step(&self, index: usize) -> String {
        let suffix = |is_strict: bool| if is_strict { "" } else { "_equals" };
        match *self {
            Before(is_strict, a, b) => format!("P{a}:precedes{}(P{b})", suffix(is_strict)),
            DomainBefore(is_strict, a, b) => {
                format!("D{a}:dom_precedes{}(D{b})", suffix(is_strict))
            }
            Member(set, it) => format!("D{set}:exists(P{it})"),
            First(set, it) => format!("D{set}:fst_daughter(P{it})"),
            Unify(ref pairs) => {
                let left = list(pairs.iter().map(|pair| format!("P{}", pair.0)));
                format!("{left} = {}", list(pairs.iter().map(|pair| format!("P{}", pair.1))))
            }
            UnifyDomains => "D0 = D1".into(),
            Bind(it) => format!("P{it} = '$word'(_)"),
            Guard(a, b) => {
                format!("_:case([(precedes(P{a}, P{b}) => (V{index} = yes))], V{index} = no)")
            }
        }
    }

    fn holds(&self, ranks: Ranks, domains: &[Vec<usize>; 2]) -> bool {
        let before = |is_strict: bool, a: usize, b: usize| {
            ranks[a] < ranks[b] || (!is_strict && ranks[a] == ranks[b])
        };
        match *self {
            Before(is_strict, a, b) => before(is_strict, a, b),
            DomainBefore(is_strict, a, b) => {
                domains[a].iter().all(|&a| domains[b].iter().all(|&b| before(is_strict, a, b)))
            }
            First(set, first) => domains[set].iter().all(|&it| before(false, first, it)),
            Unify(ref pairs) => pairs.iter().all(|&(a, b)| ranks[a] == ranks[b]),
            Member(..) | UnifyDomains | Bind(_) | Guard(..) => true,
        }
    }
}

fn models(constraints: &[Constraint]) -> Vec<Ranks> {
    let are_one = constraints.iter().any(|it| matches!(it, UnifyDomains));
    let domains = [0, 1].map(|domain| {
        let member = |constraint: &Constraint| match *constraint {
            Member(set, it) | First(set, it) if are_one || set == domain => Some(it),
            _ => None,
        };
        constraints.iter().filter_map(member).collect()
    });
    let ranks =
        |number: usize| std::array::from_fn(|it| number / POSITIONS.pow(it as u32) % POSITIONS);
    let all = (0..POSITIONS.pow(POSITIONS as u32)).map(ranks);
    all.filter(|&ranks| constraints.iter().all(|it| it.holds(ranks, &domains))).collect()
}

/// What the driver must print for constraints that have these models.
fn outcome(models: &[Ranks], guards: &[(usize, usize, usize)]) -> String {
    let class = |it: usize| (0..it).find(|&other| models.iter().all(|r| r[other] == r[it]));
    let classes: Vec<usize> = (0..POSITIONS).map(|it| class(it).unwrap_or(it)).collect();
    let keeps_apart = |ranks: &&Ranks| {
        (0..POSITIONS).all(|a| (0..a).all(|b| ranks[a] != ranks[b] || classes[a] == classes[b]))
    };
    let order = |ranks: &Ranks| {
        let mut order = classes.clone();
        order.sort_by_key(|&it| ranks[it]);
        order
    };
    let mut orders: Vec<_> = models.iter().filter(keeps_apart).map(order).collect();
    orders.sort();
    orders.dedup();
    let verdict =
        |&(_, a, b): &(_, usize, usize)| match models.iter().filter(|r| r[a] < r[b]).count() {
            0 => "no",
            count if count == models.len() => "yes",
            _ => "waits",
        };
    list([list(&classes), list(orders.iter().map(list)), list(guards.iter().map(verdict))])
}

#[test]
fn failure_identity_orders_and_guards_are_those_of_the_models() {
    let case = |constraints: &Vec<Constraint>| {
        let guard = |(index, constraint): (usize, &Constraint)| match *constraint {
            Guard(a, b) => Some((index, a, b)),
            _ => None,
        };
        let guards: Vec<_> = constraints.iter().enumerate().filter_map(guard).collect();
        let verdicts = list(guards.iter().map(|(index, ..)| format!("V{index}")));
        let steps = list(constraints.iter().enumerate().map(|(index, it)| it.step(index)));
        let expected = match &models(constraints)[..] {
            [] => "none".into(),
            models => outcome(models, &guards),
        };
        (format!("orders([P0,P1,P2,P3,P4], {verdicts}, {steps})"), expected)
    };
    let cases: Vec<_> = draw(&vec(constraint(), 3..16), 3000).iter().map(case).collect();
    let failing = cases.iter().filter(|(_, expected)| expected == "none").count();
    assert!((500..2500).contains(&failing), "{failing}");
    check(&cases);
}
