% What is known of each set, and its propagation.
%
% A set is a variable with the attribute set(Members, Rules, Inflows, Grown, Narrowed). Each rule
% is applied to each member, present or future. Grown is bound when a member is added, and Narrowed
% when a rule is, for the goals that wait on the set.
%
% Inflows has the members once more, by where they came from: an inflow(Channel, Subset, Items) for
% each subset_of rule that brought some, and for the channel `direct`. A rule brings no item twice,
% so a new item is compared only with the other inflows. In union({a}, Large), each element of Large
% thus costs one comparison.

:- module(profit2pl_sets, [
    set_record/2, known_members/2, is_member/2, add_member/2, add_rule/2, may_be/2, differ/2,
    all_differ/1, relate_members/2, as_set/2, as_sets/2, spares_sets/1, is_set_variable/1,
    concerned_members/4
]).
:- use_module(solver_core).
:- use_module(agenda).
:- use_module(set_exclusion).
:- use_module(trials).
:- meta_predicate(relate_members(?, 1)).

%! set_record(?Set, -Record) is semidet.
%  Fails if Set is no set.
set_record(Set, Record) :-
    var(Set),
    ( get_attr(Set, profit2pl_sets, Known) -> Record = Known ; Record = set([], [], [], _, _) ).

%! as_set(?Node, -Set) is semidet.
%! as_sets(+Nodes, -Sets) is semidet.
%  A variable is a set, and elements in braces stand for a new one. Anything else clashes.
as_set(Node, Set) :-
    (   var(Node)
    ->  Set = Node
    ;   ( Node = {} ; Node = {_} ; Node = elements(_) )
    ->  constrain(Set, Node)
    ).

as_sets([], []).
as_sets([Node|Nodes], [Set|Sets]) :-
    as_set(Node, Set),
    as_sets(Nodes, Sets).

%! known_members(?Set, -Members) is semidet.
%  The oldest first, and each once.
known_members(Set, Members) :-
    set_record(Set, set(NewestFirst, _, _, _, _)),
    reversed(NewestFirst, OldestFirst),
    without_repeats(OldestFirst, Members).

is_member(Set, Item) :-
    set_record(Set, set(Members, _, _, _, _)),
    has_identical(Members, Item).

%! add_member(?Set, ?Item) is nondet.
%! add_rule(?Set, +Rule) is nondet.
%  Only a goal of every/2 or of a guard can leave a choice.
add_member(Set, Item) :-
    set_record(Set, Record),
    Record = set(Members, _, _, _, _),
    ( has_identical(Members, Item) -> true ; add_new_member(Record, Set, direct, none, Item) ).

add_rule(Set, Rule) :-
    set_record(Set, set(Members, Rules, Inflows, Grown, Narrowed)),
    put_attr(Set, profit2pl_sets, set(Members, [Rule|Rules], Inflows, Grown, Next)),
    announce([Set], attribute(Set, profit2pl_sets, set([], [Rule|Rules], [], _, Next))),
    reversed(Members, OldestFirst),
    concerned_members(Rule, Set, OldestFirst, Items),
    apply_rules([Rule], Set, Items),
    Narrowed = true.

add_new_member(set(Members, Rules, Inflows, Grown, Narrowed), Set, Channel, Subset, Item) :-
    flow_in(Inflows, Channel, Subset, Item, MoreInflows),
    put_attr(Set, profit2pl_sets, set([Item|Members], Rules, MoreInflows, _, Narrowed)),
    ( has_guards -> announce([Set], element(Item)) ; true ),
    apply_rules(Rules, Set, [Item]),
    Grown = true.

flow_in([], Channel, Subset, Item, [inflow(Channel, Subset, [Item])]).
flow_in([Inflow|Others], Channel, Subset, Item, Inflows) :-
    (   Inflow = inflow(Own, _, Items), Own == Channel
    ->  Inflows = [inflow(Channel, Subset, [Item|Items])|Others]
    ;   Inflows = [Inflow|Rest],
        flow_in(Others, Channel, Subset, Item, Rest)
    ).

came_another_way([inflow(Other, _, Items)|Inflows], Channel, Item) :-
    ( Other \== Channel, has_identical(Items, Item) -> true ; came_another_way(Inflows, Channel, Item) ).

