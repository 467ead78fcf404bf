//! Three sets over four values. Constraints name the values 0 and 1, and two variables, for which
//! 2 and 3 are all the other values that they need.

use proptest::prelude::*;

use super::check;

const PROGRAM: &str = "
    :- extension(sets).
    has(exists(X), X).
    listed({}, []).
    listed({A}, [A]).
    listed({A, B}, [A, B]).
    listed({A, B, C}, [A, B, C]).
    listed({A, B, C, D}, [A, B, C, D]).
    counted(exactly({A, B}), [A, B]).
    all_are(every(_, X), X).
    operation(0, union(A, B), A, B).
    operation(1, intersection(A, B), A, B).
    operation(2, disjoint_union(A, B), A, B).
    operation(3, superset(A), A, _).
    operation(4, disjoint(A), A, _).

    % The least solution of an answer: its variables get new values, and its sets no more members.
    least(Sets, Variables, Answer) :-
        maplist(set_elements, Sets, Members),
        copy_term_nat(Variables-Members, Values-Lists),
        term_variables(Values, Free),
        append(Free, _, [2, 3]),
        maplist(foldl(add_bit), Lists, [0, 0, 0], Masks),
        append(Masks, Values, Answer).
    add_bit(Value, Mask0, Mask) :- Mask is Mask0 \\/ 1 << Value.
";

/// 0 and 1 are values, and 2 and 3 are the variables.
type Element = usize;
/// The sets as bit masks, and then the values of the variables.
type Solution = [usize; 5];

#[derive(Clone, Debug)]
enum Constraint {
    Has(usize, Element),
    Listed(usize, Vec<Element>),
    Counted(usize, Element, Element),
    AllAre(usize, Element),
    Operation(usize, [usize; 3]),
    SameElements(Element, Element),
    /// One unification of two pairs of sets.
    SameSets([usize; 4]),
}

fn constraints() -> impl Strategy<Value = Vec<Constraint>> {
    let (set, element) = (|| 0..3_usize, || 0..4_usize);
    let one = prop_oneof![
        5 => (set(), element()).prop_map(|(s, e)| Constraint::Has(s, e)),
        3 => (set(), prop::collection::vec(element(), 0..4)).prop_map(|(s, e)| Constraint::Listed(s, e)),
        1 => (set(), element(), element()).prop_map(|(s, a, b)| Constraint::Counted(s, a, b)),
        1 => (set(), element()).prop_map(|(s, e)| Constraint::AllAre(s, e)),
        5 => (0..5_usize, Just([0, 1, 2]).prop_shuffle()).prop_map(|(n, s)| Constraint::Operation(n, s)),
        1 => (0..5_usize, [set(), set(), set()]).prop_map(|(n, s)| Constraint::Operation(n, s)),
        2 => (2..4_usize, element()).prop_map(|(a, b)| Constraint::SameElements(a, b)),
        1 => [set(), set(), set(), set()].prop_map(Constraint::SameSets),
    ];
    prop::collection::vec(one, 1..7)
}

impl Constraint {
    fn goal(&self) -> String {
        let name = |element: &Element| ["0", "1", "X", "Y"][*element];
        match self {
            Self::Has(s, e) => format!("has(S{s}, {})", name(e)),
            Self::Listed(s, all) => {
                format!("listed(S{s}, [{}])", all.iter().map(name).collect::<Vec<_>>().join(","))
            }
            Self::Counted(s, a, b) => format!("counted(S{s}, [{}, {}])", name(a), name(b)),
            Self::AllAre(s, e) => format!("all_are(S{s}, {})", name(e)),
            Self::Operation(n, [s, a, b]) => format!("operation({n}, S{s}, S{a}, S{b})"),
            Self::SameElements(a, b) => format!("{} = {}", name(a), name(b)),
            Self::SameSets([a, b, c, d]) => format!("S{a}-S{b} = S{c}-S{d}"),
        }
    }

    fn holds(&self, it: &Solution) -> bool {
        let bit = |element: &Element| 1 << [0, 1, it[3], it[4]][*element];
        match self {
            Self::Has(s, e) => it[*s] & bit(e) != 0,
            Self::Listed(s, all) => it[*s] == all.iter().fold(0, |mask, e| mask | bit(e)),
            Self::Counted(s, a, b) => bit(a) != bit(b) && it[*s] == bit(a) | bit(b),
            Self::AllAre(s, e) => it[*s] & !bit(e) == 0,
            Self::Operation(n, sets) => {
                let [s, a, b] = sets.map(|index| it[index]);
                [s == a | b, s == a & b, s == a | b && a & b == 0, a & !s == 0, s & a == 0][*n]
            }
            Self::SameElements(a, b) => bit(a) == bit(b),
            Self::SameSets([a, b, c, d]) => (it[*a], it[*b]) == (it[*c], it[*d]),
        }
    }
}

fn solutions(constraints: &[Constraint]) -> Vec<Solution> {
    let all = (0..1 << 16).map(|n: usize| [n & 15, n >> 4 & 15, n >> 8 & 15, n >> 12 & 3, n >> 14]);
    all.filter(|solution| constraints.iter().all(|it| it.holds(solution))).collect()
}

fn conjunction(constraints: &[Constraint]) -> String {
    constraints.iter().map(Constraint::goal).collect::<Vec<_>>().join(", ")
}

/// The goals that leave only this solution.
fn pinned(solution: &Solution) -> String {
    let listing = |set: usize| {
        let members: Vec<usize> = (0..4).filter(|value| solution[set] >> value & 1 == 1).collect();
        format!("listed(S{set}, {members:?})")
    };
    format!("X = {}, Y = {}, {}", solution[3], solution[4], [0, 1, 2].map(listing).join(", "))
}

#[test]
fn labelling_gives_only_solutions_and_each_solution_in_one_answer() {
    check(
        PROGRAM,
        (1500, 1995),
        (constraints(), any::<[u16; 4]>()),
        |(constraints, picks), ask| {
            let (solutions, posted) = (solutions(&constraints), conjunction(&constraints));
            let labelled = format!("{posted}, set_label([S0, S1, S2])");
            let answers = ask(&format!("{labelled}, least([S0, S1, S2], [X, Y], Answer)"));
            prop_assert_eq!(answers.is_empty(), solutions.is_empty(), "{}", posted);
            for answer in answers {
                prop_assert!(
                    solutions.iter().any(|it| it[..] == answer[..]),
                    "{posted}: {answer:?}"
                );
            }
            for pick in picks.into_iter().filter(|_| !solutions.is_empty()) {
                let pins = pinned(&solutions[usize::from(pick) % solutions.len()]);
                let covering = ask(&format!("{labelled}, {pins}, Answer = []"));
                prop_assert_eq!(covering.len(), 1, "{}, {}", labelled, pins);
            }
            Ok(())
        },
    );
}

#[test]
fn posting_leaves_no_choice_and_decides_membership_superset_and_intersection() {
    check(PROGRAM, (1500, 1994), constraints(), |mut constraints, ask| {
        let count = |constraints: &[Constraint]| {
            ask(&format!("{}, Answer = []", conjunction(constraints))).len()
        };
        prop_assert!(count(&constraints) <= 1);
        constraints.retain(|it| {
            matches!(
                it,
                Constraint::Has(..)
                    | Constraint::Operation(1 | 3 | 4, _)
                    | Constraint::SameElements(..)
            )
        });
        constraints.push(Constraint::Has(0, 2));
        prop_assert_eq!(count(&constraints), solutions(&constraints).len().min(1));
        Ok(())
    });
}
