//! The outbox: which records changed, in the order in which the changes were committed.

use std::collections::BTreeSet;

use anyhow::Result;
use diesel::prelude::*;

use super::schema::record_changes::dsl::{changed_at, record_changes, record_id, sequence};
use super::{CHUNK, Connection, Counter, RecordId, insert_all};
use crate::support::clock;

pub fn enqueue_reindex(db: &mut Connection, changed: &BTreeSet<RecordId>) -> Result<()> {
    if changed.is_empty() {
        return Ok(());
    }
    let count = i64::try_from(changed.len())?;
    let first = Counter::RecordChanges.add(db, count)? - count + 1;
    let ids: Vec<_> = changed.iter().copied().collect();
    for ids in ids.chunks(CHUNK) {
        diesel::delete(record_changes.filter(record_id.eq_any(ids))).execute(db)?;
    }
    let now = clock::now().and_utc().timestamp();
    let rows: Vec<_> = ids
        .iter()
        .zip(first..)
        .map(|(id, number)| (record_id.eq(*id), sequence.eq(number), changed_at.eq(now)))
        .collect();
    Ok(insert_all!(db, record_changes, rows)?)
}

/// For the indexes alone: a loan is no reason to harvest a record again.
pub fn enqueue_availability(db: &mut Connection, record: RecordId) -> Result<()> {
    let number = Counter::RecordChanges.add(db, 1)?;
    Ok(diesel::update(record_changes.find(record)).set(sequence.eq(number)).execute(db).map(drop)?)
}

/// The next changes after a sequence number, oldest first.
pub fn after(db: &mut Connection, last_seen: i64) -> Result<Vec<(RecordId, i64)>> {
    let newer = record_changes.filter(sequence.gt(last_seen));
    Ok(newer.order(sequence).limit(CHUNK as i64).select((record_id, sequence)).load(db)?)
}
