//! Records that an export marks as deleted. A deletion holds for the importing library only, and only if it has the
//! record.

use std::collections::HashMap;

use anyhow::Result;

use super::context::ImportContext;
use super::incoming::Deletion;
use super::withdraw;
use crate::availability::reservations::CopyMove;
use crate::catalogue::{LocalRecord, Title, local_edits, records, replacements};
use crate::cataloguing::follow;
use crate::db::{Connection, LibraryId, RecordId};
use crate::holdings::numbers::CopyFinder;
use crate::holdings::{self, Copy, Refusal, check_fits_kind, copies_of_record, edits, file_copies, reports};
use crate::libraries::{SharedTransaction, Transaction};
use crate::support::message::message;

/// The replacement that the files name for each deleted record.
pub type NamedReplacements = HashMap<RecordId, RecordId>;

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
        let mut chain = Vec::new();
        let mut next = deletion.replacement;
        while let Some(id) = next.filter(|id| !chain.contains(id)) {
            chain.push(id);
            next = replacements::named_by(db, library, id)?;
        }
        ids.append(&mut chain);
    }
    Ok(ids)
}

pub fn apply(
    tx: &mut SharedTransaction<'_>,
    context: &mut ImportContext<'_>,
    deletions: &[(RecordId, Deletion)],
    named: &NamedReplacements,
) -> Result<()> {
    let library = context.library;
    let ids: Vec<_> = deletions.iter().map(|&(id, _)| id).collect();
    let affects_others = records::has_reported_for_others(tx.db, library, &ids)?;
    tx.with_others(affects_others, |tx| {
        for (id, deletion) in deletions {
            warn_of_unknown_copies(tx, context, deletion)?;
            let holders = records::holders(tx.db, *id)?;
            // A row without a fingerprint holds only what another library reported.
            let own = holders.iter().find(|local| local.library_id == library && local.fingerprint.is_some());
            let Some(local) = own else { continue };
            let changed = delete(tx, context, local, deletion, named)?;
            for holder in holders.iter().filter(|holder| *holder == local || holder.reported_by == Some(library)) {
                edits::refresh_records(tx, holder.library_id, &changed)?;
            }
        }
        Ok(())
    })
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
    tx: &mut SharedTransaction<'_>,
    context: &mut ImportContext<'_>,
    local: &LocalRecord,
    deletion: &Deletion,
    named: &NamedReplacements,
) -> Result<Vec<RecordId>> {
    let id = local.record_id;
    let library = local.library_id;
    let origin = Some(&deletion.origin);
    let copies = copies_of_record(tx.db, library, id)?;
    let replacement =
        deletion.replacement.map(|first| end_of_chain(tx.db, library, id, first, named)).transpose()?.flatten();
    let target = replacement.map(|id| visible_title(tx.db, library, id)).transpose()?.flatten();
    let mut changed = vec![id];
    match (&target, replacement) {
        (Some(target), _) if copies.iter().any(|copy| check_fits_kind(target.facts.kind, copy).is_err()) => {
            context.warn(origin, message!("import-replacement-unfit", record = target.id));
            return Ok(Vec::new());
        }
        (Some(target), _) => {
            merge_into(tx, local, &copies, target.id)?;
            changed.push(target.id);
        }
        (None, Some(missing)) if !copies.is_empty() => {
            context.warn(origin, message!("import-replacement-missing", record = missing));
            return Ok(Vec::new());
        }
        (None, _) if follow::is_awaited(tx.db, library, id)? => {}
        (None, _) => {
            withdraw::free_copies(tx, context, &copies)?;
        }
    }
    if follow::is_awaited(tx.db, library, id)? {
        context.warn(origin, message!("import-deleted-awaited"));
    } else if copies_of_record(tx.db, library, id)?.is_empty() {
        file_copies::forget_record(tx.db, library, id)?;
        local_edits::remove_from_library(tx.db, library, id)?;
        replacements::set(tx.db, library, id, replacement)?;
    }
    Ok(changed)
}

/// Follows what this library alone has said, up to a record that it has or that lives on in another. `None` for a circle.
fn end_of_chain(
    db: &mut Connection,
    library: LibraryId,
    deleted: RecordId,
    first: RecordId,
    named: &NamedReplacements,
) -> Result<Option<RecordId>> {
    let mut chain = vec![deleted];
    let mut last = first;
    while !chain.contains(&last) {
        chain.push(last);
        let holders = records::holders(db, last)?;
        if holders.iter().any(|local| local.library_id == library) {
            return Ok(Some(last));
        }
        let in_files = named.get(&last).copied().filter(|_| holders.is_empty());
        match in_files.or(replacements::named_by(db, library, last)?) {
            Some(next) => last = next,
            None => return Ok(Some(last)),
        }
    }
    Ok(None)
}

fn visible_title(db: &mut Connection, library: LibraryId, id: RecordId) -> Result<Option<Title>> {
    match holdings::find_title(db, library, id) {
        Ok(title) => Ok(Some(title)),
        Err(Refusal::Because(..)) => Ok(None),
        Err(Refusal::Failed(error)) => Err(error),
    }
}

fn merge_into(tx: &mut SharedTransaction<'_>, local: &LocalRecord, copies: &[Copy], to: RecordId) -> Result<()> {
    let from = local.record_id;
    let library = local.library_id;
    local_edits::add_to_library(tx.db, library, to, local.in_union)?;
    let ids: Vec<_> = copies.iter().map(|copy| copy.id).collect();
    edits::move_copies(tx.db, library, &CopyMove { from, to, copies: &ids, are_all: true })?;
    file_copies::follow_record(tx.db, library, from, to)?;
    // A 998 that came from a file comes again with the replacement.
    if local.file_report.is_some() {
        reports::transfer_reports(tx, from, to)?;
    }
    follow::hand_over(tx, from, to)
}
