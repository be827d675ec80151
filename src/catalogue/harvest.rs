//! The union catalogue's records in the order of their changes, with those that have left it.

use anyhow::Result;
use chrono::{DateTime, NaiveDateTime};
use diesel::dsl::exists;
use diesel::prelude::*;

use super::records;
use crate::db::outbox::RecordChange;
use crate::db::schema::{former_holders, local_records, record_changes};
use crate::db::{Connection, LibraryId, RecordId, in_chunks, on_either};

/// When a record last changed, and which libraries have or had it: what an OAI-PMH header says.
pub struct RecordHeader {
    pub record: RecordId,
    /// A list resumes after this number. A record that changes moves to the end, so a list misses none.
    pub sequence: i64,
    pub changed_at: NaiveDateTime,
    pub holders: Vec<LibraryId>,
    pub former_holders: Vec<LibraryId>,
}

pub struct Selection {
    pub library: Option<LibraryId>,
    /// In seconds since 1970, like `until`.
    pub from: i64,
    pub until: i64,
    /// The sequence number of the last record that was listed.
    pub after: i64,
}

/// To be called before a library's row for this record is deleted or taken out of the union catalogue.
pub(super) fn note_holder(db: &mut Connection, record: RecordId, library: LibraryId) -> Result<()> {
    if records::local_records(db, &[record], Some(library))?.values().flatten().any(|local| local.in_union) {
        let row = (former_holders::record_id.eq(record), former_holders::library_id.eq(library));
        on_either!(db, |db| diesel::insert_into(former_holders::table)
            .values(row)
            .on_conflict_do_nothing()
            .execute(db))?;
    }
    Ok(())
}

pub fn list(db: &mut Connection, selection: &Selection, limit: usize) -> Result<Vec<RecordHeader>> {
    let is_dated = record_changes::changed_at.between(selection.from, selection.until);
    let changed = record_changes::table.filter(record_changes::sequence.gt(selection.after).and(is_dated)).into_boxed();
    let held = local_records::table
        .filter(local_records::record_id.eq(record_changes::record_id).and(local_records::in_union));
    let once_held = former_holders::table.filter(former_holders::record_id.eq(record_changes::record_id));
    let listed = match selection.library {
        Some(id) => changed.filter(
            exists(held.filter(local_records::library_id.eq(id)))
                .or(exists(once_held.filter(former_holders::library_id.eq(id)))),
        ),
        None => changed.filter(exists(held).or(exists(once_held))),
    };
    let rows = listed.order(record_changes::sequence).limit(limit as i64).load(db)?;
    headers(db, rows)
}

/// `None` for a record that the union catalogue has never had.
pub fn header(db: &mut Connection, record: RecordId) -> Result<Option<RecordHeader>> {
    let rows = record_changes::table.find(record).load(db)?;
    Ok(headers(db, rows)?.pop().filter(|header| !header.holders.is_empty() || !header.former_holders.is_empty()))
}

fn headers(db: &mut Connection, changes: Vec<RecordChange>) -> Result<Vec<RecordHeader>> {
    let ids: Vec<_> = changes.iter().map(|change| change.record_id).collect();
    let presence = records::local_records(db, &ids, None)?;
    let former: Vec<(RecordId, LibraryId)> =
        in_chunks(&ids, |ids| former_holders::table.filter(former_holders::record_id.eq_any(ids)).load(db))?;
    let header = |change: RecordChange| {
        let in_union = presence.get(&change.record_id).into_iter().flatten().filter(|local| local.in_union);
        let once_held = former.iter().filter(|&&(record, _)| record == change.record_id);
        RecordHeader {
            record: change.record_id,
            sequence: change.sequence,
            changed_at: DateTime::from_timestamp(change.changed_at, 0).unwrap_or_default().naive_utc(),
            holders: in_union.map(|local| local.library_id).collect(),
            former_holders: once_held.map(|&(_, library)| library).collect(),
        }
    };
    Ok(changes.into_iter().map(header).collect())
}

/// The union catalogue's ids above `after`, of which the first `skipped` are left out.
pub fn ids_after(db: &mut Connection, after: RecordId, skipped: usize, limit: usize) -> Result<Vec<RecordId>> {
    let later = local_records::table.filter(local_records::record_id.gt(after).and(local_records::in_union));
    Ok(later
        .select(local_records::record_id)
        .distinct()
        .order(local_records::record_id)
        .offset(skipped as i64)
        .limit(limit as i64)
        .load(db)?)
}
