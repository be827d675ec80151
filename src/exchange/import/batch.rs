//! Stores one batch of records: reads what it can touch, decides in memory, and writes the difference.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use anyhow::Result;
use chrono::NaiveDateTime;

use super::candidates::Candidates;
use super::context::ImportContext;
use super::copy_matcher::{CopyMatcher, NumberError};
use super::found::Found;
use super::holders::Holders;
use super::incoming::Incoming;
use super::seen::{self, SeenRecord};
use super::similarity::are_related;
use crate::catalogue::local_edits::LocalChanges;
use crate::catalogue::record_edits::RecordChanges;
use crate::catalogue::title::facts;
use crate::catalogue::{LocalRecord, records};
use crate::cataloguing::store_descriptions;
use crate::db::{Connection, CopyId, Counter, LibraryId, RecordId};
use crate::formats::marc::{Description, Record};
use crate::holdings::{classes, summaries};
use crate::libraries::{SharedTransaction, Transaction};
use crate::support::clock;
use crate::support::message::{Message, message};

pub struct Batch<'b, 'a> {
    context: &'b mut ImportContext<'a>,
    now: NaiveDateTime,
    candidates: Candidates,
    /// The highest id that Polica has given to a record.
    last_id: RecordId,
    stored: HashMap<RecordId, Record>,
    holders: HashMap<RecordId, Vec<LocalRecord>>,
    /// Of the records that the batch can touch, those that this import has had already.
    seen: HashSet<RecordId>,
    copies: CopyMatcher,

    record_changes: RecordChanges,
    local_changes: LocalChanges,
    newly_seen: Vec<SeenRecord>,
    /// Records whose material changes, and with it the classes of their copies.
    to_reclassify: BTreeMap<LibraryId, Vec<RecordId>>,
    to_summarize: BTreeMap<LibraryId, BTreeSet<RecordId>>,
    to_reindex: BTreeSet<RecordId>,
}

/// The stored record that an incoming one is, or the new one that it will be.
#[derive(Clone, Copy)]
struct Target {
    id: RecordId,
    /// It is another library's, joined by ISBN, so its description is not the importer's to change.
    is_matched: bool,
}

impl<'b, 'a> Batch<'b, 'a> {
    /// Returns up to `max_deferred` records that must wait for the end of the import. Any more are rejected.
    pub fn store(
        tx: &mut SharedTransaction<'_>,
        context: &'b mut ImportContext<'a>,
        records: Vec<Incoming>,
        max_deferred: usize,
    ) -> Result<Vec<Incoming>> {
        let found = Found::load(tx.db, context, &records)?;
        tx.with_others(found.affects_others(context.library, tx.libraries, &records), |tx| {
            let mut batch = Self::load(tx.db, context, found, &records)?;
            let deferred = batch.add_all(tx, records, max_deferred, &HashSet::new());
            batch.write(tx)?;
            Ok(deferred)
        })
    }

    /// Stores the records that waited. They may take copies from one another and from the `deleted` records.
    pub fn store_deferred(
        tx: &mut SharedTransaction<'_>,
        context: &'b mut ImportContext<'a>,
        records: Vec<Incoming>,
        deleted: &HashSet<RecordId>,
    ) -> Result<()> {
        let found = Found::load(tx.db, context, &records)?;
        tx.with_others(found.affects_others(context.library, tx.libraries, &records), |tx| {
            let mut batch = Self::load(tx.db, context, found, &records)?;
            let donors = batch.candidates.named() | deleted;
            batch.add_all(tx, records, 0, &donors);
            batch.write(tx)
        })
    }

    /// All the stored records that a batch can read or change.
    pub fn involved_records(
        db: &mut Connection,
        context: &ImportContext<'_>,
        batch: &[Incoming],
    ) -> Result<Vec<RecordId>> {
        let mut ids = Candidates::load(db, context, batch)?.all();
        ids.extend(CopyMatcher::load(db, context.library, &ids, batch)?.records());
        Ok(ids)
    }

