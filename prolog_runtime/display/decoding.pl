% Terms to trees that say what they mean, by the tables encodes/3 and declared/1.
%
% A tree is constant(Atomic), `elided`, or node(Tag, Content). A Tag is tag(Name, Met, Shared,
% Defined), whose parts are bound as the walk learns them. Content is `none` for a variable and for
% a node that is defined elsewhere. Otherwise it is one of
%
%     compound(Name, Trees)    cell(Head, Tail)             structure(Sorts, Features)
%     governed(Tree)           elements(Domain, Bounds)     ungoverned(Tree)
%
% with feature(Name, Sort, Tree) for each feature. A constraint is relation(Name, Trees),
% set(Trees) or wording(Pieces).

%! decoded(+Bindings, +Terms, -Lines) is det.
%  Bindings are Name = Value. A line is equation(Left, Right) or term(Tree). It leaves attributes
%  on the variables, which must have none before.
decoded(Bindings, Terms, Lines) :-
    display_setting(depth, Depth),
    display_setting(hidden, Hidden),
    display_setting(order, Order),
    ( acyclic_term(Bindings-Terms) -> Outermost = acyclic ; Outermost = [] ),
    claims(Bindings, Claims, Outermost, Above),
    Context = context(Depth, Above, Hidden-Order),
    claim_lines(Claims, Context, Lines, Rest),
    mapped(Terms, term_line(Context), Rest).

% A value that has a name is written once, on the line of that name. The terms that count
% as lying above all others are the named cycles.
claims([], [], Above, Above).
claims([Name = Value|Bindings], Claims, Earlier, Above) :-
    (   var(Value)
    ->  variable_tag(Value, Tag, _)
    ;   term_meaning(Value, Meaning),
        term_tag(Value, Meaning, value, Earlier, Tag)
    ),
    ( ( Earlier == acyclic ; acyclic_term(Value) ) -> Later = Earlier ; Later = [Value-Tag|Earlier] ),
    Left = node(tag(Name, true, true, true), none),
    (   Tag = tag(Name, true, true, true)
    ->  ( var(Value) -> Claims = Rest ; Claims = [root(Left, Value, Meaning, Tag)|Rest] )
    ;   Claims = [equation(Left, node(Tag, none))|Rest]
    ),
    claims(Bindings, Rest, Later, Above).

claim_lines([], _, Lines, Lines).
claim_lines([Claim|Claims], Context, [Line|Lines], Rest) :-
    (   Claim = root(Left, Value, Meaning, Tag)
    ->  Line = equation(Left, node(tag(_, _, _, _), Content)),
        node_content(Meaning, Value-Tag, Context, Content)
    ;   Line = Claim
    ),
    claim_lines(Claims, Context, Lines, Rest).

term_line(Context, Term, Line) :-
    (   subsumes_term(profit2pl:constrain(_, _), Term)
    ->  Term = _:constrain(Node, Qualified),
        system:strip_module(Qualified, _, Description),
        Line = equation(Left, Right),
        term_tree(plain, Context, Node, Left),
        constraint_tree(Context, Description, Right)
    ;   Line = term(Tree),
        term_tree(plain, Context, Term, Tree)
    ).

constraint_tree(Context, Description, Tree) :-
    (   \+ callable(Description)
    ->  term_tree(plain, Context, Description, Tree)
    ;   ( Description = every(_, _, Wording) ; Description = case(_, _, Wording) )
    ->  Tree = wording(Pieces),
        mapped(Wording, piece_tree(Context, _Locals), Pieces)
    ;   ( Description = elements(Set) ; Set = Description ), listed_elements(Set, Elements)
    ->  Tree = set(Trees),
        mapped(Elements, term_tree(plain, Context), Trees)
    ;   Description =.. [Name, Set], ( Name == exactly ; Name == disjoint, nonvar(Set) )
    ->  Tree = relation(Name, [Inner]),
        constraint_tree(Context, Set, Inner)
    ;   Description =.. [Name|Operands],
        Tree = relation(Name, Trees),
        mapped(Operands, term_tree(plain, Context), Trees)
    ).

% A local variable is local(Written, Name), and is named with the others. Locals is an open list.
piece_tree(Context, Locals, Piece, Tree) :-
    (   Piece = [Value]
    ->  term_tree(plain, Context, Value, Tree)
    ;   Piece = local(Written)
    ->  Tree = local(Written, _),
        once(element(Tree, Locals))
    ;   Tree = text(Piece)
    ).

listed_elements(Set, Elements) :-
    nonvar(Set),
    (   Set == {}
    ->  Elements = []
    ;   Set = {Inside}
    ->  comma_operands(Inside, Elements)
    ;   system:is_list(Set),
        Elements = Set
    ).

comma_operands(Term, [First|Rest]) :-
    ( nonvar(Term), Term = (First, Others) -> comma_operands(Others, Rest) ; First = Term, Rest = [] ).

