% Stepping through descriptions. The translator has put each part that is a step in at(Place, Part).
% Their variables are the nodes themselves. A target is what messages call the node.

%!  ale_enforce(+Description, ?Node, +Target, +Depth, +P0, -P) is nondet.
ale_enforce(all(Parts), Node, Target, Depth, P0, P) :- ale_enforce_all(Parts, Node, Target, Depth, P0, P).
ale_enforce(any(Parts), Node, Target, Depth, P0, P) :-
    ale_member(Part, Parts),
    ale_enforce(Part, Node, Target, Depth, P0, P).
ale_enforce(anonymous(Node), Node, _, _, P0, P) :- ale_check(P0, P).
ale_enforce(at(Place, Part), Node, Target, Depth, P0, P) :-
    ale_description_step(Part, Node, Target, Message, View, Goal),
    ale_step(desc, Place, Message, View, Goal, Depth, P0, P).

ale_enforce_all([], _, _, _, P, P).
ale_enforce_all([Part|Parts], Node, Target, Depth, P0, P) :-
    ale_enforce(Part, Node, Target, Depth, P0, P1),
    ale_enforce_all(Parts, Node, Target, Depth, P1, P).

%!  ale_enforce_arguments(+Descriptions, ?Nodes, +Indicator, +Depth, +P0, -P) is nondet.
ale_enforce_arguments(Descriptions, Nodes, Indicator, Depth, P0, P) :-
    ale_enforce_arguments(Descriptions, Nodes, 1, Indicator, Depth, P0, P).

ale_enforce_arguments([], [], _, _, _, P, P).
ale_enforce_arguments([Description|Descriptions], [Node|Nodes], Number, Indicator, Depth, P0, P) :-
    ale_enforce(Description, Node, ale_words(['argument ', Number, ' of ', Indicator]), Depth, P0, P1),
    Next is Number + 1,
    ale_enforce_arguments(Descriptions, Nodes, Next, Indicator, Depth, P1, P).

ale_indicator(Name, Arity, ale_words([Name, /, Arity])).

ale_description_step(type(Type), Node, Target, ['add type, ', Type, ', to ', Target], node(Node),
                     ale_at_once(ale_add_type(Type, Node))).
ale_description_step(atom(Written, Term), Node, Target, ['add atom, ', Written, ', to ', Target], node(Node),
                     ale_enforce(anonymous('$a_'(Term)), Node, Target)).
ale_description_step(variable(Name, Other), Node, Target, ['unify ', Target, ' with ', Name], nodes(Node, Name, Other),
                     ale_enforce(anonymous(Other), Node, Target)).
ale_description_step(feature(Feature, Description), Node, Target,
                     ['enforce description on ', Feature, ' value of ', Target], node(Node),
                     ale_in_turn([ale_at_once(ale_add_feature(Feature, Node, Value, context(_, expected))),
                                  ale_enforce(Description, Value, ale_words(['value at ', Feature]))])).
ale_description_step(paths(One, Other), Node, _, ['path equate ', One, ' with ', Other], node(Node),
                     ale_at_once(ale_add(One == Other, Node, context(_, expected)))).
ale_description_step(distinct(Description), Node, Target, ['inequate ', Target, ' with description'],
                     nodes(Node, 'inequated with', Other),
                     ale_in_turn([ale_enforce(Description, Other, 'inequated structure'),
                                  ale_at_once(ale_inequate(Node, Other))])).
ale_description_step(expansion(Name, Arity, Description), Node, Target,
                     ['substitute macro description for ', Indicator], node(Node),
                     ale_enforce(Description, Node, Target)) :-
    ale_indicator(Name, Arity, Indicator).
ale_description_step(function(Name, Arity, Descriptions), Node, _,
                     ['evaluate functional description, ', Indicator], node(Node),
                     ale_in_turn([ale_enforce_arguments(Descriptions, Nodes, Indicator),
                                  ale_step_function(Name, Arity, Nodes, Node)])) :-
    ale_indicator(Name, Arity, Indicator).

ale_inequate(One, Other, P0, P) :-
    ale_check([distinct(One, Other)], Kept),
    ale_append(Kept, P0, P).

ale_step_function(Name, Arity, Nodes, Result, Depth, P0, P) :-
    ale_function_code(Name, Arity, Place, Parameters, Description),
    ale_indicator(Name, Arity, Indicator),
    ale_step(fun, Place, ['evaluate functional clause for ', Indicator], literal(Name, Nodes),
             ale_in_turn([ale_enforce_arguments(Parameters, Nodes, Indicator),
                          ale_enforce(Description, Result, ale_words(['result of ', Indicator]))]),
             Depth, P0, P).
