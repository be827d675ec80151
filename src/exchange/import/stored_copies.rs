//! The library's copies that one batch can touch, with what its files last said of them.

use std::collections::{BTreeMap, HashMap, HashSet};

use anyhow::Result;
use diesel::prelude::*;

use super::incoming::Incoming;
use crate::db::{Connection, CopyId, LibraryId, RecordId, in_chunks};
use crate::holdings::file_copies::{self, FileCopy};
use crate::holdings::{Copy, copies};

/// Those of the batch's records, and those of the records that have or had its numbers.
pub struct StoredCopies {
    pub copies: BTreeMap<CopyId, Copy>,
    by_record: HashMap<RecordId, Vec<CopyId>>,
    pub by_number: HashMap<String, CopyId>,
    /// Of the copies that staff have changed, moved or deleted.
    pub file_copies: HashMap<CopyId, FileCopy>,
    /// Among those, by the accession number that the files know.
    pub by_file_number: HashMap<String, CopyId>,
    by_file_record: HashMap<RecordId, Vec<CopyId>>,
    pub added_by_staff: HashSet<CopyId>,
    /// Listed by this import, in an earlier batch or in this one.
    pub listed: HashSet<CopyId>,
}

#[derive(Queryable)]
struct StoredNumber {
    number: String,
    copy: CopyId,
    record: RecordId,
}

impl StoredCopies {
    pub fn load(db: &mut Connection, library: LibraryId, records: &[RecordId], batch: &[Incoming]) -> Result<Self> {
        let incoming: Vec<_> =
            batch.iter().flat_map(Incoming::copies).flat_map(Copy::numbers).map(|number| number.text).collect();
        let numbers: Vec<_> = incoming.iter().map(String::as_str).collect();
        let mut edited = file_copies::listed_under(db, library, records)?;
        edited.extend(file_copies::listed_as(db, library, &numbers)?);
        let mut file_copies = file_copies::of_copies(db, &edited)?;
        let stored_numbers = stored_numbers(db, library, &numbers)?;

        let mut records = records.to_vec();
        records.extend(stored_numbers.iter().map(|stored| stored.record));
        records.extend(file_copies.values().map(|file_copy| file_copy.record));
        records.sort_unstable();
        records.dedup();
        let mut by_record = HashMap::new();
        let mut by_id = BTreeMap::new();
        for (record, copies) in copies::of_records(db, library, &records)? {
            by_record.insert(record, copies.iter().map(|copy| copy.id).collect());
            by_id.extend(copies.into_iter().map(|copy| (copy.id, copy)));
        }
        let ids: Vec<_> = by_id.keys().copied().collect();
        file_copies.extend(file_copies::of_copies(db, &ids)?);
        let unlisted = file_copies::unlisted_among(db, &ids)?;

        let mut stored = Self {
            added_by_staff: unlisted.into_iter().filter(|id| !file_copies.contains_key(id)).collect(),
            by_number: stored_numbers.into_iter().map(|stored| (stored.number, stored.copy)).collect(),
            copies: by_id,
            by_record,
            file_copies,
            by_file_number: HashMap::new(),
            by_file_record: HashMap::new(),
            listed: HashSet::new(),
        };
        stored.index_file_copies();
        Ok(stored)
    }

    /// Where the files gave two copies one number, the later copy has it.
    fn index_file_copies(&mut self) {
        let in_order: BTreeMap<_, _> = self.file_copies.iter().collect();
        for (&id, FileCopy { as_listed, .. }) in in_order {
            self.by_file_number.extend(as_listed.accession_number().map(|number| (number.to_owned(), id)));
            self.by_file_record.entry(as_listed.record_id).or_default().push(id);
        }
    }

    pub fn ids(&self) -> Vec<CopyId> {
        self.copies.keys().chain(self.file_copies.keys()).copied().collect()
    }

    pub fn records(&self) -> impl Iterator<Item = RecordId> {
        self.by_record.keys().copied().chain(self.file_copies.values().map(|file_copy| file_copy.record))
    }

    pub fn owner(&self, number: &str) -> Option<&Copy> {
        self.copies.get(self.by_number.get(number)?)
    }

    /// The copies without an accession number that a file may list under a record, by their whole fields: as they
    /// are, and as the files last gave them. Equal ones are listed last to first.
    pub fn unnumbered(&self, record: RecordId) -> HashMap<&str, Vec<CopyId>> {
        let stored = self.by_record.get(&record).into_iter().flatten().filter_map(|id| self.copies.get(id));
        let edited = self.by_file_record.get(&record).into_iter().flatten().filter_map(|id| self.file_copies.get(id));
        let mut by_field: HashMap<_, Vec<_>> = HashMap::new();
        for copy in
            stored.chain(edited.map(|edited| &edited.as_listed)).rev().filter(|copy| !copy.holding.facts.numbered)
        {
            by_field.entry(copy.field.stored()).or_default().push(copy.id);
        }
        by_field
    }
}

/// Those of the accession and loan numbers that some copy has already.
fn stored_numbers(db: &mut Connection, library: LibraryId, numbers: &[&str]) -> Result<Vec<StoredNumber>> {
    use crate::db::schema::{copies, copy_numbers};
    in_chunks(numbers, |numbers| {
        copy_numbers::table
            .inner_join(copies::table)
            .filter(copy_numbers::library_id.eq(library).and(copy_numbers::number.eq_any(numbers)))
            .select((copy_numbers::number, copy_numbers::copy_id, copies::record_id))
            .load(db)
    })
}
