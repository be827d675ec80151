//! Completes what a reader is typing.

use std::cmp::Reverse;
use std::collections::HashSet;

use anyhow::Result;

use super::browse::{BrowseList, Heading, merge_spellings};
use super::schema::{HeadingKind, ID, MAX_TITLE_KEY_LENGTH};
use super::searcher::CatalogueSearcher;
use super::term_scan::TermScan;
use crate::catalogue::records;
use crate::db::{Connection, RecordId};
use crate::support::alphabet::Alphabet;
use crate::support::fold::fold;

/// How many completions of each list are read, of which the commonest are suggested.
const MAX_CANDIDATES: usize = 200;
/// In bytes.
const MAX_TITLE_LENGTH: usize = 200;

fn prefix_scan<'a>(kinds: &'a [HeadingKind], key: &'a str) -> TermScan<'a> {
    TermScan { kinds, start: key, from: key, is_backward: false, limit: MAX_CANDIDATES }
}

impl CatalogueSearcher<'_> {
    /// Authors, titles and subjects that begin with what has been typed, whatever its accents.
    pub fn suggest(&self, db: &mut Connection, typed: &str, limit: usize) -> Result<Vec<Heading>> {
        let key = Alphabet::English.key(typed);
        let mut keys = vec![key.replace("dj", "d"), key];
        keys.dedup();
        let mut found = Vec::new();
        for key in keys.iter().filter(|key| key.len() >= 2) {
            found.extend(self.headings(BrowseList::Authors, key)?);
            found.extend(self.titles(db, key, limit)?);
            found.extend(self.headings(BrowseList::Subjects, key)?);
            // Authors are listed by surname, and typed by first name too.
            if let Some((given, surname)) = key.rsplit_once(' ').filter(|(_, surname)| surname.len() >= 2) {
                let has_given = |heading: &Heading| fold(&heading.text).contains(&format!(" {given}"));
                found.extend(self.headings(BrowseList::Authors, surname)?.into_iter().filter(has_given));
            }
        }
        found.sort_by_key(|heading| (Reverse(heading.count), heading.text.len()));
        let mut seen = HashSet::new();
        found.retain(|heading| seen.insert((heading.list as u8, heading.text.clone())));
        found.truncate(limit);
        Ok(found)
    }

    fn headings(&self, list: BrowseList, key: &str) -> Result<Vec<Heading>> {
        Ok(merge_spellings(list, self.scan_terms(&prefix_scan(&list.kinds(Alphabet::English), key))?))
    }

    fn titles(&self, db: &mut Connection, key: &str, limit: usize) -> Result<Vec<Heading>> {
        let indexed: String = key.chars().take(MAX_TITLE_KEY_LENGTH).collect();
        let mut terms: Vec<_> = self.scan_terms(&prefix_scan(&[HeadingKind::Titles], &indexed))?.into_iter().collect();
        terms.sort_by_key(|(term, matches)| (Reverse(matches.count), term.len()));

        // The index has only the titles' keys, so each text is read from one record that has it.
        let mut ids = Vec::new();
        let mut counts = Vec::new();
        for (_, matches) in terms.iter().take(limit) {
            let Some(address) = matches.samples.first() else { continue };
            let column = self.searcher.segment_reader(address.segment_ord).fast_fields().i64(ID)?;
            if let Some(id) = column.first(address.doc_id) {
                ids.push(RecordId(id));
                counts.push(matches.count);
            }
        }
        let headings = records::titles(db, &ids)?.into_iter().filter_map(|title| {
            let count = counts[ids.iter().position(|&id| id == title.id)?];
            let text = title.description.title;
            let fits = text.len() <= MAX_TITLE_LENGTH && Alphabet::English.key(&text).contains(key);
            fits.then_some(Heading { list: BrowseList::Titles, text, count })
        });
        Ok(headings.collect())
    }
}
