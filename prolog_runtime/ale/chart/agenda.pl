% The bottom-up chart parser. It works from right to left, so that whatever may follow a new edge is
% there already. The chart is on the heap: rules bind its edges, and findall/3 undoes that and
% copies only the mothers.
%
% For [rain, falls] the chart is [0-[S, NP], 1-[VP], 2-[]]: the edge for `falls` is in place when
% the one for `rain` enters, and a rule makes S of the two. This is the strategy of ALE's EFD parser,
% after Penn and Munteanu (2003): only complete edges are kept.

%!  ale_chart(+Words, -Chart) is semidet.
%   For each position from 0 on, Position-Edges with the edges that begin there, the newest first.
%   Fails if a word has no entry.
ale_chart(Words, Chart) :-
    ale_setting(edge_limit, Limit),
    ale_setting(subtest, Subtest),
    ale_chart(Words, 0, Limit, Subtest, Chart, _), !.

ale_chart([], Last, _, _, [Last-[]], 0).
ale_chart([Word|Words], Left, Limit, Subtest, [Left-Edges|Later], Count) :-
    ale_word(Word, Entries), !,
    Right is Left + 1,
    ale_chart(Words, Right, Limit, Subtest, Later, Count0),
    ale_lexical_edges(Entries, Right, New),
    ale_add_edges(New, Left, 0, setup(Later, Limit, Subtest), [], Edges, Count0, Count).

ale_lexical_edges([], _, []).
ale_lexical_edges([Entry|Entries], Right, [edge(_, Right, _, Node, Pending, lexicon, [], _)|Edges]) :-
    ale_shape(Entry, Node, Pending),
    ale_lexical_edges(Entries, Right, Edges).

% The edges are mothers of one that ends at Reached, as did the Run edges that led to it.
ale_add_edges([], _, _, _, Edges, Edges, Count, Count).
ale_add_edges([Edge|New], Reached, Run0, Setup, Edges0, Edges, Count0, Count) :-
    Setup = setup(Later, Limit, Subtest),
    (   ( Subtest == off -> Edges1 = Edges0 ; ale_admit(Edge, Edges0, Edges1) )
    ->  Edge = edge(Count0, Right, Next, Node, Pending, _, _, _),
        (   Right == Reached
        ->  Run is Run0 + 1
        ;   Run = 0
        ),
        % Unary rules that feed each other make ever larger edges, and would use up the memory first.
        (   ( Count0 == Limit ; Run \== 0, Run > 200, Run > Limit // 1000 )
        ->  findall(Rule, ale_rule_used([_-[Edge|Edges1]|Later], Rule), Rules),
            ale_runaway(Rules, Count0)
        ;   Count1 is Count0 + 1
        ),
        ale_edges_at(Later, Right, Next),
        ale_mothers(Next, Right, Count0, Node, Pending, Mothers),
        (   Mothers == []
        ->  Edges2 = [Edge|Edges1],
            Count2 = Count1
        ;   ale_add_edges(Mothers, Right, Run, Setup, [Edge|Edges1], Edges2, Count1, Count2)
        )
    ;   Edges2 = Edges0,
        Count2 = Count0
    ),
    ale_add_edges(New, Reached, Run0, Setup, Edges2, Edges, Count2, Count).

ale_edges_at([Position-Here|Later], Wanted, Edges) :-
    (   Position == Wanted
    ->  Edges = Here
    ;   ale_edges_at(Later, Wanted, Edges)
    ).

ale_admit(Edge, Edges0, Edges) :-
    ale_new_edge(Right, Node, Pending, _, _, Edge),
    ale_edge_form(Edge, Form),
    ale_normal_form(Node, Pending, Form),
    \+ ( ale_member(Old, Edges0), ale_rival_form(Old, Right, OldForm), ale_subsumes(OldForm, Form) ),
    ale_drop_subsumed(Edges0, Right, Form, Edges).

ale_rival_form(Edge, Right, Form) :-
    ale_edge_end(Edge, Right),
    ale_edge_form(Edge, Form).

ale_drop_subsumed([], _, _, []).
ale_drop_subsumed([Edge|Edges0], Right, Form, Edges) :-
    (   ale_rival_form(Edge, Right, Old),
        ale_subsumes(Form, Old)
    ->  Edges = Kept
    ;   Edges = [Edge|Kept]
    ),
    ale_drop_subsumed(Edges0, Right, Form, Kept).

ale_rule_used(Chart, Rule) :-
    ale_member(_-Edges, Chart),
    ale_member(Edge, Edges),
    ale_edge_origin(Edge, Rule, [_|_]).

ale_runaway(Rules, Count) :-
    ale_most_frequent(Rules, lexicon, Number),
    ale_rule_name(Number, Busiest),
    ale_report_runaway(Count, Busiest),
    throw(error(resource_error(edge_limit), made_by(Busiest))).

ale_report_runaway(Count, Busiest) :-
    \+ ale_complain(ale_write_all(['the parser gave up after ', Count, ' edges, most of them made by the rule ',
                                   Busiest, '; edge_limit(N) sets the limit'])).

ale_most_frequent(Rules, Default, Busiest) :-
    findall(Rule-x, ale_member(Rule, Rules), Uses),
    keysort(Uses, Sorted),
    ale_most_frequent(Sorted, _, 0, 0-Default, _-Busiest).

ale_most_frequent([], _, _, Best, Best).
ale_most_frequent([Rule-_|Uses], Last, Run0, Most0-Busiest0, Best) :-
    ( Rule == Last -> Run is Run0 + 1 ; Run = 1 ),
    ( Run > Most0 -> Best1 = Run-Rule ; Best1 = Most0-Busiest0 ),
    ale_most_frequent(Uses, Rule, Run, Best1, Best).

ale_edge_limit(Limit) :- ale_set_count(edge_limit, Limit).

ale_subtest :- ale_switch(subtest, on, 'edge/empty category subsumption checking active').

ale_nosubtest :- ale_switch(subtest, off, 'edge/empty category subsumption checking inactive').
