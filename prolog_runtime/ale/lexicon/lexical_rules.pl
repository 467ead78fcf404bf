% Applying lexical rules, during translation and for entries that are added later.

%!  ale_closure(+Entries, -Closed) is det.
%   Each entry(Word, Node, Pending) is followed by those that are derived from it.
ale_closure(Entries, Closed) :-
    ale_setting(lex_rule_depth, Depth),
    ale_closure(Entries, Depth, Closed, []).

ale_closure([], _, Closed, Closed).
ale_closure([Entry|Entries], Depth, [Entry|Closed0], Closed) :-
    (   Depth > 0
    ->  findall(Output, ale_derive(Entry, Output), Outputs),
        Less is Depth - 1,
        ale_closure(Outputs, Less, Closed0, Closed1)
    ;   Closed1 = Closed0
    ),
    ale_closure(Entries, Depth, Closed1, Closed).

ale_derive(entry(Word, Node, P0), entry(NewWord, Output, P)) :-
    ale_named_lexical_rule(Number, _),
    ale_working_on(lexical_rule, Number),
    ale_lexical_rule(Number, Node, Word, NewWord, Output, P0, P1),
    ale_check(P1, P2),
    ale_relevant(P2, Output, P).

%!  ale_morph(+Morphs, +Word, -NewWord) is semidet.
%   By the first morph(Input, Output, Condition) that fits. A pattern is a list of lists of characters.
ale_morph(Morphs, Word, NewWord) :-
    ale_characters(Word, Characters),
    ale_member(morph(Input, Output, Condition), Morphs),
    ale_split(Input, Characters),
    call(Condition), !,
    ale_concatenate(Output, NewCharacters),
    (   NewCharacters == Characters
    ->  NewWord = Word
    ;   atom_chars(NewWord, NewCharacters)
    ).

ale_characters(Word, Characters) :-
    ( number(Word) -> number_chars(Word, Characters) ; atom_chars(Word, Characters) ).

ale_split([Part|Parts], Characters) :-
    (   Parts == []
    ->  Part = Characters
    ;   ale_append(Part, Rest, Characters),
        ale_split(Parts, Rest)
    ).

ale_concatenate([], []).
ale_concatenate([Part|Parts], Characters) :-
    (   var(Part)
    ->  throw(error(instantiation_error, morphs))
    ;   ale_append(Part, Rest, Characters),
        ale_concatenate(Parts, Rest)
    ).

ale_lex_rule_depth(Depth) :- ale_set_count(lex_rule_depth, Depth).
