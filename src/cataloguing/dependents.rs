//! What a change of a record's kind would leave without a place, in any library.

use anyhow::Result;

use crate::acquisitions::order_lines;
use crate::catalogue::records;
use crate::db::{Connection, LibraryId, RecordId};
use crate::holdings::{Copy, check_fits_kind, copies};
use crate::rules::RecordKind;
use crate::support::message::{Message, message};

pub struct Dependents {
    pub copies: Vec<Copy>,
    /// Another library has a 998 for it, which counts only for a serial.
    is_reported_by_others: bool,
    /// Another library's open order line names it.
    is_ordered_by_others: bool,
}

impl Dependents {
    /// `library` is the one that makes the change.
    pub fn load(db: &mut Connection, id: RecordId, library: LibraryId) -> Result<Self> {
        let holders = records::holders(db, id)?;
        let is_others_report =
            |owner, reporter: Option<LibraryId>| owner != library && reporter.is_some_and(|by| by != library);
        Ok(Self {
            copies: copies::by_library(db, id)?.into_values().flatten().collect(),
            is_reported_by_others: holders.iter().any(|local| is_others_report(local.library_id, local.reported_by)),
            is_ordered_by_others: order_lines::libraries_awaiting(db, id)?.iter().any(|&other| other != library),
        })
    }

    pub fn check_change(&self, before: RecordKind, after: RecordKind) -> Result<(), Message> {
        if before == after {
            return Ok(());
        }
        self.copies.iter().try_for_each(|copy| check_fits_kind(after, copy))?;
        if before == RecordKind::Serial && self.is_reported_by_others || self.is_ordered_by_others {
            return Err(message!("record-kind-needed"));
        }
        Ok(())
    }
}
