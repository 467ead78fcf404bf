% Goals that are typed at run time or displayed: their layout, and solving them.

%!  ale_prepare(+Goal, +Column, +Context, -Prepared, -Items, ?Rest, +P0, -P) is nondet.
%   Satisfies the descriptions in a goal. Items, up to Rest, display it.
ale_prepare(Goal, _, _, _, _, _, _, _) :-
    var(Goal), !,
    throw(error(instantiation_error, _)).
ale_prepare((A, B), Column, Context, (First, Second), Items, Rest, P0, P) :- !,
    ale_prepare(A, Column, Context, First, Items, [text(','), line(Column)|Items1], P0, P1),
    ale_prepare(B, Column, Context, Second, Items1, Rest, P1, P).
ale_prepare('|'(A, B), Column, Context, Prepared, Items, Rest, P0, P) :- !,
    ale_prepare((A ; B), Column, Context, Prepared, Items, Rest, P0, P).
ale_prepare((Conditional ; C), Column, Context, (If -> Then ; Else), [text('(  ')|Items], Rest, P0, P) :-
    nonvar(Conditional), Conditional = (A -> B), !,
    Inner is Column + 3,
    ale_prepare(A, Inner, Context, If, Items, [line(Column), text('-> ')|Items1], P0, P1),
    ale_prepare(B, Inner, Context, Then, Items1, [line(Column), text(';  ')|Items2], P1, P2),
    ale_prepare(C, Inner, Context, Else, Items2, [line(Column), text(')')|Rest], P2, P).
ale_prepare((A -> B), Column, Context, (If -> Then ; fail), [text('(  ')|Items], Rest, P0, P) :- !,
    Inner is Column + 3,
    ale_prepare(A, Inner, Context, If, Items, [line(Column), text('-> ')|Items1], P0, P1),
    ale_prepare(B, Inner, Context, Then, Items1, [line(Column), text(')')|Rest], P1, P).
ale_prepare((A ; B), Column, Context, either(First, Second), [text('( ')|Items], Rest, P0, P) :- !,
    Inner is Column + 2,
    ale_prepare(A, Inner, Context, First, Items, [line(Column), text('; ')|Items1], P0, P1),
    ale_prepare(B, Inner, Context, Second, Items1, [line(Column), text(')')|Rest], P1, P).
ale_prepare(\+ A, Column, Context, (Negated -> fail ; true), [text('\\+ ( ')|Items], Rest, P0, P) :- !,
    Bracket is Column + 3,
    Inner is Column + 5,
    ale_prepare(A, Inner, Context, Negated, Items, [line(Bracket), text(')')|Rest], P0, P).
ale_prepare(=@(A, B), Column, Context, identical(One, Other), Items, Rest, P0, P) :- !,
    Inner is Column + 3,
    ale_add_each([A, B], [One, Other], Context, P0, P),
    Items = [text('(  '), node(One, Inner), line(Column), text('=@'),
             line(Inner), node(Other, Inner), line(Column), text(')')|Rest].
ale_prepare(prolog(Goal), _, _, prolog(Goal), [text(prolog(Goal))|Rest], Rest, P, P) :- !.
ale_prepare(Goal, _, _, true, [text(Goal)|Rest], Rest, P, P) :- ( Goal == true ; Goal == ! ), !.
ale_prepare(Literal, Column, Context, literal(Name, Nodes), Items, Rest, P0, P) :-
    Literal =.. [Name|Descriptions],
    ale_add_each(Descriptions, Nodes, Context, P0, P),
    ale_literal_items(Name, Nodes, Column, Items, Rest).

ale_literal_items(Name, [], _, [text(Name)|Rest], Rest) :- !.
ale_literal_items(Name, Nodes, Column, [text(Name), text('(')|Items], Rest) :-
    atom_length(Name, Width),
    Inner is Column + Width + 1,
    ale_argument_items(Nodes, Inner, Items, Rest).

ale_argument_items([Node|Nodes], Column, [node(Node, Column)|Items], Rest) :-
    (   Nodes == []
    ->  Items = [text(')')|Rest]
    ;   Items = [text(','), line(Column)|Items1],
        ale_argument_items(Nodes, Column, Items1, Rest)
    ).

%!  ale_solve(+Prepared, +P0, -P) is nondet.
ale_solve(true, P, P).
ale_solve((First, Second), P0, P) :-
    ale_solve(First, P0, P1),
    ale_solve(Second, P1, P).
ale_solve(either(First, Second), P0, P) :-
    (   ale_solve(First, P0, P)
    ;   ale_solve(Second, P0, P)
    ).
ale_solve((If -> Then ; Else), P0, P) :-
    (   ale_solve(If, P0, P1)
    ->  ale_solve(Then, P1, P)
    ;   ale_solve(Else, P0, P)
    ).
ale_solve(identical(One, Other), P, P) :- ale_identical(One, Other).
ale_solve(prolog(Goal), P0, P) :-
    call(Goal),
    ale_check(P0, P).
ale_solve(literal(Name, Nodes), P0, P) :-
    ale_length(Nodes, Arity),
    (   ale_relation(Name, Arity, Predicate)
    ->  ale_call(Predicate, Nodes, P0, P)
    ;   Name/Arity \== fail/0,
        Name/Arity \== false/0,
        ale_undefined(Name, Arity)
    ).
