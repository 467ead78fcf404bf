% Feature search, and features that several sorts introduce, for SWI-Prolog's top level.

%! settle_postponed(+Postponed) is nondet.
%  Takes the first search that has its one path, or else the first shared feature.
settle_postponed([]).
settle_postponed([First|Others]) :-
    (   joined(Before, [postponed(search, Node, Name, Argument)|After], [First|Others]),
        minimal_paths(Node, Name, [Path])
    ->  follow_path(Path, Node, Argument),
        joined(Before, After, Rest)
    ;   joined(Before, [postponed(choice, Node, Name, Argument)|After], [First|Others])
    ->  follow_path([Name], Node, Argument),
        joined(Before, After, Rest)
    ;   First = postponed(_, Node, Name, _),
        minimal_paths(Node, Name, Paths),
        throw(error(format('the search for ~q needs one path, and finds these: ~q', [Name, Paths]), _))
    ),
    settle_postponed(Rest).

% A sort that the node has already goes before those that it could have.
follow_path([Name|Names], Node, Argument) :-
    findall(Sort, ( declared(feature(Name, Sort, _, _)), has_sort(Node, Sort) ), Given),
    ( Given == [] -> true ; element(Owner, Given) ),
    feature_argument(Name, Owner, Node, Value),
    ( Names == [] -> Argument = Value ; follow_path(Names, Value, Argument) ).

has_sort(Node, Sort) :-
    sort_term(Sort, General, _),
    subsumes_term(General, Node).

are_related(Sort, Node) :-
    sort_term(Sort, Other, _),
    ( subsumes_term(Other, Node) ; subsumes_term(Node, Other) ).

minimal_paths(Node, Name, Paths) :-
    (   nonvar(Node), term_meaning(Node, structure(_, Sorts, _))
    ->  findall(Path, limit(8, distinct(Path, profit2pl:minimal_path(Node, Name, [], Sorts, Path))), Paths)
    ;   Paths = []
    ).

% A minimal path repeats no feature, and no sort that is at, above or below an earlier one.
minimal_path(Node, Target, Passed, Sorts, [Name|Path]) :-
    declared(feature(Name, Owner, _, Restriction)),
    \+ \+ sort_term(Owner, Node, _),
    (   Name == Target
    ->  Path = []
    ;   Restriction = sort(Sort),
        \+ has_identical(Passed, Name),
        sort_term(Sort, Value, _),
        \+ ( element(Earlier, Sorts), are_related(Earlier, Value) ),
        minimal_path(Value, Target, [Name|Passed], [Sort|Sorts], Path)
    ).
