//! Writes records, their earlier versions and their ISBNs. The caller holds the lock of the shared records.

use anyhow::Result;
use chrono::NaiveDateTime;
use diesel::prelude::*;

use super::title::{facts, isbns};
use super::versions::{Version, VersionSource};
use crate::db::schema::{record_isbns, record_versions, records};
use crate::db::{Connection, LibraryId, RecordId, insert_all};
use crate::formats::marc::{Description, Record};
use crate::libraries::Transaction;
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
    version: i64,
    source: VersionSource,
    described_by: LibraryId,
    actor: Option<String>,
    private_to: Option<LibraryId>,
}

#[derive(Insertable)]
#[diesel(table_name = record_versions, treat_none_as_default_value = false)]
struct VersionRow {
    record_id: RecordId,
    version: i64,
    made_at: NaiveDateTime,
    source: Option<VersionSource>,
    described_by: Option<LibraryId>,
    actor: Option<String>,
    private_to: Option<LibraryId>,
    marc: String,
}

#[derive(Insertable)]
#[diesel(table_name = record_isbns, treat_none_as_default_value = false)]
struct IsbnRow {
    isbn: i64,
    record_id: RecordId,
}

/// What takes the place of a stored description.
pub struct Replacement {
    pub before: Version,
    pub marc: Record,
    pub source: VersionSource,
    /// For a merged description: the one that the file had.
    pub offered: Option<Record>,
}

/// Collects one library's new and changed descriptions, to write them together. It takes each record at most once.
pub struct RecordChanges {
    now: NaiveDateTime,
    library: LibraryId,
    actor: Option<String>,
    added: Vec<RecordRow>,
    replaced: Vec<RecordRow>,
    earlier_versions: Vec<VersionRow>,
    old_isbns: Vec<IsbnRow>,
    new_isbns: Vec<IsbnRow>,
    pub replacements: Vec<Replacement>,
    pub with_new_material: Vec<RecordId>,
}

impl RecordChanges {
    pub fn new(tx: &Transaction<'_>) -> Self {
        Self {
            now: clock::now(),
            library: tx.library.id,
            actor: tx.actor().name().map(str::to_owned),
            added: Vec::new(),
            replaced: Vec::new(),
            earlier_versions: Vec::new(),
            old_isbns: Vec::new(),
            new_isbns: Vec::new(),
            replacements: Vec::new(),
            with_new_material: Vec::new(),
        }
    }

    pub fn add(&mut self, id: RecordId, marc: &Record, description: &Description, source: VersionSource) {
        self.added.push(self.row(id, marc, description, source));
        self.new_isbns.extend(isbn_rows(id, description));
    }

    /// Another library's fields for staff must be in the new description still, and they remain that library's.
    pub fn replace(&mut self, replacement: Replacement) {
        let Replacement { before, marc, source, offered } = &replacement;
        let id = before.record;
        let old = Description::brief(&before.marc);
        let new = Description::brief(marc);
        let mut row = RecordRow { version: before.number + 1, ..self.row(id, marc, &new, *source) };
        if before.has_fields_hidden_from(self.library)
            && marc.private_fields().any(|field| before.marc.fields().any(|old| old == field))
        {
            row.private_to = before.private_to;
        }
        self.earlier_versions.push(VersionRow {
            record_id: id,
            version: before.number,
            made_at: before.made_at,
            source: before.source,
            described_by: before.described_by,
            actor: before.actor.clone(),
            private_to: before.private_to,
            marc: before.marc.stored().to_owned(),
        });
        if let Some(offered) = offered {
            self.earlier_versions.push(VersionRow {
                record_id: id,
                version: row.version,
                made_at: self.now,
                source: Some(VersionSource::Offered),
                described_by: Some(self.library),
                actor: self.actor.clone(),
                private_to: Some(self.library),
                marc: offered.stored().to_owned(),
            });
            row.version += 1;
        }
        if facts(&old).material != row.material {
            self.with_new_material.push(id);
        }
        self.old_isbns.extend(isbn_rows(id, &old));
        self.new_isbns.extend(isbn_rows(id, &new));
        self.replaced.push(row);
        self.replacements.push(replacement);
    }

    pub fn ids(&self) -> impl Iterator<Item = RecordId> {
        self.added.iter().chain(&self.replaced).map(|row| row.id)
    }

    fn row(&self, id: RecordId, marc: &Record, description: &Description, source: VersionSource) -> RecordRow {
        RecordRow {
            id,
            material: facts(description).material,
            issn: description.issn.clone(),
            updated_at: self.now,
            marc: marc.stored().to_owned(),
            version: 1,
            source,
            described_by: self.library,
            actor: self.actor.clone(),
            private_to: Some(self.library),
        }
    }

    /// Only the rows. `cataloguing::store_descriptions` does all that follows from them.
    pub fn write(&self, db: &mut Connection) -> Result<()> {
        insert_all!(db, records::table, self.added)?;
        insert_all!(db, record_versions::table, self.earlier_versions)?;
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
