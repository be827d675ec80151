//! The end of an import: copies of its records that it did not list.

use std::collections::{BTreeSet, HashSet};

use anyhow::Result;
use diesel::dsl::{exists, not};
use diesel::prelude::*;

use super::Run;
use crate::db::schema::{copies as copy_table, import_copies, import_records};
use crate::db::{CHUNK, Connection, CopyId, RecordId, outbox};
use crate::holdings::{Copy, copies, edits, summaries};
use crate::support::message::message;

/// Marks them deleted, except those that are on loan or reserved.
pub fn unlisted_copies(db: &mut Connection, run: &mut Run<'_>) -> Result<()> {
    let mut last = RecordId(0);
    loop {
        let met: Vec<(RecordId, bool)> = import_records::table
            .filter(import_records::record_id.gt(last))
            .order(import_records::record_id)
            .limit(CHUNK as i64)
            .load(db)?;
        let Some(&(next, _)) = met.last() else { return Ok(()) };
        last = next;
        let ids: Vec<_> = met.iter().map(|&(id, _)| id).collect();
        let lost_copies = run.change(db, |db, run| withdraw(db, run, &ids))?;
        let newly_updated = met.iter().filter(|(id, changed)| !changed && lost_copies.contains(id)).count() as u64;
        run.totals.unchanged -= newly_updated;
        run.totals.updated += newly_updated;
    }
}

/// Returns the records that lost a copy.
fn withdraw(db: &mut Connection, run: &mut Run<'_>, records: &[RecordId]) -> Result<BTreeSet<RecordId>> {
    let unlisted: Vec<(CopyId, RecordId)> = copy_table::table
        .filter(copy_table::library_id.eq(run.library).and(copy_table::record_id.eq_any(records)))
        .filter(copy_table::deleted_at.is_null().and(copy_table::is_from_file))
        .filter(not(exists(import_copies::table.filter(import_copies::copy_id.eq(copy_table::id)))))
        .select((copy_table::id, copy_table::record_id))
        .load(db)?;
    let (unlisted, records): (HashSet<_>, BTreeSet<_>) = unlisted.into_iter().unzip();

    let mut stored = copies::of_records(db, run.library, &Vec::from_iter(records.iter().copied()))?;
    let stored = records.iter().filter_map(|id| stored.remove(id)).flatten().filter(|copy| unlisted.contains(&copy.id));
    let touched = free_copies(db, run, &Vec::from_iter(stored))?;

    let libraries = run.libraries.current(db)?;
    summaries::refresh(db, libraries.get(run.library)?, &Vec::from_iter(touched.iter().copied()))?;
    outbox::enqueue_reindex(db, &touched)?;
    Ok(touched)
}

/// Marks those of the copies deleted that are not taken, and returns their records.
pub fn free_copies(db: &mut Connection, run: &mut Run<'_>, copies: &[Copy]) -> Result<BTreeSet<RecordId>> {
    let (taken, free): (Vec<_>, Vec<_>) = copies.iter().partition(|copy| copy.is_taken());
    for copy in taken {
        run.warn(None, message!("import-kept-on-loan", record = copy.record_id, copy = copy.name()));
    }
    let ids: Vec<_> = free.iter().map(|copy| copy.id).collect();
    edits::delete_copies(db, &ids)?;
    run.totals.copies_withdrawn += free.len() as u64;
    Ok(free.iter().map(|copy| copy.record_id).collect())
}
