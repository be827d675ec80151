//! One pass over a search's matches that filters, counts and orders them, a block at a time.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use anyhow::Result;

use tantivy::columnar::Column;
use tantivy::{COLLECT_BLOCK_BUFFER_LEN, DocId, DocSet, SegmentReader, TERMINATED};

use super::availability::AvailabilityFilter;
use super::columns::{BlockValues, CountBlock, count_values};
use super::facets::FacetCounts;
use super::relevance::RelevanceQuery;
use super::request::{SearchRequest, SortOrder};
use super::schema::{FACETS, HOLDINGS, ID};
use super::searcher::CatalogueSearcher;
use super::sort::SortKey;
use super::taken::TakenCopies;
use crate::db::{Connection, RecordId};

const BLOCK_LENGTH: usize = 2048;
/// From so many matches on, counting their facets takes far longer than starting a thread for it.
const PARALLEL_FROM_MATCHES: u64 = 20_000;

pub struct Hits {
    pub total: usize,
    pub ids: Vec<RecordId>,
    pub counts: FacetCounts,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SearchMode {
    WithFacets,
    WithoutFacets,
    /// Without facets, and from the other end of the order.
    Reversed,
}

/// One of a segment's best hits, with a key that compares across segments.
struct TopHit {
    key: Vec<u8>,
    id: i64,
}

/// A hit within a segment. The greater is the better.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct SegmentHit {
    key: u64,
    id: i64,
}

struct Collector<'a> {
    availability: AvailabilityFilter<'a>,
    taken: &'a TakenCopies,
    total: usize,
    /// The page's offset plus its length.
    top_count: usize,
    mode: SearchMode,
    top_hits: Vec<TopHit>,
}

impl CatalogueSearcher<'_> {
    pub fn record_count(&self) -> Result<usize> {
        Ok(self.scope_query().count(&self.searcher)?)
    }

    /// Among equals, and so without a query, the highest ids come first.
    pub fn search(&self, db: &mut Connection, search: &SearchRequest<'_>, offset: usize, limit: usize) -> Result<Hits> {
        self.search_as(db, search, SearchMode::WithFacets, offset, limit)
    }

    pub fn search_as(
        &self,
        db: &mut Connection,
        search: &SearchRequest<'_>,
        mode: SearchMode,
        offset: usize,
        limit: usize,
    ) -> Result<Hits> {
        let weight = self.weight(&*self.query(db, search.expression, search.filters)?)?;
        let relevance = match search.order {
            SortOrder::Relevance => self.relevance_query(search.expression)?,
            _ => RelevanceQuery::default(),
        };
        let classes = self.copy_classes.current(db, self.libraries)?;
        let mut collector = Collector {
            availability: AvailabilityFilter::new(&classes, self.libraries, &self.within, search.filters),
            taken: self.taken,
            total: 0,
            top_count: offset + limit,
            mode,
            top_hits: Vec::new(),
        };

        let segments = self.searcher.segment_readers();
        let scorers = segments.iter().map(|segment| weight.scorer(segment, 1.0)).collect::<Result<Vec<_>, _>>()?;
        let estimate: u64 = scorers.iter().map(|scorer| u64::from(scorer.size_hint())).sum();
        let on_own_thread = mode == SearchMode::WithFacets && estimate >= PARALLEL_FROM_MATCHES;
        let facet_values = count_values(on_own_thread, |count_facets| {
            for (segment, mut matches) in segments.iter().zip(scorers) {
                if matches.doc() != TERMINATED {
                    let sort_key = SortKey::new(self, segment, search.order, &relevance)?;
                    collector.collect_segment(segment, &mut matches, sort_key, count_facets)?;
                }
            }
            Ok(())
        })?;

        if self.copy_classes.add_late(db, self.libraries, &collector.availability.unknown_classes)? {
            return self.search_as(db, search, mode, offset, limit);
        }
        collector.top_hits.sort_unstable_by(|one, other| {
            let by_key = if mode == SearchMode::Reversed { other.key.cmp(&one.key) } else { one.key.cmp(&other.key) };
            by_key.then(other.id.cmp(&one.id))
        });
        let ids = collector.top_hits.iter().skip(offset).take(limit).map(|hit| RecordId(hit.id)).collect();
        let mut counts = collector.availability.into_counts();
        self.label_facet_values(&facet_values, &mut counts)?;
        Ok(Hits { total: collector.total, ids, counts })
    }
}

