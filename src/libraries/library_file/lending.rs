//! The calendar, the categories of members, the price list and the notices in a library file. `V` is a value as it
//! is read, with its place, or as it is written.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::located::{LocatedError, Scalar, located, material_row, read_optional, read_scalar, scalar_text};
use super::values;
use crate::rules::{Calendar, Category, Material, NoticeRules, Prices};

#[derive(Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub(super) struct CalendarEntry<V> {
    closed_weekdays: Option<Vec<V>>,
    holidays: Option<V>,
    closed: Option<Vec<V>>,
}

#[derive(Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub(super) struct CategoryEntry<V> {
    code: V,
    name: Option<V>,
    loans: Option<u16>,
    reservations: Option<u16>,
    renewals: Option<u16>,
    months: Option<u16>,
    debt: Option<V>,
    fee: Option<V>,
    fines: Option<bool>,
}

#[derive(Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub(super) struct PricesEntry<V> {
    currency: Option<V>,
    most: Option<V>,
    lost: Option<V>,
    lost_adds_price: Option<bool>,
    membership: Option<V>,
    reminder: Option<V>,
    card: Option<V>,
    overdue: Option<BTreeMap<String, V>>,
}

#[derive(Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub(super) struct NoticesEntry<V> {
    due_soon: Option<V>,
    overdue: Option<V>,
    expiry: Option<V>,
    text: Option<V>,
    window: Option<V>,
}

pub(super) fn notices(entry: &NoticesEntry<Scalar>) -> Result<NoticeRules, LocatedError> {
    let usual = NoticeRules::default();
    Ok(NoticeRules {
        due_soon: read_optional(&entry.due_soon, values::notice_days)?.unwrap_or(usual.due_soon),
        overdue: read_optional(&entry.overdue, values::reminder_days)?.unwrap_or(usual.overdue),
        expiry: read_optional(&entry.expiry, values::notice_days)?.unwrap_or(usual.expiry),
        text: read_optional(&entry.text, values::letter_text)?.unwrap_or_default(),
        has_window_on_right: read_optional(&entry.window, values::is_window_on_right)?.unwrap_or_default(),
    })
}

pub(super) fn calendar(entry: &CalendarEntry<Scalar>) -> Result<Calendar, LocatedError> {
    let mut calendar = Calendar { holidays: read_optional(&entry.holidays, values::holidays)?, ..Calendar::default() };
    for value in entry.closed_weekdays.iter().flatten() {
        let name = scalar_text(value);
        let Some(day) = Calendar::WEEKDAYS.iter().position(|weekday| *weekday == name) else {
            return Err(LocatedError::at(
                value,
                format!("{name:?} is not a weekday; use {}", Calendar::WEEKDAYS.join(", ")),
            ));
        };
        calendar.closed_weekdays[day] = true;
        located(value, values::week(calendar.closed_weekdays))?;
    }
    for value in entry.closed.iter().flatten() {
        calendar.closed.push(read_scalar(value, |text| values::closure(text, calendar.closed.len()))?);
    }
    Ok(calendar)
}

pub(super) fn categories(entries: &[CategoryEntry<Scalar>]) -> Result<Vec<Category>, LocatedError> {
    let mut categories = Vec::new();
    for entry in entries {
        let code = read_scalar(&entry.code, |code| values::category_code(code, &categories))?;
        categories.push(Category {
            name: read_optional(&entry.name, values::text)?.unwrap_or_else(|| code.clone()),
            code,
            loans: entry.loans,
            reservations: entry.reservations,
            renewals: entry.renewals,
            months: entry.months,
            debt: read_optional(&entry.debt, values::amount)?,
            fee: read_optional(&entry.fee, values::amount)?,
            is_exempt_from_fines: entry.fines == Some(false),
        });
    }
    Ok(categories)
}

pub(super) fn prices(entry: &PricesEntry<Scalar>) -> Result<Prices, LocatedError> {
    let mut prices = Prices {
        most: read_optional(&entry.most, values::amount)?,
        lost: read_optional(&entry.lost, values::amount)?,
        lost_adds_price: entry.lost_adds_price.unwrap_or(false),
        membership: read_optional(&entry.membership, values::amount)?,
        reminder: read_optional(&entry.reminder, values::amount)?,
        card: read_optional(&entry.card, values::amount)?,
        ..Prices::default()
    };
    prices.currency = read_optional(&entry.currency, values::code)?.unwrap_or(prices.currency);
    for (name, price) in entry.overdue.iter().flatten() {
        prices.overdue.insert(material_row(name, price)?, read_scalar(price, values::amount)?);
    }
    Ok(prices)
}

impl From<&Calendar> for CalendarEntry<String> {
    fn from(calendar: &Calendar) -> Self {
        let weekdays = Calendar::WEEKDAYS.into_iter().zip(calendar.closed_weekdays).filter(|&(_, is_closed)| is_closed);
        Self {
            closed_weekdays: Some(weekdays.map(|(name, _)| name.to_owned()).collect()),
            holidays: calendar.holidays.map(|holidays| holidays.code().to_owned()),
            closed: Some(calendar.closed.iter().map(values::written_closure).collect()),
        }
    }
}

impl From<&Category> for CategoryEntry<String> {
    fn from(category: &Category) -> Self {
        Self {
            code: category.code.clone(),
            name: Some(category.name.clone()),
            loans: category.loans,
            reservations: category.reservations,
            renewals: category.renewals,
            months: category.months,
            debt: category.debt.map(|debt| debt.to_string()),
            fee: category.fee.map(|fee| fee.to_string()),
            fines: Some(!category.is_exempt_from_fines),
        }
    }
}

impl From<&Prices> for PricesEntry<String> {
    fn from(prices: &Prices) -> Self {
        let name = |material: &Option<Material>| material.map_or("default", Material::name).to_owned();
        Self {
            currency: Some(prices.currency.clone()),
            most: prices.most.map(|most| most.to_string()),
            lost: prices.lost.map(|lost| lost.to_string()),
            lost_adds_price: prices.lost_adds_price.then_some(true),
            membership: prices.membership.map(|fee| fee.to_string()),
            reminder: prices.reminder.map(|fee| fee.to_string()),
            card: prices.card.map(|fee| fee.to_string()),
            overdue: Some(prices.overdue.iter().map(|(material, price)| (name(material), price.to_string())).collect()),
        }
    }
}

impl From<&NoticeRules> for NoticesEntry<toml::Value> {
    fn from(rules: &NoticeRules) -> Self {
        Self {
            due_soon: Some(i64::from(rules.due_soon).into()),
            overdue: Some(Vec::from_iter(rules.overdue.iter().copied().map(i64::from)).into()),
            expiry: Some(i64::from(rules.expiry).into()),
            text: Some(rules.text.as_str().into()),
            window: Some(values::window_side(rules.has_window_on_right).into()),
        }
    }
}
