//! What programs for ProFIT 1.54 have: its directives, and conjoined restrictions.

use crate::{assert_on_both, program, refused, translated};

const NOUNS: &str = "top > [verb, noun].
                     noun > [count, mass] * [animate, inanimate].
                     count intro [number].\n";

#[test]
fn its_directives_do_not_reach_prolog() {
    let output = translated(
        ":- multifile('>'/2). :- multifile(['>'/2, p/1]). :- constraints(off). :- hide_feature(f).
         top > [s]. s intro [f].",
    );
    assert_eq!(output, ":- multifile(p/1).\n");
    assert!(
        program(":- constraints(on). top > [s].").call("a.pft").stderr.contains("extension(sets)")
    );
    assert_eq!(translated(":- constraints(on)."), ":- constraints(on).\n");
}

#[test]
fn a_conjoined_restriction_gives_a_value_all_its_sorts() {
    let folder = program(&format!(
        "{NOUNS} verb intro [agent:(count & animate)].
         agent(agent!A, A).
         plural(<verb & >>>number!pl).
         kind(<count, count). kind(<mass, mass). kind(<animate, animate). kind(<inanimate, inanimate)."
    ));
    assert_on_both(&folder, "plural(V), agent(V, A), forall(kind(A, K), write(K))", "countanimate");
}

#[test]
fn clashes_with_a_conjoined_restriction_are_errors() {
    refused(&format!("{NOUNS} verb intro [agent:(count & mass)]."), "both `count` and `mass`");
    refused(
        &format!("{NOUNS} verb intro [agent:(count & animate)]. p(agent! <inanimate)."),
        "`count & animate` clashes",
    );
    refused(
        &format!("{NOUNS} d fin_dom [x, y]. verb intro [agent:(count & d)]."),
        "cannot be conjoined",
    );
}
