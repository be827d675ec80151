//! Follows the database's outbox into the index.

use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use tantivy::directory::error::LockError;
use tantivy::{Index, IndexWriter, TantivyError, Term};

use super::checkpoint::Checkpoint;
use super::document::Document;
use super::index::SearchIndex;
use crate::db::{Connection, Counter, outbox};

const WRITER_MEMORY: usize = 96 << 20;
/// Bounds the memory that pending deletions take.
const MAX_CHANGES_PER_COMMIT: usize = 100_000;
const POLL_INTERVAL: Duration = Duration::from_millis(25);

/// Makes every index of this database, on every server, start again from nothing.
pub fn request_rebuild(db: &mut Connection) -> Result<()> {
    Ok(Counter::IndexGeneration.add(db, 1).map(drop)?)
}

fn new_writer(index: &Index) -> tantivy::Result<IndexWriter> {
    let writer = index.writer_with_num_threads(1, WRITER_MEMORY)?;
    // A writer that was killed leaves files under the very names that the same changes will get again.
    writer.garbage_collect_files().wait()?;
    // A new writer's first operation gets the last commit's number, and a merge could take a deletion with that
    // number as done already. This empty operation uses the number up.
    writer.run([])?;
    Ok(writer)
}

/// An index has one writer at a time, across processes. This takes it when it is first needed.
pub struct Indexer<'a> {
    index: &'a SearchIndex,
    writer: Option<IndexWriter>,
}

impl<'a> Indexer<'a> {
    pub fn new(index: &'a SearchIndex) -> Self {
        Self { index, writer: None }
    }

    /// One round of a server's indexing. After a failure of the index itself, a damaged one is emptied.
    pub fn follow(&mut self, db: &mut Connection) -> Result<()> {
        let outcome = self.catch_up(db);
        if outcome.as_ref().is_err_and(anyhow::Error::is::<TantivyError>) {
            self.writer = None;
            self.index
                .reset_if_damaged()
                .unwrap_or_else(|error| log::error!("cannot empty the search index: {error:#}"));
        }
        outcome.context("cannot update the search index")
    }

    /// For a command: indexes, or waits for the server that does. Returns false if the time ran out first.
    pub fn finish(mut self, db: &mut Connection, timeout: Duration) -> Result<bool> {
        let wanted = Checkpoint::of_database(db)?;
        let started = Instant::now();
        loop {
            self.catch_up(db)?;
            let has_reached = self.index.committed()?.has_reached(wanted);
            if has_reached || started.elapsed() > timeout {
                if let Some(writer) = self.writer {
                    writer.wait_merging_threads()?;
                }
                return Ok(has_reached);
            }
            if self.writer.is_none() {
                thread::sleep(POLL_INTERVAL);
            }
        }
    }

    /// Does nothing while another process has the writer.
    fn catch_up(&mut self, db: &mut Connection) -> Result<()> {
        if self.index.committed()? == Checkpoint::of_database(db)? {
            return Ok(());
        }
        // The writer is taken out of `self`, so that a failure drops it with whatever it had not committed.
        let mut writer = match self.writer.take().map_or_else(|| new_writer(&self.index.index), Ok) {
            Err(TantivyError::LockFailure(LockError::LockBusy, _)) => return Ok(()),
            writer => writer?,
        };
        let reached = self.write_changes(db, &writer);
        // This comes before `reached` is checked, since only it tells why an indexing thread has died.
        let mut commit = writer.prepare_commit()?;
        commit.set_payload(&serde_json::to_string(&reached?)?);
        commit.commit()?;
        self.writer = Some(writer);
        Ok(())
    }

    fn write_changes(&self, db: &mut Connection, writer: &IndexWriter) -> Result<Checkpoint> {
        let committed = self.index.committed()?;
        let wanted = Checkpoint::of_database(db)?;
        let fields = self.index.fields;
        // An index that is ahead of the database was made from a later state of it.
        let is_rebuild = !wanted.has_reached(committed) || committed.sequence == 0;
        if is_rebuild {
            writer.delete_all_documents()?;
        }
        let mut sequence = if is_rebuild { 0 } else { committed.sequence };
        let mut written = 0;
        while is_rebuild || written < MAX_CHANGES_PER_COMMIT {
            let mut changed = outbox::after(db, sequence)?;
            changed.retain(|change| change.sequence <= wanted.sequence);
            let Some(last) = changed.last() else { return Ok(wanted) };
            let ids: Vec<_> = changed.iter().map(|change| change.record_id).collect();
            if !is_rebuild {
                for id in &ids {
                    writer.delete_term(Term::from_field_i64(fields.id, id.0));
                }
            }
            for document in db.snapshot(|db| Document::load(db, &fields, &ids))? {
                writer.add_document(document.content)?;
            }
            sequence = last.sequence;
            written += ids.len();
        }
        Ok(Checkpoint { sequence, ..wanted })
    }
}

#[cfg(test)]
mod tests {
    use tantivy::doc;
    use tantivy::indexer::NoMergePolicy;
    use tantivy::schema::{INDEXED, Schema};

    use super::*;

    #[test]
    fn a_new_writers_first_change_survives_a_merge_that_the_last_one_left_undone() {
        let mut schema = Schema::builder();
        let field = schema.add_i64_field("id", INDEXED);
        let index = Index::create_in_ram(schema.build());
        let replace = |writer: &mut IndexWriter, ids: std::ops::Range<i64>| {
            for id in ids {
                writer.delete_term(Term::from_field_i64(field, id));
                writer.add_document(doc!(field => id)).unwrap();
            }
            writer.commit().unwrap();
        };
        let mut writer = new_writer(&index).unwrap();
        writer.set_merge_policy(Box::new(NoMergePolicy));
        replace(&mut writer, 0..10);
        for first in (10..40).step_by(3) {
            replace(&mut writer, first..first + 3);
        }
        replace(&mut writer, 10..11);
        drop(writer);

        let mut writer = new_writer(&index).unwrap();
        replace(&mut writer, 11..12);
        writer.wait_merging_threads().unwrap();
        let searcher = index.reader().unwrap().searcher();
        assert!(searcher.segment_readers().len() <= 2, "nothing was merged");
        assert_eq!(searcher.num_docs(), 40);
    }
}
