//! Takes a file's records one by one, and has them stored in batches.

use std::collections::{HashMap, HashSet};
use std::mem;

use anyhow::{Result, ensure};

use super::batch::Batch;
use super::card_clashes::CardClashes;
use super::context::{ImportContext, Options};
use super::incoming::{Deletion, Identity, Incoming};
use super::notice::{Notice, Origin, Severity};
use super::report::Totals;
use super::splitter::Splitter;
use super::{deletions, seen, withdraw};
use crate::audit::{Action, Actor};
use crate::db::backup::ScratchSource;
use crate::db::{CHUNK, Connection, Counter, RecordId, Turn};
use crate::formats::marc::{Entry, RecordType};
use crate::libraries::{LibraryCache, Operator, Profile, SharedTransaction, library_file};
use crate::settings;
use crate::support::message::message;

const MAX_BATCH_BYTES: usize = 8 << 20;
/// Each takes some twenty queries.
const DELETIONS_IN_A_STEP: usize = 50;
const MAX_DEFERRED_RECORDS: usize = 10_000;
const MAX_DEFERRED_DELETIONS: usize = 100_000;

pub struct Import<'a> {
    db: &'a mut Connection,
    /// In a dry run, `db` is a scratch database, and this is the real one.
    source: Option<ScratchSource<'a>>,
    actor: Actor<'a>,
    libraries: LibraryCache,
    /// How many backups had been restored when the import began.
    restores: i64,
    context: ImportContext<'a>,
    splitter: Splitter,
    pending: PendingBatch,
    /// Records that wait for the end, because a number of one of their copies is still another record's.
    deferred: Vec<Incoming>,
    deletions: HashMap<Identity, Deletion>,
    /// Counted in the totals, but not carried out yet.
    waiting_deletions: u64,
    card_clashes: CardClashes,
}

#[derive(Default)]
struct PendingBatch {
    records: Vec<Incoming>,
    identities: HashSet<Identity>,
    bytes: usize,
}

impl PendingBatch {
    /// A batch holds each record once, so a repeat must start the next.
    fn has_room_for(&self, record: &Incoming) -> bool {
        self.records.len() < CHUNK && self.bytes < MAX_BATCH_BYTES && !self.identities.contains(&record.identity)
    }

    fn push(&mut self, record: Incoming) {
        self.identities.insert(record.identity.clone());
        self.bytes += record.raw.len();
        self.records.push(record);
    }

    fn take(&mut self) -> Vec<Incoming> {
        self.identities.clear();
        self.bytes = 0;
        mem::take(&mut self.records)
    }
}

impl<'a> Import<'a> {
    /// Creates the library, with the defaults, if its code is new.
    pub fn begin(
        db: &'a mut Connection,
        source: Option<ScratchSource<'a>>,
        actor: Actor<'a>,
        code: &str,
        options: Options,
        mut listener: impl FnMut(Notice, &[u8]) + 'a,
    ) -> Result<Self> {
        library_file::values::code(code)?;
        let libraries = LibraryCache::default();
        let restores = Counter::Restores.get(db)?;
        let is_unknown = libraries.current(db)?.by_code(code).is_none();
        if is_unknown && settings::add_library(db, &libraries, actor, &Profile::with_defaults(code))? {
            let cause = message!("import-library-created", code = code);
            listener(Notice { severity: Severity::Note, origin: None, cause }, &[]);
        }
        let library = libraries.current(db)?.named(code)?.clone();
        ensure!(library.profile.member, "library {code} is outside the system; another one reports its serials in 998");
        seen::create_tables(db)?;
        Ok(Self {
            db,
            source,
            actor,
            libraries,
            restores,
            context: ImportContext::new(library.id, options, Box::new(listener)),
            splitter: Splitter::new(library.profile),
            pending: PendingBatch::default(),
            deferred: Vec::new(),
            deletions: HashMap::new(),
            waiting_deletions: 0,
            card_clashes: CardClashes::default(),
        })
    }

    pub fn add(&mut self, file: &str, entry: Entry) -> Result<()> {
        let origin = Origin::new(file, &entry);
        for warning in entry.warnings {
            self.context.warn(Some(&origin), warning);
        }
        let record = match entry.record {
            Ok(record) => record,
            Err(damage) => {
                self.context.reject(origin, damage, &entry.raw);
                return Ok(());
            }
        };
        match record.purpose() {
            RecordType::Authority => self.context.totals.authorities += 1,
            RecordType::Holdings => self.context.totals.holdings += 1,
            RecordType::Deletion => match self.splitter.deletion(&origin, &record) {
                Ok(deletion) => self.queue_deletion(deletion)?,
                Err(cause) => self.context.reject(origin, cause, &entry.raw),
            },
            RecordType::Bibliographic => match self.splitter.split(&origin, &record) {
                Ok(incoming) => self.queue(Incoming { raw: entry.raw, ..incoming })?,
                Err(cause) => self.context.reject(origin, cause, &entry.raw),
            },
        }
        Ok(())
    }

