% Calls the queries in queries.pl, with a mark before each and its verdict after it.

transcribe(Variant) :-
    open('queries.pl', read, Stream),
    ( Variant == debugged -> dskip(+all) ; true ),
    transcribe(Stream, Variant),
    close(Stream).

transcribe(Stream, Variant) :-
    read(Stream, Query),
    (   Query == end_of_file
    ->  true
    ;   write('@@'), nl,
        ( Variant == typed -> Goal = Query ; vary(Query, Variant, Goal) ),
        \+ \+ ( catch(( Goal -> Verdict = yes ; Verdict = no ), error(Verdict, _), true), nl, writeq(Verdict), nl ),
        transcribe(Stream, Variant)
    ).

% Puts a variant in the place of each command that parses, solves or generates, and shows all its answers.
vary(Term, Variant, Varied) :-
    (   \+ compound(Term)
    ->  Varied = Term
    ;   command(Term, Command)
    ->  variant_of(Variant, Command, Varied)
    ;   Term =.. [Name|Arguments],
        vary_all(Arguments, Variant, Others),
        Varied =.. [Name|Others]
    ).

vary_all([], _, []).
vary_all([Term|Terms], Variant, [Varied|Others]) :-
    vary(Term, Variant, Varied),
    vary_all(Terms, Variant, Others).

command(rec(Words), rec(Words, bot)).
command(rec(Words, Description), rec(Words, Description)).
command(rec(Words, _, _, _), rec(Words, bot)).
command(rec(Words, _, _, _, Description), rec(Words, Description)).
command(query(Goal), query(Goal)).
command(gen(Description), gen(Description)).

variant_of(plain, Command, Command).
variant_of(debugged, Command, Varied) :-
    Command =.. [Name|Arguments],
    atom_concat(d, Name, Debugged),
    Varied =.. [Debugged|Arguments].
variant_of(interpreted, Command, Varied) :-
    (   Command = rec(_, _)
    ->  Varied = ( interp, catch(Command, Error, ( nointerp, throw(Error) )) ; nointerp, fail )
    ;   Varied = Command
    ).
