//! What an incoming record changes in the libraries that have it: the importer's own row, and the
//! rows of those for which it sends a 998.

use std::collections::BTreeMap;

use chrono::NaiveDateTime;

use super::Run;
use super::incoming::Incoming;
use crate::catalogue::LocalRecord;
use crate::db::{LibraryId, RecordId};
use crate::formats::marc::FieldBuf;
use crate::libraries::Libraries;
use crate::rules::Material;
use crate::support::message::{Message, message};

pub struct Presence {
    id: RecordId,
    now: NaiveDateTime,
    pub rows: BTreeMap<LibraryId, LocalRecord>,
}

impl Presence {
    pub fn new(id: RecordId, now: NaiveDateTime, stored: &[LocalRecord]) -> Self {
        Self { id, now, rows: stored.iter().map(|local| (local.library_id, local.clone())).collect() }
    }

    fn row(&mut self, library: LibraryId) -> &mut LocalRecord {
        self.rows.entry(library).or_insert_with(|| LocalRecord::new(self.id, library, self.now))
    }

    /// Makes the record the importer's, and forgets the 998 that it sent last time.
    pub fn claim(&mut self, run: &Run<'_>, record: &Incoming, is_matched: bool) {
        for local in self.rows.values_mut().filter(|local| local.reported_by == Some(run.library)) {
            (local.report, local.reported_by) = (None, None);
        }
        let own = self.row(run.library);
        (own.in_union, own.fingerprint) = (!run.options.local_only, Some(record.fingerprint));
        own.is_matched |= is_matched;
        if let Some(key) = record.identity.key() {
            own.source_key = Some(key.to_owned());
        }
    }

    /// Returns warnings.
    pub fn add_reports(&mut self, run: &mut Run<'_>, libraries: &Libraries, record: &Incoming) -> Vec<Message> {
        let (importer, is_serial, mut warnings) = (run.library, record.material == Material::Serial, Vec::new());
        // A library that has no sigla yet is taken to mean itself by the one 998 beside its copies.
        let lacks_sigla = libraries.get(importer).is_ok_and(|library| library.profile.sigla.is_none());
        let may_be_own = lacks_sigla && record.reports.len() == 1 && !record.copies.is_empty();
        let mut by_owner: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for report in &record.reports {
            let owner = match report.as_field().value('b').map(|sigla| (sigla, libraries.by_sigla(sigla))) {
                None => importer,
                Some((_, None)) if may_be_own => importer,
                Some((_, Some(owner))) if owner.id == importer || is_serial => owner.id,
                Some((sigla, None)) if is_serial => {
                    let is_new = run.unknown_siglas.insert(sigla.chars().take(5).collect());
                    warnings.extend(is_new.then(|| message!("import-unknown-sigla", sigla = sigla)));
                    continue;
                }
                // Another library's 998 of a book says nothing that its copies do not.
                Some(_) => continue,
            };
            by_owner.entry(owner).or_default().push(report);
        }
        for (owner, reports) in by_owner {
            let local = self.row(owner);
            // A library's own word beats what another says of it.
            if owner == importer || local.reported_by != Some(owner) {
                (local.report, local.reported_by) = (Some(FieldBuf::join_stored(&reports)), Some(importer));
                if local.fingerprint.is_none() {
                    local.in_union = !run.options.local_only;
                }
            }
        }
        warnings
    }
}
