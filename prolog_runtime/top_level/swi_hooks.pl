% The hooks through which SWI-Prolog's top level and debugger take and show ProFIT terms.

%! start_top_level is det.
%  Runs when an output has been loaded, since its own clauses are read without ProFIT's operators.
start_top_level :-
    forall(declared(operator(Name, Priority, Type)), op(Priority, Type, user:Name)),
    set_prolog_flag(user:back_quotes, symbol_char),
    % Without a line editor, the top level would take `!` for a reference to an earlier query.
    create_prolog_flag(history, 0, []),
    add_clause(expand_query(Query, Goal, Bindings, Named), expanded_query(Query, Goal, Bindings, Named)),
    add_clause(expand_answer(Bindings, Shown), expanded_answer(Bindings, Shown)),
    add_command(set_display(Setting, Value), set_display(Setting, Value)),
    add_command(hidden_features(Features), set_display(hidden, Features)).

add_clause(Head, Body) :-
    ( clause(user:Head, profit2pl:Body) -> true ; assertz(user:(Head :- profit2pl:Body)) ).

add_command(Head, Body) :-
    ( current_predicate(_, user:Head) -> true ; assertz(user:(Head :- profit2pl:Body)) ).

% Only the text of a query tells `or(P, Q)` from `P or Q`.
prolog:history(_, add(Line)) :-
    nb_setval(profit2pl_query, Line),
    fail.

expanded_query(Query, Goal, Bindings, Named) :-
    (   nb_current(profit2pl_query, Line),
        catch(term_string(Read, Line, [module(user), subterm_positions(Positions)]), error(_, _), fail),
        '=@='(Read, Query)
    ->  plain_connectives(Query, Positions, Marked)
    ;   Marked = Query
    ),
    lowered_goal(Marked, Description),
    (   Description = goal(Plain, []), Plain == Query
    ->  fail
    ;   encoded_goal(Description, Goal),
        Named = Bindings
    ).

plain_connectives(Term, Positions, Marked) :-
    (   Positions = parentheses_term_position(_, _, Inner)
    ->  plain_connectives(Term, Inner, Marked)
    ;   Positions = brace_term_position(_, _, Inner)
    ->  Term = {Inside},
        Marked = {Within},
        plain_connectives(Inside, Inner, Within)
    ;   Positions = list_position(_, _, Places, End)
    ->  plain_in_list(Places, End, Term, Marked)
    ;   Positions = term_position(Start, Stop, NameStart, _, Places)
    ->  compound_name_arguments(Term, Name, Arguments),
        plain_in_list(Places, none, Arguments, Operands),
        (   Start =:= NameStart, lists:last(Places, Last), arg(2, Last, LastStop), LastStop < Stop,
            is_plain_if_functional(Name, Operands)
        ->  marked_name(Name, Plain)
        ;   Plain = Name
        ),
        compound_name_arguments(Marked, Plain, Operands)
    ;   Marked = Term
    ).

is_plain_if_functional(Name, [_, _]) :-
    is_connective(Name).
is_plain_if_functional(Name, [Operand]) :-
    (   Name == (^)
    ->  lowered_term(Operand, term(_, []))
    ;   ( Name == (<) ; Name == (@) ),
        Term =.. [Name, Operand],
        \+ ( nonvar(Operand), catch(notation_description(Term, _), error(existence_error(_, _), _), fail) )
    ).

plain_in_list([], End, Tail, Marked) :-
    plain_connectives(Tail, End, Marked).
plain_in_list([Place|Places], End, [Item|Items], [First|Rest]) :-
    plain_connectives(Item, Place, First),
    plain_in_list(Places, End, Items, Rest).

% An answer with nothing of ProFIT's stays SWI-Prolog's to show. Any other becomes one residual goal,
% of a variable that is not shown itself.
expanded_answer(Bindings, ['Answer' = Carrier]) :-
    answer_lines(Bindings, Lines, Names),
    has_profit_terms(Lines),
    ignore(toplevel_variables:expand_answer(Bindings, _)),
    terminal_width(Width),
    lines_text(Lines, Names, Width, Text),
    put_attr(Carrier, profit2pl_answer, Text).

profit2pl_answer:attribute_goals(Carrier, ['$answer'(Text)|Rest], Rest) :-
    get_attr(Carrier, profit2pl_answer, Text).

has_profit_terms(Tree) :-
    compound(Tree),
    Tree \= constant(_),
    (   ( Tree = structure(_, _) ; Tree = elements(_, _) )
    ->  true
    ;   ( Tree = relation(_, _) ; Tree = set(_) ; Tree = wording(_) )
    ->  true
    ;   Tree = compound(Name, Trees), ( is_connective(Name), Trees = [_, _] ; needs_quote(Name, Trees) )
    ->  true
    ;   arg(_, Tree, Part),
        has_profit_terms(Part)
    ->  true
    ).

user:portray(Term) :-
    (   subsumes_term('$answer'(_), Term)
    ->  arg(1, Term, Text),
        write(Text)
    ;   \+ \+ is_worth_decoding(Term),
        terminal_width(Width),
        write_numbered(Term, Width)
    ).

is_worth_decoding(Term) :-
    nonvar(Term),
    unnumbered([], _, Term, Plain),
    copy_term_nat(Plain, Copy),
    decoded([], [Copy], Lines),
    has_profit_terms(Lines).

terminal_width(Width) :-
    ( catch(tty_size(_, Columns), error(_, _), fail), Columns > 0 -> Width = Columns ; Width = 80 ).
