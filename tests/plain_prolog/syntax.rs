//! What SWI-Prolog's reader has beyond the standard.

use crate::common::golden::is_installed;
use crate::swi_library::differences;
use crate::{assert_on_both, assert_on_swi, program, refused, translated};

const ODDITIES: &str = r#"
numbers(7 654 321, 4 2, 1_000, 1_
        000, 0xbe_ef, 0b11 00, 16'be_ef, 2r6, -2r6, - 2r6, -(2r6), 1.0Inf, -1.0Inf, - 1).
lists([], '[]', [](a), '[]'(a), [a|'[]'], '.'(a, b), `lark`, ``, `a``b. %`).
atoms('`'(a), '``'(a), 'one\
       two', chirp(), a := b = c).
dicts(D, bird{}, _{size: 1, 2: (a, b), - : -1}, D.size, D.0.put(x, D), D.(+), D.mod, D.K, K, -{a: 1}).
B.grown(By) := bird{size: Size} :- Size is B.size + By, atom(B.name).
B.size() := B.size.
/* outer /* inner */ still(outer). */
runs(- mod - 1, $ -1).
call(X), X > 0 => true.
:- op(100, yf, []).
cells(Grid[1][2], Grid[]).
:- set_prolog_flag(rational_syntax, natural).
halves(1/2, 1 / 2, -1/2).
:- set_prolog_flag(back_quotes, chars).
letters(`wren`).
:- set_prolog_flag(back_quotes, string).
string(`wren`).
:- set_prolog_flag(character_escapes, false).
path('c:\new\', "it's \ ""so""", 0'\).
:- set_prolog_flag(var_prefix, true).
named(Robin, _who, _who, _).
"#;

#[test]
fn swi_prolog_reads_the_output_as_it_reads_the_source() {
    let folder = program(ODDITIES);
    assert_eq!(folder.call("a.pft -o out.pl").status, Some(0));
    if is_installed("swipl") {
        let pair = ["a.pft".into(), "out.pl".into()];
        assert_eq!(differences("swipl", folder.0.path(), &pair), "");
        folder.write("out.pl", folder.read("out.pl").replace("'[]'(a)", "[](a)"));
        assert!(differences("swipl", folder.0.path(), &pair).contains("changed(lists("));
    }
}

#[test]
fn dicts_and_feature_terms_nest() {
    let folder = program(
        "top > [bird]. bird intro [call].
         entry(row{bird: call!hoot, id: 1} & row{id: _, bird: _}).
         R.sound() := Call :- R.bird = call!Call.
         heard(Call) :- entry(Row), Row.bird = call!Call.",
    );
    assert_on_swi(&folder, "heard(Call), write(Call)", "hoot");
    folder.refuses("run a.pft -g heard(_)", 1, "dicts are only for");
}

#[test]
fn back_quotes_beside_profit_terms_are_text_where_they_quote_nothing() {
    let output =
        translated("top > [s].\np(`ab`, `a+`, ``).\np(`(a & b), `c, '`'(d)).\np(1 000, '[]', <s).");
    assert_eq!(
        output,
        "p([97, 98], [97, 43], []).\np(&(a, b), c, '`'(d)).\np(1000, '[]', '$s'(_)).\n"
    );
    refused("top > [s]. p([1 2]).", "expected an operator, found `2`");
}

#[test]
fn a_comment_that_nesting_would_leave_open_ends_as_the_standard_says() {
    assert_eq!(translated("/* see parts/*.pl */ p."), "p.\n");
}

#[test]
fn a_quasi_quotation_keeps_its_clause_as_written() {
    let rule = "greeting(Who, Text) :- Text = {|string(Who)||It's {Who}. |}.";
    let folder = program(&format!(":- use_module(library(strings)).\n{rule}"));
    assert_on_swi(&folder, "greeting(me, Text), write(Text)", "It's me. ");
    refused(
        "top > [s]. p(<s, {|html||<b>|}).",
        "a quasi quotation cannot stand in a clause with ProFIT",
    );
}

#[test]
fn the_flags_of_the_reader_hold_for_profit_terms_and_on_the_engine() {
    let folder = program(
        r":- set_prolog_flag(character_escapes, false).
          :- set_prolog_flag(var_prefix, true).
          top > [word]. word intro [form].
          entry(form!'\''', Elided).
          show :- entry(form!_form, _kind), write(_form), write(_kind).",
    );
    assert_on_both(&folder, "show", r"\'Elided");
}

#[test]
fn flags_that_cannot_be_followed_are_refused() {
    refused(":- set_prolog_flag(back_quotes, symbol_char).", "`back_quotes` set to `symbol_char`");
    refused(":- ( old -> set_prolog_flag(var_prefix, true) ; true ).", "depends on running this");
    refused(
        ":- if(old). :- set_prolog_flag(var_prefix, true). :- endif.",
        "depends on running this",
    );
    let skipped = ":- if(fail).\n:- set_prolog_flag(var_prefix, true).\n:- endif.\np(X, X).\n";
    assert_eq!(translated(skipped), skipped);
}
