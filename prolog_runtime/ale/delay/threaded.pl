% The checks that unification cannot make, and token identity.
%
%   distinct(A, B)                 an inequation
%   some_distinct(Pairs)           a disjunction of inequations
%   watch(Type, Node)              Node was of Type, and a join may tell more of it than its sides did
%   await(Link, Leaf, Type, Node)  the same, where Node stays of Type for as long as Link is unbound

%!  ale_check(+P0, -P) is nondet.
%   Fails if a check is violated. Only a constraint that fires can give several solutions.
ale_check([], []).
ale_check([Check|Checks], P) :-
    (   ale_is_idle(Check, Checks)
    ->  P = [Check|Checks]
    ;   ale_recheck(Check, Checks, [], P)
    ).

ale_is_idle(await(Link, _, _, _), Checks) :-
    var(Link),
    (   Checks = [Check|Others]
    ->  ale_is_idle(Check, Others)
    ;   true
    ).

%!  ale_suspend(+Watch, +P0, -P) is det.
%   A node needs no second watch.
ale_suspend(Watch, P0, P) :-
    (   ale_is_among(P0, Watch)
    ->  P = P0
    ;   P = [Watch|P0]
    ).

ale_is_among([Check|Checks], Watch) :-
    (   Check == Watch
    ->  true
    ;   ale_is_among(Checks, Watch)
    ).

ale_check_rest([], P, P).
ale_check_rest([Check|Checks], Kept, P) :- ale_recheck(Check, Checks, Kept, P).

ale_recheck(await(Link, Leaf, Type, Node), Checks, Kept, P) :-
    (   var(Link)
    ->  ale_check_rest(Checks, [await(Link, Leaf, Type, Node)|Kept], P)
    ;   var(Leaf),
        ale_outcome(Type, Link, Now)
    ->  ale_append(Kept, Checks, P0),
        ale_add_type(Now, Node, P0, P)
    ;   ale_check_rest(Checks, Kept, P)
    ).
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

%!  ale_relevant(+P0, +Node, -P) is det.
%   The checks that can still matter when nothing but Node is kept.
ale_relevant([], _, []).
ale_relevant([Check|Checks], Node, P) :-
    term_variables(Node, Variables),
    ale_relevant([Check|Checks], Variables, [], P).

ale_relevant([], _, P, P).
ale_relevant([Check|Checks], Variables, Kept, P) :-
    (   ale_is_moot(Check, Variables)
    ->  ale_relevant(Checks, Variables, Kept, P)
    ;   ale_relevant(Checks, Variables, [Check|Kept], P)
    ).

ale_is_moot(await(Link, _, _, _), Variables) :- ale_is_outside(Link, Variables).
ale_is_moot(watch(_, Node), Variables) :- arg(1, Node, Identity), ale_is_outside(Identity, Variables).
ale_is_moot(distinct(One, Other), Variables) :-
    (   ale_is_lost(One, Variables)
    ->  true
    ;   ale_is_lost(Other, Variables)
    ).

% Nothing can become identical to the node.
ale_is_lost(Node, Variables) :-
    (   var(Node)
    ->  ale_is_outside(Node, Variables)
    ;   Node \= '$a_'(_),
        arg(1, Node, Identity),
        ale_is_outside(Identity, Variables),
        ale_type_of(Node, Type),
        \+ ale_extensional(Type)
    ).

ale_is_outside(Variable, Variables) :-
    term_variables(Variables-Variable, All),
    All \== Variables.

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
