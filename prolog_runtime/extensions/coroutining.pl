% What a translation with solvers says on a Prolog that cannot run them.

:- initialization((
    catch(put_attr(_, probe, probe), _, fail)
->  true
;   write(user_error, 'error: this program uses sets, precedence or guards, which need coroutining.'),
    nl(user_error),
    write(user_error, 'This Prolog has no attributed variables (put_attr/3). '),
    write(user_error, 'Use SWI-Prolog or profit2pl run.'),
    nl(user_error)
)).
