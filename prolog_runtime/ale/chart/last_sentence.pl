% The sentence that was parsed last, with the indices of the edges that the user has retracted.
% It is in a global variable where the host has those, since a clause for each parse would keep
% the host's clause collector busy.

:- dynamic(ale_memory/1).
:- dynamic(ale_remembered/1).

ale_remember(Sentence, Retracted) :-
    (   ale_memory(global)
    ->  call(nb_setval, ale_last_sentence, Sentence-Retracted)
    ;   ale_memory(database)
    ->  retractall(ale_remembered(_)),
        assertz(ale_remembered(Sentence-Retracted))
    ;   ( catch(call(nb_setval, ale_last_sentence, none), _, fail) -> Memory = global ; Memory = database ),
        assertz(ale_memory(Memory)),
        ale_remember(Sentence, Retracted)
    ).

ale_last_sentence(Sentence, Retracted) :-
    (   ale_memory(global)
    ->  catch(call(nb_getval, ale_last_sentence, Last), _, fail)
    ;   ale_remembered(Last)
    ),
    Last \= none-_,
    Last = Sentence-Retracted.
