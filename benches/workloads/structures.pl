% The tasks for structures.ale.

bench_task(unify, query(merging)).
bench_task(clash, query(clashing)).
bench_task(types, query(mixing)).
bench_task(reverse, query(turning)).
