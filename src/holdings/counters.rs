//! Counters that give accession numbers, running numbers for call numbers, and loan numbers.

use std::cmp::Reverse;
use std::collections::HashMap;

use anyhow::Result;
use diesel::prelude::*;
use strum::{EnumString, IntoStaticStr};

use super::copies::{Copy, MAX_NUMBER_LENGTH};
use super::refusal::Refusal;
use super::text::line;
use crate::audit::Action;
use crate::db::schema::{counter_locations, number_counters};
use crate::db::{Connection, LibraryId, insert_all, stored_as_text};
use crate::libraries::Transaction;
use crate::rules::Material;
use crate::support::message::message;

/// If so many numbers in a row are in use, the counter is taken to be set wrong.
const MAX_SKIPPED: usize = 10_000;
const MAX_COUNTERS: usize = 500;
const MAX_NAME_LENGTH: usize = 100;
/// The digits to which numbers without leading zeros may grow, unless a highest number is given.
const USUAL_DIGITS: usize = 9;

/// The kind of number that a counter gives.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, EnumString, IntoStaticStr)]
pub enum Target {
    #[default]
    #[strum(serialize = "accession")]
    Accession,
    #[strum(serialize = "call")]
    Call,
    #[strum(serialize = "loan")]
    Loan,
}
stored_as_text!(Target);

impl Target {
    pub const ALL: [Self; 3] = [Self::Accession, Self::Call, Self::Loan];

    pub fn name(self) -> &'static str {
        self.into()
    }
}

/// It is only for copies with these locations, this format and this material. An empty condition allows any.
#[derive(Clone, Debug)]
pub struct Counter {
    pub id: i64,
    pub name: String,
    pub target: Target,
    pub last_number: String,
    pub highest: String,
    pub locations: Vec<String>,
    pub format: String,
    pub material: Option<Material>,
    pub is_active: bool,
}

/// A counter as staff typed it.
#[derive(Default)]
pub struct CounterSettings {
    pub name: String,
    pub target: Target,
    pub last_number: String,
    /// If empty, it follows from the form of `last_number`.
    pub highest: String,
    /// With commas between.
    pub locations: String,
    pub format: String,
    pub material: Option<Material>,
    pub is_active: bool,
}

/// The stored counter from which a form was filled.
#[derive(Clone, Copy)]
pub struct EditedCounter<'a> {
    pub id: i64,
    pub seen_last_number: &'a str,
}

#[derive(Queryable, Selectable, Insertable, AsChangeset)]
#[diesel(table_name = number_counters)]
struct CounterRow {
    name: String,
    target: Target,
    last_number: String,
    highest: String,
    format: String,
    /// Empty for any.
    material: String,
    is_active: bool,
}

#[derive(Queryable, Selectable, Insertable)]
#[diesel(table_name = counter_locations)]
struct LocationRow {
    counter_id: i64,
    position: i64,
    location: String,
}

/// `K-0041` has the prefix `K-`, the value 41 and four digits.
struct Number<'a> {
    prefix: &'a str,
    value: u64,
    digits: usize,
}

impl<'a> Number<'a> {
    fn parse(text: &'a str) -> Option<Self> {
        let prefix = text.trim_end_matches(|character: char| character.is_ascii_digit());
        if text.chars().count() > MAX_NUMBER_LENGTH || prefix.contains([',', '#', '\\']) {
            return None;
        }
        let digits = text.strip_prefix(prefix)?;
        Some(Self { prefix, value: digits.parse().ok()?, digits: digits.len() })
    }

    /// Leading zeros fix the length. Without them numbers may grow.
    fn usual_highest(&self) -> String {
        let has_leading_zeros = self.digits > self.value.to_string().len();
        let digits = if has_leading_zeros { self.digits } else { self.digits.max(USUAL_DIGITS) };
        format!("{}{}", self.prefix, "9".repeat(digits))
    }
}

/// The number after this one, with the same prefix and leading zeros.
pub fn following(number: &str) -> Option<String> {
    let Number { prefix, value, digits } = Number::parse(number)?;
    Some(format!("{prefix}{:0digits$}", value.checked_add(1)?))
}

impl Counter {
    /// Without the last number, which moves on by itself.
    pub fn settings(&self) -> Self {
        Self { last_number: String::new(), ..self.clone() }
    }

    /// `None` once it is exhausted.
    pub fn next(&self) -> Option<String> {
        let has_room = Number::parse(&self.last_number)?.value < Number::parse(&self.highest)?.value;
        following(&self.last_number).filter(|_| has_room)
    }

    /// Whether it is active and its conditions hold of a copy.
    pub fn suits(&self, target: Target, material: Material, copy: &Copy) -> bool {
        let element = |code| copy.call_number().and_then(|number| number.element(code)).unwrap_or_default();
        self.is_active
            && self.target == target
            && (self.locations.is_empty() || self.locations.iter().any(|location| location.trim() == element('l')))
            && (self.format.is_empty() || self.format.split(',').any(|format| format.trim() == element('f')))
            && self.material.is_none_or(|wanted| wanted == material)
    }

    fn condition_count(&self) -> usize {
        usize::from(!self.locations.is_empty())
            + usize::from(!self.format.is_empty())
            + usize::from(self.material.is_some())
    }
}

