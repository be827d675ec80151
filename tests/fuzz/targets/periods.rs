//! Periods, subfield u and 998c read back as they are written.

#![no_main]

#[path = "../../../src/rules/mod.rs"]
mod rules;
#[path = "../../../src/support"]
mod support {
    pub mod fold;
    pub mod message;
}

use rules::{CopyFacts, ManualCounts, Summary, Term};

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Some(term) = Term::parse(text) {
        assert_eq!(Term::parse(&term.to_string()), Some(term));
    }
    if let Some(summary) = Summary::parse(text) {
        assert_eq!(Summary::parse(&summary.to_string()), Some(summary));
    }
    let _ = (ManualCounts::parse(text), CopyFacts { u: text.to_owned(), ..CopyFacts::default() }.marks());
});
