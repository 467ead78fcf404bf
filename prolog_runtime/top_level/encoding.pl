% Descriptions to encoded terms, for SWI-Prolog's top level.
%
% Describing a node gives a list of what must wait: post(Goal) for a constraint, and
% postponed(Manner, Node, Feature, Value) for a feature that depends on the node's sort.

%! encoded_goal(+Description, -Goal) is det.
%  Goal has one branch for each consistent combination of disjuncts.
encoded_goal(Description, Goal) :-
    term_variables(Description, Variables),
    findall(Variables-Body, whole_goal(Description, Body), Combinations),
    (   Combinations = [Variables-Goal], acyclic_term(Goal)
    ->  true
    ;   Combinations == []
    ->  throw(error(format('the query is inconsistent', []), _))
    ;   any_combination(Combinations, Variables, Goal)
    ).

whole_goal(Description, Body) :-
    described_goal(Description, Body, Postponed, []),
    settle_postponed(Postponed).

% SWI-Prolog's top level looks into a goal, and cannot cope with a cycle there.
any_combination([Combination|Combinations], Variables, Goal) :-
    (   acyclic_term(Combination)
    ->  Combination = Values-Body,
        First = (Variables = Values, Body)
    ;   term_factorized(Combination, Values-Body, Equations),
        First = (maplist(call, Equations), Variables = Values, Body)
    ),
    (   Combinations == []
    ->  Goal = First
    ;   Goal = (First ; Rest),
        any_combination(Combinations, Variables, Rest)
    ).

% A constraint is posted just before the goal that holds it.
described_goal(goal(Plain, Holes), Goal, Postponed, Rest) :-
    described_holes(Holes, Waiting, []),
    posted_before(Waiting, Plain, Goal, Postponed, Rest).

posted_before([], Goal, Goal, Postponed, Postponed).
posted_before([Item|Items], Plain, Goal, Postponed, Rest) :-
    (   Item = post(Constraint)
    ->  Goal = (Constraint, Later),
        posted_before(Items, Plain, Later, Postponed, Rest)
    ;   Postponed = [Item|Others],
        posted_before(Items, Plain, Goal, Others, Rest)
    ).

described_holes([], Waiting, Waiting).
described_holes([Node-Description|Holes], Waiting, Rest) :-
    described(Description, Node, Waiting, Middle),
    described_holes(Holes, Middle, Rest).

described(goal(Plain, Holes), Goal, Waiting, Rest) :-
    described_goal(goal(Plain, Holes), Goal, Waiting, Rest).
described(term(Node, Holes), Node, Waiting, Rest) :-
    described_holes(Holes, Waiting, Rest).
described(all([]), _, Waiting, Waiting).
described(all([First|Others]), Node, Waiting, Rest) :-
    described(First, Node, Waiting, Middle),
    described(all(Others), Node, Middle, Rest).
described(either(Descriptions), Node, Waiting, Rest) :-
    element(Description, Descriptions),
    described(Description, Node, Waiting, Rest).
described(sort(Name), Node, Waiting, Waiting) :-
    (   Name == top
    ->  true
    ;   is_government(Name)
    ->  Name == nil,
        Node = '$nil'
    ;   setof(Name, Functor^Arity^Roles^Parents^encodes(Functor, Arity, sort(Name, Roles, Parents)), Names),
        element(Name, Names),
        sort_term(Name, Node, _)
    ).
described(elements(Domain, Set), Node, Waiting, Waiting) :-
    domain_term(Domain, Set, Node).
described(constraint(Description), Node, Waiting, Rest) :-
    described(Description, Constraint, Waiting, [post(profit2pl:constrain(Node, user:Constraint))|Rest]).
described(template(Description), Node, Waiting, Rest) :-
    described(Description, Call, Waiting, AfterCall),
    declared(template(Name, Value)),
    ( nonvar(Name), \+ profit_description(Name, _) -> half_quoted(Name, Head) ; lowered_term(Name, Head) ),
    \+ ( Head = term(Plain, _), Plain \= Call ),
    lowered_term(Value, Body),
    described(Head, Call, AfterCall, AfterHead),
    described(Body, Node, AfterHead, Rest).
