% The chart of a parse that the user steers. It is in the database, since parsing again would not
% give it back, and since it must outlast an abort and be there during a break.

:- dynamic(ale_kept/6).
:- dynamic(ale_progress/2).

ale_start_keeping(Words) :-
    ale_forget_parse,
    assertz(ale_progress(edges, 0)),
    assertz(ale_progress(mode, ask)),
    ale_remember(kept(Words), []).

ale_parse_fact(ale_kept(_, _, _, _, _, _)).
ale_parse_fact(ale_progress(_, _)).

ale_forget_parse :- \+ ( ale_parse_fact(Fact), retractall(Fact), fail ).

ale_note_progress(Name, Value) :-
    retractall(ale_progress(Name, _)),
    assertz(ale_progress(Name, Value)).

%!  ale_keep(+Left, +Edge) is det.
%   Left is `empty` for an empty category. Not every Prolog asserts a cyclic term.
ale_keep(Left, Edge) :-
    ale_new_edge(Right, Node, Pending, Rule, Daughters, Edge),
    ale_edge_index(Edge, Index),
    (   acyclic_term(Node-Pending)
    ->  Packed = (Node-Pending)-[]
    ;   Packed = Root-Equations,
        ale_cut_cycles([Node-Pending], [Root], [], Seen),
        ale_equations(Seen, Equations)
    ),
    asserta(ale_kept(Left, Index, Right, Rule, Daughters, Packed)).

ale_cut_cycles([], [], Seen, Seen).
ale_cut_cycles([Term|Terms], [Name|Names], Seen0, Seen) :-
    (   \+ compound(Term)
    ->  Name = Term,
        Seen1 = Seen0
    ;   ale_member(Old-(Name = _), Seen0), Old == Term
    ->  Seen1 = Seen0
    ;   Term =.. [Functor|Arguments],
        ale_cut_cycles(Arguments, Inner, [Term-(Name = Flat)|Seen0], Seen1),
        Flat =.. [Functor|Inner]
    ),
    ale_cut_cycles(Terms, Names, Seen1, Seen).

ale_equations([], []).
ale_equations([_-Equation|Seen], [Equation|Equations]) :- ale_equations(Seen, Equations).

%!  ale_kept_edge(?Left, ?Edge) is nondet.
%   The newest first.
ale_kept_edge(Left, Edge) :-
    ale_new_edge(Right, Node, Pending, Rule, Daughters, Edge),
    ale_edge_index(Edge, Index),
    ale_kept(Left, Index, Right, Rule, Daughters, Packed-Equations),
    \+ ale_is_retracted(Index),
    ale_equate(Equations),
    Packed = Node-Pending.

ale_equate([]).
ale_equate([Term = Term|Equations]) :- ale_equate(Equations).
