% What the top of one term encodes.

%! term_meaning(+Term, -Meaning) is det.
%  Meaning is structure(Identities, Sorts, Features), elements(Domain, Bounds),
%  function(Mark, Value), cell(Head, Tail), compound(Name, Arguments) or constant(Term). Sorts are
%  the most specific. A term that only looks encoded is plain.
term_meaning(Term, Meaning) :-
    (   has_functor(Term, Name, Arguments)
    ->  (   Term = [Head|Tail]
        ->  Meaning = cell(Head, Tail)
        ;   encoded_meaning(Term, Name, Arguments, Encoded)
        ->  Meaning = Encoded
        ;   Arguments == []
        ->  Meaning = constant(Term)
        ;   Meaning = compound(Name, Arguments)
        )
    ;   Meaning = constant(Term)
    ).

% SWI-Prolog's strings, dicts and terms like f() are left to its own writer.
has_functor(Term, Name, Arguments) :-
    ( atom(Term) -> true ; compound(Term), arg(1, Term, _) ),
    Term =.. [Name|Arguments],
    atom(Name).

encoded_meaning(Term, Name, Arguments, Meaning) :-
    functor(Term, _, Arity),
    (   encodes(Name, Arity, Entry)
    ->  entry_meaning(Entry, Arguments, Meaning)
    ;   declared(functions),
        (   ( Term == '$nil' ; Term == '$function'('$nil', '$nil') )
        ->  Meaning = structure([], [nil], [])
        ;   Term = '$function'(Mark, Value),
            ( var(Mark) ; Mark == '$any' ),
            Meaning = function(Mark, Value)
        )
    ).

entry_meaning(sort(Name, Roles, []), Arguments, structure(Identities, Sorts, Features)) :-
    (   Roles = [identity|_]
    ->  Arguments = [Identity|_],
        var(Identity),
        Identities = [Identity]
    ;   Identities = []
    ),
    sort_parts(Name, Roles, Arguments, Repeated-[], Features-[]),
    first_occurrences(Repeated, [], Sorts).
entry_meaning(domain(Name, _), Bounds, elements(Name, Bounds)) :-
    Bounds = [First|_],
    First == 1,
    are_bounds(Bounds).

are_bounds([Bound|Bounds]) :-
    (   Bounds == []
    ->  Bound == 0
    ;   ( var(Bound) -> true ; integer(Bound) ),
        are_bounds(Bounds)
    ).

% The sorts and the features are difference lists. A sort's own features come before its subsorts'.
sort_parts(Name, Roles, Arguments, Sorts-MoreSorts, Features-MoreFeatures) :-
    role_parts(Roles, Arguments, Name, Subsorts, Features, Inherited),
    (   Subsorts == []
    ->  Sorts = [Name|MoreSorts],
        Inherited = MoreFeatures
    ;   subsort_parts(Subsorts, Name, Sorts-MoreSorts, Inherited-MoreFeatures)
    ).

role_parts([], [], _, [], Features, Features).
role_parts([Role|Roles], [Argument|Arguments], Sort, Subsorts, Features, Rest) :-
    ( Role == dimension, nonvar(Argument) -> Subsorts = [Argument|Others] ; Subsorts = Others ),
    ( Role =.. [_, Name] -> Features = [feature(Name, Sort, Argument)|Later] ; Features = Later ),
    role_parts(Roles, Arguments, Sort, Others, Later, Rest).

% Below all parents but its first, a sort leaves only its functor.
subsort_parts([], _, Sorts-Sorts, Features-Features).
subsort_parts([Term|Terms], Parent, Sorts-MoreSorts, Features-MoreFeatures) :-
    has_functor(Term, Functor, Arguments),
    once(encodes(Functor, _, sort(Name, Roles, [First-_|_]))),
    (   Arguments == [], First \== Parent
    ->  Sorts = LaterSorts,
        Features = LaterFeatures
    ;   sort_parts(Name, Roles, Arguments, Sorts-LaterSorts, Features-LaterFeatures)
    ),
    subsort_parts(Terms, Parent, LaterSorts-MoreSorts, LaterFeatures-MoreFeatures).
