% Pending constraints in ProFIT's syntax, for SWI-Prolog's top level, print/1 and write_answer/1.

user:portray(Goal) :-
    subsumes_term(profit2pl:constrain(_, _), Goal),
    write_numbered(Goal, none).

%! write_answer(@Term) is det.
%  Writes Term, and below it each constraint that is pending on it or on what those mention.
write_answer(Term) :-
    system:copy_term(Term, Copy, Goals),
    decoded([], [Copy|Goals], Lines),
    lines_syntax(Lines, letters, [], [First|Constraints]),
    write_indented(0, 1200, First),
    each(Constraints, write_indented(4, 999)).

write_indented(Column, Priority, Syntax) :-
    line_width(none, Width),
    system:tab(Column),
    write_syntax(Syntax, Priority, Column, Width, _),
    nl.
