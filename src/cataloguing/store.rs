//! Stores new and changed descriptions, with all that follows from them in every library.

use std::collections::BTreeMap;

use anyhow::Result;

use crate::acquisitions::material_spending::{self, Charges};
use crate::audit::{self, Action};
use crate::catalogue::record_edits::{RecordChanges, Replacement};
use crate::catalogue::records;
use crate::catalogue::versions::VersionSource;
use crate::db::{LibraryId, RecordId};
use crate::formats::marc::{Description, Record};
use crate::holdings::{classes, edits};
use crate::libraries::SharedTransaction;
use crate::support::message::excerpt;

/// Removed lines that the log lists for one change, and as many added ones.
const MAX_LOGGED_LINES: usize = 20;

/// If a record's material changes, the other libraries must be locked too.
pub fn store_descriptions(shared: &mut SharedTransaction<'_>, changes: &RecordChanges) -> Result<()> {
    let tx = &mut **shared;
    let charges = Charges::Records(&changes.with_new_material);
    material_spending::subtract(tx.db, charges)?;
    changes.write(tx.db)?;
    material_spending::add(tx.db, charges)?;
    tx.outbox.enqueue_reindex(changes.ids());

    let mut to_reclassify: BTreeMap<LibraryId, Vec<RecordId>> = BTreeMap::new();
    for local in records::local_records(tx.db, &changes.with_new_material, None)?.into_values().flatten() {
        to_reclassify.entry(local.library_id).or_default().push(local.record_id);
    }
    for (library, ids) in to_reclassify {
        classes::reclassify(tx.db, library, &ids)?;
        edits::refresh_records(tx, library, &ids)?;
    }
    log(shared, &changes.replacements)
}

/// In the log of each library that has the record. The others are told whose change it is, without its private fields.
fn log(tx: &mut SharedTransaction<'_>, replacements: &[Replacement]) -> Result<()> {
    let tx = &mut **tx;
    let library = tx.library;
    let ids: Vec<_> = replacements.iter().map(|replacement| replacement.before.record).collect();
    let holders = records::local_records(tx.db, &ids, None)?;
    let mut entries = Vec::new();
    for Replacement { before, marc, source, .. } in replacements.iter().filter(|new| new.marc != new.before.marc) {
        let id = before.record;
        let action = if *source == VersionSource::Restored { Action::RecordRestored } else { Action::RecordChanged };
        let public = || differences(&before.marc.without_private_fields(), &marc.without_private_fields());
        let own = if before.has_fields_hidden_from(library.id) { public() } else { differences(&before.marc, marc) };
        let title = excerpt(&Description::brief(marc).title);
        entries.push((library.id, action, format!("#{id} {title}: {own}")));
        let mut others =
            holders.get(&id).into_iter().flatten().filter(|local| local.library_id != library.id).peekable();
        if others.peek().is_some() {
            let subject = format!("#{id} {title} ({}): {}", library.profile.name, public());
            entries.extend(others.map(|local| (local.library_id, action, subject.clone())));
        }
    }
    audit::record_all(tx.db, tx.actor(), &entries)
}

fn differences(before: &Record, after: &Record) -> String {
    let signed = |lines: Vec<String>, sign| {
        lines.into_iter().take(MAX_LOGGED_LINES).map(move |line| format!("{sign} {}", excerpt(&line)))
    };
    signed(before.lines_not_in(after), '−')
        .chain(signed(after.lines_not_in(before), '+'))
        .collect::<Vec<_>>()
        .join("; ")
}
