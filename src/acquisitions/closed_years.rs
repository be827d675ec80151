//! The years whose funds and invoices can only be read.

use anyhow::Result;
use diesel::prelude::*;

use crate::db::schema::closed_years;
use crate::db::{Connection, LibraryId};
use crate::holdings::Refusal;
use crate::libraries::Transaction;
use crate::support::message::message;

pub fn all(db: &mut Connection, library: LibraryId) -> Result<Vec<i32>> {
    let years: Vec<i64> =
        closed_years::table.filter(closed_years::library_id.eq(library)).select(closed_years::year).load(db)?;
    Ok(years.into_iter().map(i32::try_from).collect::<Result<_, _>>()?)
}

pub(super) fn check_open(tx: &mut Transaction<'_>, year: i32) -> Result<(), Refusal> {
    if all(tx.db, tx.library.id)?.contains(&year) { Err(message!("year-closed", year = year).into()) } else { Ok(()) }
}

pub(super) fn add(tx: &mut Transaction<'_>, year: i32) -> Result<()> {
    let row = (closed_years::library_id.eq(tx.library.id), closed_years::year.eq(i64::from(year)));
    diesel::insert_into(closed_years::table).values(row).execute(tx.db)?;
    Ok(())
}
