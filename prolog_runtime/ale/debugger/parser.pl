% Stepping through a parse: first the closure of the empty categories, then the words from right to
% left. Both are kept in the mini-interpreter's chart.
%
% A rule is tried with one new edge, which is its first daughter that is not an older empty category.
% The search for daughters is at one of these stages:
%
%   first(Edge, Next)    the new edge must come, and then the stage Next
%   leading(Edge, Next)  an older empty category must come
%   either(Edge, Next)   one or the other
%   from(Position)       an edge that begins there may come, or any empty category
%   among(Index)         an empty category may come that is no newer than this one

ale_step_empty_categories :-
    ale_note_progress(empties, 0),
    \+ ( ale_empty_code(Place, Description),
         ale_step(empty, Place, ['empty category'], node(Node),
                  ale_step_category(Description, Node, 'empty category'), 0, [], P),
         ale_new_edge(_, Node, P, empty, [], Edge),
         ale_step_empty(Edge, Place, 0)
       ).

%!  ale_step_empty(+Edge, +Place, +Depth) is failure.
ale_step_empty(Edge, Place, Depth) :-
    ale_new_edge(_, Node, Pending, Rule, _, Edge),
    ale_edge_index(Edge, Index),
    ( ale_translated_with(subtest, on) -> ale_survives(empty, Edge, ale_usual_decision) ; true ),
    ale_progress(empties, Last), !,
    Index is Last - 1,
    ale_note_progress(empties, Index),
    ale_keep(empty, Edge),
    ale_announce(['Empty category added: Number:', Index], Rule),
    ale_loop(empty, Place, ['close empty categories under rules'], node(Node), ale_step_empty_mothers(Edge), Depth, Pending).

ale_step_empty_mothers(Edge, Depth, _, _) :-
    ale_edge_index(Edge, Index),
    ale_named_rule(Rule, _),
    ale_step_mother(Rule, Edge, among(Index), among(_), Mother, Place, Depth),
    ale_step_empty(Mother, Place, Depth).

ale_step_lexical_edges(Words, Word, Left, Right, _) :-
    ale_step_word(Word, Place, Node, P),
    ale_new_edge(Right, Node, P, lexicon, [], Edge),
    ale_step_edge(Left, Edge, Right-0, Words, Place, 0).

%!  ale_step_edge(+Left, +Edge, +Run, +Words, +Place, +Depth) is failure.
ale_step_edge(Left, Edge, Run0, Words, Place, Depth) :-
    ( ale_propose(Left, Edge, Words, Run0, Run) -> IsAdded = true ; IsAdded = false ),
    ( ale_setting(interp, on) -> nl ; true ),
    IsAdded == true,
    ale_new_edge(Right, Node, Pending, Rule, _, Edge),
    ale_edge_index(Edge, Index),
    ale_announce(['Edge added: Number:', Index, ', Left:', Left, ', Right:', Right], Rule),
    ale_loop(rule, Place, ['close chart edge under rule application'], node(Node),
             ale_step_mothers(Left, Edge, Run, Words), Depth, Pending).

ale_step_mothers(Left, Edge, Run, Words, Depth, _, _) :-
    ale_edge_end(Edge, Reached),
    ale_step_mother(_, Edge, from(Reached), from(Right), Mother, Place, Depth),
    ale_edge_end(Mother, Right),
    ale_step_edge(Left, Mother, Run, Words, Place, Depth).

ale_announce(Message, Rule) :-
    (   ale_pace(creep)
    ->  ale_rule_name(Rule, Name),
        ale_write_all(Message),
        ale_write_all([', Rule:', Name, '\n'])
    ;   true
    ).

%!  ale_step_mother(?Rule, +Edge, +Next, ?End, -Mother, -Place, +Depth) is nondet.
%   As in the parser, the rules that may begin with something else than the new edge come last.
ale_step_mother(Rule, Edge, Next, End, Mother, Place, Depth) :-
    ale_new_edge(_, Node, P, Rule, Daughters, Mother),
    Candidates = ale_rule_with_code(Rule, Name, Place, Description, Lines),
    (   Start = first(Edge, Next),
        Choice = (Candidates, \+ ale_opening(Rule, []))
    ;   ale_named_rule(Rule, _),
        \+ \+ ale_opening(Rule, _),
        ( ale_opening(Rule, []) -> Start = either(Edge, Next) ; Start = leading(Edge, Next) ),
        Choice = Candidates
    ),
    ale_edge_category(Edge, Trigger, _),
    ale_choose(Choice, rule, Place, ['apply rule, ', Name], nodes(Trigger, mother, Node),
               ale_in_turn([ale_step_lines(Lines, Name, 1, Start, End, Daughters),
                            ale_step_category(Description, Node, mother)]),
               Depth, [], P).

