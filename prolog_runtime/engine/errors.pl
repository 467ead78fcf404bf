% Checking arguments, and throwing the standard's errors.

type_error(Type, Culprit) :- throw(error(type_error(Type, Culprit), _)).
domain_error(Domain, Culprit) :- throw(error(domain_error(Domain, Culprit), _)).
existence_error(Kind, Culprit) :- throw(error(existence_error(Kind, Culprit), _)).
permission_error(Action, Kind, Culprit) :- throw(error(permission_error(Action, Kind, Culprit), _)).
instantiation_error(_) :- throw(error(instantiation_error, _)).

%! must_be(+Type, @Term) is det.
%  Throws the error that says why Term is not of the Type.
must_be(Type, Term) :-
    (   is_of_type(Type, Term)
    ->  true
    ;   Type == var
    ->  throw(error(uninstantiation_error(Term), _))
    ;   '$is_too_general'(Type, Term)
    ->  instantiation_error(Term)
    ;   Type = list(Element), is_list(Term)
    ->  maplist(must_be(Element), Term)
    ;   ( Type = oneof(_) ; Type = between(_, _), number(Term) )
    ->  domain_error(Type, Term)
    ;   ( Type == nonneg ; Type == positive_integer ), \+ integer(Term)
    ->  type_error(integer, Term)
    ;   type_error(Type, Term)
    ).

'$is_too_general'(_, Term) :- var(Term).
'$is_too_general'(ground, _).
'$is_too_general'(Type, Term) :- functor(Type, list, _), '$skip_list'(Term, _, End), var(End).

%! is_of_type(+Type, @Term) is semidet.
is_of_type(Type, Term) :-
    (   var(Type)
    ->  instantiation_error(Type)
    ;   '$type_test'(Type, Term, Test)
    ->  call(system:Test)
    ;   existence_error(type, Type)
    ).

'$type_test'(any, _, true).
'$type_test'(atom, X, atom(X)).
'$type_test'(atomic, X, atomic(X)).
'$type_test'(between(Low, High), X, (number(X), X >= Low, X =< High)).
'$type_test'(boolean, X, (X == true -> true ; X == false)).
'$type_test'(callable, X, callable(X)).
'$type_test'(compound, X, compound(X)).
'$type_test'(float, X, float(X)).
'$type_test'(ground, X, ground(X)).
'$type_test'(integer, X, integer(X)).
'$type_test'(list, X, is_list(X)).
'$type_test'(list(Type), X, (is_list(X), maplist(is_of_type(Type), X))).
'$type_test'(nonneg, X, (integer(X), X >= 0)).
'$type_test'(nonvar, X, nonvar(X)).
'$type_test'(number, X, number(X)).
'$type_test'(oneof(Values), X, (nonvar(X), memberchk(X, Values))).
'$type_test'(positive_integer, X, (integer(X), X > 0)).
'$type_test'(var, X, var(X)).

% An argument that may be unbound, but is otherwise a count.
'$check_count'(Count, Context) :-
    (   var(Count)
    ->  true
    ;   \+ integer(Count)
    ->  throw(error(type_error(integer, Count), Context))
    ;   Count < 0
    ->  throw(error(domain_error(not_less_than_zero, Count), Context))
    ;   true
    ).
