% Global variables and counters.

%! b_setval(+Name, +Value) is det.
%  The value is not copied, and backtracking restores the one before.
b_setval(Name, Value) :-
    must_be(atom, Name),
    '$update_global'(Name, [Name-Value|Others], Others).

%! nb_setval(+Name, +Value) is det.
%  A copy of the value is kept, whatever backtracking follows.
nb_setval(Name, Value) :-
    '$store_global'(Name, Value),
    ( '$backtrackable_value'(Name, _) -> '$update_global'(Name, Others, Others) ; true ).

'$update_global'(Name, Pairs, Others) :-
    '$backtrackable_globals'(Globals),
    arg(1, Globals, Before),
    ( selectchk(Name-_, Before, Others) -> true ; Others = Before ),
    setarg(1, Globals, Pairs).

'$backtrackable_value'(Name, Value) :-
    '$backtrackable_globals'(globals(Pairs)),
    memberchk(Name-Value, Pairs).

%! nb_getval(+Name, -Value) is semidet.
nb_getval(Name, Value) :-
    ( nb_current(Name, Current) -> Value = Current ; existence_error(variable, Name) ).

b_getval(Name, Value) :- nb_getval(Name, Value).

%! nb_current(+Name, -Value) is semidet.
nb_current(Name, Value) :-
    (   atom(Name), '$backtrackable_value'(Name, Current)
    ->  Value = Current
    ;   '$stored_global'(Name, Value)
    ).

%! flag(+Name, -Old, +New) is semidet.
%  A counter, which starts at 0. New is an atom or an arithmetic expression.
flag(Name, Old, New) :-
    atom_concat('$flag ', Name, Key),
    ( '$stored_global'(Key, Current) -> Old = Current ; Old = 0 ),
    ( atom(New) -> Value = New ; Value is New ),
    '$store_global'(Key, Value).

%! gensym(+Prefix, -Atom) is det.
gensym(Prefix, Atom) :-
    atom_concat('$gensym ', Prefix, Counter),
    flag(Counter, Last, Last + 1),
    Number is Last + 1,
    atomic_list_concat([Prefix, Number], Atom).
