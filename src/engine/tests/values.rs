use crate::engine::{Outcome, Term};

fn answer(goal: &str) -> Term {
    let mut machine = super::machine();
    let mut query = machine.query(goal).unwrap();
    assert_eq!(query.next_solution(), Outcome::Solution);
    query.answer().remove(0).1
}

#[test]
fn an_answer_outlives_its_machine_and_can_be_taken_apart() {
    let term = answer("T = 'a b'(oak, -3, 2.5, [Y, Y], Big, 1 + 2 * 3), Big is 2 ** 70");
    assert_eq!(term.to_string(), "'a b'(oak,-3,2.5,[Y,Y],1180591620717411303424,1+2*3)");
    let [atom, integer, float, list, big, sum] = term.as_compound("a b").unwrap();
    assert_eq!((atom.as_atom(), sum.as_atom(), sum.functor()), (Some("oak"), None, Some(("+", 2))));
    assert_eq!([&integer, &float, &big].map(Term::as_integer), [Some(-3), None, None]);
    assert_eq!([&integer, &float].map(Term::as_float), [None, Some(2.5)]);
    assert_eq!(list.as_list().unwrap()[1].as_variable(), Some("Y"));
    assert_eq!(list, Term::list([Term::variable("Y"), Term::variable("Y")]));
    assert_ne!(list, Term::list([Term::variable("Y"), Term::variable("Z")]));
    assert_eq!(answer("T = [a|_]").as_list(), None);
}

#[test]
fn a_term_can_be_asked_and_thrown() {
    let mut machine = super::machine();
    let whole = Term::list([Term::integer(i64::MAX), Term::float(0.5)]);
    let goal = Term::compound("append", [Term::variable("A"), Term::variable("B"), whole.clone()]);
    let mut query = machine.query_term(&goal);
    assert_eq!(query.next_solution(), Outcome::Solution);
    assert_eq!(query.answer(), [("A".into(), Term::atom("[]")), ("B".into(), whole.clone())]);
    drop(query);
    let outcome = machine.query_term(&Term::compound("throw", [whole.clone()])).next_solution();
    assert!(matches!(outcome, Outcome::Uncaught { term, .. } if term == whole));
}

#[test]
fn cyclic_terms_end() {
    let cycle = answer("T = [a|T]");
    assert_eq!((cycle.to_string().as_str(), cycle.as_list()), ("@(_S1,[_S1=[a|_S1]])", None));
    assert_eq!(cycle, answer("T = [a, a|T]"));
    assert_ne!(cycle, answer("T = [a, b|T]"));
}

#[test]
fn deep_and_shared_terms_take_no_stack_and_no_more_than_their_size() {
    let deep = (0..200_000).fold(Term::atom("z"), |inner, _| Term::compound("s", [inner]));
    assert_eq!(deep.to_string().len(), 3 * 200_000 + 1);
    let shared = (0..80).fold(deep, |half, _| Term::compound("f", [half.clone(), half]));
    let mut machine = super::machine();
    let mut query = machine.query_term(&Term::compound("=", [Term::variable("X"), shared.clone()]));
    assert_eq!(query.next_solution(), Outcome::Solution);
    assert!(query.answer()[0].1 == shared);
}
