% Displaying a goal. As in ALE, all its descriptions are satisfied first, in whatever branch.

%!  ale_prepare(+Goal, +Column, -Prepared, -Items, ?Rest, +P0, -P) is nondet.
%   Items, up to Rest, display the goal. Prepared has nodes for its descriptions, and no cut.
ale_prepare(all([]), _, all([]), [text(true)|Rest], Rest, P, P).
ale_prepare(all([Goal|Goals]), Column, all([First, Others]), Items, Rest, P0, P) :-
    (   Goals == []
    ->  Others = all([]),
        ale_prepare(Goal, Column, First, Items, Rest, P0, P)
    ;   ale_prepare(Goal, Column, First, Items, [text(','), line(Column)|Items1], P0, P1),
        ale_prepare(all(Goals), Column, Others, Items1, Rest, P1, P)
    ).
ale_prepare(any([Goal|Goals]), Column, Prepared, Items, Rest, P0, P) :-
    (   Goals == []
    ->  ale_prepare(Goal, Column, Prepared, Items, Rest, P0, P)
    ;   Prepared = any(Branches),
        ale_prepare_branches(['( '-Goal, '; '-any(Goals)], Column, Branches, Items, Rest, P0, P)
    ).
ale_prepare(conditional(A, B, C), Column, conditional(If, Then, Else), Items, Rest, P0, P) :-
    (   C == any([])
    ->  Else = C,
        ale_prepare_branches(['(  '-A, '-> '-B], Column, [If, Then], Items, Rest, P0, P)
    ;   ale_prepare_branches(['(  '-A, '-> '-B, ';  '-C], Column, [If, Then, Else], Items, Rest, P0, P)
    ).
ale_prepare(negation(Goal), Column, negation(Prepared), [text('\\+ ')|Items], Rest, P0, P) :-
    Bracket is Column + 3,
    ale_prepare_branches(['( '-Goal], Bracket, [Prepared], Items, Rest, P0, P).
ale_prepare(identical(Sides), Column, identical([node(One), node(Other)]), Items, Rest, P0, P) :-
    Inner is Column + 3,
    ale_satisfy_each(Sides, [One, Other], _, P0, P),
    Items = [text('(  '), node(One, Inner), line(Column), text('=@'),
             line(Inner), node(Other, Inner), line(Column), text(')')|Rest].
ale_prepare(prolog(Shown, Goal), _, Goal, [text(prolog(Shown))|Rest], Rest, P, P).
ale_prepare(cut, _, all([]), [text(!)|Rest], Rest, P, P).
ale_prepare(fail, _, fail, [text(fail)|Rest], Rest, P, P).
ale_prepare(relation(Name, Descriptions), Column, relation(Name, Satisfied), Items, Rest, P0, P) :-
    ale_satisfy_each(Descriptions, Nodes, Satisfied, P0, P),
    ale_literal_items(Name, Nodes, Column, Items, Rest).
ale_prepare(at(_, _, Goal), Column, Prepared, Items, Rest, P0, P) :-
    ale_prepare(Goal, Column, Prepared, Items, Rest, P0, P).

% Each goal follows its sign, and a closing bracket has the last line.
ale_prepare_branches([], _, [], [text(')')|Rest], Rest, P, P).
ale_prepare_branches([Sign-Goal|Branches], Column, [First|Others], [text(Sign)|Items], Rest, P0, P) :-
    atom_length(Sign, Width),
    Inner is Column + Width,
    ale_prepare(Goal, Inner, First, Items, [line(Column)|Items1], P0, P1),
    ale_prepare_branches(Branches, Column, Others, Items1, Rest, P1, P).

ale_satisfy_each([], [], [], P, P).
ale_satisfy_each([Description|Descriptions], [Node|Nodes], [node(Node)|Satisfied], P0, P) :-
    ale_satisfy(Description, Node, explained, P0, P1),
    ale_satisfy_each(Descriptions, Nodes, Satisfied, P1, P).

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
