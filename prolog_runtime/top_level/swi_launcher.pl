% What `profit2pl repl --engine swipl` starts. The facts reload_request(File) and
% translation(Source, File) follow it.

:- module(profit2pl_launcher, []).
:- encoding(utf8).
:- dynamic(translation/2).
:- multifile(user:prolog_load_file/2).

launch :-
    forall(translation(Source, _), load_files(user:Source, [if(not_loaded)])),
    ( current_predicate(user:reload/0) -> true ; assertz(user:(reload :- profit2pl_launcher:reload)) ).

call_text(Text) :-
    catch(call_query(Text), error(Formal, Context), ( print_message(error, error(Formal, Context)), halt(1) )).

call_query(Text) :-
    term_string(Goal, Text, [module(user), variable_names(Bindings)]),
    ( user:expand_query(Goal, Expanded, Bindings, _) -> true ; Expanded = Goal ),
    user:Expanded.

% The request holds the rest of a script, which would otherwise end with this process.
reload :-
    reload_request(File),
    open(File, write, Stream),
    ( stream_property(user_input, tty(true)) -> true ; copy_stream_data(user_input, Stream) ),
    close(Stream),
    halt(0).

% A translation stands in for the file of its name, whatever the extension, and in that file's folder.
user:prolog_load_file(Module:Specification, Options) :-
    \+ memberchk(stream(_), Options),
    \+ memberchk(profit2pl(loaded), Options),
    Specification \= library(_),
    ( prolog_load_context(directory, Folder) -> true ; working_directory(Folder, Folder) ),
    catch(absolute_file_name(Specification, Path, [relative_to(Folder)]), error(_, _), fail),
    translation(Source, File),
    file_name_extension(Stem, _, Source),
    ( Path == Stem ; file_name_extension(Stem, _, Path) ),
    !,
    (   source_file(Source), \+ prolog_load_context(directory, _), \+ memberchk(if(not_loaded), Options)
    ->  print_message(warning, format('This is ~w as it was at the start; `reload.` reads it again', [Source]))
    ;   true
    ),
    (   source_file_property(Source, module(_))
    ->  % This only imports. The option of our own keeps it from coming back here.
        merge_options([if(not_loaded), profit2pl(loaded)], Options, Importing),
        load_files(Module:Source, Importing)
    ;   memberchk(if(not_loaded), Options), source_file(Source)
    ->  true
    ;   setup_call_cleanup(
            open(File, read, Stream, [encoding(utf8)]),
            ( set_stream(Stream, file_name(Source)), load_files(Module:Source, [stream(Stream)|Options]) ),
            close(Stream))
    ).
