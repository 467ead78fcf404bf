% Semantic-head-driven generation. Words are difference lists. Links is the number of chain rules
% that may still come between a node and its root.

%!  ale_generate(+Root, -Words, ?Rest, +P0, -P) is nondet.
ale_generate(Root, Words, Rest, P0, P) :-
    ale_setting(chain_length, Links),
    ale_semantics(Root, Meaning, P0, P1),
    ale_semantics(Pivot, Meaning, P1, P2),
    ale_pivot(Pivot, Meaning, Links, Root, Start, End, P2, P3),
    ale_connect(Pivot, Links, Root, Start, End, Words, Rest, P3, P).

ale_generate_all(List, Words, Rest, P0, P) :-
    ale_list_step(List, Step, P0, P1),
    (   Step = cell(Head, Tail)
    ->  ale_generate(Head, Words, Words1, P1, P2),
        ale_generate_all(Tail, Words1, Rest, P2, P)
    ;   Words = Rest,
        P = P1
    ).

% The empty categories that rules make are made again by those rules.
ale_pivot(Pivot, Meaning, _, _, [Word|Rest], Rest, P0, P) :-
    findall(Word-Entry, ale_meaning(Meaning, Word, Entry), Candidates),
    ale_member(Word-Entry, Candidates),
    ale_shape(Entry, Node, Pending),
    ale_adopt(Pivot, Node, Pending, P0, P).
ale_pivot(Pivot, _, _, _, Words, Words, P0, P) :-
    ale_empty(_, Node, Pending, _, []),
    ale_adopt(Pivot, Node, Pending, P0, P).
ale_pivot(Pivot, _, Links, Root, Words, Rest, P0, P) :-
    ale_non_chain_rule(Pivot, Links, Root, Words, Rest, P0, P).

ale_connect(Root, _, Root, Words, Rest, Words, Rest, P0, P) :- ale_check(P0, P).
ale_connect(Head, Links, Root, Start, End, Words, Rest, P0, P) :-
    Links > 0,
    Fewer is Links - 1,
    ale_chain_rule(Head, Mother, Fewer, Root, Start, End, Start1, End1, P0, P1),
    ale_connect(Mother, Fewer, Root, Start1, End1, Words, Rest, P1, P).

%!  ale_may_connect(+Node, +Links, +Root, +Pending) is semidet.
%   The pivot check, which looks at the heads and mothers of chain rules alone.
ale_may_connect(Node, Links, Root, Pending) :- \+ \+ ale_linked(Node, Links, Root, Pending).

ale_linked(Root, _, Root, Pending) :- ale_check(Pending, _).
ale_linked(Head, Links, Root, P0) :-
    Links > 0,
    Fewer is Links - 1,
    ale_link(Head, Mother, P0, P),
    ale_linked(Mother, Fewer, Root, P).

ale_chain_length(Length) :- ale_set_count(chain_length, Length).

ale_gen(Description) :-
    ale_satisfy(written(Description, _), Root, explained, [], Pending),
    ale_offer_strings(Root, Pending), !.

ale_gen(Ref, Values, Inequations) :-
    ale_import_root(Ref-Values, Inequations, Root, Pending),
    ale_offer_strings(Root, Pending), !.

ale_gen(Ref, Values, Inequations, Words) :-
    ale_import_root(Ref-Values, Inequations, Root, Pending),
    ale_generate(Root, Found, [], Pending, _),
    Words = Found.

ale_offer_strings(Root, Pending) :-
    nl, ale_show_node('CATEGORY: ', Root, 0, Pending),
    ale_generate(Root, Words, [], Pending, _),
    ale_offer_string(Words).

ale_offer_string(Words) :-
    write('\nSTRING: \n'),
    \+ ( ale_member(Word, Words), ale_write_all([Word, ' ']), fail ),
    nl,
    ale_is_enough.
