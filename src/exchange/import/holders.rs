//! What an incoming record changes in the libraries that have it: the importer's own row, and the
//! rows of those for which it sends a 998.

use std::collections::BTreeMap;

use chrono::NaiveDateTime;

use super::context::ImportContext;
use super::incoming::Incoming;
use crate::catalogue::LocalRecord;
use crate::db::{LibraryId, RecordId};
use crate::formats::marc::FieldBuf;
use crate::formats::marc::merge::{Merged, Versions, Winner, merge_fields};
use crate::libraries::{Library, Transaction};
use crate::rules::Material;
use crate::support::message::message;

const SIGLA_LENGTH: usize = 5;

/// One record's rows of `local_records`, as they are to be.
pub struct Holders {
    record: RecordId,
    now: NaiveDateTime,
    rows: BTreeMap<LibraryId, LocalRecord>,
}

impl Holders {
    pub fn new(record: RecordId, now: NaiveDateTime, stored: &[LocalRecord]) -> Self {
        Self { record, now, rows: stored.iter().map(|local| (local.library_id, local.clone())).collect() }
    }

    pub fn into_rows(self) -> impl Iterator<Item = LocalRecord> {
        self.rows.into_values()
    }

    fn row(&mut self, library: LibraryId) -> &mut LocalRecord {
        self.rows.entry(library).or_insert_with(|| LocalRecord::new(self.record, library, self.now))
    }

    /// Puts the record into the importer's catalogue.
    pub fn add_importer(&mut self, context: &ImportContext<'_>, record: &Incoming, is_matched: bool) {
        let local = self.row(context.library);
        local.in_union = !context.options.local_only;
        local.fingerprint = Some(record.fingerprint);
        local.is_matched |= is_matched;
        if let Some(key) = record.identity.source_key() {
            local.source_key = Some(key.to_owned());
        }
    }

    /// Gives each of the record's fields 998 to the library whose sigla it has. Unless the record `is_repeat`, those
    /// that the importer sent last time are dropped.
    pub fn put_reports(
        &mut self,
        context: &mut ImportContext<'_>,
        tx: &Transaction<'_>,
        record: &mut Incoming,
        is_repeat: bool,
    ) {
        let importer = tx.library.id;
        let options = context.options;
        let mut by_owner = reports_by_owner(context, tx, record);
        if !is_repeat {
            let is_sent_before = |local: &&LocalRecord| {
                let is_own_edited = local.library_id == importer && local.file_report.is_some();
                let owner = tx.libraries.get(local.library_id);
                (local.reported_by == Some(importer) || is_own_edited)
                    && owner.is_ok_and(|owner| may_report(context, owner))
            };
            for local in self.rows.values().filter(is_sent_before) {
                by_owner.entry(local.library_id).or_default();
            }
        }
        for (owner, reports) in by_owner {
            let local = self.row(owner);
            // A 998 that a library sent itself is not replaced by one that another sends for it, nor any by an upload.
            let is_anothers = local.reported_by.is_some_and(|by| by != importer && (by == owner || options.is_upload));
            if owner != importer && is_anothers {
                continue;
            }
            let conflicts = merge_reports(local, reports, options.winner());
            if !conflicts.is_empty() {
                let parts = conflicts.join(", ");
                record.warnings.push(match options.winner() {
                    Winner::Staff => message!("import-report-conflict", parts = parts),
                    Winner::File => message!("import-report-overwritten", parts = parts),
                });
            }
            local.reported_by = local.report.is_some().then_some(importer);
            if local.fingerprint.is_none() {
                local.in_union = !options.local_only;
            }
        }
    }
}

fn may_report(context: &ImportContext<'_>, owner: &Library) -> bool {
    owner.id == context.library || !context.options.is_upload || !owner.profile.member
}

/// Warns of each sigla whose 998 is dropped, once.
fn reports_by_owner(
    context: &mut ImportContext<'_>,
    tx: &Transaction<'_>,
    record: &mut Incoming,
) -> BTreeMap<LibraryId, Vec<FieldBuf>> {
    let importer = tx.library;
    let is_serial = record.material == Material::Serial;
    // A library that has no sigla yet is taken to mean itself by the one 998 beside its copies.
    let may_be_importers = importer.profile.sigla.is_none() && record.reports.len() == 1 && !record.copies.is_empty();
    let mut by_owner: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for report in &record.reports {
        let owner = match report.as_field().value('b').map(|sigla| (sigla, tx.libraries.by_sigla(sigla))) {
            None => importer.id,
            Some((_, None)) if may_be_importers => importer.id,
            Some((_, Some(owner))) if owner.id == importer.id || is_serial && may_report(context, owner) => owner.id,
            Some((sigla, owner)) if is_serial => {
                let is_first = context.dropped_siglas.insert(sigla.chars().take(SIGLA_LENGTH).collect());
                if is_first {
                    record.warnings.push(match owner {
                        Some(owner) => message!("import-members-sigla", sigla = sigla, library = owner.profile.name),
                        None => message!("import-unknown-sigla", sigla = sigla),
                    });
                }
                continue;
            }
            // Another library's 998 of a book says nothing that its copies do not.
            Some(_) => continue,
        };
        by_owner.entry(owner).or_default().push(report.clone());
    }
    by_owner
}

/// Returns what both staff and the file had changed.
fn merge_reports(local: &mut LocalRecord, file: Vec<FieldBuf>, winner: Winner) -> Vec<String> {
    let stored = |fields: &[FieldBuf]| FieldBuf::join_stored(&fields.iter().collect::<Vec<_>>());
    let mut merged = Merged { value: file.clone(), base: file, conflicts: Vec::new() };
    if let Some(base) = &local.file_report {
        let base = if base.is_empty() { Vec::new() } else { FieldBuf::split_stored(base) };
        merged = merge_fields(Versions { base: &base, staff: &local.reports(), file: &merged.value }, winner);
    }
    local.report = (!merged.value.is_empty()).then(|| stored(&merged.value));
    local.file_report = (merged.value != merged.base).then(|| stored(&merged.base));
    // Subfield a is only the day of the last change.
    merged.conflicts.retain(|part| !part.starts_with("998$a"));
    merged.conflicts
}
