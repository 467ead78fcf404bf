//! What a ProFIT program is warned of, and what it is not.
#![allow(clippy::unwrap_used)]

mod common;

use common::folder::Folder;

#[test]
fn a_plain_program_that_declares_a_connective_uses_it_as_data() {
    let prints = |program: &str| {
        let logic = ":- module(logic, [op(720, xfy, &), op(730, xfy, or)]).";
        let folder = Folder::with(&[("a.pft", program), ("logic.pl", logic)]);
        folder.succeeds("run a.pft -g forall(p(X), (write_canonical(X), nl))")
    };
    assert_eq!(
        prints(":- op(720, xfy, [&, or]). p(rain & wind or sun)."),
        "&(rain,or(wind,sun))\n"
    );
    assert_eq!(prints(":- use_module(logic). p(rain & wind or sun)."), "or(&(rain,wind),sun)\n");
    assert_eq!(prints(":- op(200, fy, ^), op(100, xfy, &). p(^ a & b)."), "^(&(a,b))\n");
    // Only the declared one is data, and neither is beside a declaration.
    assert_eq!(prints(":- op(500, xfy, &). p(rain & wind or sun)."), "&(rain,wind)\nsun\n");
    assert_eq!(prints(":- op(500, xfy, or). p(rain or sun). top > [weather]."), "rain\nsun\n");
}
