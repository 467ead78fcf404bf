% LFG's completeness check, in ISO Prolog.
%
% '$lfg_roles'/3 has the functor and arity of each sort's term and the role of each argument.
% '$lfg_elements'/2 gives the elements of a set, and fails for any other variable.
%
% Every output with this extension has a copy, and ISO Prolog cannot skip one. So the predicates
% are multifile, and each clause begins with a cut that discards its copies.

:- multifile(lfg_complete/1).
:- multifile(lfg_missing/3).
:- multifile('$lfg_gaps'/4).
:- multifile('$lfg_visit'/4).
:- multifile('$lfg_remember'/3).
:- multifile('$lfg_sort'/2).
:- multifile('$lfg_parts'/4).
:- multifile('$lfg_items'/5).
:- multifile('$lfg_is_unfilled'/1).
:- multifile('$lfg_member'/2).
:- multifile('$lfg_reverse'/3).
:- multifile('$lfg_roles'/3).
:- multifile('$lfg_elements'/2).

%! lfg_complete(+Term) is semidet.
%  Every governed function in Term is filled.
lfg_complete(Term) :-
    !,
    \+ lfg_missing(Term, _, _).

%! lfg_missing(+Term, ?Function, ?Path) is nondet.
%  Function is governed and not filled, in the structure to which the features in Path lead.
lfg_missing(Term, Function, Path) :-
    !,
    ( acyclic_term(Term) -> Shape = acyclic ; Shape = cyclic ),
    '$lfg_gaps'([at(Term, [])], Shape, [], Gaps),
    '$lfg_member'(Gaps, gap(Function, Reversed)),
    '$lfg_reverse'(Reversed, [], Path).

'$lfg_gaps'([], _, _, []) :-
    !.
'$lfg_gaps'([Item|Items], Shape, Seen, Gaps) :-
    !,
    (   Item = at(Term, Path)
    ->  (   '$lfg_visit'(Term, Shape, Seen, NowSeen)
        ->  '$lfg_parts'(Term, Path, Next, Items),
            '$lfg_gaps'(Next, Shape, NowSeen, Gaps)
        ;   '$lfg_gaps'(Items, Shape, Seen, Gaps)
        )
    ;   Gaps = [Item|Rest],
        '$lfg_gaps'(Items, Shape, Seen, Rest)
    ).

% Fails if there is nothing to look into, or it has been done. A plain term is remembered only
% where it could be a cycle.
'$lfg_visit'(Term, Shape, Seen, NowSeen) :-
    !,
    (   var(Term)
    ->  '$lfg_elements'(Term, [_|_]),
        '$lfg_remember'(Term, Seen, NowSeen)
    ;   compound(Term),
        (   '$lfg_sort'(Term, [identity|_])
        ->  arg(1, Term, Identity),
            '$lfg_remember'(Identity, Seen, NowSeen)
        ;   Shape == cyclic
        ->  '$lfg_remember'(Term, Seen, NowSeen)
        ;   NowSeen = Seen
        )
    ).

'$lfg_remember'(Key, Seen, [Key|Seen]) :-
    !,
    \+ ( '$lfg_member'(Seen, Other), Other == Key ).

'$lfg_sort'(Term, Roles) :-
    !,
    functor(Term, Name, Arity),
    once('$lfg_roles'(Name, Arity, Roles)).

'$lfg_parts'(Term, Path, Items, Rest) :-
    !,
    ( var(Term) -> once('$lfg_elements'(Term, Parts)) ; Term =.. [_|Parts] ),
    ( nonvar(Term), '$lfg_sort'(Term, Roles) -> true ; Roles = [] ),
    '$lfg_items'(Parts, Roles, Path, Items, Rest).

'$lfg_items'([], _, _, Items, Items) :-
    !.
'$lfg_items'([Part|Parts], Roles, Path, [Item|Items], Rest) :-
    !,
    ( Roles = [Role|Others] -> true ; Role = plain, Others = [] ),
    (   Role = function(Name), nonvar(Part), Part = '$function'(Mark, Value)
    ->  (   Mark == '$any', '$lfg_is_unfilled'(Value)
        ->  Item = gap(Name, Path)
        ;   Item = at(Value, [Name|Path])
        )
    ;   Role = feature(Name)
    ->  Item = at(Part, [Name|Path])
    ;   Item = at(Part, Path)
    ),
    '$lfg_items'(Parts, Others, Path, Items, Rest).

'$lfg_is_unfilled'(Value) :-
    !,
    ( var(Value) -> \+ '$lfg_elements'(Value, _) ; Value == '$nil' ).

'$lfg_member'([First|Rest], Item) :-
    !,
    ( Rest == [] -> Item = First ; ( Item = First ; '$lfg_member'(Rest, Item) ) ).

'$lfg_reverse'([], Reversed, Reversed) :-
    !.
'$lfg_reverse'([Item|Items], Done, Reversed) :-
    !,
    '$lfg_reverse'(Items, [Item|Done], Reversed).
