% Messages, debugging topics and assertions.

:- meta_predicate([assertion(0)]).
:- dynamic(['$debugging'/1]).

%! print_message(+Kind, +Message) is det.
%  Errors and warnings go to user_error. Message may be format(Format, Arguments).
print_message(Kind, Message) :-
    (   Kind \== error, Kind \== warning
    ->  true
    ;   subsumes_term(format(_, _), Message)
    ->  Message = format(Format, Arguments),
        format(atom(Text), Format, Arguments),
        format(user_error, '~w: ~w~n', [Kind, Text])
    ;   format(user_error, '~w: ~q~n', [Kind, Message])
    ).

debug(Topic) :- assertz('$debugging'(Topic)).
nodebug(Topic) :- retractall('$debugging'(Topic)).
debugging(Topic) :- '$debugging'(Topic).

%! debug(+Topic, +Format, +Arguments) is det.
%  Writes to user_error if debug/1 has switched Topic on.
debug(Topic, Format, Arguments) :-
    (   '$debugging'(Topic)
    ->  format(atom(Text), Format, Arguments),
        format(user_error, '% ~w~n', [Text])
    ;   true
    ).

%! assertion(:Goal) is det.
assertion(Goal) :-
    ( \+ Goal -> throw(error(assertion_failed(Goal), _)) ; true ).
