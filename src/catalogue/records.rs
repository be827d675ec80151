//! Reads stored records, and which libraries have them.

use std::collections::HashMap;

use anyhow::Result;
use diesel::prelude::*;

use super::local_record::LocalRecord;
use super::title::Title;
use crate::db::schema::{local_records, record_isbns, records};
use crate::db::{Connection, LibraryId, RecordId, in_chunks, stored_as_text};
use crate::formats::marc::Record;
use crate::rules::Material;

stored_as_text!(Material);

/// In the order asked for, without those that do not exist.
pub fn stored(db: &mut Connection, ids: &[RecordId]) -> Result<Vec<(RecordId, Record)>> {
    let found = in_chunks(ids, |ids| {
        records::table.filter(records::id.eq_any(ids)).select((records::id, records::marc)).load(db)
    })?;
    let mut stored: HashMap<RecordId, String> = found.into_iter().collect();
    Ok(ids.iter().filter_map(|&id| Some((id, Record::from_stored(stored.remove(&id)?)))).collect())
}

pub fn titles(db: &mut Connection, ids: &[RecordId]) -> Result<Vec<Title>> {
    Ok(stored(db, ids)?.into_iter().map(|(id, marc)| Title::new(id, marc)).collect())
}

pub fn materials(db: &mut Connection, ids: &[RecordId]) -> Result<HashMap<RecordId, Material>> {
    let rows: Vec<(RecordId, Material)> = in_chunks(ids, |ids| {
        records::table.filter(records::id.eq_any(ids)).select((records::id, records::material)).load(db)
    })?;
    Ok(rows.into_iter().collect())
}

/// Where each record is present: in the one library given, or in all.
pub fn local_records(
    db: &mut Connection,
    ids: &[RecordId],
    library: Option<LibraryId>,
) -> Result<HashMap<RecordId, Vec<LocalRecord>>> {
    let rows: Vec<LocalRecord> = in_chunks(ids, |ids| {
        let mut query = local_records::table.filter(local_records::record_id.eq_any(ids)).into_boxed();
        if let Some(library) = library {
            query = query.filter(local_records::library_id.eq(library));
        }
        query.load(db)
    })?;
    let mut by_record: HashMap<_, Vec<_>> = HashMap::new();
    for row in rows {
        by_record.entry(row.record_id).or_default().push(row);
    }
    Ok(by_record)
}

/// One record's rows in all libraries.
pub fn holders(db: &mut Connection, record: RecordId) -> Result<Vec<LocalRecord>> {
    Ok(local_records::table.filter(local_records::record_id.eq(record)).load(db)?)
}

/// Whether a library has sent another's 998 for any of these records.
pub fn has_reported_for_others(db: &mut Connection, library: LibraryId, ids: &[RecordId]) -> Result<bool> {
    let is_for_another = local_records::reported_by.eq(library).and(local_records::library_id.ne(library));
    let found: Vec<RecordId> = in_chunks(ids, |ids| {
        let reported = local_records::table.filter(local_records::record_id.eq_any(ids)).filter(is_for_another);
        reported.select(local_records::record_id).limit(1).load(db)
    })?;
    Ok(!found.is_empty())
}

/// The records that a library's files know by these keys.
pub fn by_source_key(db: &mut Connection, library: LibraryId, keys: &[&str]) -> Result<HashMap<String, RecordId>> {
    let rows: Vec<(String, RecordId)> = in_chunks(keys, |keys| {
        local_records::table
            .filter(local_records::library_id.eq(library).and(local_records::source_key.eq_any(keys)))
            .select((local_records::source_key.assume_not_null(), local_records::record_id))
            .load(db)
    })?;
    Ok(rows.into_iter().collect())
}

/// Each of these ISBNs with each record that has it, lower ids first.
pub fn with_isbns(db: &mut Connection, isbns: &[i64]) -> Result<Vec<(i64, RecordId)>> {
    in_chunks(isbns, |isbns| {
        record_isbns::table.filter(record_isbns::isbn.eq_any(isbns)).order(record_isbns::record_id).load(db)
    })
}
