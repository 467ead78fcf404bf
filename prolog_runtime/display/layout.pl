% Syntax to text, with brackets where priorities need them and line breaks where the width does.
%
% A box is box(Width, First, Last, Shape), with the characters at its ends. Its shape is text(Atom),
% row(Boxes), block(Open, Box, Close), or chain(Separator, Gap, Boxes). A block may break inside
% its brackets, and a chain after each separator, in the place of its gap.

%! write_syntax(+Syntax, +Priority, +Column, +Width, -Last) is det.
%  Column is where the text starts, and Width is a number or `none`. Last is its last character.
write_syntax(Syntax, Priority, Column, Width, Last) :-
    syntax_box(Priority, Syntax, Box),
    Box = box(_, _, Last, _),
    (   Width == none
    ->  write_flat(Box)
    ;   Indent is min(Column, 4) + 4,
        write_box(Box, page(Width, Indent), 2, Column, _)
    ).

% Place is the highest priority that needs no brackets. At 999, an operator may stand as an atom.
syntax_box(Place, Syntax, Box) :-
    bare_box(Syntax, Priority, Bare),
    (   ( Priority == operator -> Place < 999 ; Priority > Place )
    ->  block_box('(', Bare, ')', Box)
    ;   Box = Bare
    ).

bare_box(text(Text), 0, Box) :-
    text_box(Text, Box).
bare_box(constant(Atomic), Priority, Box) :-
    system:format(atom(Text), '~q', [Atomic]),
    text_box(Text, Box),
    ( atom(Atomic), source_operator(Atomic, _, _, _) -> Priority = operator ; Priority = 0 ).
bare_box(row(Pieces), 0, Box) :-
    mapped(Pieces, syntax_box(0), Boxes),
    system:with_output_to(atom(Text), profit2pl:write_shape(row(Boxes))),
    text_box(Text, Box).
bare_box(apply(Name, Arguments), 0, Box) :-
    name_text(Name, Text),
    atom_concat(Text, '(', Open),
    items_box(Arguments, Inside),
    block_box(Open, Inside, ')', Box).
bare_box(braces(Items), 0, Box) :-
    ( Items == [] -> text_box({}, Box) ; items_box(Items, Inside), block_box('{', Inside, '}', Box) ).
bare_box(list(Items, Tail), 0, Box) :-
    items_box(Items, Front),
    (   Tail == constant([])
    ->  Inside = Front
    ;   syntax_box(998, Tail, End),
        text_box('|', Bar),
        row_box([Front, Bar, End], Inside)
    ),
    block_box('[', Inside, ']', Box).
bare_box(prefix(Name, Operand), Priority, Box) :-
    (   source_operator(Name, prefix, Own, _), follows_prefix(Operand, Name)
    ->  Priority = Own,
        name_text(Name, Text),
        syntax_box(0, Operand, After),
        After = box(_, First, _, _),
        ( ( is_word(Name) ; would_fuse(Text, First) ) -> atom_concat(Text, ' ', Spaced) ; Spaced = Text ),
        text_box(Spaced, Before),
        row_box([Before, After], Box)
    ;   bare_box(apply(Name, [Operand]), Priority, Box)
    ).
bare_box(spaced(Name, Operands), Priority, Box) :-
    infix_box(Name, ' ', Operands, Priority, Box).
bare_box(tight(Name, Operands), Priority, Box) :-
    infix_box(Name, '', Operands, Priority, Box).

% Any other operand would start with a bracket, or would join the operator as its sign.
follows_prefix(text(_), _).
follows_prefix(list(_, _), _).
follows_prefix(apply(Name, _), _) :-
    \+ source_operator(Name, _, _, _),
    Name \== {}.
follows_prefix(constant(Atomic), Name) :-
    (   number(Atomic)
    ->  Name == (~), Atomic >= 0
    ;   atom(Atomic), Atomic \== {}, \+ source_operator(Atomic, _, _, _)
    ).

