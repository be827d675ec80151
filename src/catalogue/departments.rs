//! The departments in which a library has copies of a record to show. `holdings::summaries` computes them.

use std::collections::HashMap;

use anyhow::Result;
use diesel::prelude::*;

use super::local_record::LocalRecord;
use crate::db::schema::record_departments;
use crate::db::{CHUNK, Connection, LibraryId, RecordId, in_chunks, insert_all};
use crate::rules::Audience;

#[derive(Debug, Queryable)]
pub struct RecordDepartment {
    record_id: RecordId,
    library_id: LibraryId,
    department: String,
    for_readers: bool,
    at_desk: bool,
}

#[derive(Debug, Insertable)]
#[diesel(table_name = record_departments, treat_none_as_default_value = false)]
pub struct NewRecordDepartment<'a> {
    pub record_id: RecordId,
    pub library_id: LibraryId,
    pub department: &'a str,
    pub for_readers: bool,
    pub at_desk: bool,
}

/// Each record's departments in all libraries.
pub fn of_records(db: &mut Connection, ids: &[RecordId]) -> Result<HashMap<RecordId, Vec<RecordDepartment>>> {
    let rows: Vec<RecordDepartment> =
        in_chunks(ids, |ids| record_departments::table.filter(record_departments::record_id.eq_any(ids)).load(db))?;
    let mut by_record: HashMap<_, Vec<_>> = HashMap::new();
    for row in rows {
        by_record.entry(row.record_id).or_default().push(row);
    }
    Ok(by_record)
}

/// Of a record's `departments`, the codes of those in which this library has copies to show to the audience.
/// `None` if it has nothing to show anywhere.
pub fn shown<'a>(
    local: &LocalRecord,
    departments: &'a [RecordDepartment],
    audience: Audience,
) -> Option<impl Iterator<Item = &'a str> + use<'a>> {
    let library = local.library_id;
    let as_at_desk = audience == Audience::Desk && local.is_at_desk;
    if !as_at_desk && local.summary.is_none() {
        return None;
    }
    let in_library = departments.iter().filter(move |row| row.library_id == library);
    let shown = in_library.filter(move |row| if as_at_desk { row.at_desk } else { row.for_readers });
    Some(shown.map(|row| row.department.as_str()))
}

/// Deletes a library's rows for the `outdated` records, and adds the `new` ones.
pub fn replace(
    db: &mut Connection,
    library: LibraryId,
    outdated: &[RecordId],
    new: &[NewRecordDepartment<'_>],
) -> Result<()> {
    for ids in outdated.chunks(CHUNK) {
        let is_outdated = record_departments::library_id.eq(library).and(record_departments::record_id.eq_any(ids));
        diesel::delete(record_departments::table.filter(is_outdated)).execute(db)?;
    }
    Ok(insert_all!(db, record_departments::table, new)?)
}
