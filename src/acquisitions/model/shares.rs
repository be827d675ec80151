//! How a cost is divided among funds.

use std::collections::BTreeMap;

use crate::db::FundId;
use crate::rules::{Money, Percent};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Share {
    pub fund: FundId,
    pub percent: Percent,
}

/// No amount in it is zero.
pub type Amounts = BTreeMap<FundId, Money>;

/// The parts add up to the cent. Without shares there are none.
pub fn shared_out(amount: Money, shares: &[Share]) -> Vec<(FundId, Money)> {
    let weights: Vec<i64> = shares.iter().map(|share| share.percent.0).collect();
    shares.iter().map(|share| share.fund).zip(amount.split(&weights)).collect()
}

pub fn by_fund(parts: impl IntoIterator<Item = (FundId, Money)>) -> Amounts {
    let mut amounts = Amounts::new();
    for (fund, amount) in parts {
        *amounts.entry(fund).or_default() += amount;
    }
    amounts.retain(|_, amount| *amount != Money::ZERO);
    amounts
}
