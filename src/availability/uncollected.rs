//! Units that still lie on the pick-up shelf after their reservation has ended.

use anyhow::Result;
use diesel::prelude::*;

use super::unit::UnitId;
use crate::db::schema::uncollected_units;
use crate::db::{CHUNK, Connection, CopyId, LibraryId, LoanId, Outbox, in_chunks, on_either};

pub fn add(db: &mut Connection, library: LibraryId, unit: &UnitId) -> Result<()> {
    let row = (
        uncollected_units::copy_id.eq(unit.copy),
        uncollected_units::unit.eq(&unit.key),
        uncollected_units::library_id.eq(library),
    );
    let insert = diesel::insert_into(uncollected_units::table).values(row);
    on_either!(db, |db| insert.on_conflict_do_nothing().execute(db))?;
    Ok(())
}

/// For a unit that the desk has in hand. Returns whether it had been left on the pick-up shelf.
pub fn remove(db: &mut Connection, unit: &UnitId) -> Result<bool> {
    Ok(diesel::delete(uncollected_units::table.find((unit.copy, &unit.key))).execute(db)? > 0)
}

pub(super) fn of_copies(db: &mut Connection, copies: &[CopyId]) -> Result<Vec<UnitId>> {
    in_chunks(copies, |copies| {
        let of_copies = uncollected_units::table.filter(uncollected_units::copy_id.eq_any(copies));
        of_copies.select((uncollected_units::copy_id, uncollected_units::unit)).load(db)
    })
}

pub(super) fn remove_lent(outbox: &mut Outbox, loan: LoanId) {
    outbox.defer(format!(
        "DELETE FROM uncollected_units WHERE (copy_id, unit) IN (SELECT copy_id, unit FROM loans WHERE id = {loan})"
    ));
}

pub(super) fn forget(db: &mut Connection, copies: &[CopyId], kept: &[&str]) -> Result<()> {
    for copies in copies.chunks(CHUNK) {
        let is_gone = uncollected_units::copy_id.eq_any(copies).and(uncollected_units::unit.ne_all(kept));
        diesel::delete(uncollected_units::table.filter(is_gone)).execute(db)?;
    }
    Ok(())
}
