% Times each bench_task(Name, Goal). The key `runtime` would not do: SWI-Prolog takes from it the
% time that another thread spends on collecting clauses.

bench_main :-
    \+ ( bench_task(Name, Goal), \+ bench_report(Name, Goal) ).

% The first call is not timed, as it may compile or index clauses.
bench_report(Name, Goal) :-
    \+ \+ call(Goal),
    bench_double(Goal, 1, Count, Milliseconds),
    Each is Milliseconds / Count,
    nl, write(bench_result), write(' '), write(Name), write(' '), write(Each), nl.

bench_double(Goal, Count0, Count, Milliseconds) :-
    statistics(cputime, Before),
    \+ ( between(1, Count0, _), \+ call(Goal) ),
    statistics(cputime, After),
    (   After - Before >= 0.15
    ->  Count = Count0,
        Milliseconds is 1000 * (After - Before)
    ;   More is Count0 * 2,
        bench_double(Goal, More, Count, Milliseconds)
    ).
