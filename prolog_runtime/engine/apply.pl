% Applying a goal to the elements of lists, and lambda expressions.

:- meta_predicate([
    maplist(1,?), maplist(2,?,?), maplist(3,?,?,?), maplist(4,?,?,?,?), foldl(3,?,?,?),
    foldl(4,?,?,?,?), foldl(5,?,?,?,?,?), include(1,?,?), exclude(1,?,?), partition(1,?,?,?),
    partition(2,?,?,?,?), convlist(2,?,?), predsort(3,?,?), map_list_to_pairs(2,?,?), apply(:,?),
    >>(?,0), >>(?,1,?), >>(?,2,?,?), >>(?,3,?,?,?), >>(?,4,?,?,?,?), >>(?,5,?,?,?,?,?),
    /(?,0), /(?,1,?), /(?,2,?,?), /(?,3,?,?,?)
]).

%! maplist(:Goal, ?List, ...) is nondet.
maplist(Goal, As) :- '$map'(As, Goal).
maplist(Goal, As, Bs) :- '$map'(As, Bs, Goal).
maplist(Goal, As, Bs, Cs) :- '$map'(As, Bs, Cs, Goal).
maplist(Goal, As, Bs, Cs, Ds) :- '$map'(As, Bs, Cs, Ds, Goal).

'$map'([], _).
'$map'([A|As], Goal) :- call(Goal, A), '$map'(As, Goal).
'$map'([], [], _).
'$map'([A|As], [B|Bs], Goal) :- call(Goal, A, B), '$map'(As, Bs, Goal).
'$map'([], [], [], _).
'$map'([A|As], [B|Bs], [C|Cs], Goal) :- call(Goal, A, B, C), '$map'(As, Bs, Cs, Goal).
'$map'([], [], [], [], _).
'$map'([A|As], [B|Bs], [C|Cs], [D|Ds], Goal) :- call(Goal, A, B, C, D), '$map'(As, Bs, Cs, Ds, Goal).

%! foldl(:Goal, ?List, ..., +Start, -End) is nondet.
foldl(Goal, As, Start, End) :- '$fold'(As, Goal, Start, End).
foldl(Goal, As, Bs, Start, End) :- '$fold'(As, Bs, Goal, Start, End).
foldl(Goal, As, Bs, Cs, Start, End) :- '$fold'(As, Bs, Cs, Goal, Start, End).

'$fold'([], _, End, End).
'$fold'([A|As], Goal, Start, End) :- call(Goal, A, Start, Next), '$fold'(As, Goal, Next, End).
'$fold'([], [], _, End, End).
'$fold'([A|As], [B|Bs], Goal, Start, End) :-
    call(Goal, A, B, Start, Next),
    '$fold'(As, Bs, Goal, Next, End).
'$fold'([], [], [], _, End, End).
'$fold'([A|As], [B|Bs], [C|Cs], Goal, Start, End) :-
    call(Goal, A, B, C, Start, Next),
    '$fold'(As, Bs, Cs, Goal, Next, End).

%! partition(:Test, +List, -Included, -Excluded) is det.
partition(Test, List, Included, Excluded) :- '$partition'(List, Test, Included, Excluded).
include(Test, List, Included) :- '$partition'(List, Test, Included, _).
exclude(Test, List, Excluded) :- '$partition'(List, Test, _, Excluded).

'$partition'([], _, [], []).
'$partition'([X|List], Test, Included, Excluded) :-
    (   call(Test, X)
    ->  Included = [X|Rest],
        '$partition'(List, Test, Rest, Excluded)
    ;   Excluded = [X|Rest],
        '$partition'(List, Test, Included, Rest)
    ).

%! partition(:Order, +List, -Less, -Equal, -Greater) is semidet.
partition(_, [], [], [], []).
partition(Order, [X|List], Less, Equal, Greater) :-
    call(Order, X, Side),
    '$place'(Side, X, Less-Equal-Greater, Less1-Equal1-Greater1),
    partition(Order, List, Less1, Equal1, Greater1).

'$place'(<, X, [X|Less]-Equal-Greater, Less-Equal-Greater).
'$place'(=, X, Less-[X|Equal]-Greater, Less-Equal-Greater).
'$place'(>, X, Less-Equal-[X|Greater], Less-Equal-Greater).

