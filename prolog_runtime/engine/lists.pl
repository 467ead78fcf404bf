% Lists and lists of pairs, with SWI-Prolog's names and argument order.

%! length(?List, ?Length) is nondet.
length(List, Length) :-
    ( var(Length) -> true ; integer(Length), Length >= 0 -> true ; '$check_count'(Length, length/2) ),
    '$skip_list'(List, Known, End),
    (   End == []
    ->  Length = Known
    ;   nonvar(End)
    ->  throw(error(type_error(list, List), length/2))
    ;   integer(Length)
    ->  Missing is Length - Known,
        Missing >= 0,
        '$variable_list'(Missing, End)
    ;   End == Length
    ->  throw(error(resource_error(memory), length/2))
    ;   '$grow_list'(End, Known, Length)
    ).

'$grow_list'([], Length, Length).
'$grow_list'([_|Rest], Known, Length) :-
    Longer is Known + 1,
    '$grow_list'(Rest, Longer, Length).

%! append(?Front, ?Back, ?Whole) is nondet.
append([], Back, Back).
append([X|Front], Back, [X|Whole]) :- append(Front, Back, Whole).

%! append(+Lists, ?Whole) is nondet.
append(Lists, Whole) :- must_be(list, Lists), '$append_all'(Lists, Whole).

'$append_all'([], []).
'$append_all'([List|Lists], Whole) :- append(List, Rest, Whole), '$append_all'(Lists, Rest).

%! member(?X, ?List) is nondet.
%  Leaves no choice point at the last element.
member(X, [First|Rest]) :- '$member'(Rest, First, X).

'$member'(_, X, X).
'$member'([Next|Rest], _, X) :- '$member'(Rest, Next, X).

%! memberchk(?X, ?List) is semidet.
memberchk(X, [First|Rest]) :- ( X = First -> true ; memberchk(X, Rest) ).

%! reverse(?List, ?Reversed) is nondet.
reverse(List, Reversed) :- '$reverse'(List, Reversed, [], Reversed).

% The second argument only counts, so that a known result ends the search.
'$reverse'([], [], Reversed, Reversed).
'$reverse'([X|Rest], [_|Count], Seen, Reversed) :- '$reverse'(Rest, Count, [X|Seen], Reversed).

%! nth0(?Index, ?List, ?X) is nondet.
%! nth1(?Index, ?List, ?X) is nondet.
%  The forms with a fourth argument give the other elements too.
nth0(Index, List, X) :- '$nth'(0, Index, List, X).
nth1(Index, List, X) :- '$nth'(1, Index, List, X).
nth0(Index, List, X, Others) :- '$nth'(0, Index, List, X, Others).
nth1(Index, List, X, Others) :- '$nth'(1, Index, List, X, Others).

'$nth'(Base, Index, List, X) :-
    (   var(Index)
    ->  List = [First|Rest],
        '$each_indexed'(Rest, First, Base, Index, X)
    ;   must_be(nonneg, Index),
        Skipped is Index - Base,
        Skipped >= 0,
        '$element_after'(Skipped, List, X)
    ).

'$each_indexed'(_, X, Index, Index, X).
'$each_indexed'([Next|Rest], _, Here, Index, X) :-
    There is Here + 1,
    '$each_indexed'(Rest, Next, There, Index, X).

'$element_after'(Skipped, [First|Rest], X) :-
    (   Skipped =:= 0
    ->  X = First
    ;   Fewer is Skipped - 1,
        '$element_after'(Fewer, Rest, X)
    ).

'$nth'(Base, Index, List, X, Others) :-
    (   var(Index)
    ->  '$select_indexed'(List, Others, Base, Index, X)
    ;   must_be(nonneg, Index),
        Skipped is Index - Base,
        Skipped >= 0,
        length(Front, Skipped),
        append(Front, [X|Back], List),
        append(Front, Back, Others)
    ).

'$select_indexed'([X|Others], Others, Index, Index, X).
'$select_indexed'([Y|List], [Y|Others], Here, Index, X) :-
    There is Here + 1,
    '$select_indexed'(List, Others, There, Index, X).

%! last(?List, ?Last) is nondet.
last([First|Rest], Last) :- '$last'(Rest, First, Last).

'$last'([], Last, Last).
'$last'([Next|Rest], _, Last) :- '$last'(Rest, Next, Last).

%! nextto(?X, ?Y, ?List) is nondet.
nextto(X, Y, List) :- append(_, [X, Y|_], List).

%! prefix(?Front, ?List) is nondet.
prefix(Front, List) :- append(Front, _, List).

%! select(?X, ?List, ?Others) is nondet.
%! select(?X, ?List, ?Y, ?Changed) is nondet.
select(X, [X|Others], Others).
select(X, [Y|List], [Y|Others]) :- select(X, List, Others).

select(X, [X|Rest], Y, [Y|Rest]).
select(X, [Z|List], Y, [Z|Changed]) :- select(X, List, Y, Changed).

selectchk(X, List, Others) :- select(X, List, Found), !, Others = Found.

