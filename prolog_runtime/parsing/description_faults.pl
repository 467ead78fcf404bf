% Checking a description from the command line as a whole, since ale_add/5 sees only the parts that
% it gets to, and takes a fault for a clash.

%!  ale_set_root(+Text, -Kind, -Culprit, -Names) is semidet.
%   Succeeds if the description has a fault. Names are those that might have been meant.
ale_set_root(Text, Kind, Culprit, Names) :-
    system:term_to_atom(Description, Text),
    assertz(ale_root_description(Description)),
    (   ale_description_fault(Description, Kind, Term)
    ->  system:numbervars(Term, 0, _),
        system:format(atom(Culprit), '~q', [Term]),
        findall(Name, ale_name_of_kind(Kind, Name), Names)
    ;   \+ ale_add(Description, _, context(_, expected), [], _),
        Kind-Culprit-Names = unsatisfiable-''-[]
    ).

ale_description_fault(Description, Kind, Culprit) :-
    nonvar(Description),
    (   ale_description_parts(Description, Features, Parts)
    ->  (   ale_member(Culprit, Features),
            \+ ( atom(Culprit), ale_feature(Culprit) ),
            Kind = feature
        ;   ale_member(Part, Parts),
            ale_description_fault(Part, Kind, Culprit)
        )
    ;   Description = @(Call), nonvar(Call)
    ->  functor(Call, Name, Arity),
        Kind-Culprit = (macro)-(Name/Arity)
    ;   ( atomic(Description) -> Kind = type ; Kind = form ),
        Culprit = Description
    ).

ale_description_parts((First, Second), [], [First, Second]).
ale_description_parts((First ; Second), [], [First, Second]).
ale_description_parts('|'(First, Second), [], [First, Second]).
ale_description_parts(':'(Feature, Value), [Feature], [Value]).
ale_description_parts([], [], [e_list]).
ale_description_parts([Head|Tail], [hd, tl], [Head, Tail]).
ale_description_parts(Path1 == Path2, Features, []) :-
    system:is_list(Path1),
    system:is_list(Path2),
    ale_append(Path1, Path2, Features).
ale_description_parts(=\=(Other), [], [Other]).
ale_description_parts(@(Call), [], [Body]) :- nonvar(Call), ale_macro(Call, Body).
ale_description_parts(Type, [], []) :- \+ \+ ale_type(Type).
ale_description_parts(Call, [], Arguments) :-
    Call =.. [Name|Arguments],
    functor(Call, _, Arity),
    ale_function(Name, Arity, _).

ale_name_of_kind(type, Type) :- ale_type(Type), atomic(Type).
ale_name_of_kind(feature, Feature) :- ale_feature(Feature).
ale_name_of_kind((macro), Text) :-
    ale_macro(Call, _),
    functor(Call, Name, Arity),
    system:format(atom(Text), '~q', [Name/Arity]).