    fn load(db: &mut Connection, context: &'b mut ImportContext<'a>, found: Found, batch: &[Incoming]) -> Result<Self> {
        let Found { candidates, stored, .. } = found;
        let stored_ids: Vec<_> = stored.keys().copied().collect();
        let copies = CopyMatcher::load(db, context.library, &stored_ids, batch)?;
        let other_ids = copies.records().filter(|id| !stored.contains_key(id));
        let involved: Vec<_> = stored_ids.iter().copied().chain(other_ids).collect();
        let now = clock::now();
        Ok(Self {
            context,
            now,
            candidates,
            last_id: RecordId(Counter::RecordIds.get(db)?),
            stored,
            holders: records::local_records(db, &stored_ids, None)?,
            seen: seen::records_among(db, &involved)?,
            copies,
            record_changes: RecordChanges::new(now),
            local_changes: LocalChanges::default(),
            newly_seen: Vec::new(),
            to_reclassify: BTreeMap::new(),
            to_summarize: BTreeMap::new(),
            to_reindex: BTreeSet::new(),
        })
    }

    /// Returns the deferred records. `donors` give up their copies although the import has not seen them.
    fn add_all(
        &mut self,
        tx: &Transaction<'_>,
        records: Vec<Incoming>,
        max_deferred: usize,
        donors: &HashSet<RecordId>,
    ) -> Vec<Incoming> {
        let mut deferred = Vec::new();
        for record in records {
            let target = self.target(&record);
            if let Some(cause) = self.title_conflict(target.id, &record) {
                // A number used twice within one export is the other system's fault, and no reason to fail.
                if self.seen.contains(&target.id) {
                    self.context.skip_repeat(record.origin, cause, &record.raw);
                } else {
                    self.context.reject(record.origin, cause, &record.raw);
                }
                continue;
            }
            let is_donor = |id| self.context.options.move_copies || self.seen.contains(&id) || donors.contains(&id);
            match self.copies.find_matches(target.id, &record, is_donor) {
                Ok(matches) => self.add(tx, target, record, matches),
                Err(NumberError::MayBeFreed(_)) if deferred.len() < max_deferred => deferred.push(record),
                Err(NumberError::MayBeFreed(cause) | NumberError::Taken(cause)) => {
                    self.context.reject(record.origin, cause, &record.raw);
                }
            }
        }
        deferred
    }

    fn holders(&self, id: RecordId) -> &[LocalRecord] {
        self.holders.get(&id).map_or(&[], Vec::as_slice)
    }

    fn importers_row(&self, id: RecordId) -> Option<&LocalRecord> {
        self.holders(id).iter().find(|local| local.library_id == self.context.library)
    }

    fn target(&self, record: &Incoming) -> Target {
        let is_alike = |&id: &RecordId| self.is_alike(id, record);
        let known = self.candidates.by_identity(record).or_else(|| self.candidates.by_copy(record).filter(is_alike));
        if let Some(id) = known {
            return Target { id, is_matched: self.importers_row(id).is_some_and(|local| local.is_matched) };
        }
        let is_another_librarys =
            |&id: &RecordId| self.importers_row(id).is_none() && self.holders(id).iter().any(|local| local.in_union);
        match self.candidates.by_isbn(record).filter(is_another_librarys).find(is_alike) {
            Some(id) => Target { id, is_matched: true },
            None => Target { id: RecordId(self.last_id.0 + 1), is_matched: false },
        }
    }

    /// Whether a stored record that was found by a copy or an ISBN describes the same publication.
    fn is_alike(&self, id: RecordId, record: &Incoming) -> bool {
        let Some(stored) = self.stored.get(&id).filter(|_| !self.seen.contains(&id)) else { return false };
        let stored = Description::brief(stored);
        facts(&stored).material == record.material && are_related(&stored, &record.description)
    }

    /// A description that a library only sends again must not undo what another has sent since.
    fn may_replace_description(&self, id: RecordId, record: &Incoming) -> bool {
        let options = self.context.options;
        let is_as_last_time =
            |local: &LocalRecord| local.fingerprint == Some(record.fingerprint) && local.in_union != options.local_only;
        self.seen.contains(&id) || options.overwrite || !self.importers_row(id).is_some_and(is_as_last_time)
    }

    /// A known number with an unrelated title is more likely another book than a correction.
    fn title_conflict(&self, id: RecordId, record: &Incoming) -> Option<Message> {
        let stored = self.stored.get(&id)?;
        let is_protected = !self.context.options.overwrite && !self.holders(id).is_empty();
        if !is_protected || *stored == record.marc || !self.may_replace_description(id, record) {
            return None;
        }
        let stored = Description::brief(stored);
        if are_related(&stored, &record.description) {
            return None;
        }
        Some(message!("import-unrelated", stored = stored.title, incoming = record.description.title))
    }

