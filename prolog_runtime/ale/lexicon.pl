% Looking at the lexicon, and changing it. An entry is ale_entry(Word, Number, Node, Pending).

:- dynamic(ale_entry/4).
:- dynamic(ale_meaning/3).
:- dynamic(ale_added/3).

ale_show_entry(Word, Node, Pending) :-
    ale_write_all(['\nWORD: ', Word, '\n']),
    ale_show_node('ENTRY: ', Node, 0, Pending).

ale_lex(Word) :-
    ale_entry(Word, _, Node, Pending),
    ale_show_entry(Word, Node, Pending),
    ale_is_enough, !.

ale_empty :-
    ale_empty(_, Node, Pending, _, _),
    nl, ale_show_node('EMPTY CATEGORY: ', Node, 4, Pending),
    ale_is_enough, !.

ale_export_words(Stream, Delimiter) :-
    findall(Word, clause(ale_entry(Word, _, _, _), _), Found),
    sort(Found, Words),
    \+ ( ale_member(Word, Words), write(Stream, Word), write(Stream, Delimiter), fail ).

ale_each_word(Words, Word) :-
    (   nonvar(Words), ( Words == [] ; Words = [_|_] )
    ->  ale_member(Word, Words)
    ;   Word = Words
    ).

ale_remove_entry(Word, Number) :-
    retractall(ale_entry(Word, Number, _, _)),
    retractall(ale_meaning(_, Word, Number)).

ale_retractall_lex(Words) :-
    \+ ( ale_each_word(Words, Word), ale_remove_entry(Word, _), fail ).

ale_retract_lex(Words) :-
    \+ ( ale_each_word(Words, Word),
         ale_entry(Word, Number, Node, Pending),
         ale_show_entry(Word, Node, Pending),
         nl, ale_ask('RETRACT? ', Reply),
         Reply == y,
         ale_remove_entry(Word, Number),
         fail
       ).

%!  ale_update_lex(+File) is semidet.
%   Adds the entries in File, in place of any that it gave before. If one of them is faulty,
%   nothing changes.
ale_update_lex(File) :-
    atom_concat(File, '.pl', Longer),
    catch(open(Longer, read, Stream), error(_, _), open(File, read, Stream)),
    catch(ale_read_all(Stream, Clauses), Error, (close(Stream), throw(Error))),
    close(Stream),
    ale_new_entries(Clauses, Entries),
    ale_closure(Entries, Closed),
    ale_setting(entries, First),
    catch(ale_add_entries(Closed, First, Added), Error, (ale_remove_entries_from(First), throw(Error))),
    \+ ( retract(ale_added(File, Word, Number)), ale_remove_entry(Word, Number), fail ),
    \+ ( ale_member(Word-Number, Added), assertz(ale_added(File, Word, Number)), fail ).

ale_read_all(Stream, Clauses) :-
    read(Stream, Clause),
    (   Clause == end_of_file
    ->  Clauses = []
    ;   Clauses = [Clause|Others],
        ale_read_all(Stream, Others)
    ).

ale_new_entries([], []).
ale_new_entries([Clause|Clauses], Entries) :-
    (   nonvar(Clause), Clause = '--->'(Word, Description), atomic(Word)
    ->  findall(entry(Word, Node, P), ale_add(Description, Node, context(_, expected), [], P), Found),
        (   Found == []
        ->  ale_complain(ale_write_all(['update_lex/1: unsatisfiable lexical entry for ', Word]))
        ;   ale_append(Found, Others, Entries)
        )
    ;   nonvar(Clause), Clause = (:- _)
    ->  Entries = Others
    ;   ale_complain(ale_write_all(['update_lex/1: this is no lexical entry: ', Clause]))
    ),
    ale_new_entries(Clauses, Others).

% A new entry may have any meaning, for all that the generator's index knows.
ale_add_entries([], Number, []) :- ale_set(entries, Number).
ale_add_entries([entry(Word, Node, Pending)|Entries], Number, [Word-Number|Added]) :-
    assertz(ale_entry(Word, Number, Node, Pending)),
    assertz(ale_meaning(_, Word, Number)),
    Next is Number + 1,
    ale_add_entries(Entries, Next, Added).

ale_remove_entries_from(First) :-
    \+ ( ale_meaning(_, Word, Number), Number >= First, ale_remove_entry(Word, Number), fail ).
