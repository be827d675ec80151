//! Writes single records, copies and 998 that staff have changed. To be called within `change_catalogue`,
//! and followed by [`settle`].

use std::collections::BTreeSet;

use anyhow::Result;
use diesel::prelude::*;

use super::{Copy, classes, copies, summaries};
use crate::availability::reservations::{self, CopyMove};
use crate::availability::{self, class_counts};
use crate::catalogue::records::{self, RecordRow};
use crate::catalogue::{LocalRecord, Title};
use crate::db::schema::{copies as copy_table, copy_numbers, local_records, record_isbns, records as record_table};
use crate::db::{CHUNK, Connection, CopyId, Counter, LibraryId, RecordId, insert_all, outbox};
use crate::exchange::import;
use crate::formats::marc::{FieldBuf, Record};
use crate::libraries::{Libraries, Library};
use crate::support::clock;

/// Brings 998c and the index up to these records.
pub fn settle(db: &mut Connection, library: &Library, ids: &BTreeSet<RecordId>) -> Result<()> {
    summaries::refresh(db, library, &Vec::from_iter(ids.iter().copied()))?;
    outbox::enqueue_reindex(db, ids)
}

/// Lets go of these copies' numbers, so that they can be given anew.
pub fn free_numbers(db: &mut Connection, ids: &[CopyId]) -> Result<()> {
    for ids in ids.chunks(CHUNK) {
        diesel::delete(copy_numbers::table.filter(copy_numbers::copy_id.eq_any(ids))).execute(db)?;
    }
    Ok(())
}

pub fn owner_of(db: &mut Connection, library: LibraryId, number: &str) -> Result<Option<CopyId>> {
    Ok(copy_numbers::table.find((library, number)).select(copy_numbers::copy_id).first(db).optional()?)
}

/// Adds a copy or replaces its field. Its numbers must be free. A unit that it no longer has loses its state.
pub fn put_copy(db: &mut Connection, library: LibraryId, copy: &Copy) -> Result<()> {
    for row in classes::rows(db, library, &[copy])? {
        let columns = (
            copy_table::class_id.eq(row.class_id),
            copy_table::accessioned_on.eq(row.accessioned_on),
            copy_table::field.eq(row.field.clone()),
        );
        class_counts::recounting(db, &[copy.id], |db| {
            if diesel::update(copy_table::table.find(copy.id)).set(columns).execute(db)? == 0 {
                diesel::insert_into(copy_table::table)
                    .values(copies::CopyRow { is_from_file: false, ..row })
                    .execute(db)?;
            }
            Ok(())
        })?;
    }
    let numbers = copy.numbers().into_iter().map(|number| number.row(library, copy.id));
    insert_all!(db, copy_numbers::table, Vec::from_iter(numbers))?;
    forget_units(db, copy.id, &Vec::from_iter(copy.holding.units.iter().map(|unit| unit.key.as_str())))
}

/// Drops the states of a copy's units, except of those that are `kept`.
pub fn forget_units(db: &mut Connection, copy: CopyId, kept: &[&str]) -> Result<()> {
    availability::forget_units(db, &[copy], kept)
}

pub fn delete_copy(db: &mut Connection, id: CopyId) -> Result<()> {
    delete_copies(db, &[id])
}

/// The rows stay, marked as deleted, since past loans and orders name them.
pub fn delete_copies(db: &mut Connection, ids: &[CopyId]) -> Result<()> {
    availability::forget_units(db, ids, &[])?;
    free_numbers(db, ids)?;
    class_counts::recounting(db, ids, |db| {
        for ids in ids.chunks(CHUNK) {
            diesel::update(copy_table::table.filter(copy_table::id.eq_any(ids)))
                .set(copy_table::deleted_at.eq(clock::now()))
                .execute(db)?;
        }
        Ok(())
    })
}

/// The library's row for a record, which is added if it has none.
pub fn adopt(db: &mut Connection, library: LibraryId, record: RecordId, in_union: bool) -> Result<()> {
    if records::presence(db, &[record], Some(library))?.is_empty() {
        let local = LocalRecord { in_union, ..LocalRecord::new(record, library, clock::now()) };
        diesel::insert_into(local_records::table).values(local).execute(db)?;
    }
    // Without a fingerprint the row would stand only for another library's 998, and go with that.
    let own = local_records::table.find((record, library)).filter(local_records::fingerprint.is_null());
    Ok(diesel::update(own).set(local_records::fingerprint.eq(0)).execute(db).map(drop)?)
}

