//! Records that an export marks as deleted. A deletion holds for the importing library only.

use std::collections::{BTreeSet, HashMap};

use anyhow::Result;
use diesel::prelude::*;

use super::incoming::Identity;
use super::{Origin, Run, identify, withdraw};
use crate::catalogue::{LocalRecord, records};
use crate::db::schema::{local_records, replaced_records};
use crate::db::{Connection, LibraryId, RecordId, outbox};
use crate::holdings::numbers::Finder;
use crate::holdings::{Copy, copies, edits, summaries};
use crate::support::message::message;

pub struct Deletion {
    pub origin: Origin,
    pub replacement: Option<RecordId>,
    /// Of the copies that the deleted record itself still lists.
    pub numbers: Vec<String>,
}

/// In order of id, without those that name no record.
pub fn identified(
    db: &mut Connection,
    library: LibraryId,
    deletions: HashMap<Identity, Deletion>,
) -> Result<Vec<(RecordId, Deletion)>> {
    let by_key = identify::by_source_key(db, library, &Vec::from_iter(deletions.keys().filter_map(Identity::key)))?;
    let mut found: Vec<_> =
        deletions.into_iter().filter_map(|(identity, it)| Some((identity.id(&by_key)?, it))).collect();
    found.sort_by_key(|&(id, _)| id);
    Ok(found)
}

pub fn apply(db: &mut Connection, run: &mut Run<'_>, deletions: &[(RecordId, Deletion)]) -> Result<()> {
    for (id, replacement) in deletions.iter().filter_map(|(id, it)| Some((id, it.replacement.filter(|new| new != id)?)))
    {
        diesel::delete(replaced_records::table.find(id)).execute(db)?;
        let row = (replaced_records::record_id.eq(id), replaced_records::replacement_id.eq(replacement));
        diesel::insert_into(replaced_records::table).values(row).execute(db)?;
    }
    let libraries = run.libraries.current(db)?;
    for (id, deletion) in deletions {
        let finder = Finder::load(db, run.library, deletion.numbers.iter().map(String::as_str))?;
        for number in deletion.numbers.iter().filter(|number| finder.find(number, "").is_err()) {
            run.warn(Some(&deletion.origin), message!("import-copy-on-deleted", copy = number));
        }
        let before = records::presence(db, &[*id], None)?.remove(id).unwrap_or_default();
        let Some(own) = before.iter().find(|local| local.library_id == run.library) else { continue };
        let changed = Vec::from_iter(delete(db, run, own, deletion)?);
        for local in &before {
            summaries::refresh(db, libraries.get(local.library_id)?, &changed)?;
        }
        outbox::enqueue_reindex(db, &changed.into_iter().collect())?;
    }
    Ok(())
}

/// Returns the records that changed.
fn delete(
    db: &mut Connection,
    run: &mut Run<'_>,
    own: &LocalRecord,
    deletion: &Deletion,
) -> Result<BTreeSet<RecordId>> {
    let id = own.record_id;
    let stored = copies::of_records(db, run.library, &[id])?.remove(&id).unwrap_or_default();
    let successor = records::replacement(db, id)?.filter(|_| deletion.replacement.is_some());
    let has_successor = !records::presence(db, successor.as_slice(), None)?.is_empty();
    match successor {
        Some(successor) if has_successor => hand_over(db, own, &stored, successor)?,
        Some(successor) if !stored.is_empty() => {
            run.warn(Some(&deletion.origin), message!("import-replacement-missing", record = successor));
            return Ok(BTreeSet::new());
        }
        _ => {
            withdraw::free_copies(db, run, &stored)?;
            if stored.iter().any(Copy::is_taken) {
                return Ok([id].into());
            }
        }
    }
    crate::catalogue::harvest::note_holders(db, id)?;
    let of_record = || local_records::table.filter(local_records::record_id.eq(id));
    let reported = || of_record().filter(local_records::reported_by.eq(run.library));
    diesel::delete(of_record().filter(local_records::library_id.eq(run.library))).execute(db)?;
    diesel::delete(reported().filter(local_records::fingerprint.is_null())).execute(db)?;
    let nothing = (local_records::report.eq(None::<String>), local_records::reported_by.eq(None::<LibraryId>));
    diesel::update(reported()).set(nothing).execute(db)?;
    Ok([id].into_iter().chain(successor.filter(|_| has_successor)).collect())
}

fn hand_over(db: &mut Connection, own: &LocalRecord, copies: &[Copy], successor: RecordId) -> Result<()> {
    edits::adopt(db, own.library_id, successor, own.in_union)?;
    let ids: Vec<_> = copies.iter().map(|copy| copy.id).collect();
    edits::move_copies(db, own.library_id, (own.record_id, successor), &ids, true)
}
