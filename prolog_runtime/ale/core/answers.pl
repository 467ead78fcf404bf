% Answers: forms in which extensionally identical nodes are one, with their reduced inequations.

%!  ale_answer(+Nodes, +Pending, +Atoms, -Forms, -Inequations) is det.
%   Equal a_ terms get one Ref if Atoms is `shared`. Each inequation is a disjunction,
%   ineq(Ref1, Values1, Ref2, Values2, Rest), that ends in `done`.
ale_answer(Nodes, Pending, Atoms, Forms, Inequations) :-
    ale_export_all(Nodes, Forms),
    ale_export_inequations(Pending, Disjunctions, Sides, []),
    (   ( Atoms == shared ; ale_extensional(_) )
    ->  ale_append(Forms, Sides, All),
        ale_collapse(All)
    ;   true
    ),
    ale_reduce(Disjunctions, Inequations).

ale_export_inequations([], [], Sides, Sides).
ale_export_inequations([Check|Checks], Disjunctions, Sides0, Sides) :-
    (   ale_inequated(Check, Pairs)
    ->  ale_export_pairs(Pairs, Disjunction, Sides0, Sides1),
        Disjunctions = [Disjunction|Others],
        ale_export_inequations(Checks, Others, Sides1, Sides)
    ;   ale_export_inequations(Checks, Disjunctions, Sides0, Sides)
    ).

ale_inequated(distinct(One, Other), [One-Other]).
ale_inequated(some_distinct(Pairs), Pairs).

ale_export_pairs([], [], Sides, Sides).
ale_export_pairs([One-Other|Pairs], [pair(A, B)|Forms], [A, B|Sides0], Sides) :-
    ale_export_all([One, Other], [A, B]),
    ale_export_pairs(Pairs, Forms, Sides0, Sides).

ale_reduce([], []).
ale_reduce([Pairs|Disjunctions], Inequations) :-
    (   ale_residue(Pairs, [], Residue)
    ->  Inequations = [Residue|Others]
    ;   Inequations = Others
    ),
    ale_reduce(Disjunctions, Others).

%!  ale_residue(+Pairs, +Seen, -Disjunction) is semidet.
%   What is left of the demand that some pair differ. Fails if one always will.
ale_residue([], _, done).
ale_residue([pair(Ref1-Values1, Ref2-Values2)|Pairs], Seen, Residue) :-
    ale_form_type(Values1, Type1),
    ale_form_type(Values2, Type2),
    (   ( Ref1 == Ref2 ; Type1 = a_(_), Type1 == Type2 ; ale_member(Old, Seen), Old == Ref1-Ref2 )
    ->  ale_residue(Pairs, Seen, Residue)
    ;   Type1 == Type2,
        ale_extensional(Type1)
    ->  ale_form_values(Values1, Forms1),
        ale_form_values(Values2, Forms2),
        ale_pair_up(Forms1, Forms2, More, Pairs),
        ale_residue(More, [Ref1-Ref2|Seen], Residue)
    ;   ale_are_compatible(Type1, Type2),
        Residue = ineq(Ref1, Values1, Ref2, Values2, Rest),
        ale_residue(Pairs, [Ref1-Ref2|Seen], Rest)
    ).

ale_pair_up([], [], Pairs, Pairs).
ale_pair_up([One|Ones], [Other|Others], [pair(One, Other)|Pairs0], Pairs) :-
    ale_pair_up(Ones, Others, Pairs0, Pairs).

%!  ale_identify(+Form, +Form) is semidet.
%   Gives two forms one Ref if they are extensionally identical. Doing so before looking at the
%   values ends the walk on cycles.
ale_identify(Ref1-Values1, Ref2-Values2) :-
    (   Ref1 == Ref2
    ->  true
    ;   Values1 = a_(_)
    ->  Values1 == Values2,
        Ref1 = Ref2
    ;   Values1 =.. [Type|Forms1],
        Values2 =.. [Type|Forms2],
        ale_extensional(Type),
        Ref1 = Ref2,
        ale_identify_all(Forms1, Forms2)
    ).

ale_identify_all([], []).
ale_identify_all([One|Ones], [Other|Others]) :-
    ale_identify(One, Other),
    ale_identify_all(Ones, Others).

% A copy takes the marks, so that the Refs stay unbound.
ale_collapse(Forms) :-
    copy_term(Forms, Copies),
    ale_extensional_forms(Forms, Copies, Keyed, []),
    keysort(Keyed, Sorted),
    ale_collapse_sorted(Sorted, _, []).

ale_extensional_forms([], [], Keyed, Keyed).
ale_extensional_forms([Form|Forms], [Mark-Copy|Copies], Keyed0, Keyed) :-
    (   var(Mark)
    ->  Mark = seen,
        Form = _-Values,
        ale_form_type(Values, Type),
        (   ( Type = a_(_) ; ale_extensional(Type) )
        ->  Keyed0 = [Type-Form|Keyed1]
        ;   Keyed0 = Keyed1
        ),
        ale_form_values(Values, Inner),
        ale_form_values(Copy, InnerCopies),
        ale_extensional_forms(Inner, InnerCopies, Keyed1, Keyed2)
    ;   Keyed2 = Keyed0
    ),
    ale_extensional_forms(Forms, Copies, Keyed2, Keyed).

% Distinct are the different forms of the type Last so far.
ale_collapse_sorted([], _, _).
ale_collapse_sorted([Type-Form|Keyed], Last, Distinct) :-
    (   Type \== Last
    ->  ale_collapse_sorted(Keyed, Type, [Form])
    ;   ale_member(Earlier, Distinct),
        ale_identify(Earlier, Form)
    ->  ale_collapse_sorted(Keyed, Type, Distinct)
    ;   ale_collapse_sorted(Keyed, Type, [Form|Distinct])
    ).
