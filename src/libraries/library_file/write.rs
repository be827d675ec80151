//! Writes a library file that reads back to the same settings.

use std::collections::BTreeMap;

use serde::Serialize;

use super::lending::{CalendarEntry, CategoryEntry, NoticesEntry, PricesEntry};
use crate::libraries::item_fields::ItemSettings;
use crate::libraries::profile::{Contact, Profile};
use crate::rules::{Calendar, Material, NoticeRules, Prices, Term};

#[derive(Serialize)]
struct File<'a> {
    code: &'a str,
    sigla: Option<&'a str>,
    name: &'a str,
    #[serde(flatten)]
    contact: &'a Contact,
    member: bool,
    circulation: bool,
    web_reservations: bool,
    serial_reservations: bool,
    catalogues: &'a [String],
    p1_loan_period: Option<String>,
    textbook_locations: &'a [String],
    retention_months: Option<u16>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    departments: Vec<DepartmentEntry<'a>>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pq: BTreeMap<String, String>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    periods: BTreeMap<&'static str, PeriodsEntry>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    items: &'a BTreeMap<String, ItemSettings>,
    calendar: Option<CalendarEntry<String>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    categories: Vec<CategoryEntry<String>>,
    prices: Option<PricesEntry<String>>,
    notices: Option<NoticesEntry<toml::Value>>,
}

#[derive(Serialize)]
struct DepartmentEntry<'a> {
    code: &'a str,
    name: &'a str,
    locations: &'a [String],
    circulation: bool,
    web_reservations: bool,
    bookmobile: bool,
}

#[derive(Serialize)]
struct PeriodsEntry {
    loan: String,
    renewal: String,
    reservation: String,
}

impl Profile {
    pub fn to_toml(&self) -> Result<String, toml::ser::Error> {
        let policy = &self.policy;
        let departments = policy.departments.iter().map(|department| DepartmentEntry {
            code: &department.code,
            name: &department.name,
            locations: &department.locations,
            circulation: department.circulation,
            web_reservations: department.web_reservations,
            bookmobile: department.bookmobile,
        });
        let periods = policy.periods.iter().map(|(material, row)| {
            let entry = PeriodsEntry {
                loan: row.loan.to_string(),
                renewal: row.renewal.to_string(),
                reservation: row.reservation.to_string(),
            };
            (material.map_or("default", Material::name), entry)
        });
        toml::to_string(&File {
            code: &self.code,
            sigla: self.sigla.as_deref(),
            name: &self.name,
            contact: &self.contact,
            member: self.member,
            circulation: policy.circulation,
            web_reservations: policy.web_reservations,
            serial_reservations: policy.serial_reservations,
            catalogues: &self.catalogues,
            p1_loan_period: policy.p1_loan_period.map(|period| Term::For(period).to_string()),
            textbook_locations: &policy.textbook_locations,
            departments: departments.collect(),
            pq: policy.pq.changes().map(|(p, q, cell)| (format!("{p}/{q}"), cell.to_string())).collect(),
            periods: periods.collect(),
            items: &self.items,
            calendar: (self.calendar != Calendar::default()).then(|| (&self.calendar).into()),
            categories: self.categories.iter().map(Into::into).collect(),
            retention_months: self.retention_months,
            notices: (self.notices != NoticeRules::default()).then(|| (&self.notices).into()),
            prices: (self.prices != Prices::default()).then(|| (&self.prices).into()),
        })
    }
}
