//! Where the records lead that libraries have deleted.

use anyhow::Result;
use diesel::prelude::*;

use super::records;
use crate::db::schema::record_replacements;
use crate::db::{Connection, LibraryId, RecordId};

/// For a library that held the record until now. `None` takes back what it said at an earlier deletion.
pub fn set(db: &mut Connection, library: LibraryId, deleted: RecordId, replacement: Option<RecordId>) -> Result<()> {
    let is_own = record_replacements::record_id.eq(deleted).and(record_replacements::library_id.eq(library));
    diesel::delete(record_replacements::table.filter(is_own)).execute(db)?;
    if let Some(replacement) = replacement {
        let row = (
            record_replacements::record_id.eq(deleted),
            record_replacements::library_id.eq(library),
            record_replacements::replacement_id.eq(replacement),
        );
        diesel::insert_into(record_replacements::table).values(row).execute(db)?;
    }
    Ok(())
}

/// What this library said when it deleted the record.
pub fn named_by(db: &mut Connection, library: LibraryId, deleted: RecordId) -> Result<Option<RecordId>> {
    let is_own = record_replacements::record_id.eq(deleted).and(record_replacements::library_id.eq(library));
    Ok(record_replacements::table.filter(is_own).select(record_replacements::replacement_id).first(db).optional()?)
}

/// Where the address of a deleted record now leads, in one library's catalogue or in the union catalogue. It follows
/// further replacements up to the first record that some library has.
pub fn redirect(db: &mut Connection, library: Option<LibraryId>, id: RecordId) -> Result<Option<RecordId>> {
    let mut chain = vec![id];
    let mut last = id;
    while let Some(next) = latest(db, library, last)? {
        if chain.contains(&next) {
            return Ok(None);
        }
        chain.push(next);
        last = next;
        if !records::holders(db, next)?.is_empty() {
            break;
        }
    }
    Ok((last != id).then_some(last))
}

fn latest(db: &mut Connection, library: Option<LibraryId>, deleted: RecordId) -> Result<Option<RecordId>> {
    let mut named = record_replacements::table.filter(record_replacements::record_id.eq(deleted)).into_boxed();
    if let Some(library) = library {
        named = named.filter(record_replacements::library_id.eq(library).or(record_replacements::library_id.is_null()));
    }
    Ok(named.order(record_replacements::id.desc()).select(record_replacements::replacement_id).first(db).optional()?)
}
