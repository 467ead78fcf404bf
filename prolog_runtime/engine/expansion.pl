% What the loader needs only for some programs: goal_expansion/2, and conditional compilation.

%! '$expand_goals'(+Clauses, +Module, -Expanded) is det.
'$expand_goals'(Term, _, Term) :- var(Term), !.
'$expand_goals'([Clause|Clauses], Module, [First|Rest]) :- !,
    '$expand_goals'(Clause, Module, First),
    '$expand_goals'(Clauses, Module, Rest).
'$expand_goals'((Head :- Body), Module, (Head :- Expanded)) :- !,
    '$expand_goal'(Module, [], Body, Expanded).
'$expand_goals'((:- Goal), Module, (:- Expanded)) :- !,
    '$expand_goal'(Module, [], Goal, Expanded).
'$expand_goals'(Term, _, Term).

% A goal is not expanded again inside its own expansion.
'$expand_goal'(Module, Seen, Goal, Expanded) :-
    (   var(Goal)
    ->  Expanded = Goal
    ;   \+ ( member(Earlier, Seen), Earlier =@= Goal ),
        '$hook'(Module, goal_expansion(Goal, Replaced))
    ->  '$expand_goal'(Module, [Goal|Seen], Replaced, Expanded)
    ;   '$inner_goals'(Goal, Inner, Expanded, ExpandedInner)
    ->  maplist('$expand_goal'(Module, Seen), Inner, ExpandedInner)
    ;   Expanded = Goal
    ).

'$inner_goals'((A, B), [A, B], (C, D), [C, D]).
'$inner_goals'((A ; B), [A, B], (C ; D), [C, D]).
'$inner_goals'((A -> B), [A, B], (C -> D), [C, D]).
'$inner_goals'((A *-> B), [A, B], (C *-> D), [C, D]).
'$inner_goals'(\+ A, [A], \+ C, [C]).
'$inner_goals'(once(A), [A], once(C), [C]).
'$inner_goals'(call(A), [A], call(C), [C]).
'$inner_goals'(forall(A, B), [A, B], forall(C, D), [C, D]).
'$inner_goals'(findall(T, A, L), [A], findall(T, C, L), [C]).
'$inner_goals'(catch(A, E, B), [A, B], catch(C, E, D), [C, D]).

%! '$branch'(+Directive, +Module) is semidet.
%  A branch is `taken`, `waiting` for a condition that holds, or `done`.
'$branch'(if(Condition), Module) :-
    ( '$is_skipping' -> State = done ; '$branch_state'(Module:Condition, State) ),
    asserta('$conditional'(State)).
'$branch'(elif(Condition), Module) :-
    once(retract('$conditional'(Before))),
    ( Before == waiting -> '$branch_state'(Module:Condition, State) ; State = done ),
    asserta('$conditional'(State)).
'$branch'(else, Module) :-
    '$branch'(elif(true), Module).
'$branch'(endif, _) :-
    retract('$conditional'(_)).

'$branch_state'(Condition, State) :-
    (   catch(Condition, Ball, '$failed_condition'(Ball))
    ->  State = taken
    ;   State = waiting
    ).

% Asking for another Prolog's flag is how a program finds out where it is.
'$failed_condition'(Ball) :-
    Ball \= error(domain_error(prolog_flag, _), _),
    '$report_exception'(Ball),
    fail.
