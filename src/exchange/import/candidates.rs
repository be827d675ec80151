//! Finds the stored records that incoming ones may be.

use std::collections::{HashMap, HashSet};

use anyhow::Result;
use diesel::prelude::*;

use super::context::ImportContext;
use super::incoming::Incoming;
use crate::catalogue::digest::HASH_MARK;
use crate::catalogue::{records, title};
use crate::db::schema::{copies, copy_numbers, local_records};
use crate::db::{Connection, LibraryId, RecordId, in_chunks};
use crate::holdings::Copy;

pub struct Candidates {
    by_source_key: HashMap<String, RecordId>,
    /// The library's records that have no control number, by the numbers of their copies.
    by_copy: HashMap<String, RecordId>,
    by_isbn: HashMap<i64, Vec<RecordId>>,
    /// Those that some record of the batch names by its identity. No other record may be matched with them.
    named: HashSet<RecordId>,
}

impl Candidates {
    pub fn load(db: &mut Connection, context: &ImportContext<'_>, batch: &[Incoming]) -> Result<Self> {
        let library = context.library;
        let keys: Vec<_> = batch.iter().filter_map(|record| record.identity.source_key()).collect();
        let by_source_key = records::by_source_key(db, library, &keys)?;
        let named = batch.iter().filter_map(|record| record.identity.id(&by_source_key)).collect();

        let unknown = || batch.iter().filter(|record| record.identity.id(&by_source_key).is_none());
        let numbers: Vec<_> = unknown().filter_map(identifying_number).collect();
        let by_copy = hashed_records_by_copy(db, library, &numbers)?;
        let mut by_isbn: HashMap<_, Vec<_>> = HashMap::new();
        if context.options.match_isbn && !context.options.local_only {
            let isbns: Vec<_> = unknown().flat_map(|record| title::isbns(&record.description)).collect();
            for (isbn, id) in records::with_isbns(db, &isbns)? {
                by_isbn.entry(isbn).or_default().push(id);
            }
        }
        Ok(Self { by_source_key, by_copy, by_isbn, named })
    }

    pub fn all(&self) -> Vec<RecordId> {
        let guessed = self.by_copy.values().chain(self.by_isbn.values().flatten());
        let distinct: HashSet<_> = guessed.chain(&self.named).copied().collect();
        distinct.into_iter().collect()
    }

    pub fn named(&self) -> &HashSet<RecordId> {
        &self.named
    }

    pub fn by_identity(&self, record: &Incoming) -> Option<RecordId> {
        record.identity.id(&self.by_source_key)
    }

    /// A record without a control number gets a new hash with every correction, but keeps its copies.
    pub fn by_copy(&self, record: &Incoming) -> Option<RecordId> {
        self.by_copy.get(identifying_number(record)?).copied().filter(|id| !self.named.contains(id))
    }

    pub fn by_isbn(&self, record: &Incoming) -> impl Iterator<Item = RecordId> {
        let isbns = if self.by_isbn.is_empty() { Vec::new() } else { title::isbns(&record.description) };
        let with_isbn = isbns.into_iter().filter_map(|isbn| self.by_isbn.get(&isbn)).flatten();
        with_isbn.copied().filter(|id| !self.named.contains(id))
    }
}

/// The first accession number of a record that has neither 000$x nor a control number.
fn identifying_number(record: &Incoming) -> Option<&str> {
    let is_hashed = record.identity.source_key().is_some_and(|key| key.starts_with(HASH_MARK));
    if is_hashed { record.copies().find_map(Copy::accession_number) } else { None }
}

fn hashed_records_by_copy(
    db: &mut Connection,
    library: LibraryId,
    numbers: &[&str],
) -> Result<HashMap<String, RecordId>> {
    let is_its_record =
        local_records::record_id.eq(copies::record_id).and(local_records::library_id.eq(copies::library_id));
    let rows: Vec<(String, RecordId)> = in_chunks(numbers, |numbers| {
        copy_numbers::table
            .inner_join(copies::table.inner_join(local_records::table.on(is_its_record)))
            .filter(copy_numbers::library_id.eq(library).and(copy_numbers::number.eq_any(numbers)))
            .filter(local_records::source_key.like(format!("{HASH_MARK}%")))
            .select((copy_numbers::number, copies::record_id))
            .load(db)
    })?;
    Ok(rows.into_iter().collect())
}
