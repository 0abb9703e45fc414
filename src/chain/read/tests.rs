use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{BadTerm, chain, thousands};

#[track_caller]
fn reads(text: &str, terms: &str, notes: usize) {
    let reading = chain(text).unwrap_or_else(|error| panic!("{text}: {error}"));
    assert_eq!(reading.chain.unwrap().to_string(), terms, "{text}");
    assert_eq!(reading.notes.len(), notes, "{text}");
}

#[track_caller]
fn refuses(text: &str, phrase: &str) {
    let error = chain(text).expect_err(text).to_string();
    assert!(error.contains(phrase), "{text}: {error}");
}

#[test]
fn a_list_reads_the_same_however_it_is_written() {
    for text in [
        "1,2,4,8,16,17",
        "1 2\t4\u{a0}8\u{202f}16 17",
        "\u{feff}1;2;4;8;16;17;\n\n",
        "# one a line\n1\n2\n\n4\n8\n16\n17 # the end\n",
        "(1, 2, 4, 8, 16, 17).",
        "[\"1\", \"2\", \"4\", \"8\", \"16\", \"17\"]",
        "{1 < 2 < 4 < 8 < 16 < 17}",
        "1->2->4 → 8，16，17",
        "a_0=1, a_1=2, a₂ = 4, a[3] = 8, a_{4}=16, a(5)=17",
        "0x1,0x2,0X4,2^3,0x10,0x11",
        "1,2,4,...,16,17",
        "1,2,…,16,17,",
        "1..16 17",
        "1\u{200b},2,4,8,1\u{ad}6,17",
        "1{2}4{8},a₁₀=16,1₇",
        "```text\n1E+00\n2.0\n4\n8\n1.6E+01\n17\n```",
        r"$\left\{1,\, 2,\ldots, 2^{4},\ \mathbf{17}\right\}$",
        "  1: 0x1\n  2: 0x2\n  3: 0x4\n  4: 0x8\n  5: 0x10\n  6: 0x11\n",
    ] {
        reads(text, "1,2,4,8,16,17", 0);
    }
    reads("1", "1", 0);
    reads("1,2,3,6,...,24", "1,2,3,6,12,24", 0);
}

#[test]
fn disorder_and_repeats_are_mended_with_a_note() {
    reads("1,2,4,3", "1,2,3,4", 1);
    reads("1,1,2,2,3", "1,2,3", 1);
    reads("1,...,8,3,...,12,4", "1,2,3,4,6,8,12", 2);
    let notes = |text| chain(text).unwrap().notes;
    assert_eq!(notes("1,2,2"), ["a repeated term has been dropped"]);
    assert_eq!(notes("1,1,2,2,2"), ["3 repeated terms have been dropped"]);
}

#[test]
fn the_first_bad_term_is_named() {
    let bad = |text| chain(text).unwrap().chain.unwrap_err();
    let term = |index, term: u8, previous: Option<u8>| BadTerm {
        index,
        term: term.into(),
        previous: previous.map(Into::into),
    };
    assert_eq!(bad("1,2,5,11"), term(2, 5, Some(2)));
    assert_eq!(bad("1,2,4,7"), term(3, 7, Some(4)));
    assert_eq!(bad("2,4"), term(0, 2, None));
    assert_eq!(bad("1,0,2"), term(0, 0, None));
}

#[test]
fn thousands_separators_are_never_guessed_at() {
    refuses("1,2,4,...,512,1,024", "`1,024` is ambiguous");
    refuses("1,2,4,...,512,1\u{a0}024", "the one term 1024");
    refuses("1, 2, 4, ..., 8,192", "`8,192` is ambiguous");
    refuses("1,...,512,576,1,152", "`1,152` is ambiguous");
    refuses("1,...,1,048,576", "`1,048,576` is ambiguous");
    refuses("1,...,512,1.000", "decimal fraction");
    reads("1,...,64,128,192,384,512", "1,2,4,8,16,32,64,128,192,384,512", 0);
    reads("1,...,128,3,131", "1,2,3,4,8,16,32,64,128,131", 1);
}

#[test]
fn a_group_of_three_digits_is_doubted_only_where_the_joined_term_fits() {
    let doubt = |previous: u32, text: &str, ends_run| {
        let refusal = thousands::refuse(text, || Some(previous.into()), ends_run).err()?;
        refusal.to_string().split('`').nth(1).map(String::from)
    };
    for (previous, text, ends_run, written) in [
        (1199, "1,200", false, Some("1,200")),
        (1200, "1,200", false, None),
        (600, "1,200", false, Some("1,200")),
        (599, "1,200", false, None),
        (600_100, "1’200’100’5", false, Some("1’200’100")),
        (5, "1,200", true, None),
        (75, "1,200", true, Some("1,200")),
        // Two terms that go on like a chain are two terms, even where one term would fit.
        (135, "138,240", true, None),
        (69, "141,312", true, Some("141,312")),
        (1001, "128,128", true, Some("128,128")),
        (64, "100.200", false, Some("100.200")),
        (32, "64,096", false, Some("64,096")),
        (512, "0,024", false, None),
        (512, "1.024E+03", false, None),
        (512, "1000,024", false, None),
        (512, "1,0240", false, None),
    ] {
        assert_eq!(doubt(previous, text, ends_run).as_deref(), written, "{previous}, {text}");
    }
}

