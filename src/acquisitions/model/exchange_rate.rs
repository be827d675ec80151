//! Foreign currencies.

use crate::rules::Money;

const MILLION: i64 = 1_000_000;

/// A currency, and what one unit of it costs in the library's own.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ExchangeRate {
    /// Empty for the library's own.
    pub currency: String,
    pub millionths: i64,
}

impl ExchangeRate {
    /// Reads a positive rate with up to six digits on each side of its point or comma.
    pub fn parse(currency: String, rate: &str) -> Option<Self> {
        let (whole, decimals) = rate.split_once(['.', ',']).unwrap_or((rate, ""));
        let millionths = format!("{whole}{decimals:0<6}").parse().ok()?;
        (millionths > 0 && whole.len() <= 6 && decimals.len() <= 6).then_some(Self { currency, millionths })
    }

    pub fn to_own(&self, amount: Money) -> Money {
        if self.currency.is_empty() { amount } else { amount.times(self.millionths, MILLION) }
    }

    pub fn currency_or<'a>(&'a self, own: &'a str) -> &'a str {
        if self.currency.is_empty() { own } else { &self.currency }
    }

    /// Without trailing zeros. `None` for the library's own currency.
    pub fn rate(&self) -> Option<String> {
        let rate = format!("{}.{:06}", self.millionths / MILLION, self.millionths % MILLION);
        (!self.currency.is_empty()).then(|| rate.trim_end_matches('0').trim_end_matches('.').to_owned())
    }
}
