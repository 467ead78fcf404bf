% The commands that parse.

%!  ale_parse(+Words, +Description, -Known, -Node, -Pending) is nondet.
ale_parse(Words, Description, Known, Node, Pending) :-
    ale_sentence_length(Words, 0, Length),
    ale_remember(Words, []),
    (   Words == []
    ->  ale_empty(_, Node, P0, _, _)
    ;   ale_setting(interp, off),
        ale_chart(Words, [_-Edges|_])
    ->  ale_ending_at(Edges, Length, _, Node, P0)
    ;   ale_are_known(Words),
        ale_interpret(Words),
        ale_new_edge(Length, Node, P0, _, _, Edge),
        ale_kept_edge(0, Edge)
    ),
    (   Description == bot
    ->  Pending = P0
    ;   ale_satisfy(written(Description, Known), Node, expected, P0, Pending)
    ).

ale_are_known(Words) :-
    ale_unknown_words(Words, Unknown),
    (   Unknown == []
    ->  true
    ;   ale_complain(( write('no lexical entry for '), ale_print_pattern(Unknown) ))
    ).

ale_unknown_words([], []).
ale_unknown_words([Word|Words], Unknown) :-
    ale_unknown_words(Words, Others),
    (   ( ale_word(Word, _) ; ale_member(Word, Others) )
    ->  Unknown = Others
    ;   Unknown = [Word|Others]
    ).

ale_sentence_length(Words, Length0, Length) :-
    (   Words == []
    ->  Length = Length0
    ;   nonvar(Words), Words = [Word|Rest], nonvar(Word)
    ->  Length1 is Length0 + 1,
        ale_sentence_length(Rest, Length1, Length)
    ;   \+ Words \= [_|_]
    ->  \+ ale_complain(write('a sentence cannot hold a variable; a word with a capital needs single quotes')),
        throw(error(instantiation_error, rec))
    ;   throw(error(type_error(list, Words), rec))
    ).

ale_show_string(Words) :-
    ale_sentence_length(Words, 0, _),
    write('\nSTRING: \n0'),
    ale_write_numbered(Words, 1).

ale_write_numbered([], _) :- nl.
ale_write_numbered([Word|Words], Right) :-
    ale_write_all([' ', Word, ' ', Right]),
    Next is Right + 1,
    ale_write_numbered(Words, Next).

ale_offer_parse(Node, Pending, Known) :-
    ale_offer([line(0), text('CATEGORY: '), line(0), node(Node, 0), inequations(0)], Pending, Known).

ale_rec(Words) :- ale_rec(Words, bot).

ale_rec(Words, Description) :-
    ale_show_string(Words),
    ale_parse(Words, Description, Known, Node, Pending),
    ale_offer_parse(Node, Pending, Known), !.

ale_rec(Words, Ref, Values, Inequations) :- ale_rec(Words, Ref, Values, Inequations, bot).

ale_rec(Words, Ref, Values, Inequations, Description) :-
    ale_parse(Words, Description, Known, Node, Pending),
    ale_answer([Node], Pending, apart, [Form], Found),
    ale_bind_variables(Known),
    Form-Found = (Ref-Values)-Inequations.

ale_rec_list(Sentences, Description) :-
    ale_member(Words, Sentences),
    ale_some_parses(Words, Description, Parses),
    ale_offer_parses(Words, Description, Parses), !.

ale_rec_list([], _, []).
ale_rec_list([Words|Sentences], Description, [Parses|Others]) :-
    findall(fs(Ref-Values, Inequations), ale_rec(Words, Ref, Values, Inequations, Description), Found),
    Found \== [],
    Parses = Found,
    ale_rec_list(Sentences, Description, Others).

ale_rec_best(Sentences, Description) :-
    ale_member(Words, Sentences),
    ale_some_parses(Words, Description, Parses), !,
    ale_offer_parses(Words, Description, Parses).

ale_some_parses(Words, Description, [Parse|Parses]) :-
    findall(parse(Description, Known, Node, P), ale_parse(Words, Description, Known, Node, P), [Parse|Parses]).

ale_offer_parses(Words, Description, Parses) :-
    ale_member(parse(Description, Known, Node, Pending), Parses),
    ale_show_string(Words),
    ale_offer_parse(Node, Pending, Known), !.
