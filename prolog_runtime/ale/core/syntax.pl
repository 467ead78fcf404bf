% Descriptions and goals as users type them, to the forms that the translator writes. No other
% file knows ALE's syntax. Known is an open list of the nodes that the typed variables stand for.

%!  ale_normalise(+Term, ?Known, -Description) is nondet.
%   Takes off one layer, since a macro may be recursive. Each of its definitions is a solution.
ale_normalise(Variable, Known, node(Node)) :-
    var(Variable), !,
    ale_node_of(variable(Variable), Known, Node, _).
ale_normalise((First, Second), Known, all([written(First, Known), written(Second, Known)])) :- !.
ale_normalise(Term, Known, any([written(First, Known), written(Second, Known)])) :-
    ale_disjunction(Term, First, Second), !.
ale_normalise(':'(Feature, Value), Known, Description) :- !,
    ( ale_path_fault([Feature], Description) -> true ; Description = feature(Feature, written(Value, Known)) ).
ale_normalise([], Known, written(e_list, Known)) :- !.
ale_normalise([Head|Tail], Known, written((':'(hd, Head), ':'(tl, Tail)), Known)) :- !.
ale_normalise(One == Other, _, Description) :- !,
    ( ( ale_path_fault(One, Description) ; ale_path_fault(Other, Description) ) -> true ; Description = paths(One, Other) ).
ale_normalise(=\=(Other), Known, distinct(written(Other, Known), _)) :- !.
ale_normalise(@(Call), Known, Description) :- !,
    (   nonvar(Call), \+ \+ ale_macro(Call, _)
    ->  ale_macro(Call, Body),
        Description = written(Body, Known)
    ;   Description = fault((macro), Call)
    ).
ale_normalise(Type, _, type(Type)) :- \+ \+ ale_type(Type), !.
ale_normalise(Call, Known, function(Name, Descriptions)) :-
    functor(Call, Name, Arity),
    ale_function(Name, Arity, _), !,
    ale_written_arguments(Call, Known, Descriptions).
ale_normalise(Ref-Values, Known, form(Ref-Values, Known)) :- ( var(Ref) ; Ref = _-_ ), !.
ale_normalise(Other, _, fault(Kind, Other)) :- ( atomic(Other) -> Kind = type ; Kind = form ).

ale_disjunction((First ; Second), First, Second).
ale_disjunction('|'(First, Second), First, Second).

ale_path_fault(Path, Fault) :-
    (   nonvar(Path), Path = [Feature|Rest]
    ->  ( atom(Feature), ale_feature(Feature) -> ale_path_fault(Rest, Fault) ; Fault = fault(feature, Feature) )
    ;   Path \== [],
        Fault = fault(path, Path)
    ).

ale_fault_words(type, 'add undefined type ', ' to').
ale_fault_words(feature, 'add undefined feature ', ' to').
ale_fault_words((macro), 'add undefined macro ', ' to').
ale_fault_words(form, 'add ill formed complex description ', ' to').
ale_fault_words(path, 'follow the illegal path ', ' in').

ale_written_arguments(Term, Known, Descriptions) :-
    Term =.. [_|Arguments],
    ale_written_each(Arguments, Known, Descriptions).

ale_written_each([], _, []).
ale_written_each([Term|Terms], Known, [written(Term, Known)|Others]) :- ale_written_each(Terms, Known, Others).

%!  ale_normalise_goal(+Term, ?Known, -Goal) is det.
ale_normalise_goal(Variable, _, _) :-
    var(Variable), !,
    throw(error(instantiation_error, _)).
ale_normalise_goal((A, B), Known, all(Goals)) :- !,
    ale_normalise_goals([A, B], Known, Goals).
ale_normalise_goal(Term, Known, Goal) :-
    ale_disjunction(Term, A, B), !,
    ale_normalise_goals([A, B], Known, [First, Second]),
    (   A = (_ -> _)
    ->  First = conditional(If, Then, _),
        Goal = conditional(If, Then, Second)
    ;   Goal = any([First, Second])
    ).
ale_normalise_goal((A -> B), Known, conditional(If, Then, any([]))) :- !,
    ale_normalise_goals([A, B], Known, [If, Then]).
ale_normalise_goal(\+ A, Known, negation(Goal)) :- !,
    ale_normalise_goal(A, Known, Goal).
ale_normalise_goal(=@(A, B), Known, identical([written(A, Known), written(B, Known)])) :- !.
ale_normalise_goal(prolog(Goal), _, prolog(Goal, call(Goal))) :- !.
ale_normalise_goal(true, _, all([])) :- !.
ale_normalise_goal(!, _, cut) :- !.
ale_normalise_goal(Literal, Known, relation(Name, Descriptions)) :-
    functor(Literal, Name, _),
    ale_written_arguments(Literal, Known, Descriptions).

ale_normalise_goals([], _, []).
ale_normalise_goals([Term|Terms], Known, [Goal|Goals]) :-
    ale_normalise_goal(Term, Known, Goal),
    ale_normalise_goals(Terms, Known, Goals).
