//! What an incoming record changes in the libraries that have it: the importer's own row, and the
//! rows of those for which it sends a 998.

use std::collections::BTreeMap;

use chrono::NaiveDateTime;

use super::context::ImportContext;
use super::incoming::Incoming;
use crate::catalogue::LocalRecord;
use crate::db::{LibraryId, RecordId};
use crate::formats::marc::FieldBuf;
use crate::libraries::{Libraries, Library};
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

    /// Puts the record into the importer's catalogue, and drops the fields 998 that it sent last time.
    pub fn add_importer(&mut self, context: &ImportContext<'_>, record: &Incoming, is_matched: bool) {
        for local in self.rows.values_mut().filter(|local| local.reported_by == Some(context.library)) {
            local.report = None;
            local.reported_by = None;
        }
        let local = self.row(context.library);
        local.in_union = !context.options.local_only;
        local.fingerprint = Some(record.fingerprint);
        local.is_matched |= is_matched;
        if let Some(key) = record.identity.source_key() {
            local.source_key = Some(key.to_owned());
        }
    }

    /// Gives each of the record's fields 998 to the library whose sigla it has, and warns of unknown siglas.
    pub fn add_reports(
        &mut self,
        context: &mut ImportContext<'_>,
        importer: &Library,
        libraries: &Libraries,
        record: &mut Incoming,
    ) {
        let is_serial = record.material == Material::Serial;
        // A library that has no sigla yet is taken to mean itself by the one 998 beside its copies.
        let may_be_importers =
            importer.profile.sigla.is_none() && record.reports.len() == 1 && !record.copies.is_empty();
        let mut by_owner: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for report in &record.reports {
            let owner = match report.as_field().value('b').map(|sigla| (sigla, libraries.by_sigla(sigla))) {
                None => importer.id,
                Some((_, None)) if may_be_importers => importer.id,
                Some((_, Some(owner))) if owner.id == importer.id || is_serial => owner.id,
                Some((sigla, None)) if is_serial => {
                    let is_first = context.unknown_siglas.insert(sigla.chars().take(SIGLA_LENGTH).collect());
                    if is_first {
                        record.warnings.push(message!("import-unknown-sigla", sigla = sigla));
                    }
                    continue;
                }
                // Another library's 998 of a book says nothing that its copies do not.
                Some(_) => continue,
            };
            by_owner.entry(owner).or_default().push(report);
        }
        for (owner, reports) in by_owner {
            let local = self.row(owner);
            // A 998 that a library sent itself is not replaced by one that another sends for it.
            if owner == importer.id || local.reported_by != Some(owner) {
                local.report = Some(FieldBuf::join_stored(&reports));
                local.reported_by = Some(importer.id);
                if local.fingerprint.is_none() {
                    local.in_union = !context.options.local_only;
                }
            }
        }
    }
}
