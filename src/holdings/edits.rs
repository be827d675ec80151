//! Writes copies and their numbers. The caller holds the library's lock, and calls [`refresh_records`] afterwards.

use std::collections::BTreeSet;

use anyhow::Result;
use chrono::NaiveDate;
use diesel::prelude::*;

use super::copies::{Copy, Number};
use super::{accession_counts, classes, file_copies, summaries};
use crate::availability::reservations::{self, CopyMove};
use crate::availability::{self, class_counts};
use crate::db::schema::{copies, copy_numbers};
use crate::db::{CHUNK, Connection, CopyId, LibraryId, RecordId, insert_all};
use crate::libraries::Transaction;
use crate::support::clock;

/// Recomputes a library's 998c of these records, and has them indexed again.
pub fn refresh_records(tx: &mut Transaction<'_>, library: LibraryId, ids: &[RecordId]) -> Result<()> {
    summaries::refresh(tx.db, tx.libraries.get(library)?, ids)?;
    tx.outbox.enqueue_reindex(ids.iter().copied());
    Ok(())
}

#[derive(Insertable)]
#[diesel(table_name = copy_numbers, treat_none_as_default_value = false)]
pub struct NumberRow {
    library_id: LibraryId,
    number: String,
    copy_id: CopyId,
    unit: Option<String>,
    is_accession: bool,
    accessioned_on: Option<NaiveDate>,
    supplier: Option<String>,
}

impl NumberRow {
    pub fn new(library_id: LibraryId, copy_id: CopyId, number: Number) -> Self {
        let Number { text, unit, is_accession, accessioned_on, supplier } = number;
        Self { library_id, number: text, copy_id, unit, is_accession, accessioned_on, supplier }
    }
}

/// The numbers must be free.
pub fn add_numbers(db: &mut Connection, rows: &[NumberRow]) -> Result<()> {
    insert_all!(db, copy_numbers::table, rows)?;
    let dated: Vec<_> = rows.iter().filter(|row| row.accessioned_on.is_some()).map(|row| row.copy_id).collect();
    accession_counts::add(db, &dated)
}

/// Frees all numbers of these copies, so that they can be given anew.
pub fn free_numbers(db: &mut Connection, ids: &[CopyId]) -> Result<()> {
    accession_counts::subtract(db, ids)?;
    for ids in ids.chunks(CHUNK) {
        diesel::delete(copy_numbers::table.filter(copy_numbers::copy_id.eq_any(ids))).execute(db)?;
    }
    Ok(())
}

/// Takes these numbers from whichever copies have them.
pub fn revoke_numbers(db: &mut Connection, library: LibraryId, numbers: &[String]) -> Result<()> {
    for numbers in numbers.chunks(CHUNK) {
        let is_revoked = copy_numbers::library_id.eq(library).and(copy_numbers::number.eq_any(numbers));
        let dated = copy_numbers::table.filter(is_revoked.clone()).filter(copy_numbers::accessioned_on.is_not_null());
        let uncounted: Vec<CopyId> = dated.select(copy_numbers::copy_id).load(db)?;
        accession_counts::subtract(db, &uncounted)?;
        diesel::delete(copy_numbers::table.filter(is_revoked)).execute(db)?;
    }
    Ok(())
}

pub fn owner_of(db: &mut Connection, library: LibraryId, number: &str) -> Result<Option<CopyId>> {
    Ok(copy_numbers::table.find((library, number)).select(copy_numbers::copy_id).first(db).optional()?)
}

/// Stores copies without their numbers, which the caller adds. The `changed` ones must have lost theirs.
pub fn put_copies(
    db: &mut Connection,
    library: LibraryId,
    changed: &[&Copy],
    added: &[&Copy],
    are_from_file: bool,
) -> Result<()> {
    let mut changed_rows = classes::rows(db, library, &[changed, added].concat())?;
    let mut added_rows = changed_rows.split_off(changed.len());
    let changed_ids: Vec<_> = changed.iter().map(|copy| copy.id).collect();
    class_counts::recounting(db, &changed_ids, |db| {
        for row in &changed_rows {
            let columns =
                (copies::record_id.eq(row.record_id), copies::class_id.eq(row.class_id), copies::field.eq(&row.field));
            diesel::update(copies::table.find(row.id)).set(columns).execute(db)?;
        }
        Ok(())
    })?;
    for row in &mut added_rows {
        row.is_from_file = are_from_file;
    }
    insert_all!(db, copies::table, added_rows)?;
    class_counts::add_new_copies(db, added_rows.iter().map(|row| row.class_id))
}

/// Drops the states of the units that a copy no longer has.
pub fn forget_lost_units(db: &mut Connection, copy: &Copy) -> Result<()> {
    let kept: Vec<_> = copy.holding.units.iter().map(|unit| unit.key.as_str()).collect();
    availability::forget_units(db, &[copy.id], &kept)
}

/// Once a file has listed a copy that staff added, a later file that leaves it out withdraws it.
pub fn mark_from_file(db: &mut Connection, ids: &[CopyId]) -> Result<()> {
    for ids in ids.chunks(CHUNK) {
        diesel::update(copies::table.filter(copies::id.eq_any(ids).and(copies::is_from_file.eq(false))))
            .set(copies::is_from_file.eq(true))
            .execute(db)?;
    }
    Ok(())
}

/// The rows stay, marked as deleted, since past loans and orders name them.
pub fn delete_copies(db: &mut Connection, ids: &[CopyId]) -> Result<()> {
    availability::forget_units(db, ids, &[])?;
    free_numbers(db, ids)?;
    class_counts::recounting(db, ids, |db| {
        for ids in ids.chunks(CHUNK) {
            diesel::update(copies::table.filter(copies::id.eq_any(ids)))
                .set(copies::deleted_at.eq(clock::now()))
                .execute(db)?;
        }
        Ok(())
    })
}

/// Gives copies to another record, with their loans and the reservations that have them. When they are all of the
/// library's, the rest of the queue follows. No file lists them there yet, so no import may withdraw them.
pub fn move_copies(db: &mut Connection, library: LibraryId, moved: &CopyMove<'_>) -> Result<()> {
    file_copies::remember(db, moved.copies)?;
    for ids in moved.copies.chunks(CHUNK) {
        let columns = (copies::record_id.eq(moved.to), copies::is_from_file.eq(false));
        diesel::update(copies::table.filter(copies::id.eq_any(ids))).set(columns).execute(db)?;
    }
    reservations::follow_copies(db, library, moved)?;
    classes::reclassify(db, library, &[moved.to])
}

/// Sets the order in which a record's copies are listed and exported.
pub fn arrange(db: &mut Connection, in_order: &[CopyId]) -> Result<()> {
    // The copies' own ids serve as positions, so a copy that is added later goes last.
    let positions: BTreeSet<_> = in_order.iter().collect();
    for (copy, position) in in_order.iter().zip(positions) {
        diesel::update(copies::table.find(copy)).set(copies::position.eq(position)).execute(db)?;
    }
    Ok(())
}
