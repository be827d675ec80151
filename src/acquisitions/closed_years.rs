//! The years whose funds and invoices can only be read.

use anyhow::Result;
use chrono::NaiveDateTime;
use diesel::prelude::*;

use crate::db::schema::closed_years;
use crate::db::{Connection, LibraryId};
use crate::holdings::Refusal;
use crate::libraries::Transaction;
use crate::support::clock;
use crate::support::message::message;

pub fn all(db: &mut Connection, library: LibraryId) -> Result<Vec<i32>> {
    let years: Vec<i64> =
        closed_years::table.filter(closed_years::library_id.eq(library)).select(closed_years::year).load(db)?;
    Ok(years.into_iter().map(i32::try_from).collect::<Result<_, _>>()?)
}

pub(super) fn check_open(tx: &mut Transaction<'_>, year: i32) -> Result<(), Refusal> {
    if all(tx.db, tx.library.id)?.contains(&year) { Err(message!("year-closed", year = year).into()) } else { Ok(()) }
}

/// Its open orders are yet to be carried over.
pub(super) fn add(tx: &mut Transaction<'_>, year: i32) -> Result<()> {
    let row = (
        closed_years::library_id.eq(tx.library.id),
        closed_years::year.eq(i64::from(year)),
        closed_years::carrying_since.eq(clock::now()),
    );
    diesel::insert_into(closed_years::table).values(row).execute(tx.db)?;
    Ok(())
}

pub(super) fn mark_carried_over(tx: &mut Transaction<'_>, year: i32) -> Result<()> {
    diesel::update(closed_years::table.find((tx.library.id, i64::from(year))))
        .set(closed_years::carrying_since.eq(None::<NaiveDateTime>))
        .execute(tx.db)?;
    Ok(())
}

/// A closed year whose open orders have not all been carried over.
#[derive(Clone, Copy, Queryable)]
pub struct ClosingYear {
    pub library: LibraryId,
    #[diesel(deserialize_as = i64)]
    pub year: i32,
    pub since: NaiveDateTime,
}

/// Of all libraries.
pub fn closing(db: &mut Connection) -> Result<Vec<ClosingYear>> {
    Ok(closed_years::table
        .filter(closed_years::carrying_since.is_not_null())
        .select((closed_years::library_id, closed_years::year, closed_years::carrying_since.assume_not_null()))
        .load(db)?)
}

/// Like [`check_open`], but a year that is still being carried over may give up what is encumbered in it.
pub(super) fn check_may_release(tx: &mut Transaction<'_>, year: i32) -> Result<(), Refusal> {
    let library = tx.library.id;
    let is_closing = closing(tx.db)?.iter().any(|closing| closing.library == library && closing.year == year);
    if is_closing { Ok(()) } else { check_open(tx, year) }
}
