% The generator's commands, for a grammar that has no generator.

ale_gen(_) :- throw(error(existence_error(declaration, (semantics)), (gen)/1)).

ale_gen(_, _, _) :- throw(error(existence_error(declaration, (semantics)), (gen)/3)).

ale_gen(_, _, _, _) :- throw(error(existence_error(declaration, (semantics)), (gen)/4)).
