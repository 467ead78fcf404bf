% Which ports the user sees: leashing, skipping and breakpoints.

:- dynamic(ale_is_unleashed/1).
:- dynamic(ale_is_skipped/1).
:- dynamic(ale_breakpoint/1).

ale_dleash(Change) :- ale_change_kinds(Change, -, ale_is_unleashed, dleash/1).

ale_dskip(Change) :- ale_change_kinds(Change, +, ale_is_skipped, dskip/1).

% The sign Listing puts kinds in the table, and the other takes them out.
ale_change_kinds(Change, Listing, Table, Command) :-
    Kinds = [desc, empty, fun, gen, lex, lr, rel, rule],
    (   \+ ground(Change)
    ->  throw(error(instantiation_error, Command))
    ;   Change =.. [Sign, Named],
        ale_member(Sign, [+, -]),
        ale_member(Named, [all|Kinds])
    ->  \+ ( ale_member(Kind, Kinds),
             ( Named == all -> true ; Named == Kind ),
             Fact =.. [Table, Kind],
             retractall(Fact),
             Sign == Listing,
             assertz(Fact),
             fail
           )
    ;   \+ ale_complain(ale_write_all(['expected + or - before one of ', [all|Kinds]])),
        throw(error(domain_error(signed_kind_of_step, Change), Command))
    ).

ale_dbreak(Where) :-
    ale_named_place(Where, dbreak/1, Place),
    ale_set_breakpoint(Place).

ale_dclear_bp(Where) :-
    ale_named_place(Where, dclear_bp/1, Place),
    ale_clear_breakpoint(Place).

ale_dclear_bps :- retractall(ale_breakpoint(_)).

ale_named_place(Where, Command, Place) :-
    (   \+ ground(Where)
    ->  throw(error(instantiation_error, Command))
    ;   ( Where = ':'(Name, Line), atom(Name) ; Where = Line ), integer(Line)
    ->  findall(File-Line, ( ale_source_line(Line, File, _), \+ \+ ale_is_named(File, Name) ), Places)
    ;   throw(error(type_error(file_and_line, Where), Command))
    ),
    (   Places = [Place]
    ->  true
    ;   nonvar(Name), \+ ale_is_named(_, Name)
    ->  ale_complain(ale_write_all(['the grammar has no file ', Name]))
    ;   Places == []
    ->  ale_complain(ale_write_all(['no step begins on line ', Line]))
    ;   ale_complain(( write('name one of these, as File:Line:'),
                       \+ ( ale_member(Each, Places), write(' '), ale_write_place(Each), fail ) ))
    ).

% The folders and the extension may be left out.
ale_is_named(File, Name) :-
    ale_source_file(File, Path),
    (   var(Name)
    ->  true
    ;   ale_member(Extension, ['', '.ale', '.pl']),
        atom_concat(Name, Extension, Whole),
        atom_concat(Folder, Whole, Path),
        ( Folder == '' ; sub_atom(Folder, _, 1, 0, /) )
    ->  true
    ).

ale_set_breakpoint(Place) :-
    (   Place = _-_
    ->  retractall(ale_breakpoint(Place)),
        assertz(ale_breakpoint(Place)),
        write('breakpoint set at '), ale_write_place(Place), nl
    ;   write('this step has no line\n')
    ).

ale_clear_breakpoint(Place) :-
    ( retract(ale_breakpoint(Place)) -> write('breakpoint cleared at ') ; write('there is no breakpoint at ') ),
    ale_write_place(Place), nl.
