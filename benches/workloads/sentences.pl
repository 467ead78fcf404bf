% The task for fixtures/grammars/hpsg.ale.

bench_task(parse, \+ ( bench_sentence(Words), findall(x, rec(Words, _, _, _), []) )).

bench_sentence([each, gloomy, cellist, admired, us]).
bench_sentence([we, urged, tariq, to, hope, to, bow]).
bench_sentence([this, sonata, we, claimed, ines, hoped, to, perform]).
bench_sentence([ines, performed, this, sonata, for, us]).
bench_sentence([we, claimed, ines, urged, each, cellist, to, perform, this, gloomy, sonata, twice, for, tariq]).