%! concerned_members(+Rule, ?Set, +Members, -Items) is det.
%  Those of Members that Rule has to look at. What came from a side of a union is on that side.
concerned_members(Rule, Set, Members, Items) :-
    (   Rule = covered_by(Left, Right)
    ->  set_record(Set, set(_, _, Inflows, _, _)),
        brought_by_others(Inflows, [Left, Right], Others),
        ( same_count(Others, Members) -> Items = Members ; those(Members, has_identical(Others), Items) )
    ;   Rule = subset_of(_, _)
    ->  without_evident_repeats(Members, Items)
    ;   Items = Members
    ).

brought_by_others([], _, []).
brought_by_others([inflow(_, Subset, Items)|Inflows], Subsets, Others) :-
    ( has_identical(Subsets, Subset) -> Others = Rest ; joined(Items, Rest, Others) ),
    brought_by_others(Inflows, Subsets, Rest).

%! relate_members(?Set, :Goal) is semidet.
%  Calls Goal on each member, present or future, and maybe more than once.
relate_members(Set, Goal) :-
    add_rule(Set, related(Goal)).

apply_rules([], _, _).
apply_rules([Rule|Older], Set, Items) :-
    apply_rules(Older, Set, Items),
    each(Items, apply_rule(Rule, Set)).

apply_rule(shown(_), _, _).
apply_rule(subset_of(Larger, Channel), Set, Item) :-
    set_record(Larger, Record),
    Record = set(_, _, Inflows, _, _),
    ( came_another_way(Inflows, Channel, Item) -> true ; add_new_member(Record, Larger, Channel, Set, Item) ).
apply_rule(meets(Other, Common), Set, Item) :-
    (   is_member(Other, Item)
    ->  add_member(Common, Item)
    ;   apply_on_change(meets(Other, Common), Set, Item)
    ).
apply_rule(avoids(Other), Set, Item) :-
    \+ is_member(Other, Item),
    apply_on_change(avoids(Other), Set, Item).
apply_rule(lacks(Other), _, Item) :-
    Item \== Other,
    identity_variables(Item, These),
    identity_variables(Other, Those),
    ( may_be(Item, Other) -> suspend(These-Those, apply_rule(lacks(Other), _, Item)) ; true ).
apply_rule(within(Items), Set, Item) :-
    ( has_identical(Items, Item) -> true ; one_of(Items, Set, Item) ).
apply_rule(covered_by(Left, Right), Set, Item) :-
    (   ( is_member(Left, Item) ; is_member(Right, Item) )
    ->  true
    ;   exclusion(Left, Item, LeftVerdict, LeftSets),
        exclusion(Right, Item, RightVerdict, RightSets),
        (   LeftVerdict == excluded
        ->  add_member(Right, Item)
        ;   RightVerdict == excluded
        ->  add_member(Left, Item)
        ;   joined(LeftSets, RightSets, Sets),
            narrowing_signals(Sets, Signals),
            suspend(Item-Signals, apply_rule(covered_by(Left, Right), Set, Item))
        )
    ).
apply_rule(related(Goal), _, Item) :-
    call(Goal, Item).
apply_rule(every(Module, Template, _), _, Item) :-
    template_instance(Template, Item-_Locals-Goal),
    ( is_on_trial -> suppose(Goal) ; call(Module:Goal) ).

apply_on_change(Rule, Set, Item) :-
    identity_variables(Item, Watched),
    suspend(Watched, apply_rule(Rule, Set, Item)).

narrowing_signals([], []).
narrowing_signals([Set|Sets], [Narrowed|Signals]) :-
    set_record(Set, set(_, _, _, _, Narrowed)),
    narrowing_signals(Sets, Signals).

% Nothing follows while two candidates are left, so only two are watched. The waiting goal holds
% the set so that set_label/1 and answers reach it from the item.
one_of(Items, Set, Item) :-
    from_candidate(Items, Item, _, [First|Rest]),
    (   from_candidate(Rest, Item, First, [Second|Others])
    ->  suspend(Item-First-Second, one_of([First, Second|Others], Set, Item))
    ;   Item = First
    ).

from_candidate([Next|Items], Item, Taken, Candidates) :-
    (   Next \== Taken, may_be(Item, Next)
    ->  Candidates = [Next|Items]
    ;   from_candidate(Items, Item, Taken, Candidates)
    ).

%! may_be(@X, @Y) is semidet.
%  The terms unify, with no constraint but that a set is no other term. It wakes nothing.
may_be(X, Y) :-
    unifiable(X, Y, Bindings),
    spares_sets(Bindings).

%! spares_sets(+Bindings) is semidet.
spares_sets([]).
spares_sets([Variable = Value|Bindings]) :-
    ( nonvar(Value), is_set_variable(Variable) -> fail ; spares_sets(Bindings) ).

