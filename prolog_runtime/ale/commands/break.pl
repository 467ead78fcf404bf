% Goals that are typed in the middle of a parse. ISO Prolog has no break/0.

ale_break :-
    write('\n[break] end_of_file. goes back to the parse\n'),
    ale_take_goals.

ale_take_goals :-
    write('[break] ?- '),
    ( ale_take_goal -> ale_take_goals ; nl ).

%!  ale_aside(+Goal) is semidet.
%   If Goal parses another sentence, the parse that is under way gets its chart back.
ale_aside(Goal) :-
    findall(Fact, ( ale_parse_fact(Fact), call(Fact) ), Facts),
    ( ale_last_sentence(Sentence, Retracted) -> true ; Sentence-Retracted = none-[] ),
    asserta(ale_progress(paused, yes)),
    catch(( call(Goal) -> Outcome = true ; Outcome = fail ), Ball, Outcome = throw(Ball)),
    (   retract(ale_progress(paused, _)), ale_last_sentence(kept(_), _)
    ->  true
    ;   ale_forget_parse,
        ale_remember(Sentence, Retracted),
        \+ ( ale_member(Saved, Facts), assertz(Saved), fail )
    ),
    call(Outcome).

%!  ale_take_goal is semidet.
%   Reads a goal and shows its first answer. Fails at the end of the input.
ale_take_goal :-
    flush_output,
    catch(ale_read_and_call, error(Error, _), \+ ale_complain(( write('the goal raised '), writeq(Error) ))).

ale_read_and_call :-
    read_term(Goal, [variable_names(Names)]),
    Goal \== end_of_file,
    ale_finish_line,
    (   ale_aside(Goal)
    ->  \+ ( ale_member(Name = Value, Names), nonvar(Value), ale_write_all(['\n', Name, ' = ']), writeq(Value), fail ),
        write('\nyes\n')
    ;   write('\nno\n')
    ).

%!  ale_abort is erroneous.
%   ISO Prolog has no abort/0 either, and SWI-Prolog has changed the term that it throws.
ale_abort :-
    (   catch(current_prolog_flag(version_data, swi(Major, _, _, _)), _, fail), Major >= 10
    ->  throw(unwind(abort))
    ;   throw('$aborted')
    ).
