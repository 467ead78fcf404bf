% The tracer, with the ports Call, Exit, Redo, Fail and Exception.
%
% The machine hands each call that it has been told to watch to '$trace_call'/1, which interprets
% the predicate's clauses. The mode is `off`, `creep`, `leap` (to a spy point) or skip(Depth).

:- dynamic(['$spy_point'/2, '$trace_switch'/1]).

%! trace is det.
%! notrace is det.
%! nodebug is det.
%  After notrace/0 the spy points still stop; nodebug/0 removes them too.
trace :- '$set_trace_switch'(trace, on), '$set_trace_mode'(creep).
notrace :- '$set_trace_switch'(trace, off), '$set_trace_mode'(leap).
nodebug :- nospyall, notrace.

%! leash(+Ports) is det.
%  The tracer waits for a key at `all` ports, or at `none`.
leash(Ports) :-
    must_be(nonvar, Ports),
    (   memberchk(Ports, [all, +all, full, +full])
    ->  '$set_trace_switch'(unleashed, off)
    ;   memberchk(Ports, [none, -all, -full, off, []])
    ->  '$set_trace_switch'(unleashed, on)
    ;   domain_error([all, none], Ports)
    ).

'$set_trace_switch'(Name, Position) :-
    retractall('$trace_switch'(Name)),
    ( Position == on -> assertz('$trace_switch'(Name)) ; true ).

%! spy(+Predicates) is det.
%! nospy(+Predicates) is det.
%  A name, Name/Arity, Name//Arity, or a list of those. A spy point holds in every module.
spy(Predicates) :-
    forall('$named_predicate'(Predicates, Name, Arity), '$add_spy_point'(Name, Arity)),
    '$trace_mode'(Mode),
    ( Mode == off -> '$set_trace_mode'(leap) ; '$set_trace_mode'(Mode) ).

nospy(Predicates) :-
    forall('$named_predicate'(Predicates, Name, Arity), retractall('$spy_point'(Name, Arity))),
    '$trace_mode'(Mode),
    '$set_trace_mode'(Mode).

nospyall :- nospy(_/_).

'$named_predicate'(Qualified, Name, Arity) :-
    strip_module(Qualified, _, Predicates),
    must_be(nonvar, Predicates),
    (   is_list(Predicates)
    ->  member(Predicate, Predicates),
        '$named_predicate'(Predicate, Name, Arity)
    ;   Predicates = Left/Arity
    ->  strip_module(Left, _, Name)
    ;   Predicates = Left//Shown
    ->  strip_module(Left, _, Name),
        Arity is Shown + 2
    ;   must_be(atom, Predicates),
        Name = Predicates
    ).

'$add_spy_point'(Name, Arity) :-
    must_be(atom, Name),
    (   setof(Arity, Module^current_predicate(Module:Name/Arity), Arities)
    ->  forall(( member(Each, Arities), \+ '$spy_point'(Name, Each) ), assertz('$spy_point'(Name, Each)))
    ;   ( var(Arity) -> Missing = Name ; Missing = Name/Arity ),
        throw(error(existence_error(predicate, Missing), spy/1))
    ).

'$trace_mode'(Mode) :-
    ( nb_current('$trace_mode', Current) -> Mode = Current ; Mode = off ).

'$set_trace_mode'(Mode) :-
    nb_setval('$trace_mode', Mode),
    (   Mode == creep
    ->  '$watch_calls'(all)
    ;   Mode == leap
    ->  findall(Name/Arity, '$spy_point'(Name, Arity), Points),
        '$watch_calls'(Points)
    ;   '$watch_calls'([])
    ).

%! '$trace_query'(+Goal, +Bindings) is nondet.
%  Calls Goal for a top level, whose own work between the solutions is not traced.
'$trace_query'(Goal, Bindings) :-
    b_setval('$trace_depth', 0),
    b_setval('$trace_names', Bindings),
    ( '$trace_switch'(trace) -> '$set_trace_mode'(creep) ; '$set_trace_mode'(leap) ),
    '$choice'(Before),
    '$trace_body'(Goal, user, Before),
    '$choice'(After),
    '$trace_mode'(Mode),
    ( After == Before -> true ; ( true ; '$set_trace_mode'(Mode), fail ) ),
    '$watch_calls'([]).

'$trace_call'(Module:Goal) :-
    '$trace_box'('$trace_clauses'(Module:Goal), Module:Goal).

'$trace_clauses'(Goal) :-
    '$choice'(Barrier),
    '$clause_to_trace'(Goal, Module:Body),
    '$trace_body'(Body, Module, Barrier).

% Barrier is the number of choice points that a cut keeps.
'$trace_body'(Body, Module, Barrier) :-
    (   var(Body)
    ->  '$trace_goal'(call(Body), Module)
    ;   Body = (First, Second)
    ->  '$trace_body'(First, Module, Barrier),
        '$trace_body'(Second, Module, Barrier)
    ;   Body == !
    ->  '$cut'(Barrier)
    ;   ( Body = (Either ; Or) ; Body = '|'(Either, Or) )
    ->  '$trace_either'(Either, Or, Module, Barrier)
    ;   ( Body = (_ -> _) ; Body = (_ *-> _) )
    ->  '$trace_either'(Body, '$trace_no_else', Module, Barrier)
    ;   Body = (\+ Negated)
    ->  \+ '$trace_condition'(Negated, Module)
    ;   Body = Inner:Goal, atom(Inner), Inner \== profit2pl
    ->  '$trace_body'(Goal, Inner, Barrier)
    ;   Body \== '$trace_no_else',
        '$trace_goal'(Body, Module)
    ).

