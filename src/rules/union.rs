//! Section 4.1: the column "Dostopnost zaloge" of the union catalogue.

use super::comment::Comment;
use super::policy::Policy;
use super::record::{RecordFacts, RecordKind};
use super::summary::Summary;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnionComment {
    SeeHost,
    NoHoldings,
    HeldWithoutCirculation,
    Best(Comment),
}

/// `holders` has each library in which the record has a 998c.
pub fn union_comment(record: &RecordFacts, holders: &[(&Policy, Summary)]) -> UnionComment {
    if record.kind == RecordKind::Article {
        return UnionComment::SeeHost;
    }
    let element_9_comment = record.element_9_comment(holders.iter().all(|(_, summary)| summary.has_only_element_9()));
    let best = holders
        .iter()
        .flat_map(|(_, summary)| summary.counted(record, element_9_comment))
        .map(|line| line.comment)
        .min();
    match (best, holders) {
        (None, _) => record.absence().comment().map_or(UnionComment::NoHoldings, UnionComment::Best),
        (Some(best), [(only, _)]) if best != Comment::Online && !only.circulates() => {
            UnionComment::HeldWithoutCirculation
        }
        (Some(best), _) => UnionComment::Best(best),
    }
}
