:- module(shapes, [area/2, twice/1, sides//1, op(200, xfx, by)]).
:- op(700, xfx, private).
:- meta_predicate twice(0).
:- dynamic(calls/1).

area(W by H, Area) :- helper(W, H, Area), assertz(calls(Area)).
helper(W, H, Area) :- maplist(checked, [W, H]), Area is W * H.
checked(Side) :- Side > 0.
twice(Goal) :- Goal, Goal.
sides(N) --> [N].
a private b.
