//! What a library's files last said of the copies that staff have since changed, moved or deleted. With it, the next
//! import can tell the file's changes from the staff's.

use std::collections::HashMap;

use anyhow::Result;
use diesel::connection::SimpleConnection;
use diesel::prelude::*;

use super::copies::Copy;
use crate::db::schema::{copies, file_copies};
use crate::db::{CHUNK, Connection, CopyId, LibraryId, RecordId, id_lists, in_chunks, insert_all};
use crate::formats::marc::FieldBuf;

pub struct FileCopy {
    /// With the record and the field that the file gave it.
    pub as_listed: Copy,
    /// Where it is now.
    pub record: RecordId,
    pub is_deleted: bool,
}

impl FileCopy {
    pub fn differs_from(&self, stored: &Copy) -> bool {
        self.as_listed.record_id != stored.record_id || self.as_listed.field != stored.field
    }
}

/// Before staff change these copies, and while they still have their numbers.
pub fn remember(db: &mut Connection, ids: &[CopyId]) -> Result<()> {
    for ids in id_lists(ids) {
        db.batch_execute(&format!(
            "INSERT INTO file_copies (copy_id, library_id, record_id, number, field)
            SELECT id, library_id, record_id, (SELECT number FROM copy_numbers WHERE copy_id = copies.id AND is_accession), field
            FROM copies WHERE id IN ({ids}) AND is_from_file ON CONFLICT (copy_id) DO NOTHING"
        ))?;
    }
    Ok(())
}

/// Stores what a file now says of copies that are not as it says.
pub fn put(db: &mut Connection, library: LibraryId, listed: &[Copy]) -> Result<()> {
    #[derive(Insertable)]
    #[diesel(table_name = file_copies, treat_none_as_default_value = false)]
    struct Row<'a> {
        copy_id: CopyId,
        library_id: LibraryId,
        record_id: RecordId,
        number: Option<&'a str>,
        field: &'a str,
    }
    forget(db, &listed.iter().map(|copy| copy.id).collect::<Vec<_>>())?;
    let mut rows = Vec::new();
    for copy in listed {
        let number = copy.accession_number();
        rows.push(Row {
            copy_id: copy.id,
            library_id: library,
            record_id: copy.record_id,
            number,
            field: copy.field.stored(),
        });
    }
    Ok(insert_all!(db, file_copies::table, rows)?)
}

/// For copies that are as the files say, or that the files no longer list.
pub fn forget(db: &mut Connection, ids: &[CopyId]) -> Result<()> {
    for ids in ids.chunks(CHUNK) {
        diesel::delete(file_copies::table.filter(file_copies::copy_id.eq_any(ids))).execute(db)?;
    }
    Ok(())
}

pub fn forget_record(db: &mut Connection, library: LibraryId, record: RecordId) -> Result<()> {
    let is_listed_there = file_copies::library_id.eq(library).and(file_copies::record_id.eq(record));
    diesel::delete(file_copies::table.filter(is_listed_there)).execute(db)?;
    Ok(())
}

/// For a record that the files have replaced with another.
pub fn follow_record(db: &mut Connection, library: LibraryId, from: RecordId, to: RecordId) -> Result<()> {
    let is_listed_there = file_copies::library_id.eq(library).and(file_copies::record_id.eq(from));
    diesel::update(file_copies::table.filter(is_listed_there)).set(file_copies::record_id.eq(to)).execute(db)?;
    Ok(())
}

/// The copies that the files listed under these records.
pub fn listed_under(db: &mut Connection, library: LibraryId, records: &[RecordId]) -> Result<Vec<CopyId>> {
    in_chunks(records, |records| {
        let wanted = file_copies::library_id.eq(library).and(file_copies::record_id.eq_any(records));
        file_copies::table.filter(wanted).select(file_copies::copy_id).load(db)
    })
}

/// The copies that the files listed with these accession numbers.
pub fn listed_as(db: &mut Connection, library: LibraryId, numbers: &[&str]) -> Result<Vec<CopyId>> {
    // Most libraries' staff have changed no imported copy, and then a large import asks nothing more.
    let any = file_copies::table.filter(file_copies::library_id.eq(library)).select(file_copies::copy_id);
    if any.first::<CopyId>(db).optional()?.is_none() {
        return Ok(Vec::new());
    }
    in_chunks(numbers, |numbers| {
        let wanted = file_copies::library_id.eq(library).and(file_copies::number.eq_any(numbers));
        file_copies::table.filter(wanted).select(file_copies::copy_id).load(db)
    })
}

pub fn of_copies(db: &mut Connection, ids: &[CopyId]) -> Result<HashMap<CopyId, FileCopy>> {
    let rows: Vec<(CopyId, RecordId, String, RecordId, bool)> = in_chunks(ids, |ids| {
        let columns = (
            copies::id,
            file_copies::record_id,
            file_copies::field,
            copies::record_id,
            copies::deleted_at.is_not_null(),
        );
        file_copies::table.inner_join(copies::table).filter(file_copies::copy_id.eq_any(ids)).select(columns).load(db)
    })?;
    let file_copy = |(id, listed_under, field, record, is_deleted)| {
        (id, FileCopy { as_listed: Copy::new(id, listed_under, FieldBuf::from_stored(field)), record, is_deleted })
    };
    Ok(rows.into_iter().map(file_copy).collect())
}

/// Those of these copies that no file has listed where they are.
pub fn unlisted_among(db: &mut Connection, ids: &[CopyId]) -> Result<Vec<CopyId>> {
    in_chunks(ids, |ids| {
        copies::table.filter(copies::id.eq_any(ids).and(copies::is_from_file.eq(false))).select(copies::id).load(db)
    })
}