ale_rule_with_code(Rule, Name, Place, Mother, Lines) :-
    ale_named_rule(Rule, Name),
    ale_rule_code(Rule, Place, Mother, Lines).

ale_step_lines([], _, _, End, End, [], _, P, P).
ale_step_lines([line(Kind, Place, Content)|Lines], Name, Number0, Stage0, End, Daughters, Depth, P0, P) :-
    (   ale_line_label(Kind, _, condition)
    ->  ale_resolve(Content, Depth, P0, P2),
        Number-Stage-Others = Number0-Stage0-Daughters
    ;   Kind == cats
    ->  ale_enforce(Content, List, 'daughter list', Depth, P0, P1),
        ale_step_daughters(List, Place-Name, Number0-Stage0, Number-Stage, Daughters, Others, Depth, P1, P2)
    ;   Daughters = [Index|Others],
        ale_step_daughter(Content, Place-Name, Number0-Stage0, Number-Stage, Index, Depth, P0, P2)
    ),
    ale_step_lines(Lines, Name, Number, Stage, End, Others, Depth, P2, P).

ale_step_daughters(List, Line, Search0, Search, Daughters, Rest, Depth, P0, P) :-
    ale_list_step(List, Step, P0, P1),
    (   Step = cell(Head, Tail)
    ->  Daughters = [Index|Others],
        ale_step_daughter(node(Head), Line, Search0, Search1, Index, Depth, P1, P2),
        ale_step_daughters(Tail, Line, Search1, Search, Others, Rest, Depth, P2, P)
    ;   Search-Daughters-P = Search0-Rest-P1
    ).

ale_step_daughter(Description, Place-Name, Number-Stage0, Next-Stage, Index, Depth, P0, P) :-
    ale_candidate(Stage0, Stage, Edge),
    ale_edge_index(Edge, Index),
    ale_edge_category(Edge, Node, Pending),
    Next is Number + 1,
    ale_append(Pending, P0, P1),
    ( Index < 0 -> Kind = (empty), Noun = 'empty category ' ; Kind = (rule), Noun = 'edge ' ),
    ( Description = node(Wanted) -> View = nodes(Node, wanted, Wanted) ; View = node(Node) ),
    ale_step(Kind, Place, ['apply daughter ', Number, ' of rule ', Name, ' to ', Noun, Index], View,
             ale_enforce(Description, Node, ale_words(['daughter ', Number])), Depth, P1, P).

ale_candidate(first(Edge, Next), Next, Edge).
ale_candidate(leading(Edge, Next), either(Edge, Next), Empty) :-
    ale_edge_index(Edge, New),
    ale_kept_empty(Index, Empty),
    ( New >= 0 -> true ; Index > New ).
ale_candidate(either(Edge, Next), Stage, Daughter) :-
    (   ale_candidate(first(Edge, Next), Stage, Daughter)
    ;   ale_candidate(leading(Edge, Next), Stage, Daughter)
    ).
ale_candidate(from(Left), from(Right), Edge) :-
    (   ale_kept_edge(Left, Edge)
    ;   ale_kept_empty(_, Edge),
        Right = Left
    ),
    ale_edge_end(Edge, Right).
ale_candidate(among(Newest), among(Newest), Empty) :-
    ale_kept_empty(Index, Empty),
    Index >= Newest.

% The oldest first.
ale_kept_empty(Index, Edge) :-
    findall(Order-Each, ( ale_kept(empty, Each, _, _, _, _), Order is -Each ), Found),
    keysort(Found, Sorted),
    ale_member(_-Index, Sorted),
    ale_edge_index(Edge, Index),
    ale_kept_edge(empty, Edge).
