% Steps and their ports.
%
% What the debugger steps through are goals that lack their last three arguments: the depth of the
% enclosing step, and the pending checks before and after. A place is File-Line, with the file's
% number, or an atom for what has no line. A message is a list of things to write.

:- dynamic(ale_pace/1).
:- dynamic(ale_was_cut/0).

%!  ale_step(+Kind, +Place, +Message, +View, +Goal, +Depth, +P0, -P) is nondet.
%   View is what the reply `d` displays.
ale_step(Kind, Place, Message, View, Goal, Outer, P0, P) :-
    Depth is Outer + 1,
    ale_attempt(step(Kind, Place, Depth, Message, View), fail, Goal, P0, P).

%!  ale_loop(+Kind, +Place, +Message, +View, +Goal, +Depth, +Pending) is failure.
%   A step whose goal does its work and fails, which is no failure to the user.
ale_loop(Kind, Place, Message, View, Goal, Outer, Pending) :-
    Depth is Outer + 1,
    ale_attempt(step(Kind, Place, Depth, Message, View), finished, Goal, Pending, _).

ale_attempt(Step, LastPort, Goal, P0, P) :-
    (   ale_box(Step, Goal, P0, P)
    ;   \+ ale_port(LastPort, Step, P0),
        ale_attempt(Step, LastPort, Goal, P0, P)
    ).

ale_box(Step, Goal, P0, P) :-
    ale_port(call, Step, P0),
    arg(3, Step, Depth),
    call(Goal, Depth, P0, P),
    (   ale_port(exit, Step, P)
    ->  (   true
        ;   \+ ale_port(redo, Step, P), !,
            fail
        )
    ;   !,
        fail
    ).

%!  ale_port(+Port, +Step, +Pending) is semidet.
%   Fails if the user turns the step from its course: to fail, or after that to begin again.
ale_port(Port, Step, Pending) :-
    (   ale_pace(Pace), ale_is_reached(Pace, Step)
    ->  ale_visit(Port, Step, Pending)
    ;   true
    ).

ale_is_reached(creep, _).
ale_is_reached(skip(Skipped), step(_, _, Depth, _, _)) :- Depth =< Skipped.
ale_is_reached(leave(Left), step(_, Place, _, _, _)) :- Place \== Left.
ale_is_reached(leap, step(_, Place, _, _, _)) :- ale_breakpoint(Place).

ale_set_pace(Pace) :-
    (   ale_pace(Pace)
    ->  true
    ;   retractall(ale_pace(_)),
        assertz(ale_pace(Pace))
    ).

% For a goal that has no steps within it, and takes only the pending checks.
ale_at_once(Goal, _, P0, P) :- call(Goal, P0, P).

ale_test(Goal, _, P, P) :- call(Goal).

ale_in_turn([], _, P, P).
ale_in_turn([Goal|Goals], Depth, P0, P) :-
    call(Goal, Depth, P0, P1),
    ale_in_turn(Goals, Depth, P1, P).

%!  ale_choose(+Candidates, +Kind, +Place, +Message, +View, +Goal, +Depth, +P0, -P) is nondet.
%   A step for each solution of Candidates, until one has passed a cut. A cut throws when it is
%   backtracked into, so that the steps before it are not redone and this one still fails in sight.
ale_choose(Candidates, Kind, Place, Message, View, Goal, Depth, P0, P) :-
    call(Candidates),
    (   ale_step(Kind, Place, Message, View, ale_noting_cut(Goal), Depth, P0, P)
    ;   retract(ale_was_cut), !,
        fail
    ).

ale_noting_cut(Goal, Depth, P0, P) :-
    retractall(ale_was_cut),
    catch(call(Goal, Depth, P0, P), ale_cut, ( assertz(ale_was_cut), fail )).

ale_confining_cut(Goal, Depth, P0, P) :- catch(call(Goal, Depth, P0, P), ale_cut, fail).
