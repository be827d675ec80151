//! Stores one batch of records: reads what it can touch, decides in memory, and writes the difference.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use anyhow::Result;
use chrono::NaiveDateTime;

use super::candidates::Candidates;
use super::context::ImportContext;
use super::copy_changes::CopyChanges;
use super::copy_matcher::{Match, NumberError, match_copies};
use super::descriptions::{Decision, Descriptions};
use super::found::Found;
use super::holders::Holders;
use super::incoming::Incoming;
use super::seen::{self, SeenRecord};
use super::similarity::are_same_work;
use super::stored_copies::StoredCopies;
use super::withdraw;
use crate::catalogue::local_edits::LocalChanges;
use crate::catalogue::record_edits::RecordChanges;
use crate::catalogue::title::facts;
use crate::catalogue::versions::VersionSource;
use crate::catalogue::{LocalRecord, records};
use crate::cataloguing::store_descriptions;
use crate::db::{Connection, Counter, LibraryId, RecordId};
use crate::formats::marc::Description;
use crate::holdings::{check_fits_kind, edits};
use crate::libraries::{SharedTransaction, Transaction};
use crate::support::clock;
use crate::support::message::{Message, message};

pub struct Batch<'b, 'a> {
    context: &'b mut ImportContext<'a>,
    now: NaiveDateTime,
    candidates: Candidates,
    /// The highest id that Polica has given to a record.
    last_id: RecordId,
    descriptions: Descriptions,
    holders: HashMap<RecordId, Vec<LocalRecord>>,
    /// Of the records that the batch can touch, those that this import has had already.
    seen: HashSet<RecordId>,
    copies: CopyChanges,

