//! Reads what was typed into a field as text, an amount, a date or an id, or refuses it at that field.

use std::str::FromStr;

use chrono::{Datelike, NaiveDate};

use crate::acquisitions::actions::edit_invoice::Heading;
use crate::acquisitions::model::ExchangeRate;
use crate::holdings::{Refusal, line};
use crate::libraries::Library;
use crate::rules::{Money, Percent, Price};
use crate::support::i18n::Messages;
use crate::support::message::message;
use crate::web::http::form::Form;
use crate::web::staff::context::{typed_count, typed_date, typed_money};

const MAX_TEXT_LENGTH: usize = 4000;

pub fn unknown_act() -> Refusal {
    message!("bad-form").into()
}

/// Text of several lines.
pub fn text(name: &str, typed: &str) -> Result<String, Refusal> {
    let typed = typed.trim();
    if typed.chars().count() > MAX_TEXT_LENGTH {
        return Err(Refusal::of(name, message!("flaw-text", count = MAX_TEXT_LENGTH)));
    }
    let lines: Vec<String> = typed.lines().map(|line| line.replace(char::is_control, " ")).collect();
    Ok(lines.join("\n"))
}

/// Zero when the field is empty.
pub fn money(name: &str, typed: &str) -> Result<Money, Refusal> {
    Ok(typed_money(name, typed)?.unwrap_or_default())
}

pub fn signed_money(name: &str, typed: &str) -> Result<Money, Refusal> {
    match typed.trim().strip_prefix(['-', '−']) {
        Some(unsigned) => Ok(-money(name, unsigned)?),
        None => money(name, typed),
    }
}

/// Zero when the field is empty.
pub fn percent(name: &str, typed: &str) -> Result<Percent, Refusal> {
    if typed.trim().is_empty() {
        return Ok(Percent::default());
    }
    Percent::parse(typed).ok_or_else(|| Refusal::of(name, message!("flaw-percent")))
}

/// From the fields `amount`, `discount` and `vat`, each with the suffix after its name.
pub fn price(form: &Form, suffix: &str) -> Result<Price, Refusal> {
    let [amount, discount, vat] = price_fields(suffix);
    Ok(Price {
        amount: money(&amount, form.value(&amount))?,
        discount: percent(&discount, form.value(&discount))?,
        vat: percent(&vat, form.value(&vat))?,
    })
}

/// Leaves a field empty for zero, and as it is if it was sent.
pub fn prefill_price(t: &Messages, form: &mut Form, suffix: &str, price: Price) {
    let values = [
        (price.amount != Money::ZERO).then(|| t.decimal(price.amount)),
        (price.discount != Percent::default()).then(|| t.decimal(price.discount)),
        (price.vat != Percent::default()).then(|| t.decimal(price.vat)),
    ];
    for (name, value) in price_fields(suffix).into_iter().zip(values) {
        if !form.has(&name) {
            form.set(name, value.unwrap_or_default());
        }
    }
}

fn price_fields(suffix: &str) -> [String; 3] {
    ["amount", "discount", "vat"].map(|name| format!("{name}{suffix}"))
}

pub fn exchange_rate(library: &Library, currency: &str, rate: &str) -> Result<ExchangeRate, Refusal> {
    let currency = line("currency", currency)?.to_uppercase();
    let rate = rate.trim();
    if (currency.is_empty() && rate.is_empty()) || currency == library.profile.prices.currency.to_uppercase() {
        return Ok(ExchangeRate::default());
    }
    if currency.len() != 3 || !currency.bytes().all(|letter| letter.is_ascii_uppercase()) {
        return Err(Refusal::of("currency", message!("flaw-currency")));
    }
    ExchangeRate::parse(currency, rate).ok_or_else(|| Refusal::of("rate", message!("flaw-rate")))
}

/// Empty for the library's own currency.
pub fn shown_rate(t: &Messages, exchange: &ExchangeRate) -> String {
    exchange.rate().map(|rate| t.decimal(rate)).unwrap_or_default()
}

pub fn check_year(name: &str, year: i32) -> Result<i32, Refusal> {
    if (1900..=2999).contains(&year) { Ok(year) } else { Err(Refusal::of(name, message!("flaw-year"))) }
}

pub fn optional_date(name: &str, typed: &str) -> Result<Option<NaiveDate>, Refusal> {
    let date = typed_date(name, typed)?;
    if let Some(date) = date {
        check_year(name, date.year())?;
    }
    Ok(date)
}

pub fn date(name: &str, typed: &str) -> Result<NaiveDate, Refusal> {
    optional_date(name, typed)?.ok_or_else(|| Refusal::of(name, message!("flaw-date")))
}

/// An id may be typed with the `#` that it is shown with.
pub fn optional_number<T: FromStr>(name: &str, typed: &str) -> Result<Option<T>, Refusal> {
    typed_count(name, typed.trim().trim_start_matches('#'))
}

/// Zero when the field is empty.
pub fn number<T: FromStr + Default>(name: &str, typed: &str) -> Result<T, Refusal> {
    Ok(optional_number(name, typed)?.unwrap_or_default())
}

/// The values of a table's rows that were ticked.
pub fn ticked<T: FromStr>(form: &Form) -> Vec<T> {
    form.numbered("tick-").into_iter().filter_map(|value| value.parse().ok()).collect()
}

/// From the fields `number` and `dated`.
pub fn invoice_heading(number: &str, dated: &str) -> Result<Heading, Refusal> {
    Ok(Heading { number: line("number", number)?, invoiced_on: date("dated", dated)? })
}
