//! Reads a library file, naming the line and cause of the first error.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::lending::{self, CalendarEntry, CategoryEntry, NoticesEntry, PricesEntry};
use super::located::{LocatedError, Scalar, Text, located, material_row, read_optional, scalar_text};
use super::values;
use crate::libraries::item_fields::ItemSettings;
use crate::libraries::profile::{Contact, Profile};
use crate::rules::{Cell, Department, P, PeriodTable, Periods, Policy, PqTable, Q, Term};

pub const MAX_FILE_BYTES: u64 = 1 << 20;
/// In one source of an item field: every letter and digit once.
const MAX_SUBFIELD_CODES: usize = 36;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    code: Text,
    sigla: Option<Scalar>,
    name: Text,
    town: Option<Text>,
    address: Option<Text>,
    phone: Option<Text>,
    email: Option<Text>,
    member: Option<bool>,
    circulation: Option<bool>,
    web_reservations: Option<bool>,
    serial_reservations: Option<bool>,
    #[serde(default)]
    catalogues: Vec<Text>,
    p1_loan_period: Option<Scalar>,
    #[serde(default)]
    textbook_locations: Vec<Text>,
    #[serde(default)]
    departments: Vec<DepartmentEntry>,
    #[serde(default)]
    pq: BTreeMap<Text, Scalar>,
    #[serde(default)]
    periods: BTreeMap<Text, PeriodsEntry>,
    #[serde(default)]
    items: BTreeMap<Text, ItemSettings>,
    calendar: Option<CalendarEntry<Scalar>>,
    #[serde(default)]
    categories: Vec<CategoryEntry<Scalar>>,
    prices: Option<PricesEntry<Scalar>>,
    notices: Option<NoticesEntry<Scalar>>,
    retention_months: Option<Scalar>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct DepartmentEntry {
    code: Text,
    name: Option<Text>,
    #[serde(default)]
    locations: Vec<Text>,
    circulation: Option<bool>,
    web_reservations: Option<bool>,
    bookmobile: Option<bool>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct PeriodsEntry {
    loan: Option<Scalar>,
    renewal: Option<Scalar>,
    reservation: Option<Scalar>,
}

#[derive(Debug, thiserror::Error)]
#[error("line {line}, column {column}: {cause}")]
pub struct FileError {
    line: usize,
    column: usize,
    cause: String,
}

impl FileError {
    fn new(text: &str, LocatedError { span, cause }: LocatedError) -> Self {
        let before = text.get(..span.start).unwrap_or(text);
        let column = before.chars().rev().take_while(|&character| character != '\n').count() + 1;
        Self { line: before.matches('\n').count() + 1, column, cause }
    }
}

impl Profile {
    pub fn parse(text: &str) -> Result<Self, FileError> {
        let file = toml::from_str::<File>(text).map_err(|error| LocatedError {
            span: error.span().unwrap_or_default(),
            cause: error.message().trim().to_owned(),
        });
        file.and_then(|file| profile(&file)).map_err(|error| FileError::new(text, error))
    }
}

fn profile(file: &File) -> Result<Profile, LocatedError> {
    let member = file.member.unwrap_or(true);
    Ok(Profile {
        code: located(&file.code, values::code(file.code.get_ref()))?,
        sigla: read_optional(&file.sigla, values::sigla)?,
        name: text(&file.name)?,
        contact: Contact {
            town: optional_text(&file.town)?,
            address: optional_text(&file.address)?,
            phone: optional_text(&file.phone)?,
            email: optional_text(&file.email)?,
        },
        member,
        calendar: file.calendar.as_ref().map(lending::calendar).transpose()?.unwrap_or_default(),
        categories: lending::categories(&file.categories)?,
        prices: file.prices.as_ref().map(lending::prices).transpose()?.unwrap_or_default(),
        notices: file.notices.as_ref().map(lending::notices).transpose()?.unwrap_or_default(),
        retention_months: read_optional(&file.retention_months, values::retention_months)?,
        items: file.items.iter().map(item_settings).collect::<Result<_, _>>()?,
        catalogues: file.catalogues.iter().map(text).collect::<Result<_, _>>()?,
        policy: Policy {
            circulation: file.circulation.unwrap_or(member),
            web_reservations: file.web_reservations.unwrap_or(true),
            serial_reservations: file.serial_reservations.unwrap_or(true),
            p1_loan_period: read_optional(&file.p1_loan_period, values::p1_loan_period)?.flatten(),
            textbook_locations: file.textbook_locations.iter().map(text).collect::<Result<_, _>>()?,
            departments: departments(&file.departments)?,
            pq: pq_table(&file.pq)?,
            periods: period_table(&file.periods)?,
        },
    })
}

fn text(text: &Text) -> Result<String, LocatedError> {
    located(text, values::text(text.get_ref()))
}

fn optional_text(value: &Option<Text>) -> Result<Option<String>, LocatedError> {
    value.as_ref().filter(|value| !value.get_ref().trim().is_empty()).map(text).transpose()
}

/// `fallback` holds where the file gives none.
fn term(name: &str, value: &Option<Scalar>, fallback: Term) -> Result<Term, LocatedError> {
    let Some(value) = value else { return Ok(fallback) };
    values::term(&scalar_text(value)).map_err(|error| LocatedError::at(value, format!("{name}: {error}")))
}

fn departments(entries: &[DepartmentEntry]) -> Result<Vec<Department>, LocatedError> {
    let mut departments = Vec::new();
    for entry in entries {
        let code = located(&entry.code, values::department_code(entry.code.get_ref(), &departments))?;
        let location = |written: &Text| located(written, values::location(written.get_ref(), &departments));
        let locations = entry.locations.iter().map(location).collect::<Result<_, _>>()?;
        departments.push(Department {
            name: optional_text(&entry.name)?.unwrap_or_else(|| code.clone()),
            code,
            locations,
            circulation: entry.circulation.unwrap_or(true),
            web_reservations: entry.web_reservations.unwrap_or(true),
            bookmobile: entry.bookmobile.unwrap_or(false),
        });
    }
    Ok(departments)
}

fn pq_table(cells: &BTreeMap<Text, Scalar>) -> Result<PqTable, LocatedError> {
    let mut table = PqTable::default();
    for (key, value) in cells {
        let name = key.get_ref();
        let Some((p, q)) = name.split_once('/').and_then(|(p, q)| P::parse(p.trim()).zip(Q::parse(q.trim()))) else {
            let form = "write \"p/q\", with p from 1 to 8 and q from 1 to 14, + or -; either may be left out";
            return Err(LocatedError::at(key, format!("{name:?} is not a cell of the pq table; {form}")));
        };
        let Some(cell) = Cell::parse(&scalar_text(value)) else {
            let form = "two digits from 0 to 3, for home and for the reading room";
            return Err(LocatedError::at(value, format!("cell {name:?} needs {form}, not {:?}", scalar_text(value))));
        };
        table.set(p, q, cell);
    }
    Ok(table)
}

fn period_table(entries: &BTreeMap<Text, PeriodsEntry>) -> Result<PeriodTable, LocatedError> {
    let row = |entry: &PeriodsEntry, fallback: Periods| {
        Ok(Periods {
            loan: term("loan", &entry.loan, fallback.loan)?,
            renewal: term("renewal", &entry.renewal, fallback.renewal)?,
            reservation: term("reservation", &entry.reservation, fallback.reservation)?,
        })
    };
    let default = entries.get("default").map_or(Ok(Periods::STANDARD), |entry| row(entry, Periods::STANDARD))?;
    let mut table = PeriodTable::new();
    for (key, entry) in entries {
        table.insert(material_row(key.get_ref(), key)?, row(entry, default)?);
    }
    Ok(table)
}

fn item_settings((tag, settings): (&Text, &ItemSettings)) -> Result<(String, ItemSettings), LocatedError> {
    let name = tag.get_ref();
    let error = |cause: &str| LocatedError::at(tag, format!("items.{name}: {cause}"));
    if name.len() != 3 || !matches!(name.parse(), Ok(800..=995 | 999_u16)) {
        return Err(error("the tag must be 800 to 995, or 999"));
    }
    if let Some(codes) = settings.sources().find(|codes| !are_subfield_codes(codes)) {
        return Err(error(&format!("{codes:?} is not subfield codes, such as \"p\" or \"hi\"")));
    }
    let bad_p_rule = settings.p.iter().find(|(condition, code)| !is_condition(condition) || P::parse(code).is_none());
    let bad_q_rule = settings.q.iter().find(|(condition, code)| !is_condition(condition) || Q::parse(code).is_none());
    if let Some((condition, code)) = bad_p_rule.or(bad_q_rule) {
        return Err(error(&format!(
            "{condition:?} = {code:?} is not a rule; write \"subfield=value\" = a value of p or q"
        )));
    }
    Ok((name.clone(), settings.clone()))
}

fn are_subfield_codes(codes: &str) -> bool {
    codes.len() <= MAX_SUBFIELD_CODES && codes.bytes().all(|code| code.is_ascii_alphanumeric())
}

/// Whether it is written `subfield=value`.
fn is_condition(condition: &str) -> bool {
    condition.split_once('=').is_some_and(|(subfield, _)| subfield.len() == 1 && are_subfield_codes(subfield))
}