name_text(Name, Text) :-
    ( Name == '``' -> Text = Name ; system:format(atom(Text), '~q', [Name]) ).

infix_box(Name, Space, Operands, Priority, Box) :-
    ( source_operator(Name, infix, Priority, Type) -> true ; Priority = 700, Type = xfx ),
    ( Type == yfx -> Left = Priority ; Left is Priority - 1 ),
    ( Type == xfy -> Right = Priority ; Right is Priority - 1 ),
    operand_boxes(Operands, Left, Right, Boxes),
    (   Name == (',')
    ->  chain_box(',', ' ', Boxes, Box)
    ;   name_text(Name, Text),
        ( Space == '', \+ would_fuse_between(Boxes, Text) -> Gap = '' ; Gap = ' ' ),
        atom_concat(Gap, Text, Separator),
        (   Boxes = [First, Second],
            ( Name == (!) ; Name == (=) ; Space == '', First = box(_, _, _, text(_)) )
        ->  atom_concat(Separator, Gap, Between),
            text_box(Between, Middle),
            row_box([First, Middle, Second], Box)
        ;   chain_box(Separator, Gap, Boxes, Box)
        )
    ).

% On the left, a sign could be read as an operator, and an open operand would reach too far.
operand_boxes([Operand|Operands], Left, Right, [Box|Boxes]) :-
    (   Operands == []
    ->  operand_box(Operand, Right, Box),
        Boxes = []
    ;   ( is_open_ended(Operand, Left) -> Place = -1 ; Place = Left ),
        operand_box(Operand, Place, Box),
        operand_boxes(Operands, Left, Right, Boxes)
    ).

operand_box(Syntax, Place, Box) :-
    (   Place >= 999, Syntax = constant(_)
    ->  syntax_box(998, Syntax, Box)
    ;   syntax_box(Place, Syntax, Box)
    ).

is_open_ended(constant(Number), _) :-
    number(Number),
    Number < 0.
is_open_ended(prefix(Name, _), Priority) :-
    source_operator(Name, prefix, Priority, fy).
is_open_ended(Chain, Priority) :-
    is_chain(Chain),
    arg(1, Chain, Name),
    source_operator(Name, infix, Priority, xfy).

would_fuse_between([box(_, _, Last, _), Next|Boxes], Text) :-
    Next = box(_, First, _, _),
    ( would_fuse(Last, Text) ; would_fuse(Text, First) ; would_fuse_between([Next|Boxes], Text) ).

%! would_fuse(+Before, +After) is semidet.
%  The two texts would be read as one symbol where they meet.
would_fuse(Before, After) :-
    sub_atom(Before, _, 1, 0, Last),
    is_symbol(Last),
    sub_atom(After, 0, 1, _, First),
    is_symbol(First).

is_symbol(Character) :-
    (   sub_atom('+-*/\\^<>=~:.?@#&$`', _, 1, _, Character)
    ->  true
    ;   char_code(Character, Code),
        Code > 127,
        \+ is_word(Character)
    ).

text_box(Text, box(Width, First, Last, text(Text))) :-
    atom_length(Text, Width),
    (   Width =:= 0
    ->  First = ' ',
        Last = ' '
    ;   sub_atom(Text, 0, 1, _, First),
        End is Width - 1,
        sub_atom(Text, End, 1, _, Last)
    ).

block_box(Open, Inside, Close, box(Width, First, Close, block(Open, Inside, Close))) :-
    text_box(Open, box(Before, First, _, _)),
    arg(1, Inside, Between),
    Width is Before + Between + 1.

items_box(Items, Box) :-
    mapped(Items, syntax_box(999), Boxes),
    ( Boxes = [Box] -> true ; chain_box(',', ' ', Boxes, Box) ).

row_box(Boxes, box(Width, First, Last, row(Boxes))) :-
    extent(Boxes, 0, Width, First, Last).

chain_box(Separator, Gap, Boxes, box(Width, First, Last, chain(Separator, Gap, Boxes))) :-
    atom_concat(Separator, Gap, Between),
    atom_length(Between, Each),
    extent(Boxes, Each, Width, First, Last).

