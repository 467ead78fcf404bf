% Finding daughters in a grammar that has no empty category, and whose rules all begin with a
% daughter. It stands in for empty_daughters.pl, and does the same with less.

% Setting up findall/3 costs more than most rules take to fail.
ale_mothers(Next, Right, Index, Node, Pending, Mothers) :-
    (   \+ ale_may_begin(Next, Node)
    ->  Mothers = []
    ;   findall(Edge, ale_mother_edge(Index, Node, Pending, next(Right, Next), Edge), Mothers)
    ).

ale_mother_edge(Index, Node, P0, Place, Edge) :-
    ale_new_edge(Right, Mother, P, Rule, [Index|Others], Edge),
    ale_rule(Node, Place, next(Right, _), Rule, Mother, Others, P0, P1),
    ( P1 == [] -> P = [] ; ale_relevant(P1, Mother, P) ).

ale_daughter(next(_, [Edge|Edges]), Place, Index, Node, P0, P) :-
    ale_among(Edges, Edge, Place, Index, Node, P0, P).
