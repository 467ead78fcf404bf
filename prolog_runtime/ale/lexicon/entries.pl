% Looking at the lexicon, and changing it.
%
% ale_word(Word, Entries) names a word's entries by ground terms, and ale_shape(Entry, Node, Pending)
% builds one. ale_meaning(Key, Word, Entry) is the generator's index.

:- dynamic(ale_word/2).
:- dynamic(ale_meaning/3).
:- dynamic(ale_added/5).

ale_entry(Word, Entry, Node, Pending) :-
    ale_word(Word, Entries),
    ale_member(Entry, Entries),
    ale_shape(Entry, Node, Pending).

ale_adopt(Node, Node, Pending, P0, P) :-
    ale_append(Pending, P0, P1),
    ale_check(P1, P).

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
    findall(Word, ale_word(Word, _), Found),
    sort(Found, Words),
    \+ ( ale_member(Word, Words), write(Stream, Word), write(Stream, Delimiter), fail ).

ale_each_word(Words, Word) :-
    (   nonvar(Words), ( Words == [] ; Words = [_|_] )
    ->  ale_member(Word, Words)
    ;   Word = Words
    ).

ale_remove_entry(Word, Entry) :-
    (   ale_word(Word, Entries),
        ale_append(Before, [Entry|After], Entries)
    ->  ale_append(Before, After, Others),
        ale_set_entries(Word, Others),
        ( retract(ale_meaning(_, Word, Entry)) -> true ; true )
    ;   true
    ).

ale_set_entries(Word, Entries) :-
    retractall(ale_word(Word, _)),
    ( Entries == [] -> true ; assertz(ale_word(Word, Entries)) ).

ale_retractall_lex(Words) :-
    \+ ( ale_each_word(Words, Word),
         retractall(ale_word(Word, _)),
         retractall(ale_meaning(_, Word, _)),
         fail
       ).

ale_retract_lex(Words) :-
    \+ ( ale_each_word(Words, Word),
         ale_entry(Word, Entry, Node, Pending),
         ale_show_entry(Word, Node, Pending),
         nl, ale_ask('RETRACT? ', Reply),
         Reply == y,
         ale_remove_entry(Word, Entry),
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
    findall(Number-Word, ale_added(Number, File, Word, _, _), Earlier),
    ( ale_setting(added, First) -> true ; First = 0 ),
    ale_store_entries(Closed, File, First, Stored),
    \+ ( ale_member(Number-Word, Earlier),
         retractall(ale_added(Number, _, _, _, _)),
         ale_remove_entry(Word, added(Number)),
         fail
       ),
    \+ ( ale_member(Number-Word, Stored), ale_list_entry(Word, added(Number)), fail ).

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
    ->  findall(entry(Word, Node, P), ale_new_satisfier(Description, Node, P), Found),
        (   Found == []
        ->  ale_complain(ale_write_all(['update_lex/1: unsatisfiable lexical entry for ', Word]))
        ;   ale_append(Found, Others, Entries)
        )
    ;   nonvar(Clause), Clause = (:- _)
    ->  Entries = Others
    ;   ale_complain(ale_write_all(['update_lex/1: this is no lexical entry: ', Clause]))
    ),
    ale_new_entries(Clauses, Others).

ale_new_satisfier(Description, Node, P) :-
    ale_satisfy(written(Description, _), Node, expected, [], P0),
    ale_relevant(P0, Node, P).

ale_store_entries([], _, _, []).
ale_store_entries([entry(Word, Node, Pending)|Entries], File, Number, [Number-Word|Stored]) :-
    Next is Number + 1,
    ale_set(added, Next),
    assertz(ale_added(Number, File, Word, Node, Pending)),
    ale_store_entries(Entries, File, Next, Stored).

% A new entry may have any meaning, for all that the generator's index knows.
ale_list_entry(Word, Entry) :-
    ( ale_word(Word, Earlier) -> true ; Earlier = [] ),
    ale_append(Earlier, [Entry], Entries),
    ale_set_entries(Word, Entries),
    assertz(ale_meaning(_, Word, Entry)).
