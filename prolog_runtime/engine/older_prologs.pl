% The predicates of Edinburgh, Quintus and SICStus Prolog that older programs use.

:- meta_predicate([compile(:), reconsult(:), on_exception(?,0,0), if(0,0,0), abolish(:,?)]).

%! name(?Atomic, ?Codes) is semidet.
%  Codes that spell a number give that number.
name(Atomic, Codes) :-
    (   nonvar(Atomic)
    ->  format(codes(Codes), '~a', [Atomic])
    ;   atom_codes(Atom, Codes),
        ( atom_number(Atom, Number) -> Atomic = Number ; Atomic = Atom )
    ).

concat_atom(Parts, Atom) :- atomic_list_concat(Parts, Atom).
concat_atom(Parts, Separator, Atom) :- atomic_list_concat(Parts, Separator, Atom).

numbervars(Term) :- numbervars(Term, 0, _).

get0(Code) :- get_code(Code).
get(Code) :- get_code(Next), ( between(0, 32, Next) -> get(Code) ; Code = Next ).
put(Character) :- ( atom(Character) -> put_char(Character) ; Code is Character, put_code(Code) ).
skip(Wanted) :- get_code(Code), ( ( Code =:= Wanted ; Code =:= -1 ) -> true ; skip(Wanted) ).
display(Term) :- write_canonical(user_output, Term).
ttyflush :- flush_output(user_output).

%! see(+Source) is det.
%! tell(+Sink) is det.
%  Make a stream current, and open it if it is a file that is not open yet.
see(Source) :- '$edinburgh_stream'(Source, read, Stream), set_input(Stream).
tell(Sink) :- '$edinburgh_stream'(Sink, write, Stream), set_output(Stream).
append(Sink) :- '$edinburgh_stream'(Sink, append, Stream), set_output(Stream).
seeing(Stream) :- current_input(Stream).
telling(Stream) :- current_output(Stream).
seen :- current_input(Stream), close(Stream).
told :- current_output(Stream), close(Stream).

'$edinburgh_stream'(Name, Mode, Stream) :-
    (   ( \+ atom(Name) ; Name == user ; stream_property(_, alias(Name)) )
    ->  Stream = Name
    ;   stream_property(Stream, file_name(Name)), stream_property(Stream, mode(Mode))
    ->  true
    ;   open(Name, Mode, Stream)
    ).

ttynl :- nl(user_output).

compile(Files) :- consult(Files).
reconsult(Files) :- consult(Files).
prolog_flag(Flag, Value) :- current_prolog_flag(Flag, Value).
prolog_flag(Flag, Old, New) :- current_prolog_flag(Flag, Old), set_prolog_flag(Flag, New).
no_style_check(Check) :- style_check(-Check).

on_exception(Catcher, Goal, Recovery) :- catch(Goal, Catcher, Recovery).
raise_exception(Ball) :- throw(Ball).
if(Condition, Then, Else) :- ( Condition *-> Then ; Else ).

'C'([Terminal|Rest], Terminal, Rest).
simple(Term) :- \+ compound(Term).
variant(Term, Other) :- Term =@= Other.
subsumes(General, Specific) :- subsumes_term(General, Specific), General = Specific.
subsumes_chk(General, Specific) :- subsumes_term(General, Specific).
nth(Index, List, X) :- nth1(Index, List, X).
remove_duplicates(List, Set) :- list_to_set(List, Set).
abolish(Qualified, Arity) :- strip_module(Qualified, Module, Name), abolish(Module:Name/Arity).
