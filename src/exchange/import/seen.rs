//! The records and copies that the running import has seen. They are kept in temporary tables, so that memory does
//! not grow with the file.

use std::collections::HashSet;

use anyhow::Result;
use diesel::connection::SimpleConnection;
use diesel::dsl::{exists, not};
use diesel::prelude::*;

use crate::db::schema::{copies, import_copies, import_records};
use crate::db::{CHUNK, Connection, CopyId, LibraryId, RecordId, in_chunks, insert_all};

#[derive(Queryable, Insertable)]
#[diesel(table_name = import_records, treat_none_as_default_value = false)]
pub struct SeenRecord {
    pub record_id: RecordId,
    pub changed: bool,
}

pub fn create_tables(db: &mut Connection) -> Result<()> {
    Ok(db.batch_execute(
        "DROP TABLE IF EXISTS import_records; DROP TABLE IF EXISTS import_copies;
         CREATE TEMPORARY TABLE import_records (record_id BIGINT PRIMARY KEY, changed BOOLEAN NOT NULL);
         CREATE TEMPORARY TABLE import_copies (copy_id BIGINT PRIMARY KEY)",
    )?)
}

pub fn add_records(db: &mut Connection, records: &[SeenRecord]) -> Result<()> {
    Ok(insert_all!(db, import_records::table, records)?)
}

pub fn add_copies(db: &mut Connection, ids: &[CopyId]) -> Result<()> {
    let rows: Vec<_> = ids.iter().map(|&id| import_copies::copy_id.eq(id)).collect();
    Ok(insert_all!(db, import_copies::table, rows)?)
}

pub fn records_among(db: &mut Connection, ids: &[RecordId]) -> Result<HashSet<RecordId>> {
    let seen = in_chunks(ids, |ids| {
        import_records::table.filter(import_records::record_id.eq_any(ids)).select(import_records::record_id).load(db)
    })?;
    Ok(seen.into_iter().collect())
}

pub fn copies_among(db: &mut Connection, ids: &[CopyId]) -> Result<HashSet<CopyId>> {
    let seen = in_chunks(ids, |ids| {
        import_copies::table.filter(import_copies::copy_id.eq_any(ids)).select(import_copies::copy_id).load(db)
    })?;
    Ok(seen.into_iter().collect())
}

/// The next chunk of records, by ascending id.
pub fn records_after(db: &mut Connection, last: RecordId) -> Result<Vec<SeenRecord>> {
    let later = import_records::table.filter(import_records::record_id.gt(last));
    Ok(later.order(import_records::record_id).limit(CHUNK as i64).load(db)?)
}

/// The copies of one chunk of records that an earlier file listed and this import has not, each with its record.
pub fn unlisted_copies(
    db: &mut Connection,
    library: LibraryId,
    records: &[RecordId],
) -> Result<Vec<(CopyId, RecordId)>> {
    Ok(copies::table
        .filter(copies::library_id.eq(library).and(copies::record_id.eq_any(records)))
        .filter(copies::deleted_at.is_null().and(copies::is_from_file))
        .filter(not(exists(import_copies::table.filter(import_copies::copy_id.eq(copies::id)))))
        .select((copies::id, copies::record_id))
        .load(db)?)
}
