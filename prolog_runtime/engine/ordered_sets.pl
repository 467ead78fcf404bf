% Sets as sorted lists without duplicates.

list_to_ord_set(List, Set) :- sort(List, Set).
is_ordset(List) :- is_list(List), sort(List, Sorted), Sorted == List.
ord_empty([]).

%! ord_memberchk(@X, +Set) is semidet.
ord_memberchk(X, [Y|Set]) :- ( X @> Y -> ord_memberchk(X, Set) ; X == Y ).

%! ord_union(+Sets, -Union) is det.
ord_union(Sets, Union) :- append(Sets, All), sort(All, Union).

%! ord_union(+Set, +Other, -Union) is det.
ord_union(Set, Other, Union) :- '$ord_combine'(Set, Other, keep, keep, keep, Union).
ord_subtract(Set, Other, Difference) :- '$ord_combine'(Set, Other, keep, drop, drop, Difference).
ord_intersection(Set, Other, Common) :- '$ord_combine'(Set, Other, drop, keep, drop, Common).
ord_symdiff(Set, Other, Difference) :- '$ord_combine'(Set, Other, keep, drop, keep, Difference).
ord_add_element(Set, X, Larger) :- ord_union(Set, [X], Larger).
ord_del_element(Set, X, Smaller) :- ord_subtract(Set, [X], Smaller).
ord_subset(Subset, Set) :- ord_subtract(Subset, Set, Extra), Extra == [].
ord_disjoint(Set, Other) :- ord_intersection(Set, Other, Common), Common == [].
ord_intersect(Set, Other) :- \+ ord_disjoint(Set, Other).

% Says what to do with an element that is on the left only, on both sides, or on the right only.
'$ord_combine'([], Ys, _, _, Right, Result) :- !,
    ( Right == keep -> Result = Ys ; Result = [] ).
'$ord_combine'(Xs, [], Left, _, _, Result) :- !,
    ( Left == keep -> Result = Xs ; Result = [] ).
'$ord_combine'([X|Xs], [Y|Ys], Left, Both, Right, Result) :-
    compare(Order, X, Y),
    (   Order == (<)
    ->  '$ord_emit'(Left, X, Result, Rest),
        '$ord_combine'(Xs, [Y|Ys], Left, Both, Right, Rest)
    ;   Order == (>)
    ->  '$ord_emit'(Right, Y, Result, Rest),
        '$ord_combine'([X|Xs], Ys, Left, Both, Right, Rest)
    ;   '$ord_emit'(Both, X, Result, Rest),
        '$ord_combine'(Xs, Ys, Left, Both, Right, Rest)
    ).

'$ord_emit'(keep, X, [X|Rest], Rest).
'$ord_emit'(drop, _, Rest, Rest).
