//! Writes `local_records`. The caller holds the lock of each row's library, and afterwards refreshes 998c and the index.

use anyhow::Result;
use diesel::dsl::sql;
use diesel::prelude::*;

use super::digest::Digest;
use super::harvest::note_holder;
use super::local_record::LocalRecord;
use super::records;
use super::title::Title;
use crate::db::schema::local_records;
use crate::db::{CHUNK, Connection, LibraryId, RecordId, insert_all};
use crate::formats::marc::FieldBuf;
use crate::support::clock;

/// Collects new and changed rows, to write them together.
#[derive(Default)]
pub struct LocalChanges {
    added: Vec<LocalRecord>,
    changed: Vec<LocalRecord>,
    deleted: Vec<LocalRecord>,
}

impl LocalChanges {
    pub fn add(&mut self, local: LocalRecord) {
        self.added.push(local);
    }

    /// A row that stood only for a 998 is deleted with that 998.
    pub fn change(&mut self, local: LocalRecord) {
        if local.fingerprint.is_none() && local.report.is_none() {
            self.deleted.push(local);
        } else {
            self.changed.push(local);
        }
    }

    pub fn write(&self, db: &mut Connection) -> Result<()> {
        insert_all!(db, local_records::table, self.added)?;
        let outside_union = self.changed.iter().filter(|local| !local.in_union);
        for local in outside_union.chain(&self.deleted) {
            note_holder(db, local.record_id, local.library_id)?;
        }
        for local in &self.changed {
            diesel::update(local_records::table.find((local.record_id, local.library_id))).set(local).execute(db)?;
        }
        for local in &self.deleted {
            diesel::delete(local_records::table.find((local.record_id, local.library_id))).execute(db)?;
        }
        Ok(())
    }
}

/// The row gets the key that an import would compute, so that an import of the library's export finds the record.
pub fn add_for_new_record(db: &mut Connection, library: LibraryId, title: &Title, in_union: bool) -> Result<()> {
    let digest = Digest::of(&title.marc);
    let key = digest.source_key(&title.marc);
    let is_key_free = records::by_source_key(db, library, &[&key])?.is_empty();
    let local = LocalRecord {
        in_union,
        source_key: is_key_free.then_some(key),
        fingerprint: Some(digest.fingerprint()),
        ..LocalRecord::new(title.id, library, clock::now())
    };
    diesel::insert_into(local_records::table).values(local).execute(db)?;
    Ok(())
}

/// Adds a stored record to a library's catalogue, unless it is there already.
pub fn add_to_library(db: &mut Connection, library: LibraryId, record: RecordId, in_union: bool) -> Result<()> {
    if records::local_records(db, &[record], Some(library))?.is_empty() {
        let local = LocalRecord { in_union, ..LocalRecord::new(record, library, clock::now()) };
        diesel::insert_into(local_records::table).values(local).execute(db)?;
    }
    // Without a fingerprint the row would stand only for a 998, and be deleted with it.
    diesel::update(local_records::table.find((record, library)).filter(local_records::fingerprint.is_null()))
        .set(local_records::fingerprint.eq(0))
        .execute(db)?;
    Ok(())
}

/// Takes a record out of a library's catalogue, together with the fields 998 that the library sent for others.
pub fn remove_from_library(db: &mut Connection, library: LibraryId, record: RecordId) -> Result<()> {
    for local in records::holders(db, record)? {
        if local.library_id == library || local.reported_by == Some(library) {
            note_holder(db, record, local.library_id)?;
        }
    }
    diesel::delete(local_records::table.find((record, library))).execute(db)?;
    let is_reported = local_records::record_id.eq(record).and(local_records::reported_by.eq(library));
    diesel::delete(local_records::table.filter(is_reported.and(local_records::fingerprint.is_null()))).execute(db)?;
    diesel::update(local_records::table.filter(is_reported))
        .set((local_records::report.eq(None::<String>), local_records::reported_by.eq(None::<LibraryId>)))
        .execute(db)?;
    Ok(())
}

/// Replaces a library's fields 998 with those that `reporter`'s staff give.
pub fn put_reports(
    db: &mut Connection,
    library: LibraryId,
    reporter: LibraryId,
    record: RecordId,
    reports: &[FieldBuf],
) -> Result<()> {
    let key = (record, library);
    let fields: Vec<_> = reports.iter().collect();
    let report = (!fields.is_empty()).then(|| FieldBuf::join_stored(&fields));
    let reported_by = report.is_some().then_some(reporter);
    let updated = diesel::update(local_records::table.find(key))
        .set((
            local_records::file_report.eq(sql("coalesce(file_report, report, '')")),
            local_records::report.eq(&report),
            local_records::reported_by.eq(reported_by),
        ))
        .execute(db)?;
    if report.is_none() {
        note_holder(db, record, library)?;
        diesel::delete(local_records::table.find(key).filter(local_records::fingerprint.is_null())).execute(db)?;
    } else if updated == 0 {
        let local = LocalRecord {
            report,
            reported_by,
            file_report: Some(String::new()),
            ..LocalRecord::new(record, library, clock::now())
        };
        diesel::insert_into(local_records::table).values(local).execute(db)?;
    }
    Ok(())
}

/// The columns that are computed from a library's copies and its 998.
#[derive(Debug, PartialEq, Eq, Hash, Queryable, Selectable, AsChangeset)]
#[diesel(table_name = local_records, treat_none_as_null = true)]
pub struct SummaryColumns {
    pub summary: Option<String>,
    pub is_at_desk: bool,
}

pub fn put_summary(db: &mut Connection, library: LibraryId, ids: &[RecordId], columns: &SummaryColumns) -> Result<()> {
    for ids in ids.chunks(CHUNK) {
        let is_wanted = local_records::library_id.eq(library).and(local_records::record_id.eq_any(ids));
        diesel::update(local_records::table.filter(is_wanted)).set(columns).execute(db)?;
    }
    Ok(())
}
