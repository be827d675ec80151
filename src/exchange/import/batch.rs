//! Stores one batch of records: reads what it can touch, decides in memory, writes the difference.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use anyhow::Result;
use chrono::NaiveDateTime;
use diesel::prelude::*;

use super::identify::{Candidates, are_related};
use super::incoming::Incoming;
use super::presence::Presence;
use super::shelves::{CopyError, Shelves};
use super::{Notice, Run, Severity};
use crate::catalogue::LocalRecord;
use crate::catalogue::records::{self, RecordRow};
use crate::db::schema::{import_records, local_records, record_isbns, records as record_table};
use crate::db::{Connection, CopyId, Counter, LibraryId, RecordId, in_chunks, insert_all, outbox};
use crate::formats::marc::{Description, Record};
use crate::holdings::{Copy, classes, summaries};
use crate::libraries::Libraries;
use crate::support::clock;
use crate::support::message::{Message, message};

pub struct Batch<'r, 'a> {
    run: &'r mut Run<'a>,
    now: NaiveDateTime,
    candidates: Candidates,
    last_id: i64,
    stored: HashMap<RecordId, Record>,
    presence: HashMap<RecordId, Vec<LocalRecord>>,
    /// Records that this import has met.
    met: HashSet<RecordId>,
    shelves: Shelves,
    writes: Writes,
}

#[derive(Default)]
struct Writes {
    new_records: Vec<RecordRow>,
    changed_records: Vec<RecordRow>,
    old_isbns: Vec<(i64, RecordId)>,
    new_isbns: Vec<(i64, RecordId)>,
    new_locals: Vec<LocalRecord>,
    changed_locals: Vec<LocalRecord>,
    dropped_locals: Vec<(RecordId, LibraryId)>,
    /// With whether each changed.
    met: Vec<(RecordId, bool)>,
    summaries: BTreeMap<LibraryId, BTreeSet<RecordId>>,
    /// Records whose copies are now of another class.
    new_material: BTreeMap<LibraryId, Vec<RecordId>>,
    announced: BTreeSet<RecordId>,
}

/// The record that an incoming one is, or will be.
#[derive(Clone, Copy)]
struct Target {
    id: RecordId,
    /// It is another library's, joined by ISBN, so its description is not the importer's to change.
    is_matched: bool,
}

impl<'r, 'a> Batch<'r, 'a> {
    /// Returns up to `room` records that must wait for the end of the import.
    pub fn store(
        db: &mut Connection,
        run: &'r mut Run<'a>,
        records: Vec<Incoming>,
        room: usize,
    ) -> Result<Vec<Incoming>> {
        Self::load(db, run, &records)?.take_all(db, records, room, &HashSet::new())
    }

    /// Stores the records that waited. They may take copies from one another and from deleted records.
    pub fn store_last(
        db: &mut Connection,
        run: &'r mut Run<'a>,
        records: Vec<Incoming>,
        deleted: &HashSet<RecordId>,
    ) -> Result<()> {
        let batch = Self::load(db, run, &records)?;
        let giving = batch.candidates.named() | deleted;
        batch.take_all(db, records, 0, &giving).map(drop)
    }

    fn load(db: &mut Connection, run: &'r mut Run<'a>, batch: &[Incoming]) -> Result<Self> {
        let candidates = Candidates::load(db, run.library, run.options.match_isbn && !run.options.local_only, batch)?;
        let stored: HashMap<_, _> = records::stored(db, &candidates.all())?.into_iter().collect();
        let known: Vec<_> = stored.keys().copied().collect();
        let shelves = Shelves::load(db, run.library, &known, batch)?;
        let involved = Vec::from_iter(shelves.records().chain(known.iter().copied()).collect::<HashSet<_>>());
        let met = in_chunks(&involved, |ids| {
            import_records::table
                .filter(import_records::record_id.eq_any(ids))
                .select(import_records::record_id)
                .load(db)
        })?;
        Ok(Self {
            run,
            now: clock::now(),
            candidates,
            last_id: Counter::RecordIds.get(db)?,
            stored,
            presence: records::presence(db, &known, None)?,
            met: met.into_iter().collect(),
            shelves,
            writes: Writes::default(),
        })
    }

    fn take_all(
        mut self,
        db: &mut Connection,
        records: Vec<Incoming>,
        room: usize,
        giving: &HashSet<RecordId>,
    ) -> Result<Vec<Incoming>> {
        let libraries = self.run.libraries.current(db)?;
        let mut waiting = Vec::new();
        for record in records {
            let target = self.target(&record);
            if let Some(clash) = self.clash(target, &record) {
                self.refuse_clash(target.id, record, clash);
                continue;
            }
            let gives_up = |other| self.run.options.move_copies || self.met.contains(&other) || giving.contains(&other);
            match self.shelves.pair(target.id, &record.copies, gives_up) {
                Ok(pairs) => self.take(&libraries, target, record, pairs),
                Err(CopyError::ForNow(_)) if waiting.len() < room => waiting.push(record),
                Err(CopyError::ForNow(cause) | CopyError::ForGood(cause)) => {
                    self.run.reject(record.origin, cause, &record.raw)
                }
            }
        }
        self.write(db, &libraries)?;
        Ok(waiting)
    }

