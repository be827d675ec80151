//! Counters that give accession numbers, running numbers for call numbers, and loan numbers.

use anyhow::Result;
use diesel::prelude::*;

use super::copies::Copy;
use super::copies::MAX_NUMBER_LENGTH;
use super::refusal::Refusal;
use super::text::line;
use crate::audit::Action;
use crate::db::schema::number_counters;
use crate::db::{Connection, LibraryId};
use crate::libraries::Transaction;
use crate::rules::Material;
use crate::support::message::message;

/// So many numbers in a row may prove to be in use before a counter is called wrong.
const MAX_SKIPPED: usize = 10_000;
const MAX_COUNTERS: usize = 500;
const MAX_NAME_LENGTH: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Accession,
    Call,
    Loan,
}

impl Target {
    pub const ALL: [Self; 3] = [Self::Accession, Self::Call, Self::Loan];

    pub fn name(self) -> &'static str {
        ["accession", "call", "loan"][self as usize]
    }
}

#[derive(Clone, Debug, Default, Queryable, Selectable, Insertable, AsChangeset)]
#[diesel(table_name = number_counters)]
pub struct Counter {
    pub name: String,
    pub target: String,
    pub last_number: String,
    pub highest: String,
    /// With commas between.
    pub locations: String,
    pub format: String,
    pub material: String,
    pub is_active: bool,
}

/// `K-0041` is `K-`, 41, in four digits.
fn parts(number: &str) -> Option<(&str, u64, usize)> {
    let prefix = number.trim_end_matches(|it: char| it.is_ascii_digit());
    let digits = number.strip_prefix(prefix)?;
    let is_sound = number.chars().count() <= MAX_NUMBER_LENGTH && !prefix.contains([',', '#', '\\']);
    Some((prefix, digits.parse().ok().filter(|_| is_sound)?, digits.len()))
}

pub fn following(number: &str) -> Option<String> {
    let (prefix, last, digits) = parts(number)?;
    Some(format!("{prefix}{:0digits$}", last.checked_add(1)?))
}

impl Counter {
    /// `None` once it is exhausted.
    pub fn next(&self) -> Option<String> {
        following(&self.last_number)
            .filter(|_| parts(&self.last_number).zip(parts(&self.highest)).is_some_and(|it| it.0.1 < it.1.1))
    }

    /// Whether it is active and its condition holds of a copy.
    pub fn suits(&self, target: Target, material: Material, copy: &Copy) -> bool {
        let element = |code| copy.call_number().and_then(|number| number.element(code)).unwrap_or_default();
        let allows = |list: &str, value: &str| list.is_empty() || list.split(',').any(|it| it.trim() == value);
        self.is_active
            && self.target == target.name()
            && allows(&self.locations, element('l'))
            && allows(&self.format, element('f'))
            && allows(&self.material, material.name())
    }

    /// Moves on to the next number that is free, and stores that. Under the lock, so no two get the same.
    pub(super) fn advance(
        &mut self,
        db: &mut Connection,
        id: i64,
        mut is_free: impl FnMut(&mut Connection, &str) -> Result<bool>,
    ) -> Result<String, Refusal> {
        for _ in 0..MAX_SKIPPED {
            let exhausted =
                || Refusal::of(&self.target, message!("counter-exhausted", name = self.name, highest = self.highest));
            self.last_number = self.next().ok_or_else(exhausted)?;
            if is_free(db, &self.last_number)? {
                let own = number_counters::table.find(id);
                diesel::update(own).set(number_counters::last_number.eq(&self.last_number)).execute(db)?;
                return Ok(self.last_number.clone());
            }
        }
        Err(Refusal::of(&self.target, message!("counter-behind", name = self.name)))
    }

    fn conditions(&self) -> usize {
        [&self.locations, &self.format, &self.material].into_iter().filter(|it| !it.is_empty()).count()
    }

    fn checked(&self) -> Result<Self, Refusal> {
        let (name, last_number) = (line("name", &self.name)?, line("last_number", &self.last_number)?);
        let not_a_number = |field| Refusal::of(field, message!("counter-number"));
        let (prefix, last, digits) = parts(&last_number).ok_or_else(|| not_a_number("last_number"))?;
        let highest = match line("highest", &self.highest)? {
            // Leading zeros fix the length; without them numbers may grow.
            typed if typed.is_empty() && digits > last.to_string().len() => format!("{prefix}{}", "9".repeat(digits)),
            typed if typed.is_empty() => format!("{prefix}{}", "9".repeat(digits.max(9))),
            typed => typed,
        };
        let limit = parts(&highest).filter(|it| it.0 == prefix).ok_or_else(|| not_a_number("highest"))?;
        if limit.1 < last {
            return Err(Refusal::of("highest", message!("counter-highest")));
        }
        if !(1..=MAX_NAME_LENGTH).contains(&name.chars().count()) {
            return Err(Refusal::of("name", message!("flaw-text", count = MAX_NAME_LENGTH)));
        }
        let is_known = self.material.is_empty() || Material::from_name(&self.material).is_some();
        if !is_known || Target::ALL.iter().all(|it| it.name() != self.target) {
            return Err(message!("bad-form").into());
        }
        let (locations, format) = (line("locations", &self.locations)?, line("format", &self.format)?);
        Ok(Self { name, last_number, highest, locations, format, ..self.clone() })
    }
}

pub fn of_library(db: &mut Connection, library: LibraryId) -> Result<Vec<(i64, Counter)>> {
    let own = number_counters::table.filter(number_counters::library_id.eq(library)).order(number_counters::id);
    Ok(own.select((number_counters::id, Counter::as_select())).load(db)?)
}

/// Of those that suit and are not exhausted, the one with the narrowest condition; failing that, an exhausted one.
pub fn best(all: &[(i64, Counter)], target: Target, material: Material, copy: &Copy) -> Option<i64> {
    let suiting = all.iter().filter(|(_, counter)| counter.suits(target, material, copy));
    suiting.min_by_key(|(id, it)| (std::cmp::Reverse(it.conditions()), it.next().is_none(), *id)).map(|(id, _)| *id)
}

/// `known` is the counter's id, with the last number that the form showed. That number is kept unless it was edited,
/// since the counter may have moved on meanwhile.
pub fn save_counter(tx: &mut Transaction<'_>, known: Option<(i64, &str)>, counter: &Counter) -> Result<(), Refusal> {
    let mut counter = counter.checked()?;
    let all = of_library(tx.db, tx.library.id)?;
    if let Some((id, seen)) = known {
        let (_, stored) = all.iter().find(|it| it.0 == id).ok_or_else(|| message!("missing-counter"))?;
        if counter.last_number == seen {
            counter.last_number.clone_from(&stored.last_number);
        }
        diesel::update(number_counters::table.find(id)).set(&counter).execute(tx.db)?;
    } else if all.len() < MAX_COUNTERS {
        let row = (number_counters::library_id.eq(tx.library.id), &counter);
        diesel::insert_into(number_counters::table).values(row).execute(tx.db)?;
    } else {
        return Err(message!("counters-too-many", limit = MAX_COUNTERS).into());
    }
    let Counter { name, last_number, highest, is_active, .. } = &counter;
    let subject = format!("{name}: {last_number} … {highest}{}", if *is_active { "" } else { ", ✕" });
    Ok(tx.log(Action::CounterSaved, &subject)?)
}
