% Guarded constraints, which wait until a condition is entailed or all are disentailed.
%
%     ?- constrain(_, case([(Y^(X = f(Y)) => Z = Y)], Z = none)), X = f(1).
%     Z = 1
%
% A condition is judged on an instance with new local variables, which carry a mark. Only they are
% ever bound, so a guard that waits leaves no trace on the terms that it looks at.
%
% That settles most guards. One that is left open goes on to deliberation.pl.

:- module(profit2pl_guards, [
    constrain/2, guard/3, mark_local/1, has_local/1, match/3, is_entailed/1
]).
:- use_module(solver_core).
:- use_module(agenda).
:- use_module(set_store).
:- use_module(set_exclusion).
:- use_module(precedence_graph).
:- use_module(deliberation).

profit2pl:impose(case(Branches, Otherwise), Module, Node) :-
    post_guard(Branches, Otherwise, Module, Node, case(Branches, Otherwise)).
profit2pl:impose(case(Branches, Otherwise, Wording), Module, Node) :-
    post_guard(Branches, Otherwise, Module, Node, case(Branches, Otherwise, Wording)).

post_guard(Branches, Otherwise, Module, Node, Description) :-
    ( is_list(Branches) -> true ; throw(error(type_error(list, Branches), constrain/2)) ),
    branch_options(Branches, Module, Options),
    residual(Node, Module, Description, Residuals, []),
    ( is_on_trial -> true ; guard(Options, Module:Otherwise, Residuals) ).

% An option(Template, Locals, Action) for each disjunct of each condition.
branch_options([], _, []).
branch_options([Branch|Branches], Module, Options) :-
    (   nonvar(Branch), Branch = '=>'(Quantified, Action)
    ->  quantified(Quantified, Locals, Condition),
        disjuncts([Condition], [], Disjuncts, []),
        disjunct_options(Disjuncts, Locals, Module:Action, Options, Rest),
        branch_options(Branches, Module, Rest)
    ;   throw(error(type_error(guarded_branch, Branch), constrain/2))
    ).

disjuncts([], Reversed, [Tests|Disjuncts], Disjuncts) :-
    reversed(Reversed, Tests).
disjuncts([Condition|Conditions], Tests, Disjuncts, Rest) :-
    (   var(Condition)
    ->  throw(error(instantiation_error, constrain/2))
    ;   Condition = (First, Second)
    ->  disjuncts([First, Second|Conditions], Tests, Disjuncts, Rest)
    ;   Condition = (First ; Second)
    ->  disjuncts([First|Conditions], Tests, Disjuncts, Middle),
        disjuncts([Second|Conditions], Tests, Middle, Rest)
    ;   Condition == true
    ->  disjuncts(Conditions, Tests, Disjuncts, Rest)
    ;   Condition == fail
    ->  Disjuncts = Rest
    ;   ( Condition = (_ = _) ; Condition = exists(_, _) ; Condition = precedes(_, _) )
    ->  disjuncts(Conditions, [Condition|Tests], Disjuncts, Rest)
    ;   throw(error(domain_error(guard_condition, Condition), constrain/2))
    ).

% The equations become one, and come first: they say what the other tests are about.
disjunct_options([], _, _, Options, Options).
disjunct_options([Tests|Disjuncts], Locals, Action, [option(Template, Locals, Action)|Options], Rest) :-
    sort_tests(Tests, Left, Right, Memberships, Precedences),
    joined(Memberships, Precedences, Others),
    template(Locals, condition(Locals, Left, Right, Others), Template),
    disjunct_options(Disjuncts, Locals, Action, Options, Rest).

sort_tests([], [], [], [], []).
sort_tests([Test|Tests], Left, Right, Memberships, Precedences) :-
    (   Test = (X = Y)
    ->  Left = [X|Xs],
        Right = [Y|Ys],
        sort_tests(Tests, Xs, Ys, Memberships, Precedences)
    ;   Test = exists(_, _)
    ->  Memberships = [Test|Others],
        sort_tests(Tests, Left, Right, Others, Precedences)
    ;   Precedences = [Test|Others],
        sort_tests(Tests, Left, Right, Memberships, Others)
    ).

guard(Options, Otherwise, Residuals) :-
    consider(Options, [], [], [], Otherwise, Residuals).

