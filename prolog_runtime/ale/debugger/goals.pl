% Stepping through the goals of definite clauses.

%!  ale_resolve(+Goal, +Depth, +P0, -P) is nondet.
ale_resolve(all(Goals), Depth, P0, P) :- ale_resolve_all(Goals, Depth, P0, P).
ale_resolve(any(Goals), Depth, P0, P) :-
    ale_member(Goal, Goals),
    ale_resolve(Goal, Depth, P0, P).
ale_resolve(cut, _, P, P) :- ( true ; throw(ale_cut) ).
ale_resolve(conditional(Place, If, Then, Else), Depth, P0, P) :-
    (   ale_step(rel, Place, ['execute shallow cut'], nothing, ale_confining_cut(ale_resolve(If)), Depth, P0, P1)
    ->  ale_resolve(Then, Depth, P1, P)
    ;   ale_resolve(Else, Depth, P0, P)
    ).
ale_resolve(negation(Place, Goal), Depth, P0, P) :-
    ale_step(rel, Place, ['resolve negated goal'], nothing, ale_refute(Goal), Depth, P0, P).
ale_resolve(identical(Place, Descriptions), Depth, P0, P) :-
    ale_enforce_arguments(Descriptions, [One, Other], '=@', Depth, P0, P1),
    ale_step(rel, Place, ['resolve extensional identity'], nodes(One, 'compared with', Other),
             ale_test(ale_identical(One, Other)), Depth, P1, P).
ale_resolve(hook(Place, Written, Goal), Depth, P0, P) :-
    ale_step(rel, Place, ['resolve prolog hook: ', Written], hook(Goal),
             ale_at_once(ale_solve(prolog(Goal))), Depth, P0, P).
ale_resolve(relation(Place, Name, Descriptions), Depth, P0, P) :-
    ale_length(Descriptions, Arity),
    ale_indicator(Name, Arity, Indicator),
    ale_enforce_arguments(Descriptions, Nodes, Indicator, Depth, P0, P1),
    ale_step_relation(Place, Name, Nodes, Depth, P1, P).
% As in ale_call/4, a grammar that needs no checks sees none of the query's.
ale_resolve(literal(Name, Nodes), Depth, P0, P) :-
    ale_length(Nodes, Arity),
    ( ale_clause_code(Name, Arity, First, _, _) -> Place = First ; Place = (query) ),
    (   ale_is_threaded
    ->  ale_step_relation(Place, Name, Nodes, Depth, P0, P)
    ;   ale_step_relation(Place, Name, Nodes, Depth, [], _),
        ale_check(P0, P)
    ).

ale_resolve_all([], _, P, P).
ale_resolve_all([Goal|Goals], Depth, P0, P) :-
    ale_resolve(Goal, Depth, P0, P1),
    ale_resolve_all(Goals, Depth, P1, P).

ale_refute(Goal, Depth, P, P) :- \+ ale_confining_cut(ale_resolve(Goal), Depth, P, _).

ale_step_relation(Place, Name, Nodes, Depth, P0, P) :-
    ale_length(Nodes, Arity),
    ale_indicator(Name, Arity, Indicator),
    ale_step(rel, Place, ['resolve goal, ', Indicator], literal(Name, Nodes),
             ale_step_clauses(Name, Arity, Indicator, Nodes), Depth, P0, P).

ale_step_clauses(Name, Arity, Indicator, Nodes, Depth, P0, P) :-
    (   ale_relation(Name, Arity, _)
    ->  ale_choose(ale_clause_code(Name, Arity, Place, Parameters, Body),
                   rel, Place, ['evaluate relational clause for ', Indicator], literal(Name, Nodes),
                   ale_in_turn([ale_enforce_arguments(Parameters, Nodes, Indicator), ale_resolve(Body)]),
                   Depth, P0, P)
    ;   ale_solve(literal(Name, Nodes), P0, P)
    ).

%!  ale_typed_goal(+Prepared, -Goal) is det.
%   What ale_prepare/8 has made of a query, as a goal to step through.
ale_typed_goal(true, all([])).
ale_typed_goal(fail, any([])).
ale_typed_goal((A, B), all([First, Second])) :- ale_typed_goal(A, First), ale_typed_goal(B, Second).
ale_typed_goal(either(A, B), any([First, Second])) :- ale_typed_goal(A, First), ale_typed_goal(B, Second).
ale_typed_goal((A -> B ; C), Goal) :-
    ale_typed_goal(A, If),
    (   B-C == fail-true
    ->  Goal = negation(query, If)
    ;   Goal = conditional(query, If, Then, Else),
        ale_typed_goal(B, Then),
        ale_typed_goal(C, Else)
    ).
ale_typed_goal(identical(One, Other), identical(query, [anonymous(One), anonymous(Other)])).
ale_typed_goal(prolog(Goal), hook(query, Goal, Goal)).
ale_typed_goal(literal(Name, Nodes), literal(Name, Nodes)).
