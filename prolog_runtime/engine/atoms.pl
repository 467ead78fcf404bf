% The relations on atoms and characters that may have several solutions.

%! atom_concat(?Front, ?Back, ?Whole) is nondet.
atom_concat(Front, Back, Whole) :-
    '$check_text'(Front, atom_concat/3),
    '$check_text'(Back, atom_concat/3),
    '$check_text'(Whole, atom_concat/3),
    (   var(Whole)
    ->  '$concatenate'(Front, Back, Whole)
    ;   nonvar(Front), nonvar(Back)
    ->  '$concatenate'(Front, Back, Joined),
        '$concatenate'(Whole, '', Joined)
    ;   nonvar(Back)
    ->  '$concatenate'(Back, '', End),
        sub_atom(Whole, Length, _, 0, End),
        sub_atom(Whole, 0, Length, _, Front)
    ;   ( var(Front) -> Start = Front ; '$concatenate'(Front, '', Start) ),
        sub_atom(Whole, 0, Length, _, Start),
        sub_atom(Whole, Length, _, 0, Back)
    ).

'$check_text'(Text, Context) :-
    (   ( var(Text) ; atom(Text) ; number(Text), '$get_flag'(iso, false) )
    ->  true
    ;   throw(error(type_error(atom, Text), Context))
    ).

%! sub_atom(+Atom, ?Before, ?Length, ?After, ?Part) is nondet.
sub_atom(Atom, Before, Length, After, Part) :-
    ( var(Atom) -> throw(error(instantiation_error, sub_atom/5)) ; '$check_text'(Atom, sub_atom/5) ),
    ( ( var(Part) ; atom(Part) ) -> true ; throw(error(type_error(atom, Part), sub_atom/5)) ),
    '$check_count'(Before, sub_atom/5),
    '$check_count'(Length, sub_atom/5),
    '$check_count'(After, sub_atom/5),
    atom_length(Atom, Size),
    ( var(Part) -> true ; atom_length(Part, Length) ),
    (   nonvar(Before)
    ->  true
    ;   nonvar(Length), nonvar(After)
    ->  Before is Size - Length - After,
        Before >= 0
    ;   nonvar(Part)
    ->  '$occurrences'(Atom, Part, Places),
        member(Before, Places)
    ;   between(0, Size, Before)
    ),
    Room is Size - Before,
    (   nonvar(Length)
    ->  true
    ;   nonvar(After)
    ->  Length is Room - After,
        Length >= 0
    ;   between(0, Room, Length)
    ),
    After is Room - Length,
    After >= 0,
    '$slice'(Atom, Before, Length, Part).

%! term_to_atom(?Term, ?Atom) is semidet.
term_to_atom(Term, Atom) :-
    (   var(Atom)
    ->  format(atom(Atom), '~q', [Term])
    ;   read_term_from_atom(Atom, Term, [])
    ).

%! atom_to_term(+Atom, -Term, -Names) is det.
atom_to_term(Atom, Term, Names) :-
    read_term_from_atom(Atom, Term, [variable_names(Names)]).

%! char_type(?Character, ?Type) is nondet.
%! code_type(?Code, ?Type) is nondet.
%  Either takes a character or a code. An unbound one ranges over Latin-1.
char_type(Character, Type) :- '$text_type'(Character, Type, char_code).
code_type(Code, Type) :- '$text_type'(Code, Type, =).

'$text_type'(Text, Type, ToCode) :-
    (   ( Text == -1 ; Text == end_of_file )
    ->  Type = end_of_file
    ;   var(Text), compound(Type), ground(Type)
    ->  once(( between(0, 0x24f, Code), '$code_type'(Type, Code, ToCode) )),
        call(system:ToCode, Text, Code)
    ;   var(Text)
    ->  between(0, 255, Code),
        '$code_type'(Type, Code, ToCode),
        call(system:ToCode, Text, Code)
    ;   '$as_code'(Text, Code),
        '$code_type'(Type, Code, ToCode)
    ).

'$as_code'(Text, Code) :-
    ( integer(Text) -> Code = Text ; Text = [Code] -> true ; char_code(Text, Code) ).

'$code_type'(Type, Code, ToCode) :-
    '$character_types'(Code, Classes),
    (   var(Type)
    ->  member(Type, Classes)
    ;   atom(Type)
    ->  memberchk(Type, Classes)
    ;   Type = digit(Weight)
    ->  memberchk(digit, Classes),
        Weight is Code - 0'0
    ;   Type = xdigit(Weight)
    ->  memberchk(alnum, Classes),
        atom_codes(Digit, [0'0, 0'x, Code]),
        atom_number(Digit, Weight)
    ;   Type =.. [Relation, Other], '$case_relation'(Relation, Class, Convert)
    ->  memberchk(Class, [any|Classes]),
        char_code(Character, Code),
        call(system:Convert, Character, Converted),
        atom_codes(Converted, [OtherCode]),
        ( var(Other) -> call(system:ToCode, Other, OtherCode) ; '$as_code'(Other, OtherCode) )
    ;   domain_error(char_type, Type)
    ).

'$case_relation'(upper, upper, downcase_atom).
'$case_relation'(lower, lower, upcase_atom).
'$case_relation'(to_lower, any, downcase_atom).
'$case_relation'(to_upper, any, upcase_atom).
