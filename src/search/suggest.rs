//! Completes what a reader is typing.

use std::cmp::Reverse;
use std::collections::HashSet;

use anyhow::Result;

use super::browse::{Heading, List, merged};
use super::schema::{ID, MAX_TITLE_KEY_LENGTH, Run};
use super::searcher::Catalogue;
use super::term_scan::Walk;
use crate::catalogue::records;
use crate::db::{Connection, RecordId};
use crate::support::alphabet::Alphabet;
use crate::support::fold::fold;

/// Of each list, the completions among which the commonest are suggested.
const COMPLETIONS_COMPARED: usize = 200;
/// Bytes.
const MAX_TITLE_LENGTH: usize = 200;

fn beginning<'a>(runs: &'a [Run], key: &'a str) -> Walk<'a> {
    Walk { runs, start: key, from: key, is_backward: false, limit: COMPLETIONS_COMPARED }
}

impl Catalogue<'_> {
    /// Authors, titles and subjects that begin with what has been typed, whatever its accents.
    pub fn suggest(&self, db: &mut Connection, typed: &str, limit: usize) -> Result<Vec<Heading>> {
        let key = Alphabet::English.key(typed);
        let mut keys = vec![key.replace("dj", "d"), key];
        keys.dedup();
        let mut found = Vec::new();
        for key in keys.iter().filter(|key| key.len() >= 2) {
            found.extend(self.headings(List::Authors, key)?);
            found.extend(self.titles(db, key, limit)?);
            found.extend(self.headings(List::Subjects, key)?);
            // Authors are listed by surname, and typed by first name too.
            if let Some((given, surname)) = key.rsplit_once(' ').filter(|(_, surname)| surname.len() >= 2) {
                let has_given = |heading: &Heading| fold(&heading.text).contains(&format!(" {given}"));
                found.extend(self.headings(List::Authors, surname)?.into_iter().filter(has_given));
            }
        }
        found.sort_by_key(|heading| (Reverse(heading.count), heading.text.len()));
        let mut seen = HashSet::new();
        found.retain(|heading| seen.insert((heading.list as u8, heading.text.clone())));
        found.truncate(limit);
        Ok(found)
    }

    fn headings(&self, list: List, key: &str) -> Result<Vec<Heading>> {
        Ok(merged(list, self.walk(&beginning(&list.runs(Alphabet::English), key))?))
    }

    fn titles(&self, db: &mut Connection, key: &str, limit: usize) -> Result<Vec<Heading>> {
        let indexed: String = key.chars().take(MAX_TITLE_KEY_LENGTH).collect();
        let mut terms = Vec::from_iter(self.walk(&beginning(&[Run::Titles], &indexed))?);
        terms.sort_by_key(|(term, having)| (Reverse(having.count), term.len()));
        let mut counted = Vec::new();
        for (at, count) in terms.iter().filter_map(|(_, it)| Some((it.first.first()?, it.count))).take(limit) {
            let id = self.searcher.segment_reader(at.segment_ord).fast_fields().i64(ID)?.first(at.doc_id);
            counted.extend(id.map(|id| (RecordId(id), count)));
        }
        let titles = records::titles(db, &Vec::from_iter(counted.iter().map(|&(id, _)| id)))?;
        let headings = titles.into_iter().filter_map(|title| {
            let (count, text) = (counted.iter().find(|(id, _)| *id == title.id)?.1, title.description.title);
            let fits = text.len() <= MAX_TITLE_LENGTH && Alphabet::English.key(&text).contains(key);
            fits.then_some(Heading { list: List::Titles, text, count })
        });
        Ok(headings.collect())
    }
}
