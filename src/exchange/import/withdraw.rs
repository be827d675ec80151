//! Withdraws the copies that an import no longer lists for its records.

use std::collections::{BTreeSet, HashSet};

use anyhow::Result;

use super::context::ImportContext;
use super::seen::{self, SeenRecord};
use crate::availability::reservations;
use crate::cataloguing::follow;
use crate::db::RecordId;
use crate::holdings::{Copy, copies, edits, file_copies, on_open_orders};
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
    let changed_ids = Vec::from_iter(changed.iter().copied());
    edits::refresh_records(tx, tx.library.id, &changed_ids)?;
    hand_over_emptied(tx, context, &changed_ids)?;
    for record in emptied(tx, &changed_ids)? {
        if !reservations::of_records(tx.db, tx.library.id, &[record])?.is_empty() {
            context.warn(None, message!("import-queue-without-copy", record = record));
        }
    }
    forget_unlisted(tx, &ids)?;

    let newly_updated = records.iter().filter(|record| !record.changed && changed.contains(&record.record_id));
    let count = newly_updated.count() as u64;
    context.totals.unchanged -= count;
    context.totals.updated += count;
    Ok(())
}

/// A copy that staff deleted and the files no longer list is new if they list it again.
fn forget_unlisted(tx: &mut Transaction<'_>, records: &[RecordId]) -> Result<()> {
    let ids = file_copies::listed_under(tx.db, tx.library.id, records)?;
    let listed = seen::copies_among(tx.db, &ids)?;
    let edited = file_copies::of_copies(tx.db, &ids)?;
    let gone: Vec<_> = ids
        .into_iter()
        .filter(|id| !listed.contains(id) && edited.get(id).is_some_and(|copy| copy.is_deleted))
        .collect();
    file_copies::forget(tx.db, &gone)
}

/// Deletes those of the copies that nothing holds back, and returns the records that lost one.
pub fn free_copies<'c>(
    tx: &mut Transaction<'_>,
    context: &mut ImportContext<'_>,
    copies: impl IntoIterator<Item = &'c Copy>,
) -> Result<BTreeSet<RecordId>> {
    let copies: Vec<_> = copies.into_iter().collect();
    let ids: Vec<_> = copies.iter().map(|copy| copy.id).collect();
    let on_order = on_open_orders(tx.db, &ids)?;
    let edited = file_copies::of_copies(tx.db, &ids)?;
    let unlisted: HashSet<_> = file_copies::unlisted_among(tx.db, &ids)?.into_iter().collect();
    let is_staffs =
        |copy: &Copy| edited.get(&copy.id).map_or(unlisted.contains(&copy.id), |edited| edited.differs_from(copy));

    let mut free = Vec::new();
    let mut records = BTreeSet::new();
    for copy in copies {
        let record = copy.record_id;
        if copy.is_taken() {
            context.warn(None, message!("import-kept-on-loan", record = record, copy = copy.name()));
        } else if on_order.contains(&copy.id) {
            context.warn(None, message!("import-kept-on-order", record = record, copy = copy.name()));
        } else if is_staffs(copy) && !context.options.overwrite {
            context.warn(None, message!("import-kept-edited", record = record, copy = copy.name()));
        } else {
            free.push(copy.id);
            records.insert(record);
        }
    }
    edits::delete_copies(tx.db, &free)?;
    file_copies::forget(tx.db, &free)?;
    context.totals.copies_withdrawn += free.len() as u64;
    Ok(records)
}

/// What hangs on one of these records follows the copies that it has lost to another, once it has none left.
pub fn hand_over_emptied(
    tx: &mut Transaction<'_>,
    context: &mut ImportContext<'_>,
    records: &[RecordId],
) -> Result<()> {
    let donors: Vec<_> = records.iter().copied().filter(|record| context.donors.contains_key(record)).collect();
    for from in emptied(tx, &donors)? {
        if let Some(to) = context.donors.remove(&from) {
            follow::hand_over(tx, from, to)?;
        }
    }
    Ok(())
}

/// Those that have no copy left but written-off ones.
fn emptied(tx: &mut Transaction<'_>, records: &[RecordId]) -> Result<Vec<RecordId>> {
    let remaining = copies::of_records(tx.db, tx.library.id, records)?;
    let is_emptied =
        |id: &RecordId| remaining.get(id).into_iter().flatten().all(|copy| copy.holding.facts.is_written_off());
    Ok(records.iter().copied().filter(is_emptied).collect())
}
