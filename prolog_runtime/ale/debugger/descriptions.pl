% Stepping through descriptions and goals, as a watcher of ../core/descriptions.pl. The translator
% has put each part that is a step in at(Place, Note, Part), where the note has the source's names.
% The context is stepping(Target, Place, Note, Depth). A target is what messages call the node.

%!  ale_enforce(+Description, ?Node, +Target, +Depth, +P0, -P) is nondet.
ale_enforce(Description, Node, Target, Depth, P0, P) :-
    ale_add(Description, Node, watcher(ale_stepping, stepping(Target, (query), plain, Depth)), P0, P).

%!  ale_enforce_arguments(+Name, +Descriptions, ?Nodes, +Depth, +P0, -P) is nondet.
ale_enforce_arguments(Name, Descriptions, Nodes, Depth, P0, P) :-
    ale_add_arguments(Name, Descriptions, Nodes, watcher(ale_stepping, stepping(_, (query), plain, Depth)), P0, P).

ale_stepping(Event, stepping(Target, Place, Note, Depth), P0, P) :-
    (   Event = enter(place(Inner, Own), Context)
    ->  Context = stepping(Target, Inner, Own, Depth)
    ;   Event = enter(Part, Context)
    ->  ale_target(Part, Inner),
        Context = stepping(Inner, Place, Note, Depth)
    ;   Event = step(Line, Own, Part, Node)
    ->  ale_description_step(Own, Part, Node, Target, Message, View),
        ale_step(desc, Line, Message, View, ale_enforce(Part, Node, Target), Depth, P0, P)
    ;   ale_goal_step(Event, Place, Note, Goal)
    ->  call(Goal, Depth, P0, P)
    ;   ale_perform(Event, expected, P0, P)
    ).

ale_target(value(Feature), ale_words(['value at ', Feature])).
ale_target(inequated, 'inequated structure').
ale_target(argument(Number, Name/Arity), ale_words(['argument ', Number, ' of ', Owner])) :-
    ( Name == (=@) -> Owner = Name ; Owner = ale_words([Name, /, Arity]) ).

ale_indicator(Name, Arguments, ale_words([Name, /, Arity])) :- ale_length(Arguments, Arity).

ale_description_step(call(Name, Arity), _, Node, _, ['substitute macro description for ', Name, /, Arity], node(Node)).
ale_description_step(written(Term), Part, Node, Target, Message, View) :-
    (   Part = node(Other)
    ->  Message-View = ['unify ', Target, ' with ', Term]-nodes(Node, Term, Other)
    ;   Message-View = ['add atom, ', Term, ', to ', Target]-node(Node)
    ).
ale_description_step(plain, Part, Node, Target, Message, View) :-
    ale_description_message(Part, Target, Message),
    ( Part = distinct(_, Other) -> View = nodes(Node, 'inequated with', Other) ; View = node(Node) ).

ale_description_message(type(Type), Target, ['add type, ', Type, ', to ', Target]).
ale_description_message(feature(Feature, _), Target, ['enforce description on ', Feature, ' value of ', Target]).
ale_description_message(paths(One, Other), _, ['path equate ', One, ' with ', Other]).
ale_description_message(distinct(_, _), Target, ['inequate ', Target, ' with description']).
ale_description_message(function(Name, Descriptions), _, ['evaluate functional description, ', Indicator]) :-
    ale_indicator(Name, Descriptions, Indicator).
