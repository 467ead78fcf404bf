% Decoded trees to the syntax that reads back as their terms.
%
% Syntax is text(Atom), constant(Atomic), apply(Name, Arguments), list(Items, Tail), braces(Items),
% prefix(Name, Operand), row(Pieces), or an infix operator with its operands: spaced(Name, Operands)
% or tight(Name, Operands). Until the variables are named, each is an unbound Atom.

%! lines_syntax(+Lines, +Naming, +Taken, -Syntaxes) is det.
%  With the Naming `letters`, variables are A, B, and so on. With `underscores` they are _A, _B, and
%  `_` if they occur once. No new name is among those Taken.
lines_syntax(Lines, Naming, Taken, Syntaxes) :-
    mapped(Lines, line_syntax(style(Naming, Definitions)), Own),
    joined(Own, Definitions, Syntaxes),
    once(joined(_, [], Definitions)),
    keep_local_names(Lines, Taken, AllTaken),
    term_variables(Syntaxes, Unnamed),
    ( Naming == letters -> Prefix = '' ; Prefix = '_' ),
    give_names(Unnamed, Prefix, AllTaken, 0).

% A constraint's own variable is called what it was in the source, unless that name is taken.
keep_local_names([], Taken, Taken).
keep_local_names([Item|Items], Taken, AllTaken) :-
    (   Item = equation(_, wording(Pieces))
    ->  keep_local_names(Pieces, Taken, More)
    ;   Item = local(Written, Name), var(Name), \+ has_identical(Taken, Written)
    ->  Name = Written,
        More = [Name|Taken]
    ;   More = Taken
    ),
    keep_local_names(Items, More, AllTaken).

