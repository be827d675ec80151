//! Creates, edits, duplicates and deletes fields 996 and 997.

use super::{Copy, Edit, Keeper, Refusal};
use crate::audit::Action;
use crate::db::{Connection, CopyId, RecordId};
use crate::formats::marc::FieldBuf;
use crate::support::message::message;

/// Copies in one action.
pub const MAX_AT_ONCE: usize = 1000;

/// Tells whether a stored text is still the one from which a form was filled.
pub fn version(stored: &str) -> String {
    format!("{:08x}", crc32fast::hash(stored.as_bytes()))
}

/// Without what belongs to one piece alone: its numbers, its accession and its status.
pub fn duplicate_of(copy: &Copy) -> FieldBuf {
    "cf9orqt".chars().fold(copy.field.clone(), |field, code| field.with_one(code, ""))
}

pub(super) fn check_count(count: usize) -> Result<(), Refusal> {
    match count {
        0 => Err(message!("copies-none-chosen").into()),
        1..=MAX_AT_ONCE => Ok(()),
        _ => Err(message!("copies-too-many", limit = MAX_AT_ONCE).into()),
    }
}

impl Keeper<'_> {
    pub fn add(
        &self,
        db: &mut Connection,
        record: RecordId,
        field: &FieldBuf,
        count: usize,
    ) -> Result<Vec<Copy>, Refusal> {
        check_count(count)?;
        let edits = (0..count).map(|_| Edit::add(record, field.clone())).collect();
        db.change_catalogue(|db| self.store(db, Action::CopyAdded, edits))
    }

    /// `seen` is the [`version`] from which the field was made.
    pub fn change(&self, db: &mut Connection, id: CopyId, seen: &str, field: FieldBuf) -> Result<(), Refusal> {
        db.change_catalogue(|db| {
            let copy = self.copy(db, id)?;
            if version(copy.field.stored()) != seen {
                return Err(Refusal::of("version", message!("changed-meanwhile")));
            }
            self.store(db, Action::CopyChanged, vec![Edit::change(&copy, field)]).map(drop)
        })
    }

    pub fn delete(&self, db: &mut Connection, ids: &[CopyId]) -> Result<(), Refusal> {
        check_count(ids.len())?;
        db.change_catalogue(|db| {
            let edits = self.copies(db, ids)?.iter().map(Edit::delete).collect();
            self.store(db, Action::CopyDeleted, edits).map(drop)
        })
    }
}
