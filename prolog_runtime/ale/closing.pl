% What the embedded engine works out during translation. None of this reaches the output.

:- dynamic(ale_empty/5).

% If the work goes wrong, the translator reads this to say where.
ale_working_on(Task) :- nb_setval(ale_task, Task).

% Among very many empty categories, the rule that made most is to blame, and not the last one tried.
ale_culprit(Task) :-
    findall(Rule-x, ( ale_empty(_, _, _, Rule, Daughters), Daughters \== [] ), Uses),
    keysort(Uses, Sorted),
    ale_most_frequent(Sorted, _, 0, 0-none, Count-Busiest),
    ( Count > 50 -> Task = busiest(Busiest, Count) ; nb_getval(ale_task, Task) ).

%!  ale_close_entry(+Number, -Entries) is det.
%   The satisfiers of an entry and what lexical rules make of them, as entry(Word, Node, Pending, Key).
ale_close_entry(Number, Entries) :-
    ale_working_on(source),
    findall(entry(Word, Node, P), ale_source_entry(Number, Word, Node, [], P), Satisfiers),
    ale_closure(Satisfiers, Closed),
    ale_working_on(source),
    ale_finish_entries(Closed, Entries).

ale_finish_entries([], []).
ale_finish_entries([entry(Word, Node, P0)|Closed], [entry(Word, Node, P, Key)|Entries]) :-
    ale_relevant(Node, P0, P),
    ale_meaning_key(Node, P, Key),
    ale_finish_entries(Closed, Entries).

% Drops the watches on nodes that nothing leads to.
ale_relevant(_, [], []) :- !.
ale_relevant(Node, Pending, Relevant) :-
    findall(Flags, ( ale_roots(Pending, Roots),
                     term_variables([Node|Roots], Variables),
                     ale_bind_all(Variables),
                     ale_reachable(Pending, Flags)
                   ), [Flags]),
    ale_flagged(Flags, Pending, Relevant).

ale_roots([], []).
ale_roots([Check|Checks], [Root|Roots]) :-
    ( Check = watch(_, _) -> Root = none ; Root = Check ),
    ale_roots(Checks, Roots).

ale_bind_all([]).
ale_bind_all([reached|Variables]) :- ale_bind_all(Variables).

ale_reachable([], []).
ale_reachable([Check|Checks], [Flag|Flags]) :-
    ( Check = watch(_, Node), arg(1, Node, Identity), var(Identity) -> Flag = no ; Flag = yes ),
    ale_reachable(Checks, Flags).

ale_flagged([], [], []).
ale_flagged([Flag|Flags], [Check|Checks], Relevant) :-
    ( Flag == yes -> Relevant = [Check|Others] ; Relevant = Others ),
    ale_flagged(Flags, Checks, Others).

% The top of an entry's meaning, if it has just one. Otherwise the key fits any meaning.
ale_meaning_key(Node, Pending, Key) :-
    (   ale_has_generator,
        ale_working_on(meaning),
        findall(Top, ( ale_semantics(Node, Meaning, Pending, _), ale_top(Meaning, 8, Top) ), [Only])
    ->  Key = Only
    ;   true
    ).

ale_top(Term, Depth, Top) :-
    (   \+ compound(Term)
    ->  Top = Term
    ;   Depth > 0
    ->  Less is Depth - 1,
        Term =.. [Name|Arguments],
        ale_tops(Arguments, Less, Tops),
        Top =.. [Name|Tops]
    ;   true
    ).

ale_tops([], _, []).
ale_tops([Term|Terms], Depth, [Top|Tops]) :-
    ale_top(Term, Depth, Top),
    ale_tops(Terms, Depth, Tops).

%!  ale_close_empty(+Number, -Satisfiers) is det.
%   Adds an empty category, and all that rules make of it and of the earlier ones.
ale_close_empty(Number, Count) :-
    ale_working_on(source),
    findall(edge(_, _, _, Node, P, empty, [], _), ale_source_empty(Number, Node, [], P), Satisfiers),
    ale_length(Satisfiers, Count),
    ale_add_empties(Satisfiers).

ale_add_empties([]).
ale_add_empties([edge(_, _, _, Node, P0, Rule, Daughters, _)|Agenda]) :-
    ale_relevant(Node, P0, P),
    (   ale_admit_empty(Node, P)
    ->  ale_setting(empties, Count0),
        Count is Count0 + 1,
        ( Count > 2000 -> throw(error(resource_error(empty_categories), _)) ; true ),
        ale_set(empties, Count),
        Index is -Count,
        assertz(ale_empty(Index, Node, P, Rule, Daughters)),
        findall(Mother, ale_empty_mother(Index, Node, P, Mother), Mothers),
        ale_append(Mothers, Agenda, Next)
    ;   Next = Agenda
    ),
    ale_add_empties(Next).

% Each combination is found once: when its newest category is added, and at the first use of that.
ale_empty_mother(Index, Node, Pending, edge(_, _, _, Mother, P, Rule, Daughters, _)) :-
    setof(Name, Head^Lines^ale_rule_source(Name, Head, Lines), Rules),
    ale_member(Rule, Rules),
    ale_working_on(rule(Rule)),
    ale_mother(edge(newest, 0, [], Node, Pending, _, _, _), edge(_, _, _, Mother, P, Rule, Found, _)),
    ale_append(Before, [newest|After], Found),
    \+ ale_member(Index, Before),
    ale_append(Before, [Index|After], Daughters).

ale_admit_empty(Node, Pending) :-
    (   ale_setting(subtest, on)
    ->  ale_normal_form(Node, Pending, Form),
        \+ ( ale_empty_form(_, Old), ale_subsumes(Old, Form) ),
        \+ ( ale_empty_form(Index, Old), ale_subsumes(Form, Old), retractall(ale_empty(Index, _, _, _, _)), fail )
    ;   true
    ).

ale_empty_form(Index, Form) :-
    ale_empty(Index, Node, Pending, _, _),
    ale_normal_form(Node, Pending, Form).
