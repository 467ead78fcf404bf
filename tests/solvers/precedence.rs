//! Four positions and two domains. A solution gives each position a rank, and positions of one
//! rank are the same.

use std::collections::BTreeSet;

use proptest::prelude::*;

use super::check;

const PROGRAM: &str = "
    :- extension(precedence).
    :- extension(guards).
    top > [word].
    word(<word).
    order(0, precedes(Y), Y).
    order(1, precedes_equals(Y), Y).
    order(2, Y, Y).
    domains(0, dom_precedes(D), D).
    domains(1, dom_precedes_equals(D), D).
    has(exists(X), X).
    first(fst_daughter(X), X).
    verdict(X, Y, if precedes(X, Y) then 0 else 1).

    % Each position as the number of the first that it is identical to.
    numbers(All, Positions, Numbers) :- maplist(number_in(All), Positions, Numbers).
    number_in(All, Position, Number) :- once((nth0(Number, All, Other), Other == Position)).
";

type Ranks = [usize; 4];

#[derive(Clone, Copy, Debug)]
enum Constraint {
    /// Strict, weak, or a unification.
    Order(usize, usize, usize),
    /// Whether it is weak, and the earlier domain.
    Domains(bool, usize),
    Has(usize, usize),
    First(usize, usize),
    Word(usize),
    /// The guard on the first two positions.
    Guard,
}

fn constraints() -> impl Strategy<Value = Vec<Constraint>> {
    let (position, domain) = (|| 0..4_usize, || 0..2_usize);
    let kind = prop::sample::select(vec![0, 0, 1, 1, 1, 1, 2]);
    let one = prop_oneof![
        8 => (kind, position(), 1..4_usize).prop_map(|(k, a, step)| Constraint::Order(k, a, (a + step) % 4)),
        2 => (any::<bool>(), domain()).prop_map(|(is_weak, d)| Constraint::Domains(is_weak, d)),
        3 => (domain(), position()).prop_map(|(d, p)| Constraint::Has(d, p)),
        1 => (domain(), position()).prop_map(|(d, p)| Constraint::First(d, p)),
        2 => position().prop_map(Constraint::Word),
    ];
    let with_guard = |some: Vec<Constraint>| [some, vec![Constraint::Guard]].concat();
    prop::collection::vec(one, 0..9).prop_map(with_guard).prop_shuffle()
}

fn goal(constraint: &Constraint) -> String {
    match *constraint {
        Constraint::Order(kind, a, b) => format!("order({kind}, P{a}, P{b})"),
        Constraint::Domains(is_weak, d) => {
            format!("domains({}, D{d}, D{})", u8::from(is_weak), 1 - d)
        }
        Constraint::Has(d, p) => format!("has(D{d}, P{p})"),
        Constraint::First(d, p) => format!("first(D{d}, P{p})"),
        Constraint::Word(p) => format!("word(P{p})"),
        Constraint::Guard => "verdict(P0, P1, Verdict)".into(),
    }
}

fn holds(constraint: &Constraint, all: &[Constraint], ranks: Ranks) -> bool {
    let members = |domain: usize| {
        all.iter().filter_map(move |it| match *it {
            Constraint::Has(d, p) | Constraint::First(d, p) if d == domain => Some(ranks[p]),
            _ => None,
        })
    };
    match *constraint {
        Constraint::Order(kind, a, b) => {
            [ranks[a] < ranks[b], ranks[a] <= ranks[b], ranks[a] == ranks[b]][kind]
        }
        Constraint::Domains(is_weak, d) => {
            members(d).all(|a| members(1 - d).all(|b| a < b || (is_weak && a == b)))
        }
        Constraint::First(d, p) => members(d).all(|rank| ranks[p] <= rank),
        _ => true,
    }
}

#[test]
fn failure_identities_guards_and_orders_are_those_of_all_rankings() {
    check(PROGRAM, (3000, 1993), constraints(), |constraints, ask| {
        let rankings = (0..256).map(|n: usize| [n & 3, n >> 2 & 3, n >> 4 & 3, n >> 6]);
        let solutions: Vec<Ranks> = rankings
            .filter(|&ranks| constraints.iter().all(|it| holds(it, &constraints, ranks)))
            .collect();
        let posted = constraints.iter().map(goal).collect::<Vec<_>>().join(", ");
        let posted = format!("All = [P0, P1, P2, P3], {posted}");

        let same =
            |a: usize| (0..a).find(|&b| solutions.iter().all(|it| it[a] == it[b])).unwrap_or(a);
        let same = [0, 1, 2, 3].map(same);
        let earlier = solutions.iter().filter(|ranks| ranks[0] < ranks[1]).count();
        let verdict = [solutions.len(), 0].iter().position(|&count| count == earlier).unwrap_or(2);
        let expected = solutions.iter().take(1).map(|_| [&same[..], &[verdict]].concat());
        let state = "numbers(All, All, Same), (var(Verdict) -> Answer = [Same, 2] ; Answer = [Same, Verdict])";
        prop_assert_eq!(
            ask(&format!("{posted}, {state}")),
            expected.collect::<Vec<_>>(),
            "{}",
            posted
        );

        // The last position is not listed, and still passes its constraints on.
        let is_spread = |ranks: &&Ranks| {
            (0..4).all(|a| (0..4).all(|b| (ranks[a] == ranks[b]) == (same[a] == same[b])))
        };
        let order = |ranks: &Ranks| {
            let mut order = same[..3].to_vec();
            order.sort_by_key(|&position| ranks[position]);
            order
        };
        let expected: BTreeSet<Vec<usize>> =
            solutions.iter().filter(is_spread).map(order).collect();
        let mut orders =
            ask(&format!("{posted}, linearize([P0, P1, P2], Order), numbers(All, Order, Answer)"));
        orders.sort();
        prop_assert_eq!(orders, Vec::from_iter(expected), "{}", posted);
        Ok(())
    });
}