%! is_set_variable(@Term) is semidet.
%  Something has been said of Term that only a set can satisfy.
is_set_variable(Term) :-
    get_attr(Term, profit2pl_sets, set(Members, Rules, _, _, _)),
    Members-Rules \== []-[].

%! differ(?X, ?Y) is semidet.
%! all_differ(+Items) is semidet.
%  The terms are never identical.
differ(X, Y) :-
    (   unifiable(X, Y, Bindings)
    ->  Bindings = [Binding|_],
        suspend(Binding, differ(X, Y), [dif(X, Y)])
    ;   true
    ).

all_differ(Items) :-
    each(Items, occurs_once(Items)).

occurs_once(Items, Item) :-
    after_identical(Items, Item, Later),
    \+ has_identical(Later, Item),
    identity_variables(Item, Watched),
    suspend(Watched, occurs_once(Items, Item)).

after_identical([First|Rest], Item, Later) :-
    ( First == Item -> Later = Rest ; after_identical(Rest, Item, Later) ).

profit2pl_sets:attr_unify_hook(Record, Set) :-
    propagate(merge_into(Set, Record)).

merge_into(Set, set(Members, Rules, Inflows, Grown, Narrowed)) :-
    set_record(Set, set(Theirs, TheirRules, TheirInflows, TheirGrown, TheirNarrowed)),
    those(Members, is_not_among(Theirs), New),
    those(Theirs, is_not_among(Members), Unseen),
    joined(New, Theirs, All),
    joined(Rules, TheirRules, AllRules),
    joined(Inflows, TheirInflows, AllInflows),
    Merged = set(All, AllRules, AllInflows, _, _),
    put_attr(Set, profit2pl_sets, Merged),
    announce([Set], attribute(Set, profit2pl_sets, Merged)),
    apply_rules(TheirRules, Set, New),
    each(Rules, carry_over(Set, All, Unseen)),
    each([Grown, Narrowed, TheirGrown, TheirNarrowed], =(true)).

% One unification may bind several sets before their hooks run. A rule that compares two sets may
% have missed the members of one meanwhile, so it is applied to all again.
carry_over(Set, All, Unseen, Rule) :-
    (   ( Rule = meets(_, _) ; Rule = avoids(_) ; Rule = related(_) )
    ->  apply_rules([Rule], Set, All)
    ;   apply_rules([Rule], Set, Unseen)
    ).

is_not_among(Items, Item) :-
    \+ has_identical(Items, Item).

profit2pl_sets:attribute_goals(Set, Goals, Rest) :-
    set_record(Set, set(_, Rules, _, _, _)),
    known_members(Set, Members),
    those(Members, is_unlisted(Rules), Unlisted),
    member_residuals(Unlisted, Set, Goals, Middle),
    rule_residuals(Rules, Set, Middle, Rest).

is_unlisted(Rules, Item) :-
    \+ ( element(within(Items), Rules), has_identical(Items, Item) ).

member_residuals([], _, Goals, Goals).
member_residuals([Item|Items], Set, Goals, Rest) :-
    residual(Set, user, exists(Item), Goals, Middle),
    member_residuals(Items, Set, Middle, Rest).

rule_residuals([], _, Goals, Goals).
rule_residuals([Rule|Older], Set, Goals, Rest) :-
    rule_residuals(Older, Set, Goals, Middle),
    (   rule_description(Rule, Module, Description)
    ->  residual(Set, Module, Description, Middle, Rest)
    ;   Middle = Rest
    ).

rule_description(shown(Posted), user, Description) :-
    (   Posted = elements(Items), braces(Items, Braces)
    ->  Description = Braces
    ;   Posted = exactly(Items), braces(Items, Braces)
    ->  Description = exactly(Braces)
    ;   Description = Posted
    ).
rule_description(lacks(Item), user, disjoint(Set)) :-
    ( braces([Item], Braces) -> Set = Braces ; Set = elements([Item]) ).
rule_description(every(Module, Template, Wording), Module, Description) :-
    template_instance(Template, Item-Locals-Goal),
    ( Locals == [] -> Shown = Goal ; Shown = Locals^Goal ),
    ( Wording == [] -> Description = every(Item, Shown) ; Description = every(Item, Shown, Wording) ).

% Fails if the last item is a pair, which would read as two.
braces([], {}).
braces([First|Rest], {Inside}) :-
    commas(Rest, First, Inside).

commas([], Last, Last) :-
    \+ ( nonvar(Last), Last = (_, _) ).
commas([Next|Rest], First, (First, Others)) :-
    commas(Rest, Next, Others).