    record_changes: RecordChanges,
    local_changes: LocalChanges,
    newly_seen: Vec<SeenRecord>,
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
        Self::run(tx, context, records, max_deferred, |_| HashSet::new())
    }

    /// Stores the records that waited. They may take copies from one another and from the `deleted` records.
    pub fn store_deferred(
        tx: &mut SharedTransaction<'_>,
        context: &'b mut ImportContext<'a>,
        records: Vec<Incoming>,
        deleted: &HashSet<RecordId>,
    ) -> Result<()> {
        Self::run(tx, context, records, 0, |candidates| candidates.named() | deleted).map(drop)
    }

    /// All the stored records that a batch can read or change.
    pub fn involved_records(
        db: &mut Connection,
        context: &ImportContext<'_>,
        batch: &[Incoming],
    ) -> Result<Vec<RecordId>> {
        let mut ids = Candidates::load(db, context, batch)?.all();
        ids.extend(StoredCopies::load(db, context.library, &ids, batch)?.records());
        Ok(ids)
    }

    /// `donors` gives the records that give up their copies although the import has not seen them.
    fn run(
        tx: &mut SharedTransaction<'_>,
        context: &'b mut ImportContext<'a>,
        records: Vec<Incoming>,
        max_deferred: usize,
        donors: impl FnOnce(&Candidates) -> HashSet<RecordId>,
    ) -> Result<Vec<Incoming>> {
        let found = Found::load(tx.db, context, &records)?;
        let affects_others = found.affects_others(context.library, tx.libraries, &records);
        tx.with_others(affects_others, |tx| {
            let mut batch = Self::load(tx, context, found, &records)?;
            let donors = donors(&batch.candidates);
            let deferred = batch.add_all(tx, records, max_deferred, &donors);
            batch.write(tx)?;
            Ok(deferred)
        })
    }

    fn load(
        tx: &mut Transaction<'_>,
        context: &'b mut ImportContext<'a>,
        mut found: Found,
        batch: &[Incoming],
    ) -> Result<Self> {
        let stored_ids: Vec<_> = found.stored.keys().copied().collect();
        let copies = StoredCopies::load(tx.db, context.library, &stored_ids, batch)?;
        let other_ids = copies.records().filter(|id| !found.stored.contains_key(id));
        let involved: Vec<_> = stored_ids.iter().copied().chain(other_ids).collect();
        Ok(Self {
            now: clock::now(),
            last_id: RecordId(Counter::RecordIds.get(tx.db)?),
            descriptions: Descriptions::load(tx.db, context.library, context.options, &mut found, batch)?,
            candidates: found.candidates,
            holders: records::local_records(tx.db, &stored_ids, None)?,
            seen: seen::records_among(tx.db, &involved)?,
            copies: CopyChanges::load(tx.db, copies, batch)?,
            record_changes: RecordChanges::new(tx),
            local_changes: LocalChanges::default(),
            newly_seen: Vec::new(),
            to_summarize: BTreeMap::new(),
            to_reindex: BTreeSet::new(),
            context,
        })
    }

    /// Returns the deferred records.
    fn add_all(
        &mut self,
        tx: &Transaction<'_>,
        records: Vec<Incoming>,
        max_deferred: usize,
        donors: &HashSet<RecordId>,
    ) -> Vec<Incoming> {
        let options = self.context.options;
        let mut deferred = Vec::new();
        for mut record in records {
            let target = self.target(&record);
            let own_warnings = record.warnings.len();
            let decision = match self.decide(target, &mut record) {
                Ok(decision) => decision,
                // A number used twice within one export is the other system's fault, and no reason to fail.
                Err(cause) if self.seen.contains(&target.id) => {
                    self.context.skip_repeat(record.origin, cause, &record.raw);
                    continue;
                }
                Err(cause) => {
                    self.context.reject(record.origin, cause, &record.raw);
                    continue;
                }
            };
            let is_donor = |id| options.move_copies || self.seen.contains(&id) || donors.contains(&id);
            match match_copies(&self.copies.stored, target.id, &record, options, is_donor) {
                Ok(matches) => self.add(tx, target, record, decision, matches),
                Err(NumberError::MayBeFreed(_)) if deferred.len() < max_deferred => {
                    record.warnings.truncate(own_warnings);
                    deferred.push(record);
                }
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
        let Some(stored) = self.descriptions.get(id).filter(|_| !self.seen.contains(&id)) else { return false };
        let stored = Description::brief(stored);
        facts(&stored).material == record.material && are_same_work(&stored, &record.description, false)
    }

    /// Fails with the reason for which the record is rejected.
    fn decide(&self, Target { id, is_matched }: Target, record: &mut Incoming) -> Result<Decision, Message> {
        let decision = if is_matched {
            Decision::Keep
        } else {
            self.descriptions.decide(id, self.holders(id), self.seen.contains(&id), record)?
        };
        let Some(kind) = self.descriptions.disputed_kind(id, &decision, record) else { return Ok(decision) };
        match record.copies().find(|copy| check_fits_kind(kind, copy).is_err()) {
            Some(copy) if copy.holding.is_volume => Err(message!("import-volume-unfit", copy = copy.name())),
            Some(copy) => Err(message!("import-copy-unfit", copy = copy.name())),
            None => Ok(decision),
        }
    }

    fn add(
        &mut self,
        tx: &Transaction<'_>,
        target: Target,
        mut record: Incoming,
        decision: Decision,
        matches: Vec<Match>,
    ) {
        let id = target.id;
        let is_new_to_library = self.importers_row(id).is_none_or(|local| local.fingerprint.is_none());
        let is_repeat = !self.seen.insert(id);
        let mut changed = !matches!(decision, Decision::Keep);
        match decision {
            Decision::Add => self.record_changes.add(id, &record.marc, &record.description, VersionSource::Import),
            Decision::Replace(replacement) => self.record_changes.replace(*replacement),
            Decision::Keep => {}
        }
        self.last_id = self.last_id.max(id);

        let stored_holders = self.holders.remove(&id).unwrap_or_default();
        let mut holders = Holders::new(id, self.now, &stored_holders);
        if !is_repeat {
            holders.add_importer(self.context, &record, target.is_matched);
        }
        holders.put_reports(self.context, tx, &mut record, is_repeat);
        changed |= self.put_holders(&stored_holders, holders);
        for (mut incoming, matched) in record.copies.into_iter().zip(matches) {
            incoming.copy.record_id = id;
            changed |= self.copies.put(self.context, incoming, matched, &mut record.warnings);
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

    fn write(mut self, tx: &mut SharedTransaction<'_>) -> Result<()> {
        store_descriptions(tx, &self.record_changes)?;
        Counter::RecordIds.set(tx.db, self.last_id.0)?;
        self.local_changes.write(tx.db)?;
        seen::add_records(tx.db, &self.newly_seen)?;
        self.copies.write(tx)?;

        let own = self.to_summarize.entry(tx.library.id).or_default();
        own.extend(&self.copies.changed_records);
        // The rows that were just written hold the 998c of before a change of material.
        own.extend(&self.record_changes.with_new_material);
        for (library, ids) in self.to_summarize {
            edits::refresh_records(tx, library, &Vec::from_iter(ids))?;
        }
        tx.outbox.enqueue_reindex(self.to_reindex);
        withdraw::hand_over_emptied(tx, self.context, &Vec::from_iter(self.copies.changed_records))
    }
}
