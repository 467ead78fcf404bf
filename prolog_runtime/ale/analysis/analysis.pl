% What `profit2pl parse` and `profit2pl generate` ask of a grammar. None of this reaches the output.

:- dynamic(ale_root_description/1).
:- dynamic(ale_dropped_edge/1).
:- dynamic(ale_wants_dropped_edges/0).

%!  ale_analysis(+Words, +MostParses, +MostEdges, -Item) is nondet.
%   First parses(Count, Edges, Shown), with the number of edges and the indices of the first parses.
%   Then a chart_edge/7 for each edge of their derivations, and of those of the shortest edges.
%   All get their categories if MostEdges is not 0, and otherwise only those over all the words.
ale_analysis(Words, MostParses, MostEdges, Item) :-
    retractall(ale_dropped_edge(_)),
    retractall(ale_wants_dropped_edges),
    ( MostParses + MostEdges > 0 -> assertz(ale_wants_dropped_edges) ; true ),
    ale_chart(Words, Chart),
    findall(Index, ale_root_edge(Words, Chart, Index), Roots),
    ale_length(Roots, Count),
    ale_first(Roots, MostParses, Shown),
    (   Shown-MostEdges == []-0
    ->  Item = parses(Count, 0, [])
    ;   findall(Width-Index, ale_edge_width(Chart, Index, Width), Widths),
        ale_length(Widths, Edges),
        ale_length(Words, Length),
        (   Item = parses(Count, Edges, Shown)
        ;   ale_wanted_edge(Chart, Widths, Shown, MostEdges, Left, Edge),
            ale_edge_end(Edge, Right),
            ( ( MostEdges > 0 ; Length == 0 ; Left-Right == 0-Length ) -> Detail = whole ; Detail = type ),
            ale_edge_item(Left, Edge, Detail, Item)
        )
    ).

ale_root_edge([], _, Index) :-
    ale_empty(Index, Node, Pending, _, _),
    ale_is_root(Node, Pending).
ale_root_edge([Word|Words], [_-Edges|_], Index) :-
    ale_length([Word|Words], Length),
    ale_ending_at(Edges, Length, Index, Node, Pending),
    ale_is_root(Node, Pending).

ale_is_root(Node, Pending) :-
    \+ ( ale_root_description(Description), \+ ale_satisfy(written(Description, _), Node, expected, Pending, _) ).

ale_first(List, Most, First) :-
    (   Most > 0, List = [Head|Tail]
    ->  First = [Head|Others],
        Fewer is Most - 1,
        ale_first(Tail, Fewer, Others)
    ;   First = []
    ).

ale_edge_width(Chart, Index, Width) :-
    ale_member(Left-Edges, Chart),
    ale_ending_at(Edges, Right, Index, _, _),
    Width is Right - Left.

% The table has slot(Mark, Left, Edge) for each index.
ale_wanted_edge(Chart, Widths, Shown, MostEdges, Left, Edge) :-
    findall(Dropped, ale_dropped_edge(Dropped), Gone),
    ale_append(Widths, Gone, All),
    ale_length(All, Size),
    functor(Table, edges, Size),
    ale_fill_table([nowhere-Gone|Chart], Table),
    keysort(Widths, Sorted),
    ale_first(Sorted, MostEdges, Shortest),
    findall(Index, ( ale_member(Index, Shown) ; ale_member(_-Index, Shortest) ), Wanted),
    ale_descendants(Wanted, Table, [], Found),
    ale_member(Left-Edge, Found).

ale_fill_table([], _).
ale_fill_table([Left-Edges|Chart], Table) :-
    (   Edges = [Edge|Others]
    ->  ale_edge_index(Edge, Index),
        Place is Index + 1,
        arg(Place, Table, slot(_, Left, Edge)),
        ale_fill_table([Left-Others|Chart], Table)
    ;   ale_fill_table(Chart, Table)
    ).

ale_descendants([], _, _, []).
ale_descendants([Index|Indices], Table, Empties, Found) :-
    (   ale_unseen_edge(Index, Table, Empties, Seen, Left, Edge)
    ->  Found = [Left-Edge|Others],
        ale_edge_origin(Edge, _, Daughters),
        ale_append(Daughters, Indices, Next),
        ale_descendants(Next, Table, Seen, Others)
    ;   ale_descendants(Indices, Table, Empties, Found)
    ).

ale_unseen_edge(Index, Table, Empties, Empties, Left, Edge) :-
    Index >= 0,
    Place is Index + 1,
    arg(Place, Table, slot(Mark, Left, Edge)),
    var(Mark),
    Mark = seen.
ale_unseen_edge(Index, _, Empties, [Index|Empties], nowhere, Edge) :-
    Index < 0,
    \+ ale_member(Index, Empties),
    ale_empty_edge(Index, Edge),
    ale_edge_end(Edge, nowhere).

ale_edge_item(Left, Edge, Detail, chart_edge(Index, Left, Right, Origin, Daughters, Label, Graph)) :-
    ale_new_edge(Right, Node, Pending, Rule, Daughters, Edge),
    ale_edge_index(Edge, Index),
    (   integer(Rule)
    ->  ale_rule_name(Rule, Name),
        system:format(atom(Text), '~w', [Name]),
        Origin = rule(Text)
    ;   Origin = Rule
    ),
    ale_type_of(Node, Type),
    ( Type = a_(_) -> Label = (a_) ; Label = Type ),
    ( Detail == whole -> ale_graph(Node, Pending, Graph) ; Graph = none ), !.

% This comes before the chart's own clauses. An edge that subsumption checking drops may already
% be the daughter of one that stays.
ale_drop_subsumed([Edge|_], Right, Form, _) :-
    ale_wants_dropped_edges,
    ale_rival_form(Edge, Right, Old),
    ale_subsumes(Form, Old),
    ale_new_edge(Right, Node, Pending, Rule, Daughters, Edge),
    ale_new_edge(Right, Node, Pending, Rule, Daughters, Alone),
    ale_edge_index(Edge, Index),
    ale_edge_index(Alone, Index),
    assertz(ale_dropped_edge(Alone)),
    fail.

% The exception says it all. This too comes before the chart's own clause.
ale_report_runaway(_, _) :- !.

%!  ale_generation(-Words) is nondet.
ale_generation(Words) :-
    ale_root_description(Description),
    ale_satisfy(written(Description, _), Root, expected, [], Pending),
    ale_generate(Root, Words, [], Pending, _).

ale_all_words(Words) :- findall(Word, ale_word(Word, _), Words).

ale_hidden_names(Types, Features, AllFeatures) :-
    findall(Feature, ale_feature(Feature), AllFeatures),
    findall(Type, ( ale_hidden(type, Type), ale_type(Type), atomic(Type) ), Types),
    findall(Feature, ( ale_hidden(feature, Feature), ale_feature(Feature) ), Features).
