% Finding the daughters of a rule.
%
% A rule is tried with one new edge. The search for its other daughters is at a place,
% next(Right, Edges): one of these edges may come.

%!  ale_daughters(+List, +Place0, -Place, -Indices, ?Rest, +P0, -P) is nondet.
ale_daughters(List, Place0, Place, Indices, Rest, P0, P) :-
    ale_list_step(List, Step, P0, P1),
    (   Step = cell(Head, Tail)
    ->  Indices = [Index|Others],
        ale_daughter(Place0, Place1, Index, Head, P1, P2),
        ale_check(P2, P3),
        ale_daughters(Tail, Place1, Place, Others, Rest, P3, P)
    ;   Place = Place0,
        Indices = Rest,
        P = P1
    ).

%!  ale_list_step(+List, -Step, +P0, -P) is semidet.
%   Step is `end` or cell(Head, Tail). The list must be known to be one or the other.
ale_list_step(List, Step, P0, P) :-
    ale_type_of(List, Type),
    (   ale_list_type(Type, Kind)
    ->  (   Kind == end
        ->  Step = end,
            P = P0
        ;   Step = cell(Head, Tail),
            ale_value(hd, List, Head, P0, P1),
            ale_value(tl, List, Tail, P1, P)
        )
    ;   ale_complain(ale_write_all(['cats> value with sort ', Type, ' is not a valid list argument']))
    ).
