% Queries and templates to descriptions, for SWI-Prolog's top level. Nothing is bound here, so that
% no value is ever taken for ProFIT's notation.
%
% A description is term(Plain, Holes), with a Variable-Description for each part that is not plain,
% or one of all(Ds), either(Ds), sort(Name), feature(Name, D), search(Name, D), template(D),
% elements(Domain, Set) and constraint(D).

%! lowered_goal(+Goal, -Description) is det.
%  Description is goal(Plain, Holes). A hole for a goal has such a description itself.
lowered_goal(Goal, goal(Plain, Holes)) :-
    (   compound(Goal), \+ profit_description(Goal, _)
    ->  compound_name_arguments(Goal, Marked, Arguments),
        ( marked_name(Name, Marked) -> true ; Name = Marked ),
        goal_modes(Goal, Modes),
        lowered_operands(Arguments, Modes, Operands, Holes),
        compound_name_arguments(Plain, Name, Operands)
    ;   lowered_parts(Goal, Plain, Holes, [])
    ).

goal_modes(Goal, Modes) :-
    (   Goal = Module:_, atom(Module)
    ->  Modes = [?, 0]
    ;   functor(Goal, Name, Arity), current_predicate(system:Name/Arity),
        predicate_property(system:Goal, meta_predicate(Head))
    ->  Head =.. [_|Modes]
    ;   Modes = []
    ).

lowered_operands([], _, [], []).
lowered_operands([Argument|Arguments], Modes, [Operand|Operands], Holes) :-
    ( Modes = [Mode|Later] -> true ; Mode = (?), Later = [] ),
    (   ( Mode == 0 ; Mode == (^) )
    ->  lowered_goal(Argument, Goal),
        ( Goal = goal(Operand, []) -> Holes = Rest ; Holes = [Operand-Goal|Rest] )
    ;   lowered_parts(Argument, Operand, Holes, Rest)
    ),
    lowered_operands(Arguments, Later, Operands, Rest).

lowered_term(Term, term(Plain, Holes)) :-
    lowered_parts(Term, Plain, Holes, []).

lowered_parts(Term, Plain, Holes, Rest) :-
    (   nonvar(Term), ( profit_description(Term, Description) ; constraint_description(Term, Description) )
    ->  Holes = [Plain-Description|Rest]
    ;   with_parts(Term, lowered_parts, Plain, Holes, Rest)
    ).

quoted_parts(Term, Plain, Holes, Rest) :-
    with_parts(Term, quoted_parts, Plain, Holes, Rest).

half_quoted(Term, term(Plain, Holes)) :-
    with_parts(Term, lowered_parts, Plain, Holes, []).

with_parts(Term, Lowering, Plain, Holes, Rest) :-
    (   compound(Term), \+ is_dict(Term)
    ->  compound_name_arguments(Term, Marked, Arguments),
        ( marked_name(Name, Marked) -> true ; Name = Marked ),
        apply:foldl(profit2pl:Lowering, Arguments, Parts, Holes, Rest),
        compound_name_arguments(Plain, Name, Parts)
    ;   Plain = Term,
        Holes = Rest
    ).

% The names that mark plain data in functional notation.
marked_name(&, '$plain &').
marked_name(or, '$plain or').
marked_name(!, '$plain !').
marked_name(>>>, '$plain >>>').
marked_name(@, '$plain @').
marked_name(<, '$plain <').
marked_name(^, '$plain ^').

is_connective(Name) :-
    has_identical([&, or, !, >>>, @], Name).

profit_description(Term, Description) :-
    compound(Term),
    \+ is_own_data(Term),
    ( domain_description([Term], Description) ; notation_description(Term, Description) ),
    !.

% A plain program may declare a connective for its own data. Beside a ProFIT program, it is ProFIT's.
is_own_data(Term) :-
    compound_name_arity(Term, Name, 2),
    declared(data(Name)),
    \+ encodes(_, _, _),
    \+ declared(template(_, _)).

notation_description(&(Left, Right), Description) :-
    conjuncts(&(Left, Right), Conjuncts, []),
    apply:partition(profit2pl:fits_a_domain, Conjuncts, Sets, Others),
    (   Sets = [_, _|_], domain_description(Sets, Set)
    ->  mapped(Others, lowered_term, Parts),
        Description = all([Set|Parts])
    ;   mapped(Conjuncts, lowered_term, Parts),
        Description = all(Parts)
    ).
notation_description(or(Left, Right), either(Parts)) :-
    mapped([Left, Right], lowered_term, Parts).
