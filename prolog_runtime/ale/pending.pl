% The checks that unification cannot make, and token identity.
%
%   distinct(A, B)        an inequation
%   some_distinct(Pairs)  a disjunction of inequations
%   watch(Type, Node)     Node was of Type, and a join may tell more of it than the two sides did

%!  ale_check(+P0, -P) is nondet.
%   Fails if a check is violated. Only a constraint that fires can give several solutions.
ale_check([], []).
ale_check([Check|Checks], P) :- ale_recheck(Check, Checks, [], P).

% Sorting drops the checks that are there twice.
ale_check_rest([], Kept, P) :-
    (   Kept = [_, _|_]
    ->  sort(Kept, P)
    ;   P = Kept
    ).
ale_check_rest([Check|Checks], Kept, P) :- ale_recheck(Check, Checks, Kept, P).

ale_recheck(watch(Type, Node), Checks, Kept, P) :-
    ale_review(Type, Node, Now),
    (   Now == []
    ->  ale_check_rest(Checks, Kept, P)
    ;   Now == Type
    ->  ale_check_rest(Checks, [watch(Type, Node)|Kept], P)
    ;   ale_marks(Now, Node, Marks),
        ale_lacks_one(Marks)
    ->  ale_append(Kept, Checks, P0),
        ale_add_type(Now, Node, P0, P)
    ;   ale_is_watched(Now)
    ->  ale_check_rest(Checks, [watch(Now, Node)|Kept], P)
    ;   ale_check_rest(Checks, Kept, P)
    ).
ale_recheck(distinct(One, Other), Checks, Kept, P) :-
    One \== Other,
    ale_type_of(One, OneType),
    ale_type_of(Other, OtherType),
    (   OneType == OtherType
    ->  \+ ale_are_collapsed(OneType, One, Other),
        ale_check_rest(Checks, [distinct(One, Other)|Kept], P)
    ;   ale_are_compatible(OneType, OtherType)
    ->  ale_check_rest(Checks, [distinct(One, Other)|Kept], P)
    ;   ale_check_rest(Checks, Kept, P)
    ).
ale_recheck(some_distinct(Pairs), Checks, Kept, P) :-
    \+ \+ ( ale_member(One-Other, Pairs), \+ ale_identical(One, Other) ),
    ale_check_rest(Checks, [some_distinct(Pairs)|Kept], P).

ale_lacks_one([Mark|Marks]) :-
    (   var(Mark)
    ->  true
    ;   ale_lacks_one(Marks)
    ).

%!  ale_identical(+Node, +Node) is semidet.
ale_identical(One, Other) :-
    (   One == Other
    ->  true
    ;   ale_extensional(_)
    ->  ale_type_of(One, Type),
        ale_type_of(Other, OtherType),
        Type == OtherType,
        ale_are_collapsed(Type, One, Other)
    ).

% Two nodes of one type are the same by extensionality.
ale_are_collapsed(Type, One, Other) :-
    ale_extensional(Type),
    \+ \+ ( ale_export(One, bot, OneForm),
            ale_export(Other, bot, OtherForm),
            ale_identify(OneForm, OtherForm)
          ).

ale_undefined(Name, Arity) :- throw(error(existence_error(relation, Name/Arity), _)).
