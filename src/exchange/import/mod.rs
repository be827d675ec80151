//! Loads a library's export: its records, its copies and the 998 that it reports.
//!
//! Records are written in batches, each whole or not at all. Deletions, and copies that the export
//! no longer lists, wait for the end, since a later record may take those copies over.

mod batch;
mod deletions;
mod files;
mod identify;
mod incoming;
pub mod jobs;
mod notice;
mod presence;
mod shelves;
mod withdraw;

use std::collections::{HashMap, HashSet};
use std::mem;

use anyhow::{Result, ensure};
use diesel::connection::SimpleConnection;
use serde::{Deserialize, Serialize};

use self::batch::Batch;
use self::deletions::Deletion;
pub use self::files::{InputFile, Progress, Report, Request, import_files};
use self::incoming::{Identity, Incoming, Splitter};
pub use self::notice::{Notice, Origin, Severity};
use crate::audit::{self, Action, Actor};
use crate::db::{CHUNK, Connection, Counter, LibraryId};
use crate::formats::marc::{Entry, Purpose};
use crate::libraries::{LibraryCache, Profile, library_file};
use crate::settings;
use crate::support::message::{Message, message};
pub use incoming::key_and_fingerprint;

const BATCH_BYTES: usize = 8 << 20;
/// Records that wait for the end because a number of theirs is still another record's.
const MAX_WAITING: usize = 10_000;
const MAX_DELETIONS_WAITING: usize = 100_000;

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// Keep the records out of the union catalogue.
    pub local_only: bool,
    /// Let a record take an accession number from one that is not in this import.
    pub move_copies: bool,
    /// Replace a stored description even with an unrelated one, or one that another library has changed.
    pub overwrite: bool,
    /// Join a record without 000$x to another library's that has its ISBN.
    pub match_isbn: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Totals {
    pub created: u64,
    pub updated: u64,
    pub unchanged: u64,
    pub rejected: u64,
    pub repeated: u64,
    pub deleted: u64,
    pub authorities: u64,
    pub holdings: u64,
    /// Those of the created that joined another library's record by ISBN.
    pub matched: u64,
    pub copies_added: u64,
    pub copies_changed: u64,
    pub copies_withdrawn: u64,
}

/// With a record that is not loaded come its bytes, as the file has them.
type Listener<'a> = Box<dyn FnMut(Notice, &[u8]) + 'a>;

/// What every step of one import shares.
struct Run<'a> {
    library: LibraryId,
    restores: i64,
    options: Options,
    libraries: LibraryCache,
    totals: Totals,
    unknown_siglas: HashSet<String>,
    listener: Listener<'a>,
}

impl Run<'_> {
    fn change<T>(
        &mut self,
        db: &mut Connection,
        work: impl FnOnce(&mut Connection, &mut Self) -> Result<T>,
    ) -> Result<T> {
        db.change_catalogue(|db| {
            ensure!(
                Counter::Restores.get(db)? == self.restores,
                "a backup was restored meanwhile; import the file again"
            );
            work(db, self)
        })
    }

    fn reject(&mut self, origin: Origin, cause: Message, raw: &[u8]) {
        self.totals.rejected += 1;
        (self.listener)(Notice { severity: Severity::Rejected, origin: Some(origin), cause }, raw);
    }

    fn warn(&mut self, origin: Option<&Origin>, cause: Message) {
        (self.listener)(Notice { severity: Severity::Warning, origin: origin.cloned(), cause }, &[]);
    }
}

pub struct Import<'a> {
    db: &'a mut Connection,
    actor: Actor<'a>,
    run: Run<'a>,
    splitter: Splitter,
    pending: Vec<Incoming>,
    pending_identities: HashSet<Identity>,
    pending_bytes: usize,
    waiting: Vec<Incoming>,
    deletions: HashMap<Identity, Deletion>,
}

impl<'a> Import<'a> {
    /// Creates the library, with the defaults, if its code is new.
    pub fn begin(
        db: &'a mut Connection,
        actor: Actor<'a>,
        code: &str,
        options: Options,
        mut listener: impl FnMut(Notice, &[u8]) + 'a,
    ) -> Result<Self> {
        library_file::values::code(code)?;
        let (libraries, restores) = (LibraryCache::default(), Counter::Restores.get(db)?);
        let library = db.change_catalogue(|db| {
            if libraries.current(db)?.by_code(code).is_none() {
                settings::apply(db, &libraries, &Profile::with_defaults(code), actor, "")?;
                listener(
                    Notice {
                        severity: Severity::Note,
                        origin: None,
                        cause: message!("import-library-created", code = code),
                    },
                    &[],
                );
            }
            libraries.current(db)?.named(code).cloned()
        })?;
        ensure!(library.profile.member, "library {code} is outside the system; another one reports its serials in 998");
        // In the database, so that memory does not grow with the file.
        db.batch_execute(
            "DROP TABLE IF EXISTS import_records; DROP TABLE IF EXISTS import_copies;
             CREATE TEMPORARY TABLE import_records (record_id BIGINT PRIMARY KEY, changed BOOLEAN NOT NULL);
             CREATE TEMPORARY TABLE import_copies (copy_id BIGINT PRIMARY KEY)",
        )?;
        let (totals, unknown_siglas) = Default::default();
        Ok(Self {
            db,
            actor,
            run: Run {
                library: library.id,
                restores,
                options,
                libraries,
                totals,
                unknown_siglas,
                listener: Box::new(listener),
            },
            splitter: Splitter::new(library.profile),
            pending: Vec::new(),
            pending_identities: HashSet::new(),
            pending_bytes: 0,
            waiting: Vec::new(),
            deletions: HashMap::new(),
        })
    }

