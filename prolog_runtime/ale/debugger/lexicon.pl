% Stepping through lexical entries and lexical rules, which the debugger applies anew at each use.
%
% ale_origins(Word, Count, Numbers) says how many entries a word got during translation, and which
% of the grammar's own entries are for it or led to it.

%!  ale_step_word(+Word, -Place, -Node, -Pending) is nondet.
ale_step_word(Word, Place, Node, P) :-
    (   ale_is_changed(Word)
    ->  Place = lexicon,
        ale_step_changed_entry(Word, Node, 0, [], P)
    ;   ale_origin(Word, Number),
        ale_entry_code(Number, Base, Place, Description),
        ale_step(lex, Place, ['derive ', Word, ' from base entry: ', Base], node(Node),
                 ale_step_entry(Base, Description, Word, Node), 0, [], P)
    ).

% By update_lex/1 or retract_lex/1, so that the source no longer says what its entries are.
ale_is_changed(Word) :-
    ( ale_word(Word, Entries) -> true ; Entries = [] ),
    ( ale_origins(Word, Count, _) -> true ; Count = 0 ),
    \+ ( ale_length(Entries, Count), \+ ale_member(added(_), Entries) ).

ale_step_changed_entry(Word, Node, Depth, P0, P) :-
    ale_entry(Word, _, Entry, Pending),
    ale_step(lex, lexicon, ['look up changed entry: ', Word], node(Entry),
             ale_at_once(ale_adopt(Node, Entry, Pending)), Depth, P0, P).

% For an unknown word, the entries that could be spelt so, to show why nothing comes of them.
ale_origin(Word, Number) :-
    (   ale_origins(Word, _, Numbers)
    ->  ale_member(Number, Numbers)
    ;   ale_translated_with(lex_rule_depth, Limit),
        ale_entry_code(Number, Base, _, _),
        \+ \+ ale_may_spell(Base, Limit, Word)
    ).

ale_may_spell(Base, Limit, Word) :-
    Limit > 0,
    Fewer is Limit - 1,
    ale_lexical_rule_code(_, _, _, _, _, Morphs),
    catch(ale_morph(Morphs, Base, Next), error(_, _), fail),
    ( Next == Word ; Next \== Base, ale_may_spell(Next, Fewer, Word) ).

%!  ale_step_entry(+Base, +Description, ?Word, -Node, +Depth, +P0, -P) is nondet.
ale_step_entry(Base, Description, Word, Node, Depth, P0, P) :-
    ale_step_category(Description, Entry, 'lex entry', Depth, P0, P1),
    ale_translated_with(lex_rule_depth, Limit),
    ale_step_derivation(Limit, Base, Entry, Word, Node, Depth, P1, P).

ale_step_category(Description, Node, Target, Depth, P0, P) :-
    ale_enforce(Description, Node, Target, Depth, P0, P1),
    ale_check(P1, P2),
    ale_relevant(P2, Node, P).

ale_step_derivation(_, Word, Node, Word, Node, _, P, P).
ale_step_derivation(Limit, Word0, Input, Word, Node, Depth, P0, P) :-
    Limit > 0,
    Fewer is Limit - 1,
    ale_named_lexical_rule(Number, Name),
    ale_lexical_rule_code(Number, Place, Before, Condition, After, Morphs),
    ale_morph_places(Number, Places),
    ale_step(lr, Place, ['apply lexical rule, ', Name, ', to ', Word0], nodes(Input, output, Output),
             ale_confining_cut(ale_in_turn([ale_enforce(Before, Input, 'lexical rule input'),
                                            ale_resolve(Condition),
                                            ale_step_category(After, Output, 'lexical rule output'),
                                            ale_step_morphs(Morphs, Places, Word0, Word1)])),
             Depth, P0, P1),
    ale_step_derivation(Fewer, Word1, Output, Word, Node, Depth, P1, P).

ale_step_morphs([morph(Input, Output, Condition)|Morphs], [Place|Places]-[morph(_, _, Written)|Named], Word, NewWord, Depth, P, P) :-
    ale_characters(Word, Characters),
    (   ale_step(lr, Place, ['apply morph to input: ', Word], hook(Input),
                 ale_test(ale_split(Input, Characters)), Depth, P, _),
        (   Condition == true
        ->  true
        ;   ale_step(lr, Place, ['apply morph condition: ', Written], hook(Condition), ale_test(Condition), Depth, P, _)
        )
    ->  ale_morph([morph([_], Output, true)], Word, NewWord),
        ale_step(lr, Place, ['apply morph to input: ', Word, ', output: ', NewWord], hook(Output),
                 ale_test(true), Depth, P, _)
    ;   ale_step_morphs(Morphs, Places-Named, Word, NewWord, Depth, P, _)
    ).
