//! One unit that can be lent, with its title and all that circulation knows about it.

use std::collections::HashMap;
use std::fmt;
use std::sync::Arc;

use anyhow::Result;
use chrono::NaiveDate;
use diesel::prelude::*;

use super::{Reason, Refusal};
use crate::catalogue::{Title, records};
use crate::db::schema::unit_states;
use crate::db::{Connection, CopyId, LibraryId, RecordId, in_chunks, outbox};
use crate::holdings::Copy;
use crate::holdings::copies::{self, StateRow};
use crate::holdings::numbers::{Finder, NumberError, listed_units};
use crate::libraries::Library;
use crate::members::{self, Member};
use crate::rules::{Audience, Department, Loan, LoanStatus, LocalHoldings, Policy, Purpose, Row, Unit, UnitState};
use crate::support::fold::fold;

#[derive(Clone, Debug, PartialEq, Eq, Hash, Queryable)]
pub struct UnitId {
    pub copy: CopyId,
    pub key: String,
}

impl UnitId {
    pub fn parse(text: &str) -> Option<Self> {
        let (copy, key) = text.split_once(':')?;
        Some(Self { copy: CopyId(copy.parse().ok()?), key: key.to_owned() })
    }
}

impl fmt::Display for UnitId {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}:{}", self.copy, self.key)
    }
}

/// How a loan has gone so far.
#[derive(Clone, Debug, Default, Queryable, Selectable, Insertable)]
#[diesel(table_name = unit_states, treat_none_as_default_value = false)]
pub struct Course {
    pub lent_on: Option<NaiveDate>,
    pub renewed_on: Option<NaiveDate>,
    pub renewals: i64,
    pub reminded: i64,
    pub fined: i64,
}

#[derive(Clone)]
pub struct Item {
    pub title: Arc<Title>,
    /// With the state of this unit alone.
    pub copy: Copy,
    pub unit: Unit,
    /// The card of the member who has it, or for whom it is set aside.
    pub patron: Option<String>,
    pub course: Course,
}

/// Units that share this serve one queue: the same issue of the same volume, or the same part of a set.
pub fn part_of(copy: &Copy, unit: &Unit) -> String {
    let volume = if copy.holding.is_volume { format!("{} {}", copy.year(), number(copy, 'j')) } else { String::new() };
    let parts = [fold(&volume), fold(number(copy, 'l')), fold(copy.value('h').unwrap_or_default()), unit.key.clone()];
    parts.join("|").trim_end_matches('|').chars().take(500).collect()
}

/// Without its caption, which copies may write differently.
fn number(copy: &Copy, code: char) -> &str {
    copy.value(code).and_then(|text| text.rsplit('\\').next()).unwrap_or_default()
}

impl Item {
    /// In the order asked for, without those that the library does not have.
    pub fn load(db: &mut Connection, library: LibraryId, units: &[UnitId]) -> Result<Vec<Self>> {
        let ids: Vec<_> = units.iter().map(|unit| unit.copy).collect();
        let copies = copies::by_ids(db, library, &ids)?;
        let titles = records::titles(db, &Vec::from_iter(copies.values().map(|copy| copy.record_id)))?;
        let titles: HashMap<_, _> = titles.into_iter().map(|title| (title.id, Arc::new(title))).collect();
        let states: Vec<(StateRow, Course)> = in_chunks(&ids, |ids| {
            let wanted = unit_states::table.filter(unit_states::copy_id.eq_any(ids));
            wanted.select((StateRow::as_select(), Course::as_select())).load(db)
        })?;
        let states: HashMap<_, _> = states.iter().map(|it| ((it.0.copy_id, it.0.unit.as_str()), it)).collect();
        let item = |UnitId { copy, key }: &UnitId| {
            let (mut copy, state) = (copies.get(copy)?.clone(), states.get(&(*copy, key.as_str())));
            copy.holding.states.extend(state.map(|(row, _)| (key.clone(), row.state())));
            Some(Self {
                title: Arc::clone(titles.get(&copy.record_id)?),
                unit: copy.holding.units.iter().find(|unit| unit.key == *key)?.clone(),
                copy,
                patron: state.and_then(|(row, _)| row.patron.clone()),
                course: state.map(|(_, course)| course.clone()).unwrap_or_default(),
            })
        };
        Ok(units.iter().filter_map(item).collect())
    }

    /// By an accession number, a loan number or `number,issue`.
    pub fn named(db: &mut Connection, library: LibraryId, name: &str) -> Result<Self, Refusal> {
        let finder = Finder::load(db, library, [name])?;
        let (copy, unit) = finder.find(name, "").map_err(Reason::UnknownCopy)?;
        let key = unit.ok_or_else(|| Reason::WhichUnit(listed_units(copy)))?.key.clone();
        let item = Self::load(db, library, &[UnitId { copy: copy.id, key }])?.pop();
        Ok(item.ok_or_else(|| Reason::UnknownCopy(NumberError::Number(name.to_owned())))?)
    }

