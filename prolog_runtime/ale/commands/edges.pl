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
        ale_edge_index(Edge, Index),
        \+ ale_is_retracted(Index)
    ).

ale_is_retracted(Index) :-
    ale_last_sentence(_, Retracted),
    ale_member(Index, Retracted), !.

ale_positions([Word|_], Position, Position, Word).
ale_positions([_|Words], Position0, Position, Word) :-
    Next is Position0 + 1,
    ale_positions(Words, Next, Position, Word).

% An empty category is taken to be at Position.
ale_indexed_edge(Index, Chart, Position, Left, Edge) :-
    ale_edge_index(Edge, Index),
    (   ( Chart == kept, ale_kept_edge(empty, Edge) ; ale_empty_edge(Index, Edge) )
    ->  Left = Position,
        ale_edge_end(Edge, Position)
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
        ale_edge_end(Edge, Right),
        ale_chart_edge(Chart, Left, Edge),
        ale_offer_edge(Left, Edge, Words-Chart),
        ale_setting(interp, off)
    ->  true
    ).

ale_edge(Index) :-
    Wanted is Index,
    ale_last_chart(Words, Chart),
    (   ale_indexed_edge(Wanted, Chart, 0, Left, Edge)
    ->  ale_edge_end(Edge, Right),
        write('\nCOMPLETED CATEGORY SPANNING: '), ale_write_span(Words, Left, Right), nl,
        ale_offer_edge(Left, Edge, Words-Chart)
    ;   ale_complain(write('edge/1: edge has been retracted'))
    ).

ale_offer_edge(Left, Edge, Parse) :-
    (   ale_setting(interp, on)
    ->  ale_browse(top, Left, Edge, Parse)
    ;   ale_edge_category(Edge, Node, Pending),
        ale_show_node('', Node, 0, Pending),
        ale_is_enough
    ).
