% What the solvers share: posting constraints, waiting for variables, and renaming them.

:- module(profit2pl, [
    constrain/2, suspend/2, suspend/3, residual//3, identity/2, identity_variables/2, quantified/3,
    template/3, template_instance/2, each/2, those/3, element/2, has_identical/2, joined/3,
    reversed/2, without_repeats/2, without_evident_repeats/2, watch/5, resume_all/1,
    waiting_residuals/3, same_count/2, has_guards/0
]).
:- use_module(agenda).
:- meta_predicate(constrain(?, :)).
:- meta_predicate((suspend(?, 0), suspend(?, 0, ?), watch(?, ?, ?, 0, ?))).
:- meta_predicate((each(?, 1), those(?, 1, ?))).

% impose(+Description, +Module, ?Node): each solver has a clause for each of its constraints.
% A translation gives every/2 and case/2 one more argument, their wording in the source.
:- multifile(impose/3).

% identity(+Term, -Variable): such terms are identical exactly when these variables are.
:- multifile(identity/2).

% Holds if guards are loaded. Only they need an agenda.
:- multifile(has_guards/0).

%! constrain(?Node, :Description) is nondet.
%  Posts a constraint of one of the solvers that are loaded. It leaves a choice only if a goal
%  inside the description does.
constrain(Node, Qualified) :-
    strip_module(Qualified, Module, Description),
    (   var(Description)
    ->  throw(error(instantiation_error, constrain/2))
    ;   ( has_guards -> propagate(impose(Description, Module, Node)) ; impose(Description, Module, Node) )
    *-> true
    ;   \+ clause(impose(Description, _, _), _),
        throw(error(domain_error(constraint, Description), constrain/2))
    ).

%! suspend(@Term, :Goal) is det.
%! suspend(@Term, :Goal, +Residuals) is det.
%  Calls Goal, which is part of a constraint, once a variable of Term is bound. Until then, an
%  answer shows the goals in Residuals.
suspend(Term, Goal) :-
    suspend(Term, Goal, []).

suspend(Term, Goal, Residuals) :-
    term_variables(Term, Variables),
    Waiting = waiting(_Done, Goal, Residuals),
    add_waiting(Variables, profit2pl, Waiting),
    announce(Variables, Waiting).

%! watch(+Variables, +Module, -Done, :Goal, +Residuals) is det.
%  Adds Goal to the list that each variable has as its attribute in Module. It is called only while
%  Done is unbound, and binds it.
watch(Variables, Module, Done, Goal, Residuals) :-
    add_waiting(Variables, Module, waiting(Done, Goal, Residuals)).

add_waiting([], _, _).
add_waiting([Variable|Variables], Module, Waiting) :-
    ( get_attr(Variable, Module, Others) -> drop_done(Others, Live) ; Live = [] ),
    put_attr(Variable, Module, [Waiting|Live]),
    add_waiting(Variables, Module, Waiting).

drop_done(All, Live) :-
    ( All = [waiting(Done, _, _)|Rest], nonvar(Done) -> drop_done(Rest, Live) ; Live = All ).

attr_unify_hook(Waiting, _) :-
    propagate(resume_all(Waiting)).

resume_all(NewestFirst) :-
    reversed(NewestFirst, OldestFirst),
    each(OldestFirst, resume).

resume(waiting(Done, Goal, _)) :-
    ( var(Done) -> Done = true, call(Goal) ; true ).

attribute_goals(Variable, Goals, Rest) :-
    get_attr(Variable, profit2pl, All),
    waiting_residuals(All, Goals, Rest).

% Binding Done shows a goal once, however many variables it watches; copy_term/3 undoes that.
waiting_residuals([], Goals, Goals).
waiting_residuals([waiting(Done, _, Residuals)|Older], Goals, Rest) :-
    ( var(Done) -> Done = true, joined(Residuals, Rest, Middle) ; Middle = Rest ),
    waiting_residuals(Older, Goals, Middle).

%! residual(?Node, +Module, +Description)// is det.
%  The goal that posts a constraint again. Module is that of the goals in Description.
residual(Node, Module, Description, [profit2pl:constrain(Node, Shown)|Rest], Rest) :-
    ( ( Module == user ; Module == profit2pl ) -> Shown = Description ; Shown = Module:Description ).

%! identity_variables(@Term, -Watched) is det.
%  Term can become identical to another only if a variable of Watched is bound, or one of the other's.
identity_variables(Term, Watched) :-
    ( nonvar(Term), identity(Term, Variable) -> Watched = Variable ; Watched = Term ).

%! quantified(+Quantified, -Locals, -Body) is det.
%  Takes `Locals^Body` apart.
quantified(Quantified, Locals, Body) :-
    (   var(Quantified)
    ->  throw(error(instantiation_error, constrain/2))
    ;   Quantified = First^Inner
    ->  quantified(Inner, Others, Body),
        term_variables(First-Others, Locals)
    ;   Locals = [],
        Body = Quantified
    ).

%! template(@Locals, @Term, -Template) is det.
%! template_instance(+Template, -Term) is det.
%  Each instance is Term with new variables for those of Locals.
template(Locals, Term, template(Shared, Pattern)) :-
    term_variables(Locals, Own),
    term_variables(Own-Term, All),
    joined(Own, Shared, All),
    copy_term_nat(Shared-Term, Pattern).

template_instance(template(Shared, Pattern), Term) :-
    copy_term_nat(Pattern, Shared-Term).

% The solvers have list predicates of their own, since a program may redefine the library's.

each([], _).
each([Item|Items], Goal) :-
    call(Goal, Item),
    each(Items, Goal).

those([], _, []).
those([Item|Items], Test, Kept) :-
    ( call(Test, Item) -> Kept = [Item|Rest] ; Kept = Rest ),
    those(Items, Test, Rest).

element(Item, [First|Rest]) :-
    ( Item = First ; element(Item, Rest) ).

has_identical([First|Rest], Item) :-
    ( First == Item -> true ; has_identical(Rest, Item) ).

joined([], List, List).
joined([Item|Items], List, [Item|Joined]) :-
    joined(Items, List, Joined).

reversed(List, Reversed) :-
    reversed_onto(List, [], Reversed).

reversed_onto([], Reversed, Reversed).
reversed_onto([Item|Items], Done, Reversed) :-
    reversed_onto(Items, [Item|Done], Reversed).

% Keeps the first of identical items.
without_repeats(Items, Distinct) :-
    (   acyclic_term(Items)
    ->  without_evident_repeats(Items, Distinct)
    ;   first_occurrences(Items, [], Distinct)
    ).

% Sorting shows quickly that there are none, though it may miss some among cyclic terms.
without_evident_repeats(Items, Distinct) :-
    sort(Items, Sorted),
    ( same_count(Items, Sorted) -> Distinct = Items ; first_occurrences(Items, [], Distinct) ).

same_count([], []).
same_count([_|These], [_|Those]) :-
    same_count(These, Those).

first_occurrences([], _, []).
first_occurrences([Item|Items], Seen, Distinct) :-
    (   has_identical(Seen, Item)
    ->  first_occurrences(Items, Seen, Distinct)
    ;   Distinct = [Item|Rest],
        first_occurrences(Items, [Item|Seen], Rest)
    ).
