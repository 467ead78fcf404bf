% Goals that wait for variables to be bound.
%
% A waiting goal is a Done-Goal pair in the `system` attribute of each variable it watches. When
% one is bound, Done is set and the goal is called again, and may wait anew.

:- meta_predicate([freeze(?,0), when(?,0)]).

%! freeze(?Variable, :Goal) is nondet.
freeze(Variable, Goal) :-
    (   var(Variable)
    ->  '$wait'([Variable], freeze(Variable, Goal))
    ;   call(Goal)
    ).

%! dif(?X, ?Y) is semidet.
dif(X, Y) :-
    (   unifiable(X, Y, Bindings)
    ->  Bindings \== [],
        '$deciding_variables'(Bindings, Variables),
        '$wait'(Variables, dif(X, Y))
    ;   true
    ).

'$deciding_variables'([], []).
'$deciding_variables'([Variable = Value|Bindings], [Variable|Variables]) :-
    ( var(Value) -> Variables = [Value|Rest] ; Variables = Rest ),
    '$deciding_variables'(Bindings, Rest).

%! when(+Condition, :Goal) is nondet.
%  Condition is made of nonvar/1, ground/1, ?=/2, conjunction and disjunction.
when(Condition, Goal) :-
    '$check_condition'(Condition),
    (   '$blocking_variables'(Condition, Variables)
    ->  '$wait'(Variables, when(Condition, Goal))
    ;   call(Goal)
    ).

'$check_condition'(Condition) :-
    (   var(Condition)
    ->  instantiation_error(Condition)
    ;   ( Condition = (A, B) ; Condition = (A ; B) )
    ->  '$check_condition'(A),
        '$check_condition'(B)
    ;   memberchk(Condition, [nonvar(_), ground(_), ?=(_, _)])
    ->  true
    ;   domain_error(when_condition, Condition)
    ).

% Fails if the condition holds.
'$blocking_variables'(nonvar(X), [X]) :-
    var(X).
'$blocking_variables'(ground(X), [Variable]) :-
    term_variables(X, [Variable|_]).
'$blocking_variables'(?=(X, Y), [Variable|Variables]) :-
    unifiable(X, Y, Bindings),
    '$deciding_variables'(Bindings, [Variable|Variables]).
'$blocking_variables'((A, B), Variables) :-
    ( '$blocking_variables'(A, Variables) -> true ; '$blocking_variables'(B, Variables) ).
'$blocking_variables'((A ; B), Variables) :-
    '$blocking_variables'(A, Left),
    '$blocking_variables'(B, Right),
    append(Left, Right, Variables).

'$wait'(Variables, Goal) :-
    '$watch'(Variables, _Done-Goal).

'$watch'([], _).
'$watch'([Variable|Variables], Waiting) :-
    ( get_attr(Variable, system, Others) -> '$drop_done'(Others, Live) ; Live = [] ),
    put_attr(Variable, system, [Waiting|Live]),
    '$watch'(Variables, Waiting).

'$drop_done'(Goals, Live) :-
    ( Goals = [Done-_|Rest], Done == true -> '$drop_done'(Rest, Live) ; Live = Goals ).

attr_unify_hook(NewestFirst, _) :-
    '$resume'(NewestFirst).

'$resume'([]).
'$resume'([Done-Goal|Older]) :-
    '$resume'(Older),
    ( var(Done) -> Done = true, '$retry'(Goal) ; true ).

'$retry'(freeze(Variable, Goal)) :- freeze(Variable, Goal).
'$retry'(dif(X, Y)) :- dif(X, Y).
'$retry'(when(Condition, Goal)) :- when(Condition, Goal).

%! copy_term(+Term, -Copy, -Goals) is det.
%  Copy has no attributes, and calling Goals gives it those of Term. A module describes its
%  attributes with attribute_goals//1.
copy_term(Term, Copy, Goals) :-
    findall(Plain, '$plain_copy'(Term, Plain), [Copy-Goals]).

'$plain_copy'(Term, Plain) :-
    '$residual_goals'(Term, Goals),
    copy_term_nat(Term-Goals, Plain).

%! frozen(@Term, -Goal) is det.
%  Goal is the conjunction of the goals that wait on the variables of Term.
frozen(Term, Goal) :-
    term_attvars(Term, Variables),
    foldl('$waiting_goals', Variables, Pairs, []),
    list_to_set(Pairs, Distinct),
    pairs_values(Distinct, Goals),
    '$conjunction'(Goals, Goal).

'$conjunction'([], true).
'$conjunction'([Goal|Goals], Conjunction) :-
    ( Goals == [] -> Conjunction = Goal ; Conjunction = (Goal, Rest), '$conjunction'(Goals, Rest) ).

'$waiting_goals'(Variable, Pairs, Rest) :-
    ( get_attr(Variable, system, NewestFirst) -> reverse(NewestFirst, All) ; All = [] ),
    include('$is_waiting', All, Waiting),
    append(Waiting, Rest, Pairs).

'$is_waiting'(Done-_) :- var(Done).

% Marks the waiting goals as done, so it must be backtracked over.
'$residual_goals'(Term, Goals) :-
    term_attvars(Term, Variables),
    foldl('$variable_goals', Variables, Goals, []).

'$variable_goals'(Variable, Goals, Rest) :-
    ( get_attrs(Variable, Attributes) -> '$attribute_goals'(Attributes, Variable, Goals, Rest) ; Goals = Rest ).

'$attribute_goals'([], _, Goals, Goals).
'$attribute_goals'(att(Module, Value, Attributes), Variable, Goals, Rest) :-
    (   Module == system
    ->  '$waiting_goals'(Variable, Pairs, []),
        foldl('$take_waiting', Pairs, Goals, Middle)
    ;   '$hook'(Module, attribute_goals(Variable, Goals, Middle))
    ->  true
    ;   Goals = [put_attr(Variable, Module, Value)|Middle]
    ),
    '$attribute_goals'(Attributes, Variable, Middle, Rest).

'$take_waiting'(Done-Goal, Goals, Rest) :-
    ( var(Done) -> Done = true, Goals = [Goal|Rest] ; Goals = Rest ).
