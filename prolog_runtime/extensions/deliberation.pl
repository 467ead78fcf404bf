% Deciding the guards that no single look settles, by trials on the constraints around them.
%
% A condition is disentailed if no labelling allows it, and entailed if every labelling entails it:
%
%     ?- constrain(_, case([(exists(a, S) => R = yes)], R = no)),
%        constrain(S, exactly({X, Y})), constrain({a, b}, superset(S)).
%     R = yes
%
% Most guards are neither. If witnesses.pl cannot tell so, one labelling shows it for all of them at
% once, and only the others get trials of their own. SAT solvers find a formula's backbone in this way.
%
% A guard is open_guard(Done, Options, Otherwise, Residuals, Questions). Done is bound once it has
% been woken; if it still waits, it is then here anew. Questions has Bindings-Tests for each option.

:- module(profit2pl_deliberation, [deliberate_soon/1]).
:- use_module(solver_core).
:- use_module(agenda).
:- use_module(set_store).
:- use_module(precedence_graph).
:- use_module(trials).
:- use_module(witnesses).
:- use_module(guards).

profit2pl:has_guards.

%! deliberate_soon(+Guard) is nondet.
%  Decides Guard, if trials can, after this propagation or any later one that concerns it.
deliberate_soon(Guard) :-
    after_propagation(look_around(Guard)).

look_around(Guard) :-
    Guard = open_guard(Done, _, _, _, Questions),
    (   nonvar(Done)
    ->  true
    ;   evidently_undecided(Questions, Watched)
    ->  observe(Watched, look_around(Guard))
    ;   enlist_guards([Guard])
    ).

enlist_guards(Guards) :-
    (   nb_current(profit2pl_enlisted, enlisted(Others))
    ->  b_setval(profit2pl_enlisted, enlisted([Guards|Others]))
    ;   b_setval(profit2pl_enlisted, enlisted([Guards])),
        after_propagation(deliberate_on_enlisted)
    ).

deliberate_on_enlisted :-
    b_getval(profit2pl_enlisted, enlisted(Groups)),
    b_setval(profit2pl_enlisted, []),
    oldest_first(Groups, [], All),
    those(All, is_still_open, Guards),
    deliberate(Guards).

oldest_first([], Guards, Guards).
oldest_first([Group|Older], Later, Guards) :-
    joined(Group, Later, Both),
    oldest_first(Older, Both, Guards).

is_still_open(open_guard(Done, _, _, _, _)) :-
    var(Done).

% A guard whose own network is too large is left to judge/4.
deliberate(Guards) :-
    guard_parts(Guards, OptionLists, Questions),
    (   guards_network(Questions, Network)
    ->  network_variables(Network, Variables),
        doubtful_guards(Guards, OptionLists, Questions, Network, Doubtful),
        (   element(Guard, Doubtful), decision(Guard, Goal)
        ->  arg(1, Guard, true),
            call(Goal),
            enlist_guards(Guards)
        ;   observe(Variables, enlist_guards(Guards))
        )
    ;   Guards = [_, _|_]
    ->  each(Guards, deliberate_alone)
    ;   true
    ).

deliberate_alone(Guard) :-
    ( is_still_open(Guard) -> deliberate([Guard]) ; true ).

guard_parts([], [], []).
guard_parts([open_guard(_, Options, _, _, Own)|Guards], [Options|OptionLists], Questions) :-
    joined(Own, Rest, Questions),
    guard_parts(Guards, OptionLists, Rest).

guards_network(Questions, Network) :-
    network(Questions, Near),
    with_named_positions(Near, Network).

is_one_precedence([]-[precedes(_, _)]).

% Those that the first labelling does not show to be undecided.
doubtful_guards(Guards, OptionLists, Questions, Network, Doubtful) :-
    % On an order alone, a trial of one precedence would find no more than judge/4 did.
    (   has_only_precedence(Network), each(Questions, is_one_precedence)
    ->  Doubtful = []
    ;   network_variables(Network, Variables),
        trial(Network, Marks, screen(OptionLists, Variables, Marks), Outcome),
        (   Outcome = found(Found)
        ->  marked_doubtful(Found, Guards, Doubtful)
        ;   Outcome == refuted
        ->  Doubtful = Guards
        ;   Doubtful = []
        )
    ).

