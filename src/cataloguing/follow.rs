//! What hangs on a record in a library follows its copies when they all go to another record.

use anyhow::Result;

use crate::acquisitions::order_lines;
use crate::availability::reservations::{self, CopyMove};
use crate::db::{Connection, CopyId, LibraryId, RecordId};
use crate::holdings::{self, Refusal};
use crate::libraries::{SharedTransaction, Transaction};
use crate::members::lists;

/// For staff. See [`holdings::transfer_copies`].
pub fn transfer_copies(
    tx: &mut SharedTransaction<'_>,
    from: RecordId,
    to: RecordId,
    ids: &[CopyId],
) -> Result<(), Refusal> {
    let were_all = holdings::transfer_copies(tx, from, to, ids)?;
    if were_all {
        hand_over(tx, from, to)?;
    }
    Ok(())
}

/// Moves the library's queue, retention time, proposals, order lines and subscriptions, and its members' lists.
pub fn hand_over(tx: &mut Transaction<'_>, from: RecordId, to: RecordId) -> Result<()> {
    let library = tx.library.id;
    reservations::follow_copies(tx.db, library, &CopyMove { from, to, copies: &[], are_all: true })?;
    holdings::transfer_retention(tx, from, to)?;
    order_lines::follow_record(tx, from, to)?;
    lists::follow_record(tx.db, library, from, to)?;
    // So that the queue is served from the copies that it finds there.
    tx.outbox.enqueue_availability(library, to);
    Ok(())
}

/// Whether a member or an order still waits for the record.
pub fn is_awaited(db: &mut Connection, library: LibraryId, record: RecordId) -> Result<bool> {
    let has_queue = !reservations::of_records(db, library, &[record])?.is_empty();
    Ok(has_queue || order_lines::libraries_awaiting(db, record)?.contains(&library))
}