notation_description(!(Name, Value), feature(Name, Description)) :-
    known_feature(Name),
    lowered_term(Value, Description).
notation_description(<(Name), sort(Name)) :-
    (   ( var(Name) ; Name == top ; encodes(_, _, sort(Name, _, _)) ; is_government(Name) )
    ->  true
    ;   throw(error(existence_error(sort, Name), _))
    ).
notation_description(>>>(Path), search(Name, Description)) :-
    ( subsumes_term(!(_, _), Path) -> true ; throw(error(type_error('Feature!Value', Path), _)) ),
    notation_description(Path, feature(Name, Description)).
notation_description(>>>(Start, Path), all([From, Search])) :-
    ( compound(Start) -> lowered_term(Start, From) ; notation_description(<(Start), From) ),
    notation_description(>>>(Path), Search).
notation_description(@(Call), template(Description)) :-
    (   ( var(Call) ; profit_description(Call, _) )
    ->  lowered_term(Call, Description)
    ;   functor(Call, Name, Arity),
        (   declared(template(Defined, _)),
            ( var(Defined) ; functor(Defined, Name, Arity) ; profit_description(Defined, _) )
        ->  half_quoted(Call, Description)
        ;   throw(error(existence_error(template, Name/Arity), _))
        )
    ).
notation_description(Quote, Description) :-
    compound_name_arguments(Quote, Name, [Term]),
    (   ( Name == '`' ; Name == (^) )
    ->  Description = term(Plain, []),
        quoted_parts(Term, Plain, [], [])
    ;   ( Name == '``' ; Name == (^^) ),
        half_quoted(Term, Description)
    ).

conjuncts(Term, Conjuncts, Rest) :-
    (   nonvar(Term), Term = &(Left, Right)
    ->  conjuncts(Left, Conjuncts, Middle),
        conjuncts(Right, Middle, Rest)
    ;   Conjuncts = [Term|Rest]
    ).

known_feature(Name) :-
    ( \+ declared(feature(Name, _, _, _)) -> throw(error(existence_error(feature, Name), _)) ; true ).

is_government(Name) :-
    declared(functions),
    ( Name == nil ; Name == any ).

constraint_description(Term, constraint(Description)) :-
    ( Term == {} -> true ; compound(Term), arg(1, Term, _) ),
    functor(Term, Name, Arity),
    ( Name/Arity == (else)/2 -> declared(reserved(case, 1)) ; declared(reserved(Name, Arity)) ),
    (   has_identical([every, (if), case, (else), governs], Name)
    ->  Advice = 'put it in a clause, or use the embedded engine',
        throw(error(permission_error(translate, Name, Term), context(_, Advice)))
    ;   Name == {}
    ->  listed_elements(Term, Elements),
        half_quoted(elements(Elements), Description)
    ;   Term = exactly(Set), listed_elements(Set, Elements)
    ->  half_quoted(exactly(Elements), Description)
    ;   half_quoted(Term, Description)
    ).

fits_a_domain(Term) :-
    \+ \+ fits_domain(Term, _).

fits_domain(Term, Domain) :-
    (   atomic(Term)
    ->  is_value_of(Domain, Term)
    ;   nonvar(Term),
        (   Term = ~(Operand)
        ->  fits_domain(Operand, Domain)
        ;   ( Term = &(Left, Right) ; Term = or(Left, Right) )
        ->  fits_domain(Left, Domain),
            once(fits_domain(Right, Domain))
        ;   Term = @(Set, Name), atom(Name), Name = Domain,
            fits_domain(Set, Domain)
        )
    ).

% The intersection of some terms that all fit one domain.
domain_description([First|Terms], elements(Domain, Set)) :-
    apply:foldl(profit2pl:conjoined, Terms, First, Whole),
    setof(Name, fits_domain(Whole, Name), Names),
    ( Names = [Domain] -> true ; throw(error(domain_error(one_finite_domain, Names), _)) ),
    domain_masks(Domain, All, Dimensions),
    domain_set(Whole, All, Dimensions, Set).

conjoined(Right, Left, &(Left, Right)).

domain_set(Term, All, Dimensions, Set) :-
    (   atomic(Term)
    ->  once(( element(Masks, Dimensions), element(Term-Set, Masks) ))
    ;   Term =.. [Name, Left|Others],
        domain_set(Left, All, Dimensions, These),
        (   Name == (~)
        ->  Set is All - These
        ;   Name == (@)
        ->  Set = These
        ;   Others = [Right],
            domain_set(Right, All, Dimensions, Those),
            ( Name == (or) -> Set is These \/ Those ; Set is These /\ Those )
        )
    ).