%! same_length(?List, ?Other) is nondet.
same_length([], []).
same_length([_|List], [_|Other]) :- same_length(List, Other).

%! permutation(?List, ?Permuted) is nondet.
permutation(List, Permuted) :- same_length(List, Permuted), '$permute'(Permuted, List).

'$permute'([], []).
'$permute'([X|Permuted], List) :- select(X, List, Others), '$permute'(Permuted, Others).

%! delete(+List, @Unwanted, -Kept) is det.
%  Drops the elements that unify with Unwanted, and binds nothing.
delete([], _, []).
delete([X|List], Unwanted, Kept) :-
    ( X \= Unwanted -> Kept = [X|Rest] ; Kept = Rest ),
    delete(List, Unwanted, Rest).

%! flatten(+Nested, -Flat) is det.
flatten(Nested, Flat) :- '$flatten'(Nested, Leaves, []), Flat = Leaves.

'$flatten'(Term, Leaves, Rest) :-
    (   Term == []
    ->  Leaves = Rest
    ;   nonvar(Term), Term = [Head|Tail]
    ->  '$flatten'(Head, Leaves, Middle),
        '$flatten'(Tail, Middle, Rest)
    ;   Leaves = [Term|Rest]
    ).

%! subtract(+Set, +Unwanted, -Difference) is det.
%  This and the next three compare elements by unification.
subtract([], _, []).
subtract([X|Set], Unwanted, Difference) :-
    ( memberchk(X, Unwanted) -> Difference = Rest ; Difference = [X|Rest] ),
    subtract(Set, Unwanted, Rest).

intersection([], _, []).
intersection([X|Set], Other, Common) :-
    ( memberchk(X, Other) -> Common = [X|Rest] ; Common = Rest ),
    intersection(Set, Other, Rest).

union(Set, Other, Union) :- subtract(Set, Other, Extra), append(Extra, Other, Union).

subset([], _).
subset([X|Subset], Set) :- memberchk(X, Set), subset(Subset, Set).

%! list_to_set(+List, -Set) is det.
%  Keeps the first of each group of identical elements.
list_to_set(List, Set) :-
    must_be(list, List),
    '$number_elements'(List, 0, Numbered),
    sort(1, @<, Numbered, Firsts),
    sort(2, @<, Firsts, InOrder),
    pairs_keys(InOrder, Set).

'$number_elements'([], _, []).
'$number_elements'([X|List], Number, [X-Number|Numbered]) :-
    Next is Number + 1,
    '$number_elements'(List, Next, Numbered).

is_set(List) :- is_list(List), sort(List, Set), same_length(List, Set).

%! sum_list(+Numbers, -Sum) is det.
%! max_list(+Numbers, -Largest) is semidet.
%! min_list(+Numbers, -Smallest) is semidet.
sum_list(Numbers, Sum) :- '$sum'(Numbers, 0, Sum).
sumlist(Numbers, Sum) :- '$sum'(Numbers, 0, Sum).
max_list([First|Numbers], Largest) :- foldl('$larger', Numbers, First, Largest).
min_list([First|Numbers], Smallest) :- foldl('$smaller', Numbers, First, Smallest).

'$sum'([], Sum, Sum).
'$sum'([X|Numbers], SoFar, Sum) :- More is SoFar + X, '$sum'(Numbers, More, Sum).

'$larger'(X, Y, Z) :- Z is max(Y, X).
'$smaller'(X, Y, Z) :- Z is min(Y, X).

%! max_member(-Last, +List) is semidet.
%! min_member(-First, +List) is semidet.
%  By the standard order.
max_member(Last, List) :- sort(0, @>=, List, [Last|_]).
min_member(First, List) :- msort(List, [First|_]).

%! pairs_keys_values(?Pairs, ?Keys, ?Values) is det.
pairs_keys_values([], [], []).
pairs_keys_values([Key-Value|Pairs], [Key|Keys], [Value|Values]) :-
    pairs_keys_values(Pairs, Keys, Values).

pairs_keys(Pairs, Keys) :- pairs_keys_values(Pairs, Keys, _).
pairs_values(Pairs, Values) :- pairs_keys_values(Pairs, _, Values).

%! transpose_pairs(+Pairs, -Transposed) is det.
transpose_pairs(Pairs, Transposed) :-
    pairs_keys_values(Pairs, Keys, Values),
    pairs_keys_values(Flipped, Values, Keys),
    keysort(Flipped, Transposed).

%! group_pairs_by_key(+Sorted, -Groups) is det.
group_pairs_by_key([], []).
group_pairs_by_key([Key-Value|Pairs], [Key-[Value|Values]|Groups]) :-
    '$leading_values'(Pairs, Key, Values, Rest),
    group_pairs_by_key(Rest, Groups).

'$leading_values'(Pairs, Key, Values, Rest) :-
    (   Pairs = [Other-Value|Later], Other == Key
    ->  Values = [Value|More],
        '$leading_values'(Later, Key, More, Rest)
    ;   Values = [],
        Rest = Pairs
    ).
