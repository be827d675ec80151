//! Ends the reservations whose copy was not collected in time.

use anyhow::Result;
use chrono::NaiveDate;
use diesel::dsl::exists;
use diesel::prelude::*;

use super::item::Item;
use super::queue;
use crate::availability::{self, UnitId, reservations};
use crate::db::schema::{self, unit_states};
use crate::db::{Connection, LibraryId};
use crate::libraries::Transaction;
use crate::rules::{LoanStatus, UnitState};

pub fn past_deadline(db: &mut Connection, library: LibraryId, today: NaiveDate) -> Result<Vec<UnitId>> {
    let its_reservation = schema::reservations::table
        .filter(schema::reservations::copy_id.eq(unit_states::copy_id.nullable()))
        .filter(schema::reservations::unit.eq(unit_states::unit.nullable()));
    Ok(unit_states::table
        .filter(unit_states::library_id.eq(library).and(unit_states::status_date.lt(today)))
        .filter(exists(its_reservation))
        .select((unit_states::copy_id, unit_states::unit))
        .load(db)?)
}

/// A member loses only what was ready for them. What the library has yet to fetch gets a new date.
pub fn expire(tx: &mut Transaction<'_>, unit: &UnitId) -> Result<()> {
    let Some(mut item) = Item::find(tx.db, tx.library.id, unit)? else {
        return availability::set_state(tx.db, tx.library.id, unit, &UnitState::default(), None);
    };
    // The desk, or another server, may have changed it before the lock was taken.
    if item.dated_status().and_then(|status| status.date).is_none_or(|deadline| deadline >= tx.today) {
        return Ok(());
    }
    let Some(reservation) = reservations::of_unit(tx.db, unit)? else { return Ok(()) };
    if item.status() == Some(LoanStatus::Reserved) {
        let place = item.department(tx.library.policy());
        queue::set_aside(tx, &reservation, &mut item, LoanStatus::Reserved, place, reservation.is_pulled())
    } else {
        queue::end_reservation(tx, &reservation)
    }
}