    fn locals(&self, id: RecordId) -> &[LocalRecord] {
        self.presence.get(&id).map_or(&[], Vec::as_slice)
    }

    fn own(&self, id: RecordId) -> Option<&LocalRecord> {
        self.locals(id).iter().find(|local| local.library_id == self.run.library)
    }

    fn target(&self, record: &Incoming) -> Target {
        if let Some(id) = self.candidates.certain(record) {
            return Target { id, is_matched: self.own(id).is_some_and(|own| own.is_matched) };
        }
        let is_alike = |id: &RecordId| {
            let stored = self.stored.get(id).filter(|_| !self.met.contains(id)).map(Description::brief);
            stored.is_some_and(|it| {
                records::facts(&it).material == record.material && are_related(&it, &record.description)
            })
        };
        if let Some(id) = self.candidates.by_copy(record).filter(is_alike) {
            return Target { id, is_matched: self.own(id).is_some_and(|own| own.is_matched) };
        }
        let is_anothers = |&id: &RecordId| self.own(id).is_none() && self.locals(id).iter().any(|local| local.in_union);
        match self.candidates.by_isbn(record).filter(is_anothers).find(is_alike) {
            Some(id) => Target { id, is_matched: true },
            None => Target { id: RecordId(self.last_id + 1), is_matched: false },
        }
    }

    /// What a library sent last time must not undo what another has sent since.
    fn is_news(&self, id: RecordId, record: &Incoming) -> bool {
        let as_before = |own: &LocalRecord| {
            (own.fingerprint, own.in_union) == (Some(record.fingerprint), !self.run.options.local_only)
        };
        self.met.contains(&id) || self.run.options.overwrite || !self.own(id).is_some_and(as_before)
    }

    /// A known number with an unrelated title is more likely another book than a correction.
    fn clash(&self, Target { id, .. }: Target, record: &Incoming) -> Option<Message> {
        let is_in_use = !self.run.options.overwrite && !self.locals(id).is_empty();
        let stored =
            self.stored.get(&id).filter(|stored| is_in_use && **stored != record.marc && self.is_news(id, record))?;
        let stored = Some(Description::brief(stored)).filter(|stored| !are_related(stored, &record.description))?;
        Some(message!("import-unrelated", stored = stored.title, incoming = record.description.title))
    }

    /// Within one export a reused number is that system's fault, and no reason to fail the import.
    fn refuse_clash(&mut self, id: RecordId, record: Incoming, cause: Message) {
        if self.met.contains(&id) {
            self.run.totals.repeated += 1;
            (self.run.listener)(
                Notice { severity: Severity::Warning, origin: Some(record.origin), cause },
                &record.raw,
            );
        } else {
            self.run.reject(record.origin, cause, &record.raw);
        }
    }

    fn take(&mut self, libraries: &Libraries, target: Target, mut record: Incoming, pairs: Vec<Option<CopyId>>) {
        let id = target.id;
        let is_new_here = self.own(id).is_none_or(|own| own.fingerprint.is_none());
        let mut changed = !target.is_matched && self.is_news(id, &record) && self.describe(id, &mut record);
        let is_repeat = !self.met.insert(id);
        self.last_id = self.last_id.max(id.0);

        let before = self.presence.remove(&id).unwrap_or_default();
        let mut after = Presence::new(id, self.now, &before);
        if !is_repeat {
            after.claim(self.run, &record, target.is_matched);
        }
        record.warnings.extend(after.add_reports(self.run, libraries, &record));
        changed |= self.writes.compare_locals(&before, after.rows);
        for ((copy, state), pair) in record.copies.into_iter().zip(record.states).zip(pairs) {
            let copy = Copy { record_id: id, ..copy };
            changed |= self.shelves.put(&mut self.run.totals, copy, state, pair, &mut record.warnings);
        }

        let totals = &mut self.run.totals;
        totals.matched += u64::from(is_new_here && target.is_matched);
        *match (is_repeat, is_new_here, changed) {
            (true, ..) => &mut totals.repeated,
            (_, true, _) => &mut totals.created,
            (_, _, true) => &mut totals.updated,
            _ => &mut totals.unchanged,
        } += 1;
        self.writes.met.extend((!is_repeat).then_some((id, changed)));
        record.warnings.into_iter().for_each(|warning| self.run.warn(Some(&record.origin), warning));
    }

