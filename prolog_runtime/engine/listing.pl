% Writing clauses so that they can be read back.

:- meta_predicate([listing(:)]).

%! listing(:Specification) is det.
%  Specification is a name or Name/Arity.
listing(Qualified) :-
    strip_module(Qualified, Module, Specification),
    ( Specification = Name/Arity -> true ; Name = Specification ),
    forall(current_predicate(Module:Name/Arity), '$list_predicate'(Module, Name, Arity)).

'$list_predicate'(Module, Name, Arity) :-
    functor(Head, Name, Arity),
    (   predicate_property(Module:Head, dynamic)
    ->  format(':- dynamic ~q.~n~n', [Name/Arity])
    ;   true
    ),
    forall(clause(Module:Head, Body), portray_clause((Head :- Body))),
    nl.

%! portray_clause(+Clause) is det.
portray_clause(Clause) :- current_output(Stream), portray_clause(Stream, Clause).

portray_clause(Stream, Term) :-
    copy_term_nat(Term, Clause),
    term_variables(Clause, Variables),
    foldl('$name_variable'(Clause), Variables, Names, 0, _),
    Options = [quoted(true), numbervars(true), spacing(next_argument), variable_names(Names)],
    (   nonvar(Clause), Clause = (Head :- Body)
    ->  (   Body == true
        ->  '$portray_goals'(Head, Stream, Options)
        ;   write_term(Stream, Head, [priority(1199)|Options]),
            write(Stream, ' :-\n    '),
            '$portray_goals'(Body, Stream, Options)
        )
    ;   write_term(Stream, Clause, [fullstop(true), nl(true)|Options])
    ).

'$name_variable'(Clause, Variable, Name = Variable, Number, Next) :-
    (   acyclic_term(Clause), \+ call_nth('$occurs_in'(Clause, Variable), 2)
    ->  Name = '_',
        Next = Number
    ;   format(atom(Name), '~w', ['$VAR'(Number)]),
        Next is Number + 1
    ).

'$occurs_in'(Clause, Variable) :- sub_term(Part, Clause), Part == Variable.

'$portray_goals'(Body, Stream, Options) :-
    (   nonvar(Body), Body = (Goal, Rest)
    ->  write_term(Stream, Goal, [priority(999)|Options]),
        write(Stream, ',\n    '),
        '$portray_goals'(Rest, Stream, Options)
    ;   write_term(Stream, Body, [priority(999), fullstop(true), nl(true)|Options])
    ).
