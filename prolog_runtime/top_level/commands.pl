% What the engine's top level adds to the library. '$host'/2 asks the program that runs the engine.

:- dynamic(['$compile_option'/2, '$compile_flag'/2, '$compiling'/0, '$initial_setting'/1]).

%! '$top_level_text'(-Answer, +Text) is nondet.
%! '$top_level'(-Answer, +Names, +Alternatives) is nondet.
%  Each alternative is Values-Goal. Answer is an atom, or the graph for a picture.
'$top_level_text'(Answer, Text) :-
    read_term_from_atom(Text, Goal, [variable_names(Bindings)]),
    '$top_level_goal'(Goal, Bindings, Answer).

'$top_level'(Answer, Names, Alternatives) :-
    maplist('$binding', Names, Values, Bindings),
    '$any_alternative'(Alternatives, Values, Goal),
    '$top_level_goal'(Goal, Bindings, Answer).

'$binding'(Name, Value, Name = Value).

'$top_level_goal'(Goal, Bindings, Answer) :-
    '$trace_query'(Goal, Bindings),
    profit2pl:answer_lines(Bindings, Lines, Names),
    (   Lines \== [], profit2pl:display_setting(format, latex)
    ->  '$answer_graph'(Lines, Answer)
    ;   '$terminal_width'(Width),
        profit2pl:lines_text(Lines, Names, Width, Answer)
    ).

help :- '$host'([help], _).
reload :- '$host'([reload], _).
abort :- throw('$aborted').
set_display(Name, Value) :- profit2pl:set_display(Name, Value).
hidden_features(Features) :- set_display(hidden, Features).

%! '$settings'(-Text, -Directives) is det.
%  A goal that gives a new machine the settings of this one, as far as they still apply, and the
%  directives for those that a translation needs.
'$settings'(Text, Directives) :-
    findall(Directive, ( '$changed_setting'(value(Name, _)), '$compile_directive'(Name, Directive) ), All),
    atomic_list_concat(All, Directives),
    findall(Goal, '$setting'(Goal), Goals),
    format(atom(Text), '~k', [forall(system:member(Each, Goals), catch(system:Each, error(_, _), true))]).

'$setting'(set_display(Name, Value)) :- profit2pl:display_choice(Name, Value).
'$setting'(spy(Name/Arity)) :- '$spy_point'(Name, Arity).
'$setting'('$set_trace_switch'(Name, on)) :- '$trace_switch'(Name).
'$setting'(user:'$ale_set'(Name, Value)) :- '$changed_setting'(value(Name, Value)).
'$setting'(assertz(user:'$ale_hidden'(Kind, Name))) :- '$changed_setting'(hidden(Kind, Name)).

% What a grammar sets itself is not carried over, since its next version may set something else.
'$note_grammar_settings' :-
    retractall('$initial_setting'(_)),
    forall('$grammar_setting'(Setting), assertz('$initial_setting'(Setting))).

'$changed_setting'(Setting) :- '$grammar_setting'(Setting), \+ '$initial_setting'(Setting).

'$grammar_setting'(value(Name, Value)) :-
    member(Name, [lex_rule_depth, chain_length, edge_limit, subtest, adderrs, interp]),
    '$hook'(user, '$ale_setting'(Name, Value)).
'$grammar_setting'(hidden(Kind, Name)) :- '$hook'(user, '$ale_hidden'(Kind, Name)).

%! '$completion'(-Names) is det.
%  For an ALE grammar, a list each of its types, features, macros and words.
'$completion'(Names) :-
    findall(Found, ( '$grammar_name'(Goal, Name), findall(Name, '$known_name'(Goal, Name), Found) ), Names).

'$grammar_name'('$ale_type'(Name), Name).
'$grammar_name'('$ale_feature'(Name), Name).
'$grammar_name'(( '$ale_macro'(Call, _), functor(Call, Name, _) ), Name).
'$grammar_name'('$ale_word'(Name, _), Name).

'$known_name'(Goal, Name) :-
    catch(user:Goal, error(existence_error(_, _), _), fail),
    atom(Name).

% ALE's compiler. Each command translates the whole grammar as it stands by then.

