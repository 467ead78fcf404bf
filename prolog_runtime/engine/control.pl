% Control constructs as predicates, for goals that are known only at run time.

:- meta_predicate([
    call(0), call(1,?), call(2,?,?), call(3,?,?,?), call(4,?,?,?,?), call(5,?,?,?,?,?),
    call(6,?,?,?,?,?,?), call(7,?,?,?,?,?,?,?), \+(0), not(0), once(0), ignore(0), forall(0,0),
    catch(0,?,0), setup_call_cleanup(0,0,0), call_cleanup(0,0), strip_module(:,?,?),
    asserta(:), assertz(:), assert(:), clause(:,?), retract(:), abolish(:)
]).

% The compiler writes its own code for each goal in these bodies.
true.
otherwise.
fail :- fail.
false :- fail.
!.
(A, B) :- call((A, B)).
(A ; B) :- call((A ; B)).
(A -> B) :- call((A -> B)).
(A *-> B) :- call((A *-> B)).
X = X.
X \= Y :- X \= Y.
X == Y :- X == Y.
X \== Y :- X \== Y.
X is Y :- X is Y.
X =:= Y :- X =:= Y.
X =\= Y :- X =\= Y.
X < Y :- X < Y.
X > Y :- X > Y.
X =< Y :- X =< Y.
X >= Y :- X >= Y.
var(X) :- var(X).
nonvar(X) :- nonvar(X).
atom(X) :- atom(X).
atomic(X) :- atomic(X).
number(X) :- number(X).
integer(X) :- integer(X).
float(X) :- float(X).
compound(X) :- compound(X).
callable(X) :- callable(X).
\+ Goal :- \+ Goal.
not(Goal) :- \+ Goal.
once(Goal) :- once(Goal).
ignore(Goal) :- ignore(Goal).
forall(Condition, Action) :- forall(Condition, Action).

repeat.
repeat :- repeat.

halt :- halt(0).

%! '$call_body'(+Body, +Module, +Barrier) is nondet.
%  Barrier is the number of choice points that a cut keeps. No goal in Body is a variable.
'$call_body'(!, _, Barrier) :- !,
    '$cut'(Barrier).
'$call_body'((A, B), Module, Barrier) :- !,
    '$call_body'(A, Module, Barrier),
    '$call_body'(B, Module, Barrier).
'$call_body'((Either ; Or), Module, Barrier) :- !,
    '$call_either'(Either, Or, Module, Barrier).
'$call_body'('|'(Either, Or), Module, Barrier) :- !,
    '$call_either'(Either, Or, Module, Barrier).
'$call_body'((If -> Then), Module, Barrier) :- !,
    '$call_either'((If -> Then), fail, Module, Barrier).
'$call_body'((If *-> Then), Module, Barrier) :- !,
    '$call_either'((If *-> Then), fail, Module, Barrier).
'$call_body'(Module:Goal, _, Barrier) :- atom(Module), !,
    '$call_body'(Goal, Module, Barrier).
'$call_body'(Goal, Module, _) :-
    '$call_in'(Module, Goal).

'$call_either'((If -> Then), Else, Module, Barrier) :- !,
    (   '$call_condition'(If, Module)
    ->  '$call_body'(Then, Module, Barrier)
    ;   '$call_body'(Else, Module, Barrier)
    ).
'$call_either'((If *-> Then), Else, Module, Barrier) :- !,
    (   '$call_condition'(If, Module)
    *-> '$call_body'(Then, Module, Barrier)
    ;   '$call_body'(Else, Module, Barrier)
    ).
'$call_either'(Either, Or, Module, Barrier) :-
    (   '$call_body'(Either, Module, Barrier)
    ;   '$call_body'(Or, Module, Barrier)
    ).

'$call_condition'(Condition, Module) :-
    '$choice'(Barrier),
    '$call_body'(Condition, Module, Barrier).

%! catch(:Goal, ?Catcher, :Recovery) is nondet.
%  A throw backtracks into the second clause, which fails if there is no ball.
catch(Goal, _, _) :-
    '$enter_catch'(Outer),
    call(Goal),
    '$exit_catch'(Outer).
catch(_, Catcher, Recovery) :-
    '$caught'(Ball),
    (   Ball = Catcher
    ->  call(Recovery)
    ;   throw(Ball)
    ).

% The catch makes cleanup goals run before an exception leaves the query.
'$query'(Goal) :-
    catch(Goal, Ball, throw(Ball)).

%! setup_call_cleanup(:Setup, :Goal, :Cleanup) is nondet.
%  Runs Cleanup once, when Goal has no more solutions, is cut or throws.
setup_call_cleanup(Setup, Goal, Cleanup) :-
    once(Setup),
    call_cleanup(Goal, Cleanup).

call_cleanup(Goal, Cleanup) :-
    strip_module(Cleanup, _, Plain),
    must_be(callable, Plain),
    '$with_cleanup'(Cleanup, Goal).

% A cut finds the cleanup goal as the first argument that this choice point has saved.
'$with_cleanup'(_, Goal) :-
    '$enter_cleanup'(Height),
    call(Goal),
    '$exit_cleanup'(Height).
'$with_cleanup'(Cleanup, _) :-
    '$forget_cleanup',
    ignore(Cleanup),
    fail.

% Each pair is the attributes of a variable and its value, or `cleanup` or `unwinding` and a goal.
'$run_wakes'([]).
'$run_wakes'([Cause-Value|Wakes]) :-
    '$run_wake'(Cause, Value),
    '$run_wakes'(Wakes).

'$run_wake'([], _).
'$run_wake'(cleanup, Goal) :-
    ignore(Goal).
'$run_wake'(unwinding, Goal) :-
    ignore(catch(Goal, _, true)).
'$run_wake'(att(Module, Attribute, Attributes), Value) :-
    '$call_in'(Module, attr_unify_hook(Attribute, Value)),
    '$run_wake'(Attributes, Value).

%! '$call_alternatives'(?Values, +Text) is nondet.
%  Runs a translated query. Text is a list with one Values-Goal for each choice of its disjuncts.
'$call_alternatives'(Values, Text) :-
    read_term_from_atom(Text, Alternatives, []),
    '$any_alternative'(Alternatives, Values, Goal),
    '$call_in'(user, Goal).

'$any_alternative'([Own-Body|Alternatives], Values, Goal) :-
    First = ('$same'(Values, Own), Body),
    (   Alternatives == []
    ->  Goal = First
    ;   Goal = (First ; Rest),
        '$any_alternative'(Alternatives, Values, Rest)
    ).

'$same'(Term, Term).
