% Input for the npm package scryer, which has neither files nor standard input.
% The calls that read are turned to the facts file_line(File, Text), which follow this text.

:- use_module(library(charsio), [get_n_chars/3, read_from_chars/2]).
:- dynamic(file_line/2).

goal_expansion(open(File, read, Stream), Stream = File).
goal_expansion(close(_), true).
goal_expansion(read(Term), read_file_line(user_input, Term)).
goal_expansion(read(File, Term), read_file_line(File, Term)).
% Nothing is left of a line once its term is read.
goal_expansion(peek_code(Code), Code = -1).

read_file_line(File, Term) :-
    (   retract(file_line(File, Text))
    ->  atom_chars(Text, Characters),
        read_from_chars(Characters, Term)
    ;   Term = end_of_file
    ).

printed_text(Stream, Text) :-
    get_n_chars(Stream, _, Characters),
    atom_chars(Text, Characters).

