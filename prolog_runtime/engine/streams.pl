% Conveniences for input and output, and the relations that describe streams and syntax.

:- meta_predicate([with_output_to(?,0)]).

writeln(Term) :- write(Term), nl.
writeln(Stream, Term) :- write(Stream, Term), nl(Stream).

%! print(@Term) is det.
%  Uses portray/1 if the program has a clause for Term, and writeq/1 otherwise.
print(Term) :- ( '$hook'(user, portray(Term)) -> true ; writeq(Term) ).
print(Stream, Term) :- format(Stream, '~p', [Term]).

tab(Count) :- current_output(Stream), tab(Stream, Count).
tab(Stream, Count) :- Spaces is max(Count, 0), format(Stream, '~*c', [Spaces, 32]).

%! format(+Output, +Format, +Arguments) is det.
%  Output is a stream, or a sink as for with_output_to/2.
format(Output, Format, Arguments) :-
    (   nonvar(Output), '$sink'(Output, _, _)
    ->  with_output_to(Output, format(Format, Arguments))
    ;   '$format'(Output, Format, Arguments)
    ).

%! with_output_to(+Sink, :Goal) is semidet.
%  Sink is atom(Atom), chars(Chars), codes(Codes), codes(Codes, Tail) or string(Codes).
with_output_to(Sink, Goal) :-
    must_be(nonvar, Sink),
    ( '$sink'(Sink, Codes, Deliver) -> true ; domain_error(output_sink, Sink) ),
    current_output(Outer),
    '$open_capture'(Stream),
    call_cleanup('$capture'(Stream, Goal, Codes), (close(Stream), set_output(Outer))),
    call(system:Deliver).

'$capture'(Stream, Goal, Codes) :-
    set_output(Stream),
    once(Goal),
    '$captured'(Stream, Codes).

'$sink'(atom(Atom), Codes, (atom_codes(Text, Codes), Atom = Text)).
'$sink'(chars(Chars), Codes, maplist(char_code, Chars, Codes)).
'$sink'(codes(List), Codes, List = Codes).
'$sink'(string(List), Codes, List = Codes).
'$sink'(codes(List, Tail), Codes, append(Codes, Tail, List)).

%! read_line_to_codes(+Stream, -Line) is det.
%  Line is -1 at the end of the stream.
read_line_to_codes(Stream, Line) :-
    get_code(Stream, Code),
    ( Code =:= -1 -> Line = -1 ; '$rest_of_line'(Code, Stream, Line) ).

'$rest_of_line'(Code, Stream, Line) :-
    (   Code =:= 0'\n
    ->  Line = []
    ;   peek_code(Stream, -1)
    ->  Line = [Code]
    ;   get_code(Stream, Next),
        ( Code =:= 0'\r, Next =:= 0'\n -> Line = Rest ; Line = [Code|Rest] ),
        '$rest_of_line'(Next, Stream, Rest)
    ).

%! stream_property(?Stream, ?Property) is nondet.
stream_property(Stream, Property) :-
    '$stream_properties'(Stream, Pairs),
    (   \+ \+ memberchk(Property, [
            input, output, alias(_), file_name(_), mode(_), type(_), position(_), reposition(_),
            end_of_stream(_), eof_action(_), tty(_)
        ])
    ->  true
    ;   throw(error(domain_error(stream_property, Property), stream_property/2))
    ),
    member(Stream-Property, Pairs).

%! current_op(?Priority, ?Specifier, ?Name) is nondet.
current_op(Priority, Specifier, Name) :-
    '$operators'(Priority, Specifier, Name, Operators),
    member(op(Priority, Specifier, Name), Operators).

%! current_char_conversion(?From, ?To) is nondet.
%  An unbound From ranges over the characters that are converted to others.
current_char_conversion(From, To) :-
    forall(( member(Character, [From, To]), nonvar(Character) ), char_code(Character, _)),
    '$conversions'(Pairs),
    (   var(From)
    ->  member(From-To, Pairs)
    ;   memberchk(From-Converted, Pairs)
    ->  To = Converted
    ;   To = From
    ).
