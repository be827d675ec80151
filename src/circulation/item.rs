//! One unit that can be lent, with its title and all that circulation knows about it.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use anyhow::Result;
use chrono::NaiveDate;

use super::part::part_of;
use super::refusal::{Reason, Refusal};
use crate::availability::reservations::{Part, Reservation};
use crate::availability::{Cardholder, Loan, UnitId, loans, stored_units, unit_states};
use crate::catalogue::Title;
use crate::db::{Connection, LibraryId, MemberId, RecordId};
use crate::formats::marc::{FieldBuf, Record};
use crate::holdings::Copy;
use crate::holdings::numbers::{CopyFinder, NumberError, listed_units};
use crate::members::{self, Member};
use crate::rules::{
    Audience, DatedStatus, Department, LoanStatus, LocalHoldings, Material, Policy, Row, Unit, UnitState,
};
use crate::support::spellings::near_spellings;

#[derive(Clone)]
pub struct Item {
    pub title: Arc<Title>,
    /// With the state of this unit alone.
    pub copy: Copy,
    pub unit: Unit,
    pub loan: Option<Loan>,
    pub cardholder: Option<Cardholder>,
}

impl Item {
    /// In the order asked for, without those that the library does not have.
    pub fn load(db: &mut Connection, library: LibraryId, units: &[UnitId]) -> Result<Vec<Self>> {
        let (rows, stored_units) = stored_units::with_copies(db, units)?;
        let mut copies = HashMap::new();
        let mut titles = HashMap::new();
        for row in rows.into_iter().filter(|row| row.library == library) {
            copies.entry(row.id).or_insert_with(|| Copy::new(row.id, row.record, FieldBuf::from_stored(row.field)));
            titles.entry(row.record).or_insert_with(|| Arc::new(Title::new(row.record, Record::from_stored(row.marc))));
        }
        let item = |id: &UnitId| {
            let mut copy = copies.get(&id.copy)?.clone();
            let stored = stored_units.get(id).cloned().unwrap_or_default();
            copy.holding.states.insert(id.key.clone(), stored.state());
            Some(Self {
                title: Arc::clone(titles.get(&copy.record_id)?),
                unit: copy.holding.units.iter().find(|unit| unit.key == id.key)?.clone(),
                copy,
                cardholder: stored.cardholder(),
                loan: stored.loan,
            })
        };
        Ok(units.iter().filter_map(item).collect())
    }

    pub fn find(db: &mut Connection, library: LibraryId, unit: &UnitId) -> Result<Option<Self>> {
        Ok(Self::load(db, library, std::slice::from_ref(unit))?.pop())
    }

    /// Like [`Item::find`], but refuses a unit that the library does not have.
    pub(super) fn get(db: &mut Connection, library: LibraryId, unit: &UnitId) -> Result<Self, Refusal> {
        let item = Self::find(db, library, unit)?;
        Ok(item.ok_or_else(|| Reason::UnknownCopy(NumberError::Number(unit.to_string())))?)
    }

    /// By an accession number, a loan number or `number,issue`.
    pub fn id_by_number(db: &mut Connection, library: LibraryId, number: &str) -> Result<UnitId, Refusal> {
        let finder = CopyFinder::load(db, library, [number])?;
        let (copy, unit) = finder.find(number, "").map_err(Reason::UnknownCopy)?;
        let unit = unit.ok_or_else(|| Reason::WhichUnit(listed_units(copy)))?;
        Ok(UnitId { copy: copy.id, key: unit.key.clone() })
    }

    /// The units whose number differs from this one only in leading zeros or letter case.
    pub fn ids_near_number(db: &mut Connection, library: LibraryId, typed: &str) -> Result<BTreeSet<UnitId>> {
        let (number, issue) = typed.split_once(',').unwrap_or((typed, ""));
        let spellings = near_spellings(number.trim());
        let finder = CopyFinder::load(db, library, spellings.iter().map(String::as_str))?;
        let found = spellings.iter().filter_map(|spelling| finder.find(spelling, issue.trim()).ok());
        Ok(found.filter_map(|(copy, unit)| Some(UnitId { copy: copy.id, key: unit?.key.clone() })).collect())
    }

    pub fn by_number(db: &mut Connection, library: LibraryId, number: &str) -> Result<Self, Refusal> {
        let id = Self::id_by_number(db, library, number)?;
        let item = Self::find(db, library, &id)?;
        Ok(item.ok_or_else(|| Reason::UnknownCopy(NumberError::Number(number.to_owned())))?)
    }

