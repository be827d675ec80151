//! The outbox: which records changed, in the order in which the changes were committed.

use std::collections::BTreeSet;

use anyhow::Result;
use diesel::prelude::*;

use super::schema::record_changes;
use super::{CHUNK, Connection, Counter, RecordId, insert_all};
use crate::support::clock;

#[derive(Queryable, Insertable)]
#[diesel(table_name = record_changes, treat_none_as_default_value = false)]
pub struct RecordChange {
    pub record_id: RecordId,
    pub sequence: i64,
    /// In seconds since 1970.
    pub changed_at: i64,
}

/// Moves these records to the end of the outbox, so that they are indexed and harvested again.
pub fn enqueue_reindex(db: &mut Connection, changed: &BTreeSet<RecordId>) -> Result<()> {
    if changed.is_empty() {
        return Ok(());
    }
    let count = i64::try_from(changed.len())?;
    let first = Counter::RecordChanges.add(db, count)? - count + 1;
    let ids: Vec<_> = changed.iter().copied().collect();
    for ids in ids.chunks(CHUNK) {
        diesel::delete(record_changes::table.filter(record_changes::record_id.eq_any(ids))).execute(db)?;
    }
    let changed_at = clock::now().and_utc().timestamp();
    let numbered = ids.into_iter().zip(first..);
    let rows: Vec<_> = numbered.map(|(record_id, sequence)| RecordChange { record_id, sequence, changed_at }).collect();
    Ok(insert_all!(db, record_changes::table, rows)?)
}

/// Has a record indexed again but keeps its date of change, since a loan is no reason to harvest it again.
pub fn enqueue_availability(db: &mut Connection, record: RecordId) -> Result<()> {
    let sequence = Counter::RecordChanges.add(db, 1)?;
    diesel::update(record_changes::table.find(record)).set(record_changes::sequence.eq(sequence)).execute(db)?;
    Ok(())
}

/// The next changes after a sequence number, oldest first.
pub fn after(db: &mut Connection, last_seen: i64) -> Result<Vec<RecordChange>> {
    let newer = record_changes::table.filter(record_changes::sequence.gt(last_seen));
    Ok(newer.order(record_changes::sequence).limit(CHUNK as i64).load(db)?)
}
