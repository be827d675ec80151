//! Reads a form's fields as text, amounts, dates and ids, or refuses at the field.

use chrono::{Datelike, NaiveDate};

use crate::acquisitions::item::Exchange;
use crate::holdings::{Refusal, line};
use crate::rules::{Money, Percent, Price};
use crate::support::message::message;
use crate::web::http::form::Form;
use crate::web::staff::context::{typed_count, typed_date, typed_money};

const MAX_TEXT_LENGTH: usize = 4000;

pub struct Typed<'a>(pub &'a Form);

impl Typed<'_> {
    pub fn act(&self) -> &str {
        self.0.value("act")
    }

    pub fn is_on(&self, name: &str) -> bool {
        self.0.is_on(name)
    }

    pub fn line(&self, name: &str) -> Result<String, Refusal> {
        line(name, self.0.value(name))
    }

    pub fn lines(&self, name: &str) -> Result<String, Refusal> {
        let typed = self.0.value(name).trim();
        if typed.chars().count() > MAX_TEXT_LENGTH {
            return Err(Refusal::of(name, message!("flaw-text", count = MAX_TEXT_LENGTH)));
        }
        Ok(Vec::from_iter(typed.lines().map(|it| it.replace(char::is_control, " "))).join("\n"))
    }

    /// Zero when the field is empty.
    pub fn money(&self, name: &str) -> Result<Money, Refusal> {
        Ok(typed_money(name, self.0.value(name))?.unwrap_or_default())
    }

    pub fn signed_money(&self, name: &str) -> Result<Money, Refusal> {
        match self.0.value(name).trim().strip_prefix(['-', '−']) {
            Some(rest) => Ok(-typed_money(name, rest)?.unwrap_or_default()),
            None => self.money(name),
        }
    }

    pub fn percent(&self, name: &str) -> Result<Percent, Refusal> {
        let typed = Some(self.0.value(name).trim()).filter(|typed| !typed.is_empty());
        typed.map_or(Some(Percent(0)), Percent::parse).ok_or_else(|| Refusal::of(name, message!("flaw-percent")))
    }

    /// From the fields whose names end in `suffix`.
    pub fn price(&self, suffix: &str) -> Result<Price, Refusal> {
        let [amount, discount, vat] = ["amount", "discount", "vat"].map(|name| format!("{name}{suffix}"));
        Ok(Price { amount: self.money(&amount)?, discount: self.percent(&discount)?, vat: self.percent(&vat)? })
    }

    pub fn exchange(&self, own_currency: &str) -> Result<Exchange, Refusal> {
        let (currency, rate) = (self.line("currency")?.to_uppercase(), self.0.value("rate").trim());
        if currency.is_empty() && rate.is_empty() || currency == own_currency.to_uppercase() {
            return Ok(Exchange::default());
        }
        if currency.len() != 3 || !currency.bytes().all(|it| it.is_ascii_uppercase()) {
            return Err(Refusal::of("currency", message!("flaw-currency")));
        }
        let (whole, part) = rate.split_once(['.', ',']).unwrap_or((rate, ""));
        let millionths =
            format!("{whole}{part:0<6}").parse().ok().filter(|it| *it > 0 && whole.len() <= 6 && part.len() <= 6);
        Ok(Exchange { currency, millionths: millionths.ok_or_else(|| Refusal::of("rate", message!("flaw-rate")))? })
    }

    pub fn optional_date(&self, name: &str) -> Result<Option<NaiveDate>, Refusal> {
        match typed_date(name, self.0.value(name))? {
            Some(day) if !(1900..=2999).contains(&day.year()) => Err(Refusal::of(name, message!("flaw-year"))),
            day => Ok(day),
        }
    }

    pub fn date(&self, name: &str) -> Result<NaiveDate, Refusal> {
        self.optional_date(name)?.ok_or_else(|| Refusal::of(name, message!("flaw-date")))
    }

    /// An id may be typed with the `#` that it is shown with.
    pub fn number<T: std::str::FromStr>(&self, name: &str) -> Result<Option<T>, Refusal> {
        typed_count(name, self.0.value(name).trim().trim_start_matches('#'))
    }

    /// Zero when the field is empty.
    pub fn count<T: std::str::FromStr + Default>(&self, name: &str) -> Result<T, Refusal> {
        Ok(self.number(name)?.unwrap_or_default())
    }

    pub fn ticked<T: std::str::FromStr>(&self) -> Vec<T> {
        self.0.numbered("tick-").into_iter().filter_map(|value| value.parse().ok()).collect()
    }
}
