% A feature structure as a list of numbered nodes.

%!  ale_graph(+Node, +Pending, -Graph) is det.
%   graph(Nodes, Inequations). Each node is atom(Text) or node(Type, Features, Forms), and the Ref
%   of each form is its place among the nodes.
ale_graph(Node, Pending, graph(Nodes, Inequations)) :-
    ale_answer([Node], Pending, shared, [Form], Inequations),
    ale_inequation_sides(Inequations, Sides),
    ale_number_forms([Form|Sides], 0, Nodes, Terms),
    system:copy_term_nat(Terms, Copies),
    system:numbervars(Copies, 0, _),
    ale_spell_atoms(Nodes, Copies).

ale_inequation_sides([], []).
ale_inequation_sides([Disjunction|Inequations], Sides) :-
    (   Disjunction = ineq(Ref1, Values1, Ref2, Values2, Rest)
    ->  Sides = [Ref1-Values1, Ref2-Values2|Others],
        ale_inequation_sides([Rest|Inequations], Others)
    ;   ale_inequation_sides(Inequations, Sides)
    ).

ale_number_forms([], _, [], []).
ale_number_forms([Ref-Values|Forms], Number, Nodes, Terms) :-
    (   nonvar(Ref)
    ->  ale_number_forms(Forms, Number, Nodes, Terms)
    ;   Ref = Number,
        Next is Number + 1,
        (   Values = a_(Term)
        ->  Nodes = [atom(_)|Others],
            Terms = [Term|Later],
            ale_number_forms(Forms, Next, Others, Later)
        ;   Values =.. [Type|Inner],
            ale_appropriate(Type, Features),
            Nodes = [node(Type, Features, Inner)|Others],
            ale_append(Inner, Forms, Agenda),
            ale_number_forms(Agenda, Next, Others, Terms)
        )
    ).

ale_spell_atoms([], []).
ale_spell_atoms([Node|Nodes], Terms) :-
    (   Node = atom(Text)
    ->  Terms = [Term|Others],
        system:format(atom(Text), '~q', [Term])
    ;   Others = Terms
    ),
    ale_spell_atoms(Nodes, Others).
