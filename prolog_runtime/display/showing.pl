% Showing terms and answers, and the settings for that.

%! set_display(+Name, +Value) is det.
set_display(Name, Value) :-
    (   \+ ground(Name-Value)
    ->  throw(error(instantiation_error, set_display/2))
    ;   \+ setting_values(Name, _)
    ->  throw(error(domain_error([width, depth, order, hidden, format], Name), set_display/2))
    ;   setting_values(Name, Kinds), \+ ( element(Kind, Kinds), is_of_kind(Kind, Value) )
    ->  throw(error(domain_error(Kinds, Value), set_display/2))
    ;   element(Feature, Value), \+ is_feature(Feature)
    ->  throw(error(existence_error(feature, Feature), set_display/2))
    ;   retractall(display_choice(Name, _)),
        assertz(display_choice(Name, Value))
    ).

setting_values(width, [positive_integer, none]).
setting_values(depth, [positive_integer, none]).
setting_values(order, [declared, alphabetical, list_of_features]).
setting_values(hidden, [list_of_features]).
setting_values(format, Formats) :-
    ( current_prolog_flag(dialect, profit2pl) -> Formats = [text, latex] ; Formats = [text] ).

is_of_kind(Kind, Value) :-
    (   Kind == positive_integer
    ->  integer(Value), Value > 0
    ;   Kind == list_of_features
    ->  system:is_list(Value)
    ;   Value == Kind
    ).

is_feature(Name) :-
    encodes(_, _, sort(_, Roles, _)),
    ( element(feature(Name), Roles) ; element(function(Name), Roles) ).

%! display_setting(+Name, -Value) is det.
display_setting(Name, Value) :-
    ( display_choice(Name, Chosen) -> Value = Chosen ; default_setting(Name, Value) ).

default_setting(depth, none).
default_setting(order, declared).
default_setting(format, text).
default_setting(hidden, Features) :-
    findall(Feature, declared(hidden(Feature)), Features).

% Default is the width of the terminal, or whatever else the caller would take.
line_width(Default, Width) :-
    ( display_choice(width, Chosen) -> Width = Chosen ; Width = Default ).

%! answer_lines(+Bindings, -Lines, -Names) is det.
%  The lines for the variables whose names have no underscore in front, and for their constraints.
answer_lines(Bindings, Lines, Names) :-
    mapped(Bindings, arg(1), Names),
    those(Bindings, is_wanted, Wanted),
    system:copy_term(Wanted, Copy, Goals),
    decoded(Copy, Goals, Lines).

is_wanted(Name = _) :-
    \+ sub_atom(Name, 0, 1, _, '_').

%! lines_text(+Lines, +Names, +DefaultWidth, -Text) is det.
%  A full stop can follow Text.
lines_text(Lines, Names, Default, Text) :-
    lines_syntax(Lines, underscores, Names, Syntaxes),
    line_width(Default, Width),
    (   Syntaxes == []
    ->  Text = true
    ;   system:with_output_to(atom(Text), profit2pl:write_conjunction(Syntaxes, Width))
    ).

write_conjunction([Syntax|Syntaxes], Width) :-
    write_syntax(Syntax, 999, 0, Width, Last),
    (   Syntaxes == []
    ->  ( is_symbol(Last) -> write(' ') ; true )
    ;   write(','),
        nl,
        write_conjunction(Syntaxes, Width)
    ).

%! write_decoded(+Term, +Bindings, +Column, +DefaultWidth) is det.
%  Writes Term without its constraints, and the unbound variables of Bindings by their names.
write_decoded(Term, Bindings, Column, Default) :-
    those(Bindings, is_unbound_name, Unbound),
    system:copy_term_nat(Term-Unbound, Copy-Named),
    decoded(Named, [Copy], Lines),
    once(joined(_, [Line], Lines)),
    mapped(Bindings, arg(1), Names),
    lines_syntax([Line], underscores, Names, Syntaxes),
    joined_by(tight, ',', Syntaxes, Syntax),
    line_width(Default, Width),
    write_syntax(Syntax, 1200, Column, Width, _).

is_unbound_name(_ = Value) :-
    var(Value).

%! write_numbered(+Term, +DefaultWidth) is det.
%  For portray/1, which may get its variables as '$VAR'(Name).
write_numbered(Term, Default) :-
    unnumbered([], Bindings, Term, Plain),
    once(joined(_, [], Bindings)),
    write_decoded(Plain, Bindings, 0, Default).

% Above has Term-Copy for each term that this one lies in, or is `acyclic`. Bindings is an open list.
unnumbered(Above, Bindings, Term, Copy) :-
    (   \+ ( compound(Term), has_functor(Term, _, _) )
    ->  Copy = Term
    ;   Term == '$VAR'('_')
    ->  true
    ;   Term = '$VAR'(Label), atomic(Label)
    ->  ( atom(Label) -> Name = Label ; system:format(atom(Name), '~p', [Term]) ),
        once(element(Name = Copy, Bindings))
    ;   element(Outer-Known, Above), Outer == Term
    ->  Copy = Known
    ;   Term =.. [Functor|Arguments],
        ( ( Above == acyclic ; acyclic_term(Term) ) -> Path = acyclic ; Path = [Term-Copy|Above] ),
        mapped(Arguments, unnumbered(Path, Bindings), Copies),
        Copy =.. [Functor|Copies]
    ).
