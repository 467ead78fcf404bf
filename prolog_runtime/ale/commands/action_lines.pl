% Showing an edge with its origin, and asking what to do with it. An edge is shown in a role:
%
%   top, daughter(Number)   it is in the chart
%   new                     it is about to be added
%   subsumed(Existing)      it is about to be discarded
%   replaced(Incoming)      it is about to make way
%   incoming                it is what another is about to make way for
%
% A parse is Words-Chart.

% The first of the replies is what happens when nobody is asked, and at the end of the input.
ale_action_line(top, 'retract,dtr-#,continue', [continue, retract]).
ale_action_line(daughter(_), 'retract,dtr-#,parent', [parent, retract]).
ale_action_line(new, 'add,noadd,go(-#),break,dtr-#', [add, noadd, go, go-_, break]).
ale_action_line(subsumed(_), 'noadd,continue,break,dtr-#,existing', [noadd, continue, break, existing]).
ale_action_line(replaced(_), 'retract,continue,break,dtr-#,incoming', [retract, continue, break, incoming]).
ale_action_line(incoming, 'noadd,dtr-#,existing', [existing, noadd]).

ale_usual_decision(Role, _, _, Decision) :- ale_action_line(Role, _, [Decision|_]).

%!  ale_discuss(+Role, +Left, +Edge, +Parse, -Decision) is det.
ale_discuss(Role, Left, Edge, Words-Chart, Decision) :-
    ale_show_edge(Role, Left, Edge, Words),
    ale_act(Role, Left, Edge, Words-Chart, Decision).

ale_show_edge(Role, Left, Edge, Words) :-
    ale_new_edge(Right, Node, Pending, Rule, Daughters, Edge),
    ale_edge_index(Edge, Index),
    nl, ale_show_node('', Node, 0, Pending),
    (   Role = daughter(Number)
    ->  ale_write_all(['\nDaughter number ', Number])
    ;   Role == incoming
    ->  write('\nIncoming Edge: ')
    ;   write('\nEdge created for category above: '),
        ( var(Index) -> true ; ale_write_all(['\n     index: ', Index]) )
    ),
    ale_write_all(['\n      from: ', Left, ' to: ', Right, '\n    string: ']),
    ale_write_span(Words, Left, Right),
    ale_length(Daughters, Count),
    ale_rule_name(Rule, Name),
    ale_write_all(['\n      rule:  ', Name, '\n # of dtrs: ', Count]),
    (   Role = subsumed(Old)
    ->  ale_edge_index(Old, Existing),
        ale_write_all(['\n\nis subsumed by an existing edge, index:', Existing, '.\n'])
    ;   Role = replaced(_)
    ->  write('\n\nis subsumed by an incoming edge.\n')
    ;   Role == new
    ->  nl
    ;   true
    ).

ale_act(Role, Left, Edge, Parse, Decision) :-
    ale_action_line(Role, Text, Replies),
    ale_write_all(['\nAction(', Text, ',abort)']),
    ale_ask('? ', Reply),
    (   Reply == end_of_file
    ->  Replies = [Decision|_]
    ;   Reply == abort
    ->  ale_abort
    ;   ale_is_offered(Reply, [dtr-_|Replies]),
        ale_obey(Reply, Role, Left, Edge, Parse, Outcome)
    ->  (   Outcome == again
        ->  ale_discuss(Role, Left, Edge, Parse, Decision)
        ;   Decision = Outcome
        )
    ;   ale_act(Role, Left, Edge, Parse, Decision)
    ).

ale_is_offered(Reply, Replies) :-
    ground(Reply),
    ale_member(Reply, Replies),
    ( Reply = _-Number -> integer(Number) ; true ).

% Outcome is a decision, or `again`. Fails if there is no such daughter.
ale_obey(dtr-Number, _, Left, Edge, Parse, again) :- !,
    ale_edge_origin(Edge, _, Daughters),
    Parse = _-Chart,
    ale_nth_daughter(Daughters, Number, Left, Chart, Start, Daughter),
    ale_browse(daughter(Number), Start, Daughter, Parse).
ale_obey(break, _, _, _, _, again) :- !,
    ale_break.
ale_obey(existing, subsumed(Existing), Left, _, Parse, Outcome) :- !,
    ale_browse(top, Left, Existing, Parse),
    ale_edge_index(Existing, Index),
    ( ale_is_retracted(Index) -> Outcome = continue ; Outcome = again ).
ale_obey(incoming, replaced(Incoming), Left, _, Parse, Outcome) :- !,
    ale_discuss(incoming, Left, Incoming, Parse, Decision),
    ( Decision == noadd -> Outcome = noadd ; Outcome = again ).
ale_obey(Decision, _, _, _, _, Decision).

ale_browse(Role, Left, Edge, Parse) :-
    ale_discuss(Role, Left, Edge, Parse, Decision),
    (   Decision == retract,
        ale_last_sentence(Sentence, Retracted)
    ->  ale_edge_index(Edge, Index),
        ale_remember(Sentence, [Index|Retracted])
    ;   true
    ).

ale_nth_daughter([Index|Indices], Number, Position, Chart, Left, Edge) :-
    (   ale_indexed_edge(Index, Chart, Position, Start, Found)
    ->  ale_edge_end(Found, End)
    ;   End = Position
    ),
    (   Number > 1
    ->  Next is Number - 1,
        ale_nth_daughter(Indices, Next, End, Chart, Left, Edge)
    ;   Number < 1
    ->  fail
    ;   nonvar(Found), \+ ale_is_retracted(Index)
    ->  Left-Edge = Start-Found
    ;   write('\nedge has been retracted'),
        fail
    ).
