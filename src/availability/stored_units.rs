//! Reads units' open loans and their rows of `unit_states` together.

use std::collections::{BTreeSet, HashMap};

use anyhow::Result;
use diesel::prelude::*;

use super::loans::Loan;
use super::unit::{Cardholder, UnitId};
use super::unit_states::StateRow;
use crate::db::schema::{copies, loans, records, unit_states};
use crate::db::{Connection, CopyId, LibraryId, RecordId, in_chunks};
use crate::rules::UnitState;

/// The default is a unit that is free and in its own department, of which nothing is stored.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct StoredUnit {
    pub loan: Option<Loan>,
    pub(super) row: Option<StateRow>,
}

pub type StoredUnits = HashMap<UnitId, StoredUnit>;

impl StoredUnit {
    pub fn state(&self) -> UnitState {
        let row = self.row.as_ref();
        UnitState {
            loan: self.loan.as_ref().map(Loan::status).or_else(|| row?.status()),
            at: row.and_then(|row| row.department.clone()),
        }
    }

    pub fn cardholder(&self) -> Option<Cardholder> {
        match &self.loan {
            Some(loan) => loan.cardholder(),
            None => self.row.as_ref()?.cardholder(),
        }
    }

    /// It is as another system's item field gave it, so the next such field replaces it.
    pub fn is_from_item(&self) -> bool {
        match &self.loan {
            Some(loan) => loan.is_from_item,
            None => self.row.as_ref().is_some_and(|row| row.is_from_item),
        }
    }

    /// Both lent and set aside, withheld or lost, which no action leaves behind.
    pub fn is_contradictory(&self) -> bool {
        self.loan.is_some() && self.row.as_ref().is_some_and(|row| row.status.is_some())
    }
}

pub fn of_copies(db: &mut Connection, ids: &[CopyId]) -> Result<StoredUnits> {
    let loans = in_chunks(ids, |ids| {
        loans::table
            .filter(loans::copy_id.eq_any(ids).and(loans::ended_on.is_null()))
            .select(Loan::as_select())
            .load(db)
    })?;
    let rows = in_chunks(ids, |ids| {
        unit_states::table.filter(unit_states::copy_id.eq_any(ids)).select(StateRow::as_select()).load(db)
    })?;
    Ok(merge(loans, rows))
}

/// A copy and its record, as they are stored.
#[derive(Queryable)]
pub struct CopyWithRecord {
    pub id: CopyId,
    pub library: LibraryId,
    pub field: String,
    pub record: RecordId,
    pub marc: String,
}

/// All that the desk must know of these units, in one round trip. A copy may come more than once.
pub fn with_copies(db: &mut Connection, units: &[UnitId]) -> Result<(Vec<CopyWithRecord>, StoredUnits)> {
    let rows: Vec<(CopyWithRecord, Option<Loan>, Option<StateRow>)> = in_chunks(units, |units| {
        let ids: BTreeSet<_> = units.iter().map(|unit| unit.copy).collect();
        let keys: BTreeSet<_> = units.iter().map(|unit| unit.key.clone()).collect();
        let is_open_loan = loans::copy_id.eq(copies::id.nullable()).and(loans::ended_on.is_null());
        let is_state = unit_states::copy_id.eq(copies::id);
        let copy = (copies::id, copies::library_id, copies::field, copies::record_id, records::marc);
        copies::table
            .inner_join(records::table.on(records::id.eq(copies::record_id)))
            .left_join(loans::table.on(is_open_loan.and(loans::unit.eq_any(keys.clone()))))
            .left_join(unit_states::table.on(is_state.and(unit_states::unit.eq_any(keys))))
            .filter(copies::id.eq_any(ids).and(copies::deleted_at.is_null()))
            .select((copy, Option::<Loan>::as_select(), Option::<StateRow>::as_select()))
            .load(db)
    })?;
    let (copies, loans, states): (Vec<_>, Vec<_>, Vec<_>) = rows.into_iter().collect();
    Ok((copies, merge(loans.into_iter().flatten().collect(), states.into_iter().flatten().collect())))
}

pub fn of_library(db: &mut Connection, library: LibraryId) -> Result<StoredUnits> {
    let is_open = loans::library_id.eq(library).and(loans::ended_on.is_null());
    let loans = loans::table.filter(is_open).select(Loan::as_select()).load(db)?;
    let rows = unit_states::table.filter(unit_states::library_id.eq(library)).select(StateRow::as_select()).load(db)?;
    Ok(merge(loans, rows))
}

fn merge(loans: Vec<Loan>, rows: Vec<StateRow>) -> StoredUnits {
    let mut units = StoredUnits::new();
    for loan in loans {
        units.insert(loan.unit_id(), StoredUnit { loan: Some(loan), row: None });
    }
    for row in rows {
        let id = UnitId { copy: row.copy_id, key: row.unit.clone() };
        units.entry(id).or_default().row = Some(row);
    }
    units
}
