% A short expression for a set of a finite domain's elements.
%
% A set is an integer with one bit for each element. It is covered by products, which have some
% values of each dimension, or `any`.

%! domain_syntax(+Domain, +Bounds, -Syntax) is det.
domain_syntax(Domain, Bounds, Syntax) :-
    domain_masks(Domain, Whole, Dimensions),
    bounds_set(Bounds, Set),
    Complement is Whole - Set,
    covering(Set, Set, Whole, Dimensions, Products),
    covering(Complement, Complement, Whole, Dimensions, Excluded),
    product_values(Products, Values),
    product_values(Excluded, ExcludedValues),
    (   Complement =:= 0
    ->  shortest_dimension(Dimensions, Leaves),
        products_syntax([[Leaves]], Expression)
    ;   Values = [_, _, _|_], is_shorter(ExcludedValues, Values),
        \+ ( Products = [[_, _|_]], Excluded = [_, _|_] )
    ->  Leaves = ExcludedValues,
        products_syntax(Excluded, Negated),
        Expression = prefix(~, Negated)
    ;   Leaves = Values,
        products_syntax(Products, Expression)
    ),
    (   ( Expression = constant(_) ; fits_other_domain(Leaves, Domain) )
    ->  Syntax = tight(@, [Expression, constant(Domain)])
    ;   Syntax = Expression
    ).

%! domain_masks(+Domain, -Whole, -Dimensions) is det.
%  Each dimension is a list of Value-Set. The first varies fastest.
domain_masks(Domain, Whole, Dimensions) :-
    once(encodes(_, Arity, domain(Domain, Lists))),
    Whole is (1 << (Arity - 1)) - 1,
    dimension_masks(Lists, 1, Whole, Dimensions).

dimension_masks([], _, _, []).
dimension_masks([Values|Lists], Stride, Whole, [Masks|Dimensions]) :-
    system:length(Values, Count),
    Period is Stride * Count,
    First is ((1 << Stride) - 1) * (Whole // ((1 << Period) - 1)),
    value_masks(Values, First, Stride, Masks),
    dimension_masks(Lists, Period, Whole, Dimensions).

value_masks([], _, _, []).
value_masks([Value|Values], Mask, Stride, [Value-Mask|Masks]) :-
    Next is Mask << Stride,
    value_masks(Values, Next, Stride, Masks).

bounds_set([Left|Bounds], Set) :-
    (   Bounds = [Right|_]
    ->  bounds_set(Bounds, Later),
        ( Left == Right -> Set is Later << 1 ; Set is (Later << 1) + 1 )
    ;   Set = 0
    ).

% Grows the first element that is left into a product, as far as Set allows.
covering(Left, Set, Whole, Dimensions, Products) :-
    (   Left =:= 0
    ->  Products = []
    ;   Bit is Left /\ -Left,
        mapped(Dimensions, coordinate(Bit), Point),
        widened(Point, Dimensions, wholly, Set, Whole, Wide, _),
        widened(Wide, Dimensions, partly, Set, Whole, Widest, Covered),
        mapped(Widest, pair_key, Choices),
        those(Choices, \==(any), Product),
        Products = [Product|Others],
        Rest is Left /\ \(Covered),
        covering(Rest, Set, Whole, Dimensions, Others)
    ).

coordinate(Bit, Masks, [Value]-Mask) :-
    once(( element(Value-Mask, Masks), Mask /\ Bit =\= 0 )).

% Each side is Values-Set. Before is the intersection of the sides that have been widened.
widened([], [], _, _, Covered, [], Covered).
widened([Side|Sides], [Masks|Dimensions], Manner, Set, Before, [Wider|Others], Covered) :-
    sides_meet(Sides, Before, Across),
    those(Masks, stays_within(Across, Set), Allowed),
    (   Allowed == Masks
    ->  Wider = any-(-1)
    ;   Manner == partly
    ->  mapped(Allowed, pair_key, Values),
        masks_union(Allowed, 0, Union),
        Wider = Values-Union
    ;   Wider = Side
    ),
    sides_meet([Wider], Before, Next),
    widened(Sides, Dimensions, Manner, Set, Next, Others, Covered).

stays_within(Across, Set, _-Mask) :-
    Across /\ Mask /\ \(Set) =:= 0.

sides_meet([], Set, Set).
sides_meet([_-Mask|Sides], Before, Set) :-
    Next is Before /\ Mask,
    sides_meet(Sides, Next, Set).

masks_union([], Set, Set).
masks_union([_-Mask|Masks], Before, Set) :-
    Next is Before \/ Mask,
    masks_union(Masks, Next, Set).

pair_key(Key-_, Key).

product_values(Products, Values) :-
    findall(Value, ( element(Product, Products), element(Side, Product), element(Value, Side) ), Values).

is_shorter([], [_|_]).
is_shorter([_|These], [_|Those]) :-
    is_shorter(These, Those).

shortest_dimension(Dimensions, Values) :-
    once(( element(Masks, Dimensions), \+ ( element(Other, Dimensions), is_shorter(Other, Masks) ) )),
    mapped(Masks, pair_key, Values).

fits_other_domain(Values, Domain) :-
    encodes(_, _, domain(Other, _)),
    Other \== Domain,
    \+ ( element(Value, Values), \+ is_value_of(Other, Value) ).

%! is_value_of(?Domain, +Value) is nondet.
is_value_of(Domain, Value) :-
    encodes(_, _, domain(Domain, Lists)),
    once(( element(Values, Lists), has_identical(Values, Value) )).

products_syntax(Products, Syntax) :-
    findall(Disjunct, ( element(Product, Products), product_disjunct(Product, Disjunct) ), Disjuncts),
    joined_by(spaced, or, Disjuncts, Syntax).

product_disjunct(Sides, Syntax) :-
    (   Sides = [Values]
    ->  element(Value, Values),
        Syntax = constant(Value)
    ;   mapped(Sides, side_syntax, Conjuncts),
        Syntax = tight(&, Conjuncts)
    ).

side_syntax(Values, Syntax) :-
    products_syntax([[Values]], Syntax).
