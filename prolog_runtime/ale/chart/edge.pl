% The shape of an edge. Only the inner loop of agenda.pl knows it too, which is a tenth faster for that.
%
%   edge(Index, Right, Next, Node, Pending, Rule, Daughters, Form)
%
% It ends at the position Right, where the edges Next begin. Its rule is a number, `lexicon` or
% `empty`, and its daughters are indices. Form is its answer, kept for subsumption checking.
% Each of these facts gives a part of an edge, fills it in, or makes an edge that has it.

% Never a clause's last goal: Trealla would then confuse the edge's new variables with older ones.
ale_new_edge(Right, Node, Pending, Rule, Daughters, edge(_, Right, _, Node, Pending, Rule, Daughters, _)).

ale_edge_index(edge(Index, _, _, _, _, _, _, _), Index).

ale_edge_end(edge(_, Right, _, _, _, _, _, _), Right).

ale_edge_category(edge(_, _, _, Node, Pending, _, _, _), Node, Pending).

ale_edge_origin(edge(_, _, _, _, _, Rule, Daughters, _), Rule, Daughters).

ale_edge_form(edge(_, _, _, _, _, _, _, Form), Form).

ale_edge_next(edge(_, Right, Next, _, _, _, _, _), Right, Next).

%!  ale_ending_at(+Edges, ?Right, -Index, -Node, -Pending) is nondet.
ale_ending_at([Edge|Edges], Right, Index, Node, Pending) :-
    ale_member(Edges, Edge, edge(Index, Right, _, Node, Pending, _, _, _)).

%!  ale_among(+Others, +Edge, -Place, -Index, -Node, +P0, -P) is multi.
%   Takes Edge as a rule's next daughter, and then each of the others.
ale_among(_, edge(Index, End, Next, Node, Pending, _, _, _), next(End, Next), Index, Node, P0, P) :-
    ( Pending == [] -> P = P0 ; ale_append(Pending, P0, P) ).
ale_among([Edge|Edges], _, Place, Index, Node, P0, P) :-
    ale_among(Edges, Edge, Place, Index, Node, P0, P).

%!  ale_empty_edge(?Index, -Edge) is nondet.
%   An empty category has a negative index, and ends wherever it is needed.
ale_empty_edge(Index, edge(Index, _, _, Node, Pending, Rule, Daughters, _)) :-
    ale_empty(Index, Node, Pending, Rule, Daughters).
