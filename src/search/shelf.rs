//! The order of call numbers, and a record's neighbours on the shelf.

use anyhow::Result;

use super::schema::{ID, Run};
use super::searcher::Catalogue;
use super::term_scan::Walk;
use crate::db::RecordId;
use crate::support::alphabet::{Alphabet, with_numbers_in_order};

/// Orders call numbers: running numbers by value, but a class number digit by digit, as UDC does.
pub fn shelf_key(call_number: &str) -> String {
    let part = |part: &str| {
        let key = Alphabet::Slovenian.key(part);
        let is_class =
            part.starts_with(|it: char| it.is_ascii_digit()) && (part.len() <= 3 || part.contains(['.', '-', '(']));
        if is_class { format!("#{}", key.replace(' ', "")) } else { with_numbers_in_order(&key) }
    };
    let mut parts: Vec<_> = call_number.split_whitespace().take(12).collect();
    // A short number at the end is a running one.
    let last = parts.pop_if(|last| last.bytes().all(|it| it.is_ascii_digit())).map(with_numbers_in_order);
    parts.into_iter().map(part).chain(last).collect::<Vec<_>>().join(" ").chars().take(200).collect()
}

impl Catalogue<'_> {
    /// The records around a call number in this library, in the order of the shelf, each with its key.
    pub fn neighbours(&self, call_number: &str, each_side: usize) -> Result<Vec<(String, RecordId)>> {
        let Some(library) = self.within.library() else { return Ok(Vec::new()) };
        let (runs, from) = (&[Run::Shelf(library)], &shelf_key(call_number));
        let mut places = Vec::new();
        for (is_backward, limit) in [(true, each_side), (false, each_side + 1)] {
            for (term, having) in self.walk(&Walk { runs, start: "", from, is_backward, limit })? {
                places.extend(having.first.into_iter().map(|address| (address, term.clone())));
            }
        }
        places.sort_unstable();
        let mut shelf = Vec::new();
        for together in places.chunk_by(|one, other| one.0.segment_ord == other.0.segment_ord) {
            let ids = self.searcher.segment_reader(together[0].0.segment_ord).fast_fields().i64(ID)?;
            shelf.extend(together.iter().filter_map(|(at, key)| Some((key.clone(), RecordId(ids.first(at.doc_id)?)))));
        }
        Ok(shelf)
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_shelf_runs_by_class_and_then_by_number() {
        let shelf = ["53 FIZ", "821 BOR", "821.163.6 CANKAR", "821.163.6 ČOP", "94 KOS", "P II 9", "P II 1000"];
        assert!(shelf.is_sorted_by_key(|it| super::shelf_key(it)));
    }
}
