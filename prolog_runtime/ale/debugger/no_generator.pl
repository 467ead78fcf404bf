% The debugger's command to generate, for a grammar that has no generator.

ale_dgen(_) :- throw(error(existence_error(declaration, (semantics)), (dgen)/1)).
