% Adding a description in spite of a few clashes, and noting where they are, as a watcher of
% ../core/descriptions.pl. Its context is the place.
%
% A state is state(Pending, Spare, Clashes, Seen). Spare more clashes may be let pass, and Seen has
% the pairs of nodes that are known to differ, and the nodes whose types have clashed.
% A place is at(Line, Part, Path), with the path backwards.
% A clash is clash(Place, Kind, Found, Needed).

%!  ale_fit(+Description, ?Node, +Place, +State0, -State) is nondet.
ale_fit(Description, Node, Place, S0, S) :- ale_add(Description, Node, watcher(ale_tolerating(0), Place), S0, S).

% Depth counts the clauses of failed relations that have been entered.
ale_tolerating(Depth, Event, Place, S0, S) :-
    ale_strictly(P0, P, S0, Performed),
    (   Event = enter(Part, Inner)
    ->  ale_inner_place(Part, Place, Inner)
    ;   Event = unify(Node, Other, _)
    ->  ale_contrast(Node, Other, Place, S0, S)
    ;   Event = relation(_, _), \+ ale_is_flawless(S0)
    ->  S = S0
    ;   ale_perform(Event, expected, P0, P)
    *-> S = Performed
    ;   ale_let_pass(Event, Depth, Place, S0, S)
    ).

ale_inner_place(value(Feature), at(Line, Part, Path), at(Line, Part, [Feature|Path])).
ale_inner_place(inequated, Place, Place).
ale_inner_place(argument(Number, Indicator), at(Line, Outer, _), at(Line, Part, [])) :-
    ale_value_text(Indicator, Text),
    ( Outer = constraint(Type, _) -> Part = constraint(Type, argument(Number, Text)) ; Part = argument(Number, Text) ).

ale_let_pass(type(Type, Node), _, Place, S0, S) :- ale_misfit(Type, Node, Place, S0, S).
ale_let_pass(value(Feature, Node, none), _, Place, S0, S) :-
    ale_introduce(Feature, Type),
    ale_misfit(Type, Node, Place, S0, S).
ale_let_pass(distinct(Node, _), _, Place, S0, S) :- ale_note(Place, inequation, Node, none, S0, S).
ale_let_pass(function(Name, Nodes, Node), _, Place, S0, S) :-
    ale_length(Nodes, Arity),
    ale_note(Place, function, Node, Name/Arity, S0, S).
ale_let_pass(relation(Name, Nodes), Depth, Place, S0, S) :-
    ale_length(Nodes, Arity),
    (   ale_fit_clause(Name/Arity, Nodes, Place, Depth, S0, S)
    *-> true
    ;   ale_note(Place, goal, _, Name/Arity, S0, S)
    ).

ale_strictly(P0, P, state(P0, Spare, Clashes, Seen), state(P, Spare, Clashes, Seen)).

ale_is_flawless(state(_, _, [], _)).

ale_has_more_clashes(state(_, Before, _, _), state(_, After, _, _)) :- After < Before.

ale_note(Place, Kind, Node, Needed, state(P, Spare0, Clashes, Seen),
         state(P, Spare, [clash(Place, Kind, FoundText, NeededText)|Clashes], Seen)) :-
    Spare0 > 0,
    Spare is Spare0 - 1,
    ale_type_of(Node, Found),
    ale_value_text(Found, FoundText),
    ale_value_text(Needed, NeededText).

% A node of the wrong type is one fault, whatever else it meets.
ale_note_types(Place, Node, Other, Needed, S0, S) :-
    Fault = fault([]),
    (   ( ale_was_seen(Node, Fault, S0) ; ale_was_seen(Other, Fault, S0) )
    ->  S = S0
    ;   ale_mark_seen(Node, Fault, S0, S1),
        ( Other = type(_) -> S2 = S1 ; ale_mark_seen(Other, Fault, S1, S2) ),
        ale_note(Place, types, Node, Needed, S2, S)
    ).

ale_value_text(Value, Text) :-
    system:copy_term_nat(Value, Copy),
    system:numbervars(Copy, 0, _),
    ( Copy = a_(Term) -> system:format(atom(Text), 'a_ ~q', [Term]) ; system:format(atom(Text), '~q', [Copy]) ).

% The node cannot have the type: for its own type, or for what a constraint asks of its values.
ale_misfit(Type, Node, Place, S0, S) :-
    (   ale_was_seen(Node, type(Type), S0)
    ->  S = S0
    ;   ale_mark_seen(Node, type(Type), S0, S1),
        (   \+ ale_skeleton(Type, Node)
        ->  ale_note_types(Place, Node, type(Type), Type, S1, S)
        ;   Place = at(Line, Part, Path),
            Part \= constraint(_, _),
            ale_constraint(General, Description),
            ale_sub_type(General, Type),
            ale_fit(written(Description, _), Node, at(Line, constraint(General, Part), Path), S1, S),
            ale_has_more_clashes(S1, S)
        ->  true
        ;   ale_note(Place, constraint, Node, Type, S1, S)
        )
    ).

%!  ale_contrast(?Node, ?Other, +Place, +State0, -State) is nondet.
%   Unifies as much of two nodes as goes. A clash counts once, however many paths lead to it.
ale_contrast(Node, Other, Place, S0, S) :-
    ale_strictly(P0, P, S0, Unified),
    (   Node = Other, ale_check(P0, P)
    *-> S = Unified
    ;   ale_was_seen(Node, Other, S0)
    ->  S = S0
    ;   ale_mark_seen(Node, Other, S0, S1),
        ale_type_of(Node, Type),
        ale_type_of(Other, OtherType),
        (   \+ ale_are_compatible(Type, OtherType)
        ->  ale_note_types(Place, Node, Other, OtherType, S1, S)
        ;   Node \= Other
        ->  ale_appropriate(Type, Features),
            ale_contrast_values(Features, Node, Other, OtherType, Place, S1, S)
        ;   ale_note(Place, constraint, Node, OtherType, S1, S)
        )
    ).

ale_contrast_values([], _, _, _, _, S, S).
ale_contrast_values([Feature-_|Features], Node, Other, OtherType, Place, S0, S) :-
    (   ale_approp(Feature, OtherType, _)
    ->  ale_feature(Feature, _, _, Node, Value),
        ale_feature(Feature, _, _, Other, OtherValue),
        ale_inner_place(value(Feature), Place, Inner),
        ale_contrast(Value, OtherValue, Inner, S0, S1)
    ;   S1 = S0
    ),
    ale_contrast_values(Features, Node, Other, OtherType, Place, S1, S).

ale_mark_seen(Node, Other, state(P, Spare, Clashes, Seen), state(P, Spare, Clashes, [Pair|Seen])) :-
    ale_identities(Node, Other, Pair).

ale_was_seen(Node, Other, state(_, _, _, Seen)) :-
    ale_identities(Node, Other, One-Two),
    ale_member(Pair, Seen),
    ( Pair == One-Two ; Pair == Two-One ), !.

ale_identities(Node, Other, One-Two) :-
    ( var(Node) -> One = Node ; arg(1, Node, One) ),
    ( var(Other) -> Two = Other ; arg(1, Other, Two) ).
