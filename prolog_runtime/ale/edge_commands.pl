% The commands that show the chart. It does not outlast a parse, so the last sentence is parsed again.

ale_last_chart(Words, Chart) :-
    (   ale_last_sentence(Words, _)
    ->  ale_chart(Words, Chart)
    ;   ale_complain(write('there is no chart, since nothing has been parsed'))
    ).

%!  ale_chart_edge(+Chart, ?Left, ?Edge) is nondet.
ale_chart_edge(Chart, Left, Edge) :-
    ale_member(Left-Edges, Chart),
    ale_member(Edge, Edges),
    arg(1, Edge, Index),
    \+ ( ale_last_sentence(_, Retracted), ale_member(Index, Retracted) ).

ale_positions([Word|_], Position, Position, Word).
ale_positions([_|Words], Position0, Position, Word) :-
    Next is Position0 + 1,
    ale_positions(Words, Next, Position, Word).

% An empty category has a negative index, and is wherever it is needed.
ale_indexed_edge(Index, Chart, Position, Left, Edge) :-
    (   ale_empty(Index, Node, Pending, Rule, Daughters)
    ->  Left = Position,
        Edge = edge(Index, Position, _, Node, Pending, Rule, Daughters, _)
    ;   Edge = edge(Index, _, _, _, _, _, _, _),
        ale_chart_edge(Chart, Left, Edge)
    ->  true
    ).

ale_write_span(Words, Left, Right) :-
    \+ ( ale_positions(Words, 0, Position, Word),
         Position >= Left, Position < Right,
         ale_write_all([Word, ' ']),
         fail
       ).

ale_edge(Left, Right) :-
    (   ( Left < 0 ; Right < 0 )
    ->  ale_complain(write('edge/2: arguments must be non-negative'))
    ;   Left >= Right
    ->  ale_complain(write('edge/2: first argument must be < second argument'))
    ;   ale_last_chart(Words, Chart),
        write('\nCOMPLETED CATEGORIES SPANNING: '), ale_write_span(Words, Left, Right), nl,
        Edge = edge(_, Right, _, _, _, _, _, _),
        ale_chart_edge(Chart, Left, Edge),
        ale_offer_edge(Left, Edge, Words-Chart),
        ale_setting(interp, off)
    ->  true
    ).

ale_edge(Index) :-
    Wanted is Index,
    ale_last_chart(Words, Chart),
    (   ale_indexed_edge(Wanted, Chart, 0, Left, Edge)
    ->  arg(2, Edge, Right),
        write('\nCOMPLETED CATEGORY SPANNING: '), ale_write_span(Words, Left, Right), nl,
        ale_offer_edge(Left, Edge, Words-Chart)
    ;   ale_complain(write('edge/1: edge has been retracted'))
    ).

ale_offer_edge(Left, Edge, Parse) :-
    (   ale_setting(interp, on)
    ->  ale_browse(Left, Edge, top, Parse)
    ;   Edge = edge(_, _, _, Node, Pending, _, _, _),
        ale_show_node('', Node, 0, Pending),
        ale_is_enough
    ).

% Role is `top`, or the number of the daughter that the edge is.
ale_browse(Left, Edge, Role, Words-Chart) :-
    Edge = edge(Index, Right, _, Node, Pending, Rule, Daughters, _),
    ale_show_node('', Node, 0, Pending),
    (   Role == top
    ->  ale_write_all(['\nEdge created for category above: \n     index: ', Index])
    ;   ale_write_all(['\nDaughter number ', Role])
    ),
    ale_write_all(['\n      from: ', Left, ' to: ', Right, '\n    string: ']),
    ale_write_span(Words, Left, Right),
    ale_length(Daughters, Count),
    ale_rule_name(Rule, Name),
    ale_write_all(['\n      rule:  ', Name, '\n # of dtrs: ', Count]),
    ale_act(Left, Edge, Role, Words-Chart).

ale_act(Left, Edge, Role, Parse) :-
    ( Role == top -> Onward = continue ; Onward = parent ),
    ale_write_all(['\nAction(retract,dtr-#,', Onward, ',abort)']),
    ale_ask('? ', Reply),
    Edge = edge(Index, _, _, _, _, _, Daughters, _),
    (   ( Reply = Onward ; Reply == end_of_file )
    ->  true
    ;   Reply == retract
    ->  ale_last_sentence(Words, Retracted), !,
        ale_remember(Words, [Index|Retracted])
    ;   Reply == abort
    ->  throw('$aborted')
    ;   Reply = dtr-Number, integer(Number),
        ale_nth_daughter(Daughters, Number, Left, Parse, Start, Daughter)
    ->  ale_browse(Start, Daughter, Number, Parse),
        ale_browse(Left, Edge, Role, Parse)
    ;   ale_act(Left, Edge, Role, Parse)
    ).

ale_nth_daughter([Index|Indices], Number, Position, Words-Chart, Left, Edge) :-
    (   ale_indexed_edge(Index, Chart, Position, Start, Found)
    ->  arg(2, Found, End)
    ;   End = Position
    ),
    (   Number > 1
    ->  Next is Number - 1,
        ale_nth_daughter(Indices, Next, End, Words-Chart, Left, Edge)
    ;   Number < 1
    ->  fail
    ;   nonvar(Found)
    ->  Left-Edge = Start-Found
    ;   write('\nedge has been retracted'),
        fail
    ).

ale_interp :- ale_switch(interp, on, 'interpreter is active').

ale_nointerp :- ale_switch(interp, off, 'interpreter is inactive').
