% Prolog flags, and statistics.

:- meta_predicate([time(0)]).
:- dynamic(['$program_flag'/2, '$last_reading'/2]).

%! current_prolog_flag(?Flag, ?Value) is nondet.
current_prolog_flag(Flag, Value) :-
    (   var(Flag)
    ->  '$flag'(Flag, _, Value)
    ;   \+ atom(Flag)
    ->  throw(error(type_error(atom, Flag), current_prolog_flag/2))
    ;   '$flag'(Flag, _, Current)
    ->  Value = Current
    ;   throw(error(domain_error(prolog_flag, Flag), current_prolog_flag/2))
    ).

%! set_prolog_flag(+Flag, +Value) is det.
set_prolog_flag(Flag, Value) :-
    must_be(nonvar, Value),
    must_be(atom, Flag),
    (   '$flag'(Flag, Kind, _)
    ->  ( '$change_flag'(Kind, Flag, Value) -> true ; domain_error(flag_value, Flag+Value) )
    ;   domain_error(prolog_flag, Flag)
    ).

'$flag'(Flag, machine, Value) :-
    member(Flag, [double_quotes, unknown, iso, char_conversion, memory_limit]),
    '$get_flag'(Flag, Value).
'$flag'(max_arity, fixed, Value) :- '$get_flag'(max_arity, Value).
'$flag'(bounded, fixed, false).
'$flag'(max_integer, fixed, Value) :- Value is max_integer.
'$flag'(min_integer, fixed, Value) :- Value is min_integer.
'$flag'(integer_rounding_function, fixed, toward_zero).
'$flag'(dialect, fixed, profit2pl).
'$flag'(Flag, reader(Values), Value) :-
    '$reader_values'(Flag, Values),
    member(Value, Values),
    '$reader_flag'(Flag, Value).
'$flag'(Flag, kept(Values), Value) :-
    '$kept_flag'(Flag, Values),
    ( '$program_flag'(Flag, Set) -> Value = Set ; Values = [Value|_] ).

'$reader_values'(character_escapes, [true, false]).
'$reader_values'(var_prefix, [false, true]).
'$reader_values'(allow_variable_name_as_functor, [false, true]).
'$reader_values'(back_quotes, [codes, chars]).

% Flags that a program may set and read, and that change no answer. The first value is the default.
'$kept_flag'(debug, [off, on]).
'$kept_flag'(optimise, [false, true]).
'$kept_flag'(generate_debug_info, [true, false]).

'$change_flag'(machine, Flag, Value) :- '$set_flag'(Flag, Value).
'$change_flag'(reader(Values), Flag, Value) :- memberchk(Value, Values), '$set_reader_flag'(Flag, Value).
'$change_flag'(fixed, Flag, _) :- permission_error(modify, flag, Flag).
'$change_flag'(kept(Values), Flag, Value) :-
    memberchk(Value, Values),
    retractall('$program_flag'(Flag, _)),
    assertz('$program_flag'(Flag, Value)).

%! statistics(+Key, -Value) is det.
%  runtime and walltime give [Total, SinceLast] in milliseconds, cputime seconds, memory bytes.
statistics(Key, Value) :-
    must_be(atom, Key),
    '$usage'(Processor, Wall, Bytes),
    (   Key == runtime
    ->  '$reading'(Key, Processor, Value)
    ;   Key == walltime
    ->  '$reading'(Key, Wall, Value)
    ;   ( Key == cputime ; Key == process_cputime )
    ->  Value = Processor
    ;   Key == memory
    ->  '$get_flag'(memory_limit, Limit),
        Free is Limit - Bytes,
        Value = [Bytes, Free]
    ;   domain_error(statistics_key, Key)
    ).

'$reading'(Key, Seconds, Value) :-
    Total is truncate(Seconds * 1000),
    ( retract('$last_reading'(Key, Last)) -> true ; Last = 0 ),
    assertz('$last_reading'(Key, Total)),
    Since is Total - Last,
    Value = [Total, Since].

%! time(:Goal) is semidet.
%  Calls Goal once, and tells user_error how long it took.
time(Goal) :-
    statistics(cputime, Start),
    ( call(Goal) -> Outcome = true ; Outcome = fail ),
    statistics(cputime, End),
    format(user_error, '% ~3f seconds~n', [End - Start]),
    Outcome == true.
