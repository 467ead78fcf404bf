% Set descriptions and set operations.
%
%     ?- constrain(All, {a, b}), constrain(All, disjoint_union(Left, Right)),
%        constrain(Left, {a}), set_elements(Right, Elements).
%     Elements = [b]

:- module(profit2pl_set_constraints, [constrain/2, set_elements/2, set_label/1, label_sets/2]).
:- use_module(solver_core).
:- use_module(agenda).
:- use_module(set_store).
:- use_module(set_exclusion).
:- meta_predicate(label_sets(?, 0)).

profit2pl:impose(exists(Item), _, Node) :-
    as_set(Node, Set),
    add_member(Set, Item).
profit2pl:impose({}, _, Node) :-
    constrain(Node, elements([])).
profit2pl:impose({Inside}, _, Node) :-
    listed_items({Inside}, Items),
    constrain(Node, elements(Items)).
profit2pl:impose(elements(Listing), _, Node) :-
    listed_items(Listing, Items),
    enumerate(Node, elements(Items), Items).
profit2pl:impose(exactly(Listing), _, Node) :-
    listed_items(Listing, Items),
    all_differ(Items),
    enumerate(Node, exactly(Items), Items).
profit2pl:impose(every(Item, Quantified), Module, Node) :-
    constrain(Node, Module:every(Item, Quantified, [])).
profit2pl:impose(every(Item, Quantified, Wording), Module, Node) :-
    ( var(Item) -> true ; throw(error(uninstantiation_error(Item), constrain/2)) ),
    quantified(Quantified, Locals, Goal),
    template(Item-Locals, Item-Locals-Goal, Template),
    as_set(Node, Set),
    add_rule(Set, every(Module, Template, Wording)).
profit2pl:impose(superset(A), _, Node) :-
    as_sets([Node, A], [Set, Smaller]),
    add_rule(Set, shown(superset(Smaller))),
    add_rule(Smaller, subset_of(Set, _)).
profit2pl:impose(disjoint(A), _, Node) :-
    as_sets([Node, A], [Set, Other]),
    add_rule(Set, shown(disjoint(Other))),
    keep_apart(Set, Other).
profit2pl:impose(intersection(A, B), _, Node) :-
    as_sets([Node, A, B], [Set, Left, Right]),
    add_rule(Set, shown(intersection(Left, Right))),
    add_rule(Set, subset_of(Left, _)),
    add_rule(Set, subset_of(Right, _)),
    add_rule(Left, meets(Right, Set)),
    add_rule(Right, meets(Left, Set)).
profit2pl:impose(union(A, B), _, Node) :-
    as_sets([Node, A, B], [Set, Left, Right]),
    unite(Set, union(Left, Right), Left, Right).
profit2pl:impose(disjoint_union(A, B), _, Node) :-
    as_sets([Node, A, B], [Set, Left, Right]),
    keep_apart(Left, Right),
    unite(Set, disjoint_union(Left, Right), Left, Right).

enumerate(Node, Description, Items) :-
    as_set(Node, Set),
    add_rule(Set, shown(Description)),
    each(Items, add_member(Set)),
    add_rule(Set, within(Items)).

keep_apart(Left, Right) :-
    add_rule(Left, avoids(Right)),
    add_rule(Right, avoids(Left)).

unite(Set, Description, Left, Right) :-
    add_rule(Set, shown(Description)),
    add_rule(Left, subset_of(Set, _)),
    add_rule(Right, subset_of(Set, _)),
    ( Left == Right -> add_rule(Set, subset_of(Left, _)) ; add_rule(Set, covered_by(Left, Right)) ).

listed_items(Listing, Items) :-
    (   Listing == {}
    ->  Items = []
    ;   nonvar(Listing), Listing = {Inside}
    ->  comma_items(Inside, Items)
    ;   is_list(Listing)
    ->  Items = Listing
    ;   throw(error(type_error(list, Listing), constrain/2))
    ).

comma_items(Inside, Items) :-
    (   nonvar(Inside), Inside = (First, Rest)
    ->  Items = [First|Others],
        comma_items(Rest, Others)
    ;   Items = [Inside]
    ).

%! set_elements(+Set, -Elements) is det.
%  The elements that are known so far, each once, in the order in which they became known.
set_elements(Node, Elements) :-
    (   as_set(Node, Set)
    ->  known_members(Set, Elements)
    ;   throw(error(type_error(set, Node), set_elements/2))
    ).

%! set_label(+Term) is nondet.
%  Makes the choices that are open in the sets of Term, and in those that constraints tie to them.
%  No two answers have a solution in common.
set_label(Term) :-
    label_sets(Term, true).

%! label_sets(+Term, :Check) is nondet.
%  The same, and calls Check after each choice.
label_sets(Term, Check) :-
    term_attvars(Term, Variables),
    open_choices(Variables, Identifications, Placements),
    (   Identifications == [], Placements == []
    ->  true
    ;   each(Identifications, make_choice(Check)),
        each(Placements, make_choice(Check)),
        label_sets(Variables, Check)
    ).

% Identifications come first, as they often settle where an element belongs.
open_choices([], [], []).
open_choices([Set|Sets], Identifications, Placements) :-
    known_members(Set, Members),
    set_record(Set, set(_, Rules, _, _, _)),
    rule_choices(Rules, within, Set, Members, Identifications, MoreIdentifications),
    rule_choices(Rules, covered_by, Set, Members, Placements, MorePlacements),
    open_choices(Sets, MoreIdentifications, MorePlacements).

rule_choices([], _, _, _, Choices, Choices).
rule_choices([Rule|Older], Kind, Set, Members, Choices, Rest) :-
    rule_choices(Older, Kind, Set, Members, Choices, Middle),
    (   functor(Rule, Kind, _)
    ->  concerned_members(Rule, Set, Members, Items),
        member_choices(Items, Rule, Middle, Rest)
    ;   Middle = Rest
    ).

member_choices([], _, Choices, Choices).
member_choices([Item|Items], Rule, Choices, Rest) :-
    ( is_settled(Rule, Item) -> Choices = Middle ; Choices = [Rule-Item|Middle] ),
    member_choices(Items, Rule, Middle, Rest).

is_settled(within(Items), Item) :-
    has_identical(Items, Item).
is_settled(covered_by(Left, Right), Item) :-
    ( is_member(Left, Item) -> true ; is_member(Right, Item) ).

make_choice(Check, Rule-Item) :-
    ( is_settled(Rule, Item) -> true ; propagate(settle(Rule, Item)), call(Check) ).

settle(within(Items), Item) :-
    those(Items, may_be(Item), [First|Others]),
    identify(Others, First, Item).
settle(covered_by(Left, Right), Item) :-
    (   add_member(Left, Item)
    ;   add_member(Right, Item),
        ( exclusion(Left, Item, excluded, _) -> true ; add_rule(Left, lacks(Item)) )
    ).

identify([], Last, Last).
identify([Next|Others], Candidate, Item) :-
    (   Item = Candidate
    ;   differ(Item, Candidate),
        identify(Others, Next, Item)
    ).
