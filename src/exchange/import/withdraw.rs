//! Withdraws the copies that an import no longer lists for its records.

use std::collections::{BTreeSet, HashSet};

use anyhow::Result;

use super::context::ImportContext;
use super::seen::{self, SeenRecord};
use crate::db::RecordId;
use crate::holdings::{Copy, copies, edits};
use crate::libraries::Transaction;
use crate::support::message::message;

/// For one chunk of the import's records. One that was unchanged so far and loses a copy now counts as updated.
pub fn unlisted_copies(
    tx: &mut Transaction<'_>,
    context: &mut ImportContext<'_>,
    records: &[SeenRecord],
) -> Result<()> {
    let ids: Vec<_> = records.iter().map(|record| record.record_id).collect();
    let unlisted = seen::unlisted_copies(tx.db, tx.library.id, &ids)?;
    let copy_ids: HashSet<_> = unlisted.iter().map(|&(copy, _)| copy).collect();
    let mut record_ids: Vec<_> = unlisted.iter().map(|&(_, record)| record).collect();
    record_ids.sort_unstable();
    record_ids.dedup();

    let stored = copies::of_records(tx.db, tx.library.id, &record_ids)?;
    let in_order = record_ids.iter().filter_map(|id| stored.get(id)).flatten();
    let changed = free_copies(tx, context, in_order.filter(|copy| copy_ids.contains(&copy.id)))?;
    edits::refresh_records(tx, tx.library.id, &Vec::from_iter(changed.iter().copied()))?;

    let newly_updated = records.iter().filter(|record| !record.changed && changed.contains(&record.record_id));
    let count = newly_updated.count() as u64;
    context.totals.unchanged -= count;
    context.totals.updated += count;
    Ok(())
}

/// Deletes those of the copies that are not lent or reserved, and returns the records that lost one.
pub fn free_copies<'c>(
    tx: &mut Transaction<'_>,
    context: &mut ImportContext<'_>,
    copies: impl IntoIterator<Item = &'c Copy>,
) -> Result<BTreeSet<RecordId>> {
    let mut free = Vec::new();
    let mut records = BTreeSet::new();
    for copy in copies {
        if copy.is_taken() {
            context.warn(None, message!("import-kept-on-loan", record = copy.record_id, copy = copy.name()));
        } else {
            free.push(copy.id);
            records.insert(copy.record_id);
        }
    }
    edits::delete_copies(tx.db, &free)?;
    context.totals.copies_withdrawn += free.len() as u64;
    Ok(records)
}
