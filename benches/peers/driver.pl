% Times each bench_task(Name, Goal), on any Prolog that has statistics/2.

bench_main :-
    \+ ( bench_task(Name, Goal), \+ bench_report(Name, Goal) ).

% The first call is not timed, as it may compile or index clauses.
bench_report(Name, Goal) :-
    \+ \+ call(Goal),
    bench_double(Goal, 1, Count, Milliseconds),
    Each is Milliseconds / Count,
    nl, write(bench_result), write(' '), write(Name), write(' '), write(Each), nl.

bench_double(Goal, Count0, Count, Milliseconds) :-
    statistics(runtime, [Before|_]),
    \+ ( between(1, Count0, _), \+ call(Goal) ),
    statistics(runtime, [After|_]),
    (   After - Before >= 150
    ->  Count = Count0,
        Milliseconds is After - Before
    ;   More is Count0 * 2,
        bench_double(Goal, More, Count, Milliseconds)
    ).
