//! Reads a library file, naming the line and cause of the first fault.

use std::collections::BTreeMap;
use std::ops::Range;

use serde::Deserialize;
use toml::{Spanned, Value};

use super::lending::{self, CalendarEntry, CategoryEntry, PricesEntry};
use super::values::{self, SettingError};
use super::{Contact, Profile};
use crate::libraries::item_fields::ItemSettings;
use crate::rules::{Cell, Department, Material, P, Period, PeriodTable, Periods, Policy, PqTable, Q, Term};

pub const FILE_LIMIT: u64 = 1 << 20;

type Text = Spanned<String>;
/// Text that people also write without quotes, such as a sigla.
pub(super) type Scalar = Spanned<Value>;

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

pub(super) struct LocatedError(Range<usize>, String);

pub(super) fn fault<T, V>(at: &Spanned<V>, cause: String) -> Result<T, LocatedError> {
    Err(LocatedError(at.span(), cause))
}

impl Profile {
    pub fn parse(text: &str) -> Result<Self, FileError> {
        let file = toml::from_str::<File>(text)
            .map_err(|error| LocatedError(error.span().unwrap_or_default(), error.message().trim().to_owned()));
        file.and_then(|file| profile(&file)).map_err(|LocatedError(span, cause)| {
            let before = text.get(..span.start).unwrap_or(text);
            let column = before.chars().rev().take_while(|&character| character != '\n').count() + 1;
            FileError { line: before.matches('\n').count() + 1, column, cause }
        })
    }
}

fn profile(file: &File) -> Result<Profile, LocatedError> {
    let member = file.member.unwrap_or(true);
    Ok(Profile {
        code: code(&file.code)?,
        sigla: file.sigla.as_ref().map(sigla).transpose()?,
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
        items: file.items.iter().map(item_settings).collect::<Result<_, _>>()?,
        catalogues: file.catalogues.iter().map(text).collect::<Result<_, _>>()?,
        policy: Policy {
            circulation: file.circulation.unwrap_or(member),
            web_reservations: file.web_reservations.unwrap_or(true),
            serial_reservations: file.serial_reservations.unwrap_or(true),
            p1_loan_period: file.p1_loan_period.as_ref().map(p1_loan_period).transpose()?.flatten(),
            textbook_locations: file.textbook_locations.iter().map(text).collect::<Result<_, _>>()?,
            departments: departments(&file.departments)?,
            pq: pq_table(&file.pq)?,
            periods: period_table(&file.periods)?,
        },
    })
}

pub(super) fn located<T, V>(at: &Spanned<V>, checked: Result<T, SettingError>) -> Result<T, LocatedError> {
    checked.or_else(|flaw| fault(at, flaw.to_string()))
}

fn code(code: &Text) -> Result<String, LocatedError> {
    located(code, values::code(code.get_ref()))
}

fn text(text: &Text) -> Result<String, LocatedError> {
    located(text, values::text(text.get_ref()))
}

fn optional_text(value: &Option<Text>) -> Result<Option<String>, LocatedError> {
    value.as_ref().filter(|value| !value.get_ref().trim().is_empty()).map(text).transpose()
}

pub(super) fn scalar(value: &Scalar) -> String {
    value.get_ref().as_str().map_or_else(|| value.get_ref().to_string(), |text| text.trim().to_owned())
}

fn sigla(value: &Scalar) -> Result<String, LocatedError> {
    located(value, values::sigla(&scalar(value)))
}

fn term(name: &str, value: &Scalar) -> Result<Term, LocatedError> {
    values::term(&scalar(value)).or_else(|flaw| fault(value, format!("{name}: {flaw}")))
}

fn p1_loan_period(value: &Scalar) -> Result<Option<Period>, LocatedError> {
    located(value, values::p1_loan_period(&scalar(value)))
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
            return fault(key, format!("{name:?} is not a cell of the pq table; {form}"));
        };
        let Some(cell) = Cell::parse(&scalar(value)) else {
            let form = "two digits from 0 to 3, for home and for the reading room";
            return fault(value, format!("cell {name:?} needs {form}, not {:?}", scalar(value)));
        };
        table.set(p, q, cell);
    }
    Ok(table)
}

fn period_table(entries: &BTreeMap<Text, PeriodsEntry>) -> Result<PeriodTable, LocatedError> {
    let row = |entry: &PeriodsEntry, fallback: Periods| {
        let cell = |name, value: &Option<Scalar>, fallback| value.as_ref().map_or(Ok(fallback), |it| term(name, it));
        Ok(Periods {
            loan: cell("loan", &entry.loan, fallback.loan)?,
            renewal: cell("renewal", &entry.renewal, fallback.renewal)?,
            reservation: cell("reservation", &entry.reservation, fallback.reservation)?,
        })
    };
    let default = entries.get("default").map_or(Ok(Periods::STANDARD), |entry| row(entry, Periods::STANDARD))?;
    let mut table = PeriodTable::new();
    for (key, entry) in entries {
        let (name, material) = (key.get_ref(), Material::from_name(key.get_ref()));
        if material.is_none() && name != "default" {
            let known = Material::ALL.map(Material::name).join(", ");
            return fault(key, format!("{name:?} is not a material; use default, {known}"));
        }
        table.insert(material, row(entry, default)?);
    }
    Ok(table)
}

fn item_settings((tag, settings): (&Text, &ItemSettings)) -> Result<(String, ItemSettings), LocatedError> {
    let name = tag.get_ref();
    if name.len() != 3 || !name.parse().is_ok_and(|number: u16| number >= 800 && !(996..=998).contains(&number)) {
        return fault(tag, format!("items.{name}: the tag must be 800 to 995, or 999"));
    }
    let is_codes = |codes: &str| codes.len() <= 36 && codes.bytes().all(|code| code.is_ascii_alphanumeric());
    if let Some(codes) = settings.sources().into_iter().flatten().find(|codes| !is_codes(codes)) {
        return fault(tag, format!("items.{name}: {codes:?} is not subfield codes, such as \"p\" or \"hi\""));
    }
    let p_rules = settings.p.iter().map(|(condition, code)| (condition, code, P::parse(code).is_some()));
    for (condition, code, is_code) in
        p_rules.chain(settings.q.iter().map(|(it, code)| (it, code, Q::parse(code).is_some())))
    {
        if !is_code || !condition.split_once('=').is_some_and(|(subfield, _)| subfield.len() == 1 && is_codes(subfield))
        {
            return fault(
                tag,
                format!(
                    "items.{name}: {condition:?} = {code:?} is not a rule; write \"subfield=value\" = a value of p or q"
                ),
            );
        }
    }
    Ok((name.clone(), settings.clone()))
}
