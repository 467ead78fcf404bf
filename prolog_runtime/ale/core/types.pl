% The type of a node, adding a type to a node, and the commands that ask about types.
%
% A node is an encoded feature structure. An unbound node is of the type bot, and an unbound value
% has the restriction of its feature. Where a predicate ends in P0 and P, these are the pending
% checks before and after it.

%!  ale_type_of(+Node, -Type) is det.
ale_type_of(Node, Type) :-
    (   var(Node)
    ->  Type = bot
    ;   ale_sort(Node, Type)
    ).

%!  ale_tangled_type(+Chain, +Tangle, +Holder, -Type) is det.
%   An element is in the set if the arguments on its two sides differ. A long chain goes on in its
%   last argument.
ale_tangled_type(Chain, Tangle, Holder, Type) :-
    (   var(Chain)
    ->  Type = Holder
    ;   Chain =.. [_, First|Rest],
        ale_elements(Rest, First, 0, [Element|Elements]),
        ale_tangle_member(Element, Tangle, Elements, Found)
    ->  Type = Found
    ).

ale_elements([], _, _, []).
ale_elements([After|Rest], Before, Index, Elements) :-
    Next is Index + 1,
    (   Before == After
    ->  ale_elements(Rest, After, Next, Elements)
    ;   compound(After)
    ->  After =.. [_|More],
        ale_elements(More, Before, Index, Elements)
    ;   Elements = [Index|Others],
        ale_elements(Rest, After, Next, Others)
    ).

%!  ale_add_type(+Type, ?Node, +P0, -P) is nondet.
%   With all that follows from it: restrictions, constraints and checks.
ale_add_type(Type, Node, P0, P) :-
    ale_expand(Type, Node, P0, P1),
    ale_check(P1, P).

ale_expand(Type, Node, P0, P) :-
    (   ale_is_expanded(Type)
    ->  ale_expansion(Type, Node, P0, P)
    ;   ale_skeleton(Type, Node),
        P = P0
    ).

%!  ale_value(+Feature, +Node, -Value, +P0, -P) is det.
%   The node's type has the feature.
ale_value(Feature, Node, Value, P0, P) :-
    ale_feature(Feature, _, Restriction, Node, Value),
    (   var(Value)
    ->  ale_expand(Restriction, Value, P0, P)
    ;   P = P0
    ).

ale_appropriate(Type, Features) :-
    (   ale_features(Type, Found)
    ->  Features = Found
    ;   Features = []
    ).

ale_are_compatible(One, Other) :-
    \+ \+ ( ale_skeleton(One, Node), ale_skeleton(Other, Node) ).

ale_type(Type) :- ale_skeleton(Type, _).

ale_sub_type(General, Specific) :-
    ale_skeleton(General, Above),
    ale_skeleton(Specific, Below),
    (   Specific = a_(_)
    ->  subsumes_term(Above, Below)
    ;   \+ \+ ( Above = Below, ale_type_of(Below, Specific) )
    ).

ale_unify_type(One, Other, Join) :-
    ale_skeleton(One, Node),
    ale_skeleton(Other, Node),
    ale_type_of(Node, Join).

ale_feature(Feature) :- ale_feature(Feature, _, _, _, _).

ale_introduce(Feature, Type) :- ale_feature(Feature, Type, _, _, _).

ale_approp(Feature, Type, Restriction) :-
    ale_features(Type, Features),
    ale_member(Feature-Restriction, Features).
