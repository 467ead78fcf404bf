use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::time::Duration;

use super::result;
use crate::engine::{Console, Machine, Outcome, Unit};
use crate::world::{Clock, Readable, World};

/// Its clocks go on by a millisecond whenever they are read. Ctrl-C is pressed after 100.
#[derive(Default)]
struct Ticking {
    readings: AtomicU64,
    is_pressed: Option<AtomicBool>,
}

impl World for Ticking {
    fn open(&self, _: &Path) -> io::Result<Box<dyn Readable>> {
        Err(io::ErrorKind::NotFound.into())
    }

    fn is_file(&self, _: &Path) -> io::Result<bool> {
        Ok(false)
    }

    fn real_path(&self, path: &Path) -> io::Result<PathBuf> {
        Ok(path.into())
    }

    fn time(&self, _: Clock) -> Option<Duration> {
        Some(Duration::from_millis(self.readings.fetch_add(1, Ordering::Relaxed)))
    }

    fn cancellation(&self) -> Option<&AtomicBool> {
        let flag = self.is_pressed.as_ref()?;
        flag.store(self.readings.fetch_add(1, Ordering::Relaxed) > 100, Ordering::Relaxed);
        Some(flag)
    }
}

const PROGRAM: &str = "
    twins(0, ',', true) :- !.
    twins(0, _, 1) :- !.
    twins(N, Name, Term) :- M is N - 1, twins(M, Name, Half), Term =.. [Name, Half, Half].
    copies(0, _, []) :- !.
    copies(N, X, [X|Xs]) :- M is N - 1, copies(M, X, Xs).
    long_atom(N, Atom) :- format(atom(Atom), '~*c', [N, 0'7]).
    count(0) :- !.
    count(N) :- M is N - 1, count(M).
    bit(0). bit(1).
";

/// Each makes few calls, and would take from seconds to ages.
const ENDLESS_GOALS: &[&str] = &[
    "repeat, fail",
    "catch((repeat, fail), _, true)",
    "setup_call_cleanup(true, (repeat, fail), (repeat, fail))",
    "spin",
    "twins(70, +, E), _ is E",
    "twins(70, +, E), catch(E < 0, _, true)",
    "twins(70, *, E), format('~2f', [E])",
    "twins(70, ',', G), call(G)",
    "twins(23, f, T), write(T)",
    "twins(23, f, T), term_to_atom(T, _)",
    "twins(70, f, T), write_term(T, [max_depth(60)])",
    "L = L + 1, write_term(-L, [max_depth(3)])",
    "_ is 7 ** (10 ** 8)",
    "N is (1 << 3000000) - 1, _ is N * N * N * N",
    "N is (1 << 3000000) - 1, _ is (N << 3000000) mod (N - 12345)",
    "N is (1 << 3000000) - 1, atom_length(N, _)",
    "N is (1 << 3000000) - 1, write(f(N))",
    "N is (1 << 3000000) - 1, format('~7r', [N])",
    "_ is gcd(3 ** 20000, 5 ** 20000)",
    "repeat, tab(100000), fail",
    "repeat, length(_, 100000), fail",
    "repeat, functor(T, f, 100000), ground(T), fail",
    "long_atom(20000, A), long_atom(10000, B), sub_atom(A, _, _, _, B), fail",
    "long_atom(20000, A), copies(1000, A, L), atomic_list_concat(L, _), fail",
];

fn loaded(mut machine: Machine) -> Machine {
    let spin = format!("spin :- {}fail.", "(true ; true), ".repeat(70));
    let bits = format!("bits :- {}fail.", "bit(_), ".repeat(12));
    let doubling = |n| format!("copy_term(T{n}, C{n}), T{} = T{n} - C{n}, ", n + 1);
    let doubled =
        format!("doubled :- T0 = f(_), {}true.", String::from_iter((0..40).map(doubling)));
    let text = [PROGRAM, &spin, &bits, &doubled].join("\n");
    let unit = Unit { path: "<test>".into(), text, origins: Vec::new() };
    assert_eq!(machine.load(vec![unit]), (Outcome::Solution, Vec::new()));
    machine
}

fn ticking(world: &Arc<Ticking>) -> Machine {
    loaded(Machine::in_world(world.clone(), Console::none()))
}

#[test]
fn steps_stop_every_goal() {
    let mut machine = ticking(&Arc::default());
    for goal in ENDLESS_GOALS {
        machine.allow(5000, Duration::MAX);
        assert_eq!(result(&mut machine, goal), "Steps", "{goal}");
    }
}

#[test]
fn time_stops_every_goal() {
    let mut machine = ticking(&Arc::default());
    for goal in ENDLESS_GOALS {
        machine.allow_time(Some(Duration::from_millis(100)));
        assert_eq!(result(&mut machine, goal), "Time", "{goal}");
    }
    machine.allow_time(None);
    assert_eq!(result(&mut machine, "count(100000)"), "true");
}

#[test]
fn ctrl_c_stops_every_goal() {
    let world = Arc::new(Ticking { is_pressed: Some(false.into()), ..Ticking::default() });
    let mut machine = ticking(&world);
    for goal in ENDLESS_GOALS {
        world.readings.store(0, Ordering::Relaxed);
        assert_eq!(result(&mut machine, goal), "Cancelled", "{goal}");
    }
}

#[test]
fn processor_time_is_a_backstop() {
    let mut machine = loaded(Machine::for_translation(Arc::new(Ticking::default())));
    machine.allow(u64::MAX, Duration::from_millis(100));
    assert_eq!(result(&mut machine, "spin"), "Time");
}

#[test]
fn each_step_is_good_for_a_call_with_some_backtracking() {
    let mut machine = ticking(&Arc::default());
    let mut within = |steps: u64, goal: &str| {
        machine.allow(steps, Duration::MAX);
        result(&mut machine, goal)
    };
    assert_eq!(within(10_020, "count(10000)"), "true");
    assert_eq!(within(10_000, "count(10000)"), "Steps");
    // That is 4,095 calls of bit/1, and twice as many failures.
    assert_eq!(within(4120, "bits"), "NoMore");
}

#[test]
fn shared_and_cyclic_terms_cost_only_their_size() {
    let mut machine = ticking(&Arc::default());
    for goal in [
        "twins(70, f, T), copy_term(T, C), T == C, T = C, compare(=, T, C), T =@= C, ground(T)",
        "twins(70, f, T), assertz(kept(T)), kept(K), findall(K, true, [T]), term_variables(K, [])",
        "put_attr(V, a, 1), get_attrs(V, Chain), setarg(3, Chain, Chain), \\+ get_attr(V, b, _)",
    ] {
        machine.allow(1000, Duration::MAX);
        assert_eq!(result(&mut machine, goal), "true", "{goal}");
    }
}

#[test]
fn memory_is_bounded_between_calls_too() {
    let mut machine = ticking(&Arc::default());
    machine.set_memory_limit(2 << 20);
    for goal in [
        "doubled",
        "long_atom(20000, A), copies(1000, A, L), write(L)",
        "long_atom(20000, A), copies(1000, A, L), copies(1000, '~a', F), \
         atomic_list_concat(F, Format), format(Format, L)",
        "'$open_capture'(S), repeat, tab(S, 10000), fail",
    ] {
        assert_eq!(result(&mut machine, goal), "Memory", "{goal}");
    }
}

#[test]
fn the_message_for_a_wide_ball_that_shares_its_parts_is_cut_short() {
    let goal = "copies(500, a, A), T =.. [f|A], copies(500, T, B), U =.. [f|B], \
        copies(500, U, C), V =.. [f|C], copies(500, V, D), W =.. [f|D], throw(W)";
    let message = result(&mut ticking(&Arc::default()), goal);
    assert!(message.starts_with("f(f(f(f(a,a,") && message.ends_with(",...)"));
}

#[test]
fn huge_integers_are_written_so_that_they_read_back() {
    let goal = "N is 1 << 70000, M is -N, T = f(N, M, -(N), -(M), -(N^2), 1 - N, 1 - M), \
        term_to_atom(T, A), term_to_atom(Again, A), Again == T";
    assert_eq!(result(&mut ticking(&Arc::default()), goal), "true");
}