    /// What is lent to a member or set aside for them, the earliest date first.
    pub fn of_member(db: &mut Connection, member: &Member) -> Result<Vec<Self>> {
        let on_card = unit_states::library_id.eq(member.library_id).and(unit_states::patron.eq(&member.card));
        let units = unit_states::table.filter(on_card).select((unit_states::copy_id, unit_states::unit)).load(db)?;
        let mut items = Self::load(db, member.library_id, &units)?;
        items.sort_by_key(|item| (item.loan().and_then(|loan| loan.date), item.copy.id, item.unit.key.clone()));
        Ok(items)
    }

    pub fn id(&self) -> UnitId {
        UnitId { copy: self.copy.id, key: self.unit.key.clone() }
    }

    pub fn record(&self) -> RecordId {
        self.copy.record_id
    }

    pub fn part(&self) -> String {
        part_of(&self.copy, &self.unit)
    }

    /// The part of a set, or the year and issue; empty for a whole title.
    pub fn part_label(&self) -> String {
        let issue = format!("{} {}", self.copy.issues().caption, self.unit.label);
        let volume = [self.copy.year(), issue.trim()].into_iter().filter(|_| self.copy.holding.is_volume);
        let parts = self.copy.value('h').into_iter().chain(self.copy.value('l')).chain(volume);
        parts.filter(|part| !part.is_empty()).collect::<Vec<_>>().join(", ").replace('\\', " ")
    }

    /// Its title and part, in one line.
    pub fn name(&self) -> String {
        let part = self.part_label();
        format!("{}{}{part}", self.title.description.title, if part.is_empty() { "" } else { ", " })
    }

    /// As it would be typed at the desk.
    pub fn number(&self) -> String {
        let separator = if self.unit.key.is_empty() { "" } else { "," };
        format!("{}{separator}{}", self.copy.accession_number().unwrap_or_default(), self.unit.key)
    }

    pub fn state(&self) -> UnitState {
        self.copy.holding.states.get(&self.unit.key).cloned().unwrap_or_default()
    }

    pub fn loan(&self) -> Option<Loan> {
        self.state().loan
    }

    pub fn status(&self) -> Option<LoanStatus> {
        self.loan().map(|loan| loan.status)
    }

    /// `None` unless it is on loan.
    pub fn purpose(&self) -> Option<Purpose> {
        self.status().and_then(Purpose::of)
    }

    /// Of a loan that has an end.
    pub fn due(&self) -> Option<NaiveDate> {
        self.purpose().and(self.loan()?.known_date())
    }

    pub fn own_department<'a>(&self, policy: &'a Policy) -> Option<&'a Department> {
        policy.department_at(self.copy.holding.facts.location.as_deref())
    }

    /// Where it now is.
    pub fn department<'a>(&self, policy: &'a Policy) -> Option<&'a Department> {
        self.state().at.and_then(|code| policy.department(&code)).or(self.own_department(policy))
    }

    /// Its row in the catalogue, unless the audience is not shown it.
    pub fn row<'a>(&'a self, policy: &'a Policy, audience: Audience) -> Option<Row<'a, Copy>> {
        let holdings = LocalHoldings::new(policy, audience, self.title.facts, std::slice::from_ref(&self.copy), None);
        holdings.rows_of(&self.copy, Some(&self.unit)).pop()
    }

    pub fn member(&self, db: &mut Connection, library: LibraryId) -> Result<Option<Member>> {
        Ok(self.patron.as_ref().map(|card| members::by_card(db, library, card)).transpose()?.flatten())
    }

    /// Stores a new state. That drops the notices about the old one, and lets go of the reservation that had it.
    pub(super) fn put(
        &mut self,
        db: &mut Connection,
        library: &Library,
        loan: Option<Loan>,
        at: Option<&Department>,
    ) -> Result<()> {
        let at = at.filter(|_| at != self.own_department(library.policy())).map(|at| at.code.clone());
        let state = UnitState { loan, at };
        if loan.is_none() {
            (self.patron, self.course) = Default::default();
        }
        diesel::delete(unit_states::table.find((self.copy.id, &self.unit.key))).execute(db)?;
        if let Some(row) = StateRow::new(library.id, self.copy.id, &self.unit.key, state.clone()) {
            let row = (StateRow { patron: self.patron.clone(), ..row }, self.course.clone());
            diesel::insert_into(unit_states::table).values(row).execute(db)?;
        }
        self.copy.holding.states.insert(self.unit.key.clone(), state);
        outbox::enqueue_availability(db, self.record())
    }

    /// A new status where it is, on a member's card or on none.
    pub(super) fn mark(
        &mut self,
        db: &mut Connection,
        library: &Library,
        loan: Option<Loan>,
        member: Option<&Member>,
    ) -> Result<()> {
        (self.patron, self.course) = (member.map(|member| member.card.clone()), Course::default());
        self.put(db, library, loan, self.department(library.policy()))
    }
}
