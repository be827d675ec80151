//! The calendar, the categories of members and the price list in a library file. `V` is a value as it
//! is read, with its place, or as it is written.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::read::{LocatedError, Scalar, fault, located, scalar};
use super::values::{self, SettingError};
use crate::rules::{Calendar, Category, Material, Prices};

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
    fines: Option<bool>,
}

#[derive(Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub(super) struct PricesEntry<V> {
    currency: Option<V>,
    most: Option<V>,
    lost: Option<V>,
    overdue: Option<BTreeMap<String, V>>,
}

fn read<T>(value: &Scalar, check: impl FnOnce(&str) -> Result<T, SettingError>) -> Result<T, LocatedError> {
    located(value, check(&scalar(value)))
}

fn optional<T>(value: &Option<Scalar>, check: fn(&str) -> Result<T, SettingError>) -> Result<Option<T>, LocatedError> {
    value.as_ref().map(|value| read(value, check)).transpose()
}

pub(super) fn calendar(entry: &CalendarEntry<Scalar>) -> Result<Calendar, LocatedError> {
    let mut calendar = Calendar { holidays: optional(&entry.holidays, values::holidays)?, ..Calendar::default() };
    for value in entry.closed_weekdays.iter().flatten() {
        let Some(day) = Calendar::WEEKDAYS.iter().position(|name| *name == scalar(value)) else {
            return fault(
                value,
                format!("{:?} is not a weekday; use {}", scalar(value), Calendar::WEEKDAYS.join(", ")),
            );
        };
        calendar.closed_weekdays[day] = true;
        located(value, values::week(calendar.closed_weekdays))?;
    }
    for value in entry.closed.iter().flatten() {
        calendar.closed.push(read(value, |text| values::closure(text, calendar.closed.len()))?);
    }
    Ok(calendar)
}

pub(super) fn categories(entries: &[CategoryEntry<Scalar>]) -> Result<Vec<Category>, LocatedError> {
    let mut categories = Vec::new();
    for entry in entries {
        let code = read(&entry.code, |code| values::category_code(code, &categories))?;
        categories.push(Category {
            name: optional(&entry.name, values::text)?.unwrap_or_else(|| code.clone()),
            code,
            loans: entry.loans,
            reservations: entry.reservations,
            renewals: entry.renewals,
            months: entry.months,
            debt: optional(&entry.debt, values::amount)?,
            is_exempt_from_fines: entry.fines == Some(false),
        });
    }
    Ok(categories)
}

pub(super) fn prices(entry: &PricesEntry<Scalar>) -> Result<Prices, LocatedError> {
    let mut prices = Prices {
        most: optional(&entry.most, values::amount)?,
        lost: optional(&entry.lost, values::amount)?,
        ..Prices::default()
    };
    prices.currency = optional(&entry.currency, values::code)?.unwrap_or(prices.currency);
    for (name, price) in entry.overdue.iter().flatten() {
        let material = Material::from_name(name);
        if material.is_none() && name != "default" {
            let known = Material::ALL.map(Material::name).join(", ");
            return fault(price, format!("{name:?} is not a material; use default, {known}"));
        }
        prices.overdue.insert(material, read(price, values::amount)?);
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
        let Category { code, name, loans, reservations, renewals, months, debt, is_exempt_from_fines } =
            category.clone();
        let (name, debt, fines) = (Some(name), debt.map(|debt| debt.to_string()), Some(!is_exempt_from_fines));
        Self { code, name, loans, reservations, renewals, months, debt, fines }
    }
}

impl From<&Prices> for PricesEntry<String> {
    fn from(prices: &Prices) -> Self {
        let name = |material: &Option<Material>| material.map_or("default", Material::name).to_owned();
        Self {
            currency: Some(prices.currency.clone()),
            most: prices.most.map(|most| most.to_string()),
            lost: prices.lost.map(|lost| lost.to_string()),
            overdue: Some(prices.overdue.iter().map(|(material, price)| (name(material), price.to_string())).collect()),
        }
    }
}
