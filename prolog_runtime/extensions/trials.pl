% Trying a goal on a copy of the constraints around a term, so that nothing is bound or woken.
%
% With S = {_}, neither exists(nom) nor exists(acc) can be refuted alone, but a trial that posts
% both fails. This is refutation by search, as in a tableau. Guards, and the constraints of other
% libraries, are not copied: a trial knows less than the program, so what it refutes is false.

:- module(profit2pl_trials, [
    network/2, network_variables/2, is_untouched/1, solver_attributes/2,
    has_only_precedence/1, with_named_positions/2,
    trial/4, limited_outcome/3, labelled_while/2, suppose/1
]).
:- use_module(solver_core).
:- use_module(agenda).
:- use_module(sets, [label_sets/2]).
:- meta_predicate((trial(?, ?, 0, ?), limited_outcome(?, 0, ?), labelled_while(?, 0))).

% The search can take exponential time, and a guard repeats it whenever its network changes.
% In the size of a network, an element of a set counts as five variables.
most_network_size(5000).
most_trial_steps(1000).

%! network(@Term, -Network) is semidet.
%  The variables of Term, those that constraints tie to them, and the solvers' attributes of all.
%  Fails if there are too many variables and elements.
network(Term, network(Variables, Attributes, [])) :-
    most_network_size(Room),
    explore([Term], Room, Variables, Attributes),
    each(Variables, forget_explored).

network_variables(network(Variables, _, _), Variables).

%! is_untouched(+Variables) is semidet.
%  No constraint mentions them.
is_untouched(Variables) :-
    solver_attributes(Variables, []).

%! has_only_precedence(+Network) is semidet.
has_only_precedence(network(_, Attributes, _)) :-
    \+ ( element(attribute(_, Module, _), Attributes), ( Module == profit2pl ; Module == profit2pl_sets ) ).

%! with_named_positions(+Network, -Larger) is semidet.
%  No variable leads to the constraints on atoms, so all of those are added.
with_named_positions(network(Variables, Near, _), network([Proxy|All], Attributes, Named)) :-
    constants_proxy(Proxy),
    (   nb_current(profit2pl_positions, Named), Named \== []
    ->  network(Variables-Named, network(All, Attributes, _))
    ;   All-Attributes-Named = Variables-Near-[]
    ).

explore(Terms, Room, Variables, Attributes) :-
    term_variables(Terms, Found),
    those(Found, mark_explored, New),
    (   New == []
    ->  Variables = [],
        Attributes = []
    ;   solver_attributes(New, Own),
        length(New, Count),
        add_elements(Own, Count, Size),
        Left is Room - Size,
        Left >= 0,
        joined(New, MoreVariables, Variables),
        joined(Own, MoreAttributes, Attributes),
        explore(Own, Left, MoreVariables, MoreAttributes)
    ).

mark_explored(Variable) :-
    \+ get_attr(Variable, profit2pl_explored, _),
    put_attr(Variable, profit2pl_explored, true).

forget_explored(Variable) :-
    del_attr(Variable, profit2pl_explored).

add_elements([], Size, Size).
add_elements([attribute(_, Module, Value)|Attributes], Before, Size) :-
    ( Module == profit2pl_sets -> arg(1, Value, Members), length(Members, Count) ; Count = 0 ),
    After is Before + 5 * Count,
    add_elements(Attributes, After, Size).

%! solver_attributes(+Variables, -Attributes) is det.
%  An attribute(Variable, Module, Value) for each that holds a constraint.
solver_attributes([], []).
solver_attributes([Variable|Variables], Attributes) :-
    (   get_attr(Variable, profit2pl, All), those(All, is_pending, Live), Live \== []
    ->  Attributes = [attribute(Variable, profit2pl, Live)|Others]
    ;   Attributes = Others
    ),
    attributes_in([profit2pl_sets, profit2pl_positions, profit2pl_vertices], Variable, Others, Rest),
    solver_attributes(Variables, Rest).

attributes_in([], _, Attributes, Attributes).
attributes_in([Module|Modules], Variable, Attributes, Rest) :-
    (   get_attr(Variable, Module, Value)
    ->  Attributes = [attribute(Variable, Module, Value)|Others]
    ;   Attributes = Others
    ),
    attributes_in(Modules, Variable, Others, Rest).

is_pending(waiting(Done, _, _)) :-
    var(Done).

%! trial(+Network, @Result, :Goal, -Outcome) is det.
%  Calls a copy of Goal in a copy of Network. Outcome is found(Result), `refuted` or `too_long`.
trial(network(_, Attributes, Named), Result, Goal, Outcome) :-
    findall(Found, first_outcome(trial(Attributes, Named, Result, Goal), Found), [Outcome]).

first_outcome(Original, Outcome) :-
    copy_term_nat(Original, trial(Attributes, Named, Result, Goal)),
    each(Attributes, restore_attribute),
    b_setval(profit2pl_positions, Named),
    begin_trial,
    limited_outcome(Result, Goal, Outcome).

%! limited_outcome(@Result, :Goal, -Outcome) is det.
%  The same inside a trial, with a new allowance of steps.
limited_outcome(Result, Goal, Outcome) :-
    most_trial_steps(Steps),
    nb_setval(profit2pl_trial_steps, Steps),
    catch(
        ( call(Goal) -> Outcome = found(Result) ; Outcome = refuted ),
        profit2pl_trial_too_long,
        Outcome = too_long
    ).

restore_attribute(attribute(Variable, Module, Value)) :-
    put_attr(Variable, Module, Value).

take_trial_step :-
    nb_getval(profit2pl_trial_steps, Steps),
    ( Steps > 0 -> Left is Steps - 1 ; throw(profit2pl_trial_too_long) ),
    nb_setval(profit2pl_trial_steps, Left).

%! labelled_while(+Term, :Test) is nondet.
%  In a trial: each labelling of Term in which Test holds at the start and after every choice.
labelled_while(Term, Test) :-
    call(Test),
    label_sets(Term, (take_trial_step, Test)).

%! suppose(+Goal) is nondet.
%  In a trial: the equations and constraints in the goal of an every/2. Any other goal might do
%  anything, so it is taken to succeed.
suppose(Qualified) :-
    take_trial_step,
    strip_module(Qualified, _, Goal),
    (   var(Goal)
    ->  true
    ;   Goal = (First, Second)
    ->  suppose(First),
        suppose(Second)
    ;   Goal = (First ; Second)
    ->  ( suppose(First) ; suppose(Second) )
    ;   Goal = (Left = Right)
    ->  Left = Right
    ;   Goal = constrain(Node, Description)
    ->  catch(constrain(Node, Description), error(_, _), true)
    ;   Goal \== fail
    ).
