% The interpreter of descriptions, for commands, the debugger and explanations. The parser runs
% compiled clauses instead.
%
% The translator writes `noun, agr:X` as all([type(noun), feature(agr, node(X))]), and a variable
% there is the node itself. What a user types stays written(Term, Known) until it is reached.
%
% The interpreter only walks. It hands each event, such as type(noun, Node), to a watcher(Hook,
% Context), which gets a state and gives one back. ale_perform/4 is the hook that just does the
% work. The debugger's makes steps of it, and the explainer's lets some clashes pass.

%!  ale_add(+Description, ?Node, +Watcher, +State0, -State) is nondet.
ale_add(all([]), _, _, S, S).
ale_add(all([Part|Parts]), Node, Watcher, S0, S) :-
    ale_add(Part, Node, Watcher, S0, S1),
    ale_add(all(Parts), Node, Watcher, S1, S).
ale_add(any(Parts), Node, Watcher, S0, S) :-
    ale_member(Part, Parts),
    ale_add(Part, Node, Watcher, S0, S).
ale_add(type(Type), Node, Watcher, S0, S) :- ale_notify(Watcher, type(Type, Node), S0, S).
ale_add(node(Other), Node, Watcher, S0, S) :-
    ale_notify(Watcher, unify(Node, Other, [unify]-[Node, Other]), S0, S).
ale_add(feature(Feature, Description), Node, Watcher, S0, S) :-
    ale_follow([Feature], Node, Value, Watcher, Inner, S0, S1),
    ( Value == none -> S = S1 ; ale_add(Description, Value, Inner, S1, S) ).
ale_add(paths(Path1, Path2), Node, Watcher, S0, S) :-
    ale_follow(Path1, Node, One, Watcher, _, S0, S1),
    ale_follow(Path2, Node, Other, Watcher, Inner, S1, S2),
    (   ( One == none ; Other == none )
    ->  S = S2
    ;   ale_notify(Inner, unify(Other, One, ['unify paths ', Path1, ' and ', Path2, ' in']-[Node]), S2, S)
    ).
ale_add(distinct(Description, Other), Node, Watcher, S0, S) :-
    ale_enter(Watcher, inequated, Inner),
    ale_add(Description, Other, Inner, S0, S1),
    ale_notify(Watcher, distinct(Node, Other), S1, S).
ale_add(function(Name, Descriptions), Node, Watcher, S0, S) :-
    ale_add_arguments(Name, Descriptions, Nodes, Watcher, S0, S1),
    ale_notify(Watcher, function(Name, Nodes, Node), S1, S).
ale_add(at(Place, Note, Part), Node, Watcher, S0, S) :- ale_notify(Watcher, step(Place, Note, Part, Node), S0, S).
ale_add(written(Term, Known), Node, Watcher, S0, S) :-
    ale_normalise(Term, Known, Description),
    ale_add(Description, Node, Watcher, S0, S).
ale_add(form(Form, Known), Node, Watcher, S0, S) :-
    ale_notify(Watcher, import(Form, Known, Other), S0, S1),
    ale_add(node(Other), Node, Watcher, S1, S).
ale_add(fault(Kind, Culprit), Node, _, _, _) :-
    ale_fault_words(Kind, Before, After),
    ale_explain(explained, [Before, Culprit, After]-[Node]).

% A watcher that lets a clash pass has no value to give, and says `none`.
ale_follow([], Node, Node, Watcher, Watcher, S, S).
ale_follow([Feature|Path], Node, End, Watcher, Innermost, S0, S) :-
    ( Node == none -> Value-S1 = none-S0 ; ale_notify(Watcher, value(Feature, Node, Value), S0, S1) ),
    ale_enter(Watcher, value(Feature), Inner),
    ale_follow(Path, Value, End, Inner, Innermost, S1, S).

%!  ale_add_arguments(+Name, +Descriptions, ?Nodes, +Watcher, +State0, -State) is nondet.
ale_add_arguments(Name, Descriptions, Nodes, Watcher, S0, S) :-
    ale_length(Descriptions, Arity),
    ale_add_arguments(Descriptions, Nodes, 1, Name/Arity, Watcher, S0, S).

ale_add_arguments([], [], _, _, _, S, S).
ale_add_arguments([Description|Descriptions], [Node|Nodes], Number, Indicator, Watcher, S0, S) :-
    ale_enter(Watcher, argument(Number, Indicator), Inner),
    ale_add(Description, Node, Inner, S0, S1),
    Next is Number + 1,
    ale_add_arguments(Descriptions, Nodes, Next, Indicator, Watcher, S1, S).

ale_notify(watcher(Hook, Context), Event, S0, S) :- call(Hook, Event, Context, S0, S).

% The watcher for a part of a description, whose context may say where that is.
ale_enter(watcher(Hook, Context), Part, watcher(Hook, Inner)) :- call(Hook, enter(Part, Inner), Context, _, _).
