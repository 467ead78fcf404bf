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

ale_dquery(Goal) :-
    Context = context(_, explained),
    ale_prepare(Goal, 0, Context, Prepared, Items, [inequations(0)], [], P0),
    ale_typed_goal(Prepared, Typed),
    ale_start_stepping,
    ale_resolve(Typed, 0, P0, P),
    ale_pause(ale_offer([line(0)|Items], P, Context)), !.

ale_drec(Words) :- ale_drec(Words, bot).

ale_drec(Words, Description) :-
    ale_show_string(Words),
    ale_start_stepping,
    ale_unknown_words(Words, Unknown),
    \+ ( ale_member(Word, Unknown), ale_step_word(Word, _, _, _), fail ),
    ale_are_known(Words),
    ale_start_keeping(Words),
    ale_step_empty_categories,
    ale_step_words(Words, 0, Words),
    ale_length(Words, Length),
    Edge = edge(_, Length, _, Node, P0, _, _, _),
    ( Words == [] -> ale_kept_empty(_, Edge) ; ale_kept_edge(0, Edge) ),
    ale_add(Description, Node, context(Known, expected), P0, P),
    ale_offer_parse(Node, P, Known), !.

ale_dcompile_gram :- write('\nthe grammar is ready for debugging\n').

ale_dcompile_gram(_) :- ale_dcompile_gram.

% The debugger is always in the terminal.
ale_noemacs.
