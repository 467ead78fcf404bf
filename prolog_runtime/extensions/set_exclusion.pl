% Whether a term can still become a member of a set, found without binding or waking anything.

:- module(profit2pl_set_exclusion, [exclusion/4, membership_watch/3]).
:- use_module(solver_core).
:- use_module(set_store).

%! exclusion(?Set, @Item, -Verdict, -Consulted) is det.
%  Verdict is `excluded` if no instance of Item can be a member, and `open` if that is not known.
%  Consulted are the sets whose rules were looked at.
exclusion(Set, Item, Verdict, Consulted) :-
    set_verdict(Set, Item, Verdict, [], Verdicts),
    judged_sets(Verdicts, Consulted).

judged_sets([], []).
judged_sets([Set-_|Verdicts], [Set|Sets]) :-
    judged_sets(Verdicts, Sets).

% Seen has Set-Verdict, with the verdict unbound for a set that is still being judged.
set_verdict(Set, Item, Verdict, Seen, Consulted) :-
    (   element(Judged-Earlier, Seen), Judged == Set
    ->  ( Earlier == excluded -> Verdict = excluded ; Verdict = open ),
        Consulted = Seen
    ;   set_record(Set, set(_, Rules, _, _, _))
    ->  rules_verdict(Rules, Item, Own, [Set-Own|Seen], Consulted),
        Verdict = Own
    ;   Verdict = excluded,
        Consulted = Seen
    ).

rules_verdict([], _, open, Seen, Seen).
rules_verdict([Rule|Rules], Item, Verdict, Seen, Consulted) :-
    rule_verdict(Rule, Item, First, Seen, Middle),
    (   First == excluded
    ->  Verdict = excluded,
        Consulted = Middle
    ;   rules_verdict(Rules, Item, Verdict, Middle, Consulted)
    ).

rule_verdict(Rule, Item, Verdict, Seen, Consulted) :-
    (   leads_to_set(Rule, Item, Larger)
    ->  set_verdict(Larger, Item, Verdict, Seen, Consulted)
    ;   Rule = covered_by(Left, Right)
    ->  set_verdict(Left, Item, First, Seen, Middle),
        (   First == excluded
        ->  set_verdict(Right, Item, Verdict, Middle, Consulted)
        ;   Verdict = open,
            Consulted = Middle
        )
    ;   Consulted = Seen,
        ( forbids(Rule, Item) -> Verdict = excluded ; Verdict = open )
    ).

leads_to_set(subset_of(Larger, _), _, Larger).
leads_to_set(meets(Other, Common), Item, Common) :-
    is_member(Other, Item).

forbids(within(Items), Item) :-
    \+ ( element(Candidate, Items), may_be(Item, Candidate) ).
forbids(avoids(Other), Item) :-
    is_member(Other, Item).
forbids(lacks(Other), Item) :-
    Other == Item.
forbids(every(_, Template, _), Item) :-
    template_instance(Template, Item-_-Goal),
    copy_term_nat(Goal, Plain),
    \+ equations_hold(Plain).

% Any other goal might do anything, so it is taken to succeed.
equations_hold(Goal) :-
    (   var(Goal)
    ->  true
    ;   Goal = (First, Second)
    ->  equations_hold(First),
        equations_hold(Second)
    ;   Goal = (First ; Second)
    ->  ( equations_hold(First) ; equations_hold(Second) )
    ;   Goal = (Left = Right)
    ->  Left = Right
    ;   Goal \== fail
    ).

%! membership_watch(?Set, @Item, -Watched) is semidet.
%  Fails if Item is excluded. Otherwise it stays open until a variable of Watched is bound.
membership_watch(Set, Item, [Item, Growth|Watched]) :-
    exclusion(Set, Item, open, Consulted),
    growth(Set, Growth),
    sets_watch(Consulted, Watched).

% A set that has no attribute yet gets one, so that its signals last.
lasting_record(Set, Record) :-
    set_record(Set, Record),
    put_attr(Set, profit2pl_sets, Record).

growth(Set, Members-Grown) :-
    lasting_record(Set, set(Members, _, _, Grown, _)).

sets_watch([], []).
sets_watch([Set|Sets], [Narrowed, OfRules|Watched]) :-
    lasting_record(Set, set(_, Rules, _, _, Narrowed)),
    rules_watch(Rules, OfRules),
    sets_watch(Sets, Watched).

rules_watch([], []).
rules_watch([Rule|Rules], [Own|Watched]) :-
    ( rule_watch(Rule, Found) -> Own = Found ; Own = [] ),
    rules_watch(Rules, Watched).

rule_watch(within(Items), Items).
rule_watch(lacks(Item), Item).
rule_watch(every(_, template(Shared, _), _), Shared).
rule_watch(avoids(Other), Growth) :-
    growth(Other, Growth).
rule_watch(meets(Other, _), Growth) :-
    growth(Other, Growth).
