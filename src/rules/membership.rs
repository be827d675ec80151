//! What members may have, and what lateness and loss cost them.

use std::collections::BTreeMap;

use chrono::NaiveDate;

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
    /// Replaces the price list's membership fee.
    pub fee: Option<Money>,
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
    /// A lost copy also costs what its subfield 3 says.
    pub lost_adds_price: bool,
    pub membership: Option<Money>,
    /// For each letter about overdue loans.
    pub reminder: Option<Money>,
    /// For a card that replaces another.
    pub card: Option<Money>,
}

impl Default for Prices {
    fn default() -> Self {
        Self {
            currency: "EUR".to_owned(),
            overdue: BTreeMap::new(),
            most: None,
            lost: None,
            lost_adds_price: false,
            membership: None,
            reminder: None,
            card: None,
        }
    }
}

impl Prices {
    pub fn fine(&self, material: Material, days_late: usize, charged_already: Money) -> Money {
        let daily = self.overdue.get(&Some(material)).or(self.overdue.get(&None)).copied().unwrap_or_default();
        let fine = Money(daily.0.saturating_mul(days_late as i64));
        let Some(limit) = self.most else { return fine };
        fine.min((limit - charged_already).max(Money::ZERO))
    }

    pub fn membership_fee(&self, category: &Category) -> Option<Money> {
        category.fee.or(self.membership).filter(|&fee| fee > Money::ZERO)
    }

    /// Reads a subfield 3, such as `EUR 30,20`. `None` if it is unreadable or in another currency.
    pub fn copy_price(&self, written: &str) -> Option<Money> {
        let without_note = written.split(['<', '(']).next()?;
        let is_of_amount = |character: char| character.is_ascii_digit() || character.is_whitespace();
        let currency = without_note.trim_matches(|character| is_of_amount(character) || ",.".contains(character));
        let is_ours = match currency.to_lowercase().as_str() {
            "" => true,
            "€" => self.currency == "EUR",
            "din" | "дин" => self.currency == "RSD",
            code => code.eq_ignore_ascii_case(&self.currency),
        };
        let amount = without_note.trim_matches(|character: char| !character.is_ascii_digit());
        Money::parse(amount).filter(|_| is_ours)
    }
}

/// When members are written to, and what the library adds to its letters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NoticeRules {
    /// Days before a loan is due. Zero is never.
    pub due_soon: u16,
    /// Days after it, ascending: one for each reminder.
    pub overdue: Vec<u16>,
    /// Days before a membership ends. Zero is never.
    pub expiry: u16,
    /// Stands under each reminder.
    pub text: String,
    pub has_window_on_right: bool,
}

impl Default for NoticeRules {
    fn default() -> Self {
        Self { due_soon: 3, overdue: vec![1, 15, 29], expiry: 14, text: String::new(), has_window_on_right: false }
    }
}

/// What statistics keep of a member's age.
pub fn age_band(born_on: NaiveDate, day: NaiveDate) -> &'static str {
    match day.years_since(born_on).unwrap_or(0) {
        ..=5 => "0-5",
        6..=14 => "6-14",
        15..=18 => "15-18",
        19..=64 => "19-64",
        _ => "65+",
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_copys_price_counts_only_in_the_librarys_currency() {
        let price = |written| Prices::default().copy_price(written).map(|price| price.0);
        for written in ["EUR 1.230,20", "1230.20", "1 230,20 €", "eur1230,2 <darilo>"] {
            assert_eq!(price(written), Some(123_020), "{written}");
        }
        assert_eq!(["SIT 4.500,00", "900 din.", "dar", ""].map(price), [None; 4]);
    }

    #[test]
    fn an_age_band_changes_on_the_birthday() {
        let day = |text: &str| text.parse().unwrap();
        assert_eq!(
            ["2026-04-09", "2026-04-10"].map(|today| age_band(day("2011-04-10"), day(today))),
            ["6-14", "15-18"]
        );
    }
}
