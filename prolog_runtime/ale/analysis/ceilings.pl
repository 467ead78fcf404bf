% Keeps a confined grammar from raising its limits while it runs. None of this reaches the output.
% The translator adds '$limit_ceiling'(Name, Most) for each limit.

% This comes before the runtime's own clause.
ale_set(Name, Count) :-
    '$limit_ceiling'(Name, Most),
    Count > Most, !,
    Limit =.. [Name, Most],
    system:'$warn'('a confined grammar cannot go beyond', Limit),
    ale_set(Name, Most).