% Questions are what the open options still ask, and Watched what may answer it.
consider([], Open, Watched, Questions, Otherwise, Residuals) :-
    (   Open == []
    ->  call(Otherwise)
    ;   reversed(Open, Options),
        term_variables(Watched, Variables),
        watch(Variables, profit2pl_guards, Done, guard(Options, Otherwise, Residuals), Residuals),
        deliberate_soon(open_guard(Done, Options, Otherwise, Residuals, Questions))
    ).
consider([Option|Options], Open, Watched, Questions, Otherwise, Residuals) :-
    Option = option(Template, Locals, Action),
    template_instance(Template, condition(Instances, Left, Right, Tests)),
    each(Instances, mark_local),
    (   judge(Left, Right, Tests, Verdict)
    ->  each(Instances, unmark_local),
        (   Verdict = open(More, Question)
        ->  consider(Options, [Option|Open], [More|Watched], [Question|Questions], Otherwise, Residuals)
        ;   act(Locals, Instances, Action)
        )
    ;   consider(Options, Open, Watched, Questions, Otherwise, Residuals)
    ).

% Guards wait apart from constraints, so that a trial can leave them out.
profit2pl_guards:attr_unify_hook(Waiting, _) :-
    propagate(resume_all(Waiting)).

profit2pl_guards:attribute_goals(Variable, Goals, Rest) :-
    get_attr(Variable, profit2pl_guards, All),
    waiting_residuals(All, Goals, Rest).

% The variables that the caller wrote as locals stay unbound, for the next guard that has them.
act(Locals, Instances, Action) :-
    (   Locals == []
    ->  call(Action)
    ;   template(Locals, Locals-Action, Template),
        template_instance(Template, Instances-Goal),
        call(Goal)
    ).

mark_local(Variable) :-
    put_attr(Variable, profit2pl_locals, local).

unmark_local(Term) :-
    ( var(Term) -> del_attr(Term, profit2pl_locals) ; true ).

is_local(Term) :-
    var(Term),
    get_attr(Term, profit2pl_locals, _).

has_local(Term) :-
    term_variables(Term, Variables),
    element(Variable, Variables),
    is_local(Variable).

% Fails if the condition is disentailed.
judge(Left, Right, Tests, Verdict) :-
    match(Left, Right, Undecided),
    (   Undecided == [], each(Tests, is_entailed)
    ->  Verdict = entailed
    ;   tests_watch(Tests, Watched),
        % One test may find the set or the position that another is about.
        ( Tests = [_, _|_] -> term_attvars(Tests-Watched, Around) ; Around = [] ),
        unifiable(Left, Right, Bindings),
        Verdict = open([Undecided, Watched, Around], Bindings-Tests)
    ).

% Binds the local variables as unification would. Undecided are the others that it would bind.
match(Left, Right, Undecided) :-
    unifiable(Left, Right, Bindings),
    spares_sets(Bindings),
    each(Bindings, bind_local),
    undecided(Bindings, Undecided).

bind_local(Variable = Value) :-
    (   Variable == Value
    ->  true
    ;   ( is_local(Variable) -> Local = Variable ; is_local(Value), Local = Value )
    ->  unmark_local(Local),
        Variable = Value
    ;   true
    ).

undecided([], []).
undecided([Variable = Value|Bindings], Undecided) :-
    (   Variable == Value
    ->  Undecided = Rest
    ;   var(Value)
    ->  Undecided = [Variable, Value|Rest]
    ;   Undecided = [Variable|Rest]
    ),
    undecided(Bindings, Rest).

is_entailed(exists(Item, Set)) :-
    known_members(Set, Members),
    matches_one(Item, Members).
is_entailed(precedes(First, Second)) :-
    (   \+ has_local(First)
    ->  strictly_beyond(later, First, Nodes),
        matches_one(Second, Nodes)
    ;   \+ has_local(Second),
        strictly_beyond(earlier, Second, Nodes),
        matches_one(First, Nodes)
    ).

matches_one(Pattern, Terms) :-
    element(Term, Terms),
    match(Pattern, Term, []).

tests_watch([], []).
tests_watch([Test|Tests], [Own|Watched]) :-
    test_watch(Test, Own),
    tests_watch(Tests, Watched).

test_watch(exists(Item, Set), Watched) :-
    ( is_local(Set) -> Watched = [] ; membership_watch(Set, Item, Watched) ).
test_watch(precedes(First, Second), [These, Those]) :-
    position_watch(First, These),
    position_watch(Second, Those),
    ( has_local(First-Second) -> true ; \+ never_precedes(First, Second) ).

position_watch(Node, Watched) :-
    ( has_local(Node) -> Watched = Node ; precedence_watch(Node, Watched) ).
