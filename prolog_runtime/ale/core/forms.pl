% Feature structures in the form that users' code takes apart: Ref-type(Value, ...), with the
% values in the alphabetical order of their features, and Ref the same variable wherever a node is shared.

%!  ale_export(?Node, +Restriction, -Form) is det.
%   Binds the identity of each node to its form, so the nodes are of no further use until
%   backtracking frees them. An unbound node is given its restriction.
ale_export(Node, Restriction, Form) :-
    (   var(Node)
    ->  ale_export_unbound(Restriction, Node, Form)
    ;   Node = '$a_'(Term)
    ->  Form = _-a_(Term)
    ;   arg(1, Node, Form),
        (   var(Form)
        ->  Form = _-Values,
            ale_sort(Node, Type),
            ale_values(Type, Node, Values)
        ;   true
        )
    ).

ale_export_unbound(a_(Term), '$a_'(Term), _-a_(Term)) :- !.
ale_export_unbound(expanded(Type), Node, Form) :- !,
    ale_expansion(Type, Node, [], _), !,
    ale_export(Node, Type, Form).
ale_export_unbound(Type, exported(Form), Form) :-
    Form = _-Values,
    ale_values(Type, _, Values).

ale_export_all([], []).
ale_export_all([Node|Nodes], [Form|Forms]) :-
    ale_export(Node, bot, Form),
    ale_export_all(Nodes, Forms).

ale_form_type(Values, Type) :-
    (   Values = a_(_)
    ->  Type = Values
    ;   functor(Values, Type, _)
    ).

% The values of an a_ term are no forms.
ale_form_values(Values, Forms) :-
    (   Values = a_(_)
    ->  Forms = []
    ;   Values =.. [_|Forms]
    ).

%!  ale_import(+Form, -Node, +Known, +P0, -P) is nondet.
%   Known is an open list of the nodes that variables stand for. A form has met its constraints,
%   so they are marked as having run. An unbound part of it says nothing.
ale_import(Form, Node, Known, P, P) :-
    var(Form), !,
    ale_node_of(variable(Form), Known, Node, _).
ale_import(Ref-_, Node, Known, P0, P) :-
    nonvar(Ref), !,
    ale_import(Ref, Node, Known, P0, P).
ale_import(Ref-Values, Node, Known, P0, P) :-
    ale_node_of(ref(Ref), Known, Node, Age),
    (   ( Age == old ; var(Values) )
    ->  P = P0
    ;   ale_form_type(Values, Type),
        ale_skeleton(Type, Node),
        ( ale_settled(Type, Node) -> true ; true ),
        ale_appropriate(Type, Features),
        ale_form_values(Values, Forms),
        ale_import_values(Features, Forms, Node, Known, P0, P1),
        ale_add_type(Type, Node, P1, P)
    ).

ale_import_root(Form, Inequations, Root, P) :-
    ale_import(Form, Root, Known, [], P0),
    ale_import_inequations(Inequations, Known, P0, P1), !,
    ale_check(P1, P).

ale_import_values([], [], _, _, P, P).
ale_import_values([Feature-Restriction|Features], [Form|Forms], Node, Known, P0, P) :-
    ale_feature(Feature, _, _, Node, Value),
    ale_import(Form, Value, Known, P0, P1),
    ale_add_type(Restriction, Value, P1, P2),
    ale_import_values(Features, Forms, Node, Known, P2, P).

ale_import_inequations([], _, P, P).
ale_import_inequations([Disjunction|Inequations], Known, P0, P) :-
    ale_import_pairs(Disjunction, Known, Pairs, P0, P1),
    ale_import_inequations(Inequations, Known, [some_distinct(Pairs)|P1], P).

ale_import_pairs(done, _, [], P, P).
ale_import_pairs(ineq(Ref1, Values1, Ref2, Values2, Rest), Known, [One-Other|Pairs], P0, P) :-
    ale_import(Ref1-Values1, One, Known, P0, P1),
    ale_import(Ref2-Values2, Other, Known, P1, P2),
    ale_import_pairs(Rest, Known, Pairs, P2, P).

ale_node_of(Key, Known, Node, Age) :-
    (   var(Known)
    ->  Known = [Key-Node|_],
        Age = new
    ;   Known = [Other-Found|_],
        Other == Key
    ->  Node = Found,
        Age = old
    ;   Known = [_|Rest],
        ale_node_of(Key, Rest, Node, Age)
    ).

%!  ale_bind_variables(+Known) is det.
%   Binds the variables of a description to the forms of their nodes.
ale_bind_variables(Known) :-
    (   var(Known)
    ->  true
    ;   Known = [Key-Node|Rest],
        (   Key = variable(Variable), var(Variable)
        ->  ale_export(Node, bot, Variable)
        ;   true
        ),
        ale_bind_variables(Rest)
    ).
