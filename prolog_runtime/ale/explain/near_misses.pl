% The rules that nearly join the pieces of a sentence. States and places are those of clashes.pl.

%!  ale_piece(+Words, -Left, -Right, -Type) is nondet.
ale_piece(Words, Left, Right, Text) :-
    ale_chart(Words, Chart),
    ale_member(Left-Edges, Chart),
    ale_ending_at(Edges, Right, _, Node, _),
    ale_type_of(Node, Type),
    ale_value_text(Type, Text).

%!  ale_root_miss(+Words, +Spare, -Miss) is nondet.
%   A miss is miss(Rule, Name, Daughters, Clashes), each daughter being Left-Right.
ale_root_miss(Words, Spare, miss(root, root, [0-Length], Clashes)) :-
    ale_root_description(Description),
    ale_chart(Words, [_-Edges|_]),
    ale_length(Words, Length),
    ale_ending_at(Edges, Length, _, Node, Pending),
    ale_fit(written(Description, _), Node, at(0, daughter(0, Length), []), state(Pending, Spare, [], []), State),
    State = state(_, _, Clashes, _),
    Clashes \== [].

%!  ale_rule_miss(+Words, +Gaps, +Spare, -Miss) is nondet.
%   Two of the daughters meet at one of the positions Gaps, and no edge has the mother's span,
%   unless that is the whole sentence.
ale_rule_miss(Words, Gaps, Spare, miss(Rule, Name, Daughters, Clashes)) :-
    ale_chart(Words, Chart),
    ale_length(Words, Length),
    ale_member(Left-Edges, Chart),
    ale_named_rule(Rule, Term),
    ale_rule_code(Rule, _, Mother, Lines),
    system:format(atom(Name), '~w', [Term]),
    Search = search(Chart, Gaps, Left),
    ale_fit_lines(Lines, 1, Search, walk(Left, apart, Daughters), walk(Right, joined, []),
                  state([], Spare, [], []), State),
    \+ ( Left-Right \== 0-Length, ale_ending_at(Edges, Right, _, _, _) ),
    ale_fit(Mother, _, at(0, mother, []), State, state(_, _, Clashes, _)),
    Clashes \== [].

ale_fit_lines([], _, _, Walk, Walk, S, S).
ale_fit_lines([line(Kind, _, Content)|Lines], Number, Search, Walk0, Walk, S0, S) :-
    (   ale_line_label(Kind, _, condition)
    ->  Walk1 = Walk0,
        ale_fit_goal(Content, at(Number, goal, []), 0, S0, S1)
    ;   Kind == cats
    ->  ale_fit(Content, List, at(Number, goal, []), S0, Listed),
        ale_fit_list(List, Number, Search, Walk0, Walk1, Listed, S1)
    ;   ale_next_piece(Search, Walk0, Walk1, Node, Part, S0, Placed),
        ale_may_still_join(Lines, Search, Walk1),
        ale_fit(Content, Node, at(Number, Part, []), Placed, S1)
    ),
    Next is Number + 1,
    ale_fit_lines(Lines, Next, Search, Walk1, Walk, S1, S).

ale_fit_list(List, Number, Search, Walk0, Walk, S0, S) :-
    ale_type_of(List, Type),
    ale_list_type(Type, _),
    ale_strictly(P0, P, S0, S1),
    ale_list_step(List, Step, P0, P),
    (   Step = cell(Head, Tail)
    ->  ale_next_piece(Search, Walk0, Walk1, Node, Part, S1, S2),
        ale_contrast(Node, Head, at(Number, Part, []), S2, S3),
        ale_fit_list(Tail, Number, Search, Walk1, Walk, S3, S)
    ;   Walk = Walk0,
        S = S1
    ).

ale_next_piece(search(Chart, Gaps, Start), walk(Left, Link0, [Left-Right|Daughters]),
               walk(Right, Link, Daughters), Node, daughter(Left, Right), S0, S) :-
    (   ale_edges_at(Chart, Left, Edges),
        ( Left > Start, ale_member(Left, Gaps) -> Link = joined ; Link = Link0 ),
        ale_ending_at(Edges, Right, _, Node, Pending)
    ;   ale_empty(_, Node, Pending, _, _),
        Right-Link = Left-Link0
    ),
    ale_strictly(P0, P, S0, S),
    ale_append(Pending, P0, P).

% Spares the matching of a daughter after which no gap can be crossed.
ale_may_still_join(Lines, search(_, Gaps, _), walk(Position, Link, _)) :-
    findall(Kind, ( ale_member(line(Kind, _, _), Lines), ale_line_label(Kind, _, category) ), Kinds),
    (   Link == joined
    ->  true
    ;   Kinds = [Last], Last \== cats
    ->  \+ \+ ale_member(Position, Gaps)
    ;   Kinds \== []
    ).

% A goal is run only as the parser ran it. After a clash its arguments lack something, and it might not end.
ale_fit_goal(Goal, Place, Depth, S0, S) :-
    ale_strictly(P0, P, S0, Solved),
    (   \+ ale_is_flawless(S0)
    ->  S = S0
    ;   Goal = all([First|Others])
    ->  ale_fit_goal(First, Place, Depth, S0, S1),
        ale_fit_goal(all(Others), Place, Depth, S1, S)
    ;   Goal = relation(_, _)
    ->  ale_solve(Goal, watcher(ale_tolerating(Depth), Place), S0, S)
    ;   ale_prove(Goal, P0, P)
    *-> S = Solved
    ;   ale_main_functor(Goal, Indicator),
        ale_note(Place, goal, _, Indicator, S0, S)
    ).

% As the goal is written in the grammar.
ale_main_functor(any(_), (;)/2).
ale_main_functor(conditional(_, _, _), (->)/2).
ale_main_functor(negation(_), (\+)/1).
ale_main_functor(identical(_), (=@)/2).
ale_main_functor(fail, fail/0).
ale_main_functor(prolog(_, call(Goal)), Name/Arity) :- functor(Goal, Name, Arity).

% The relation has failed, so each of its clauses has a clash somewhere.
ale_fit_clause(Name/Arity, Nodes, Place, Depth, S0, S) :-
    Depth < 12,
    Deeper is Depth + 1,
    ale_clause_code(Name, Arity, _, Parameters, Body),
    ale_add_arguments(Name, Parameters, Nodes, watcher(ale_tolerating(Deeper), Place), S0, S1),
    ale_fit_goal(Body, Place, Deeper, S1, S),
    \+ ale_is_flawless(S).
