% The hooks through which SWI-Prolog's top level and debugger take and show ProFIT terms.
% Only what SWI-Prolog documents is used here, since the rest changes from version to version.

%! start_top_level is det.
%  Runs when an output has been loaded, since its own clauses are read without ProFIT's operators.
start_top_level :-
    forall(declared(operator(Name, Priority, Type)), op(Priority, Type, user:Name)),
    set_prolog_flag(user:back_quotes, symbol_char),
    % The top level would take the `!` of a feature for a reference to an earlier query.
    create_prolog_flag(history, 0, []),
    % Only the text of a query tells `or(P, Q)` from `P or Q`, and no hook is given the text.
    wrap_predicate(system:read_term_from_atom(Text, _, Options), profit2pl, Read,
        ( profit2pl:remember_text(Text, Options), Read )),
    add_clause(expand_query(Query, Goal, Bindings, Named), expanded_query(Query, Goal, Bindings, Named)),
    add_clause(expand_answer(Bindings, Shown), expanded_answer(Bindings, Shown)),
    add_command(set_display(Setting, Value), set_display(Setting, Value)),
    add_command(hidden_features(Features), set_display(hidden, Features)).

add_clause(Head, Body) :-
    ( clause(user:Head, profit2pl:Body) -> true ; assertz(user:(Head :- profit2pl:Body)) ).

add_command(Head, Body) :-
    ( current_predicate(_, user:Head) -> true ; assertz(user:(Head :- profit2pl:Body)) ).

remember_text(Text, Options) :-
    ( system:is_list(Options), memberchk(module(Module), Options) -> true ; Module = user ),
    nb_setval(profit2pl_query, Module:Text).

% It fails for a query with nothing of ProFIT's, which leaves that to other hooks and to SWI-Prolog.
expanded_query(Query, Goal, Bindings, Named) :-
    (   typed_query(Query, Marked, Named, Recalled)
    ->  true
    ;   acyclic_term(Query),
        Marked = Query, Named = Bindings, Recalled = []
    ),
    lowered_goal(Marked, Description),
    \+ ( Recalled == [], Description = goal(Plain, []), Plain == Query ),
    forall(( sub_term(Part, Marked), recalled_name(Named, Part, Name) ),
        throw(error(existence_error(answer_variable, Name), _))),
    encoded_goal(Description, Encoded),
    ( Recalled == [] -> Goal = Encoded ; Goal = (profit2pl:recall_values(Recalled), Encoded) ).

%! typed_query(+Query, -Marked, -Named, -Recalled) is semidet.
%  Reads the text of Query again, and marks what is in functional notation. Each `$Name` of an earlier
%  answer becomes a new variable, with Name = Variable in Recalled. Newer versions of SWI-Prolog have
%  put a value there in Query, and older ones have not.
typed_query(Query, Marked, Named, Recalled) :-
    nb_current(profit2pl_query, Module:Text),
    Options = [module(Module), variable_names(Names), subterm_positions(Positions)],
    catch(term_string(Read, Text, Options), error(_, _), fail),
    terms:foldsubterms(profit2pl:recalled_variable(Names), Read, Typed, Recalled, []),
    ( Recalled == [] -> '=@='(Read, Query), Read = Query ; subsumes_term(Typed, Query) ),
    plain_connectives(Typed, Positions, Marked),
    term_variables(Typed, Variables),
    those(Names, names_one_of(Variables), Own),
    sort(1, @<, Recalled, Earlier),
    joined(Own, Earlier, Named).

recalled_variable(Names, Term, Value, [Name = Value|Rest], Rest) :-
    recalled_name(Names, Term, Name),
    \+ \+ recorded(profit2pl_value, Name = _).

recalled_name(Names, Term, Name) :-
    subsumes_term('$'(_), Term),
    arg(1, Term, Variable),
    element(Name = Known, Names),
    Known == Variable.

names_one_of(Variables, _ = Variable) :-
    has_identical(Variables, Variable).

% The values come in only when the query runs, so that none is taken for ProFIT's notation.
recall_values([]).
recall_values([Binding|Bindings]) :-
    once(recorded(profit2pl_value, Binding)),
    recall_values(Bindings).

plain_connectives(Term, Positions, Marked) :-
    (   var(Term)
    ->  Marked = Term
    ;   Positions = parentheses_term_position(_, _, Inner)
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
% of a variable that is not shown itself. SWI-Prolog then sees no values, so we keep them for `$Name`.
expanded_answer(Bindings, ['Answer' = Carrier|StandIns]) :-
    those(Bindings, has_value, Valued),
    each(Valued, keep_value),
    answer_lines(Bindings, Lines, Names),
    has_profit_terms(Lines),
    terminal_width(Width),
    lines_text(Lines, Names, Width, Text),
    put_attr(Carrier, profit2pl_answer, text(Text)),
    mapped(Valued, stand_in, StandIns).

has_value(_ = Value) :-
    ( nonvar(Value) ; attvar(Value) ).

keep_value(Name = Value) :-
    forall(recorded(profit2pl_value, Name = _, Reference), erase(Reference)),
    recorda(profit2pl_value, Name = Value).

% SWI-Prolog does not show such a variable, but it accepts `$Name` from then on.
stand_in(Name = _, Name = Variable) :-
    put_attr(Variable, profit2pl_answer, stand_in).

profit2pl_answer:attribute_goals(Variable, Goals, Rest) :-
    ( get_attr(Variable, profit2pl_answer, text(Text)) -> Goals = ['$answer'(Text)|Rest] ; Goals = Rest ).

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
