% Consulting files, obeying their directives, and importing from modules.

:- meta_predicate([
    consult(:), '.'(:,?), ensure_loaded(:), use_module(:), use_module(:,?), reexport(:),
    load_files(:), load_files(:,?), dynamic(:), thread_local(:), discontiguous(:), multifile(:), meta_predicate(:),
    initialization(0), initialization(0,?)
]).
:- dynamic(['$loaded'/1, '$exports'/3, '$conditional'/1]).

%! consult(:Files) is det.
%  Loads a file or a list of files. Loading a file again replaces its clauses.
consult(Files) :- '$load_each'(Files, again, all).
[File|Files] :- strip_module(File, Module, First), consult(Module:[First|Files]).

%! use_module(:Files) is det.
%! use_module(:File, +Imports) is det.
%  Imports is a list, in which `Indicator as Name` renames, or except(List).
use_module(Files) :- '$load_each'(Files, once, all).
use_module(File, Imports) :- '$load_each'(File, once, Imports).
ensure_loaded(Files) :- '$load_each'(Files, once, all).

%! load_files(:Files, +Options) is det.
%  Only if/1 and imports/1 count.
load_files(Files) :- consult(Files).
load_files(Files, Options) :-
    must_be(list, Options),
    ( memberchk(if(Condition), Options), Condition \== true -> When = once ; When = again ),
    ( memberchk(imports(Imports), Options) -> true ; Imports = all ),
    '$load_each'(Files, When, Imports).

%! reexport(:File) is det.
%  Uses a module, and adds its exports to those of the module that is being loaded.
reexport(Qualified) :-
    use_module(Qualified),
    strip_module(Qualified, _, Specification),
    '$source_file'(Specification, Used),
    '$current_source'(File, _),
    once('$exports'(Used, _, More)),
    once(retract('$exports'(File, Module, Own))),
    append(Own, More, All),
    asserta('$exports'(File, Module, All)).

% The reader's flags end with the program's files, since what is loaded after them is ours.
'$load_units'([]) :- '$reset_reader_flags'.
'$load_units'([File|Files]) :-
    (   '$loaded'(File), '$exports'(File, _, _)
    ->  true
    ;   '$load'(File, user, again)
    ),
    '$import_from'(File, user, all),
    '$load_units'(Files).

'$load_each'(Qualified, When, Imports) :-
    strip_module(Qualified, Module, Files),
    (   Files == []
    ->  true
    ;   nonvar(Files), Files = [First|Rest]
    ->  '$load_each'(Module:First, When, Imports),
        '$load_each'(Module:Rest, When, Imports)
    ;   nonvar(Files), Files = library(Name)
    ->  ( '$built_in_library'(Name) -> true ; '$warn'('the engine does not have', Files) ),
        forall('$renaming'(Imports, Indicator, New), '$import'(system:Indicator, Module, New))
    ;   '$source_file'(Files, File),
        '$load'(File, Module, When),
        '$import_from'(File, Module, Imports)
    ).

'$renaming'([Item|Items], Indicator, New) :-
    ( Item = (Indicator as New) ; '$renaming'(Items, Indicator, New) ).

'$built_in_library'(Name) :-
    memberchk(Name, [
        aggregate, apply, assoc, between, debug, dif, error, gensym, lists, listing, option, ordsets,
        pairs, random, readutil, statistics, terms, when, yall
    ]).

'$source_file'(Specification, File) :-
    must_be(nonvar, Specification),
    (   '$path'(Specification, Path),
        '$find_source'(Path, File)
    ->  true
    ;   throw(error(existence_error(source_sink, Specification), _))
    ).

'$path'(Path, Path) :-
    atomic(Path).
'$path'(Folder/Name, Path) :-
    '$path'(Folder, Start),
    atomic_list_concat([Start, /, Name], Path).
'$path'([Code|Codes], Path) :-
    atom_codes(Path, [Code|Codes]).
'$path'(Aliased, Path) :-
    Aliased =.. [Alias, Inside],
    '$hook'(user, file_search_path(Alias, Folder)),
    '$path'(Folder, Start),
    '$path'(Inside, End),
    atomic_list_concat([Start, /, End], Path).

% Calls a predicate that the program may or may not define.
'$hook'(Module, Goal) :-
    functor(Goal, Name, Arity),
    '$predicates'(Module, Name, Arity, [_]),
    '$call_in'(Module, Goal).

'$load'(File, Module, When) :-
    (   \+ '$loaded'(File)
    ->  assertz('$loaded'(File)),
        '$read_source'(File, Module, true)
    ;   When == again
    ->  '$read_source'(File, Module, '$forget_source'(File))
    ;   true
    ).

'$read_source'(File, Module, Preparation) :-
    '$open_source'(File, Module),
    call(Preparation),
    '$read_clauses',
    '$run_deferred',
    '$close_source'.

'$read_clauses' :-
    repeat,
    ( '$is_skipping' -> '$read_clause'(Term, quietly) ; '$read_clause'(Term, aloud) ),
    '$current_source'(_, Module),
    catch('$load_term'(Term, Module), Ball, '$report_exception'(Ball)),
    Term == end_of_file,
    !.

'$run_deferred' :-
    (   '$next_deferred'(Goal)
    ->  \+ \+ catch('$run_directive'(Goal), Ball, '$report_exception'(Ball)),
        '$run_deferred'
    ;   true
    ).

