% What an entry file calls, in a program that holds its grammar already. The translator adds
% '$entry_files'(Names), for the files that it has read, and '$entry_other_grammars'(Paths).

%! compile_gram(+Files) is det.
%  Like each of its parts, succeeds for the files of this program, and throws for any other.
compile_gram(Files) :- '$entry_compile'(Files).
compile_sig(Files) :- '$entry_compile'(Files).
compile_sub_type(Files) :- '$entry_compile'(Files).
compile_approp(Files) :- '$entry_compile'(Files).
compile_extensional(Files) :- '$entry_compile'(Files).
compile_fun(Files) :- '$entry_compile'(Files).
compile_cons(Files) :- '$entry_compile'(Files).
compile_dcs(Files) :- '$entry_compile'(Files).
compile_grammar(Files) :- '$entry_compile'(Files).
compile_lex_rules(Files) :- '$entry_compile'(Files).
compile_lex(Files) :- '$entry_compile'(Files).
compile_rules(Files) :- '$entry_compile'(Files).
compile_generate(Files) :- '$entry_compile'(Files).

%! compile_gram is det.
%  Like each of these, has nothing left to do.
compile_gram. compile_sig. compile_sub_type. compile_unify_type. compile_approp. compile_extensional.
compile_fun. compile_cons. compile_logic. compile_mgsat. compile_add_to_type. compile_featval. compile_u.
compile_subsume. compile_dcs. compile_grammar. compile_lex_rules. compile_lex. compile_rules.
compile_generate. parse. generate. parse_and_gen. lex_compile. lex_consult.

%! prolog_load_file(+ModuleAndFile, +Options) is semidet.
%  SWI-Prolog's hook, by which ALE itself is passed over at its prompt too.
:- multifile(prolog_load_file/2).
:- dynamic(prolog_load_file/2).
prolog_load_file(_:File, _) :- '$entry_is_ale'(File).

'$entry_compile'(Files) :-
    '$entry_each'(Files, File),
    \+ '$entry_is_compiled'(File),
    throw(error(permission_error(compile, grammar, File),
                context(_, 'this program holds another grammar; translate that one, or use profit2pl repl'))).
'$entry_compile'(_).

'$entry_is_compiled'(File) :-
    '$entry_path'(File, Path),
    '$entry_other_grammars'(Others),
    \+ '$entry_each'(Others, Path),
    '$entry_base_name'(Path, Name),
    '$entry_files'(Names),
    '$entry_each'(Names, Name).

'$entry_consult'(Files) :- \+ ( '$entry_to_load'(Files, File), \+ consult(File) ).
'$entry_ensure_loaded'(Files) :- \+ ( '$entry_to_load'(Files, File), \+ ensure_loaded(File) ).

'$entry_to_load'(Files, File) :- '$entry_each'(Files, File), \+ '$entry_is_ale'(File).

'$entry_is_ale'(File) :-
    '$entry_path'(File, Path),
    '$entry_base_name'(Path, Name),
    '$entry_each'([ale, 'ale.pl', ale_swi, 'ale_swi.pl', 'ALE', 'ALE.PL'], Name), !.

% One file or a list of them. Double-quoted text is a list too, of codes.
'$entry_each'(Files, File) :-
    (   nonvar(Files), Files = [First|Rest], \+ integer(First)
    ->  ( File = First ; '$entry_each'(Rest, File) )
    ;   Files \== [],
        File = Files
    ).

'$entry_path'(File, Path) :-
    (   var(File)
    ->  fail
    ;   atomic(File)
    ->  atom_codes(File, Codes), atom_codes(Path, Codes)
    ;   File = [Code|_]
    ->  integer(Code), atom_codes(Path, File)
    ;   File = Folder/Name
    ->  '$entry_path'(Folder, Start), '$entry_path'(Name, End),
        atom_concat(Start, '/', Prefix), atom_concat(Prefix, End, Path)
    ;   File =.. [_Alias, Inside],
        '$entry_path'(Inside, Path)
    ).

'$entry_base_name'(Path, Name) :-
    (   ( Separator = '/' ; Separator = '\\' ),
        sub_atom(Path, _, 1, After, Separator)
    ->  sub_atom(Path, _, After, 0, Rest),
        '$entry_base_name'(Rest, Name)
    ;   Name = Path
    ).

