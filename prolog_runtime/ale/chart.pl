% The bottom-up chart parser. It works from right to left, so that whatever may follow a new edge is
% there already. The chart is on the heap: rules bind its edges, and findall/3 undoes that and
% copies only the mothers.

%!  ale_chart(+Words, -Chart) is det.
%   For each position from 0 on, the edges that begin there, the newest first.
ale_chart(Words, Chart) :-
    ale_setting(edge_limit, Limit),
    ale_setting(subtest, Subtest),
    ale_chart(Words, 0, Limit, Subtest, Chart, _).

ale_chart([], _, _, _, [[]], 0).
ale_chart([Word|Words], Left, Limit, Subtest, [Edges|Later], Count) :-
    Right is Left + 1,
    ale_chart(Words, Right, Limit, Subtest, Later, Count0),
    findall(edge(_, Right, _, Node, Pending, lexicon, [], _), ale_entry(Word, _, Node, Pending), Entries),
    % Unary rules that feed each other make ever larger edges, and would use up the memory first.
    Longest is max(200, Limit // 1000),
    ale_add_edges(Entries, Right, Longest, setup(Right, Later, Limit, Subtest, Longest), [], Edges, Count0, Count).

% The edges are mothers of one that ends at Reached. Only Spare more may end there in a row.
ale_add_edges([], _, _, _, Edges, Edges, Count, Count).
ale_add_edges([Edge|New], Reached, Spare, Setup, Edges0, Edges, Count0, Count) :-
    Setup = setup(First, Later, Limit, Subtest, Longest),
    (   ale_admit(Subtest, Edge, Edges0, Edges1)
    ->  Edge = edge(Count0, Right, Next, _, _, _, _, _),
        ( Right == Reached -> Left is Spare - 1 ; Left = Longest ),
        (   Count0 < Limit, Left >= 0
        ->  true
        ;   ale_runaway([[Edge|Edges1]|Later], Count0)
        ),
        Distance is Right - First,
        ale_nth(Distance, Later, Next),
        findall(Mother, ale_mother(Edge, Mother), Mothers),
        Count1 is Count0 + 1,
        ale_add_edges(Mothers, Right, Left, Setup, [Edge|Edges1], Edges2, Count1, Count2)
    ;   Edges2 = Edges0,
        Count2 = Count0
    ),
    ale_add_edges(New, Reached, Spare, Setup, Edges2, Edges, Count2, Count).

ale_admit(off, _, Edges, Edges).
ale_admit(on, edge(_, Right, _, Node, Pending, _, _, Form), Edges0, Edges) :-
    ale_normal_form(Node, Pending, Form),
    \+ ( ale_member(edge(_, Right, _, _, _, _, _, Old), Edges0), ale_subsumes(Old, Form) ),
    ale_drop_subsumed(Edges0, Right, Form, Edges).

ale_drop_subsumed([], _, _, []).
ale_drop_subsumed([Edge|Edges0], Right, Form, Edges) :-
    (   Edge = edge(_, Right, _, _, _, _, _, Old),
        ale_subsumes(Form, Old)
    ->  Edges = Kept
    ;   Edges = [Edge|Kept]
    ),
    ale_drop_subsumed(Edges0, Right, Form, Kept).

ale_runaway(Chart, Count) :-
    findall(Rule-x, ( ale_member(Edges, Chart), ale_member(edge(_, _, _, _, _, Rule, [_|_], _), Edges) ), Uses),
    keysort(Uses, Sorted),
    ale_most_frequent(Sorted, _, 0, 0-lexicon, _-Busiest),
    \+ ale_complain(ale_write_all(['the parser gave up after ', Count, ' edges, most of them made by the rule ',
                                   Busiest, '; edge_limit(N) sets the limit'])),
    throw(error(resource_error(edge_limit), made_by(Busiest))).

ale_most_frequent([], _, _, Best, Best).
ale_most_frequent([Rule-_|Uses], Last, Run0, Most0-Busiest0, Best) :-
    ( Rule == Last -> Run is Run0 + 1 ; Run = 1 ),
    ( Run > Most0 -> Best1 = Run-Rule ; Best1 = Most0-Busiest0 ),
    ale_most_frequent(Uses, Rule, Run, Best1, Best).

ale_edge_limit(Limit) :- ale_set_count(edge_limit, Limit).

ale_subtest :- ale_switch(subtest, on, 'edge/empty category subsumption checking active').

ale_nosubtest :- ale_switch(subtest, off, 'edge/empty category subsumption checking inactive').
