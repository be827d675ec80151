//! Any 997m gives units that can be found again by their keys.

#![no_main]

#[path = "../../../src/rules/mod.rs"]
mod rules;
#[path = "../../../src/support"]
mod support {
    pub mod fold;
    pub mod message;
}

use rules::{Binding, Issues, Unit};

libfuzzer_sys::fuzz_target!(|text: &str| {
    for binding in [Binding::Unbound, Binding::PartlyBound, Binding::Bound] {
        let units = Issues::parse(text, binding).units;
        assert!(!units.is_empty());
        for unit in units.iter().take(20) {
            assert_eq!(Unit::find(&units, &unit.key), Some(unit));
        }
    }
});