impl Collector<'_> {
    fn collect_segment(
        &mut self,
        segment: &SegmentReader,
        matches: &mut impl DocSet,
        mut sort_key: SortKey<'_>,
        count_facets: CountBlock<'_>,
    ) -> Result<()> {
        let columns = segment.fast_fields();
        let ids = columns.i64(ID)?;
        let facets = columns.u64(FACETS)?;
        let holdings = columns.u64(HOLDINGS)?;
        // Inverting a key's bits turns the order round.
        let key_mask = if self.mode == SearchMode::Reversed { u64::MAX } else { 0 };

        // The worst of the best hits is on top, ready to be replaced.
        let mut heap: BinaryHeap<Reverse<SegmentHit>> = BinaryHeap::new();
        let mut block = Vec::new();
        let mut block_holdings = BlockValues::default();
        while matches.doc() != TERMINATED {
            fill_block(matches, &mut block);
            block.retain(|&document| !segment.is_deleted(document));
            block_holdings.load(&holdings, &block);
            self.filter_by_availability(&mut block, &block_holdings, &ids);
            self.total += block.len();
            if self.mode == SearchMode::WithFacets {
                count_facets(&facets, &block);
            }
            // Later documents tend to have higher ids, so going backwards changes the heap less often.
            for (&document, key) in block.iter().zip(sort_key.keys(&block)).rev() {
                let key = key ^ key_mask;
                // Reading the id is the costly part, and most hits lose by their key alone.
                let hit = || SegmentHit { key, id: ids.first(document).unwrap_or(0) };
                if heap.len() < self.top_count {
                    heap.push(Reverse(hit()));
                } else if let Some(mut top) = heap.peek_mut()
                    && let Reverse(worst) = &*top
                    && key >= worst.key
                    && let hit = hit()
                    && hit > *worst
                {
                    *top = Reverse(hit);
                }
            }
        }
        for Reverse(hit) in heap {
            self.top_hits.push(TopHit { key: sort_key.comparable(hit.key ^ key_mask)?, id: hit.id });
        }
        Ok(())
    }

    /// Keeps the documents whose copies pass the filters, and counts them.
    fn filter_by_availability(&mut self, block: &mut Vec<DocId>, holdings: &BlockValues, ids: &Column<i64>) {
        let taken = self.taken.read();
        let mut records = vec![None; block.len()];
        if !taken.is_empty() {
            ids.first_vals(block, &mut records);
        }
        let mut kept = 0;
        let mut start = 0;
        for (index, record) in records.into_iter().enumerate() {
            let document = block[index];
            let end = start + holdings.documents[start..].iter().take_while(|&&owner| owner == document).count();
            let taken = record.and_then(|id| taken.get(&RecordId(id))).map_or(&[][..], Vec::as_slice);
            let passes = self.availability.count_hit(&holdings.values[start..end], taken);
            if passes {
                block[kept] = document;
                kept += 1;
            }
            start = end;
        }
        block.truncate(kept);
    }
}

fn fill_block(matches: &mut impl DocSet, block: &mut Vec<DocId>) {
    let mut buffer = [0; COLLECT_BLOCK_BUFFER_LEN];
    block.clear();
    while block.len() < BLOCK_LENGTH && matches.doc() != TERMINATED {
        let count = matches.fill_buffer(&mut buffer);
        block.extend(&buffer[..count]);
    }
}
