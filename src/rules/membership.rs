//! What members may have, and what lateness and loss cost them.

use std::collections::BTreeMap;

use super::money::Money;
use super::policy::Material;

/// A kind of member, with its limits. `None` is no limit.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Category {
    pub code: String,
    pub name: String,
    pub loans: Option<u16>,
    pub reservations: Option<u16>,
    /// How often one loan may be renewed.
    pub renewals: Option<u16>,
    /// How long a membership lasts.
    pub months: Option<u16>,
    pub debt: Option<Money>,
    pub is_exempt_from_fines: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Prices {
    pub currency: String,
    /// For each open day; `None` is the price for every material without one.
    pub overdue: BTreeMap<Option<Material>, Money>,
    /// The highest fine for one late loan.
    pub most: Option<Money>,
    pub lost: Option<Money>,
}

impl Default for Prices {
    fn default() -> Self {
        Self { currency: "EUR".to_owned(), overdue: BTreeMap::new(), most: None, lost: None }
    }
}

impl Prices {
    pub fn fine(&self, material: Material, days_late: usize, charged_already: Money) -> Money {
        let daily = self.overdue.get(&Some(material)).or(self.overdue.get(&None)).copied().unwrap_or_default();
        let fine = Money(daily.0.saturating_mul(days_late as i64));
        let Some(limit) = self.most else { return fine };
        fine.min((limit - charged_already).max(Money::ZERO))
    }
}