%! convlist(:Goal, +List, -Results) is det.
%  As maplist/3, passing over the elements for which Goal fails.
convlist(_, [], []).
convlist(Goal, [X|List], Results) :-
    ( call(Goal, X, Y) -> Results = [Y|Rest] ; Results = Rest ),
    convlist(Goal, List, Rest).

%! map_list_to_pairs(:KeyOf, +List, -Pairs) is nondet.
map_list_to_pairs(KeyOf, List, Pairs) :-
    '$map'(List, Keys, KeyOf),
    pairs_keys_values(Pairs, Keys, List).

%! predsort(:Compare, +List, -Sorted) is semidet.
%  Of two elements that compare as `=`, the first stays.
predsort(Compare, List, Sorted) :-
    length(List, Length),
    (   Length < 2
    ->  Sorted = List
    ;   Half is Length // 2,
        length(Front, Half),
        append(Front, Back, List),
        predsort(Compare, Front, Left),
        predsort(Compare, Back, Right),
        '$merge'(Left, Right, Compare, Sorted)
    ).

'$merge'([], Right, _, Right) :- !.
'$merge'(Left, [], _, Left) :- !.
'$merge'([X|Left], [Y|Right], Compare, Merged) :-
    once(call(Compare, Order, X, Y)),
    (   Order == (<)
    ->  Merged = [X|Rest],
        '$merge'(Left, [Y|Right], Compare, Rest)
    ;   Order == (>)
    ->  Merged = [Y|Rest],
        '$merge'([X|Left], Right, Compare, Rest)
    ;   Order == (=),
        '$merge'([X|Left], Right, Compare, Merged)
    ).

%! apply(:Goal, +Arguments) is nondet.
apply(Qualified, Arguments) :-
    strip_module(Qualified, Module, Goal),
    must_be(callable, Goal),
    Goal =.. Parts,
    append(Parts, Arguments, AllParts),
    Whole =.. AllParts,
    call(Module:Whole).

%! >>(+Parameters, :Body, ?Argument, ...) is nondet.
%  Calls a copy of `[X, ...]>>Body`. In `Free/[X, ...]>>Body` the variables of Free stay shared.
>>(Parameters, Body) :- '$lambda'(Parameters, Body, []).
>>(Parameters, Body, A) :- '$lambda'(Parameters, Body, [A]).
>>(Parameters, Body, A, B) :- '$lambda'(Parameters, Body, [A, B]).
>>(Parameters, Body, A, B, C) :- '$lambda'(Parameters, Body, [A, B, C]).
>>(Parameters, Body, A, B, C, D) :- '$lambda'(Parameters, Body, [A, B, C, D]).
>>(Parameters, Body, A, B, C, D, E) :- '$lambda'(Parameters, Body, [A, B, C, D, E]).

%! /(+Free, :Body, ?Argument, ...) is nondet.
%  Calls a copy of Body that shares only the variables of Free, which is written `{X, ...}`.
/(Free, Body) :- '$lambda_in_braces'(Free, Body, []).
/(Free, Body, A) :- '$lambda_in_braces'(Free, Body, [A]).
/(Free, Body, A, B) :- '$lambda_in_braces'(Free, Body, [A, B]).
/(Free, Body, A, B, C) :- '$lambda_in_braces'(Free, Body, [A, B, C]).

'$lambda_in_braces'(Free, Body, Arguments) :-
    (   nonvar(Free), ( Free = {} ; Free = {_} )
    ->  '$lambda'(Free/[], Body, Arguments)
    ;   throw(error(type_error(lambda_free, Free), _))
    ).

'$lambda'(Parameters, Body, Arguments) :-
    ( nonvar(Parameters), Parameters = Free/List -> true ; Free = [], List = Parameters ),
    must_be(list, List),
    copy_term_nat(Free-List-Body, Free-Fresh-Goal),
    '$bind_parameters'(Fresh, Arguments, Extra),
    apply(Goal, Extra).

'$bind_parameters'(Parameters, Arguments, Extra) :-
    (   Parameters = [Parameter|MoreParameters], Arguments = [Argument|MoreArguments]
    ->  Parameter = Argument,
        '$bind_parameters'(MoreParameters, MoreArguments, Extra)
    ;   Extra = Arguments
    ).
