% What the embedded engine works out during translation. None of this reaches the output.

:- dynamic(ale_empty/5).
:- dynamic(ale_opening/2).
:- dynamic(ale_new_opening/2).

% If the work goes wrong, the translator asks what it was.
ale_working_on(Kind, Number) :- nb_setval(ale_task, Kind), nb_setval(ale_task_number, Number).

% After a long run of empty categories, the rule that made most is to blame, and not the last one tried.
ale_culprit(Kind, Number) :-
    (   nb_getval(ale_run, Run), integer(Run), Run > 20
    ->  findall(Rule, ale_empty(_, _, _, Rule, [_|_]), Rules),
        ale_most_frequent(Rules, none, Number),
        Kind = prolific
    ;   nb_getval(ale_task, Kind),
        nb_getval(ale_task_number, Number)
    ).

%!  ale_close_entry(+Source, +Word, -Entries) is det.
%   The satisfiers of an entry and what lexical rules make of them, as entry(Word, Node, Pending, Key).
ale_close_entry(Source, Word, Entries) :-
    ale_working_on(source, none),
    nb_setval(ale_run, 0),
    findall(entry(Word, Node, P), ale_satisfier(Source, Node, P), Satisfiers),
    ale_closure(Satisfiers, Closed),
    ale_working_on(source, none),
    ale_add_keys(Closed, Entries).

ale_satisfier(Source, Node, P) :-
    ale_source(Source, Node, P0),
    ale_check(P0, P1),
    ale_relevant(P1, Node, P).

ale_add_keys([], []).
ale_add_keys([entry(Word, Node, P)|Closed], [entry(Word, Node, P, Key)|Entries]) :-
    ale_meaning_key(Node, P, Key),
    ale_add_keys(Closed, Entries).

% The top of an entry's meaning, if it has just one. Otherwise the key fits any meaning.
ale_meaning_key(Node, Pending, Key) :-
    (   ale_has_generator,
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

%!  ale_close_empty(+Source) is semidet.
%   Adds an empty category, and all that rules make of it and of the earlier ones. Fails if it
%   has no satisfier.
ale_close_empty(Source) :-
    ale_working_on(source, none),
    nb_setval(ale_run, 0),
    findall(found(Node, P, empty, [], 0), ale_satisfier(Source, Node, P), [Satisfier|Others]),
    ale_add_empties([Satisfier|Others]).

% Run counts the rules that have led to a category.
ale_add_empties([]).
ale_add_empties([found(Node, P, Rule, Daughters, Run)|Agenda]) :-
    nb_setval(ale_run, Run),
    ( Run > 200 -> throw(error(resource_error(empty_categories), _)) ; true ),
    (   ale_admit_empty(Node, P)
    ->  ( ale_setting(empties, Last) -> Index is Last - 1 ; Index = -1 ),
        ale_set(empties, Index),
        assertz(ale_empty(Index, Node, P, Rule, Daughters)),
        Longer is Run + 1,
        findall(Mother, ale_empty_mother(Index, Node, P, Longer, Mother), Mothers),
        \+ ( retract(ale_new_opening(Opened, Empties)), assertz(ale_opening(Opened, Empties)), fail ),
        ale_append(Mothers, Agenda, Next)
    ;   Next = Agenda
    ),
    ale_add_empties(Next).

% The new category takes the part of a new edge: it comes after an opening of earlier ones. So each
% combination is found once, at the first use of its newest category.
ale_empty_mother(Index, Node, Pending, Run, found(Mother, P, Rule, Daughters, Run)) :-
    ale_named_rule(Rule, _),
    ale_working_on(rule, Rule),
    ale_mother(first(Index, Node, Pending, closing(Rule, Daughters)), End, Rule, Mother, Daughters, P0),
    End = closing(_, _),
    ale_relevant(P0, Mother, P).

% The rule wants another daughter, so those that it has are an opening.
ale_daughter(closing(Rule, Daughters), closing(Rule, Daughters), Index, Node, P0, P) :-
    ale_bound_prefix(Daughters, Empties),
    ( ale_new_opening(Rule, Empties) -> true ; assertz(ale_new_opening(Rule, Empties)) ),
    ale_empty(Index, Node, Pending, _, _),
    ale_append(Pending, P0, P).

ale_bound_prefix([Index|Indices], Prefix) :-
    (   var(Index)
    ->  Prefix = []
    ;   Prefix = [Index|Others],
        ale_bound_prefix(Indices, Others)
    ).

ale_empty_facts(Facts) :-
    findall(Fact, ( ( Fact = ale_empty(_, _, _, _, _) ; Fact = ale_opening(_, [_|_]) ), call(Fact) ), Facts).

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