% Place is `value` after a feature, and otherwise `plain`.
term_tree(Place, Context, Term, Tree) :-
    (   var(Term)
    ->  variable_tag(Term, Tag, _),
        meet_tag(Tag),
        Tree = node(Tag, none)
    ;   term_meaning(Term, Meaning),
        Context = context(Depth, Above, _),
        term_tag(Term, Meaning, Place, Above, Tag),
        Tag = tag(_, _, _, Defined),
        (   Meaning = constant(_)
        ->  Tree = Meaning
        ;   nonvar(Defined)
        ->  meet_tag(Tag),
            Tree = node(Tag, none)
        ;   Depth == 0, has_parts(Meaning)
        ->  Tree = elided
        ;   meet_tag(Tag),
            Defined = true,
            Tree = node(Tag, Content),
            node_content(Meaning, Term-Tag, Context, Content)
        )
    ).

has_parts(compound(_, _)).
has_parts(cell(_, _)).
has_parts(structure(_, _, Features)) :-
    element(feature(_, _, Value), Features),
    nonvar(Value).

meet_tag(tag(_, Met, Shared, _)) :-
    ( var(Met) -> Met = true ; Shared = true ).

% Holders is an open list of Term-Tag for the terms whose first variable this is.
variable_tag(Variable, Tag, Holders) :-
    (   system:get_attr(Variable, profit2pl_display, Known)
    ->  Known = Tag-Holders
    ;   Tag = tag(_, _, _, _),
        system:put_attr(Variable, profit2pl_display, Tag-Holders)
    ).

% Terms without an identity are one node if they are identical and have a variable, or on a cycle.
term_tag(Term, Meaning, Place, Above, Tag) :-
    (   Meaning = structure([Identity], _, _)
    ->  variable_tag(Identity, Tag, _)
    ;   Above \== acyclic, element(Outer-Known, Above), Outer == Term
    ->  Tag = Known
    ;   can_be_shared(Meaning, Place), term_variables(Term, [First|_])
    ->  variable_tag(First, _, Holders),
        holder_tag(Holders, Term, Tag)
    ;   Tag = tag(_, _, _, _)
    ).

can_be_shared(structure(_, _, _), _).
can_be_shared(elements(_, _), _).
can_be_shared(compound(_, _), value).
can_be_shared(cell(_, _), value).

holder_tag(Holders, Term, Tag) :-
    (   var(Holders)
    ->  Tag = tag(_, _, _, _),
        Holders = [Term-Tag|_]
    ;   Holders = [Holder-Known|Others],
        ( Holder == Term -> Tag = Known ; holder_tag(Others, Term, Tag) )
    ).

node_content(Meaning, Entry, context(Depth, Above, Choices), Content) :-
    ( Above == acyclic -> Path = Above ; Path = [Entry|Above] ),
    ( Depth == none -> Less = none ; Less is max(0, Depth - 1) ),
    meaning_content(Meaning, context(Depth, Path, Choices), context(Less, Path, Choices), Content).

meaning_content(constant(Atomic), _, _, constant(Atomic)).
meaning_content(elements(Domain, Bounds), _, _, elements(Domain, Bounds)).
meaning_content(compound(Name, Arguments), _, Below, compound(Name, Trees)) :-
    mapped(Arguments, term_tree(plain, Below), Trees).
meaning_content(cell(Head, Tail), Beside, Below, cell(HeadTree, TailTree)) :-
    term_tree(plain, Below, Head, HeadTree),
    term_tree(plain, Beside, Tail, TailTree).
meaning_content(function(Mark, Value), Beside, _, Content) :-
    ( var(Mark) -> Content = ungoverned(Tree) ; Content = governed(Tree) ),
    term_tree(value, Beside, Value, Tree).
meaning_content(structure(_, Sorts, Features), _, Below, structure(Sorts, Trees)) :-
    Below = context(_, _, Hidden-Order),
    those(Features, is_not_hidden(Hidden), Shown),
    mapped(Shown, ranked_feature(Order), Ranked),
    keysort(Ranked, Sorted),
    mapped(Sorted, feature_tree(Below), Trees).

is_not_hidden(Hidden, feature(Name, _, _)) :-
    \+ has_identical(Hidden, Name).

ranked_feature(Order, Feature, Rank-Feature) :-
    Feature = feature(Name, _, _),
    ( Order == alphabetical -> Rank = Name ; rank_among(Order, Name, 0, Rank) ).

rank_among(Names, Name, Before, Rank) :-
    (   Names = [First|Rest], First \== Name
    ->  Next is Before + 1,
        rank_among(Rest, Name, Next, Rank)
    ;   Rank = Before
    ).

feature_tree(Context, _-feature(Name, Sort, Value), feature(Name, Sort, Tree)) :-
    term_tree(value, Context, Value, Tree).

%! is_unused(+Tree) is semidet.
%  Tree is a variable that occurs nowhere else. That is known only once all lines are decoded.
is_unused(node(tag(_, _, Shared, _), none)) :-
    var(Shared).

mapped([], _, []).
mapped([Item|Items], Goal, [Result|Results]) :-
    call(Goal, Item, Result),
    mapped(Items, Goal, Results).
