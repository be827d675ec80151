//! Opens the index folder, and gives each request its latest commit.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use tantivy::directory::MmapDirectory;

use tantivy::{Index, IndexReader, ReloadPolicy, Searcher};

use super::checkpoint::{Checkpoint, Position};
use super::copy_classes::ClassCache;
use super::schema::Fields;
use super::scope::SearchScope;
use super::searcher::CatalogueSearcher;
use super::taken::TakenCopies;
use crate::db::Connection;
use crate::libraries::Libraries;
use crate::support::alphabet::Alphabet;

pub struct SearchIndex {
    pub(super) index: Index,
    pub(super) fields: Fields,
    folder: PathBuf,
    reader: IndexReader,
    loaded: Mutex<Checkpoint>,
    copy_classes: ClassCache,
    taken: TakenCopies,
}

impl SearchIndex {
    /// An index that cannot be opened is emptied, to be built again from the database.
    pub fn open(folder: &Path) -> Result<Self> {
        let lock_file = File::create(folder.with_extension("lock"))?;
        lock_file.lock()?;
        Self::open_unrepaired(folder)
            .or_else(|error| {
                log::warn!("the search index is unusable ({error:#}), so it is built again");
                fs::remove_dir_all(folder)?;
                Self::open_unrepaired(folder)
            })
            .with_context(|| format!("cannot open the search index in {}", folder.display()))
    }

    fn open_unrepaired(folder: &Path) -> Result<Self> {
        fs::create_dir_all(folder)?;
        let (fields, schema) = Fields::with_schema();
        let index = Index::open_or_create(MmapDirectory::open(folder)?, schema)?;
        let reader = index.reader_builder().reload_policy(ReloadPolicy::Manual).try_into()?;
        Ok(Self {
            index,
            fields,
            folder: folder.to_owned(),
            reader,
            loaded: Mutex::default(),
            copy_classes: ClassCache::default(),
            taken: TakenCopies::default(),
        })
    }

    /// Reads every file, and empties the index if one is missing or fails its checksum. The indexer then builds it anew.
    pub fn reset_if_damaged(&self) -> Result<()> {
        let lock_file = File::create(self.folder.with_extension("lock"))?;
        lock_file.lock()?;
        // Another process may be merging segments away, so the index is damaged only if three checks in a row fail.
        let is_sound =
            |_| self.index.validate_checksum().is_ok_and(|damaged| damaged.is_empty()) && self.reader.reload().is_ok();
        if !(0..3).any(is_sound) {
            log::warn!("the search index is damaged, so it is built again");
            let _ = fs::remove_dir_all(&self.folder);
            fs::create_dir_all(&self.folder)?;
            Index::create_in_dir(&self.folder, self.index.schema())?;
        }
        Ok(())
    }

    /// Whether no record has ever been indexed.
    pub fn is_empty(&self) -> bool {
        self.reader.searcher().num_docs() == 0 && self.committed().is_ok_and(|checkpoint| checkpoint.sequence == 0)
    }

    /// How many changes of records are still to be indexed.
    pub fn lag(&self, db: &mut Connection) -> Result<i64> {
        let wanted = Checkpoint::of_database(db)?;
        let committed = self.committed()?;
        let indexed = if wanted.has_reached(committed) { committed.sequence } else { 0 };
        Ok(wanted.sequence - indexed)
    }

    /// The last commit, whichever process made it.
    pub(super) fn committed(&self) -> Result<Checkpoint> {
        let payload = self.index.load_metas()?.payload;
        Ok(payload.and_then(|json| serde_json::from_str(&json).ok()).unwrap_or_default())
    }

    /// A searcher on the latest commit, and that commit's checkpoint. The disk is read only if `wanted` is not loaded.
    pub(super) fn latest(&self, wanted: Checkpoint) -> Result<(Searcher, Checkpoint)> {
        let mut loaded = self.loaded.lock().unwrap_or_else(PoisonError::into_inner);
        if *loaded != wanted {
            let committed = self.committed()?;
            if committed != *loaded {
                self.reader.reload()?;
                *loaded = committed;
            }
        }
        Ok((self.reader.searcher(), *loaded))
    }

    pub fn is_caught_up(&self, db: &mut Connection) -> Result<bool> {
        let wanted = self.follow_availability(db)?;
        self.has_reached(wanted)
    }

    /// Each search does this itself. Doing it in the background too leaves the searches little to do.
    pub fn keep_availability_current(&self, db: &mut Connection) -> Result<()> {
        self.follow_availability(db).map(drop)
    }

    /// Returns the checkpoint that the index should be at.
    fn follow_availability(&self, db: &mut Connection) -> Result<Checkpoint> {
        let wanted = Position::of_database(db)?;
        self.taken.catch_up(db, wanted)?;
        Ok(wanted.checkpoint())
    }

    fn has_reached(&self, wanted: Checkpoint) -> Result<bool> {
        let (_, loaded) = self.latest(wanted)?;
        Ok(loaded.has_reached(wanted))
    }

    /// Gives the indexer a moment, so that the page after a small change already lists it.
    pub fn wait_briefly(&self, db: &mut Connection) -> Result<()> {
        let wanted = Checkpoint::of_database(db)?;
        let started = Instant::now();
        while !self.has_reached(wanted)? && started.elapsed() < Duration::from_secs(2) {
            thread::sleep(Duration::from_millis(10));
        }
        Ok(())
    }

    /// A searcher for one request. `all_records` is "vsi zapisi", whoever holds them.
    pub fn catalogue<'a>(
        &'a self,
        db: &mut Connection,
        libraries: &'a Libraries,
        within: SearchScope<'a>,
        all_records: bool,
        alphabet: Alphabet,
    ) -> Result<CatalogueSearcher<'a>> {
        let (searcher, _) = self.latest(self.follow_availability(db)?)?;
        let Self { fields, copy_classes, taken, .. } = self;
        Ok(CatalogueSearcher { searcher, fields, copy_classes, taken, libraries, within, all_records, alphabet })
    }
}
