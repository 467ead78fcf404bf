% Relations on integers.

%! between(+Low, +High, ?X) is nondet.
%  High may be `inf`.
between(Low, High, X) :-
    ( integer(Low) -> true ; must_be(integer, Low) ),
    ( integer(High) -> true ; High == inf -> true ; High == infinite -> true ; must_be(integer, High) ),
    (   var(X)
    ->  Low =< High,
        '$between'(Low, High, X)
    ;   must_be(integer, X),
        Low =< X,
        X =< High
    ).

'$between'(Low, High, X) :-
    (   Low < High
    ->  (   X = Low
        ;   Next is Low + 1,
            '$between'(Next, High, X)
        )
    ;   X = Low
    ).

%! succ(?X, ?Y) is semidet.
%  Y is X + 1, and X is not negative.
succ(X, Y) :-
    (   integer(X), X >= 0, var(Y)
    ->  Y is X + 1
    ;   '$check_count'(X, succ/2),
        '$check_count'(Y, succ/2),
        must_be(nonvar, Y),
        Y > 0,
        X is Y - 1
    ).

%! plus(?X, ?Y, ?Sum) is semidet.
%  Two of the three must be given.
plus(X, Y, Sum) :-
    (   var(Sum)
    ->  Sum is X + Y
    ;   var(Y)
    ->  Y is Sum - X
    ;   X is Sum - Y
    ).

%! numlist(+Low, +High, -List) is semidet.
numlist(Low, High, List) :-
    must_be(integer, Low),
    must_be(integer, High),
    Low =< High,
    '$numlist'(Low, High, List).

'$numlist'(Low, High, [Low|Rest]) :-
    (   Low < High
    ->  Next is Low + 1,
        '$numlist'(Next, High, Rest)
    ;   Rest = []
    ).

%! random_between(+Low, +High, -X) is semidet.
random_between(Low, High, X) :-
    Low =< High,
    X is Low + random(High - Low + 1).

%! random(-Fraction) is det.
random(Fraction) :-
    Fraction is random_float.

%! random_member(-X, +List) is semidet.
random_member(X, List) :-
    length(List, Length),
    random_between(1, Length, Index),
    nth1(Index, List, X).
