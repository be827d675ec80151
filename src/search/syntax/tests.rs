use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::parser::parse;
use super::*;
use crate::support::message::message;

fn written(expression: &Expression) -> String {
    let list =
        |parts: &[Expression], between| format!("({})", parts.iter().map(written).collect::<Vec<_>>().join(between));
    match expression {
        Expression::All(parts) => list(parts, " & "),
        Expression::Any(parts) => list(parts, " | "),
        Expression::Not(part) => format!("!{}", written(part)),
        Expression::Text(Text { prefix, text, is_phrase }) => {
            let (code, _) = Prefix::ALL.iter().find(|(_, known)| known == prefix).unwrap();
            if *is_phrase { format!("{code}\"{text}\"") } else { format!("{code}[{text}]") }
        }
    }
}

#[test]
fn commands_parse() {
    let cases = [
        ("to be or not to be", "KW[to be or not to be]"),
        ("a b OR c AND d NOT e", "(KW[a b] | (KW[c] & KW[d] & !KW[e]))"),
        ("(a OR b) AND NOT „c d“", "((KW[a] | KW[b]) & !KW\"c d\")"),
        ("au=Cankar, Ivan and py=1900:1910 drama", "(AU[Cankar, Ivan] & PY[1900:1910] & KW[drama])"),
        ("TI=(hlap* OR kralj) AU = cankar", "((TI[hlap*] | TI[kralj]) & AU[cankar])"),
        ("cankar/AU \"na klancu\"/TI,TO", "(AU[cankar] & (TI\"na klancu\" | TO\"na klancu\"))"),
        ("TI=hlapci cankar/au", "(TI[hlapci] & AU[cankar])"),
        ("(UC=94(497.4)\"19\"*) OR SG=P II 7", "(UC[94(497.4)\"19\"*] | SG[P II 7])"),
        ("TCP/IP E=mc2", "KW[TCP/IP E=mc2]"),
        (" * ", "()"),
    ];
    for (query, expected) in cases {
        assert_eq!(written(&parse(query, true).unwrap()), expected);
    }
}

#[test]
fn what_does_not_parse_is_plain_words_with_a_reason() {
    let cases = [
        ("(AU=cankar AND hlapci", "cankar hlapci", message!("query-brackets")),
        ("\"na klancu", "na klancu", message!("query-quotes")),
        ("cankar AND", "cankar", message!("query-operator")),
        ("TO BE OR NOT TO BE", "TO BE TO BE", message!("query-operator")),
        ("XY=cankar", "cankar", message!("query-unknown-prefix", prefix = "XY")),
        ("PY=lani", "lani", message!("query-years")),
        ("IN=123", "123", message!("query-local-prefix")),
        (&format!("{}a", "(".repeat(900)), "a", message!("query-depth", limit = 16)),
    ];
    for (query, words, error) in cases {
        assert_eq!(
            Expression::read(query, false),
            (Expression::text(Prefix::Keywords, words.into(), false), Some(error))
        );
    }
}

#[test]
fn years_come_singly_truncated_and_in_ranges() {
    let read = ["1995", "199*", "2001:1990", "1990–", "..1950", "95", "-", "*"].map(years);
    let expected = [1995..=1995, 1990..=1999, 1990..=2001, 1990..=9999, 0..=1950].map(Some);
    assert_eq!(read, *[&expected[..], &[None, None, None]].concat());
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_forms_text_never_becomes_a_command(text in "(a|č|AND|or|NOT|AU=|/TI|[ ()\"=/,]){0,12}x") {
        Expression::read(&text, true);
        let expression = parse(&clause("SU", &text).unwrap(), true).unwrap();
        let texts = match &expression { Expression::All(parts) => parts.as_slice(), one => std::slice::from_ref(one) };
        let is_subject = |part: &Expression| matches!(part, Expression::Text(Text { prefix: Prefix::Subject, .. }));
        prop_assert!(texts.iter().all(is_subject));
    }
}
