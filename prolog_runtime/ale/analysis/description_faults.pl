% Checking a description from the command line as a whole, since ale_add/5 sees only the parts that
% it gets to, and takes a fault for a clash.

%!  ale_set_root(+Text, -Kind, -Culprit, -Names) is semidet.
%   Succeeds if the description has a fault. Names are those that might have been meant.
ale_set_root(Text, Kind, Culprit, Names) :-
    system:term_to_atom(Description, Text),
    assertz(ale_root_description(Description)),
    (   ale_description_fault(written(Description, _), Kind, Term)
    ->  system:numbervars(Term, 0, _),
        system:format(atom(Culprit), '~q', [Term]),
        findall(Name, ale_name_of_kind(Kind, Name), Names)
    ;   \+ ale_satisfy(written(Description, _), _, expected, [], _),
        Kind-Culprit-Names = unsatisfiable-''-[]
    ).

ale_description_fault(fault((macro), Call), (macro), Name/Arity) :- nonvar(Call), !, functor(Call, Name, Arity).
ale_description_fault(fault(Found, Culprit), Kind, Culprit) :-
    ( ( Found == type ; Found == feature ) -> Kind = Found ; Kind = form ).
ale_description_fault(form(Form, _), form, Form).
ale_description_fault(Description, Kind, Culprit) :-
    ale_description_part(Description, Part),
    ale_description_fault(Part, Kind, Culprit).

ale_description_part(written(Term, Known), Part) :- ale_normalise(Term, Known, Part).
ale_description_part(all(Parts), Part) :- ale_member(Part, Parts).
ale_description_part(any(Parts), Part) :- ale_member(Part, Parts).
ale_description_part(function(_, Parts), Part) :- ale_member(Part, Parts).
ale_description_part(feature(_, Part), Part).
ale_description_part(distinct(Part, _), Part).

ale_name_of_kind(type, Type) :- ale_type(Type), atomic(Type).
ale_name_of_kind(feature, Feature) :- ale_feature(Feature).
ale_name_of_kind((macro), Text) :-
    ale_macro(Call, _),
    functor(Call, Name, Arity),
    system:format(atom(Text), '~q', [Name/Arity]).