#[test]
fn what_is_just_within_a_limit_is_read() {
    let nested = |depth, inner| format!("{}{inner}{}", "(".repeat(depth), ")".repeat(depth));
    reads(&nested(8, "1,2"), "1,2", 0);
    refuses(&nested(9, "1,2"), "limit of 8");
    reads(&nested(256, "1 + 1"), "1,2", 0);
    refuses(&nested(257, "1 + 1"), "limit of 256");
    reads(&format!("{0} + {0}", nested(256, "1")), "1,2", 0);
    refuses(&"x".repeat(1_300_000), "is no term");
    refuses(&"x".repeat(1_300_001), "limit of 1,300,000 digits");
    refuses(&"x".repeat(30), &format!("`{}` is no term", "x".repeat(30)));
    refuses(&"x".repeat(31), &format!("`{}…` is no term", "x".repeat(30)));
}

#[test]
fn a_list_that_can_not_be_read_says_why() {
    refuses(" \n", "no terms");
    refuses("1,2,−3", "negative");
    refuses("1,2,2.5", "not a whole number");
    refuses("1\n2\nthree\n", "line 3: `three` is no term");
    refuses("1,2,#REF!,8", "`#REF` is no term");
    refuses("1:2:4", "can't read");
    refuses("1,2,8/2", "`8/2` is no term");
    refuses("1,2,4-1", "can't read `4-1`");
    refuses("1,2,a=3", "`a=3` is no term");
    refuses("1,2,.5", "`.5` is no term");
    refuses("(1,2", "closing `)`");
    refuses("[1,2)", "no opening bracket");
    refuses("1,2,4,...", "ends the run");
    refuses("...,8", "a term before it");
    refuses("1,2,4,...,60", "never gives `60`");
    refuses("1,2,4,...,4", "never gives `4`");
    refuses("1,2,3,...,12", "go up by one");
    refuses("1,2,3,1,...,2^4194304", "limit of 4,194,304 steps");
    refuses(&"(".repeat(100_000), "limit of 8");
    refuses(&"9".repeat(1_400_000), "limit of 1,300,000 digits");
}

#[test]
fn scripts_follow_the_grammar_of_addchain() {
    // The shift binds tighter than the sum.
    reads("x = 1 + 2*1\nreturn x << 2 + x", "1,2,3,6,12,15", 0);
    reads("x = 1 add dbl 1\n\nx shl 0x2 add [2]\n", "1,2,3,6,12,15", 0);
    reads("(1 << 010 +\n 1) << 0", "1,2,4,8,16,32,64,128,256,257", 0);
    reads("x = 1\nx", "1", 0);
    reads("a = 1 << 2\nb = 2*1 + 1\na + b", "1,2,3,4,7", 2);
    reads("a = 1 << 3\nreturn [1]", "1,2,4,8", 1);
    reads("a = 1 << 3\nreturn ([3]\n+ 1)", "1,2,4,8,9", 0);
}

#[test]
fn a_script_that_can_not_be_read_says_why() {
    refuses("1 << 99999999999", "limit of 4,194,304 steps");
    refuses("1 << 99999999999999999999999999", "limit of 4,194,304 steps");
    refuses(&format!("{}1 + 1", "(".repeat(100_000)), "limit of 256");
    refuses("x = 2*1\ny = x + z\ny", "line 2: `z` is not defined");
    refuses("x = 2*1\nx = 2*x\nx", "line 2: `x` is defined twice");
    refuses("x = 2*1\ny = 2*x\n", "line 2: the script ends without its result");
    refuses("2*1\n2*1", "to end after its result");
    refuses("1 + [1]", "from [0] to [0]");
    refuses("1 + 3", "but has `3`");
    refuses("1 << 09", "octal");
    refuses("(1 + 1", "needs `)`, but has the end of the line");
    refuses("1 << 0x", "a whole number");
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default()
    })]

    #[test]
    fn whatever_is_read_as_a_chain_reads_back_the_same(
        text in r"(1|2|3|4|024|0x|,| |\n|\.|…|\(|\)|\[|\]|\{|\}|\^|=|:|a_|x|\+|2\*|<<|’|é|-|\\){0,12}"
    ) {
        if let Some(found) = chain(&text).ok().and_then(|reading| reading.chain.ok()) {
            prop_assume!(found.length() < 500);
            prop_assert_eq!(chain(&found.to_string()).unwrap().chain.unwrap(), found);
        }
    }
}