'$load_term'(Term, Module) :-
    (   nonvar(Term), Term = (:- Directive), nonvar(Directive), '$is_branch'(Directive),
        '$branch'(Directive, Module)
    ->  true
    ;   '$is_skipping'
    ->  true
    ;   '$expand'(Term, Module, Expanded),
        '$load_expanded'(Expanded, Module)
    ).

'$is_branch'(if(_)).
'$is_branch'(elif(_)).
'$is_branch'(else).
'$is_branch'(endif).

%! expand_term(+Term, -Expanded) is det.
expand_term(Term, Expanded) :- '$expand'(Term, user, Expanded).

'$expand'(Term, Module, Expanded) :-
    (   nonvar(Term), '$hook'(Module, term_expansion(Term, Replaced))
    ->  '$expand_grammar'(Replaced, Clauses)
    ;   '$expand_grammar'(Term, Clauses)
    ),
    (   '$predicates'(Module, goal_expansion, 2, [_])
    ->  '$expand_goals'(Clauses, Module, Expanded)
    ;   Expanded = Clauses
    ).

'$expand_grammar'(Term, Expanded) :-
    (   var(Term)
    ->  Expanded = Term
    ;   Term = (_ --> _)
    ->  dcg_translate_rule(Term, Expanded)
    ;   Term = [First|Rest]
    ->  Expanded = [Clause|Clauses],
        '$expand_grammar'(First, Clause),
        '$expand_grammar'(Rest, Clauses)
    ;   Expanded = Term
    ).

'$load_expanded'(Term, _) :- var(Term), !, must_be(callable, Term).
'$load_expanded'([], _) :- !.
'$load_expanded'(end_of_file, _) :- !.
'$load_expanded'([Term|Terms], Module) :- !,
    '$load_expanded'(Term, Module),
    '$load_expanded'(Terms, Module).
'$load_expanded'((:- Directive), Module) :- !, '$directive'(Directive, Module).
'$load_expanded'((?- Directive), Module) :- !, '$directive'(Directive, Module).
'$load_expanded'(Clause, Module) :- '$add_clause'(Module:Clause).

'$directive'(Goal, _) :- var(Goal), !, must_be(callable, Goal).
'$directive'(module(Name, Exports), _) :- !,
    must_be(list, Exports),
    '$begin_module'(Name),
    '$current_source'(File, _),
    asserta('$exports'(File, Name, Exports)),
    '$import_all'(Exports, Name, Name).
'$directive'(include(Specification), Module) :- !,
    '$source_file'(Specification, File),
    '$open_source'(File, Module),
    '$read_clauses',
    findall(Goal, (repeat, ( '$next_deferred'(Goal) -> true ; !, fail )), Goals),
    '$close_source',
    forall(member(Deferred, Goals), '$defer'(Deferred)).
'$directive'(Goal, Module) :-
    '$run_directive'(Module:Goal).

'$run_directive'(Goal) :-
    (   call(Goal)
    ->  true
    ;   strip_module(Goal, _, Plain),
        '$warn'('this directive failed:', Plain)
    ).

'$is_skipping' :-
    '$conditional'(State), !,
    State \== taken.

'$import_from'(File, Into, Imports) :-
    (   '$exports'(File, From, Exports)
    ->  (   Imports == all
        ->  Wanted = Exports
        ;   Imports = except(Unwanted)
        ->  subtract(Exports, Unwanted, Wanted)
        ;   must_be(list, Imports),
            findall(Item, '$imported_item'(Imports, Exports, Item), Wanted)
        ),
        '$import_all'(Wanted, From, Into)
    ;   true
    ).

'$imported_item'(Imports, Exports, Item) :-
    member(Item, Imports),
    ( Item = op(_, _, _) -> member(Item, Exports) ; true ).

'$import_all'([], _, _).
'$import_all'([Item|Items], From, Into) :-
    (   Item = op(Priority, Specifier, Names)
    ->  op(Priority, Specifier, Names)
    ;   Item = (Indicator as Name)
    ->  '$import'(From:Indicator, Into, Name)
    ;   '$import'(From:Item, Into, _)
    ),
    '$import_all'(Items, From, Into).

%! dynamic(:Indicators) is det.
%  Like the other declarations, takes one item, a list or a conjunction.
dynamic(Indicators) :- '$declare_each'(Indicators, '$dynamic').
thread_local(Indicators) :- dynamic(Indicators).
discontiguous(Indicators) :- '$declare_each'(Indicators, '$declare').
multifile(Indicators) :- '$declare_each'(Indicators, '$declare').
meta_predicate(Heads) :- '$declare_each'(Heads, '$meta_predicate').

'$declare_each'(Qualified, Declare) :-
    strip_module(Qualified, Module, Items),
    (   Items == []
    ->  true
    ;   nonvar(Items), ( Items = [First|Rest] ; Items = (First, Rest) )
    ->  '$declare_each'(Module:First, Declare),
        '$declare_each'(Module:Rest, Declare)
    ;   call(Declare, Module:Items)
    ).

%! initialization(:Goal) is det.
%  Runs Goal when the file has been loaded, or at once outside a file.
initialization(Goal) :- ( '$defer'(Goal) -> true ; '$run_directive'(Goal) ).
initialization(Goal, When) :- ( When == now -> '$run_directive'(Goal) ; initialization(Goal) ).

% Advice to other Prologs, which changes no answer.
style_check(_).
mode(_).
public(_).
volatile(_).
encoding(_).
