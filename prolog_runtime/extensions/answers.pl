% Pending constraints in ProFIT's syntax, for SWI-Prolog's top level, print/1 and write_answer/1.

user:portray(Goal) :-
    nonvar(Goal),
    Goal = Module:Constraint,
    Module == profit2pl,
    nonvar(Constraint),
    Constraint = constrain(_, _),
    write_pending(Goal).

%! write_answer(@Term) is det.
%  Writes Term, and below it each constraint that is pending on it or on what those mention.
write_answer(Term) :-
    copy_term(Term, Copy, Goals),
    \+ \+ (
        name_variables(Copy, [], 0, Next),
        name_in_goals(Goals, Next),
        write_source(Copy, 1200, []),
        nl,
        each(Goals, write_indented)
    ).

write_indented(Goal) :-
    write('    '),
    write_pending(Goal),
    nl.

write_pending(Goal) :-
    goal_items(Goal, Items),
    each(Items, write_item).

% An item is a text, or Priority-Term.
goal_items(Goal, Items) :-
    (   Goal = profit2pl:constrain(Node, Description)
    ->  Items = [699-Node, ' = '|Rest],
        description_items(Description, Rest)
    ;   Items = [999-Goal]
    ).

description_items(Description, Items) :-
    (   ( Description = every(_, _, Wording) ; Description = case(_, _, Wording) )
    ->  wording_items(Wording, Items)
    ;   Items = [699-Description]
    ).

wording_items([], []).
wording_items([Piece|Pieces], [Item|Items]) :-
    ( Piece = [Value] -> Item = 0-Value ; Item = Piece ),
    wording_items(Pieces, Items).

write_item(Item) :-
    ( Item = Priority-Term -> write_source(Term, Priority, []) ; write(Item) ).

name_in_goals([], _).
name_in_goals([Goal|Goals], Next) :-
    goal_items(Goal, Items),
    name_variables(Items, [], Next, Later),
    name_in_goals(Goals, Later).

% Above are the terms that this one lies in. The value of a feature gets its number only when it is
% met a second time, and a term with an identity is looked into once.
name_variables(Term, Above, Next, Later) :-
    (   Term = '$VAR'(Number)
    ->  ( var(Number) -> Number = Next, Later is Next + 1 ; Later = Next )
    ;   identity(Term, Id), nonvar(Id)
    ->  name_variables(Id, Above, Next, Later)
    ;   has_identical(Above, Term)
    ->  Later = Next
    ;   conjuncts(Term, Conjuncts)
    ->  name_in_parts(Conjuncts, [Term|Above], Next, Later)
    ;   Term =.. [_|Arguments],
        plain_parts(Arguments, Parts),
        name_in_parts(Parts, [Term|Above], Next, Later)
    ).

plain_parts([], []).
plain_parts([Argument|Arguments], [plain(Argument)|Parts]) :-
    plain_parts(Arguments, Parts).

name_in_parts([], _, Next, Next).
name_in_parts([Part|Parts], Above, Next, Later) :-
    (   optional_part(Part, Term), var(Term)
    ->  Term = '$VAR'(_),
        Middle = Next
    ;   ( optional_part(Part, Term) ; Part = plain(Term) )
    ->  name_variables(Term, Above, Next, Middle)
    ;   Middle = Next
    ),
    name_in_parts(Parts, Above, Middle, Later).

write_source(Term, Priority, Above) :-
    (   is_plain(Term)
    ->  Options = [quoted(true), numbervars(true), spacing(next_argument), priority(Priority)],
        write_term(Term, Options)
    ;   has_identical(Above, Term)
    ->  ( identity(Term, Id), \+ is_unused(identity(Id)) -> write_source(Id, 0, []) ; write('...') )
    ;   conjuncts(Term, All)
    ->  those(All, is_used, Conjuncts),
        write_conjuncts(Conjuncts, Priority, [Term|Above])
    ;   is_list(Term)
    ->  write_between('[', Term, ', ', write_argument([Term|Above]), ']')
    ;   Term = [First|Rest]
    ->  write_between('[', [First, Rest], '|', write_argument([Term|Above]), ']')
    ;   Term = {Inside}
    ->  comma_operands(Inside, Items),
        write_between('{', Items, ', ', write_argument([Term|Above]), '}')
    ;   Term =.. [Name|Arguments],
        writeq(Name),
        write_between('(', Arguments, ', ', write_argument([Term|Above]), ')')
    ).

is_plain(Term) :-
    acyclic_term(Term),
    \+ has_encoded(Term).

has_encoded(Term) :-
    nonvar(Term),
    (   conjuncts(Term, _)
    ->  true
    ;   Term =.. [_|Arguments],
        element(Argument, Arguments),
        has_encoded(Argument)
    ).

is_used(Conjunct) :-
    \+ is_unused(Conjunct).

comma_operands(Term, [First|Rest]) :-
    ( nonvar(Term), Term = (First, Others) -> comma_operands(Others, Rest) ; First = Term, Rest = [] ).

write_argument(Above, Term) :-
    write_source(Term, 999, Above).

write_between(Open, [First|Rest], Separator, Writer, Close) :-
    write(Open),
    call(Writer, First),
    ( Rest == [] -> write(Close) ; write_between(Separator, Rest, Separator, Writer, Close) ).

% `&` has priority 580, and no conjunct more than 570.
write_conjuncts([], _, _) :-
    write('_').
write_conjuncts([First|Rest], Priority, Above) :-
    (   ( Priority < 570 ; Priority < 580, Rest \== [] )
    ->  write_between('(', [First|Rest], ' & ', write_conjunct(Above), ')')
    ;   write_between('', [First|Rest], ' & ', write_conjunct(Above), '')
    ).

write_conjunct(Above, Conjunct) :-
    (   Conjunct = sort(Name)
    ->  write('<'),
        writeq(Name)
    ;   Conjunct = elements(Combinations, Domain)
    ->  write_between('(', Combinations, ' or ', write_combination, ')@'),
        writeq(Domain)
    ;   ( Conjunct = feature(Name, _) -> writeq(Name), write('!') ; true ),
        optional_part(Conjunct, Value),
        write_source(Value, 570, Above)
    ).

write_combination(Values) :-
    write_between('', Values, '&', writeq, '').