    pub fn add(&mut self, file: &str, entry: Entry) -> Result<()> {
        let origin = Origin::new(file, &entry);
        entry.warnings.into_iter().for_each(|warning| self.run.warn(Some(&origin), warning));
        let fault = match entry.record.as_ref().map(|record| (record.purpose(), record)) {
            Err(damage) => Some(damage.clone()),
            Ok((purpose @ (Purpose::Authority | Purpose::Holdings), _)) => {
                let totals = &mut self.run.totals;
                *if purpose == Purpose::Authority { &mut totals.authorities } else { &mut totals.holdings } += 1;
                None
            }
            Ok((Purpose::Deletion, record)) => match self.splitter.deletion(origin.clone(), record) {
                Ok((identity, deletion)) => return self.queue_deletion(identity, deletion),
                Err(fault) => Some(fault),
            },
            Ok((Purpose::Bibliographic, record)) => match self.splitter.split(origin.clone(), record) {
                Ok(incoming) => return self.queue(Incoming { raw: entry.raw, ..incoming }),
                Err(fault) => Some(fault),
            },
        };
        fault.into_iter().for_each(|fault| self.run.reject(origin.clone(), fault, &entry.raw));
        Ok(())
    }

    fn queue(&mut self, incoming: Incoming) -> Result<()> {
        // A batch holds a record once, so a repeat starts the next.
        let is_full = self.pending.len() >= CHUNK || self.pending_bytes >= BATCH_BYTES;
        if is_full || self.pending_identities.contains(&incoming.identity) {
            self.flush()?;
        }
        self.deletions.remove(&incoming.identity);
        self.pending_identities.insert(incoming.identity.clone());
        self.pending_bytes += incoming.raw.len();
        self.pending.push(incoming);
        Ok(())
    }

    fn queue_deletion(&mut self, identity: Identity, deletion: Deletion) -> Result<()> {
        self.run.totals.deleted += 1;
        self.deletions.insert(identity, deletion);
        if self.deletions.len() >= MAX_DELETIONS_WAITING { self.settle() } else { Ok(()) }
    }

    fn flush(&mut self) -> Result<()> {
        self.pending_identities.clear();
        self.pending_bytes = 0;
        let records = mem::take(&mut self.pending);
        let room = MAX_WAITING.saturating_sub(self.waiting.len());
        if !records.is_empty() {
            self.waiting.extend(self.run.change(self.db, |db, run| Batch::store(db, run, records, room))?);
        }
        Ok(())
    }

    /// Stores everything that waits, and then carries out the deletions.
    fn settle(&mut self) -> Result<()> {
        self.flush()?;
        let deletions = deletions::identified(self.db, self.run.library, mem::take(&mut self.deletions))?;
        let deleted: HashSet<_> = deletions.iter().map(|&(id, _)| id).collect();
        let mut waiting = mem::take(&mut self.waiting);
        while !waiting.is_empty() {
            // Together, so that two records can swap their copies.
            let mut identities = HashSet::new();
            let (first, repeats) = waiting.into_iter().partition(|record| identities.insert(record.identity.clone()));
            self.run.change(self.db, |db, run| Batch::store_last(db, run, first, &deleted))?;
            waiting = repeats;
        }
        deletions
            .chunks(CHUNK)
            .try_for_each(|chunk| self.run.change(self.db, |db, run| deletions::apply(db, run, chunk)))
    }

    pub fn finish(mut self) -> Result<Totals> {
        self.settle()?;
        withdraw::unlisted_copies(self.db, &mut self.run)?;
        let Totals { created, updated, deleted, .. } = self.run.totals;
        if created + updated + deleted > 0 {
            let subject = (created + updated + deleted).to_string();
            audit::record(self.db, self.actor, Some(self.run.library), Action::RecordsImported, &subject)?;
        }
        Ok(self.run.totals)
    }
}
