//! One pass over a search's matches that filters, counts and orders them, a block at a time.

use anyhow::Result;
use tantivy::{COLLECT_BLOCK_BUFFER_LEN, DocId, DocSet, SegmentReader, TERMINATED};

use super::availability::AvailabilityFilter;
use super::columns::BlockValues;
use super::facets::FacetCounts;
use super::ranking::{Ranking, Segment, Work};
use super::relevance::RelevanceQuery;
use super::request::{SearchRequest, SortOrder};
use super::schema::{FACETS, HOLDINGS, ID};
use super::searcher::CatalogueSearcher;
use super::sort::SortKey;
use super::taken::TakenCopies;
use crate::db::{Connection, RecordId};

const BLOCK_LENGTH: usize = 2048;
/// From so many matches on, ranking them and counting their facets takes far longer than starting a thread for it.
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

/// Filters and counts matches by their copies.
struct Collector<'a> {
    availability: AvailabilityFilter<'a>,
    taken: &'a TakenCopies,
    holdings: BlockValues,
    total: usize,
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
            holdings: BlockValues::default(),
            total: 0,
        };

        let segments = self.searcher.segment_readers();
        let scorers = segments.iter().map(|segment| weight.scorer(segment, 1.0)).collect::<Result<Vec<_>, _>>()?;
        let estimate: u64 = scorers.iter().map(|scorer| u64::from(scorer.size_hint())).sum();
        let on_own_thread = mode == SearchMode::WithFacets && estimate >= PARALLEL_FROM_MATCHES;
        let mut ranking = Ranking::new(offset + limit, mode == SearchMode::Reversed);
        if on_own_thread {
            ranking.facet_values.reserve(PARALLEL_FROM_MATCHES as usize);
        }
        ranking.take_all(on_own_thread, |rank| {
            for (segment, mut matches) in segments.iter().zip(scorers) {
                if matches.doc() == TERMINATED {
                    continue;
                }
                let sort_key = SortKey::new(self, segment, search.order, &relevance)?;
                let facets = (mode == SearchMode::WithFacets).then(|| segment.fast_fields().u64(FACETS)).transpose()?;
                rank(Work::Segment(Segment { sort_key, facets }))?;
                collector.collect_segment(segment, &mut matches, rank)?;
            }
            Ok(())
        })?;

        if self.copy_classes.add_late(db, self.libraries, &collector.availability.unknown_classes)? {
            return self.search_as(db, search, mode, offset, limit);
        }
        ranking.top_hits.sort_unstable_by(|one, other| {
            let by_key = if mode == SearchMode::Reversed { other.key.cmp(&one.key) } else { one.key.cmp(&other.key) };
            by_key.then(other.id.cmp(&one.id))
        });
        let ids = ranking.top_hits.iter().skip(offset).take(limit).map(|hit| RecordId(hit.id)).collect();
        let mut counts = collector.availability.into_counts();
        self.label_facet_values(&ranking.facet_values, &mut counts)?;
        Ok(Hits { total: collector.total, ids, counts })
    }
}

impl Collector<'_> {
    fn collect_segment<'w>(
        &mut self,
        segment: &SegmentReader,
        matches: &mut impl DocSet,
        rank: &mut dyn FnMut(Work<'w>) -> Result<()>,
    ) -> Result<()> {
        let ids = segment.fast_fields().i64(ID)?;
        let holdings = segment.fast_fields().u64(HOLDINGS)?;
        while matches.doc() != TERMINATED {
            let mut documents = next_block(matches);
            if segment.has_deletes() {
                documents.retain(|&document| !segment.is_deleted(document));
            }
            // Every document has one id, so a document's number is its row.
            let mut records = vec![0; documents.len()];
            ids.values.get_vals(&documents, &mut records);
            self.holdings.load(&holdings, &documents);
            let passes = self.availability.count_block(&records, &mut self.holdings, &self.taken.read());
            if passes.contains(&false) {
                keep(&mut documents, &passes);
                keep(&mut records, &passes);
            }
            self.total += documents.len();
            rank(Work::Hits { documents, records })?;
        }
        Ok(())
    }
}

fn keep<T>(values: &mut Vec<T>, wanted: &[bool]) {
    let mut wanted = wanted.iter();
    values.retain(|_| wanted.next() == Some(&true));
}

fn next_block(matches: &mut impl DocSet) -> Vec<DocId> {
    let mut buffer = [0; COLLECT_BLOCK_BUFFER_LEN];
    let mut block = Vec::new();
    while block.len() < BLOCK_LENGTH && matches.doc() != TERMINATED {
        let count = matches.fill_buffer(&mut buffer);
        block.extend(&buffer[..count]);
    }
    block
}
