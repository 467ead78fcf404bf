% Has SWI-Prolog read sources and their translations, and prints each pair that differs.
%
%     swipl same_terms.pl -- SOURCE OUTPUT SOURCE OUTPUT ...
%
% Nothing is loaded. Only the directives that change the syntax are obeyed.

:- use_module(library(prolog_xref)).
:- initialization(main, main).

main([]).
main([Source, Output|Files]) :-
    file_terms(Source, Source, Written),
    file_terms(Output, Source, Translated),
    (   difference(Written, Translated, _),
        gathered(Written, Sorted),
        gathered(Translated, Other),
        difference(Sorted, Other, Difference)
    ->  format("~w: ~W~n", [Source, Difference, [quoted(true), max_depth(30)]])
    ;   true
    ),
    main(Files).

% Between two directives the clauses of different predicates may change places, and no others.
gathered(Terms, Sorted) :-
    foldl(placed, Terms, Placed, 0, _),
    sort(1, @=<, Placed, Pairs),
    pairs_values(Pairs, Sorted).

placed(Term, Place-Term, Before, After) :-
    (   may_be_added(Term), Term = (:- discontiguous(_))
    ->  After = Before, Place = Before-directive
    ;   ( Term = (:- _) ; Term = (?- _) )
    ->  After is Before + 1, Place = After-directive
    ;   After = Before, predicate(Term, Predicate), Place = Before-Predicate
    ).

predicate(Term, Predicate) :-
    (   nonvar(Term), ( Term = _:Head ; Term = (Head :- _) ; Term = (Head => _) ; Term = (Head, _) )
    ->  predicate(Head, Predicate)
    ;   nonvar(Term), Term = (Head --> _)
    ->  predicate(Head, Name/Written), Arity is Written + 2, Predicate = Name/Arity
    ;   compound(Term)
    ->  compound_name_arity(Term, Name, Arity), Predicate = Name/Arity
    ;   Predicate = Term/0
    ).

difference([Term|_], [], missing(Term)).
difference([], [Term|Terms], Difference) :-
    ( may_be_added(Term) -> difference([], Terms, Difference) ; Difference = added(Term) ).
difference([Term|Terms], [Other|Others], Difference) :-
    (   is_same(Term, Other)
    ->  difference(Terms, Others, Difference)
    ;   may_be_added(Other)
    ->  difference([Term|Terms], Others, Difference)
    ;   Difference = changed(Term, Other)
    ).

may_be_added((:- op(_, _, _))).
may_be_added((:- discontiguous(_))).
may_be_added((:- encoding(utf8))).

is_same(Term, Other) :- Term =@= Other, !.
is_same((?- Goal), Other) :- is_same((:- Goal), Other).
is_same(Term, Other) :-
    maplist(plain_control, [Term, Other], [Plain, OtherPlain]),
    Plain =@= OtherPlain.
is_same((:- encoding(_)), (:- encoding(utf8))).

% In a body, an output writes `;` for `|`, and puts call/1 around a test that SWI-Prolog could warn of.
plain_control(Term, Plain) :-
    (   compound(Term), Term = call(Goal)
    ->  plain_control(Goal, Plain)
    ;   compound(Term),
        compound_name_arguments(Term, Name, Parts),
        memberchk(Name, [:-, -->, =>, ',', ;, '|', ->, *->, \+, {}])
    ->  maplist(plain_control, Parts, PlainParts),
        ( Name == '|' -> Connective = (;) ; Connective = Name ),
        compound_name_arguments(Plain, Connective, PlainParts)
    ;   Plain = Term
    ).

% The files that File loads are looked for beside Home.
file_terms(File, Home, Terms) :-
    setup_call_cleanup(
        open(File, read, Stream, [encoding(utf8)]),
        in_temporary_module(Module, true, stream_terms(Stream, Module, Home, Terms)),
        close(Stream)).

stream_terms(Stream, Module, Home, Terms) :-
    ( peek_string(Stream, 2, "#!") -> skip(Stream, 0'\n) ; true ),
    catch(read_term(Stream, Term, [module(Module)]), error(syntax_error(_), _), Term = unreadable),
    (   Term == end_of_file
    ->  Terms = []
    ;   forall(( Term = (:- Goals), comma_list(Goals, List), member(Goal, List) ),
               ignore(catch(obey(Goal, Stream, Module, Home), _, true))),
        Terms = [Term|Rest],
        stream_terms(Stream, Module, Home, Rest)
    ).

obey(encoding(Name), Stream, _, _) :- set_stream(Stream, encoding(Name)).
obey(op(Priority, Type, Names), _, Module, _) :- define(Module, op(Priority, Type, Names)).
obey(module(_, Exports), _, Module, _) :- define_all(Module, Exports).
obey(use_module(Files), _, Module, Home) :- import_operators(Files, all, Module, Home).
obey(use_module(File, Imports), _, Module, Home) :- import_operators(File, Imports, Module, Home).
obey(reexport(Files), _, Module, Home) :- import_operators(Files, all, Module, Home).
obey(reexport(File, Imports), _, Module, Home) :- import_operators(File, Imports, Module, Home).
obey(ensure_loaded(Files), _, Module, Home) :- import_operators(Files, all, Module, Home).
obey(expects_dialect(Name), _, Module, Home) :- import_operators(library(dialect/Name), all, Module, Home).
obey(set_prolog_flag(Flag, Value), _, Module, _) :-
    memberchk(Flag, [double_quotes, back_quotes, character_escapes, var_prefix, rational_syntax]),
    set_prolog_flag(Module:Flag, Value).

import_operators(Files, Imports, Module, Home) :-
    is_list(Files), !,
    forall(member(File, Files), ignore(import_operators(File, Imports, Module, Home))).
import_operators(File, Imports, Module, Home) :-
    xref_public_list(File, Home, [exports(Exports), silent(true)]),
    (   is_list(Imports)
    ->  findall(Item, ( member(Item, Exports), memberchk(Item, Imports) ), Wanted)
    ;   Wanted = Exports
    ),
    define_all(Module, Wanted).

define_all(Module, Items) :- forall(member(op(P, T, Names), Items), define(Module, op(P, T, Names))).

define(Module, op(Priority, Type, Qualified)) :-
    strip_module(Qualified, _, Names),
    op(Priority, Type, Module:Names).
