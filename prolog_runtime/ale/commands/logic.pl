% The commands that evaluate descriptions and goals, and that display types, clauses and macros.

% Succeeds if the user wants no other answer.
ale_offer(Items, Pending, Known) :-
    ale_append(Items, [line(0)], Ended),
    ale_show(Ended, Pending),
    ale_is_enough,
    ale_bind_variables(Known).

ale_mgsat(Description) :-
    ale_write_all(['\nMOST GENERAL SATISFIER OF: ', Description, '\n']),
    ale_satisfy(written(Description, Known), Node, explained, [], P),
    ale_offer([line(0), node(Node, 0), inequations(0)], P, Known), !.

ale_query(Term) :-
    ale_prepare_query(Term, Known, Goal, Items, P0),
    ale_prove(Goal, P0, P),
    ale_offer(Items, P, Known), !.

ale_prepare_query(Term, Known, Prepared, [line(0)|Items], Pending) :-
    ale_normalise_goal(Term, Known, Goal),
    ale_prepare(Goal, 0, Prepared, Items, [inequations(0)], [], Pending).

ale_iso_desc(One, Other) :-
    ale_satisfy_each([written(One, Known), written(Other, Known)], [First, Second], _, [], _),
    ale_identical(First, Second),
    ale_bind_variables(Known).

ale_show_type(Type) :-
    ale_type(Type),
    ( ale_subtypes(Type, Subtypes) -> true ; Subtypes = [] ),
    findall(Above, ale_immediate_supertype(Type, Above), Found),
    ( Type = a_(_) -> Supertypes = [bot] ; sort(Found, Supertypes) ),
    ( ale_constraint(Type, Constraint) -> true ; Constraint = none ),
    ale_write_all(['\nTYPE: ', Type, '\nSUBTYPES: ', Subtypes, '\nSUPERTYPES: ', Supertypes,
                   '\nIMMEDIATE CONSTRAINT: ', Constraint, '\n']),
    (   ale_add_type(Type, Node, [], P)
    ->  ale_show_node('MOST GENERAL SATISFIER: ', Node, 5, P)
    ).

% A type may also be listed under one that lies above its other supertypes.
ale_immediate_supertype(Type, Above) :-
    ale_subtypes(Above, Listed),
    ale_member(Type, Listed),
    \+ ( ale_member(Between, Listed), Between \== Type, ale_sub_type(Between, Type) ).

ale_show_cons(Type) :-
    (   ale_constraint(_, _)
    ->  ale_constraint(Type, Constraint)
    ;   ale_type(Type),
        Constraint = none
    ),
    ale_write_all(['\nImmediate Constraint for type: ', Type, '\n', Constraint, '\n']).

ale_show_clause(Specification) :-
    ( nonvar(Specification), Specification = Name/Arity -> true ; Name = Specification ),
    ale_clause_code(Name, Arity, _, Parameters, Body),
    ale_prepare(relation(Name, Parameters), 6, _, Items, [line(0), text('BODY: ')|Items1], [], P0),
    ale_prepare(Body, 6, _, Items1, [inequations(6)], P0, P),
    ale_offer([line(0), text('HEAD: ')|Items], P, _), !.

ale_macro(Call) :-
    ale_macro(Call, Description),
    ale_satisfy(written(Description, Known), Node, explained, [], P0),
    functor(Call, Name, _),
    ale_written_arguments(Call, Known, Arguments),
    Meaning = [line(0), text('ABBREVIATES:'), line(4), node(Node, 4), inequations(4)],
    ale_prepare(relation(Name, Arguments), 4, _, Items, Meaning, P0, P),
    ale_offer([line(0), text('MACRO: '), line(4)|Items], P, Known), !.

%!  ale_pp_fs(+Structure, +Inequations) is det.
%   For a hook's node, or the parts of an answer.
ale_pp_fs(Structure, Inequations) :-
    (   nonvar(Structure), Structure = _-_
    ->  ale_import_root(Structure, Inequations, Node, Pending)
    ;   Node = Structure,
        Pending = []
    ),
    ale_show([node(Node, 0), inequations(0)], Pending), !.

% Whatever looks at identity sees to extensionality itself.
ale_extensionalise(_, _).
