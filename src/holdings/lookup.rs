//! Reads the titles and copies that a library's staff may work on.

use std::collections::{BTreeSet, HashMap};

use super::copies::{self, Copy};
use super::refusal::Refusal;
use crate::catalogue::{LocalRecord, Title, records};
use crate::db::{Connection, CopyId, LibraryId, RecordId};
use crate::support::message::message;

/// A record that the library has or may take over: its own, or one of the union catalogue.
pub fn find_title(db: &mut Connection, library: LibraryId, id: RecordId) -> Result<Title, Refusal> {
    let mut holders = records::local_records(db, &[id], None)?.into_values().flatten();
    let is_visible = holders.any(|local| local.in_union || local.library_id == library);
    match records::titles(db, &[id])?.pop() {
        Some(title) if is_visible => Ok(title),
        _ => Err(message!("missing-record").into()),
    }
}

/// The library's own row for a record, which holds its 998.
pub fn local_record(db: &mut Connection, library: LibraryId, record: RecordId) -> anyhow::Result<Option<LocalRecord>> {
    Ok(records::local_records(db, &[record], Some(library))?.into_values().flatten().next())
}

/// The library's copies of a record, with their loans.
pub fn copies_of_record(db: &mut Connection, library: LibraryId, record: RecordId) -> anyhow::Result<Vec<Copy>> {
    Ok(copies::of_records(db, library, &[record])?.remove(&record).unwrap_or_default())
}

/// These copies with their loans, each once, in the order asked for. Refused if the library lacks any of them.
pub fn find_copies(db: &mut Connection, library: LibraryId, ids: &[CopyId]) -> Result<Vec<Copy>, Refusal> {
    let records: BTreeSet<_> = copies::by_ids(db, library, ids)?.values().map(|copy| copy.record_id).collect();
    let records: Vec<_> = records.into_iter().collect();
    let by_record = copies::of_records(db, library, &records)?;
    let mut by_id: HashMap<_, _> = by_record.into_values().flatten().map(|copy| (copy.id, copy)).collect();
    if ids.iter().any(|id| !by_id.contains_key(id)) {
        return Err(message!("missing-copy").into());
    }
    let mut found = Vec::new();
    for id in ids {
        found.extend(by_id.remove(id));
    }
    Ok(found)
}

pub fn find_copy(db: &mut Connection, library: LibraryId, id: CopyId) -> Result<Copy, Refusal> {
    Ok(find_copies(db, library, &[id])?.pop().ok_or_else(|| message!("missing-copy"))?)
}