compile_gram :- '$compile'(gram, []).
compile_gram(File) :- '$compile'(gram, [File]).
dcompile_gram :- '$compile'(debugged, []), ignore('$hook'(user, '$ale_dcompile_gram')).
dcompile_gram(File) :- '$compile'(debugged, [File]), ignore('$hook'(user, '$ale_dcompile_gram')).
compile_sig :- '$compile'(sig, []).
compile_sig(File) :- '$compile'(sig, [File]).
compile_sub_type :- '$compile'(sub_type, []).
compile_sub_type(File) :- '$compile'(sub_type, [File]).
compile_unify_type :- '$compile'(unify_type, []).
compile_approp :- '$compile'(approp, []).
compile_approp(File) :- '$compile'(approp, [File]).
compile_extensional :- '$compile'(extensional, []).
compile_extensional(File) :- '$compile'(extensional, [File]).
compile_fun :- '$compile'(fun, []).
compile_fun(File) :- '$compile'(fun, [File]).
compile_cons :- '$compile'(cons, []).
compile_cons(File) :- '$compile'(cons, [File]).
compile_logic :- '$compile'(logic, []).
compile_mgsat :- '$compile'(mgsat, []).
compile_add_to_type :- '$compile'(add_to_type, []).
compile_featval :- '$compile'(featval, []).
compile_u :- '$compile'(u, []).
compile_subsume :- '$compile'(subsume, []).
compile_dcs :- '$compile'(dcs, []).
compile_dcs(File) :- '$compile'(dcs, [File]).
compile_grammar :- '$compile'(grammar, []).
compile_grammar(File) :- '$compile'(grammar, [File]).
compile_lex_rules :- '$compile'(lex_rules, []).
compile_lex_rules(File) :- '$compile'(lex_rules, [File]).
compile_lex :- '$compile'(lex, []).
compile_lex(File) :- '$compile'(lex, [File]).
compile_rules :- '$compile'(rules, []).
compile_rules(File) :- '$compile'(rules, [File]).
compile_generate :- '$compile'(generate, []).
compile_generate(File) :- '$compile'(generate, [File]).

% A grammar whose own directives compile it would never finish loading.
'$compile'(_, _) :- '$compiling', !.
'$compile'(Part, Specifications) :-
    '$grammar_paths'(Specifications, Files),
    findall(Directive, '$compile_directive'(_, Directive), Directives),
    atomic_list_concat(Directives, Options),
    '$host'([compile, Part, Options|Files], Unit),
    (   Unit == ''
    ->  true
    ;   retractall('$compile_option'(_, _)),
        retractall('$compile_flag'(_, _)),
        setup_call_cleanup(assertz('$compiling'), '$load'(Unit, user, again), retractall('$compiling')),
        '$note_grammar_settings'
    ).

% One file or a list of them. Double-quoted text is a list too, of codes.
'$grammar_paths'(Specification, Paths) :-
    must_be(ground, Specification),
    (   is_list(Specification), \+ ( Specification = [Code|_], integer(Code) )
    ->  maplist('$grammar_paths', Specification, Lists),
        append(Lists, Paths)
    ;   '$path'(Specification, Path)
    ->  Paths = [Path]
    ;   existence_error(source_sink, Specification)
    ).

'$compile_directive'(Name, Directive) :-
    (   member(Name, [lex_rule_depth, chain_length, subtest]),
        once(( '$compile_option'(Name, Value) ; '$hook'(user, '$ale_setting'(Name, Value)) ))
    ;   '$compile_flag'(Name, Value)
    ),
    format(atom(Directive), ':- ale_flag(~q, _, ~q).~n', [Name, Value]).

%! ale_flag(+Name, +Value) is det.
%! ale_flag(+Name, ?Old, +Value) is det.
%  ALE 4's way to set an option. The next compilation takes it as a directive. Old is not bound.
ale_flag(Name, Value) :- ale_flag(Name, _, Value).
ale_flag(Name, _, Value) :-
    must_be(atom, Name),
    must_be(ground, Value),
    assertz('$compile_flag'(Name, Value)).

% A grammar has its own commands of these names. These are for the time before there is one.
lex_rule_depth(Count) :- must_be(nonneg, Count), asserta('$compile_option'(lex_rule_depth, Count)).
chain_length(Count) :- must_be(nonneg, Count), asserta('$compile_option'(chain_length, Count)).
subtest :- asserta('$compile_option'(subtest, on)).
nosubtest :- asserta('$compile_option'(subtest, off)).

% A grammar gets the parser, and with a `semantics` declaration the generator, whatever the mode.
parse.
generate.
parse_and_gen.
lex_compile.
lex_consult.
