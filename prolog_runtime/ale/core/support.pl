% What the other files share: lists, settings and messages. A grammar may define the usual list
% predicates as it likes, so none of them is used.

:- dynamic(ale_setting/2).

ale_append([], List, List).
ale_append([Head|Tail], List, [Head|Rest]) :- ale_append(Tail, List, Rest).

ale_member(Element, [Head|Tail]) :- ale_member(Tail, Head, Element).

ale_member(_, Element, Element).
ale_member([Head|Tail], _, Element) :- ale_member(Tail, Head, Element).

ale_length(List, Length) :- ale_length(List, 0, Length).

ale_length([], Length, Length).
ale_length([_|Tail], Length0, Length) :-
    Length1 is Length0 + 1,
    ale_length(Tail, Length1, Length).

ale_set(Name, Value) :-
    retractall(ale_setting(Name, _)),
    assertz(ale_setting(Name, Value)).

ale_set_count(Name, Count) :-
    (   var(Count)
    ->  throw(error(instantiation_error, Name/1))
    ;   integer(Count), Count >= 0
    ->  ale_set(Name, Count)
    ;   throw(error(type_error(nonneg, Count), Name/1))
    ).

ale_switch(Name, Value, Message) :-
    ale_set(Name, Value),
    nl, write(Message), nl.

ale_write_all([]).
ale_write_all([Term|Terms]) :- write(Term), ale_write_all(Terms).

%!  ale_complain(+Goal) is failure.
%   Runs Goal, which writes, with the error stream as the output.
ale_complain(Goal) :-
    current_output(Output),
    flush_output(Output),
    set_output(user_error),
    \+ \+ catch((call(Goal) -> nl ; true), Error, (set_output(Output), throw(Error))),
    set_output(Output),
    fail.

%!  ale_is_enough is semidet.
%   Asks whether the user wants another answer, and succeeds if not.
ale_is_enough :-
    nl, ale_ask('ANOTHER?  ', Reply),
    ( Reply = n -> true ; Reply == no ).

ale_ask(Question, Reply) :-
    write(Question),
    flush_output,
    (   catch(read(Term), error(syntax_error(_), _), fail)
    ->  ( Term == end_of_file -> nl ; ale_finish_line ),
        Reply = Term
    ;   \+ ale_complain(write('a reply is a word and a full stop, such as y. or n.')),
        ale_ask(Question, Reply)
    ).

% read/1 leaves what follows the full stop, and the debugger would take that for an empty reply.
ale_finish_line :-
    peek_code(Code),
    (   Code == 10
    ->  get_code(_)
    ;   Code > 0, Code =< 32
    ->  get_code(_),
        ale_finish_line
    ;   true
    ).
