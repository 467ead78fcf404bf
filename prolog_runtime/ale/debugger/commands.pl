% The commands that start the debugger.

ale_start_stepping :-
    retractall(ale_line_shown(_)),
    retractall(ale_was_cut),
    ale_set_pace(creep).

% Offers an answer. If the user wants another, the next port begins a line.
ale_pause(Offer) :-
    (   call(Offer)
    ->  true
    ;   ale_end_reply,
        fail
    ).

ale_dquery(Term) :-
    ale_prepare_query(Term, Known, Goal, Items, P0),
    ale_start_stepping,
    ale_resolve(Goal, 0, P0, P),
    ale_pause(ale_offer(Items, P, Known)), !.

ale_drec(Words) :- ale_drec(Words, bot).

ale_drec(Words, Description) :-
    ale_show_string(Words),
    ale_start_stepping,
    ale_unknown_words(Words, Unknown),
    \+ ( ale_member(Word, Unknown), ale_step_word(Word, _, _, _), fail ),
    ale_are_known(Words),
    ale_start_keeping(Words),
    ale_step_empty_categories,
    ale_steer(Words, 0, ale_step_lexical_edges(Words), _),
    ale_length(Words, Length),
    ale_new_edge(Length, Node, P0, _, _, Edge),
    ( Words == [] -> ale_kept_empty(_, Edge) ; ale_kept_edge(0, Edge) ),
    ale_satisfy(written(Description, Known), Node, expected, P0, P),
    ale_offer_parse(Node, P, Known), !.

ale_dcompile_gram :- write('\nthe grammar is ready for debugging\n').

ale_dcompile_gram(_) :- ale_dcompile_gram.

% The debugger is always in the terminal.
ale_noemacs.
