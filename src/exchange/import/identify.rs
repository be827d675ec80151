//! Finds the stored records that incoming ones may be.

use std::collections::{HashMap, HashSet};

use anyhow::Result;
use diesel::prelude::*;

use super::incoming::{HASH_MARK, Identity, Incoming};
use crate::catalogue::records;
use crate::db::schema::{copies, copy_numbers, local_records, record_isbns};
use crate::db::{Connection, LibraryId, RecordId, in_chunks};
use crate::formats::marc::Description;
use crate::support::fold::fold;

pub fn by_source_key(db: &mut Connection, library: LibraryId, keys: &[&str]) -> Result<HashMap<String, RecordId>> {
    let found = in_chunks(keys, |keys| {
        local_records::table
            .filter(local_records::library_id.eq(library).and(local_records::source_key.eq_any(keys)))
            .select((local_records::source_key.assume_not_null(), local_records::record_id))
            .load::<(String, RecordId)>(db)
    })?;
    Ok(found.into_iter().collect())
}

impl Identity {
    pub fn key(&self) -> Option<&str> {
        if let Self::Local(key) = self { Some(key) } else { None }
    }

    pub fn id(&self, by_key: &HashMap<String, RecordId>) -> Option<RecordId> {
        match self {
            Self::Shared(id) => Some(*id),
            Self::Local(key) => by_key.get(key).copied(),
        }
    }
}

pub struct Candidates {
    by_key: HashMap<String, RecordId>,
    /// The library's records that have no control number, by the numbers of their copies.
    by_copy: HashMap<String, RecordId>,
    by_isbn: HashMap<i64, Vec<RecordId>>,
    /// Those that some record of the batch names outright.
    named: HashSet<RecordId>,
}

impl Candidates {
    pub fn load(db: &mut Connection, library: LibraryId, match_isbn: bool, batch: &[Incoming]) -> Result<Self> {
        let by_key = by_source_key(db, library, &Vec::from_iter(batch.iter().filter_map(|it| it.identity.key())))?;
        let unknown = || batch.iter().filter(|record| record.identity.id(&by_key).is_none());
        let numbers: Vec<_> = unknown().filter_map(first_number).collect();
        let by_copy = in_chunks(&numbers, |numbers| {
            let own_record =
                local_records::record_id.eq(copies::record_id).and(local_records::library_id.eq(copies::library_id));
            copy_numbers::table
                .inner_join(copies::table.inner_join(local_records::table.on(own_record)))
                .filter(copy_numbers::library_id.eq(library).and(copy_numbers::number.eq_any(numbers)))
                .filter(local_records::source_key.like(format!("{HASH_MARK}%")))
                .select((copy_numbers::number, copies::record_id))
                .load::<(String, RecordId)>(db)
        })?;
        let isbns: Vec<_> = unknown().filter(|_| match_isbn).flat_map(|it| records::isbns(&it.description)).collect();
        let mut by_isbn: HashMap<_, Vec<_>> = HashMap::new();
        for (isbn, id) in in_chunks(&isbns, |isbns| {
            record_isbns::table
                .filter(record_isbns::isbn.eq_any(isbns))
                .order(record_isbns::record_id)
                .load::<(i64, RecordId)>(db)
        })? {
            by_isbn.entry(isbn).or_default().push(id);
        }
        let named = batch.iter().filter_map(|record| record.identity.id(&by_key)).collect();
        Ok(Self { by_key, by_copy: by_copy.into_iter().collect(), by_isbn, named })
    }

    pub fn all(&self) -> Vec<RecordId> {
        let guessed = self.by_copy.values().chain(self.by_isbn.values().flatten());
        Vec::from_iter(guessed.chain(&self.named).copied().collect::<HashSet<_>>())
    }

    pub fn named(&self) -> &HashSet<RecordId> {
        &self.named
    }

    pub fn certain(&self, record: &Incoming) -> Option<RecordId> {
        record.identity.id(&self.by_key)
    }

    /// A record without a control number gets a new hash with every correction, but keeps its copies.
    pub fn by_copy(&self, record: &Incoming) -> Option<RecordId> {
        self.by_copy.get(first_number(record)?).copied().filter(|id| !self.named.contains(id))
    }

    pub fn by_isbn(&self, record: &Incoming) -> impl Iterator<Item = RecordId> {
        let isbns = if self.by_isbn.is_empty() { Vec::new() } else { records::isbns(&record.description) };
        isbns
            .into_iter()
            .filter_map(|isbn| self.by_isbn.get(&isbn))
            .flatten()
            .copied()
            .filter(|id| !self.named.contains(id))
    }
}

fn first_number(record: &Incoming) -> Option<&str> {
    record.identity.key().filter(|key| key.starts_with(HASH_MARK))?;
    record.copies.iter().find_map(|copy| copy.accession_number())
}

/// Whether two titles could be versions of one: they share the start of a telling word, or most of their spelling.
pub fn are_related(one: &Description, other: &Description) -> bool {
    const COMMON: [&str; 16] = [
        "the", "and", "for", "der", "die", "das", "und", "les", "des", "del", "ali", "pri", "kot", "von", "with",
        "from",
    ];
    let [one, other] = [one, other].map(|it| fold(&format!("{} {} {}", it.title, it.subtitle, it.original.title)));
    let is_telling = |word: &&str| word.chars().count() >= 3 && !COMMON.contains(word);
    let stem = |word: &str| word.chars().take(5).collect::<String>();
    let stems: HashSet<_> = one.split(' ').filter(is_telling).map(stem).collect();
    let [one_pairs, other_pairs] =
        [&one, &other].map(|text| text.chars().zip(text.chars().skip(1)).collect::<HashSet<_>>());
    let spelled_alike = one_pairs.intersection(&other_pairs).count() * 3 >= one_pairs.len() + other_pairs.len();
    one.is_empty() || spelled_alike || other.split(' ').any(|word| stems.contains(&stem(word)))
}
