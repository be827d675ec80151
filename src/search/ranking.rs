//! Keeps the best of a search's hits, and counts the values of their facets.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::mpsc;
use std::thread;

use anyhow::Result;
use rustc_hash::FxHashMap;
use tantivy::DocId;
use tantivy::columnar::Column;

use super::columns::BlockValues;
use super::sort::SortKey;

/// Bounds the memory that a second thread's backlog takes.
const MAX_QUEUED_BLOCKS: usize = 64;

/// Each segment is announced, and then its hits follow in the order of their documents.
pub enum Work<'a> {
    Segment(Segment<'a>),
    Hits { documents: Vec<DocId>, records: Vec<i64> },
}

pub struct Segment<'a> {
    pub sort_key: SortKey<'a>,
    /// `None` when they are not counted.
    pub facets: Option<Column<u64>>,
}

/// One of a segment's best hits, with a key that compares across segments.
pub struct TopHit {
    pub key: Vec<u8>,
    pub id: i64,
}

/// A hit within a segment. The greater is the better.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct SegmentHit {
    key: u64,
    id: i64,
}

#[derive(Default)]
pub struct Ranking<'a> {
    /// The page's offset plus its length.
    top_count: usize,
    /// Inverting a key's bits turns the order round.
    key_mask: u64,
    segment: Option<Segment<'a>>,
    /// The worst of the segment's best hits is on top, ready to be replaced.
    heap: BinaryHeap<Reverse<SegmentHit>>,
    block_values: BlockValues,
    pub top_hits: Vec<TopHit>,
    pub facet_values: FxHashMap<u64, u32>,
}

impl<'a> Ranking<'a> {
    pub fn new(top_count: usize, is_reversed: bool) -> Self {
        Self { top_count, key_mask: if is_reversed { u64::MAX } else { 0 }, ..Self::default() }
    }

    /// Takes in all that `find` hands over, perhaps while it goes on finding.
    pub fn take_all(
        &mut self,
        on_own_thread: bool,
        find: impl FnOnce(&mut dyn FnMut(Work<'a>) -> Result<()>) -> Result<()>,
    ) -> Result<()> {
        if on_own_thread {
            let (sender, queue) = mpsc::sync_channel(MAX_QUEUED_BLOCKS);
            thread::scope(|scope| {
                let take_queued = || queue.into_iter().try_for_each(|work| self.take(work));
                let ranker = thread::Builder::new().spawn_scoped(scope, take_queued)?;
                let found = find(&mut move |work| {
                    // Sending fails only after the other thread has, and joining it tells why.
                    drop(sender.send(work));
                    Ok(())
                });
                ranker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)).and(found)
            })?;
        } else {
            find(&mut |work| self.take(work))?;
        }
        self.end_segment()
    }

    fn take(&mut self, work: Work<'a>) -> Result<()> {
        match work {
            Work::Segment(segment) => {
                self.end_segment()?;
                self.segment = Some(segment);
            }
            Work::Hits { documents, records } => self.take_hits(&documents, &records),
        }
        Ok(())
    }

    fn take_hits(&mut self, documents: &[DocId], records: &[i64]) {
        let Some(Segment { sort_key, facets }) = &mut self.segment else { return };
        if let Some(facets) = facets {
            self.block_values.load(facets, documents);
            for &value in &self.block_values.values {
                *self.facet_values.entry(value).or_default() += 1;
            }
        }
        // Later documents tend to have higher ids, so going backwards changes the heap less often.
        for (&id, key) in records.iter().zip(sort_key.keys(documents)).rev() {
            let hit = SegmentHit { key: key ^ self.key_mask, id };
            if self.heap.len() < self.top_count {
                self.heap.push(Reverse(hit));
            } else if self.heap.peek().is_some_and(|Reverse(worst)| hit > *worst) {
                self.heap.pop();
                self.heap.push(Reverse(hit));
            }
        }
    }

    fn end_segment(&mut self) -> Result<()> {
        let Some(segment) = self.segment.take() else { return Ok(()) };
        for Reverse(hit) in self.heap.drain() {
            self.top_hits.push(TopHit { key: segment.sort_key.comparable(hit.key ^ self.key_mask)?, id: hit.id });
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use tantivy::schema::{FAST, Schema};
    use tantivy::{Index, doc};

    use super::*;

    #[test]
    fn either_thread_takes_every_block_and_passes_a_failure_on() {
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
            let mut ranking = Ranking::new(1, false);
            let taken = ranking.take_all(on_own_thread, |take| {
                take(Work::Segment(Segment { sort_key: SortKey::Year(column.clone()), facets: Some(column.clone()) }))?;
                (0..600).step_by(4).try_for_each(|first| {
                    let documents = vec![first, first + 1, first + 2];
                    take(Work::Hits { records: documents.iter().map(|&id| id.into()).collect(), documents })
                })
            });
            taken.unwrap();
            assert_eq!(ranking.facet_values, FxHashMap::from_iter([(0, 300), (1, 150), (7, 450)]));
            assert_eq!(Vec::from_iter(ranking.top_hits.iter().map(|hit| hit.id)), [597]);
            assert!(ranking.take_all(on_own_thread, |_| anyhow::bail!("unreadable")).is_err());
        }
    }
}
