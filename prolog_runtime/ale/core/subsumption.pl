% Whether one category is at least as general as another.

%!  ale_normal_form(+Node, +Pending, -Normal) is det.
%   The node stays as it is.
ale_normal_form(Node, Pending, normal(Form, Inequations)) :-
    copy_term(Node-Pending, Copy-Checks),
    ale_answer([Copy], Checks, shared, [Form], Inequations).

%!  ale_subsumes(+Normal, +Normal) is semidet.
ale_subsumes(normal(General, Demanded), normal(Specific, Given)) :-
    \+ \+ ( ale_covers(General, Specific, []-[], Patterns-Terms),
            subsumes_term(Patterns, Terms),
            Patterns = Terms,
            \+ ( ale_member(Disjunction, Demanded), \+ ale_is_entailed(Disjunction, Given) )
          ).

% Binds each general Ref to its image. The a_ terms share variables, and are compared all at once.
ale_covers(Ref1-Values1, Ref2-Values2, Atoms0, Atoms) :-
    (   nonvar(Ref1)
    ->  Ref1 = image(Earlier-_),
        Earlier == Ref2,
        Atoms = Atoms0
    ;   Ref1 = image(Ref2-Values2),
        (   Values1 = a_(Pattern)
        ->  Values2 = a_(Term),
            Atoms0 = Patterns-Terms,
            Atoms = [Pattern|Patterns]-[Term|Terms]
        ;   Values1 =.. [Type1|Forms1],
            ale_form_type(Values2, Type2),
            ( Type1 == Type2 -> true ; ale_sub_type(Type1, Type2) ),
            ale_appropriate(Type1, Features1),
            ale_appropriate(Type2, Features2),
            ale_form_values(Values2, Forms2),
            ale_covers_values(Features1, Forms1, Features2, Forms2, Atoms0, Atoms)
        )
    ).

ale_covers_values([], [], _, _, Atoms, Atoms).
ale_covers_values([Feature-R|Features1], [Form1|Forms1], [Other-_|Features2], [Form2|Forms2], Atoms0, Atoms) :-
    (   Feature == Other
    ->  ale_covers(Form1, Form2, Atoms0, Atoms1),
        ale_covers_values(Features1, Forms1, Features2, Forms2, Atoms1, Atoms)
    ;   ale_covers_values([Feature-R|Features1], [Form1|Forms1], Features2, Forms2, Atoms0, Atoms)
    ).

% The images always differ, or each way to meet a given inequation meets this one too.
ale_is_entailed(Disjunction, Given) :-
    ale_images(Disjunction, Pairs),
    (   ale_residue(Pairs, [], Residue)
    ->  ale_member(Stronger, Given),
        \+ ( ale_disjunct(Stronger, One, Other),
             \+ ( ale_disjunct(Residue, A, B),
                  (   ale_identify(One, A), ale_identify(Other, B)
                  ;   ale_identify(One, B), ale_identify(Other, A)
                  )
                )
           )
    ;   true
    ).

ale_images(done, []).
ale_images(ineq(Ref1, Values1, Ref2, Values2, Rest), [pair(One, Other)|Pairs]) :-
    ale_image(Ref1-Values1, One),
    ale_image(Ref2-Values2, Other),
    ale_images(Rest, Pairs).

% A node that only an inequation has is its own image, around those of its values.
ale_image(Ref-Values, Image) :-
    (   nonvar(Ref)
    ->  Ref = image(Image)
    ;   Ref = image(Image),
        Image = _-New,
        (   Values = a_(_)
        ->  New = Values
        ;   Values =.. [Type|Forms],
            ale_image_all(Forms, Images),
            New =.. [Type|Images]
        )
    ).

ale_image_all([], []).
ale_image_all([Form|Forms], [Image|Images]) :-
    ale_image(Form, Image),
    ale_image_all(Forms, Images).

ale_disjunct(ineq(Ref1, Values1, Ref2, Values2, Rest), One, Other) :-
    (   One = Ref1-Values1, Other = Ref2-Values2
    ;   ale_disjunct(Rest, One, Other)
    ).
