% Finds where a Prolog file reaches into SWI-Prolog's own modules.

:- module(private_calls, [report/1]).
:- use_module(library(prolog_codewalk)).
:- dynamic(finding/1).

%! report(+File) is det.
%  Loads File, and prints each call of a private predicate, and each hook that the manual lacks.
report(File) :-
    absolute_file_name(File, Path),
    load_files(user:Path, []),
    findall(Clause, clause_of(Path, Clause), Clauses),
    Clauses = [_|_],
    forall(member(Clause, Clauses), note_hook(Clause)),
    prolog_walk_code([clauses(Clauses), trace_reference(_), on_trace(note_call(Path)), source(false)]),
    findall(Finding, finding(Finding), Findings),
    sort(Findings, Sorted),
    forall(member(Verb-Indicator, Sorted), format('~w ~q~n', [Verb, Indicator])).

clause_of(Path, Clause) :-
    source_file(Module:Head, Path),
    % This is how SWI-Prolog itself keeps the goal of initialization/1.
    Head \= '$init_goal'(_, _, _),
    nth_clause(Module:Head, _, Clause),
    clause_property(Clause, source(Path)).

note_hook(Clause) :-
    clause_property(Clause, predicate(Module:Indicator)),
    ( is_swi_module(Module) -> assertz(finding(defines-(Module:Indicator))) ; true ).

note_call(Path, Module:Goal, _Caller, _Place) :-
    functor(Goal, Name, Arity),
    (   \+ source_file(Module:Goal, Path), is_private(Module, Name, Arity)
    ->  assertz(finding(calls-(Module:Name/Arity)))
    ;   true
    ).

% A built-in predicate is private if its name starts with a dollar, and any other if it is not exported.
is_private(Module, Name, Arity) :-
    (   current_predicate(system:Name/Arity)
    ->  sub_atom(Name, 0, _, _, $)
    ;   ( exists_source(library(Module)) -> use_module(library(Module), []) ; true ),
        is_swi_module(Module),
        \+ ( module_property(Module, exports(Exports)), memberchk(Name/Arity, Exports) )
    ).

is_swi_module(Module) :-
    ( Module == prolog ; module_property(Module, class(Class)), memberchk(Class, [system, library]) ),
    !.
