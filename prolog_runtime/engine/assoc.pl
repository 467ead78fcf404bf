% Finite maps, as balanced trees: `t`, or t(Level, Key, Value, Left, Right) in an AA tree.

:- meta_predicate([map_assoc(2,?,?)]).

empty_assoc(t).

%! get_assoc(+Key, +Assoc, -Value) is semidet.
get_assoc(Key, t(_, Here, Found, Left, Right), Value) :-
    compare(Order, Key, Here),
    (   Order == (<)
    ->  get_assoc(Key, Left, Value)
    ;   Order == (>)
    ->  get_assoc(Key, Right, Value)
    ;   Value = Found
    ).

%! put_assoc(+Key, +Assoc, +Value, -Changed) is det.
put_assoc(Key, t, Value, t(1, Key, Value, t, t)).
put_assoc(Key, t(Level, Here, Old, Left, Right), Value, Changed) :-
    compare(Order, Key, Here),
    (   Order == (<)
    ->  put_assoc(Key, Left, Value, Below),
        '$rebalance'(t(Level, Here, Old, Below, Right), Changed)
    ;   Order == (>)
    ->  put_assoc(Key, Right, Value, Below),
        '$rebalance'(t(Level, Here, Old, Left, Below), Changed)
    ;   Changed = t(Level, Here, Value, Left, Right)
    ).

'$rebalance'(Tree, Balanced) :-
    (   Tree = t(Level, K, V, t(Level, LeftK, LeftV, A, B), C)
    ->  Skewed = t(Level, LeftK, LeftV, A, t(Level, K, V, B, C))
    ;   Skewed = Tree
    ),
    (   Skewed = t(Height, K1, V1, D, t(Height, K2, V2, E, F)), F = t(Height, _, _, _, _)
    ->  Higher is Height + 1,
        Balanced = t(Higher, K2, V2, t(Height, K1, V1, D, E), F)
    ;   Balanced = Skewed
    ).

%! list_to_assoc(+Pairs, -Assoc) is det.
list_to_assoc(Pairs, Assoc) :-
    pairs_keys(Pairs, Keys),
    ( is_set(Keys) -> true ; domain_error(unique_key_pairs, Pairs) ),
    foldl('$put_pair', Pairs, t, Assoc).

'$put_pair'(Key-Value, Assoc, Changed) :- put_assoc(Key, Assoc, Value, Changed).

%! assoc_to_list(+Assoc, -Pairs) is det.
%  In the order of the keys, as are the next three.
assoc_to_list(Assoc, Pairs) :- '$assoc_pairs'(Assoc, Pairs, []).
assoc_to_keys(Assoc, Keys) :- assoc_to_list(Assoc, Pairs), pairs_keys(Pairs, Keys).
assoc_to_values(Assoc, Values) :- assoc_to_list(Assoc, Pairs), pairs_values(Pairs, Values).
gen_assoc(Key, Assoc, Value) :- assoc_to_list(Assoc, Pairs), member(Key-Value, Pairs).

'$assoc_pairs'(t, Pairs, Pairs).
'$assoc_pairs'(t(_, Key, Value, Left, Right), Pairs, Rest) :-
    '$assoc_pairs'(Left, Pairs, [Key-Value|Later]),
    '$assoc_pairs'(Right, Later, Rest).

%! min_assoc(+Assoc, -Key, -Value) is semidet.
%! max_assoc(+Assoc, -Key, -Value) is semidet.
min_assoc(t(_, Here, Found, Left, _), Key, Value) :-
    ( Left == t -> Key = Here, Value = Found ; min_assoc(Left, Key, Value) ).

max_assoc(t(_, Here, Found, _, Right), Key, Value) :-
    ( Right == t -> Key = Here, Value = Found ; max_assoc(Right, Key, Value) ).

%! map_assoc(:Goal, +Assoc, -Mapped) is nondet.
map_assoc(_, t, t).
map_assoc(Goal, t(Level, Key, Value, Left, Right), t(Level, Key, New, NewLeft, NewRight)) :-
    map_assoc(Goal, Left, NewLeft),
    call(Goal, Value, New),
    map_assoc(Goal, Right, NewRight).