/// Replaces the fields 998 of a library, on the word of `reporter`.
pub fn put_reports(
    db: &mut Connection,
    library: LibraryId,
    reporter: LibraryId,
    record: RecordId,
    reports: &[FieldBuf],
) -> Result<()> {
    let report = (!reports.is_empty()).then(|| FieldBuf::join_stored(&Vec::from_iter(reports)));
    let (row, reported_by) = (local_records::table.find((record, library)), report.as_ref().map(|_| reporter));
    let columns = (local_records::report.eq(&report), local_records::reported_by.eq(reported_by));
    if diesel::update(row).set(columns).execute(db)? == 0 && report.is_some() {
        let local = LocalRecord { report, reported_by, ..LocalRecord::new(record, library, clock::now()) };
        diesel::insert_into(local_records::table).values(local).execute(db)?;
    }
    if reports.is_empty() {
        crate::catalogue::harvest::note_holders(db, record)?;
    }
    let is_bare = local_records::fingerprint.is_null().and(local_records::report.is_null());
    Ok(diesel::delete(row.filter(is_bare)).execute(db).map(drop)?)
}

/// Adds a library's own record. It is known by its description, so that an import of its export finds it.
pub fn add_record(db: &mut Connection, library: LibraryId, marc: Record, in_union: bool) -> Result<Title> {
    let title = Title::new(RecordId(Counter::RecordIds.add(db, 1)?), marc);
    diesel::insert_into(record_table::table).values(row(&title)).execute(db)?;
    put_isbns(db, &title)?;
    let (key, fingerprint) = import::key_and_fingerprint(&title.marc);
    let is_known = local_records::library_id.eq(library).and(local_records::source_key.eq(&key));
    let twins: i64 = local_records::table.filter(is_known).count().get_result(db)?;
    let local = LocalRecord {
        in_union,
        source_key: Some(key).filter(|_| twins == 0),
        fingerprint: Some(fingerprint),
        ..LocalRecord::new(title.id, library, clock::now())
    };
    diesel::insert_into(local_records::table).values(local).execute(db)?;
    outbox::enqueue_reindex(db, &[title.id].into())?;
    Ok(title)
}

/// Changes a description, and settles it in every library that has it.
pub fn replace_record(db: &mut Connection, libraries: &Libraries, before: &Title, after: &Title) -> Result<()> {
    diesel::update(record_table::table.find(after.id)).set(row(after)).execute(db)?;
    for isbn in records::isbns(&before.description) {
        diesel::delete(record_isbns::table.find((isbn, after.id))).execute(db)?;
    }
    put_isbns(db, after)?;
    let holders = records::presence(db, &[after.id], None)?.into_values().flatten();
    for local in holders.filter(|_| before.facts.material != after.facts.material) {
        classes::reclassify(db, local.library_id, &[after.id])?;
        summaries::refresh(db, libraries.get(local.library_id)?, &[after.id])?;
    }
    outbox::enqueue_reindex(db, &[after.id].into())
}

fn row(title: &Title) -> RecordRow {
    RecordRow {
        id: title.id,
        material: title.facts.material.name().to_owned(),
        issn: title.description.issn.clone(),
        updated_at: clock::now(),
        marc: title.marc.stored().to_owned(),
    }
}

fn put_isbns(db: &mut Connection, title: &Title) -> Result<()> {
    let row = |isbn| (record_isbns::isbn.eq(isbn), record_isbns::record_id.eq(title.id));
    Ok(insert_all!(db, record_isbns::table, Vec::from_iter(records::isbns(&title.description).into_iter().map(row)))?)
}

/// Gives copies to another record, with their loans and the reservations that have them. When they are `all`
/// of the library's, the rest of the queue follows. No file lists them there yet, so no import may withdraw them.
pub fn move_copies(
    db: &mut Connection,
    library: LibraryId,
    (from, to): (RecordId, RecordId),
    ids: &[CopyId],
    are_all: bool,
) -> Result<()> {
    for ids in ids.chunks(CHUNK) {
        let columns = (copy_table::record_id.eq(to), copy_table::is_from_file.eq(false));
        diesel::update(copy_table::table.filter(copy_table::id.eq_any(ids))).set(columns).execute(db)?;
    }
    reservations::follow_copies(db, library, &CopyMove { from, to, copies: ids, are_all })?;
    classes::reclassify(db, library, &[to])
}

/// The order in which a record's copies are listed and exported.
pub fn arrange(db: &mut Connection, in_order: &[CopyId]) -> Result<()> {
    // Their own ids serve as places, so a later copy goes last.
    for (copy, place) in in_order.iter().zip(BTreeSet::from_iter(in_order)) {
        diesel::update(copy_table::table.find(copy)).set(copy_table::position.eq(place.0)).execute(db)?;
    }
    Ok(())
}
