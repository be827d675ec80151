use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::rules::{AmountError, Money, Percent, Price};

#[test]
fn prices_round_as_on_an_invoice() {
    let price = |amount, discount| Price { amount: Money(amount), discount: Percent(discount), vat: Percent(0) };
    assert_eq!(price(1890, 500).discounted(), Money(1796));
    assert_eq!((price(1699, 4200).discounted(), price(1699, 4200).gross(8)), (Money(985), Money(7880)));
    let [paid, one, other] = ["1.00", "0.90", "0.10"].map(|text| Money::parse(text).unwrap());
    assert_eq!(one + other - paid, Money::ZERO);
    assert_eq!(Price { vat: Percent(950), ..price(-1000, 0) }.gross(1), Money(-1095));
}

#[test]
fn amounts_are_typed_either_way_and_an_ambiguous_one_is_not_guessed() {
    for text in ["1.234,50", "1234.50", "1234,5", "1,234.50", "1 234,50", " 1'234.5 "] {
        assert_eq!(Money::read(text), Ok(Money(123_450)), "{text}");
    }
    assert_eq!([Money::read("1.234.567"), Money::read("1 234")], [Ok(Money(123_456_700)), Ok(Money(123_400))]);
    assert_eq!(
        [Money::read("1.234"), Money::read("12,500")],
        [Err(AmountError::Ambiguous), Err(AmountError::Ambiguous)]
    );
    for text in ["", ",5", "0,125", "1234.567", "1.23.45", "12.34,5", "1,234,5", "-1", "+1", "1e3", "12345678901"] {
        assert_eq!(Money::read(text), Err(AmountError::NoAmount), "{text}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Default::default() })]

    #[test]
    fn shares_add_up_and_none_is_a_cent_off(amount in -99_999..99_999_i64, weights in prop::collection::vec(1..10_000_i64, 1..9)) {
        let parts = Money(amount).split(&weights);
        let total: i64 = weights.iter().sum();
        prop_assert_eq!(parts.iter().copied().sum::<Money>(), Money(amount));
        for (part, weight) in parts.into_iter().zip(weights) {
            prop_assert!((part.0 * total - amount * weight).abs() < total);
        }
    }
}
