% Goals that wait until propagation is over, and goals that wait to hear more of a variable.
%
% The global variable profit2pl_agenda is agenda(Goals) during propagation, and `trial` while a
% guard tries its condition on a copy of the constraints. Without guards, there is no agenda.

:- module(profit2pl_agenda, [
    propagate/1, after_propagation/1, begin_trial/0, is_on_trial/0, observe/2, announce/2,
    constants_proxy/1
]).
:- use_module(solver_core).
:- use_module(regions).
:- meta_predicate((propagate(0), after_propagation(0), observe(?, 0))).

%! propagate(:Goal) is nondet.
%  Calls Goal. The outermost call then calls the goals that were put off meanwhile.
propagate(Goal) :-
    (   has_guards, \+ ( nb_current(profit2pl_agenda, State), State \== [] )
    ->  b_setval(profit2pl_agenda, agenda([])),
        call(Goal),
        work_off_agenda
    ;   call(Goal)
    ).

work_off_agenda :-
    b_getval(profit2pl_agenda, agenda(NewestFirst)),
    (   NewestFirst == []
    ->  b_setval(profit2pl_agenda, [])
    ;   b_setval(profit2pl_agenda, agenda([])),
        reversed(NewestFirst, Goals),
        each(Goals, call),
        work_off_agenda
    ).

%! after_propagation(:Goal) is nondet.
%  A trial never calls Goal.
after_propagation(Goal) :-
    (   nb_current(profit2pl_agenda, agenda(Goals))
    ->  b_setval(profit2pl_agenda, agenda([Goal|Goals]))
    ;   is_on_trial
    ->  true
    ;   propagate(Goal)
    ).

%! begin_trial is det.
%! is_on_trial is semidet.
%  Backtracking ends the trial.
begin_trial :-
    b_setval(profit2pl_agenda, trial).

is_on_trial :-
    nb_current(profit2pl_agenda, trial).

%! observe(+Variables, :Goal) is det.
%  Calls Goal once, after the propagation in which one of Variables is bound or announced.
observe(Variables, Goal) :-
    watch(Variables, profit2pl_observers, _Done, after_propagation(Goal), []).

%! announce(+Variables, +News) is nondet.
%  Inside propagate/1: there is a new constraint on each of Variables. News is element(Item), a
%  waiting goal, or attribute(Variable, Module, Part) with the part of an attribute that is new.
announce(Variables, News) :-
    ( nb_current(profit2pl_agenda, agenda(_)) -> spread(Variables, News) ; true ).

spread([], _).
spread([Variable|Variables], News) :-
    ( get_attr(Variable, profit2pl_regions, Region) -> add_to_region(News, Region) ; true ),
    (   get_attr(Variable, profit2pl_observers, Observers)
    ->  del_attr(Variable, profit2pl_observers),
        resume_all(Observers)
    ;   true
    ),
    spread(Variables, News).

profit2pl_observers:attr_unify_hook(Observers, _) :-
    propagate(resume_all(Observers)).

profit2pl_observers:attribute_goals(_, Goals, Goals).

%! constants_proxy(-Variable) is det.
%  The variable that is observed and announced in the place of terms that can have no attribute.
constants_proxy(Variable) :-
    (   nb_current(profit2pl_constants, proxy(Known))
    ->  Variable = Known
    ;   b_setval(profit2pl_constants, proxy(Variable))
    ).