    pub fn finish(mut self) -> Result<Totals> {
        self.store_all_waiting()?;
        self.withdraw_unlisted_copies()?;
        self.stop()
    }

    /// What is stored stays. What waits for the end of the files is dropped, since the rest of them might undo it.
    pub fn stop(mut self) -> Result<Totals> {
        self.context.totals.deleted -= self.waiting_deletions;
        if let Some(warning) = self.card_clashes.warning() {
            self.context.warn(None, warning);
        }
        let totals = self.context.totals;
        let changed = totals.created + totals.updated + totals.deleted;
        if changed > 0 {
            self.write(|tx, _| tx.log(Action::RecordsImported, &changed.to_string()))?;
        }
        Ok(totals)
    }

    fn queue(&mut self, record: Incoming) -> Result<()> {
        if !self.pending.has_room_for(&record) {
            self.store_pending()?;
        }
        self.deletions.remove(&record.identity);
        self.pending.push(record);
        Ok(())
    }

    fn queue_deletion(&mut self, deletion: Deletion) -> Result<()> {
        self.context.totals.deleted += 1;
        self.waiting_deletions += 1;
        self.deletions.insert(deletion.identity.clone(), deletion);
        if self.deletions.len() >= MAX_DEFERRED_DELETIONS {
            self.store_all_waiting()?;
        }
        Ok(())
    }

    fn store_pending(&mut self) -> Result<()> {
        let records = self.pending.take();
        if !records.is_empty() {
            // A dry run's scratch database has no members.
            let with_members = self.source.as_mut().map_or(&mut *self.db, |source| source.db);
            self.card_clashes.look_among(with_members, self.context.library, &records)?;
            self.fetch(|db, context| Batch::involved_records(db, context, &records))?;
            let max_deferred = MAX_DEFERRED_RECORDS.saturating_sub(self.deferred.len());
            let deferred = self.write(|tx, context| Batch::store(tx, context, records, max_deferred))?;
            self.deferred.extend(deferred);
        }
        Ok(())
    }

    /// Stores the pending and the deferred records, and then carries out the deletions.
    fn store_all_waiting(&mut self) -> Result<()> {
        self.store_pending()?;
        self.waiting_deletions = 0;
        let deletions: Vec<_> = mem::take(&mut self.deletions).into_values().collect();
        self.fetch(|db, context| deletions::involved_records(db, context.library, &deletions))?;
        let deletions = deletions::identify(self.db, self.context.library, deletions)?;
        let deleted: HashSet<_> = deletions.iter().map(|&(id, _)| id).collect();
        while !self.deferred.is_empty() {
            // All in one batch but for repeats, so that two records can swap their copies.
            let mut batch = PendingBatch::default();
            for record in mem::take(&mut self.deferred) {
                if batch.identities.contains(&record.identity) {
                    self.deferred.push(record);
                } else {
                    batch.push(record);
                }
            }
            self.write(|tx, context| Batch::store_deferred(tx, context, batch.records, &deleted))?;
        }
        let named = deletions.iter().filter_map(|(id, deletion)| Some((*id, deletion.replacement?))).collect();
        for chunk in deletions.chunks(DELETIONS_IN_A_STEP) {
            self.write(|tx, context| deletions::apply(tx, context, chunk, &named))?;
        }
        Ok(())
    }

    fn withdraw_unlisted_copies(&mut self) -> Result<()> {
        let mut last = RecordId(0);
        loop {
            let records = seen::records_after(self.db, last)?;
            let Some(highest) = records.last() else { return Ok(()) };
            last = highest.record_id;
            self.write(|tx, context| withdraw::unlisted_copies(tx, context, &records))?;
        }
    }

    /// In a dry run, gives the scratch database the records that the next step can touch.
    fn fetch(&mut self, find: impl FnOnce(&mut Connection, &ImportContext<'a>) -> Result<Vec<RecordId>>) -> Result<()> {
        let Some(source) = &mut self.source else { return Ok(()) };
        let ids = find(source.db, &self.context)?;
        source.fetch_records(self.db, &ids)
    }

    /// Runs one step in a transaction of its own, so that nobody need wait for the whole import.
    fn write<T>(
        &mut self,
        step: impl FnOnce(&mut SharedTransaction<'_>, &mut ImportContext<'a>) -> Result<T>,
    ) -> Result<T> {
        let restores = self.restores;
        let check_not_restored = |db: &mut Connection| {
            ensure!(Counter::Restores.get(db)? == restores, "a backup was restored meanwhile; import the file again");
            Ok(())
        };
        // Also before the library is looked up, since a restored database may not have it.
        check_not_restored(self.db)?;
        let context = &mut self.context;
        let operator = Operator { actor: self.actor, ..Operator::SYSTEM };
        self.libraries.write_shared(self.db, context.library, operator, Turn::Step, |tx| {
            check_not_restored(tx.db)?;
            step(tx, context)
        })
    }
}
