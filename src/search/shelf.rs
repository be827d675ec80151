//! The order of call numbers, and a record's neighbours on the shelf.

use anyhow::Result;

use super::schema::{HeadingKind, ID};
use super::searcher::CatalogueSearcher;
use super::term_scan::TermScan;
use crate::db::RecordId;
use crate::support::alphabet::{Alphabet, with_numbers_in_order};

const MAX_PARTS: usize = 12;
/// In characters.
const MAX_KEY_LENGTH: usize = 200;

/// Orders call numbers: running numbers by value, but a class number digit by digit, as UDC does.
pub fn shelf_key(call_number: &str) -> String {
    let mut parts: Vec<_> = call_number.split_whitespace().take(MAX_PARTS).collect();
    // A number at the end is a running one, however short.
    let running_number = parts.pop_if(|last| last.bytes().all(|byte| byte.is_ascii_digit()));
    let keys: Vec<_> = parts.into_iter().map(part_key).chain(running_number.map(with_numbers_in_order)).collect();
    keys.join(" ").chars().take(MAX_KEY_LENGTH).collect()
}

fn part_key(part: &str) -> String {
    let key = Alphabet::Slovenian.key(part);
    let is_class_number =
        part.starts_with(|first: char| first.is_ascii_digit()) && (part.len() <= 3 || part.contains(['.', '-', '(']));
    if is_class_number { format!("#{}", key.replace(' ', "")) } else { with_numbers_in_order(&key) }
}

impl CatalogueSearcher<'_> {
    /// The records around a call number in this library, in the order of the shelf, each with its key.
    pub fn neighbours(&self, call_number: &str, each_side: usize) -> Result<Vec<(String, RecordId)>> {
        let Some(library) = self.within.library() else { return Ok(Vec::new()) };
        let kinds = &[HeadingKind::Shelf(library)];
        let from = &shelf_key(call_number);
        let mut neighbours = Vec::new();
        for (is_backward, limit) in [(true, each_side), (false, each_side + 1)] {
            for (term, matches) in self.scan_terms(&TermScan { kinds, start: "", from, is_backward, limit })? {
                neighbours.extend(matches.samples.into_iter().map(|address| (address, term.clone())));
            }
        }
        neighbours.sort_unstable();
        let mut shelf = Vec::new();
        for in_segment in neighbours.chunk_by(|(one, _), (other, _)| one.segment_ord == other.segment_ord) {
            let (first, _) = &in_segment[0];
            let ids = self.searcher.segment_reader(first.segment_ord).fast_fields().i64(ID)?;
            for (address, key) in in_segment {
                shelf.extend(ids.first(address.doc_id).map(|id| (key.clone(), RecordId(id))));
            }
        }
        Ok(shelf)
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_shelf_runs_by_class_and_then_by_number() {
        let shelf = ["53 FIZ", "821 BOR", "821.163.6 CANKAR", "821.163.6 ČOP", "94 KOS", "P II 9", "P II 1000"];
        assert!(shelf.is_sorted_by_key(|call_number| super::shelf_key(call_number)));
    }
}
