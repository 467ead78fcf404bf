% The commands that show the chart. The parser's does not outlast a parse, so the last sentence is
% parsed again. That of the mini-interpreter or the debugger is `kept`.

ale_last_chart(Words, Chart) :-
    (   ale_last_sentence(kept(Words), _)
    ->  Chart = kept
    ;   ale_last_sentence(Words, _)
    ->  ale_chart(Words, Chart)
    ;   ale_complain(write('there is no chart, since nothing has been parsed'))
    ).

%!  ale_chart_edge(+Chart, ?Left, ?Edge) is nondet.
ale_chart_edge(Chart, Left, Edge) :-
    (   Chart == kept
    ->  ale_kept_edge(Left, Edge)
    ;   ale_member(Left-Edges, Chart),
        ale_member(Edge, Edges),
        arg(1, Edge, Index),
        \+ ale_is_retracted(Index)
    ).

ale_is_retracted(Index) :-
    ale_last_sentence(_, Retracted),
    ale_member(Index, Retracted), !.

ale_positions([Word|_], Position, Position, Word).
ale_positions([_|Words], Position0, Position, Word) :-
    Next is Position0 + 1,
    ale_positions(Words, Next, Position, Word).

% An empty category has a negative index, and is wherever it is needed.
ale_indexed_edge(Index, Chart, Position, Left, Edge) :-
    Edge = edge(Index, Right, _, Node, Pending, Rule, Daughters, _),
    (   ( Chart == kept, ale_kept_edge(empty, Edge) ; ale_empty(Index, Node, Pending, Rule, Daughters) )
    ->  Left = Position,
        Right = Position
    ;   ale_chart_edge(Chart, Left, Edge)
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
    ->  ale_browse(top, Left, Edge, Parse)
    ;   Edge = edge(_, _, _, Node, Pending, _, _, _),
        ale_show_node('', Node, 0, Pending),
        ale_is_enough
    ).
