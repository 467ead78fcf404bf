% The commands that display rules and lexical rules.

% An edge's rule is a number, `lexicon` or `empty`.
ale_rule_name(Rule, Name) :-
    (   ale_named_rule(Rule, Found)
    ->  Name = Found
    ;   Name = Rule
    ).

ale_rule(Name) :-
    ale_named_rule(Number, Name),
    ale_rule_code(Number, _, Mother, Lines),
    ale_write_all(['\nRULE: ', Name, '\n']),
    ale_satisfy(Mother, Node, explained, [], P0),
    ale_line_items(Lines, Items, P0, P),
    ale_offer([line(0), text('MOTHER: \n'), line(2), node(Node, 2), text('\n\nDAUGHTERS/GOALS: ')|Items], P, _), !.

ale_line_items([], [inequations(2)], P, P).
ale_line_items([line(Kind, _, Content)|Lines], [text('\n\n'), text(Label)|Items], P0, P) :-
    ale_line_label(Kind, Label, Sort),
    atom_length(Label, Column),
    (   Sort == category
    ->  Items = [node(Node, Column)|Rest],
        ale_satisfy(Content, Node, explained, P0, P1)
    ;   ale_prepare(Content, Column, _, Items, Rest, P0, P1)
    ),
    ale_line_items(Lines, Rest, P1, P).

ale_line_label(cat, 'CAT  ', category).
ale_line_label(cats, 'CATs ', category).
ale_line_label(sem_head, 'SEM_HEAD  ', category).
ale_line_label(goal, 'GOAL  ', condition).
ale_line_label(sem_goal, 'SEM_GOAL  ', condition).

ale_lex_rule(Name) :-
    ale_named_lexical_rule(Number, Name),
    ale_lexical_rule_code(Number, _, Input, Condition, Output, Shared),
    copy_term(Shared, Morphs),
    ale_write_all(['\nLEX RULE: ', Name]),
    ale_satisfy_each([Input, Output], [Before, After], _, [], P0),
    (   Condition == all([])
    ->  Items = [inequations(4)],
        P = P0
    ;   Items = [line(0), text('CONDITION: '), line(4)|Goal],
        ale_prepare(Condition, 4, _, Goal, [inequations(4)], P0, P)
    ),
    ale_show([line(0), text('INPUT CATEGORY: '), line(4), node(Before, 4),
              line(0), text('OUTPUT CATEGORY: '), line(4), node(After, 4)|Items], P),
    write('\nMORPHS: '),
    \+ \+ ( term_variables(Morphs, Variables), ale_letter(Variables, 0), ale_print_morphs(Morphs) ),
    nl,
    ale_is_enough, !.

ale_letter([], _).
ale_letter(['$VAR'(Number)|Variables], Number) :-
    Next is Number + 1,
    ale_letter(Variables, Next).

ale_print_morphs([]).
ale_print_morphs([morph(Input, Output, Condition)|Morphs]) :-
    ale_new_line(4), ale_print_pattern(Input), write(' becomes '), ale_print_pattern(Output),
    ( Condition == true -> true ; ale_new_line(8), ale_write_all(['when ', Condition]) ),
    ale_print_morphs(Morphs).

ale_print_pattern([Part|Parts]) :-
    write(Part),
    ( Parts == [] -> true ; write(','), ale_print_pattern(Parts) ).
