//! The table `unit_states`: units that are set aside, withheld, lost, or in another department.

use std::collections::BTreeSet;

use anyhow::Result;
use chrono::NaiveDate;
use diesel::prelude::*;
use serde::{Deserialize, Serialize};

use super::unit::{Cardholder, UnitId};
use crate::db::schema::unit_states;
use crate::db::{Connection, CopyId, LibraryId, MemberId, insert_all};
use crate::rules::{DatedStatus, LoanStatus, UnitState};

#[derive(Clone, Debug, PartialEq, Queryable, Selectable, Insertable, Serialize, Deserialize)]
#[diesel(table_name = unit_states, treat_none_as_default_value = false)]
pub(super) struct StateRow {
    pub copy_id: CopyId,
    pub unit: String,
    pub library_id: LibraryId,
    pub status: Option<LoanStatus>,
    pub status_date: Option<NaiveDate>,
    pub department: Option<String>,
    pub member_id: Option<MemberId>,
    pub unknown_card: Option<String>,
    pub is_from_item: bool,
}

impl StateRow {
    /// `None` for a unit that has no status and is in its own department, which has no row.
    pub fn new(library: LibraryId, unit: &UnitId, state: &UnitState, cardholder: Option<&Cardholder>) -> Option<Self> {
        if *state == UnitState::default() {
            return None;
        }
        let cardholder = cardholder.filter(|_| state.loan.is_some());
        Some(Self {
            copy_id: unit.copy,
            unit: unit.key.clone(),
            library_id: library,
            status: state.loan.map(|dated| dated.status),
            status_date: state.loan.and_then(|dated| dated.date),
            department: state.at.clone(),
            member_id: cardholder.and_then(Cardholder::member),
            unknown_card: cardholder.and_then(Cardholder::unknown_card).map(str::to_owned),
            is_from_item: false,
        })
    }

    pub fn status(&self) -> Option<DatedStatus> {
        self.status.map(|status| DatedStatus { status, date: self.status_date })
    }

    pub fn cardholder(&self) -> Option<Cardholder> {
        Cardholder::from_columns(self.member_id, self.unknown_card.as_deref())
    }
}

pub(super) fn insert(db: &mut Connection, rows: &[StateRow]) -> Result<()> {
    Ok(insert_all!(db, unit_states::table, rows)?)
}

/// The foreign keys then drop the notices about the unit, and let the reservation that had it wait again.
pub(super) fn delete(db: &mut Connection, unit: &UnitId) -> Result<()> {
    diesel::delete(unit_states::table.find((unit.copy, &unit.key))).execute(db)?;
    Ok(())
}

pub(super) fn assign_card(db: &mut Connection, library: LibraryId, card: &str, member: MemberId) -> Result<()> {
    let is_on_card = unit_states::library_id.eq(library).and(unit_states::unknown_card.eq(card));
    diesel::update(unit_states::table.filter(is_on_card))
        .set((unit_states::member_id.eq(member), unit_states::unknown_card.eq(None::<String>)))
        .execute(db)?;
    Ok(())
}

/// Takes the member off the units that are still on their card.
pub fn forget_member(db: &mut Connection, member: MemberId) -> Result<()> {
    diesel::update(unit_states::table.filter(unit_states::member_id.eq(member)))
        .set(unit_states::member_id.eq(None::<MemberId>))
        .execute(db)?;
    Ok(())
}

/// The days until which any unit of the library is set aside or withheld.
pub(super) fn deadlines(db: &mut Connection, library: LibraryId) -> Result<BTreeSet<NaiveDate>> {
    let is_waiting = unit_states::library_id.eq(library).and(unit_states::status.ne(LoanStatus::Lost));
    let dates: Vec<Option<NaiveDate>> =
        unit_states::table.filter(is_waiting).select(unit_states::status_date).distinct().load(db)?;
    Ok(dates.into_iter().flatten().collect())
}

pub(super) fn move_deadline(db: &mut Connection, library: LibraryId, from: NaiveDate, to: NaiveDate) -> Result<()> {
    let is_waiting = unit_states::library_id.eq(library).and(unit_states::status.ne(LoanStatus::Lost));
    diesel::update(unit_states::table.filter(is_waiting.and(unit_states::status_date.eq(from))))
        .set(unit_states::status_date.eq(to))
        .execute(db)?;
    Ok(())
}

pub fn units_of_member(db: &mut Connection, member: MemberId) -> Result<Vec<UnitId>> {
    let on_card = unit_states::table.filter(unit_states::member_id.eq(member));
    Ok(on_card.select((unit_states::copy_id, unit_states::unit)).load(db)?)
}
