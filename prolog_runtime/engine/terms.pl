% More ways to take terms apart.

%! compound_name_arguments(?Compound, ?Name, ?Arguments) is semidet.
%! compound_name_arity(?Compound, ?Name, ?Arity) is semidet.
compound_name_arguments(Compound, Name, Arguments) :-
    Compound =.. [Name|Arguments],
    must_be(compound, Compound).

compound_name_arity(Compound, Name, Arity) :-
    functor(Compound, Name, Arity),
    must_be(compound, Compound).

%! term_variables(@Term, -Variables, ?Tail) is det.
term_variables(Term, Variables, Tail) :- term_variables(Term, Found), append(Found, Tail, Variables).

%! sub_term(?Part, @Term) is nondet.
sub_term(Term, Term).
sub_term(Part, Term) :-
    compound(Term),
    Term =.. [_|Arguments],
    member(Argument, Arguments),
    sub_term(Part, Argument).

%! option(?Option, +Options) is semidet.
%! option(?Option, +Options, +Default) is semidet.
%  Option is Name(Value); Options may spell it Name = Value.
option(Option, Options) :-
    Option =.. [Name, Value],
    Given =.. [Name, Found],
    ( memberchk(Given, Options) -> true ; memberchk(Name = Found, Options) ),
    Value = Found.

option(Option, Options, Default) :-
    functor(Option, Name, 1),
    functor(Given, Name, 1),
    ( option(Given, Options) -> Option = Given ; arg(1, Option, Default) ).
