% Descriptions that are typed at run time.
%
% A context is context(Known, Clashes). Known is an open list of the nodes that variables stand
% for. Clashes is `explained` or `expected`, as they are in a filter.

%!  ale_add(+Description, ?Node, +Context, +P0, -P) is nondet.
ale_add(Variable, Node, Context, P0, P) :-
    var(Variable), !,
    Context = context(Known, _),
    ale_node_of(variable(Variable), Known, Other, _),
    ale_unify(Node, Other, Context, P0, P).
ale_add((First, Second), Node, Context, P0, P) :- !,
    ale_add(First, Node, Context, P0, P1),
    ale_add(Second, Node, Context, P1, P).
ale_add((First ; Second), Node, Context, P0, P) :- !,
    (   ale_add(First, Node, Context, P0, P)
    ;   ale_add(Second, Node, Context, P0, P)
    ).
ale_add('|'(First, Second), Node, Context, P0, P) :- !,
    ale_add((First ; Second), Node, Context, P0, P).
ale_add(':'(Feature, Description), Node, Context, P0, P) :- !,
    ale_add_feature(Feature, Node, Value, Context, P0, P1),
    ale_add(Description, Value, Context, P1, P).
ale_add([], Node, Context, P0, P) :- !,
    ale_add(e_list, Node, Context, P0, P).
ale_add([Head|Tail], Node, Context, P0, P) :- !,
    ale_add((':'(hd, Head), ':'(tl, Tail)), Node, Context, P0, P).
ale_add(Path1 == Path2, Node, Context, P0, P) :- !,
    ale_follow(Path1, Node, One, Context, P0, P1),
    ale_follow(Path2, Node, Other, Context, P1, P2),
    (   One = Other
    ->  ale_check(P2, P)
    ;   ale_explain(Context, ['unify paths ', Path1, ' and ', Path2, ' in'], [Node])
    ).
ale_add(=\=(Description), Node, Context, P0, P) :- !,
    ale_add(Description, Other, Context, P0, P1),
    (   ale_check([distinct(Node, Other)], Kept)
    ->  ale_append(Kept, P1, P)
    ;   ale_explain(Context, [inequate], [Node, Other])
    ).
ale_add(@(Call), Node, Context, P0, P) :- !,
    (   nonvar(Call), \+ \+ ale_macro(Call, _)
    ->  ale_macro(Call, Description),
        ale_add(Description, Node, Context, P0, P)
    ;   ale_explain(_, ['add undefined macro ', Call, ' to'], [Node])
    ).
ale_add(Type, Node, Context, P0, P) :-
    \+ \+ ale_type(Type), !,
    (   \+ ale_skeleton(Type, Node)
    ->  ale_explain(Context, ['add incompatible type ', Type, ' to'], [Node])
    ;   ale_add_type(Type, Node, P0, P)
    ).
ale_add(Call, Node, Context, P0, P) :-
    Call =.. [Name|Descriptions],
    functor(Call, _, Arity),
    ale_function(Name, Arity, Predicate), !,
    ale_add_each(Descriptions, Arguments, Context, P0, P1),
    ale_append(Arguments, [Node], Nodes),
    ale_call(Predicate, Nodes, P1, P).
ale_add(Ref-Values, Node, Context, P0, P) :-
    ( var(Ref) ; Ref = _-_ ), !,
    Context = context(Known, _),
    ale_import(Ref-Values, Other, Known, P0, P1),
    ale_unify(Node, Other, Context, P1, P).
ale_add(Other, Node, _, _, _) :-
    (   atomic(Other)
    ->  ale_explain(_, ['add undefined type ', Other, ' to'], [Node])
    ;   ale_explain(_, ['add ill formed complex description ', Other, ' to'], [Node])
    ).

ale_add_each([], [], _, P, P).
ale_add_each([Description|Descriptions], [Node|Nodes], Context, P0, P) :-
    ale_add(Description, Node, Context, P0, P1),
    ale_add_each(Descriptions, Nodes, Context, P1, P).

ale_unify(Node, Other, Context, P0, P) :-
    (   Node = Other
    ->  ale_check(P0, P)
    ;   ale_explain(Context, [unify], [Node, Other])
    ).

ale_add_feature(Feature, Node, Value, Context, P0, P) :-
    (   atom(Feature), ale_introduce(Feature, Type)
    ->  (   \+ ale_skeleton(Type, Node)
        ->  ale_explain(Context, ['add feature ', Feature, ' to'], [Node])
        ;   ale_add_type(Type, Node, P0, P1),
            ale_value(Feature, Node, Value, P1, P)
        )
    ;   ale_explain(_, ['add undefined feature ', Feature, ' to'], [Node])
    ).

ale_follow(Path, Node, Value, Context, P0, P) :-
    (   Path == []
    ->  Value = Node,
        P = P0
    ;   nonvar(Path), Path = [Feature|Rest]
    ->  ale_add_feature(Feature, Node, Next, Context, P0, P1),
        ale_follow(Rest, Next, Value, Context, P1, P)
    ;   ale_explain(_, ['follow the illegal path ', Path, ' in'], [Node])
    ).

%!  ale_call(+Predicate, +Nodes, +P0, -P) is nondet.
%   A grammar that needs no checks does not pass them along, so a query's own are run afterwards.
ale_call(Predicate, Nodes, P0, P) :-
    (   ale_is_threaded
    ->  ale_append(Nodes, [P0, P1], Arguments)
    ;   Arguments = Nodes,
        P1 = P0
    ),
    Goal =.. [Predicate|Arguments],
    call(Goal),
    ale_check(P1, P).

%!  ale_explain(?Context, +Words, +Nodes) is failure.
%   With no context, the fault is in the description, and is never expected.
ale_explain(context(_, explained), Words, Nodes) :-
    ale_setting(adderrs, on),
    ale_complain(( ale_write_all(['add_to could not '|Words]), ale_show_culprits(Nodes) )).

ale_show_culprits([Node|Nodes]) :-
    ale_show([line(5), node(Node, 5)], []),
    (   Nodes == []
    ->  true
    ;   nl, write(and),
        ale_show_culprits(Nodes)
    ).

ale_adderrs :- ale_switch(adderrs, on, 'Errors from adding descriptions will be displayed.').

ale_noadderrs :- ale_switch(adderrs, off, 'Errors from adding descriptions will be suppressed.').