'$trace_either'(Either, Or, Module, Barrier) :-
    (   nonvar(Either), Either = (If -> Then)
    ->  ( '$trace_condition'(If, Module) -> Branch = Then ; Branch = Or )
    ;   nonvar(Either), Either = (If *-> Then)
    ->  ( '$trace_condition'(If, Module) *-> Branch = Then ; Branch = Or )
    ;   ( Branch = Either ; Branch = Or )
    ),
    '$trace_body'(Branch, Module, Barrier).

'$trace_condition'(Condition, Module) :-
    '$choice'(Barrier),
    '$trace_body'(Condition, Module, Barrier).

% The machine sees to the program's predicates. Any other is one step.
'$trace_goal'(Goal, Module) :-
    (   '$trace_mode'(creep),
        \+ '$is_traceable'(Module:Goal),
        \+ '$is_never_shown'(Goal)
    ->  '$trace_box'('$call_in'(Module, Goal), Module:Goal)
    ;   '$call_in'(Module, Goal)
    ).

'$is_never_shown'(Goal) :-
    functor(Goal, Name, _),
    atom(Name),
    (   sub_atom(Name, 0, 1, _, $)
    ;   memberchk(Name, [
            true, trace, notrace, nodebug, leash, spy, nospy, nospyall, halt, help, reload, set_display
        ])
    ).

% A goal that leaves no choice point has no Redo port.
'$trace_box'(Work, Goal) :-
    ( nb_current('$trace_depth', Outer) -> true ; Outer = 0 ),
    Depth is Outer + 1,
    Box = box(Goal, Depth, Inside, wish(none)),
    '$choice'(Outside),
    (   '$choice'(Inside),
        '$trace_port'('Call', Box),
        b_setval('$trace_depth', Depth),
        catch(Work, Ball, '$trace_exception'(Ball, Box)),
        '$choice'(After),
        b_setval('$trace_depth', Outer),
        (   After == Inside
        ->  '$trace_port'('Exit', Box),
            '$cut'(Outside)
        ;   '$trace_port'('Exit', Box)
        ;   '$trace_port'('Redo', Box),
            fail
        )
    ;   ( arg(4, Box, wish(retry)) -> true ; \+ '$trace_port'('Fail', Box), arg(4, Box, wish(retry)) ),
        '$trace_box'(Work, Goal)
    ).

'$trace_exception'(Ball, Box) :-
    '$trace_port'('Exception', Box),
    throw(Ball).

% Fails back to the box's last branch if the user wants the goal to fail or to start again.
'$trace_port'(Port, Box) :-
    Box = box(Goal, Depth, Inside, Wish),
    '$trace_mode'(Mode),
    (   '$stops'(Mode, Goal, Depth)
    ->  '$trace_step'(Port, Goal, Depth, Step),
        (   ( Step == retry ; Step == fail )
        ->  '$set_trace_mode'(creep),
            nb_setarg(1, Wish, Step),
            ( Port == 'Fail' -> true ; '$cut'(Inside) ),
            fail
        ;   '$set_trace_mode'(Step)
        )
    ;   true
    ).

'$stops'(creep, _, _).
'$stops'(skip(Skipped), _, Depth) :- Depth =< Skipped.
'$stops'(leap, Goal, _) :- '$is_spied'(Goal).

'$is_spied'(_:Goal) :-
    functor(Goal, Name, Arity),
    '$spy_point'(Name, Arity).

'$trace_step'(Port, Goal, Depth, Step) :-
    '$watch_calls'([]),
    '$write_port'(Port, Goal, Depth),
    (   \+ '$trace_switch'(unleashed), '$host'([key, 'cslfrnah?'], Key)
    ->  true
    ;   nl(user_error),
        Key = c
    ),
    (   '$trace_key'(Key, Port, Depth, Chosen)
    ->  Step = Chosen
    ;   format(user_error, '~w~n~w~n', [
            'c, Space or Enter: creep to the next port   s: skip over this goal   l: leap to a spy point',
            'f: fail this goal   r: retry it   n: run on without tracing   a: abort the query'
        ]),
        '$trace_step'(Port, Goal, Depth, Step)
    ).

'$trace_key'(c, _, _, creep).
'$trace_key'(s, Port, Depth, Step) :-
    ( memberchk(Port, ['Call', 'Redo']) -> Step = skip(Depth) ; Step = creep ).
'$trace_key'(l, _, _, leap).
'$trace_key'(f, _, _, fail).
'$trace_key'(r, _, _, retry).
'$trace_key'(n, _, _, off) :- '$set_trace_switch'(trace, off).
'$trace_key'(a, _, _, off) :- '$host'([abort], _).

'$write_port'(Port, Module:Goal, Depth) :-
    ( '$is_spied'(Module:Goal) -> Mark = (*) ; Mark = ' ' ),
    format(atom(Label), ' ~w ~w: (~d) ', [Mark, Port, Depth]),
    ( ( Module == user ; Goal = _:_ ) -> Shown = Goal ; Shown = Module:Goal ),
    (   '$predicates'(profit2pl, write_decoded, 4, [_])
    ->  ( nb_current('$trace_names', Bindings) -> true ; Bindings = [] ),
        atom_length(Label, Column),
        '$terminal_width'(Width),
        with_output_to(atom(Text), profit2pl:write_decoded(Shown, Bindings, Column, Width))
    ;   format(atom(Text), '~q', [Shown])
    ),
    format(user_error, '~w~w', [Label, Text]).

'$terminal_width'(Width) :-
    ( '$host'([width], Digits) -> atom_number(Digits, Width) ; Width = 80 ).
