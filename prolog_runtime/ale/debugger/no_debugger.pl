% The debugger's commands, in a program that was not translated for it.

ale_no_debugger :-
    ale_complain(write('this program has no debugger; translate or run the grammar with profit2pl --debug, or use dcompile_gram in profit2pl repl')).

ale_dcompile_gram :- ale_no_debugger.
ale_dcompile_gram(_) :- ale_no_debugger.
ale_drec(_) :- ale_no_debugger.
ale_drec(_, _) :- ale_no_debugger.
ale_dquery(_) :- ale_no_debugger.
ale_dgen(_) :- ale_no_debugger.
ale_dleash(_) :- ale_no_debugger.
ale_dskip(_) :- ale_no_debugger.
ale_dbreak(_) :- ale_no_debugger.
ale_dclear_bp(_) :- ale_no_debugger.
ale_dclear_bps :- ale_no_debugger.
ale_noemacs :- ale_no_debugger.
