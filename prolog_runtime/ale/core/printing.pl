% Printing feature structures in ALE's layout.
%
% A display is a list of items: text(Term), line(Indent), node(Node, Column), and
% inequations(Column) for the place of those.

:- dynamic(ale_hidden/2).

%!  ale_show(+Items, +Pending) is det.
ale_show(Items, Pending) :-
    \+ \+ ( ale_nodes_shown(Items, Nodes),
            ale_answer(Nodes, Pending, shared, Forms, Inequations),
            ale_mark_sharing(Forms),
            ale_mark_inequations(Inequations),
            ale_print_items(Items, Forms, Inequations, 0)
          ).

ale_show_node(Heading, Node, Column, Pending) :-
    ale_show([text(Heading), line(Column), node(Node, Column), inequations(Column), line(0)], Pending).

ale_nodes_shown([], []).
ale_nodes_shown([Item|Items], Nodes) :-
    (   Item = node(Node, _)
    ->  Nodes = [Node|Others]
    ;   Nodes = Others
    ),
    ale_nodes_shown(Items, Others).

% Binds each Ref to tag(IsShared, Number). A number is given when the node is first printed.
ale_mark_sharing([]).
ale_mark_sharing([Ref-Values|Forms]) :-
    (   var(Ref)
    ->  Ref = tag(_, _),
        ale_form_values(Values, Inner),
        ale_mark_sharing(Inner)
    ;   Ref = tag(true, _)
    ),
    ale_mark_sharing(Forms).

ale_mark_inequations([]).
ale_mark_inequations([Disjunction|Inequations]) :-
    (   Disjunction = ineq(Ref1, Values1, Ref2, Values2, Rest)
    ->  ale_mark_sharing([Ref1-Values1, Ref2-Values2]),
        ale_mark_inequations([Rest|Inequations])
    ;   ale_mark_inequations(Inequations)
    ).

ale_print_items([], _, _, _).
ale_print_items([Item|Items], Forms0, Inequations, Tags0) :-
    ale_print_item(Item, Forms0, Forms, Inequations, Tags0, Tags),
    ale_print_items(Items, Forms, Inequations, Tags).

ale_print_item(text(Term), Forms, Forms, _, Tags, Tags) :- write(Term).
ale_print_item(line(Column), Forms, Forms, _, Tags, Tags) :- ale_new_line(Column).
ale_print_item(node(_, Column), [Form|Forms], Forms, _, Tags0, Tags) :-
    ale_print_form(Form, Column, Tags0, Tags).
ale_print_item(inequations(Column), Forms, Forms, Inequations, Tags0, Tags) :-
    ale_print_inequations(Inequations, Column, Tags0, Tags).

ale_new_line(Column) :- nl, ale_indent(Column).

ale_indent(Column) :-
    (   Column >= 8
    ->  write('        '),
        Rest is Column - 8,
        ale_indent(Rest)
    ;   sub_atom('        ', 0, Column, _, Spaces),
        write(Spaces)
    ).

ale_print_form(tag(IsShared, Number)-Values, Column, Tags0, Tags) :-
    (   nonvar(Number)
    ->  ale_write_all(['[', Number, ']']),
        Tags = Tags0
    ;   nonvar(IsShared)
    ->  Number = Tags0,
        Tags1 is Tags0 + 1,
        ale_write_all(['[', Number, '] ']),
        ale_print_values(Values, Column, Tags1, Tags)
    ;   ale_print_values(Values, Column, Tags0, Tags)
    ).

ale_print_values(Values, Column, Tags0, Tags) :-
    ale_form_type(Values, Type),
    (   ale_hidden(type, Hidden),
        subsumes_term(Hidden, Type)
    ->  Start = here
    ;   write(Type),
        Start = below
    ),
    ale_appropriate(Type, Features),
    ale_form_values(Values, Forms),
    ale_print_features(Features, Forms, Start, Column, Tags0, Tags).

ale_print_features([], [], _, _, Tags, Tags).
ale_print_features([Feature-_|Features], [Form|Forms], Start, Column, Tags0, Tags) :-
    (   ale_hidden(feature, Feature)
    ->  ale_print_features(Features, Forms, Start, Column, Tags0, Tags)
    ;   ( Start == below -> ale_new_line(Column) ; true ),
        atom_codes(Feature, Codes),
        ale_capitals(Codes, Capitals),
        atom_codes(Label, Capitals),
        write(Label), write(' '),
        atom_length(Label, Width),
        Inner is Column + Width + 1,
        ale_print_form(Form, Inner, Tags0, Tags1),
        ale_print_features(Features, Forms, below, Column, Tags1, Tags)
    ).

ale_capitals([], []).
ale_capitals([Code|Codes], [Capital|Capitals]) :-
    (   Code >= 0'a, Code =< 0'z
    ->  Capital is Code - 0'a + 0'A
    ;   Capital = Code
    ),
    ale_capitals(Codes, Capitals).

ale_print_inequations([], _, Tags, Tags).
ale_print_inequations([Disjunction|Inequations], Column, Tags0, Tags) :-
    ale_new_line(Column),
    (   Disjunction = ineq(_, _, _, _, done)
    ->  ale_print_disjuncts(Disjunction, Column, Tags0, Tags1)
    ;   write('('),
        ale_print_disjuncts(Disjunction, Column, Tags0, Tags1),
        ale_new_line(Column), write(')')
    ),
    ( Inequations == [] -> true ; nl, write(',') ),
    ale_print_inequations(Inequations, Column, Tags1, Tags).

ale_print_disjuncts(ineq(Ref1, Values1, Ref2, Values2, Rest), Column, Tags0, Tags) :-
    ale_print_form(Ref1-Values1, Column, Tags0, Tags1),
    write('  =\\=  '),
    Inner is Column + 10,
    ale_print_form(Ref2-Values2, Inner, Tags1, Tags2),
    (   Rest == done
    ->  Tags = Tags2
    ;   ale_new_line(Column), write(';'),
        ale_print_disjuncts(Rest, Column, Tags2, Tags)
    ).

ale_no_write_type(Type) :- assertz(ale_hidden(type, Type)).

ale_write_type(Type) :- retractall(ale_hidden(type, Type)).

ale_write_types :- ale_write_type(_).

ale_no_write_feat(Feature) :- assertz(ale_hidden(feature, Feature)).

ale_write_feat(Feature) :- retractall(ale_hidden(feature, Feature)).

ale_write_feats :- ale_write_feat(_).
