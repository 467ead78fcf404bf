% Feature terms back to what they say, by the table encodes(Functor, Arity, Meaning).

%! conjuncts(+Term, -Conjuncts) is semidet.
%  Fails if Term is plain. A conjunct is identity(Id), sort(Name), feature(Name, Value),
%  value(Term) or elements(Combinations, Domain). Features that are not used are among them.
conjuncts(Term, Conjuncts) :-
    functor(Term, Functor, Arity),
    (   encodes(Functor, Arity, Meaning)
    ->  Term =.. [_|Arguments],
        meaning_conjuncts(Meaning, Arguments, Conjuncts)
    ;   Term == '$nil'
    ->  Conjuncts = [sort(nil)]
    ;   Term = '$function'(Mark, Value),
        ( Mark == '$any' -> Conjuncts = [sort(any), value(Value)] ; Conjuncts = [value(Value)] )
    ).

meaning_conjuncts(sort(Name, Roles), Arguments, Conjuncts) :-
    role_conjuncts(Roles, Arguments, Inner),
    (   element(Conjunct, Inner), implies_sort(Conjunct)
    ->  Conjuncts = Inner
    ;   Inner = [identity(Id)|Features]
    ->  Conjuncts = [identity(Id), sort(Name)|Features]
    ;   Conjuncts = [sort(Name)|Inner]
    ).
meaning_conjuncts(domain(Name, Dimensions), Bounds, [elements(Members, Name)]) :-
    findall(Values, combination(Dimensions, Values), All),
    between_bounds(All, Bounds, Members).

implies_sort(sort(_)).
implies_sort(feature(Name, Value)) :-
    \+ is_unused(feature(Name, Value)).

role_conjuncts([], [], []).
role_conjuncts([Role|Roles], [Argument|Arguments], Conjuncts) :-
    (   Role == identity
    ->  Own = [identity(Argument)]
    ;   Role =.. [_, Name]
    ->  Own = [feature(Name, Argument)]
    ;   nonvar(Argument), conjuncts(Argument, Below)
    ->  Own = Below
    ;   Own = []
    ),
    joined(Own, Rest, Conjuncts),
    role_conjuncts(Roles, Arguments, Rest).

% The first dimension varies fastest.
combination([], []).
combination([Dimension|Dimensions], [Value|Values]) :-
    combination(Dimensions, Values),
    element(Value, Dimension).

% A top level names every variable that occurs once `_`, so two of those differ.
between_bounds([], _, []).
between_bounds([Values|All], [Left, Right|Bounds], Members) :-
    ( Left == Right, Left \== '$VAR'('_') -> Members = Rest ; Members = [Values|Rest] ),
    between_bounds(All, [Right|Bounds], Rest).

%! optional_part(+Conjunct, -Part) is semidet.
%  The conjunct says nothing if Part is a variable that occurs nowhere else.
optional_part(identity(Id), Id).
optional_part(feature(_, Value), Value).
optional_part(value(Value), Value).

is_unused(Conjunct) :-
    optional_part(Conjunct, Part),
    ( var(Part) -> true ; Part = '$VAR'(Name), ( var(Name) -> true ; Name == '_' ) ).
