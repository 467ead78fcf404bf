% Finding daughters where some may be empty categories.
%
% The new edge must be the rule's first daughter that is not empty. The search is at one of these
% places:
%
%   before(Empties, First)              these empty categories must come, and then First
%   first(Index, Node, Pending, Place)  the new edge must come, and then Place
%   next(Right, Edges)                  one of the edges may come, or an empty category
%
% ale_opening(Rule, Empties) says with which empty categories a rule can begin, and has [] for a
% rule that does not begin with a daughter.

%!  ale_mothers(+Next, +Right, +Index, +Node, +Pending, -Mothers) is det.
%   The edges that rules make of a new one, which ends at Right, and of those that begin there.
ale_mothers(Next, Right, Index, Node, Pending, Mothers) :-
    findall(Edge, ale_mother_edge(Index, Node, Pending, next(Right, Next), Edge), Mothers).

ale_mother_edge(Index, Node, Pending, Place, Edge) :-
    ale_new_edge(Right, Mother, P, Rule, Daughters, Edge),
    ale_mother(first(Index, Node, Pending, Place), End, Rule, Mother, Daughters, P0),
    End = next(Right, _),
    ale_relevant(P0, Mother, P).

%!  ale_mother(+First, -End, -Rule, -Mother, -Daughters, -Pending) is nondet.
%   End is the place after the last daughter, which the caller must see to be past the new edge.
ale_mother(first(Index, Node, P0, Place), End, Rule, Mother, [Index|Others], P) :-
    ale_rule(Node, Place, End, Rule, Mother, Others, P0, P).
ale_mother(First, End, Rule, Mother, Daughters, P) :-
    ale_opening(Rule, Empties),
    (   Empties == []
    ->  ale_rule_from(First, End, Rule, Mother, Daughters, [], P)
    ;   ale_opening(Rule, [])
    ->  ale_rule_from(before(Empties, First), End, Rule, Mother, Daughters, [], P)
    ;   Daughters = [Index|Others],
        ale_daughter(before(Empties, First), Place, Index, Node, [], P0),
        ale_rule(Node, Place, End, Rule, Mother, Others, P0, P)
    ).

%!  ale_daughter(+Place0, -Place, -Index, -Node, +P0, -P) is nondet.
ale_daughter(first(Index, Node, Pending, Place), Place, Index, Node, P0, P) :-
    ale_append(Pending, P0, P).
ale_daughter(before([Index|Empties], First), Place, Index, Node, P0, P) :-
    ale_empty(Index, Node, Pending, _, _),
    ( Empties == [] -> Place = First ; Place = before(Empties, First) ),
    ale_append(Pending, P0, P).
ale_daughter(next(Right, Edges), Place, Index, Node, P0, P) :-
    (   Edges = [Edge|Others],
        ale_among(Others, Edge, Place, Index, Node, P0, P)
    ;   ale_empty(Index, Node, Pending, _, _),
        Place = next(Right, Edges),
        ( Pending == [] -> P = P0 ; ale_append(Pending, P0, P) )
    ).
