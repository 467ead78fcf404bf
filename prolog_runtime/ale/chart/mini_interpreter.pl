% The mini-interpreter: a parser that asks about each edge. It makes the edges of agenda.pl, in the
% same order. The debugger steers its parse here too.

%!  ale_interpret(+Words) is det.
%   Fills the kept chart.
ale_interpret(Words) :-
    ale_start_keeping(Words),
    ale_steer(Words, 0, ale_interpret_word(Words), _).

%!  ale_steer(+Words, +Left, +Closer, -Chart) is det.
%   Closer is called with each word from the last on, its two positions and the chart after it. It
%   keeps the edges that begin with the word, and fails.
ale_steer([], Last, _, [Last-[]]).
ale_steer([Word|Rest], Left, Closer, [Left-Edges|Later]) :-
    Right is Left + 1,
    ale_steer(Rest, Right, Closer, Later),
    \+ call(Closer, Word, Left, Right, Later),
    findall(Edge, ale_kept_edge(Left, Edge), Edges),
    ale_join_edges(Edges, Later).

ale_join_edges([], _).
ale_join_edges([Edge|Edges], Later) :-
    ale_edge_next(Edge, Right, Next),
    ale_edges_at(Later, Right, Next),
    ale_join_edges(Edges, Later).

ale_interpret_word(Words, Word, Left, Right, Later) :-
    ale_entry(Word, _, Node, Pending),
    ale_new_edge(Right, Node, Pending, lexicon, [], Edge),
    ale_interpret_edge(Left, Edge, Right-0, Words, Later).

ale_interpret_edge(Left, Edge, Run0, Words, Later) :-
    ale_propose(Left, Edge, Words, Run0, Run),
    ale_edge_index(Edge, Index),
    ale_edge_category(Edge, Node, Pending),
    ale_edge_end(Edge, Right),
    ale_edges_at(Later, Right, Next),
    ale_mother_edge(Index, Node, Pending, next(Right, Next), Mother),
    ale_interpret_edge(Left, Mother, Run, Words, Later).

%!  ale_propose(+Left, +Edge, +Words, +Run0, -Run) is semidet.
%   Gives the edge its index and keeps it, unless the user or subsumption rules it out. A run is
%   Right-Length: so many edges in a row, each the mother of the last, have ended at Right.
ale_propose(Left, Edge, Words, Reached-Length0, Right-Length) :-
    ale_new_edge(Right, _, _, _, Daughters, Edge),
    ale_edge_index(Edge, Index),
    \+ ( ale_member(Daughter, Daughters), ale_is_retracted(Daughter) ),
    ( ale_setting(subtest, on) -> ale_survives(Left, Edge, ale_decide(Words)) ; true ),
    ale_decide(Words, new, Left, Edge, Decision),
    Decision \== noadd,
    ( Decision == add -> true ; ale_note_progress(mode, Decision) ),
    ( Right == Reached -> Length is Length0 + 1 ; Length = 0 ),
    ale_progress(edges, Index), !,
    ale_mind_limit(Index, Length, Edge),
    Count is Index + 1,
    ale_note_progress(edges, Count),
    ale_keep(Left, Edge).

ale_mind_limit(Count, Run, Newest) :-
    ale_setting(edge_limit, Limit),
    (   ( Count == Limit ; Run > 200, Run > Limit // 1000 )
    ->  findall(Rule, ( ale_edge_origin(Newest, Rule, [_|_]) ; ale_kept(_, _, _, Rule, [_|_], _) ), Rules),
        ale_runaway(Rules, Count)
    ;   true
    ).

%!  ale_survives(+Left, +Edge, +Judge) is semidet.
%   Subsumption checking. Judge is called with a role, an edge's left node, the edge and a decision.
ale_survives(Left, Edge, Judge) :-
    ale_new_edge(Right, Node, Pending, _, _, Edge),
    ale_normal_form(Node, Pending, Form),
    \+ ( ale_rival(Left, Right, Old, OldForm),
         ale_subsumes(OldForm, Form),
         call(Judge, subsumed(Old), Left, Edge, Decision),
         Decision == noadd
       ),
    \+ ( ale_rival(Left, Right, Old, OldForm),
         ale_subsumes(Form, OldForm),
         \+ ale_subsumes(OldForm, Form),
         call(Judge, replaced(Edge), Left, Old, Decision),
         ale_edge_index(Old, Index),
         ( Decision == retract -> retractall(ale_kept(Left, Index, _, _, _, _)) ; true ),
         Decision == noadd
       ).

ale_rival(Left, Right, Edge, Form) :-
    ale_new_edge(Right, Node, Pending, _, _, Edge),
    ale_kept_edge(Left, Edge),
    ale_normal_form(Node, Pending, Form).

% The mode is `ask`, `go`, or `go-Left` to ask again from that node on.
ale_decide(Words, Role, Left, Edge, Decision) :-
    (   ale_setting(interp, off)
    ->  ale_usual_decision(Role, Left, Edge, Decision)
    ;   ( ale_progress(mode, ask) ; ale_progress(mode, go-Left) )
    ->  ale_note_progress(mode, ask),
        ale_discuss(Role, Left, Edge, Words-kept, Decision)
    ;   ale_show_edge(Role, Left, Edge, Words),
        ale_usual_decision(Role, Left, Edge, Decision)
    ).

ale_interp :- ale_switch(interp, on, 'interpreter is active').

ale_nointerp :- ale_switch(interp, off, 'interpreter is inactive').
