% Showing a port, and the user's replies to it.

:- dynamic(ale_line_shown/1).

ale_port_name(call, 'Call', entered).
ale_port_name(redo, 'Redo', entered).
ale_port_name(exit, 'Exit', succeeded).
ale_port_name(fail, 'Fail', failed).
ale_port_name(finished, 'Finished', failed).

% The state of the step in which a reply may be given is left open if any will do.
ale_reply(c, _, 'creep to the next port; so does an empty line').
ale_reply(s, entered, 'skip to the exit or failure of this step').
ale_reply(n, _, 'go on to the first port on another line').
ale_reply(l, _, 'leap to the next breakpoint').
ale_reply(f, entered, 'make this step fail').
ale_reply(f, succeeded, 'make this step fail').
ale_reply(r, failed, 'retry this step').
ale_reply(d, _, 'display the current structure').
ale_reply(+, _, 'set a breakpoint at this line').
ale_reply(-, _, 'clear the breakpoint at this line').
ale_reply(i, _, 'switch the mini-interpreter on or off').
ale_reply(@, _, 'call the Prolog goal that follows, up to its full stop').
ale_reply(a, _, 'abort').
ale_reply(h, _, 'list the replies, as does a question mark').

%!  ale_visit(+Port, +Step, +Pending) is semidet.
ale_visit(Port, Step, Pending) :-
    Step = step(Kind, Place, Depth, _, _),
    ale_set_pace(creep),
    (   ale_is_skipped(Kind)
    ->  ale_write_port(Port, Step),
        (   ale_port_name(Port, _, entered)
        ->  write('? <auto-skip>\n'),
            ale_set_pace(skip(Depth))
        ;   write('? <auto-skipped>\n')
        )
    ;   ale_is_unleashed(Kind)
    ->  ale_write_port(Port, Step), nl
    ;   ale_show_line(Place),
        ale_confer(Port, Step, Pending)
    ).

ale_show_line(Place) :-
    (   \+ ale_line_shown(Place),
        Place = File-Line,
        ale_source_line(Line, File, Text)
    ->  retractall(ale_line_shown(_)),
        assertz(ale_line_shown(Place)),
        ale_write_all(['  ', Line, ' | ', Text, '\n'])
    ;   true
    ).

ale_write_port(Port, step(_, Place, _, Message, _)) :-
    ale_port_name(Port, Name, _),
    ale_write_place(Place),
    ale_write_all([': ', Name, ': ']),
    ale_write_message(Message).

ale_write_place(Place) :-
    (   Place = File-Line, ale_source_file(File, Name)
    ->  ale_write_all([Name, :, Line])
    ;   write(Place)
    ).

ale_write_message(Message) :-
    \+ \+ ( term_variables(Message, Variables), ale_letter(Variables, 0), ale_write_parts(Message) ).

ale_write_parts([]).
ale_write_parts([Part|Parts]) :-
    ( Part = ale_words(Inner) -> ale_write_parts(Inner) ; write(Part) ),
    ale_write_parts(Parts).

ale_confer(Port, Step, Pending) :-
    ale_write_port(Port, Step),
    write('? '),
    ale_read_reply(Reply),
    ale_port_name(Port, _, State),
    (   \+ ale_reply(Reply, State, _)
    ->  write('that is no reply at this port; h lists them\n'),
        ale_confer(Port, Step, Pending)
    ;   ale_onward(Reply, Step, Pace)
    ->  ale_set_pace(Pace)
    ;   Reply \== f,
        Reply \== r,
        ale_serve(Reply, State, Step, Pending),
        ale_confer(Port, Step, Pending)
    ).

ale_onward(c, _, creep).
ale_onward(s, step(_, _, Depth, _, _), skip(Depth)).
ale_onward(n, step(_, Place, _, _, _), leave(Place)).
ale_onward(l, _, leap).

ale_serve(a, _, _, _) :- ale_abort.
ale_serve(h, State, _, _) :-
    \+ ( ale_reply(Reply, State, Meaning), ale_write_all(['    ', Reply, '  ', Meaning, '\n']), fail ).
ale_serve(d, _, step(_, _, _, _, View), Pending) :- ale_display(View, Pending).
ale_serve(+, _, step(_, Place, _, _, _), _) :- ale_set_breakpoint(Place).
ale_serve(-, _, step(_, Place, _, _, _), _) :- ale_clear_breakpoint(Place).
ale_serve(i, _, _, _) :- ( ale_setting(interp, on) -> ale_nointerp ; ale_interp ).
ale_serve(@, _, _, _) :-
    ( ale_take_goal -> true ; nl ),
    ale_set_pace(creep).

ale_display(nothing, _) :- write('this step has no structure of its own\n').
ale_display(hook(Goal), _) :- ale_write_message([Goal, '\n']).
ale_display(node(Node), Pending) :- ale_display_items([node(Node, 0)], Pending).
ale_display(nodes(Node, Label, Other), Pending) :-
    ale_display_items([node(Node, 0), line(0), text(Label), text(:), line(4), node(Other, 4)], Pending).
ale_display(literal(Name, Nodes), Pending) :-
    ale_literal_items(Name, Nodes, 0, Items, []),
    ale_display_items(Items, Pending).

ale_display_items(Items, Pending) :-
    ale_append(Items, [inequations(0), line(0)], Ended),
    ale_show(Ended, Pending), !.

%!  ale_read_reply(-Reply) is det.
%   A line without its blanks and full stops. The goal after `@` is left to be read.
ale_read_reply(Reply) :-
    flush_output,
    get_code(Code),
    (   Code == 0'@
    ->  Reply = (@)
    ;   ( Code == 32 ; Code == 9 )
    ->  ale_read_reply(Reply)
    ;   ale_rest_of_line(Code, Codes),
        ( Code < 0 -> nl ; ale_end_reply ),
        atom_codes(Typed, Codes),
        ( Typed == '' -> Reply = c ; Typed == (?) -> Reply = h ; Reply = Typed )
    ).

ale_rest_of_line(Code, Codes) :-
    (   ( Code == 10 ; Code < 0 )
    ->  Codes = []
    ;   ( ( Code =< 32 ; Code == 0'. ) -> Codes = Rest ; Codes = [Code|Rest] ),
        get_code(Next),
        ale_rest_of_line(Next, Rest)
    ).

% A terminal has ended the line itself. ISO Prolog cannot tell one, but many Prologs can.
ale_end_reply :-
    (   current_input(Input), catch(stream_property(Input, tty(true)), error(_, _), fail)
    ->  true
    ;   nl
    ).