pub fn of_library(db: &mut Connection, library: LibraryId) -> Result<Vec<Counter>> {
    let rows: Vec<(i64, CounterRow)> = number_counters::table
        .filter(number_counters::library_id.eq(library))
        .order(number_counters::id)
        .select((number_counters::id, CounterRow::as_select()))
        .load(db)?;
    let ids: Vec<_> = rows.iter().map(|(id, _)| *id).collect();
    let location_rows: Vec<LocationRow> = counter_locations::table
        .filter(counter_locations::counter_id.eq_any(ids))
        .order(counter_locations::position)
        .load(db)?;
    let mut locations_by_counter: HashMap<_, Vec<_>> = HashMap::new();
    for row in location_rows {
        locations_by_counter.entry(row.counter_id).or_default().push(row.location);
    }
    let mut counters = Vec::new();
    for (id, row) in rows {
        let CounterRow { name, target, last_number, highest, format, material, is_active } = row;
        let locations = locations_by_counter.remove(&id).unwrap_or_default();
        let material = Material::from_name(&material);
        counters.push(Counter { id, name, target, last_number, highest, locations, format, material, is_active });
    }
    Ok(counters)
}

/// Of the counters that suit, the one with the most conditions. Among equals, one that is not exhausted comes first.
pub fn best<'a>(counters: &'a [Counter], target: Target, material: Material, copy: &Copy) -> Option<&'a Counter> {
    let suiting = counters.iter().filter(|counter| counter.suits(target, material, copy));
    suiting.min_by_key(|counter| (Reverse(counter.condition_count()), counter.next().is_none(), counter.id))
}

/// Moves the counter on to the next number that is free, and returns that number.
pub(super) fn take_number(
    tx: &mut Transaction<'_>,
    counter: &mut Counter,
    is_free: impl Fn(&mut Connection, &str) -> Result<bool>,
) -> Result<String, Refusal> {
    for _ in 0..MAX_SKIPPED {
        let Some(number) = counter.next() else {
            let cause = message!("counter-exhausted", name = counter.name, highest = counter.highest);
            return Err(Refusal::of(counter.target.name(), cause));
        };
        counter.last_number.clone_from(&number);
        if is_free(tx.db, &number)? {
            diesel::update(number_counters::table.find(counter.id))
                .set(number_counters::last_number.eq(&number))
                .execute(tx.db)?;
            return Ok(number);
        }
    }
    Err(Refusal::of(counter.target.name(), message!("counter-behind", name = counter.name)))
}

/// Adds a counter, or changes the one that was `edited`.
pub fn save_counter(
    tx: &mut Transaction<'_>,
    edited: Option<EditedCounter<'_>>,
    settings: &CounterSettings,
) -> Result<(), Refusal> {
    let mut row = checked_row(settings)?;
    let locations = line("locations", &settings.locations)?;
    let stored = of_library(tx.db, tx.library.id)?;
    let id = match edited {
        Some(EditedCounter { id, seen_last_number }) => {
            let counter = stored.iter().find(|counter| counter.id == id).ok_or_else(|| message!("missing-counter"))?;
            // The counter may have moved on while the form was open, so only a number that was retyped counts.
            if row.last_number == seen_last_number {
                row.last_number.clone_from(&counter.last_number);
            }
            diesel::update(number_counters::table.find(id)).set(&row).execute(tx.db)?;
            id
        }
        None if stored.len() >= MAX_COUNTERS => return Err(message!("counters-too-many", limit = MAX_COUNTERS).into()),
        None => diesel::insert_into(number_counters::table)
            .values((number_counters::library_id.eq(tx.library.id), &row))
            .returning(number_counters::id)
            .get_result(tx.db)?,
    };
    replace_locations(tx, id, &locations)?;
    let inactive_mark = if row.is_active { "" } else { ", ✕" };
    Ok(tx.log(Action::CounterSaved, &format!("{}: {} … {}{inactive_mark}", row.name, row.last_number, row.highest))?)
}

fn checked_row(settings: &CounterSettings) -> Result<CounterRow, Refusal> {
    let not_a_number = |field| Refusal::of(field, message!("counter-number"));
    let name = line("name", &settings.name)?;
    let last_number = line("last_number", &settings.last_number)?;
    let last = Number::parse(&last_number).ok_or_else(|| not_a_number("last_number"))?;
    let mut highest = line("highest", &settings.highest)?;
    if highest.is_empty() {
        highest = last.usual_highest();
    }
    let limit = Number::parse(&highest).filter(|limit| limit.prefix == last.prefix);
    if limit.ok_or_else(|| not_a_number("highest"))?.value < last.value {
        return Err(Refusal::of("highest", message!("counter-highest")));
    }
    if !(1..=MAX_NAME_LENGTH).contains(&name.chars().count()) {
        return Err(Refusal::of("name", message!("flaw-text", count = MAX_NAME_LENGTH)));
    }
    Ok(CounterRow {
        name,
        target: settings.target,
        last_number,
        highest,
        format: line("format", &settings.format)?,
        material: settings.material.map_or("", Material::name).to_owned(),
        is_active: settings.is_active,
    })
}

fn replace_locations(tx: &mut Transaction<'_>, counter_id: i64, typed: &str) -> Result<()> {
    diesel::delete(counter_locations::table.filter(counter_locations::counter_id.eq(counter_id))).execute(tx.db)?;
    if typed.is_empty() {
        return Ok(());
    }
    let rows: Vec<_> = (0..)
        .zip(typed.split(','))
        .map(|(position, location)| LocationRow { counter_id, position, location: location.trim().to_owned() })
        .collect();
    insert_all!(tx.db, counter_locations::table, rows)?;
    Ok(())
}
