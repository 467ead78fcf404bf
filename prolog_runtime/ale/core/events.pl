% What the events of descriptions.pl and goals.pl do. The state is the list of pending checks.
% Clashes are `explained` on the error stream, or `expected`, as they are in a filter.

%!  ale_satisfy(+Description, ?Node, +Clashes, +P0, -P) is nondet.
ale_satisfy(Description, Node, Clashes, P0, P) :- ale_add(Description, Node, watcher(ale_perform, Clashes), P0, P).

%!  ale_prove(+Goal, +P0, -P) is nondet.
ale_prove(Goal, P0, P) :- ale_solve(Goal, watcher(ale_perform, expected), P0, P).

%!  ale_perform(+Event, +Clashes, +P0, -P) is nondet.
ale_perform(enter(_, Clashes), Clashes, P, P).
ale_perform(step(_, _, Part, Node), Clashes, P0, P) :- ale_satisfy(Part, Node, Clashes, P0, P).
ale_perform(type(Type, Node), Clashes, P0, P) :-
    (   \+ ale_skeleton(Type, Node)
    ->  ale_explain(Clashes, ['add incompatible type ', Type, ' to']-[Node])
    ;   ale_add_type(Type, Node, P0, P)
    ).
ale_perform(value(Feature, Node, Value), Clashes, P0, P) :-
    ale_introduce(Feature, Type),
    (   \+ ale_skeleton(Type, Node)
    ->  ale_explain(Clashes, ['add feature ', Feature, ' to']-[Node])
    ;   ale_add_type(Type, Node, P0, P1),
        ale_value(Feature, Node, Value, P1, P)
    ).
ale_perform(unify(One, Other, Explanation), Clashes, P0, P) :-
    (   One = Other
    ->  ale_check(P0, P)
    ;   ale_explain(Clashes, Explanation)
    ).
ale_perform(distinct(One, Other), Clashes, P0, P) :-
    (   ale_check([distinct(One, Other)], Kept)
    ->  ale_append(Kept, P0, P)
    ;   ale_explain(Clashes, [inequate]-[One, Other])
    ).
ale_perform(import(Form, Known, Node), _, P0, P) :- ale_import(Form, Node, Known, P0, P).
ale_perform(function(Name, Arguments, Result), _, P0, P) :-
    ale_length(Arguments, Arity),
    ale_function(Name, Arity, Predicate),
    ale_append(Arguments, [Result], Nodes),
    ale_call(Predicate, Nodes, P0, P).
ale_perform(relation(Name, Nodes), _, P0, P) :-
    ale_length(Nodes, Arity),
    (   ale_relation(Name, Arity, Predicate)
    ->  ale_call(Predicate, Nodes, P0, P)
    ;   Name/Arity \== fail/0,
        Name/Arity \== false/0,
        ale_undefined(Name, Arity)
    ).
ale_perform(condition(Goal), _, P0, P) :- ale_prove(Goal, P0, P).
ale_perform(negation(Goal), _, P, P) :- \+ ale_prove(Goal, P, _).
ale_perform(cut, _, P, P).
ale_perform(identical(One, Other), _, P, P) :- ale_identical(One, Other).
ale_perform(call(Goal), _, P0, P) :-
    call(Goal),
    ale_check(P0, P).

%!  ale_call(+Predicate, +Nodes, +P0, -P) is nondet.
%   A grammar that needs no checks does not pass them along, so a query's own are run afterwards.
ale_call(Predicate, Nodes, P0, P) :-
    (   ale_is_threaded
    ->  ale_append(Nodes, [P0, P1], Arguments)
    ;   Arguments = Nodes,
        P1 = P0
    ),
    Goal =.. [Predicate|Arguments],
    call(Goal),
    ale_check(P1, P).

%!  ale_explain(+Clashes, +Explanation) is failure.
ale_explain(explained, Words-Nodes) :-
    ale_setting(adderrs, on),
    ale_complain(( ale_write_all(['add_to could not '|Words]), ale_show_culprits(Nodes) )).

ale_show_culprits([Node|Nodes]) :-
    ale_show([line(5), node(Node, 5)], []),
    (   Nodes == []
    ->  true
    ;   nl, write(and),
        ale_show_culprits(Nodes)
    ).

ale_adderrs :- ale_switch(adderrs, on, 'Errors from adding descriptions will be displayed.').

ale_noadderrs :- ale_switch(adderrs, off, 'Errors from adding descriptions will be suppressed.').
