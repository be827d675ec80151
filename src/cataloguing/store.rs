//! Stores new and changed descriptions.

use anyhow::Result;

use crate::acquisitions::material_spending::{self, Charges};
use crate::catalogue::record_edits::RecordChanges;
use crate::db::Connection;

/// What was paid for a record follows its material. The caller reclassifies its copies and has it indexed.
pub fn store_descriptions(db: &mut Connection, changes: &RecordChanges) -> Result<()> {
    let charges = Charges::OfRecords(changes.with_new_material());
    material_spending::subtract(db, charges)?;
    changes.write(db)?;
    material_spending::add(db, charges)
}
