% Stepping through goals, and through the clauses of relations and functions.

%!  ale_resolve(+Goal, +Depth, +P0, -P) is nondet.
ale_resolve(Goal, Depth, P0, P) :- ale_solve(Goal, watcher(ale_stepping, stepping(_, (query), plain, Depth)), P0, P).

%!  ale_goal_step(+Event, +Place, +Note, -Goal) is semidet.
%   The goal to step through for an event that has steps.
ale_goal_step(cut, _, _, ale_test(( true ; throw(ale_cut) ))).
ale_goal_step(condition(If), Place, _,
              ale_step(rel, Place, ['execute shallow cut'], nothing, ale_confining_cut(ale_resolve(If)))).
ale_goal_step(negation(Goal), Place, _, ale_step(rel, Place, ['resolve negated goal'], nothing, ale_refute(Goal))).
ale_goal_step(identical(One, Other), Place, _,
              ale_step(rel, Place, ['resolve extensional identity'], nodes(One, 'compared with', Other),
                       ale_test(ale_identical(One, Other)))).
ale_goal_step(call(Goal), Place, Note,
              ale_step(rel, Place, ['resolve prolog hook: ', Written], hook(Goal), ale_at_once(ale_prove(call(Goal))))) :-
    ( Note = written(Written) -> true ; Written = Goal ).
ale_goal_step(relation(Name, Nodes), Place, _, Goal) :-
    ( Place == (query) -> Goal = ale_step_query(Name, Nodes) ; Goal = ale_step_relation(Place, Name, Nodes) ).
ale_goal_step(function(Name, Nodes, Result), _, _, ale_step_function(Name, Nodes, Result)).

ale_refute(Goal, Depth, P, P) :- \+ ale_confining_cut(ale_resolve(Goal), Depth, P, _).

% As in ale_call/4, a grammar that needs no checks sees none of the query's.
ale_step_query(Name, Nodes, Depth, P0, P) :-
    ale_length(Nodes, Arity),
    ( ale_clause_code(Name, Arity, First, _, _) -> Place = First ; Place = (query) ),
    (   ale_is_threaded
    ->  ale_step_relation(Place, Name, Nodes, Depth, P0, P)
    ;   ale_step_relation(Place, Name, Nodes, Depth, [], _),
        ale_check(P0, P)
    ).

ale_step_relation(Place, Name, Nodes, Depth, P0, P) :-
    ale_indicator(Name, Nodes, Indicator),
    ale_step(rel, Place, ['resolve goal, ', Indicator], literal(Name, Nodes),
             ale_step_clauses(Name, Indicator, Nodes), Depth, P0, P).

ale_step_clauses(Name, Indicator, Nodes, Depth, P0, P) :-
    ale_length(Nodes, Arity),
    (   ale_relation(Name, Arity, _)
    ->  ale_choose(ale_clause_code(Name, Arity, Place, Parameters, Body),
                   rel, Place, ['evaluate relational clause for ', Indicator], literal(Name, Nodes),
                   ale_in_turn([ale_enforce_arguments(Name, Parameters, Nodes), ale_resolve(Body)]),
                   Depth, P0, P)
    ;   ale_perform(relation(Name, Nodes), expected, P0, P)
    ).

ale_step_function(Name, Nodes, Result, Depth, P0, P) :-
    ale_length(Nodes, Arity),
    ale_function_code(Name, Arity, Place, Parameters, Description),
    ale_indicator(Name, Nodes, Indicator),
    ale_step(fun, Place, ['evaluate functional clause for ', Indicator], literal(Name, Nodes),
             ale_in_turn([ale_enforce_arguments(Name, Parameters, Nodes),
                          ale_enforce(Description, Result, ale_words(['result of ', Indicator]))]),
             Depth, P0, P).