extent([box(Own, First, End, _)|Boxes], Between, Width, First, Last) :-
    extent_after(Boxes, Between, Own, End, Width, Last).

extent_after([], _, Width, Last, Width, Last).
extent_after([box(Own, _, End, _)|Boxes], Between, Before, _, Width, Last) :-
    Next is Before + Between + Own,
    extent_after(Boxes, Between, Next, End, Width, Last).

write_flat(box(_, _, _, Shape)) :-
    write_shape(Shape).

write_shape(text(Text)) :-
    write(Text).
write_shape(row(Boxes)) :-
    each(Boxes, write_flat).
write_shape(block(Open, Inside, Close)) :-
    write(Open),
    write_flat(Inside),
    write(Close).
write_shape(chain(Separator, Gap, [First|Boxes])) :-
    write_flat(First),
    each(Boxes, write_linked(Separator, Gap)).

write_linked(Separator, Gap, Box) :-
    write(Separator),
    write(Gap),
    write_flat(Box).

% A page is page(Width, Indent). After is the room to leave for what follows on the line.
write_box(Box, Page, After, Column, End) :-
    Box = box(Own, _, _, Shape),
    (   ( is_unbreakable(Shape) ; fits(Own, Page, After, Column) )
    ->  write_flat(Box),
        End is Column + Own
    ;   write_broken(Shape, Page, After, Column, End)
    ).

is_unbreakable(text(_)).
is_unbreakable(block(_, box(Width, _, _, text(_)), _)) :-
    Width < 8.

fits(Own, page(Width, _), After, Column) :-
    Column + Own + After =< Width.

write_broken(row(Boxes), Page, After, Column, End) :-
    write_row(Boxes, Page, After, Column, End).
write_broken(block(Open, Inside, Close), Page, _, _, End) :-
    write(Open),
    indented(Page, Inner),
    new_line(Inner, Start),
    write_box(Inside, Inner, 0, Start, _),
    new_line(Page, Column),
    write(Close),
    End is Column + 1.
write_broken(chain(Separator, Gap, Boxes), Page, After, Column, End) :-
    write_chain(Boxes, Separator-Gap, Page, After, Column, End).

write_row([], _, _, End, End).
write_row([Box|Boxes], Page, After, Column, End) :-
    unbroken_width(Boxes, After, Room),
    write_box(Box, Page, Room, Column, Next),
    write_row(Boxes, Page, After, Next, End).

unbroken_width([], After, After).
unbroken_width([box(Own, _, _, Shape)|Boxes], After, Room) :-
    ( Shape = text(_) -> unbroken_width(Boxes, After, Later), Room is Own + Later ; Room = 1 ).

% Atoms and numbers fill their lines; anything else has its own.
write_chain([Box|Boxes], Separator-Gap, Page, After, Column, End) :-
    ( Box = box(_, _, _, chain(_, _, _)) -> indented(Page, Inner) ; Inner = Page ),
    (   Boxes = [box(Next, _, _, Shape)|Later]
    ->  atom_length(Separator, Room),
        write_box(Box, Inner, Room, Column, Reached),
        write(Separator),
        atom_length(Gap, Space),
        Beside is Reached + Room + Space,
        ( Later == [] -> Needed = After ; Needed = Room ),
        (   Box = box(_, _, _, text(_)), Shape = text(_), fits(Next, Page, Needed, Beside)
        ->  write(Gap),
            Start = Beside
        ;   new_line(Page, Start)
        ),
        write_chain(Boxes, Separator-Gap, Page, After, Start, End)
    ;   write_box(Box, Inner, After, Column, End)
    ).

% A very deep term keeps a third of the line.
indented(page(Width, Indent), page(Width, Deeper)) :-
    ( Indent * 3 >= Width * 2 -> Deeper = Indent ; Deeper is Indent + 2 ).

new_line(page(_, Indent), Indent) :-
    nl,
    system:tab(Indent).