described(feature(Name, Description), Node, Waiting, Rest) :-
    (   nonvar(Name), declared(ambiguous(Name))
    ->  Waiting = [postponed(choice, Node, Name, Argument)|Later]
    ;   feature_argument(Name, _, Node, Argument),
        Waiting = Later
    ),
    described_value(Name, Description, Argument, Later, Rest).
described(search(Name, Description), Node, [postponed(search, Node, Name, Argument)|Later], Rest) :-
    described_value(Name, Description, Argument, Later, Rest).

% The argument for a grammatical function has a mark beside the value.
described_value(Name, Description, Argument, Waiting, Rest) :-
    (   \+ declared(function(Name))
    ->  described(Description, Argument, Waiting, Rest)
    ;   Description = term(Hole, [Other-Inner]), Hole == Other
    ->  described_value(Name, Inner, Argument, Waiting, Rest)
    ;   Description = all(Parts)
    ->  apply:foldl(profit2pl:function_part(Name, Argument), Parts, Waiting, Rest)
    ;   Description = either(Parts)
    ->  element(Part, Parts),
        described_value(Name, Part, Argument, Waiting, Rest)
    ;   ( Description == sort(any), Mark = '$any' ; Description == sort(nil), Mark = '$nil', Value = Mark )
    ->  Argument = '$function'(Mark, Value),
        Waiting = Rest
    ;   Argument = '$function'(_, Value),
        described(Description, Value, Waiting, Rest),
        once(declared(feature(Name, _, _, Restriction))),
        ( ( var(Value) ; Value == '$nil' ) -> true ; restricted(Restriction, Value) )
    ).

function_part(Name, Argument, Part, Waiting, Rest) :-
    described_value(Name, Part, Argument, Waiting, Rest).

%! feature_argument(?Name, ?Sort, ?Node, -Argument) is nondet.
feature_argument(Name, Sort, Node, Argument) :-
    declared(feature(Name, Sort, Place, Restriction)),
    sort_term(Sort, Node, Own),
    arg(Place, Own, Argument),
    ( declared(function(Name)) -> true ; restricted(Restriction, Argument) ).

restricted(Restriction, Value) :-
    (   ( Restriction == top ; declared(unchecked) )
    ->  true
    ;   Restriction = sort(Sort)
    ->  sort_term(Sort, Value, _)
    ;   Restriction = domain(Domain),
        domain_term(Domain, -1, Value)
    ).

%! sort_term(+Name, ?Node, -Own) is semidet.
%  Node is of the sort, and Own is the part of it that holds the sort's features.
sort_term(Name, Node, _) :-
    declared(conjunction(Name, Sorts)),
    !,
    each(Sorts, of_sort(Node)).
sort_term(Name, Node, Own) :-
    once(encodes(Functor, Arity, sort(Name, _, Parents))),
    functor(Own, Functor, Arity),
    (   Parents = [First|Others]
    ->  below_parent(Node, Own, First),
        each(Others, below_parent(Node, Functor))
    ;   Node = Own
    ).

of_sort(Node, Name) :-
    sort_term(Name, Node, _).

below_parent(Node, Term, Parent-Place) :-
    sort_term(Parent, Node, Above),
    arg(Place, Above, Term).

domain_term(Domain, Set, Node) :-
    once(encodes(Functor, Arity, domain(Domain, _))),
    functor(Term, Functor, Arity),
    Term =.. [_, 1|Bounds],
    set_bounds(Bounds, 1, Set),
    Node = Term.

set_bounds([], 0, _).
set_bounds([Right|Bounds], Left, Set) :-
    ( Set /\ 1 =:= 0 -> Right = Left ; true ),
    Later is Set >> 1,
    set_bounds(Bounds, Right, Later).
