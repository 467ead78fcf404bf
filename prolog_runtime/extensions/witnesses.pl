% Showing without a trial that a guard is undecided, and saying how long that stays so.
%
% A trial refutes a condition if it has no model, and proves it if each labelling entails it. So
% a model, and a labelling that adds nothing of interest, show that no trial is needed:
%
%     S = union({f(X)}, {g}), and the condition exists(f(a), S).
%
% Nothing is left to label, and binding X to `a` wakes no constraint. That holds until X is bound or
% constrained, or a choice opens. SAT solvers watch the literals of a clause in the same way.
%
% A question is Bindings-Tests, what one option of the guard still asks.

:- module(profit2pl_witnesses, [evidently_undecided/2, asks_for_precedence/1]).
:- use_module(solver_core).
:- use_module(set_store).
:- use_module(regions).
:- use_module(trials).

%! evidently_undecided(+Questions, -Watched) is semidet.
%  No trial decides any of them until a variable of Watched is bound or announced.
evidently_undecided(Questions, Watched) :-
    \+ asks_for_precedence(Questions),
    term_variables(Questions, Variables),
    (   is_untouched(Variables)
    ->  Watched = Variables
    ;   equations_asked(Questions, Bindings),
        spares_sets(Bindings),
        join_region(Variables, region(Choice, Entangled)),
        undecided_in_region(Choice, Entangled, Questions, Grounds),
        term_variables(Bindings-Grounds, Watched)
    ).

equations_asked([], []).
equations_asked([Own-_|Questions], Bindings) :-
    joined(Own, Rest, Bindings),
    equations_asked(Questions, Rest).

%! asks_for_precedence(+Questions) is semidet.
asks_for_precedence([_-Tests|Questions]) :-
    ( element(precedes(_, _), Tests) -> true ; asks_for_precedence(Questions) ).

% A tree of unions takes any element and any binding. And each element can be put on the side that
% is not a given set, though not always outside two.
undecided_in_region(Choice, Entangled, Questions, Grounds) :-
    (   var(Entangled), var(Choice)
    ->  Grounds = [Choice, Entangled]
    ;   var(Entangled)
    ->  \+ asks_about_two_sets(Questions),
        Grounds = [Entangled]
    ;   var(Choice),
        witnesses(Questions, Witnesses),
        Grounds = [Choice|Witnesses]
    ).

asks_about_two_sets(Questions) :-
    once(asks_about(Questions, Set)),
    asks_about(Questions, Other),
    Other \== Set.

asks_about(Questions, Set) :-
    element(_-Tests, Questions),
    element(exists(_, Set), Tests).

witnesses([], []).
witnesses([Bindings-Tests|Questions], [Witness|Witnesses]) :-
    equation_sides(Bindings, Left, Right),
    (   known_witness(Tests, Left, Right, Witness)
    ->  true
    ;   Tests = [exists(Item, Set)],
        new_witness(Item, Set, Left, Right, Witness)
    ),
    witnesses(Questions, Witnesses).

equation_sides([], [], []).
equation_sides([Left = Right|Equations], [Left|Lefts], [Right|Rights]) :-
    equation_sides(Equations, Lefts, Rights).

% Bindings that wake no constraint make the sides equal, and each item a member that its set has.
known_witness([], Left, Right, Bindings) :-
    quiet_bindings(Left, Right, Bindings).
known_witness([exists(Item, Set)|Tests], Left, Right, Bindings) :-
    set_record(Set, set(Members, _, _, _, _)),
    once(( element(Member, Members), quiet_bindings([Item|Left], [Member|Right], _) )),
    known_witness(Tests, [Item|Left], [Member|Right], Bindings).

quiet_bindings(Left, Right, Bindings) :-
    unifiable(Left, Right, Bindings),
    equation_sides(Bindings, Bound, _),
    is_untouched(Bound).

% Such bindings let Item be a new member of Set, and of the other sets that must then have it.
new_witness(Item, Set, Left, Right, Item-Takers-Demands-Bindings) :-
    takers([Set], Item, [], Takers, Demands),
    demanded_sides(Demands, Left, Right, AllLeft, AllRight),
    quiet_bindings(AllLeft, AllRight, Bindings),
    \+ (
        element(apart(_, Members), Demands),
        element(Member, Members),
        unifiable([Item|AllLeft], [Member|AllRight], More),
        same_count(More, Bindings)
    ).

% A demand is an equation, or apart(Set, Members) for a set that must not have Item.
takers([], _, Takers, Takers, []).
takers([Set|Sets], Item, Earlier, Takers, Demands) :-
    (   has_identical(Earlier, Set)
    ->  takers(Sets, Item, Earlier, Takers, Demands)
    ;   set_record(Set, set(_, Rules, _, _, _)),
        rule_demands(Rules, Item, [Set|Earlier], Sets, Next, Demands, Rest),
        takers(Next, Item, [Set|Earlier], Takers, Rest)
    ).

rule_demands([], _, _, Sets, Sets, Demands, Demands).
rule_demands([Rule|Rules], Item, Takers, Sets, Next, Demands, Rest) :-
    (   Rule = subset_of(Larger, _)
    ->  More-Demands = [Larger|Sets]-Others
    ;   Rule = covered_by(Left, Right)
    ->  ( ( has_identical(Takers, Right) ; is_listed(Left) ) -> Side = Right ; Side = Left ),
        More-Demands = [Side|Sets]-Others
    ;   Rule = avoids(Other)
    ->  \+ has_identical(Takers, Other),
        set_record(Other, set(Members, _, _, _, _)),
        More-Demands = Sets-[apart(Other, Members)|Others]
    ;   is_lenient(Rule)
    ->  More-Demands = Sets-Others
    ;   Rule = every(_, Template, _),
        template_instance(Template, Item-_-Goal),
        nonvar(Goal),
        Goal = (_ = _),
        More-Demands = Sets-[Goal|Others]
    ),
    rule_demands(Rules, Item, Takers, More, Next, Others, Rest).

demanded_sides([], Left, Right, Left, Right).
demanded_sides([Demand|Demands], Left, Right, AllLeft, AllRight) :-
    (   Demand = (This = That)
    ->  demanded_sides(Demands, [This|Left], [That|Right], AllLeft, AllRight)
    ;   demanded_sides(Demands, Left, Right, AllLeft, AllRight)
    ).

is_listed(Set) :-
    set_record(Set, set(_, Rules, _, _, _)),
    element(within(_), Rules).