    /// The unit that is set aside for a reservation.
    pub(super) fn of_reservation(
        db: &mut Connection,
        library: LibraryId,
        reservation: &Reservation,
    ) -> Result<Option<Self>> {
        reservation.set_aside().map_or(Ok(None), |unit| Self::find(db, library, &unit))
    }

    /// What is lent to a member or set aside for them, the earliest date first.
    pub fn of_member(db: &mut Connection, member: &Member) -> Result<Vec<Self>> {
        let mut units = loans::units_of_members(db, &[member.id])?;
        units.extend(unit_states::units_of_member(db, member.id)?);
        let mut items = Self::load(db, member.library_id, &units)?;
        items.sort_by_cached_key(|item| (item.dated_status().and_then(|dated| dated.date), item.id()));
        Ok(items)
    }

    pub fn id(&self) -> UnitId {
        UnitId { copy: self.copy.id, key: self.unit.key.clone() }
    }

    pub fn record(&self) -> RecordId {
        self.copy.record_id
    }

    pub fn material(&self) -> Material {
        self.title.facts.material
    }

    pub fn part(&self) -> Part {
        part_of(&self.copy, &self.unit)
    }

    /// The part of a set, or the year and issue; empty for a whole title.
    pub fn part_label(&self) -> String {
        let issue = format!("{} {}", self.copy.issues().caption, self.unit.label);
        let mut labels: Vec<&str> = self.copy.value('h').into_iter().chain(self.copy.value('l')).collect();
        if self.copy.holding.is_volume {
            labels.extend([self.copy.year(), issue.trim()]);
        }
        labels.retain(|label| !label.is_empty());
        labels.join(", ").replace('\\', " ")
    }

    /// Its title and part, in one line.
    pub fn name(&self) -> String {
        let title = &self.title.description.title;
        let part = self.part_label();
        if part.is_empty() { title.clone() } else { format!("{title}, {part}") }
    }

    /// As it would be typed at the desk.
    pub fn number(&self) -> String {
        let number = self.copy.accession_number().unwrap_or_default();
        if self.unit.key.is_empty() { number.to_owned() } else { format!("{number},{}", self.unit.key) }
    }

    pub fn state(&self) -> UnitState {
        self.copy.holding.states.get(&self.unit.key).cloned().unwrap_or_default()
    }

    pub fn dated_status(&self) -> Option<DatedStatus> {
        self.copy.holding.states.get(&self.unit.key)?.loan
    }

    pub fn status(&self) -> Option<LoanStatus> {
        self.dated_status().map(|dated| dated.status)
    }

    pub fn is_on_loan(&self) -> bool {
        self.loan.is_some()
    }

    pub fn is_set_aside(&self) -> bool {
        self.status().is_some_and(LoanStatus::is_reservation)
    }

    /// `None` unless it is on a loan that has an end.
    pub fn due(&self) -> Option<NaiveDate> {
        self.loan.as_ref()?.status().known_date()
    }

    pub fn is_overdue(&self, today: NaiveDate) -> bool {
        self.due().is_some_and(|due| due < today)
    }

    /// The member who has it, or for whom it is set aside.
    pub fn member_id(&self) -> Option<MemberId> {
        self.cardholder.as_ref()?.member()
    }

    pub fn member(&self, db: &mut Connection, library: LibraryId) -> Result<Option<Member>> {
        self.member_id().map_or(Ok(None), |id| members::find(db, library, id))
    }

    pub fn unknown_card(&self) -> Option<&str> {
        self.cardholder.as_ref()?.unknown_card()
    }

    pub fn own_department<'a>(&self, policy: &'a Policy) -> Option<&'a Department> {
        policy.department_at(self.copy.holding.facts.location.as_deref())
    }

    /// The department in which it is now, which a transfer may have changed.
    pub fn department<'a>(&self, policy: &'a Policy) -> Option<&'a Department> {
        self.state().at.and_then(|code| policy.department(&code)).or(self.own_department(policy))
    }

    /// Its row in the catalogue, unless the audience is not shown it.
    pub fn row<'a>(&'a self, policy: &'a Policy, audience: Audience) -> Option<Row<'a, Copy>> {
        let holdings = LocalHoldings::new(policy, audience, self.title.facts, std::slice::from_ref(&self.copy), None);
        holdings.rows_of(&self.copy, Some(&self.unit)).pop()
    }

    /// It is of the title and part that the reservation asks for.
    pub fn is_wanted_by(&self, reservation: &Reservation) -> bool {
        reservation.record == self.record() && reservation.part == self.part()
    }

    pub(super) fn can_serve(&self, policy: &Policy, reservation: &Reservation) -> bool {
        self.is_wanted_by(reservation) && reservation.accepts(policy, self.material(), &self.copy.holding.facts)
    }
}
