% The graph of precedence constraints, which is kept free of cycles.
%
% Each position has a private variable, its key, with the attribute vertex(Node, Later, Earlier,
% Changed). Later and Earlier are lists of Kind-Key, where Kind is `strict` or `weak`. Changed is
% bound when they grow, for the guards that wait.
%
% The closure is held as paths, since n positions can have n*n/2 pairs. Each new edge is checked
% from both its ends in turn, which costs no more than twice the smaller side.

:- module(profit2pl_vertices, [
    position_key/2, vertex_node/2, edges/3, add_edge/3, reach/3, strictly_beyond/3,
    precedence_watch/2, never_precedes/2
]).
:- use_module(solver_core).
:- use_module(agenda).

%! position_key(?Node, -Key) is det.
position_key(Node, Key) :-
    (   anchor(Node, Variable)
    ->  (   get_attr(Variable, profit2pl_positions, Known)
        ->  Key = Known
        ;   new_vertex(Node, Key),
            give_key(Variable, Key)
        )
    ;   named_positions(Named),
        (   named_key(Named, Node, _, Known)
        ->  Key = Known
        ;   new_vertex(Node, Key),
            b_setval(profit2pl_positions, [Node-Key|Named]),
            suspend(Node, join_namesakes(Node, Key)),
            constants_proxy(Proxy),
            announce([Proxy], attribute(Proxy, profit2pl_positions, Key))
        )
    ).

give_key(Variable, Key) :-
    put_attr(Variable, profit2pl_positions, Key),
    announce([Variable], attribute(Variable, profit2pl_positions, Key)).

% The variable that carries a position's key.
anchor(Node, Variable) :-
    ( var(Node) -> Variable = Node ; identity(Node, Identity) -> var(Identity), Variable = Identity ).

new_vertex(Node, Key) :-
    put_attr(Key, profit2pl_vertices, vertex(Node, [], [], _)).

% Other terms, such as atoms, can carry nothing, so their keys are looked up.
named_positions(Named) :-
    ( nb_current(profit2pl_positions, Known) -> Named = Known ; Named = [] ).

named_key([Other-OtherKey|Named], Node, Except, Key) :-
    ( Other == Node, OtherKey \== Except -> Key = OtherKey ; named_key(Named, Node, Except, Key) ).

join_namesakes(Node, Key) :-
    named_positions(Named),
    (   named_key(Named, Node, Key, Other)
    ->  Key = Other,
        join_namesakes(Node, Key)
    ;   suspend(Node, join_namesakes(Node, Key))
    ).

profit2pl_positions:attr_unify_hook(Key, Node) :-
    propagate(pass_key_on(Key, Node)).

pass_key_on(Key, Node) :-
    (   anchor(Node, Variable), \+ get_attr(Variable, profit2pl_positions, _)
    ->  give_key(Variable, Key)
    ;   position_key(Node, Other),
        Key = Other
    ).

profit2pl_positions:attribute_goals(_, Goals, Goals).

vertex_node(Key, Node) :-
    get_attr(Key, profit2pl_vertices, vertex(Node, _, _, _)).

edges(later, Key, Edges) :-
    get_attr(Key, profit2pl_vertices, vertex(_, Edges, _, _)).
edges(earlier, Key, Edges) :-
    get_attr(Key, profit2pl_vertices, vertex(_, _, Edges, _)).

%! add_edge(+Kind, ?First, ?Second) is semidet.
%  A cycle fails if it has a strict edge, and otherwise unifies its nodes.
add_edge(Kind, First, Second) :-
    position_key(First, From),
    position_key(Second, To),
    (   From == To
    ->  Kind == weak
    ;   get_attr(From, profit2pl_vertices, vertex(FromNode, FromLater, FromEarlier, FromChanged)),
        get_attr(To, profit2pl_vertices, vertex(ToNode, ToLater, ToEarlier, ToChanged)),
        put_attr(From, profit2pl_vertices, vertex(FromNode, [Kind-To|FromLater], FromEarlier, _)),
        put_attr(To, profit2pl_vertices, vertex(ToNode, ToLater, [Kind-From|ToEarlier], _)),
        announce([From, To], attribute(From, profit2pl_vertices, To)),
        ( leads_to(To, From) -> Kind == weak, collapse(From) ; true ),
        FromChanged = true,
        ToChanged = true
    ).

profit2pl_vertices:attr_unify_hook(Vertex, Key) :-
    propagate(merge_vertex(Vertex, Key)).

merge_vertex(Vertex, Key) :-
    Vertex = vertex(_, Later, Earlier, Changed),
    get_attr(Key, profit2pl_vertices, vertex(Node, OtherLater, OtherEarlier, OtherChanged)),
    joined(Later, OtherLater, AllLater),
    joined(Earlier, OtherEarlier, AllEarlier),
    without_loops(AllLater, Key, KeptLater),
    without_loops(AllEarlier, Key, KeptEarlier),
    put_attr(Key, profit2pl_vertices, vertex(Node, KeptLater, KeptEarlier, _)),
    announce([Key], attribute(Key, profit2pl_vertices, Vertex)),
    ( leads_to(Key, Key) -> collapse(Key) ; true ),
    Changed = true,
    OtherChanged = true.

without_loops([], _, []).
without_loops([Kind-Other|Edges], Key, Kept) :-
    ( Other == Key -> Kind == weak, Kept = Rest ; Kept = [Kind-Other|Rest] ),
    without_loops(Edges, Key, Rest).

profit2pl_vertices:attribute_goals(Key, Goals, Rest) :-
    get_attr(Key, profit2pl_vertices, vertex(Node, NewestFirst, _, _)),
    reversed(NewestFirst, All),
    without_repeats(All, Edges),
    edge_residuals(Edges, Node, Goals, Rest).

