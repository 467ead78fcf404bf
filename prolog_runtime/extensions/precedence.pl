% Linear precedence between positions, and between sets of them.
%
%     ?- constrain(wash, precedes(dry)), linearize([dry, wash], Order).
%     Order = [wash, dry]

:- module(profit2pl_precedence, [constrain/2, linearize/2, set_elements/2, set_label/1]).
:- use_module(solver_core).
:- use_module(agenda).
:- use_module(set_store).
:- use_module(sets).
:- use_module(precedence_graph).

profit2pl:impose(precedes(Later), _, Node) :-
    add_edge(strict, Node, Later).
profit2pl:impose(precedes_equals(Later), _, Node) :-
    add_edge(weak, Node, Later).
profit2pl:impose(dom_precedes(Domain), _, Node) :-
    as_sets([Node, Domain], [Set, Later]),
    order_domains(strict, Set, dom_precedes(Later), Later).
profit2pl:impose(dom_precedes_equals(Domain), _, Node) :-
    as_sets([Node, Domain], [Set, Later]),
    order_domains(weak, Set, dom_precedes_equals(Later), Later).
profit2pl:impose(fst_daughter(First), _, Node) :-
    as_set(Node, Set),
    add_rule(Set, shown(fst_daughter(First))),
    add_member(Set, First),
    relate_members(Set, add_edge(weak, First)).

order_domains(Kind, Earlier, Description, Later) :-
    add_rule(Earlier, shown(Description)),
    relate_members(Earlier, before_all(Kind, Later)),
    relate_members(Later, after_all(Kind, Earlier)).

before_all(Kind, Set, Node) :-
    known_members(Set, Members),
    each(Members, add_edge(Kind, Node)).

after_all(Kind, Set, Node) :-
    known_members(Set, Members),
    each(Members, follows(Kind, Node)).

follows(Kind, Node, Earlier) :-
    add_edge(Kind, Earlier, Node).

%! linearize(+Nodes, ?Ordered) is nondet.
%  Ordered is an order of Nodes that the constraints allow, guards included. The order is not
%  posted. A node that is listed several times comes as often, in a row.
linearize(Nodes, Ordered) :-
    (   is_list(Nodes)
    ->  propagate(tasks(Nodes, Tasks)),
        release(Tasks, [], Ready),
        schedule(Ready, Ordered),
        \+ \+ propagate(in_order(Ordered))
    ;   throw(error(type_error(list, Nodes), linearize/2))
    ).

% A task(Awaited, Nodes, Followers) for each vertex that is listed or lies after one that is.
% Awaited counts the edges that still hold it back. It starts one higher, for the first release.
tasks(Nodes, Tasks) :-
    position_keys(Nodes, Listed),
    reach(later, Listed, Reached),
    joined(Listed, Reached, Both),
    without_repeats(Both, Keys),
    new_tasks(Keys, Tasks),
    list_nodes(Listed, Nodes),
    each(Keys, link_task),
    each(Keys, forget_task).

position_keys([], []).
position_keys([Node|Nodes], [Key|Keys]) :-
    position_key(Node, Key),
    position_keys(Nodes, Keys).

new_tasks([], []).
new_tasks([Key|Keys], [Task|Tasks]) :-
    Task = task(1, [], _),
    put_attr(Key, profit2pl_marks, Task),
    new_tasks(Keys, Tasks).

list_nodes([], []).
list_nodes([Key|Keys], [Node|Nodes]) :-
    get_attr(Key, profit2pl_marks, Task),
    arg(2, Task, Listed),
    setarg(2, Task, [Node|Listed]),
    list_nodes(Keys, Nodes).

link_task(Key) :-
    get_attr(Key, profit2pl_marks, task(_, _, Followers)),
    edges(later, Key, Edges),
    hold_back(Edges, Followers).

hold_back([], []).
hold_back([_-Key|Edges], [Task|Tasks]) :-
    get_attr(Key, profit2pl_marks, Task),
    change_awaited(Task, 1, _),
    hold_back(Edges, Tasks).

change_awaited(Task, Change, After) :-
    arg(1, Task, Before),
    After is Before + Change,
    setarg(1, Task, After).

forget_task(Key) :-
    del_attr(Key, profit2pl_marks).

% A vertex that is not listed takes no place in the order, and frees its followers at once.
release([], Ready, Ready).
release([Task|Tasks], Others, Ready) :-
    change_awaited(Task, -1, Awaited),
    Task = task(_, Nodes, Followers),
    (   Awaited > 0
    ->  release(Tasks, Others, Ready)
    ;   Nodes == []
    ->  joined(Followers, Tasks, Next),
        release(Next, Others, Ready)
    ;   Ready = [Task|Rest],
        release(Tasks, Others, Rest)
    ).

schedule([], []).
schedule([First|Tasks], Ordered) :-
    take_one(Tasks, First, task(_, Nodes, Followers), Others),
    joined(Nodes, Later, Ordered),
    release(Followers, Others, Ready),
    schedule(Ready, Later).

take_one([], Task, Task, []).
take_one([Next|Tasks], First, Taken, Others) :-
    (   Taken = First,
        Others = [Next|Tasks]
    ;   Others = [First|Rest],
        take_one(Tasks, Next, Taken, Rest)
    ).

in_order(Nodes) :-
    (   Nodes = [First, Second|Rest]
    ->  ( First == Second -> true ; add_edge(strict, First, Second) ),
        in_order([Second|Rest])
    ;   true
    ).
