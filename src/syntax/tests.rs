use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::*;

fn operators(atoms: &mut Atoms) -> Operators {
    use Specifier::*;
    let rows = [
        (200, Yf, "++"),
        (200, Yfx, "left"),
        (100, Xf, "pence"),
        (700, Fy, "not"),
        (570, Xfy, "!"),
        (550, Fy, "<"),
    ];
    Operators::swi(atoms).with(&rows, atoms)
}

const CANONICAL: Style = Style { quoted: true, ignore_operators: true, ..Style::PLAIN };

fn reread(text: &str, dialect: Dialect, style: Style) -> Result<String, String> {
    let atoms = &mut Atoms::default();
    let operators = &operators(atoms);
    let tree = read_single_term(text, 0, dialect, operators, atoms).map_err(|e| e.message)?;
    Ok(Writer { terms: &tree, atoms, operators, style }.to_text(tree.root(), 1200))
}

#[test]
fn operators_group_by_priority_and_associativity() {
    for (text, expected) in [
        ("a - b - c", "-(-(a,b),c)"),
        ("a ^ b ^ c", "^(a,^(b,c))"),
        ("- - a", "-(-(a))"),
        ("1 - -1", "-(1,-1)"),
        ("- (1)", "-(1)"),
        ("- 1", "-1"),
        ("\\+ (a, b)", "\\+(','(a,b))"),
        ("n ++ ++", "++(++(n))"),
        ("[a, b|T]", "[a,b|T]"),
        ("{a}", "{}(a)"),
        ("0'a + 0x1F + 0''' + 1.5e3", "+(+(+(97,31),39),1500.0)"),
        ("'it''s\\x41\\\\\n'", "'it\\'sA'"),
    ] {
        assert_eq!(reread(text, Dialect::Iso, CANONICAL).as_deref(), Ok(expected), "{text}");
    }
}

#[test]
fn only_the_lenient_dialects_take_swi_prolog_habits() {
    for (text, expected) in [
        ("f(a :- b, c)", "f(:-(a,b),c)"),
        ("X = \\+ a", "=(X,\\+(a))"),
        ("* = *", "=(*,*)"),
        ("'\\e\\u00e9'", "'\\x1b\\é'"),
        ("16'ff + 1_000 + 1e3", "+(+(255,1000),1000.0)"),
        ("'two\nlines'", "'two\\nlines'"),
    ] {
        assert_eq!(reread(text, Dialect::Lenient, CANONICAL).as_deref(), Ok(expected), "{text}");
        assert!(reread(text, Dialect::Iso, CANONICAL).is_err(), "{text}");
    }
}

#[test]
fn features_and_sorts_may_be_named_like_operators() {
    for (text, expected) in [
        ("table!mod", "!(table,mod)"),
        ("public!(a)", "!(public,a)"),
        ("mod!<table", "!(mod,<(table))"),
        ("<mod - 1", "<(-(mod,1))"),
        ("<table = <is", "=(<(table),<(is))"),
        ("'<' - x", "-(<,x)"),
        ("a, !, \\+ !", "','(a,','(!,\\+(!)))"),
        ("- 1", "-(1)"),
    ] {
        assert_eq!(reread(text, Dialect::Profit, CANONICAL).as_deref(), Ok(expected), "{text}");
    }
}

#[test]
fn reading_goes_on_after_a_faulty_clause() {
    let atoms = &mut Atoms::default();
    let operators = Operators::iso(atoms);
    let mut reader = Reader::new("a b. c('d).\ne('f'). g(h]. i", 0, Dialect::Profit);
    let mut outcomes = Vec::new();
    while let Some(clause) = reader.next_clause(&operators, atoms) {
        outcomes.push(clause.map_or_else(|error| error.message, |_| "read".into()));
    }
    let expected = [
        "expected an operator, found `b`",
        "this quote is not closed on its line",
        "read",
        "expected `)`, found `]`",
        "the last clause has no full stop",
    ];
    assert_eq!(outcomes, expected);
}

#[test]
fn deep_nesting_needs_no_stack() {
    let text = format!("{}x{}", "f(".repeat(200_000), ")".repeat(200_000));
    assert!(reread(&text, Dialect::Iso, CANONICAL) == Ok(text));
}

/// Terms in canonical syntax, rich in operators and awkward atoms.
fn canonical_terms() -> impl Strategy<Value = String> {
    let names = "a - + * ^ ** = :- \\+ , ; | -> ! < ++ left pence not mod dynamic [] {} . $VAR";
    let name = prop_oneof![
        6 => prop::sample::select(names.split(' ').collect::<Vec<_>>()).prop_map(String::from),
        1 => "[ -~\n\té→Ж]{0,3}",
    ]
    .prop_map(|name| spelling::quote(&name, '\''));
    let leaf = prop_oneof![
        4 => name.clone(),
        1 => "[XY]|-?[0-9]|-?[1-9][0-9]{25}",
        1 => prop::num::f64::NORMAL.prop_map(|x| Number::Float(x).to_string()),
    ];
    leaf.prop_recursive(5, 40, 3, move |inner| {
        (name.clone(), prop::collection::vec(inner, 1..=3))
            .prop_map(|(name, arguments)| format!("{name}({})", arguments.join(",")))
    })
}

proptest! {
    #![proptest_config(Config {
        cases: 5000,
        rng_seed: RngSeed::Fixed(1995),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn what_was_written_reads_as_the_same_term(text in canonical_terms()) {
        let original = reread(&text, Dialect::Iso, CANONICAL);
        prop_assert!(original.is_ok());
        let no_others = Operators::default();
        let quoted = Style { quoted: true, ..Style::PLAIN };
        let portable = Style { spaced: true, foreign_operators: Some(&no_others), ..quoted };
        for style in [quoted, portable, CANONICAL] {
            let written = reread(&text, Dialect::Iso, style).unwrap();
            for dialect in [Dialect::Iso, Dialect::Lenient] {
                prop_assert_eq!(&reread(&written, dialect, CANONICAL), &original, "{}", written);
            }
        }
    }
}

#[test]
fn reading_ahead_changes_nothing_wherever_it_starts() {
    let inside_a_quote = format!("a('{}').\n", "x. y.\n".repeat(500));
    let inside_a_comment = format!("/* {} */ b.\n", "it's.\n".repeat(500));
    for clause in ["c(X, 'D', 0'., [1.5|X]).\n", "d('e).\nf.\n", &inside_a_quote, &inside_a_comment]
    {
        let text = clause.repeat(60_000 / clause.len());
        let read = |mut reader: Reader<'_>| {
            let atoms = &mut Atoms::default();
            let operators = &operators(atoms);
            let clauses = std::iter::from_fn(|| reader.next_clause(operators, atoms));
            clauses.map(|clause| format!("{clause:?}")).collect::<Vec<_>>()
        };
        let ahead = Reader::of_whole(&text, 7, Dialect::Lenient);
        let expected = read(Reader::new(&text, 7, Dialect::Lenient));
        assert!(read(ahead) == expected && expected.len() > 10, "{clause}");
    }
}
