//! Writes records, their ISBNs and their replacements. The caller holds the lock of the shared records.

use anyhow::Result;
use chrono::NaiveDateTime;
use diesel::prelude::*;

use super::local_edits;
use super::title::{Title, facts, isbns};
use crate::db::schema::{record_isbns, records, replaced_records};
use crate::db::{Connection, Counter, LibraryId, RecordId, insert_all};
use crate::formats::marc::{Description, Record};
use crate::rules::Material;
use crate::support::clock;

#[derive(Insertable, AsChangeset)]
#[diesel(table_name = records, treat_none_as_null = true, treat_none_as_default_value = false)]
struct RecordRow {
    id: RecordId,
    material: Material,
    issn: Option<String>,
    updated_at: NaiveDateTime,
    marc: String,
}

#[derive(Insertable)]
#[diesel(table_name = record_isbns, treat_none_as_default_value = false)]
struct IsbnRow {
    isbn: i64,
    record_id: RecordId,
}

/// Collects new and changed descriptions, to write them together. It takes each record at most once.
pub struct RecordChanges {
    now: NaiveDateTime,
    added: Vec<RecordRow>,
    replaced: Vec<RecordRow>,
    with_new_material: Vec<RecordId>,
    old_isbns: Vec<IsbnRow>,
    new_isbns: Vec<IsbnRow>,
}

impl RecordChanges {
    pub fn new(now: NaiveDateTime) -> Self {
        Self {
            now,
            added: Vec::new(),
            replaced: Vec::new(),
            with_new_material: Vec::new(),
            old_isbns: Vec::new(),
            new_isbns: Vec::new(),
        }
    }

    pub fn add(&mut self, id: RecordId, marc: &Record, description: &Description) {
        self.added.push(self.row(id, marc, description));
        self.new_isbns.extend(isbn_rows(id, description));
    }

    pub fn replace(&mut self, id: RecordId, before: &Description, marc: &Record, description: &Description) {
        self.replaced.push(self.row(id, marc, description));
        if facts(before).material != facts(description).material {
            self.with_new_material.push(id);
        }
        self.old_isbns.extend(isbn_rows(id, before));
        self.new_isbns.extend(isbn_rows(id, description));
    }

    pub fn with_new_material(&self) -> &[RecordId] {
        &self.with_new_material
    }

    fn row(&self, id: RecordId, marc: &Record, description: &Description) -> RecordRow {
        RecordRow {
            id,
            material: facts(description).material,
            issn: description.issn.clone(),
            updated_at: self.now,
            marc: marc.stored().to_owned(),
        }
    }

    /// The caller has the records indexed, and reclassifies the copies of those whose material changed.
    pub fn write(&self, db: &mut Connection) -> Result<()> {
        insert_all!(db, records::table, self.added)?;
        for row in &self.replaced {
            diesel::update(records::table.find(row.id)).set(row).execute(db)?;
        }
        for row in &self.old_isbns {
            diesel::delete(record_isbns::table.find((row.isbn, row.record_id))).execute(db)?;
        }
        Ok(insert_all!(db, record_isbns::table, self.new_isbns)?)
    }
}

fn isbn_rows(record_id: RecordId, description: &Description) -> impl Iterator<Item = IsbnRow> + use<> {
    isbns(description).into_iter().map(move |isbn| IsbnRow { isbn, record_id })
}

/// Adds a record that a library has described itself.
pub fn add_record(db: &mut Connection, library: LibraryId, marc: Record, in_union: bool) -> Result<Title> {
    let title = Title::new(RecordId(Counter::RecordIds.add(db, 1)?), marc);
    let mut changes = RecordChanges::new(clock::now());
    changes.add(title.id, &title.marc, &title.description);
    changes.write(db)?;
    local_edits::add_for_new_record(db, library, &title, in_union)?;
    Ok(title)
}

/// Makes a deleted record's id lead to another record.
pub fn set_replacement(db: &mut Connection, deleted: RecordId, replacement: RecordId) -> Result<()> {
    diesel::delete(replaced_records::table.find(deleted)).execute(db)?;
    let row = (replaced_records::record_id.eq(deleted), replaced_records::replacement_id.eq(replacement));
    diesel::insert_into(replaced_records::table).values(row).execute(db)?;
    Ok(())
}
