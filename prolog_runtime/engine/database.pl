% Asking about predicates, and the recorded database.

:- meta_predicate([retractall(:), current_predicate(:), current_predicate(?,:), predicate_property(:,?)]).
:- dynamic(['$record'/3]).

%! retractall(:Head) is det.
retractall(Qualified) :-
    '$dynamic_unless_defined'(Qualified),
    strip_module(Qualified, Module, Head),
    ( retract(Module:(Head :- _)), fail ; true ).

%! current_predicate(:Indicator) is nondet.
%  True of the program's predicates that have clauses or are dynamic.
current_predicate(Qualified) :-
    strip_module(Qualified, Context, Term),
    ( nonvar(Term), Term = Module:Indicator -> true ; Module = Context, Indicator = Term ),
    (   Indicator = Name/Arity,
        ( var(Name) ; atom(Name) ),
        ( var(Arity) ; integer(Arity) )
    ->  '$predicates'(Module, Name, Arity, Found),
        member(Module:Name/Arity, Found)
    ;   throw(error(type_error(predicate_indicator, Indicator), current_predicate/1))
    ).

%! current_predicate(?Name, :Head) is nondet.
current_predicate(Name, Qualified) :-
    strip_module(Qualified, Module, Head),
    ( var(Head) -> true ; functor(Head, Name, Arity) ),
    current_predicate(Module:Name/Arity),
    functor(Head, Name, Arity).

%! predicate_property(:Head, ?Property) is nondet.
predicate_property(Qualified, Property) :-
    strip_module(Qualified, _, Head),
    ( var(Head) -> current_predicate(_, Qualified) ; true ),
    '$predicate_properties'(Qualified, Properties),
    ( var(Property) -> member(Property, Properties) ; memberchk(Property, Properties) ).

%! recorda(+Key, +Term, -Reference) is det.
%! recordz(+Key, +Term, -Reference) is det.
%! recorded(?Key, ?Term, ?Reference) is nondet.
%! erase(+Reference) is semidet.
%  Of a compound key, only the name and arity count.
recorda(Key, Term) :- recorda(Key, Term, _).
recorda(Key, Term, Reference) :- '$new_record'(Key, Term, Reference, Record), asserta(system:Record).
recordz(Key, Term) :- recordz(Key, Term, _).
recordz(Key, Term, Reference) :- '$new_record'(Key, Term, Reference, Record), assertz(system:Record).
recorded(Key, Term) :- recorded(Key, Term, _).
recorded(Key, Term, Reference) :- '$record'(Key, Reference, Term).
erase(Reference) :- must_be(nonvar, Reference), once(retract('$record'(_, Reference, _))).

'$new_record'(Key, Term, '$reference'(Number), '$record'(General, '$reference'(Number), Term)) :-
    functor(Key, Name, Arity),
    functor(General, Name, Arity),
    flag('$record', Number, Number + 1).
