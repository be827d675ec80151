//! One pass over a search's matches that filters, counts and orders them, a block at a time.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use anyhow::Result;
use tantivy::columnar::Column;
use tantivy::{COLLECT_BLOCK_BUFFER_LEN, DocId, DocSet, SegmentReader, TERMINATED};

use super::availability::AvailabilityFilter;
use super::columns::{Count, Values, count_values};
use super::facets::Counts;
use super::relevance::Evidence;
use super::request::{Order, Search};
use super::schema::{FACETS, ID, STOCK};
use super::searcher::Catalogue;
use super::sort::SortKey;
use crate::db::{Connection, RecordId};

const BLOCK: usize = 2048;
/// From so many matches on, counting their facets takes far longer than starting a thread for it.
const MANY_MATCHES: u64 = 20_000;

pub struct Hits {
    pub total: usize,
    pub ids: Vec<RecordId>,
    pub counts: Counts,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SearchMode {
    WithFacets,
    Bare,
    /// Bare, and from the other end of the order.
    Reversed,
}

struct Pass<'a> {
    availability: AvailabilityFilter<'a>,
    total: usize,
    wanted: usize,
    mode: SearchMode,
    /// The best of each segment.
    best: Vec<(Vec<u8>, Reverse<i64>)>,
}

impl Catalogue<'_> {
    pub fn record_count(&self) -> Result<usize> {
        Ok(self.listed().count(&self.searcher)?)
    }

    /// Among equals, and so without a query, the highest ids come first.
    pub fn search(&self, db: &mut Connection, search: &Search<'_>, offset: usize, limit: usize) -> Result<Hits> {
        self.search_as(db, search, SearchMode::WithFacets, offset, limit)
    }

    pub fn search_as(
        &self,
        db: &mut Connection,
        search: &Search<'_>,
        mode: SearchMode,
        offset: usize,
        limit: usize,
    ) -> Result<Hits> {
        let weight = self.weight(&*self.query(db, search.expression, search.filters)?)?;
        let evidence =
            if search.order == Order::Relevance { self.evidence(search.expression)? } else { Evidence::default() };
        let meanings = self.meanings.current(db, self.libraries)?;
        let mut pass = Pass {
            availability: AvailabilityFilter::new(&meanings, self.libraries, &self.within, search.filters),
            total: 0,
            wanted: offset + limit,
            mode,
            best: Vec::new(),
        };
        let segments = self.searcher.segment_readers();
        let matches = segments.iter().map(|segment| weight.scorer(segment, 1.0)).collect::<Result<Vec<_>, _>>()?;
        let estimate: u64 = matches.iter().map(|it| u64::from(it.size_hint())).sum();
        let facet_values = count_values(mode == SearchMode::WithFacets && estimate >= MANY_MATCHES, |count| {
            for (segment, mut matches) in segments.iter().zip(matches).filter(|(_, it)| it.doc() != TERMINATED) {
                pass.take(segment, &mut matches, SortKey::new(self, segment, search.order, &evidence)?, count)?;
            }
            Ok(())
        })?;
        pass.best.sort_unstable_by(|one, other| match mode {
            SearchMode::Reversed => (&other.0, one.1).cmp(&(&one.0, other.1)),
            _ => one.cmp(other),
        });
        let ids = pass.best.iter().skip(offset).take(limit).map(|(_, Reverse(id))| RecordId(*id)).collect();
        let mut counts = pass.availability.into_counts();
        self.name_values(&facet_values, &mut counts)?;
        Ok(Hits { total: pass.total, ids, counts })
    }
}

impl Pass<'_> {
    fn take(
        &mut self,
        segment: &SegmentReader,
        matches: &mut impl DocSet,
        mut sort_key: SortKey<'_>,
        count_facets: Count<'_>,
    ) -> Result<()> {
        let columns = segment.fast_fields();
        let (ids, facets, stock): (_, Column<u64>, _) = (columns.i64(ID)?, columns.u64(FACETS)?, columns.u64(STOCK)?);
        let mut best: BinaryHeap<Reverse<(u64, i64)>> = BinaryHeap::new();
        let (mut block, mut buffer): (Vec<DocId>, _) = (Vec::new(), [0; COLLECT_BLOCK_BUFFER_LEN]);
        let (mut read, flip) = (Values::default(), if self.mode == SearchMode::Reversed { u64::MAX } else { 0 });
        while matches.doc() != TERMINATED {
            block.clear();
            while block.len() < BLOCK && matches.doc() != TERMINATED {
                let count = matches.fill_buffer(&mut buffer);
                block.extend(&buffer[..count]);
            }
            block.retain(|&it| !segment.is_deleted(it));
            read.load(&stock, &block);
            let mut next = 0;
            block.retain(|document| {
                let first = next;
                next += read.documents[first..].iter().take_while(|&own| own == document).count();
                self.availability.admits(read.values[first..next].iter().copied())
            });
            self.total += block.len();
            if self.mode == SearchMode::WithFacets {
                count_facets(&facets, &block);
            }
            // Later documents tend to have higher ids, so going backwards leaves the heap alone more often.
            for (&document, key) in block.iter().zip(sort_key.keys(&block)).rev() {
                let key = key ^ flip;
                let entry = || Reverse((key, ids.first(document).unwrap_or(0)));
                if best.len() < self.wanted {
                    best.push(entry());
                } else if let Some(mut worst) = best.peek_mut().filter(|worst| key >= worst.0.0)
                    && let entry = entry()
                    && entry < *worst
                {
                    *worst = entry;
                }
            }
        }
        for Reverse((key, id)) in best {
            self.best.push((sort_key.comparable(key ^ flip)?, Reverse(id)));
        }
        Ok(())
    }
}