give_names([], _, _, _).
give_names([Name|Names], Prefix, Taken, Number) :-
    Letter is 0'A + Number mod 26,
    ( Number < 26 -> Round = '' ; Round is Number // 26 ),
    system:format(atom(Candidate), '~w~c~w', [Prefix, Letter, Round]),
    ( has_identical(Taken, Candidate) -> Rest = [Name|Names] ; Name = Candidate, Rest = Names ),
    Next is Number + 1,
    give_names(Rest, Prefix, Taken, Next).

line_syntax(Style, Line, Syntax) :-
    (   Line = equation(Left, Right)
    ->  Syntax = spaced(=, Sides),
        mapped([Left, Right], tree_syntax(Style), Sides)
    ;   Line = term(Tree),
        tree_syntax(Style, Tree, Syntax)
    ).

tree_syntax(Style, Tree, Syntax) :-
    (   Tree = node(tag(Name, _, Shared, _), Content)
    ->  node_syntax(Content, Name, Shared, Style, Syntax)
    ;   content_syntax(Tree, Style, Syntax)
    ).

% Where there is no `&`, a shared node is defined on a line of its own.
node_syntax(Content, Name, Shared, Style, Syntax) :-
    Style = style(Naming, Definitions),
    (   Content == none
    ->  ( var(Shared), Naming == underscores -> Syntax = text('_') ; Syntax = text(Name) )
    ;   var(Shared)
    ->  content_syntax(Content, Style, Syntax)
    ;   declared(operator(&, _, _))
    ->  content_syntax(Content, Style, Own),
        ( Own = spaced(&, Conjuncts) -> true ; Conjuncts = [Own] ),
        Syntax = spaced(&, [text(Name)|Conjuncts])
    ;   Syntax = text(Name),
        add_at_end(Definitions, spaced(=, [Syntax, Own])),
        content_syntax(Content, Style, Own)
    ).

add_at_end(List, Item) :-
    ( var(List) -> List = [Item|_] ; List = [_|Rest], add_at_end(Rest, Item) ).

content_syntax(text(Text), _, text(Text)).
content_syntax(local(_, Name), _, text(Name)).
content_syntax(elided, _, text('...')).
content_syntax(constant(Atomic), _, Syntax) :-
    (   atom(Atomic), declared(reserved(Atomic, 0))
    ->  Syntax = prefix('``', constant(Atomic))
    ;   Syntax = constant(Atomic)
    ).
content_syntax(elements(Domain, Bounds), _, Syntax) :-
    domain_syntax(Domain, Bounds, Syntax).
content_syntax(cell(Head, Tail), Style, list(Items, End)) :-
    list_trees(cell(Head, Tail), Trees, Last),
    mapped(Trees, tree_syntax(Style), Items),
    tree_syntax(Style, Last, End).
content_syntax(compound(Name, Trees), Style, Syntax) :-
    mapped(Trees, tree_syntax(Style), Arguments),
    (   needs_quote(Name, Trees)
    ->  Syntax = prefix('``', apply(Name, Arguments))
    ;   plain_syntax(Name, Arguments, Syntax)
    ).
content_syntax(structure(Sorts, Features), Style, Syntax) :-
    those(Features, is_used_feature, Used),
    those(Sorts, is_not_implied(Used), Stated),
    mapped(Stated, sort_syntax, Before),
    mapped(Used, feature_syntax(Style), After),
    joined(Before, After, Conjuncts),
    joined_by(spaced, &, Conjuncts, Syntax).
content_syntax(ungoverned(Tree), Style, Syntax) :-
    tree_syntax(Style, Tree, Syntax).
content_syntax(governed(Tree), Style, Syntax) :-
    sort_syntax(any, Mark),
    ( is_unused(Tree) -> Syntax = Mark ; tree_syntax(Style, Tree, Value), Syntax = spaced(&, [Mark, Value]) ).
content_syntax(relation(Name, Trees), Style, apply(Name, Arguments)) :-
    mapped(Trees, tree_syntax(Style), Arguments).
content_syntax(set(Trees), Style, braces(Items)) :-
    mapped(Trees, tree_syntax(Style), Items).
content_syntax(wording(Trees), Style, row(Pieces)) :-
    mapped(Trees, tree_syntax(Style), Pieces).

%! list_trees(+Cell, -Items, -Tail) is det.
%  The list goes on through the cells that nothing else shares.
list_trees(cell(Head, Tail), [Head|Items], Last) :-
    (   Tail = node(tag(_, _, Shared, _), Cell), var(Shared), Cell = cell(_, _)
    ->  list_trees(Cell, Items, Last)
    ;   Items = [],
        Last = Tail
    ).

is_used_feature(feature(_, _, Tree)) :-
    \+ is_unused(Tree).

is_not_implied(Features, Sort) :-
    \+ ( element(feature(Name, Sort, _), Features), \+ declared(ambiguous(Name)) ).

sort_syntax(Name, prefix(<, constant(Name))).

feature_syntax(Style, feature(Name, _, Tree), tight(!, Sides)) :-
    tree_syntax(Style, Tree, Value),
    mapped([constant(Name), Value], beside_feature_mark, Sides).

% A word like `mod` or `is`, which is only an infix operator, needs no brackets there.
beside_feature_mark(Syntax, Plain) :-
    (   Syntax = constant(Word), has_identical([mod, rem, div, is, as, xor], Word),
        \+ source_operator(Word, prefix, _, _)
    ->  Plain = text(Word)
    ;   Plain = Syntax
    ).

joined_by(Spacing, Name, Operands, Syntax) :-
    ( Operands = [Syntax] -> true ; Syntax =.. [Spacing, Name, Operands] ).

%! needs_quote(+Name, +Trees) is semidet.
%  Even in functional notation, this plain term would be read as ProFIT's.
needs_quote(Name, Trees) :-
    (   Name == (~), Trees = [Operand]
    ->  ( Operand = constant(Value) -> is_value_of(_, Value) ; Operand = node(_, elements(_, _)) )
    ;   declared(reserved(Name, Arity)),
        system:length(Trees, Arity)
    ).

plain_syntax(Name, Arguments, Syntax) :-
    (   Name == {}, Arguments = [Inside]
    ->  ( Inside = tight(',', Items) -> true ; Items = [Inside] ),
        Syntax = braces(Items)
    ;   Arguments = [Left, Right], host_operator(Name, infix, Priority, Type)
    ->  ( Type == xfy, Right =.. [_, Name, Later], is_chain(Right) -> true ; Later = [Right] ),
        ( Name \== (','), ( Priority >= 700 ; is_word(Name) ) -> Spacing = spaced ; Spacing = tight ),
        Syntax =.. [Spacing, Name, [Left|Later]]
    ;   Arguments = [Operand], host_operator(Name, prefix, _, _)
    ->  Syntax = prefix(Name, Operand)
    ;   Syntax = apply(Name, Arguments)
    ).

is_chain(spaced(_, _)).
is_chain(tight(_, _)).

% As data, a term with one of ProFIT's operators is written in functional notation.
host_operator(Name, Fixity, Priority, Type) :-
    \+ ( declared(operator(Name, _, Own)), fixity(Own, Fixity) ),
    Name \== ('|'),
    Name \== ('.'),
    source_operator(Name, Fixity, Priority, Type).

source_operator(Name, Fixity, Priority, Type) :-
    ( declared(operator(Name, Priority, Type)) ; current_op(Priority, Type, Name) ),
    fixity(Type, Fixity),
    !.

fixity(xfx, infix).
fixity(xfy, infix).
fixity(yfx, infix).
fixity(fx, prefix).
fixity(fy, prefix).
fixity(xf, postfix).
fixity(yf, postfix).

is_word(Name) :-
    sub_atom(Name, 0, 1, _, First),
    system:char_type(First, alnum).