edge_residuals([], _, Goals, Goals).
edge_residuals([Kind-Key|Edges], Node, Goals, Rest) :-
    vertex_node(Key, Later),
    ( Kind == strict -> Description = precedes(Later) ; Description = precedes_equals(Later) ),
    residual(Node, user, Description, Goals, Middle),
    edge_residuals(Edges, Node, Middle, Rest).

% By one edge or more.
leads_to(From, To) :-
    edges(later, From, Forward),
    edges(earlier, To, Backward),
    \+ \+ (
        put_attr(From, profit2pl_marks, later),
        ( From == To -> Mark = both ; Mark = earlier ),
        put_attr(To, profit2pl_marks, Mark),
        searches_meet([Forward], later, [Backward], earlier)
    ).

searches_meet([Edges|Stack], Direction, OtherStack, OtherDirection) :-
    (   Edges = [_-Key|Rest]
    ->  (   get_attr(Key, profit2pl_marks, Mark)
        ->  (   Mark == Direction
            ->  searches_meet(OtherStack, OtherDirection, [Rest|Stack], Direction)
            ;   true
            )
        ;   put_attr(Key, profit2pl_marks, Direction),
            edges(Direction, Key, Next),
            searches_meet(OtherStack, OtherDirection, [Next, Rest|Stack], Direction)
        )
    ;   searches_meet(Stack, Direction, OtherStack, OtherDirection)
    ).

% The cycle's vertices become one before its nodes do, so that no search is repeated for each.
collapse(Key) :-
    walk([Key], later, none, After),
    walk([Key], earlier, later, Cycle),
    outward_edges(Cycle, later, Later),
    outward_edges(Cycle, earlier, Earlier),
    each(After, unmark),
    vertex_nodes(Cycle, [Node|Others]),
    change_signals(Cycle, Signals),
    each(Cycle, forget_vertex),
    each(Cycle, =(Key)),
    put_attr(Key, profit2pl_vertices, vertex(Node, Later, Earlier, _)),
    each(Others, =(Node)),
    each(Signals, =(true)).

% Fails if a strict edge lies inside the cycle, whose vertices have the mark `earlier`.
outward_edges([], _, []).
outward_edges([Key|Keys], Direction, Outward) :-
    edges(Direction, Key, Edges),
    leaving(Edges, Outward, Rest),
    outward_edges(Keys, Direction, Rest).

leaving([], Edges, Edges).
leaving([Kind-Key|Edges], Outward, Rest) :-
    (   get_attr(Key, profit2pl_marks, earlier)
    ->  Kind == weak,
        Outward = Middle
    ;   Outward = [Kind-Key|Middle]
    ),
    leaving(Edges, Middle, Rest).

forget_vertex(Key) :-
    del_attr(Key, profit2pl_vertices).

vertex_nodes([], []).
vertex_nodes([Key|Keys], [Node|Nodes]) :-
    vertex_node(Key, Node),
    vertex_nodes(Keys, Nodes).

%! reach(+Direction, +Keys, -Reached) is det.
%  The keys and all that lie beyond them, each once.
reach(Direction, Keys, Reached) :-
    walk(Keys, Direction, none, Reached),
    each(Reached, unmark).

% Goes through the vertices that have a certain mark, and marks them with its direction.
walk([], _, _, []).
walk([Key|Keys], Direction, Wanted, Reached) :-
    ( get_attr(Key, profit2pl_marks, Mark) -> true ; Mark = none ),
    (   Mark == Wanted
    ->  put_attr(Key, profit2pl_marks, Direction),
        edges(Direction, Key, Edges),
        edge_ends(Edges, _, Keys, Next),
        Reached = [Key|Rest],
        walk(Next, Direction, Wanted, Rest)
    ;   walk(Keys, Direction, Wanted, Reached)
    ).

% Of the edges of one kind, or of all if Kind is unbound.
edge_ends([], _, Keys, Keys).
edge_ends([Own-Key|Edges], Kind, Keys, Ends) :-
    ( Own \= Kind -> Ends = Rest ; Ends = [Key|Rest] ),
    edge_ends(Edges, Kind, Keys, Rest).

unmark(Key) :-
    del_attr(Key, profit2pl_marks).

%! strictly_beyond(+Direction, ?Node, -Nodes) is det.
%  The nodes that are known to lie later, or earlier, and that cannot be Node itself.
strictly_beyond(Direction, Node, Nodes) :-
    position_key(Node, Key),
    reach(Direction, [Key], Reached),
    strict_ends(Reached, Direction, Node, Ends),
    reach(Direction, Ends, Beyond),
    vertex_nodes(Beyond, Nodes).

strict_ends([], _, _, []).
strict_ends([Key|Keys], Direction, Node, Ends) :-
    vertex_node(Key, Other),
    edges(Direction, Key, Edges),
    ( unifiable(Node, Other, _) -> edge_ends(Edges, strict, Rest, Ends) ; Ends = [Key|Rest] ),
    strict_ends(Keys, Direction, Node, Rest).

%! never_precedes(?First, ?Second) is semidet.
never_precedes(First, Second) :-
    position_key(First, From),
    position_key(Second, To),
    ( From == To -> true ; leads_to(To, From) ).

%! precedence_watch(?Node, -Watched) is det.
%  What precedes or follows Node stays as it is until a variable of Watched is bound.
precedence_watch(Node, [Node|Signals]) :-
    position_key(Node, Key),
    reach(later, [Key], After),
    reach(earlier, [Key], Before),
    joined(After, Before, Keys),
    change_signals(Keys, Signals).

change_signals([], []).
change_signals([Key|Keys], [Changed|Signals]) :-
    get_attr(Key, profit2pl_vertices, vertex(_, _, _, Changed)),
    change_signals(Keys, Signals).
