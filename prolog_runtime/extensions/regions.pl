% What kinds of constraint lie around a waiting guard, kept up to date at the cost of each change.
%
% Each variable that constraints tie to a guard has the attribute region(Choice, Entangled). Regions
% that meet are unified, as in union-find. Each argument is bound for good by the first of its kind:
%
%     Choice      a question for set_label/1, as in exists(a) & union(A, B)
%     Entangled   anything but elements and trees of unions and supersets, as in {a} or disjoint(A)

:- module(profit2pl_regions, [join_region/2, add_to_region/2, is_lenient/1]).
:- use_module(solver_core).
:- use_module(agenda).
:- use_module(trials).

%! join_region(@Term, ?Region) is det.
%  Region is that of the variables of Term. It looks only at those that had none.
join_region(Term, Region) :-
    term_variables(Term, Variables),
    newcomers(Variables, Region, New),
    solver_attributes(New, Attributes),
    (   Attributes == []
    ->  true
    ;   each(Attributes, classify(Region)),
        join_region(Attributes, Region)
    ).

newcomers([], _, []).
newcomers([Variable|Variables], Region, New) :-
    (   get_attr(Variable, profit2pl_regions, Own)
    ->  Own = Region,
        New = Rest
    ;   put_attr(Variable, profit2pl_regions, Region),
        New = [Variable|Rest]
    ),
    newcomers(Variables, Region, Rest).

%! add_to_region(+News, +Region) is det.
%  News is as for announce/2.
add_to_region(News, Region) :-
    classify(Region, News),
    join_region(News, Region).

profit2pl_regions:attr_unify_hook(Region, Value) :-
    ( atomic(Value) -> true ; propagate(join_region(Value, Region)) ).

profit2pl_regions:attribute_goals(_, Goals, Goals).

classify(Region, News) :-
    Region = region(Choice, Entangled),
    (   News = attribute(_, profit2pl, Waiting)
    ->  each(Waiting, classify(Region))
    ;   News = waiting(_, Goal, _)
    ->  strip_module(Goal, _, Plain),
        ( is_choice(Plain) -> Choice = true ; Entangled = true )
    ;   News = element(_)
    ->  true
    ;   var(Entangled), News = attribute(_, profit2pl_sets, set(_, Rules, _, _, _)), fit_a_tree(Rules)
    ->  true
    ;   Entangled = true
    ).

is_choice(one_of(_, _, _)).
is_choice(apply_rule(covered_by(_, _), _, _)).

fit_a_tree([]).
fit_a_tree([Rule|Rules]) :-
    (   Rule = subset_of(_, _)
    ->  \+ element(subset_of(_, _), Rules)
    ;   Rule = covered_by(_, _)
    ->  true
    ;   is_lenient(Rule)
    ),
    fit_a_tree(Rules).

%! is_lenient(+Rule) is semidet.
%  In a trial, which leaves guards out, this rule of a set says nothing of an element.
is_lenient(shown(_)).
is_lenient(every(_, template(_, _-(_-_-Goal)), _)) :-
    nonvar(Goal),
    Goal = constrain(_, Description),
    nonvar(Description),
    functor(Description, case, _).
