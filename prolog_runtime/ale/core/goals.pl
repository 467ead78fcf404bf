% The interpreter of goals, with the watchers of descriptions.pl.
%
% The translator writes `\+ same(X, _)` as negation(relation(same, [node(X), node(_)])). A
% conditional without an alternative has any([]) for it. In prolog(Shown, Goal), Shown is for display.

%!  ale_solve(+Goal, +Watcher, +State0, -State) is nondet.
%   There is no clause for `fail`.
ale_solve(all([]), _, S, S).
ale_solve(all([Goal|Goals]), Watcher, S0, S) :-
    ale_solve(Goal, Watcher, S0, S1),
    ale_solve(all(Goals), Watcher, S1, S).
ale_solve(any(Goals), Watcher, S0, S) :-
    ale_member(Goal, Goals),
    ale_solve(Goal, Watcher, S0, S).
ale_solve(conditional(If, Then, Else), Watcher, S0, S) :-
    (   ale_notify(Watcher, condition(If), S0, S1)
    ->  ale_solve(Then, Watcher, S1, S)
    ;   ale_solve(Else, Watcher, S0, S)
    ).
ale_solve(negation(Goal), Watcher, S0, S) :- ale_notify(Watcher, negation(Goal), S0, S).
ale_solve(cut, Watcher, S0, S) :- ale_notify(Watcher, cut, S0, S).
ale_solve(identical(Descriptions), Watcher, S0, S) :-
    ale_add_arguments('=@', Descriptions, [One, Other], Watcher, S0, S1),
    ale_notify(Watcher, identical(One, Other), S1, S).
ale_solve(prolog(_, Goal), Watcher, S0, S) :- ale_solve(Goal, Watcher, S0, S).
ale_solve(call(Goal), Watcher, S0, S) :- ale_notify(Watcher, call(Goal), S0, S).
ale_solve(relation(Name, Descriptions), Watcher, S0, S) :-
    ale_add_arguments(Name, Descriptions, Nodes, Watcher, S0, S1),
    ale_notify(Watcher, relation(Name, Nodes), S1, S).
ale_solve(at(Place, Note, Goal), Watcher, S0, S) :-
    ale_enter(Watcher, place(Place, Note), Inner),
    ale_solve(Goal, Inner, S0, S).
