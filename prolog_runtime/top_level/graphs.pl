% Decoded answers as graphs, for the engine's top level to draw.

%! '$answer_graph'(+Lines, -Graph) is det.
%  Graph is a list of Key-Node with the root first, and a Key is a number or a variable's name. A
%  Node is typed(Name, Labels, Keys), atom(Text), cell(Key, Key), empty or compound(Text, Keys).
%  Nothing is known of a key that has no node.
'$answer_graph'(Lines, Graph) :-
    '$graph_lines'(Lines, Labels, Keys, Nodes, []),
    (   Lines = [_], Labels \== [where], Nodes = [_|_]
    ->  Graph = Nodes
    ;   Graph = [_-typed('', Labels, Keys)|Nodes]
    ),
    term_variables(Graph, Unnamed),
    foldl('$graph_number', Unnamed, 0, _).

'$graph_number'(Number, Number, Next) :- Next is Number + 1.

'$graph_lines'([], [], [], Nodes, Nodes).
'$graph_lines'([Line|Lines], [Label|Labels], [Key|Keys], Nodes, Rest) :-
    '$graph_line'(Line, Label, Key, Nodes, Middle),
    '$graph_lines'(Lines, Labels, Keys, Middle, Rest).

'$graph_line'(term(Tree), where, Key, Nodes, Rest) :-
    '$graph_tree'(Tree, Key, Nodes, Rest).
'$graph_line'(equation(Left, Right), Label, Key, Nodes, Rest) :-
    (   Right = node(_, Content)
    ->  Left = node(tag(Label, _, _, _), _),
        ( Content == none -> true ; Key = Label ),
        '$graph_tree'(Right, Key, Nodes, Rest)
    ;   Label = where,
        '$graph_content'(relation(=, [Left, Right]), Key, Nodes, Rest)
    ).

'$graph_tree'(Tree, Key, Nodes, Rest) :-
    ( Tree = node(tag(Key, _, _, _), Content) -> true ; Content = Tree ),
    '$graph_content'(Content, Key, Nodes, Rest).

'$graph_content'(none, _, Nodes, Nodes).
'$graph_content'(elided, Key, [Key-atom('...')|Nodes], Nodes).
'$graph_content'(local(Name, _), Key, [Key-atom(Name)|Nodes], Nodes).
'$graph_content'(text(Text), Key, [Key-atom(Text)|Nodes], Nodes).
'$graph_content'(constant(Atomic), Key, [Key-Node|Nodes], Nodes) :-
    ( Atomic == [] -> Node = empty ; format(atom(Text), '~w', [Atomic]), Node = atom(Text) ).
'$graph_content'(elements(Domain, Bounds), Key, [Key-atom(Text)|Nodes], Nodes) :-
    profit2pl:domain_syntax(Domain, Bounds, Whole),
    ( Whole = tight(@, [Syntax, _]) -> true ; Syntax = Whole ),
    with_output_to(atom(Text), profit2pl:write_syntax(Syntax, 999, 0, none, _)).
'$graph_content'(cell(Head, Tail), Key, [Key-cell(First, Second)|Nodes], Rest) :-
    foldl('$graph_tree', [Head, Tail], [First, Second], Nodes, Rest).
'$graph_content'(structure(Sorts, Features), Key, [Key-typed(Name, Labels, Keys)|Nodes], Rest) :-
    atomic_list_concat(Sorts, ' & ', Name),
    include(profit2pl:is_used_feature, Features, Used),
    maplist(arg(1), Used, Labels),
    maplist(arg(3), Used, Trees),
    foldl('$graph_tree', Trees, Keys, Nodes, Rest).
'$graph_content'(ungoverned(Tree), Key, Nodes, Rest) :-
    '$graph_tree'(Tree, Key, Nodes, Rest).
'$graph_content'(governed(Tree), Key, Nodes, Rest) :-
    (   profit2pl:is_unused(Tree)
    ->  '$graph_content'(structure([any], []), Key, Nodes, Rest)
    ;   '$graph_tree'(Tree, Key, Nodes, Rest)
    ).
'$graph_content'(set(Trees), Key, Nodes, Rest) :-
    '$graph_content'(compound(set, Trees), Key, Nodes, Rest).
'$graph_content'(wording(Trees), Key, Nodes, Rest) :-
    '$graph_content'(compound('', Trees), Key, Nodes, Rest).
'$graph_content'(relation(Name, Trees), Key, Nodes, Rest) :-
    '$graph_content'(compound(Name, Trees), Key, Nodes, Rest).
'$graph_content'(compound(Name, Trees), Key, [Key-compound(Name, Keys)|Nodes], Rest) :-
    foldl('$graph_tree', Trees, Keys, Nodes, Rest).