    /// `matches` has the stored copy, if any, for each of the record's copies.
    fn add(&mut self, tx: &Transaction<'_>, target: Target, mut record: Incoming, matches: Vec<Option<CopyId>>) {
        let id = target.id;
        let is_new_to_library = self.importers_row(id).is_none_or(|local| local.fingerprint.is_none());
        let is_repeat = self.seen.contains(&id);
        let mut changed = false;
        if !target.is_matched && self.may_replace_description(id, &record) {
            changed |= self.put_description(id, &mut record);
        }
        self.seen.insert(id);
        self.last_id = self.last_id.max(id);

        let stored_holders = self.holders.remove(&id).unwrap_or_default();
        let mut holders = Holders::new(id, self.now, &stored_holders);
        if !is_repeat {
            holders.add_importer(self.context, &record, target.is_matched);
        }
        holders.add_reports(self.context, tx.library, tx.libraries, &mut record);
        changed |= self.put_holders(&stored_holders, holders);
        for (mut incoming, matched) in record.copies.into_iter().zip(matches) {
            incoming.copy.record_id = id;
            changed |= self.copies.put(incoming, matched, &mut self.context.totals, &mut record.warnings);
        }

        let totals = &mut self.context.totals;
        if is_new_to_library && target.is_matched {
            totals.matched += 1;
        }
        if is_repeat {
            totals.repeated += 1;
        } else if is_new_to_library {
            totals.created += 1;
        } else if changed {
            totals.updated += 1;
        } else {
            totals.unchanged += 1;
        }
        if !is_repeat {
            self.newly_seen.push(SeenRecord { record_id: id, changed });
        }
        for warning in record.warnings {
            self.context.warn(Some(&record.origin), warning);
        }
    }

    /// Returns whether the stored description changes.
    fn put_description(&mut self, id: RecordId, record: &mut Incoming) -> bool {
        let Some(stored) = self.stored.get(&id) else {
            self.record_changes.add(id, &record.marc, &record.description);
            self.to_reindex.insert(id);
            return true;
        };
        if *stored == record.marc {
            return false;
        }
        let is_shared = self
            .holders(id)
            .iter()
            .any(|local| local.library_id != self.context.library && local.fingerprint.is_some() && !local.is_matched);
        if is_shared && self.context.options.local_only {
            record.warnings.push(message!("import-description-kept"));
            return false;
        }

        let stored = Description::brief(stored);
        self.record_changes.replace(id, &stored, &record.marc, &record.description);
        self.to_reindex.insert(id);
        if facts(&stored).material != record.material {
            for local in self.holders.get(&id).into_iter().flatten() {
                self.to_reclassify.entry(local.library_id).or_default().push(id);
                self.to_summarize.entry(local.library_id).or_default().insert(id);
            }
        }
        if self.seen.contains(&id) {
            record.warnings.push(message!("import-repeat-replaces", earlier = stored.title_area));
        } else if is_shared {
            record.warnings.push(message!("import-description-shared"));
        }
        true
    }

    /// Returns whether any library's row changes.
    fn put_holders(&mut self, stored_rows: &[LocalRecord], holders: Holders) -> bool {
        let mut changed = false;
        for local in holders.into_rows() {
            let stored = stored_rows.iter().find(|stored| stored.library_id == local.library_id);
            if stored == Some(&local) {
                continue;
            }
            changed = true;
            self.to_reindex.insert(local.record_id);
            if stored.and_then(|stored| stored.report.as_ref()) != local.report.as_ref() {
                self.to_summarize.entry(local.library_id).or_default().insert(local.record_id);
            }
            match stored {
                None => self.local_changes.add(local),
                Some(_) => self.local_changes.change(local),
            }
        }
        changed
    }

    fn write(mut self, tx: &mut Transaction<'_>) -> Result<()> {
        store_descriptions(tx.db, &self.record_changes)?;
        Counter::RecordIds.set(tx.db, self.last_id.0)?;
        self.local_changes.write(tx.db)?;
        seen::add_records(tx.db, &self.newly_seen)?;
        self.copies.write(tx)?;
        for (&library, ids) in &self.to_reclassify {
            classes::reclassify(tx.db, library, ids)?;
        }

        self.to_summarize.entry(tx.library.id).or_default().append(&mut self.copies.changed_records);
        for (library, ids) in self.to_summarize {
            let ids: Vec<_> = ids.into_iter().collect();
            summaries::refresh(tx.db, tx.libraries.get(library)?, &ids)?;
            self.to_reindex.extend(ids);
        }
        tx.outbox.enqueue_reindex(self.to_reindex);
        Ok(())
    }
}
