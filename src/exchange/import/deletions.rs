//! Records that an export marks as deleted. A deletion holds for the importing library only.

use anyhow::Result;

use super::context::ImportContext;
use super::incoming::Deletion;
use super::withdraw;
use crate::availability::reservations::CopyMove;
use crate::catalogue::{LocalRecord, local_edits, record_edits, records};
use crate::db::{Connection, LibraryId, RecordId};
use crate::holdings::numbers::CopyFinder;
use crate::holdings::{Copy, copies, edits};
use crate::libraries::{SharedTransaction, Transaction};
use crate::support::message::message;

/// Each deletion with its record, by ascending id. Those with an unknown source key are left out.
pub fn identify(
    db: &mut Connection,
    library: LibraryId,
    deletions: Vec<Deletion>,
) -> Result<Vec<(RecordId, Deletion)>> {
    let keys: Vec<_> = deletions.iter().filter_map(|deletion| deletion.identity.source_key()).collect();
    let by_source_key = records::by_source_key(db, library, &keys)?;
    let mut identified: Vec<_> =
        deletions.into_iter().filter_map(|deletion| Some((deletion.identity.id(&by_source_key)?, deletion))).collect();
    identified.sort_by_key(|&(id, _)| id);
    Ok(identified)
}

/// All the stored records that these deletions can read or change.
pub fn involved_records(db: &mut Connection, library: LibraryId, deletions: &[Deletion]) -> Result<Vec<RecordId>> {
    let keys: Vec<_> = deletions.iter().filter_map(|deletion| deletion.identity.source_key()).collect();
    let by_source_key = records::by_source_key(db, library, &keys)?;
    let numbers = deletions.iter().flat_map(|deletion| &deletion.numbers).map(String::as_str);
    let mut ids = CopyFinder::load(db, library, numbers)?.records();
    for deletion in deletions {
        ids.extend(deletion.identity.id(&by_source_key));
        ids.extend(deletion.replacement);
    }
    Ok(ids)
}

pub fn apply(
    tx: &mut SharedTransaction<'_>,
    context: &mut ImportContext<'_>,
    deletions: &[(RecordId, Deletion)],
) -> Result<()> {
    let ids: Vec<_> = deletions.iter().map(|&(id, _)| id).collect();
    let affects_others = records::has_reported_for_others(tx.db, context.library, &ids)?;
    tx.with_others(affects_others, |tx| delete_all(tx, context, deletions))
}

fn delete_all(
    tx: &mut Transaction<'_>,
    context: &mut ImportContext<'_>,
    deletions: &[(RecordId, Deletion)],
) -> Result<()> {
    // All replacements first, since one may lead to a record that is itself replaced further on.
    for (id, deletion) in deletions {
        if let Some(replacement) = deletion.replacement.filter(|replacement| replacement != id) {
            record_edits::set_replacement(tx.db, *id, replacement)?;
        }
    }
    for (id, deletion) in deletions {
        warn_of_unknown_copies(tx, context, deletion)?;
        let holders = records::holders(tx.db, *id)?;
        let Some(local) = holders.iter().find(|local| local.library_id == tx.library.id) else { continue };
        let changed = delete(tx, context, local, deletion)?;
        let library = tx.library.id;
        for holder in
            holders.iter().filter(|holder| holder.library_id == library || holder.reported_by == Some(library))
        {
            edits::refresh_records(tx, holder.library_id, &changed)?;
        }
    }
    Ok(())
}

/// A copy that only a deleted record lists is not loaded.
fn warn_of_unknown_copies(
    tx: &mut Transaction<'_>,
    context: &mut ImportContext<'_>,
    deletion: &Deletion,
) -> Result<()> {
    let finder = CopyFinder::load(tx.db, tx.library.id, deletion.numbers.iter().map(String::as_str))?;
    for number in deletion.numbers.iter().filter(|number| finder.find(number, "").is_err()) {
        context.warn(Some(&deletion.origin), message!("import-copy-on-deleted", copy = number));
    }
    Ok(())
}

/// Returns the records that changed.
fn delete(
    tx: &mut Transaction<'_>,
    context: &mut ImportContext<'_>,
    local: &LocalRecord,
    deletion: &Deletion,
) -> Result<Vec<RecordId>> {
    let id = local.record_id;
    let library = local.library_id;
    let copies = copies::of_records(tx.db, library, &[id])?.remove(&id).unwrap_or_default();
    let replacement = if deletion.replacement.is_some() { records::replacement(tx.db, id)? } else { None };
    if let Some(replacement) = replacement {
        if !records::holders(tx.db, replacement)?.is_empty() {
            local_edits::add_to_library(tx.db, library, replacement, local.in_union)?;
            let ids: Vec<_> = copies.iter().map(|copy| copy.id).collect();
            edits::move_copies(tx.db, library, &CopyMove { from: id, to: replacement, copies: &ids, are_all: true })?;
            local_edits::remove_from_library(tx.db, library, id)?;
            return Ok(vec![id, replacement]);
        }
        if !copies.is_empty() {
            context.warn(Some(&deletion.origin), message!("import-replacement-missing", record = replacement));
            return Ok(Vec::new());
        }
    }
    withdraw::free_copies(tx, context, &copies)?;
    if !copies.iter().any(Copy::is_taken) {
        local_edits::remove_from_library(tx.db, library, id)?;
    }
    Ok(vec![id])
}
