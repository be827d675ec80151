use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::rules::{Binding, Continuity, HeldIssue, Issues, Statement};

#[test]
fn the_specifications_examples_are_written_as_they_were_read() {
    for (text, binding) in [
        (r"št.\1-10,12+pril1", Binding::Unbound),
        (r"št.\1-5_7+10-12_pril1", Binding::PartlyBound),
        (r"št.\1-7_10-12_pril1", Binding::Bound),
        (r"<do št. 75 izločeno>76-100", Binding::Unbound),
        (r"št.\1(jan)-3(mar)<<mokra>>;5/6-9/10<zadnja, 1-2>", Binding::Unbound),
    ] {
        let statement = Statement::parse(text, binding).unwrap();
        assert_eq!((statement.to_string().as_str(), statement.binding()), (text, binding));
    }
    for text in ["5-1", "1,1", "1(jan", "1<x", "a-b"] {
        assert_eq!(Statement::parse(text, Binding::Unbound), None, "{text}");
    }
}

fn statements() -> impl Strategy<Value = Statement> {
    let sequel = prop::sample::select(
        &[Continuity::Directly, Continuity::Directly, Continuity::AfterGap, Continuity::AfterBreak][..],
    );
    let issue = (sequel, 0..8_u8, any::<bool>(), r"(<[a-č ,+-]{1,5}>|<<x-y>>|||)");
    (prop::collection::vec(issue, 0..25), 0..3_u8).prop_map(|(issues, binding)| {
        let mut number = 0;
        let held = issues.into_iter().enumerate().map(|(index, (sequel, shape, is_bound, notes))| {
            number += if sequel == Continuity::Directly { 1 } else { 2 };
            let label = match shape {
                0 => format!("pril{number}"),
                1 => format!("{number}(1-2, maj)"),
                2 | 3 => {
                    number += 1;
                    format!("{}/{number}", number - 1)
                }
                _ => number.to_string(),
            };
            HeldIssue { label, sequel, is_bound: index > 0 && [false, is_bound, true][usize::from(binding)], notes }
        });
        Statement { caption: "št.".into(), opening: String::new(), held: held.collect() }
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Default::default() })]

    #[test]
    fn what_is_written_parses_back(statement in statements()) {
        let text = statement.to_string();
let binding = statement.binding();
        let read = Statement::parse(&text, binding).unwrap();
        let facts = |statement: &Statement| {
            // Between physical units there is only `+`, which cannot tell of a gap.
            let gap = |(index, held): (usize, &HeldIssue)| {
                let is_told = index > 0 && (held.is_bound || binding == Binding::Unbound);
                (is_told && [Continuity::AfterGap, Continuity::AfterBreak].contains(&held.sequel)).then_some(held.sequel)
            };
            let issues = statement.held.iter().map(|held| (held.label.clone(), held.is_bound, held.notes.clone()));
            issues.zip(statement.held.iter().enumerate().map(gap)).collect::<Vec<_>>()
        };
        prop_assert_eq!(facts(&read), facts(&statement), "{}", text);
        let physical = statement.held.iter().filter(|held| !held.is_bound).count();
        prop_assert_eq!(Issues::parse(&text, binding).units.len(), physical.max(1));
    }
}
