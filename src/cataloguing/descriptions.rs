//! Adds and corrects bibliographic records.

use super::store::store_descriptions;
use crate::audit::Action;
use crate::catalogue::record_edits::RecordChanges;
use crate::catalogue::{Title, record_edits, records};
use crate::db::RecordId;
use crate::formats::marc::{FieldBuf, Record, RecordType};
use crate::holdings::{Refusal, check_fits_title, check_version, classes, copies, find_title, local_record, summaries};
use crate::libraries::{SharedTransaction, Transaction};
use crate::support::clock;
use crate::support::message::{Message, excerpt, message};

const MAX_RECORD_LENGTH: usize = 1 << 19;
/// Removed lines that the log lists for one change, and as many added ones.
const MAX_LOGGED_LINES: usize = 20;

pub fn add_record(tx: &mut SharedTransaction<'_>, marc: Record, in_union: bool) -> Result<RecordId, Refusal> {
    let library = tx.library.id;
    let title = record_edits::add_record(tx.db, library, marc, in_union)?;
    tx.outbox.enqueue_reindex([title.id]);
    check_record(None, &title)?;
    tx.log(Action::RecordAdded, &format!("#{}: {}", title.id, excerpt(&title.description.title)))?;
    Ok(title.id)
}

/// Any library that has a record may correct it, for all that share it.
pub fn change_record(
    tx: &mut SharedTransaction<'_>,
    id: RecordId,
    seen_version: &str,
    marc: Record,
) -> Result<(), Refusal> {
    let library = tx.library.id;
    let before = find_title(tx.db, library, id)?;
    let after = Title::new(id, marc);
    if local_record(tx.db, library, id)?.is_none() {
        return Err(message!("record-not-own").into());
    }
    check_version(before.marc.stored(), seen_version)?;
    if before.marc == after.marc {
        return Ok(());
    }
    check_record(Some(&before.marc), &after)?;
    tx.with_others(!before.facts.is_same_type(&after.facts), |tx| replace_record(tx, &before, &after))?;

    let old_lines = before.marc.lines();
    let new_lines = after.marc.lines();
    let changes = [lines_only_in(&old_lines, &new_lines, '−'), lines_only_in(&new_lines, &old_lines, '+')].concat();
    Ok(tx.log(Action::RecordChanged, &format!("#{id}: {}", changes.join("; ")))?)
}

/// Changes a description. If its material changes, so do the classes of its copies and its 998c in every library.
fn replace_record(tx: &mut Transaction<'_>, before: &Title, after: &Title) -> Result<(), Refusal> {
    let Transaction { db, libraries, outbox, .. } = tx;
    if before.facts.kind != after.facts.kind {
        for copy in copies::by_library(db, after.id)?.values().flatten() {
            check_fits_title(after, copy)?;
        }
    }
    let mut changes = RecordChanges::new(clock::now());
    changes.replace(after.id, &before.description, &after.marc, &after.description);
    store_descriptions(db, &changes)?;
    if before.facts.material != after.facts.material {
        for local in records::holders(db, after.id)? {
            classes::reclassify(db, local.library_id, &[after.id])?;
            summaries::refresh(db, libraries.get(local.library_id)?, &[after.id])?;
        }
    }
    outbox.enqueue_reindex([after.id]);
    Ok(())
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

/// The lines of `text` that `other` lacks, each after `sign`.
fn lines_only_in(text: &str, other: &str, sign: char) -> Vec<String> {
    let lines = text.lines().filter(|line| other.lines().all(|kept| kept != *line));
    lines.take(MAX_LOGGED_LINES).map(|line| format!("{sign} {}", excerpt(line))).collect()
}
