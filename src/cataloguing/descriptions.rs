//! Adds and corrects bibliographic records, and restores their earlier versions.

use super::dependents::Dependents;
use super::store::store_descriptions;
use crate::audit::Action;
use crate::catalogue::record_edits::{RecordChanges, Replacement};
use crate::catalogue::versions::{self, Version, VersionSource};
use crate::catalogue::{LocalRecord, Title, local_edits, records};
use crate::db::{Connection, Counter, LibraryId, RecordId};
use crate::formats::marc::{FieldBuf, Record, RecordType};
use crate::holdings::reports::is_blank_report;
use crate::holdings::{Refusal, check_version, copies_of_record, find_title};
use crate::libraries::SharedTransaction;
use crate::support::message::{Message, excerpt, message};

const MAX_RECORD_LENGTH: usize = 1 << 19;

pub fn add_record(tx: &mut SharedTransaction<'_>, marc: Record, in_union: bool) -> Result<RecordId, Refusal> {
    let library = tx.library.id;
    let title = Title::new(RecordId(Counter::RecordIds.add(tx.db, 1)?), marc);
    check_record(None, &title)?;
    let mut changes = RecordChanges::new(tx);
    changes.add(title.id, &title.marc, &title.description, VersionSource::Editor);
    store_descriptions(tx, &changes)?;
    local_edits::add_for_new_record(tx.db, library, &title, in_union)?;
    tx.log(Action::RecordAdded, &format!("#{}: {}", title.id, excerpt(&title.description.title)))?;
    Ok(title.id)
}

/// The version in force of a record that the library has or may take over.
pub fn current_version(db: &mut Connection, library: LibraryId, id: RecordId) -> Result<Version, Refusal> {
    find_title(db, library, id)?;
    Ok(versions::current(db, &[id])?.remove(&id).ok_or_else(|| message!("missing-record"))?)
}

/// A library holds a record that it has described or imported, or of which it has a copy or has written a 998.
pub fn is_held_by(db: &mut Connection, library: LibraryId, id: RecordId) -> anyhow::Result<bool> {
    let holders = records::holders(db, id)?;
    let is_described =
        |local: &LocalRecord| local.library_id == library && local.fingerprint.is_some_and(|sent| sent != 0);
    let is_reported =
        |local: &LocalRecord| local.reported_by == Some(library) && !local.reports().iter().all(is_blank_report);
    Ok(holders.iter().any(|local| is_described(local) || is_reported(local))
        || !copies_of_record(db, library, id)?.is_empty())
}

/// Whether another library wrote the description, and keeps it out of the union catalogue.
pub fn is_anothers_local(version: &Version, holders: &[LocalRecord], library: LibraryId) -> bool {
    let is_author = |local: &&LocalRecord| Some(local.library_id) == version.described_by;
    holders.iter().find(is_author).is_some_and(|author| author.library_id != library && !author.in_union)
}

/// Any library that holds a record may correct it, for all that share it. `marc` is the record as that library sees it.
pub fn change_record(
    tx: &mut SharedTransaction<'_>,
    id: RecordId,
    seen_version: &str,
    marc: Record,
) -> Result<(), Refusal> {
    let before = changeable_version(tx, id)?;
    check_version(before.marc.stored(), seen_version)?;
    replace(tx, before, marc, VersionSource::Editor)
}

/// Makes an earlier version the newest. `seen_number` is that of the version which was in force when it was chosen.
pub fn restore_version(
    tx: &mut SharedTransaction<'_>,
    id: RecordId,
    number: i64,
    seen_number: i64,
) -> Result<(), Refusal> {
    let library = tx.library.id;
    let before = changeable_version(tx, id)?;
    let earlier = versions::numbered(tx.db, id, &[number])?.pop().ok_or_else(|| message!("missing-thing"))?;
    let marc = if before.has_fields_hidden_from(library) {
        earlier.marc.without_private_fields()
    } else {
        earlier.seen_by(library)
    };
    // A second click on the same button finds its own change already there.
    if before.number != seen_number && before.seen_by(library) != marc {
        return Err(message!("version-changed-meanwhile").into());
    }
    replace(tx, before, marc, VersionSource::Restored)
}

fn changeable_version(tx: &mut SharedTransaction<'_>, id: RecordId) -> Result<Version, Refusal> {
    let library = tx.library.id;
    let version = current_version(tx.db, library, id)?;
    if !is_held_by(tx.db, library, id)? {
        return Err(message!("record-not-own").into());
    }
    if is_anothers_local(&version, &records::holders(tx.db, id)?, library) {
        return Err(message!("record-anothers-local").into());
    }
    Ok(version)
}

fn replace(
    tx: &mut SharedTransaction<'_>,
    before: Version,
    mut marc: Record,
    source: VersionSource,
) -> Result<(), Refusal> {
    let library = tx.library.id;
    let id = before.record;
    if before.seen_by(library) == marc {
        return Ok(());
    }
    if before.has_fields_hidden_from(library) {
        let has_own = marc.private_fields().next().is_some();
        marc = marc
            .with_private_fields_of(&before.marc)
            .filter(|_| !has_own)
            .ok_or_else(|| message!("record-anothers-fields"))?;
    }
    let after = Title::new(id, marc);
    check_record(Some(&before.marc), &after)?;
    let old = Title::new(id, before.marc.clone()).facts;
    tx.with_others(!old.is_same_type(&after.facts), |tx| {
        if old.kind != after.facts.kind {
            Dependents::load(tx.db, id, library)?.check_change(old.kind, after.facts.kind)?;
        }
        let mut changes = RecordChanges::new(tx);
        changes.replace(Replacement { before, marc: after.marc, source, offered: None });
        Ok(store_descriptions(tx, &changes)?)
    })
}

fn check_record(before: Option<&Record>, after: &Title) -> Result<(), Message> {
    let marc = &after.marc;
    if marc.stored().len() > MAX_RECORD_LENGTH {
        return Err(message!("copy-too-long", limit = MAX_RECORD_LENGTH));
    }
    if after.description.title.is_empty() {
        return Err(message!("record-no-title"));
    }
    if marc.value("000", 'x') != before.and_then(|before| before.value("000", 'x')) {
        return Err(message!("record-id-fixed"));
    }
    let old_holdings = before.map(holdings_fields).unwrap_or_default();
    if holdings_fields(marc).iter().any(|field| !old_holdings.contains(field)) {
        return Err(message!("record-holdings-apart"));
    }
    if marc.purpose() != RecordType::Bibliographic {
        return Err(message!("record-not-bibliographic"));
    }
    Ok(())
}

fn holdings_fields(marc: &Record) -> Vec<FieldBuf> {
    marc.tagged(&["996", "997", "998"]).map(|field| field.to_buf()).collect()
}
