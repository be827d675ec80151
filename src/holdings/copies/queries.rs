//! Reads stored copies.

use std::collections::{BTreeSet, HashMap};

use anyhow::Result;
use diesel::prelude::*;

use super::copy::Copy;
use crate::availability::states;
use crate::db::schema::{copies, local_records};
use crate::db::{ClassId, Connection, CopyId, LibraryId, RecordId, in_chunks};
use crate::formats::marc::FieldBuf;
use crate::rules::Holding;

#[derive(Queryable, Selectable)]
#[diesel(table_name = copies)]
struct StoredCopy {
    id: CopyId,
    library_id: LibraryId,
    record_id: RecordId,
    class_id: ClassId,
    field: String,
    /// Set once staff have sorted the record's copies; it is the id of one of them.
    position: Option<CopyId>,
}

impl StoredCopy {
    /// Without its loans.
    fn into_copy(self) -> Copy {
        Copy::new(self.id, self.record_id, FieldBuf::from_stored(self.field))
    }

    fn into_held(self) -> HeldCopy {
        HeldCopy { library: self.library_id, class: self.class_id, copy: self.into_copy() }
    }
}

/// A library's copies of each record, in the order in which they were added or sorted. Two queries for up to a
/// thousand records, however many copies they have.
pub fn of_records(db: &mut Connection, library: LibraryId, ids: &[RecordId]) -> Result<HashMap<RecordId, Vec<Copy>>> {
    let mut by_record: HashMap<_, Vec<_>> = HashMap::new();
    for HeldCopy { copy, .. } in with_loans(db, library, ids)? {
        by_record.entry(copy.record_id).or_default().push(copy);
    }
    Ok(by_record)
}

/// Each of these records with each class of which the library has copies of it, but no free one.
pub fn taken_classes(db: &mut Connection, library: LibraryId, ids: &[RecordId]) -> Result<Vec<(RecordId, ClassId)>> {
    let mut has_free: HashMap<_, bool> = HashMap::new();
    for HeldCopy { class, copy, .. } in with_loans(db, library, ids)? {
        let Holding { units, states, .. } = &copy.holding;
        let is_free = units.iter().any(|unit| states.get(&unit.key).is_none_or(|state| state.loan.is_none()));
        *has_free.entry((copy.record_id, class)).or_default() |= is_free;
    }
    Ok(has_free.into_iter().filter(|(_, has_free)| !has_free).map(|(taken, _)| taken).collect())
}

fn with_loans(db: &mut Connection, library: LibraryId, ids: &[RecordId]) -> Result<Vec<HeldCopy>> {
    let in_library = copies::library_id.eq(library).and(copies::deleted_at.is_null());
    let mut rows: Vec<StoredCopy> = in_chunks(ids, |ids| {
        copies::table.filter(in_library).filter(copies::record_id.eq_any(ids)).select(StoredCopy::as_select()).load(db)
    })?;
    if rows.is_empty() {
        return Ok(Vec::new());
    }
    rows.sort_unstable_by_key(|row| (row.position.unwrap_or(row.id), row.id));
    let mut states = states::of_records(db, library, ids)?;
    let mut held: Vec<_> = rows.into_iter().map(StoredCopy::into_held).collect();
    for HeldCopy { copy, .. } in &mut held {
        copy.holding.states = states.remove(&copy.id).unwrap_or_default();
    }
    Ok(held)
}

/// Those of these copies that the library has, without their loans.
pub fn by_ids(db: &mut Connection, library: LibraryId, ids: &[CopyId]) -> Result<HashMap<CopyId, Copy>> {
    let rows: Vec<StoredCopy> = in_chunks(ids, |ids| {
        let wanted = copies::table.filter(copies::id.eq_any(ids).and(copies::deleted_at.is_null()));
        wanted.select(StoredCopy::as_select()).load(db)
    })?;
    // With the library in the query, SQLite would walk all of that library's copies.
    let in_library = rows.into_iter().filter(|row| row.library_id == library);
    Ok(in_library.map(|row| (row.id, row.into_copy())).collect())
}

pub fn records_of(db: &mut Connection, ids: &[CopyId]) -> Result<BTreeSet<RecordId>> {
    let records =
        in_chunks(ids, |ids| copies::table.filter(copies::id.eq_any(ids)).select(copies::record_id).load(db))?;
    Ok(records.into_iter().collect())
}

struct HeldCopy {
    library: LibraryId,
    class: ClassId,
    copy: Copy,
}

/// The copies of some records in every library, without their loans.
fn in_all_libraries(db: &mut Connection, ids: &[RecordId]) -> Result<Vec<HeldCopy>> {
    // Through the libraries that have each record, since copies are indexed by library first.
    let is_held = copies::library_id
        .eq(local_records::library_id)
        .and(copies::record_id.eq(local_records::record_id))
        .and(copies::deleted_at.is_null());
    let rows: Vec<StoredCopy> = in_chunks(ids, |ids| {
        let held = local_records::table.inner_join(copies::table.on(is_held));
        held.filter(local_records::record_id.eq_any(ids)).select(StoredCopy::as_select()).load(db)
    })?;
    Ok(rows.into_iter().map(StoredCopy::into_held).collect())
}

/// One record's copies, library by library.
pub fn by_library(db: &mut Connection, record: RecordId) -> Result<HashMap<LibraryId, Vec<Copy>>> {
    let mut by_library: HashMap<_, Vec<_>> = HashMap::new();
    let mut states = states::of_records_everywhere(db, &[record])?;
    for mut held in in_all_libraries(db, &[record])? {
        held.copy.holding.states = states.remove(&held.copy.id).unwrap_or_default();
        by_library.entry(held.library).or_default().push(held.copy);
    }
    Ok(by_library)
}

/// What the search index needs to know of a copy.
pub struct IndexedCopy {
    pub library: LibraryId,
    pub class: ClassId,
    pub call_number: Option<String>,
}

pub fn for_index(db: &mut Connection, ids: &[RecordId]) -> Result<HashMap<RecordId, Vec<IndexedCopy>>> {
    let mut by_record: HashMap<_, Vec<_>> = HashMap::new();
    for HeldCopy { library, class, copy } in in_all_libraries(db, ids)? {
        let call_number = copy.call_number_label();
        by_record.entry(copy.record_id).or_default().push(IndexedCopy { library, class, call_number });
    }
    Ok(by_record)
}
