% Global variables and counters.

%! b_setval(+Name, +Value) is det.
%  The value is not copied, and backtracking restores the one before.
b_setval(Name, Value) :- '$global'(Name, Holder), setarg(1, Holder, value(Value)).

%! nb_setval(+Name, +Value) is det.
%  A copy of the value is kept, whatever backtracking follows.
nb_setval(Name, Value) :- '$global'(Name, Holder), nb_setarg(1, Holder, value(Value)).

%! nb_getval(+Name, -Value) is semidet.
nb_getval(Name, Value) :-
    ( nb_current(Name, Current) -> Value = Current ; existence_error(variable, Name) ).

b_getval(Name, Value) :- nb_getval(Name, Value).

%! nb_current(+Name, -Value) is semidet.
nb_current(Name, Value) :- '$global'(Name, Holder), arg(1, Holder, value(Value)).

%! flag(+Name, -Old, +New) is semidet.
%  A counter, which starts at 0. New is an atom or an arithmetic expression.
flag(Name, Old, New) :-
    atom_concat('$flag ', Name, Key),
    '$global'(Key, Holder),
    arg(1, Holder, Current),
    ( Current == [] -> Old = 0 ; Old = Current ),
    ( atom(New) -> Value = New ; Value is New ),
    nb_setarg(1, Holder, Value).

%! gensym(+Prefix, -Atom) is det.
gensym(Prefix, Atom) :-
    atom_concat('$gensym ', Prefix, Counter),
    flag(Counter, Last, Last + 1),
    Number is Last + 1,
    atomic_list_concat([Prefix, Number], Atom).

reset_gensym(Prefix) :- atom_concat('$gensym ', Prefix, Counter), flag(Counter, _, 0).
