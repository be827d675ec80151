//! Compares the index with what the database would put in it.

use std::collections::HashMap;

use anyhow::{Result, ensure};
use diesel::prelude::*;

use super::checkpoint::Checkpoint;
use super::document::Document;
use super::index::SearchIndex;
use super::schema::{CHECKSUM, ID};
use crate::db::schema::{record_changes, records};
use crate::db::{CHUNK, Connection, RecordId};

/// Calls `report` for each difference. A change that the index has yet to follow does not count as one.
pub fn check(index: &SearchIndex, db: &mut Connection, mut report: impl FnMut(RecordId, &str)) -> Result<()> {
    let damaged = index.index.validate_checksum()?;
    ensure!(damaged.is_empty(), "{} files of the search index are damaged; run `polica reindex`", damaged.len());
    let (searcher, checkpoint) = index.latest(Checkpoint::of_database(db)?)?;
    let mut indexed = HashMap::new();
    for segment in searcher.segment_readers() {
        let ids = segment.fast_fields().i64(ID)?;
        let checksums = segment.fast_fields().u64(CHECKSUM)?;
        for document in segment.doc_ids_alive() {
            let id = RecordId(ids.first(document).unwrap_or_default());
            let earlier = indexed.insert(id, checksums.first(document));
            if earlier.is_some() {
                report(id, "it is in the index twice");
            }
        }
    }

    db.snapshot(|db| {
        let newer = record_changes::table.filter(record_changes::sequence.gt(checkpoint.sequence));
        let mut pending: Vec<RecordId> = newer.select(record_changes::record_id).load(db)?;
        pending.sort_unstable();
        let mut last = RecordId(0);
        loop {
            let next = records::table.filter(records::id.gt(last)).order(records::id).limit(CHUNK as i64);
            let ids: Vec<RecordId> = next.select(records::id).load(db)?;
            let Some(&highest) = ids.last() else { break };
            last = highest;
            for document in Document::load(db, &index.fields, &ids)? {
                match indexed.remove(&document.id) {
                    _ if pending.binary_search(&document.id).is_ok() => {}
                    None => report(document.id, "it is missing from the index"),
                    Some(checksum) if checksum != Some(document.checksum) => {
                        report(document.id, "its index entry is out of date")
                    }
                    Some(_) => {}
                }
            }
        }
        for id in indexed.into_keys() {
            report(id, "it is in the index but not in the database");
        }
        Ok(())
    })
}
