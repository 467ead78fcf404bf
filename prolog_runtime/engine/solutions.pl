% Gathering the solutions of a goal.

:- meta_predicate([
    findall(?,0,?), findall(?,0,?,?), bagof(?,^,?), setof(?,^,?), ^(?,0), aggregate_all(?,0,?),
    limit(?,0), call_nth(0,?)
]).

%! findall(?Template, :Goal, ?List) is det.
%! findall(?Template, :Goal, ?List, ?Tail) is det.
findall(Template, Goal, List) :- findall(Template, Goal, List, []).

findall(Template, Goal, List, Tail) :-
    ( Tail == [] -> '$begin_bag'(List) ; '$begin_bag'(_) ),
    (   call(Goal),
        '$add_to_bag'(Template),
        fail
    ;   '$end_bag'(List, Tail)
    ).

^(_, Goal) :- call(Goal).

%! setof(?Template, :Goal, ?Set) is nondet.
setof(Template, Goal, Set) :-
    '$require_partial_list'(Set, setof/3),
    bagof(Template, Goal, Bag),
    sort(Bag, Set).

%! bagof(?Template, :Goal, ?Bag) is nondet.
bagof(Template, Quantified, Bag) :-
    '$require_partial_list'(Bag, bagof/3),
    '$strip_quantifiers'(Quantified, Goal, Bound),
    term_variables(Template-Bound, Hidden),
    term_variables(Hidden-Goal, Variables),
    append(Hidden, Free, Variables),
    (   Free == []
    ->  findall(Template, Goal, [First|Rest]),
        Bag = [First|Rest]
    ;   findall(Free-Template, Goal, Pairs),
        '$share_witness_variables'(Pairs, _),
        keysort(Pairs, Sorted),
        group_pairs_by_key(Sorted, Groups),
        member(Free-Bag, Groups)
    ).

'$require_partial_list'(List, Context) :-
    '$skip_list'(List, _, End),
    ( ( var(End) ; End == [] ) -> true ; throw(error(type_error(list, List), Context)) ).

'$strip_quantifiers'(Qualified, Goal, Bound) :-
    strip_module(Qualified, Module, Term),
    (   nonvar(Term), Term = Variables^Inner
    ->  Bound = [Variables|More],
        '$strip_quantifiers'(Module:Inner, Goal, More)
    ;   Goal = Module:Term,
        Bound = []
    ).

% With their variables taken from one list, witnesses that are variants become identical.
'$share_witness_variables'([], _).
'$share_witness_variables'([Witness-_|Pairs], Shared) :-
    term_variables(Witness, Variables),
    append(Variables, _, Shared),
    '$share_witness_variables'(Pairs, Shared).

%! aggregate_all(+Aggregate, :Goal, -Result) is semidet.
%  Aggregate is count, sum(X), bag(X), set(X), max(X), min(X), max(X, Witness) or min(X, Witness).
aggregate_all(Aggregate, _, _) :- var(Aggregate), !, instantiation_error(Aggregate).
aggregate_all(count, Goal, Count) :- !, aggregate_all(sum(1), Goal, Count).
aggregate_all(sum(X), Goal, Sum) :- !,
    Total = total(0),
    (   call(Goal),
        arg(1, Total, SoFar),
        More is SoFar + X,
        nb_setarg(1, Total, More),
        fail
    ;   arg(1, Total, Sum)
    ).
aggregate_all(bag(X), Goal, Bag) :- !, findall(X, Goal, Bag).
aggregate_all(set(X), Goal, Set) :- !, findall(X, Goal, Bag), sort(Bag, Set).
aggregate_all(max(X), Goal, Max) :- !, aggregate_all(max(X, []), Goal, max(Max, _)).
aggregate_all(min(X), Goal, Min) :- !, aggregate_all(min(X, []), Goal, min(Min, _)).
aggregate_all(max(X, Witness), Goal, max(Max, Best)) :- !, '$extreme'(@>=, X-Witness, Goal, Max-Best).
aggregate_all(min(X, Witness), Goal, min(Min, Best)) :- !, '$extreme'(@=<, X-Witness, Goal, Min-Best).
aggregate_all(Aggregate, _, _) :- domain_error(aggregate, Aggregate).

'$extreme'(Order, X-Witness, Goal, Extreme) :-
    findall(Value-Witness, '$solution_value'(Goal, X, Value), Pairs),
    sort(1, Order, Pairs, [Extreme|_]).

% What is not an arithmetic expression is compared as a term.
'$solution_value'(Goal, X, Value) :-
    call(Goal),
    catch(Value is X, error(_, _), Value = X).

%! call_nth(:Goal, ?Nth) is nondet.
call_nth(Goal, Nth) :-
    Counter = count(0),
    call(Goal),
    arg(1, Counter, Before),
    Count is Before + 1,
    nb_setarg(1, Counter, Count),
    ( var(Nth) -> Nth = Count ; Nth =:= Count, ! ).

%! limit(+Most, :Goal) is nondet.
limit(Most, Goal) :-
    Most > 0,
    call_nth(Goal, Count),
    ( Count >= Most -> ! ; true ).
