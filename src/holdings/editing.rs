//! Creates, edits, duplicates and deletes fields 996 and 997.

use super::checks::check_count;
use super::copies::Copy;
use super::lookup::{find_copies, find_copy};
use super::refusal::Refusal;
use super::store::{Edit, store_copies};
use super::text::check_version;
use crate::audit::Action;
use crate::db::{CopyId, RecordId};
use crate::formats::marc::FieldBuf;
use crate::libraries::Transaction;

/// A copy's field without what belongs to that piece alone: its numbers, its accession and its status.
pub fn duplicate_of(copy: &Copy) -> FieldBuf {
    "cf9orqt".chars().fold(copy.field.clone(), |field, code| field.with_one(code, ""))
}

pub fn add_copies(
    tx: &mut Transaction<'_>,
    record: RecordId,
    field: &FieldBuf,
    count: usize,
) -> Result<Vec<Copy>, Refusal> {
    check_count(count)?;
    store_copies(tx, Action::CopyAdded, vec![Edit::add(record, field.clone()); count])
}

pub fn change_copy(tx: &mut Transaction<'_>, id: CopyId, seen_version: &str, field: FieldBuf) -> Result<(), Refusal> {
    let copy = find_copy(tx.db, tx.library.id, id)?;
    check_version(copy.field.stored(), seen_version)?;
    store_copies(tx, Action::CopyChanged, vec![Edit::change(&copy, field)])?;
    Ok(())
}

pub fn delete_copies(tx: &mut Transaction<'_>, ids: &[CopyId]) -> Result<(), Refusal> {
    check_count(ids.len())?;
    let edits = find_copies(tx.db, tx.library.id, ids)?.iter().map(Edit::delete).collect();
    store_copies(tx, Action::CopyDeleted, edits)?;
    Ok(())
}
