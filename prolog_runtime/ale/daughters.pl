% Finding the daughters of a rule.
%
% An edge is edge(Index, Right, Next, Node, Pending, Rule, Daughters, Form). It ends at the position
% Right, where the edges Next begin. Form is its answer, kept for subsumption checking.
%
% A rule is tried with one new edge. The search for its other daughters is at a place,
% next(Right, Edges): one of these edges may come.

%!  ale_daughters(+List, +Place0, -Place, -Indices, ?Rest, +P0, -P) is nondet.
ale_daughters(List, Place0, Place, Indices, Rest, P0, P) :-
    ale_list_step(List, Step, P0, P1),
    (   Step = cell(Head, Tail)
    ->  Indices = [Index|Others],
        ale_daughter(Place0, Place1, Index, Head, P1, P2),
        ale_check(P2, P3),
        ale_daughters(Tail, Place1, Place, Others, Rest, P3, P)
    ;   Place = Place0,
        Indices = Rest,
        P = P1
    ).

%!  ale_list_step(+List, -Step, +P0, -P) is semidet.
%   Step is `end` or cell(Head, Tail). The list must be known to be one or the other.
ale_list_step(List, Step, P0, P) :-
    ale_type_of(List, Type),
    (   ale_list_type(Type, Kind)
    ->  (   Kind == end
        ->  Step = end,
            P = P0
        ;   Step = cell(Head, Tail),
            ale_value(hd, List, Head, P0, P1),
            ale_value(tl, List, Tail, P1, P)
        )
    ;   ale_complain(ale_write_all(['cats> value with sort ', Type, ' is not a valid list argument']))
    ).

% An edge's rule is a number, `lexicon` or `empty`.
ale_rule_name(Rule, Name) :-
    (   ale_rule_source(Rule, Found, _, _)
    ->  Name = Found
    ;   Name = Rule
    ).

ale_rule(Name) :-
    ale_rule_source(_, Name, Mother, Lines),
    ale_write_all(['\nRULE: ', Name, '\n']),
    Context = context(_, explained),
    ale_add(Mother, Node, Context, [], P0),
    ale_line_items(Lines, Context, Items, P0, P),
    ale_offer([line(0), text('MOTHER: \n'), line(2), node(Node, 2), text('\n\nDAUGHTERS/GOALS: ')|Items],
              P, Context), !.

ale_line_items([], _, [inequations(2)], P, P).
ale_line_items([Line|Lines], Context, [text('\n\n'), text(Label)|Items], P0, P) :-
    Line =.. [Kind, Content],
    ale_line_label(Kind, Label, Sort),
    atom_length(Label, Column),
    (   Sort == category
    ->  Items = [node(Node, Column)|Rest],
        ale_add(Content, Node, Context, P0, P1)
    ;   ale_prepare(Content, Column, Context, _, Items, Rest, P0, P1)
    ),
    ale_line_items(Lines, Context, Rest, P1, P).

ale_line_label(cat, 'CAT  ', category).
ale_line_label(cats, 'CATs ', category).
ale_line_label(sem_head, 'SEM_HEAD  ', category).
ale_line_label(goal, 'GOAL  ', condition).
ale_line_label(sem_goal, 'SEM_GOAL  ', condition).
