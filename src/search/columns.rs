//! Reads and counts a column's values for blocks of documents.

use std::sync::mpsc;
use std::thread;

use anyhow::Result;
use rustc_hash::FxHashMap;
use tantivy::DocId;
use tantivy::columnar::Column;

/// Bounds the memory that a second thread's backlog takes.
const MAX_QUEUED_BLOCKS: usize = 64;

/// A column's values for a block of documents. Reading them at once costs a fraction of reading them one by one.
#[derive(Default)]
pub struct BlockValues {
    /// The document of each value.
    pub documents: Vec<DocId>,
    rows: Vec<u32>,
    pub values: Vec<u64>,
}

impl BlockValues {
    pub fn load(&mut self, column: &Column<u64>, block: &[DocId]) {
        self.documents.clear();
        self.rows.clear();
        column.index.docids_to_rowids(block, &mut self.documents, &mut self.rows);
        self.values.resize(self.rows.len(), 0);
        column.values.get_vals(&self.rows, &mut self.values);
    }
}

pub type CountBlock<'a> = &'a mut dyn FnMut(&Column<u64>, &[DocId]);

/// How often each value occurs in the blocks that `work` hands over.
pub fn count_values(
    on_own_thread: bool,
    work: impl FnOnce(CountBlock<'_>) -> Result<()>,
) -> Result<FxHashMap<u64, u32>> {
    let mut block_values = BlockValues::default();
    let mut counts = FxHashMap::default();
    let mut count = |column: &Column<u64>, block: &[DocId]| {
        block_values.load(column, block);
        for &value in &block_values.values {
            *counts.entry(value).or_default() += 1;
        }
    };
    if on_own_thread {
        let (sender, blocks) = mpsc::sync_channel::<(Column<u64>, Vec<DocId>)>(MAX_QUEUED_BLOCKS);
        thread::scope(|scope| {
            let count_all = || {
                for (column, block) in blocks {
                    count(&column, &block);
                }
            };
            thread::Builder::new().spawn_scoped(scope, count_all)?;
            // Sending fails only after a panic, which the scope passes on.
            work(&mut move |column, block| drop(sender.send((column.clone(), block.to_vec()))))
        })?;
    } else {
        work(&mut count)?;
    }
    Ok(counts)
}

#[cfg(test)]
mod tests {
    use tantivy::schema::{FAST, Schema};
    use tantivy::{Index, doc};

    use super::*;

    #[test]
    fn either_thread_counts_every_block_and_passes_a_failure_on() {
        let mut schema = Schema::builder();
        let field = schema.add_u64_field("values", FAST);
        let index = Index::create_in_ram(schema.build());
        let mut writer = index.writer_with_num_threads(1, 20 << 20).unwrap();
        for number in 0..600_u64 {
            writer.add_document(doc!(field => number % 2, field => 7_u64)).unwrap();
        }
        writer.commit().unwrap();
        let column = index.reader().unwrap().searcher().segment_reader(0).fast_fields().u64("values").unwrap();
        for on_own_thread in [false, true] {
            let counts = count_values(on_own_thread, |count| {
                for first in (0..600).step_by(4) {
                    count(&column, &[first, first + 1, first + 2]);
                }
                Ok(())
            });
            assert_eq!(counts.unwrap(), FxHashMap::from_iter([(0, 300), (1, 150), (7, 450)]));
            assert!(count_values(on_own_thread, |_| anyhow::bail!("unreadable")).is_err());
        }
    }
}
