% Writes table.txt: what loading each of SWI-Prolog's libraries does to the reading of a program.
% A library is only read, not loaded. Where versions disagree, the first line for a name counts.
%
%     for swipl in NEWER OLDER; do $swipl survey.pl; done | LC_ALL=C sort -s -u -k1,1 > table.txt

:- initialization(main, main).
:- dynamic(surveyed/1).
:- dynamic(fact/2).

main(_) :-
    forall(library_file(Name, File), print_library(Name, File)).

library_file(Name, File) :-
    absolute_file_name(library(.), Folder, [file_type(directory), access(read), solutions(all)]),
    directory_member(Folder, File, [recursive(true), extensions([pl])]),
    atom_concat(Folder, /, Prefix),
    atom_concat(Prefix, Relative, File),
    file_name_extension(Name, pl, Relative),
    \+ file_base_name(Name, 'INDEX'),
    \+ sub_atom(Name, 0, _, _, 'ext/').

print_library(Name, File) :-
    ( expands(File) -> Kind = expands ; Kind = inert ),
    findall(Operator, distinct(Operator, exported(File, Operator)), Operators),
    format("~w ~w", [Name, Kind]),
    forall(( member(op(Priority, Type, Operator), Operators), is_readable(Type, Operator) ),
           format(" ~w ~w ~w", [Priority, Type, Operator])),
    nl.

% Of the operators on blocks, the reader has only the postfix ones.
is_readable(Type, Name) :- ( memberchk(Name, [[], {}]) -> memberchk(Type, [xf, yf]) ; true ).

exported(File, op(Priority, Type, Name)) :-
    file_fact(File, exports(op(Priority, Type, Qualified))),
    strip_module(Qualified, _, Names),
    ( Names = [_|_] -> member(Name, Names) ; Name = Names ).
exported(File, Operator) :-
    file_fact(File, loads(Other, Imports)),
    Imports \== [],
    exported(Other, Operator),
    ( Imports = except(Unwanted) -> \+ memberchk(Operator, Unwanted)
    ; is_list(Imports) -> memberchk(Operator, Imports)
    ; true
    ).

% The file, or one that it loads, has a hook that may take a program's clauses.
expands(File) :- expands([File], [File]).

expands([File|Files], Seen) :-
    (   file_fact(File, expands)
    ->  true
    ;   findall(Other, ( file_fact(File, loads(Other, _)), \+ memberchk(Other, Seen) ), New),
        append(Files, New, Pending),
        append(Seen, New, More),
        expands(Pending, More)
    ).

file_fact(File, Fact) :-
    (   surveyed(File)
    ->  true
    ;   assertz(surveyed(File)),
        setup_call_cleanup(
            open(File, read, Stream, [encoding(iso_latin_1)]),
            in_temporary_module(Module, true, survey(Stream, File, Module)),
            close(Stream))
    ),
    fact(File, Fact).

survey(Stream, File, Module) :-
    repeat,
    catch(read_term(Stream, Term, [module(Module)]), _, fail),
    nonvar(Term),
    forall(term_fact(Term, File, Fact), assertz(fact(File, Fact))),
    forall(declared(Term, op(Priority, Type, Qualified)),
           ( strip_module(Qualified, _, Names), catch(op(Priority, Type, Module:Names), _, true) )),
    Term == end_of_file,
    !.

declared((:- op(Priority, Type, Names)), op(Priority, Type, Names)).
declared((:- module(_, Exports)), Operator) :- member(Operator, Exports).

term_fact((:- module(_, _)), _, is_module).
term_fact((:- module(_, Exports)), _, exports(op(Priority, Type, Names))) :-
    member(op(Priority, Type, Names), Exports).
term_fact((:- op(Priority, Type, Names)), File, exports(op(Priority, Type, Names))) :-
    ( \+ fact(File, is_module) -> true ; Names = Module:_, memberchk(Module, [user, system]) ).
term_fact((:- Goal), File, loads(Other, Imports)) :-
    nonvar(Goal),
    load_goal(Goal, Specifications, Imports),
    ( is_list(Specifications) -> member(Specification, Specifications) ; Specification = Specifications ),
    Options = [file_type(prolog), access(read), relative_to(File), file_errors(fail)],
    catch(absolute_file_name(Specification, Other, Options), _, fail).
term_fact(Clause, File, expands) :-
    ( Clause = (Qualified :- _) -> true ; Qualified = Clause ),
    ( Qualified = Module:Head -> memberchk(Module, [user, system]) ; Head = Qualified, \+ fact(File, is_module) ),
    ( subsumes_term(term_expansion(_, _), Head) ; subsumes_term(term_expansion(_, _, _, _), Head) ),
    arg(1, Head, Term),
    \+ ( member(Other, [(:- _), begin_of_file, end_of_file]), subsumes_term(Other, Term) ).

% With the imports that are exported again.
load_goal(reexport(Files), Files, all).
load_goal(reexport(File, Imports), File, Imports).
load_goal(use_module(Files), Files, []).
load_goal(use_module(File, _), File, []).
load_goal(ensure_loaded(Files), Files, []).
load_goal(consult(Files), Files, []).
load_goal(include(File), File, []).
load_goal(load_files(Files, _), Files, []).