    /// Returns whether the stored description changes.
    fn describe(&mut self, id: RecordId, record: &mut Incoming) -> bool {
        if self.stored.get(&id) == Some(&record.marc) {
            return false;
        }
        let stored = self.stored.get(&id).map(Description::brief);
        let others_have_it = self
            .locals(id)
            .iter()
            .any(|it| it.library_id != self.run.library && it.fingerprint.is_some() && !it.is_matched);
        if others_have_it && self.run.options.local_only {
            record.warnings.push(message!("import-description-kept"));
            return false;
        }
        let material = record.material.name().to_owned();
        let row = RecordRow {
            id,
            material,
            issn: record.description.issn.clone(),
            updated_at: self.now,
            marc: record.marc.stored().into(),
        };
        self.writes.new_isbns.extend(records::isbns(&record.description).into_iter().map(|isbn| (isbn, id)));
        self.writes.announced.insert(id);
        let Some(stored) = stored else {
            self.writes.new_records.push(row);
            return true;
        };

        if self.met.contains(&id) {
            record.warnings.push(message!("import-repeat-replaces", earlier = stored.title_area));
        } else if others_have_it {
            record.warnings.push(message!("import-description-shared"));
        }
        if records::facts(&stored).material != record.material {
            for local in self.presence.get(&id).into_iter().flatten() {
                self.writes.summaries.entry(local.library_id).or_default().insert(id);
                self.writes.new_material.entry(local.library_id).or_default().push(id);
            }
        }
        self.writes.old_isbns.extend(records::isbns(&stored).into_iter().map(|isbn| (isbn, id)));
        self.writes.changed_records.push(row);
        true
    }

    fn write(mut self, db: &mut Connection, libraries: &Libraries) -> Result<()> {
        let writes = &mut self.writes;
        writes.records(db)?;
        self.shelves.write(db, libraries.get(self.run.library)?.policy())?;
        for (&library, ids) in &writes.new_material {
            classes::reclassify(db, library, ids)?;
        }
        Counter::RecordIds.set(db, self.last_id)?;

        writes.summaries.entry(self.run.library).or_default().append(&mut self.shelves.touched);
        for (&library, ids) in &writes.summaries {
            let ids = Vec::from_iter(ids.iter().copied());
            summaries::refresh(db, libraries.get(library)?, &ids)?;
            writes.announced.extend(ids);
        }
        outbox::enqueue_reindex(db, &writes.announced)
    }
}

impl Writes {
    /// Notes the rows that differ, and returns whether there are any.
    fn compare_locals(&mut self, before: &[LocalRecord], after: BTreeMap<LibraryId, LocalRecord>) -> bool {
        let mut changed = false;
        for (library, local) in after {
            let stored = before.iter().find(|stored| stored.library_id == library);
            if stored == Some(&local) {
                continue;
            }
            changed = true;
            self.announced.insert(local.record_id);
            if stored.and_then(|stored| stored.report.as_ref()) != local.report.as_ref() {
                self.summaries.entry(library).or_default().insert(local.record_id);
            }
            match stored {
                None => self.new_locals.push(local),
                Some(_) if local.fingerprint.is_none() && local.report.is_none() => {
                    self.dropped_locals.push((local.record_id, library));
                }
                Some(_) => self.changed_locals.push(local),
            }
        }
        changed
    }

    fn records(&self, db: &mut Connection) -> Result<()> {
        insert_all!(db, record_table::table, self.new_records)?;
        for row in &self.changed_records {
            diesel::update(record_table::table.find(row.id)).set(row).execute(db)?;
        }
        for &key in &self.old_isbns {
            diesel::delete(record_isbns::table.find(key)).execute(db)?;
        }
        let isbns =
            self.new_isbns.iter().map(|&(isbn, id)| (record_isbns::isbn.eq(isbn), record_isbns::record_id.eq(id)));
        insert_all!(db, record_isbns::table, Vec::from_iter(isbns))?;
        insert_all!(db, local_records::table, self.new_locals)?;
        let withdrawn = self.changed_locals.iter().filter(|row| !row.in_union).map(|row| row.record_id);
        for record in withdrawn.chain(self.dropped_locals.iter().map(|key| key.0)) {
            crate::catalogue::harvest::note_holders(db, record)?;
        }
        for row in &self.changed_locals {
            diesel::update(local_records::table.find((row.record_id, row.library_id))).set(row).execute(db)?;
        }
        for &key in &self.dropped_locals {
            diesel::delete(local_records::table.find(key)).execute(db)?;
        }
        let met = self
            .met
            .iter()
            .map(|&(id, changed)| (import_records::record_id.eq(id), import_records::changed.eq(changed)));
        Ok(insert_all!(db, import_records::table, Vec::from_iter(met))?)
    }
}
