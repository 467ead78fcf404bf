% Stepping through generation, in the order of ../generator/generator.pl. A span is Words-Rest.

%!  ale_step_generate(+Root, ?Span, +Depth, +P0, -P) is nondet.
ale_step_generate(Root, Span, Depth, P0, P) :-
    ale_setting(chain_length, Links),
    ale_semantics_code(Place, Name),
    ale_in_turn([ale_step(gen, Place, ['build semantic index from root'], nodes(Root, index, Meaning),
                          ale_step_relation(Place, Name, [Root, Meaning])),
                 ale_step(gen, Place, ['build pivot template from index'], node(Pivot),
                          ale_step_relation(Place, Name, [Pivot, Meaning])),
                 ale_step(gen, Place, ['find pivot'], node(Pivot), ale_step_pivot(Pivot, Links, Root, Inner)),
                 ale_step(gen, Place, ['connect pivot to root'], nodes(Pivot, root, Root),
                          ale_step_connect(Pivot, pivot, Place, Links, Root, Inner, Span))],
                Depth, P0, P).

ale_step_pivot(Pivot, _, _, [Word|Rest]-Rest, Depth, P0, P) :-
    (   ale_entry_code(_, Base, Place, Description),
        ale_step(gen, Place, ['match pivot against entry derived from ', Base], node(Pivot),
                 ale_step_lexical_pivot(Base, Place, Description, Word, Pivot), Depth, P0, P)
    ;   ale_word(Word, _),
        ale_is_changed(Word),
        ale_step_changed_entry(Word, Pivot, Depth, P0, P)
    ).
ale_step_pivot(Pivot, _, _, Words-Words, Depth, P0, P) :-
    (   ale_translated_with(subtest, on)
    ->  ale_empty(_, Node, Pending, _, []),
        ale_semantics_code(Place, _),
        Goal = ale_at_once(ale_adopt(Pivot, Node, Pending))
    ;   ale_empty_code(Place, Description),
        Goal = ale_step_empty_pivot(Description, Pivot)
    ),
    ale_step(gen, Place, ['match pivot against empty category'], node(Pivot), Goal, Depth, P0, P).
ale_step_pivot(Pivot, Links, Root, Span, Depth, P0, P) :-
    ale_choose(( ale_rule_with_code(_, Name, Place, Mother, Lines), \+ ale_member(line(sem_head, _, _), Lines) ),
               gen, Place, ['match pivot against mother of non-chain rule, ', Name], node(Pivot),
               ale_in_turn([ale_enforce(Mother, Pivot, mother),
                            ale_step_link(Pivot, Place, Links, Root),
                            ale_step(gen, Place, ['recursively generate from pivot'], node(Pivot),
                                     ale_step_sisters(Lines, Span))]),
               Depth, P0, P).

ale_step_lexical_pivot(Base, Place, Description, Word, Pivot, Depth, P0, P) :-
    ale_step_entry(Base, Description, Word, Node, Depth, [], Pending),
    \+ ale_is_changed(Word),
    ale_step(lr, Place, ['unify pivot template and ', Word], nodes(Pivot, Word, Node),
             ale_at_once(ale_adopt(Pivot, Node, Pending)), Depth, P0, P).

ale_step_empty_pivot(Description, Pivot, Depth, P0, P) :-
    ale_step_category(Description, Node, 'empty category', Depth, [], Pending),
    ale_adopt(Pivot, Node, Pending, P0, P).

ale_step_link(Node, Place, Links, Root, Depth, P0, P) :-
    ale_step(gen, Place, ['check for link from pivot to root'], nodes(Node, root, Root),
             ale_test(ale_may_connect(Node, Links, Root, P0)), Depth, P0, P).

% Target is what messages call the node.
ale_step_connect(Node, Target, Place, _, Root, Span, Span, Depth, P0, P) :-
    ale_step(gen, Place, ['unify ', Target, ' with root'], nodes(Node, root, Root),
             ale_enforce(node(Root), Node, Target), Depth, P0, P).
ale_step_connect(Node, _, _, Links, Root, Start-End, Span, Depth, P0, P) :-
    Links > 0,
    Fewer is Links - 1,
    Head = line(sem_head, _, _),
    ale_choose(( ale_rule_with_code(_, Name, Place, Description, Lines), ale_append(Before, [Head|After], Lines) ),
               gen, Place, ['apply chain rule, ', Name, ', to pivot'], nodes(Node, mother, Mother),
               ale_in_turn([ale_step_head(Lines, Node),
                            ale_enforce(Description, Mother, mother),
                            ale_step_link(Mother, Place, Fewer, Root),
                            ale_step_side('pre-head', Before, Place, Mother, Words-Start),
                            ale_step_side('post-head', After, Place, Mother, End-Rest)]),
               Depth, P0, P1),
    Target = ale_words(['mother of chain rule, ', Name, ',']),
    ale_step(gen, Place, ['connect new chain node to root'], nodes(Mother, root, Root),
             ale_step_connect(Mother, Target, Place, Fewer, Root, Words-Rest, Span), Depth, P1, P).

ale_step_head([], _, _, P, P).
ale_step_head([line(Kind, _, Content)|Lines], Node, Depth, P0, P) :-
    (   Kind == sem_head
    ->  ale_enforce(Content, Node, 'semantic head', Depth, P0, P1)
    ;   Kind == sem_goal
    ->  ale_resolve(Content, Depth, P0, P1)
    ;   P1 = P0
    ),
    ale_step_head(Lines, Node, Depth, P1, P).

ale_step_side(Side, Lines, Place, Mother, Span, Depth, P0, P) :-
    ale_step(gen, Place, ['recursively generate ', Side, ' daughters from pivot'], node(Mother),
             ale_step_sisters(Lines, Span), Depth, P0, P).

ale_step_sisters([], Words-Words, _, P, P).
ale_step_sisters([line(Kind, _, Content)|Lines], Words-Rest, Depth, P0, P) :-
    ale_step_sister(Kind, Content, Words-Later, Depth, P0, P1),
    ale_step_sisters(Lines, Later-Rest, Depth, P1, P).

ale_step_sister(sem_goal, _, Words-Words, _, P, P).
ale_step_sister(goal, Goal, Words-Words, Depth, P0, P) :- ale_resolve(Goal, Depth, P0, P).
ale_step_sister(cat, Description, Span, Depth, P0, P) :-
    ale_enforce(Description, Node, daughter, Depth, P0, P1),
    ale_step_generate(Node, Span, Depth, P1, P).
ale_step_sister(cats, Description, Span, Depth, P0, P) :-
    ale_enforce(Description, List, 'daughter list', Depth, P0, P1),
    ale_step_generate_all(List, Span, Depth, P1, P).

ale_step_generate_all(List, Words-Rest, Depth, P0, P) :-
    ale_list_step(List, Step, P0, P1),
    (   Step = cell(Head, Tail)
    ->  ale_step_generate(Head, Words-Later, Depth, P1, P2),
        ale_step_generate_all(Tail, Later-Rest, Depth, P2, P)
    ;   Words-P = Rest-P1
    ).

ale_dgen(Description) :-
    ale_satisfy(written(Description, _), Root, explained, [], Pending),
    nl, ale_show_node('CATEGORY: ', Root, 0, Pending),
    ale_start_stepping,
    ale_step_generate(Root, Words-[], 0, Pending, _),
    ale_pause(ale_offer_string(Words)), !.
