% Definite clause grammars.

:- meta_predicate([phrase(//,?), phrase(//,?,?)]).

%! dcg_translate_rule(+Rule, -Clause) is semidet.
dcg_translate_rule((Left --> Body), (Head :- Goal)) :-
    (   nonvar(Left), Left = (NonTerminal, PushBack)
    ->  '$non_terminal'(NonTerminal, Before, After, Head),
        '$dcg_body'(Body, Before, Middle, Parse),
        '$terminals'(PushBack, After, Middle, Restore),
        Goal = (Parse, Restore)
    ;   '$non_terminal'(Left, Before, After, Head),
        '$dcg_body'(Body, Before, After, Goal)
    ).

%! phrase(:Body, ?List) is nondet.
%! phrase(:Body, ?List, ?Rest) is nondet.
phrase(Body, List) :- phrase(Body, List, []).

phrase(Qualified, List, Rest) :-
    strip_module(Qualified, Module, Body),
    ( callable(Body) -> true ; must_be(callable, Body) ),
    '$require_list_start'(List),
    '$require_list_start'(Rest),
    '$dcg_body'(Body, Before, After, Goal),
    Before = List,
    After = Rest,
    call(Module:Goal).

'$require_list_start'(List) :-
    ( ( var(List) ; List = [] ; List = [_|_] ) -> true ; throw(error(type_error(list, List), phrase/3)) ).

'$dcg_body'(Body, Before, After, Goal) :-
    (   var(Body)
    ->  Goal = phrase(Body, Before, After)
    ;   '$dcg_construct'(Body, Before, After, Translated)
    ->  Goal = Translated
    ;   '$non_terminal'(Body, Before, After, Goal)
    ).

'$dcg_construct'([], Before, After, Before = After).
'$dcg_construct'([First|Rest], Before, After, Goal) :- '$terminals'([First|Rest], Before, After, Goal).
'$dcg_construct'(!, Before, After, (!, Before = After)).
'$dcg_construct'({}, Before, After, Before = After).
'$dcg_construct'({Goal}, Before, After, (Goal, Before = After)).
'$dcg_construct'(\+ A, Before, After, (\+ Goal, Before = After)) :- '$dcg_body'(A, Before, _, Goal).
'$dcg_construct'(Module:A, Before, After, Module:Goal) :- '$dcg_body'(A, Before, After, Goal).
'$dcg_construct'((A, B), Before, After, (G, H)) :- '$dcg_in_turn'(A, B, Before, After, G, H).
'$dcg_construct'((A -> B), Before, After, (G -> H)) :- '$dcg_in_turn'(A, B, Before, After, G, H).
'$dcg_construct'((A *-> B), Before, After, (G *-> H)) :- '$dcg_in_turn'(A, B, Before, After, G, H).
'$dcg_construct'('|'(A, B), Before, After, Goal) :- '$dcg_construct'((A ; B), Before, After, Goal).
'$dcg_construct'((A ; B), Before, After, (G ; H)) :-
    '$dcg_body'(A, Before, After, G),
    '$dcg_body'(B, Before, After, H).

'$dcg_in_turn'(A, B, Before, After, G, H) :-
    '$dcg_body'(A, Before, Middle, G),
    '$dcg_body'(B, Middle, After, H).

'$terminals'(Terminals, Before, After, Before = List) :-
    ( is_list(Terminals) -> true ; must_be(list, Terminals) ),
    append(Terminals, After, List).

'$non_terminal'(NonTerminal, Before, After, Goal) :-
    (   \+ callable(NonTerminal)
    ->  must_be(callable, NonTerminal)
    ;   NonTerminal = Module:Inner
    ->  Goal = Module:Extended,
        '$non_terminal'(Inner, Before, After, Extended)
    ;   NonTerminal =.. Parts,
        append(Parts, [Before, After], AllParts),
        Goal =.. AllParts
    ).
