% Plain Prolog: search, arithmetic, term building and the database.

bench_task(search, ( findall(Side, triangle(60, Side), Sides), length(Sides, 26) )).
bench_task(arithmetic, longest_hailstone(3000, 0, 216)).
bench_task(terms, ( grown(2000, leaf, Tree), counted(Tree, 0, 2000) )).
bench_task(database, ( retractall(known(_, _)), routes(30, 30, 118264581564861424) )).

triangle(Most, C) :-
    between(1, Most, C), between(1, C, B), between(1, B, A),
    A * A + B * B =:= C * C.

longest_hailstone(0, Longest, Longest) :- !.
longest_hailstone(N, Best0, Best) :-
    hailstone(N, 0, Steps),
    Best1 is max(Best0, Steps),
    Next is N - 1,
    longest_hailstone(Next, Best1, Best).

hailstone(1, Steps, Steps) :- !.
hailstone(N, Steps0, Steps) :-
    ( N mod 2 =:= 0 -> Next is N // 2 ; Next is 3 * N + 1 ),
    Steps1 is Steps0 + 1,
    hailstone(Next, Steps1, Steps).

grown(0, Tree, Tree) :- !.
grown(N, Tree0, Tree) :-
    Key is N * 7919 mod 10007,
    inserted(Tree0, Key, Tree1),
    Next is N - 1,
    grown(Next, Tree1, Tree).

inserted(leaf, Key, node(leaf, Key, leaf)).
inserted(node(Left, Here, Right), Key, node(NewLeft, Here, NewRight)) :-
    (   Key < Here
    ->  NewRight = Right, inserted(Left, Key, NewLeft)
    ;   NewLeft = Left, inserted(Right, Key, NewRight)
    ).

counted(leaf, Count, Count).
counted(node(Left, _, Right), Count0, Count) :-
    counted(Left, Count0, Count1),
    Count2 is Count1 + 1,
    counted(Right, Count2, Count).

:- dynamic(known/2).

routes(0, _, 1) :- !.
routes(_, 0, 1) :- !.
routes(X, Y, Routes) :-
    Key is X * 100 + Y,
    (   known(Key, Found)
    ->  Routes = Found
    ;   Left is X - 1, routes(Left, Y, Across),
        Down is Y - 1, routes(X, Down, Along),
        Routes is Across + Along,
        assertz(known(Key, Routes))
    ).