marked_doubtful([], [], []).
marked_doubtful([Mark|Marks], [Guard|Guards], Doubtful) :-
    ( Mark == undecided -> Doubtful = Rest ; Doubtful = [Guard|Rest] ),
    marked_doubtful(Marks, Guards, Rest).

screen(OptionLists, Variables, Marks) :-
    labelled_while(Variables, true),
    term_attvars(Variables, Constrained),
    growth_signals(Constrained, Signals),
    screening_marks(OptionLists, labelled(Variables, Signals), Marks).

growth_signals([], []).
growth_signals([Variable|Variables], Signals) :-
    (   get_attr(Variable, profit2pl_sets, set(_, _, _, Grown, _))
    ->  Signals = [Grown|Rest]
    ;   Signals = Rest
    ),
    growth_signals(Variables, Rest).

screening_marks([], _, []).
screening_marks([Options|OptionLists], Labelled, [Mark|Marks]) :-
    limited_outcome(undecided, is_undecided_in(Labelled, Options), Outcome),
    ( Outcome = found(Mark) -> true ; Mark = doubtful ),
    screening_marks(OptionLists, Labelled, Marks).

is_undecided_in(labelled(Variables, Signals), Options) :-
    none_holds(Options, Variables),
    \+ (
        element(Option, Options),
        \+ ( post_condition(Option, Tests), stays_labelled(Signals, Variables-Tests) )
    ).

% Only a new element brings a new choice.
stays_labelled(Signals, Term) :-
    ( each(Signals, var) -> true ; labelled_while(Term, true) ).

% Goal is what a guard does next, if its own trials refute or prove some of its conditions.
decision(open_guard(_, Options, Otherwise, Residuals, Questions), Goal) :-
    guards_network(Questions, Network),
    those(Options, may_hold(Network), Open),
    (   Open \== Options
    ->  Goal = guard(Open, Otherwise, Residuals)
    ;   certain_action(Options, Network, Goal)
    ).

may_hold(Network, Option) :-
    network_variables(Network, Variables),
    trial(Network, model, ( post_condition(Option, Tests), labelled_while(Variables-Tests, true) ), Outcome),
    Outcome \== refuted.

post_condition(option(Template, _, _), Tests) :-
    template_instance(Template, condition(_, Left, Right, Tests)),
    Left = Right,
    each(Tests, post_test).

post_test(exists(Item, Set)) :-
    add_member(Set, Item).
post_test(precedes(First, Second)) :-
    add_edge(strict, First, Second).

% Every labelling entails a condition that leads to Action. They may differ in what the local
% variables match, so an action that needs one goes on waiting.
certain_action([First|Options], Network, Action) :-
    First = option(_, Locals, Own),
    options_for(Options, Own, Alike, Others),
    network_variables(Network, Variables),
    (   term_variables(Own, Needed),
        \+ ( element(Local, Locals), has_identical(Needed, Local) ),
        trial(Network, model, labelled_while(Variables, none_holds([First|Alike], Variables)), Outcome),
        Outcome == refuted
    ->  Action = Own
    ;   certain_action(Others, Network, Action)
    ).

options_for([], _, [], []).
options_for([Option|Options], Action, Alike, Others) :-
    (   Option = option(_, _, Own), Own == Action
    ->  Alike = [Option|Rest],
        options_for(Options, Action, Rest, Others)
    ;   Alike = [],
        Others = [Option|Options]
    ).

none_holds(Options, Variables) :-
    \+ (
        element(option(Template, _, _), Options),
        template_instance(Template, condition(Instances, Left, Right, Tests)),
        each(Instances, mark_local),
        match(Left, Right, []),
        each(Tests, is_certain(Variables))
    ).

% A position that precedes another or is the same precedes it, if a set keeps the two apart.
is_certain(Variables, Test) :-
    (   Test = precedes(First, Second), \+ has_local(Test)
    ->  \+ ( add_edge(weak, Second, First), labelled_while(Variables, true) )
    ;   is_entailed(Test)
    ).
