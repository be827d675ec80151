//! A temporary database for dry runs. The real action runs on it, so the real database needs no lock.

use anyhow::{Context, Result};
use diesel::connection::SimpleConnection;
use diesel::{Connection as _, SqliteConnection};

use super::layout::{self, Table};
use super::rows::{insert, select_rows};
use crate::db::chunks::id_lists;
use crate::db::connection::Connection;
use crate::db::ids::RecordId;
use crate::db::migrate;

/// What hangs on the records `{records}` or on their copies `{copies}`, as far as a dry run's report depends on it.
const OF_RECORDS: &[(&str, &str)] = &[
    ("records", "id IN ({records})"),
    ("local_records", "record_id IN ({records})"),
    ("record_versions", "record_id IN ({records})"),
    ("record_replacements", "record_id IN ({records})"),
    ("record_isbns", "record_id IN ({records})"),
    ("reservations", "record_id IN ({records})"),
    ("order_lines", "record_id IN ({records})"),
    ("copies", "id IN ({copies})"),
    ("copy_numbers", "copy_id IN ({copies})"),
    ("loans", "copy_id IN ({copies}) AND ended_on IS NULL"),
    ("unit_states", "copy_id IN ({copies})"),
    ("file_copies", "copy_id IN ({copies})"),
    ("item_states", "copy_id IN ({copies})"),
    ("acquired_copies", "copy_id IN ({copies})"),
];
/// Through the libraries that have each record, since copies are indexed by library first.
const COPIES: &str =
    "SELECT id FROM local_records JOIN copies USING (library_id, record_id) WHERE record_id IN ({records})";
/// Above every stored id, so that new rows leave room for those that are fetched later.
const FIRST_OWN_ID: i64 = 1 << 50;

/// The real database, from which a scratch one gets each record before the action first looks at it.
pub struct ScratchSource<'a> {
    /// In a snapshot.
    pub db: &'a mut Connection,
    tables: Vec<Table>,
}

impl<'a> ScratchSource<'a> {
    /// Also returns the scratch database, which so far has only the libraries. It is gone when it is dropped.
    pub fn open(db: &'a mut Connection) -> Result<(Self, Connection)> {
        let mut scratch = Connection::Sqlite(SqliteConnection::establish("")?);
        migrate::run(&mut scratch)?;
        scratch.batch_execute("PRAGMA foreign_keys = OFF; DELETE FROM counters; DELETE FROM sqlite_sequence")?;
        let mut source = Self { db, tables: layout::tables(&migrate::latest()?)? };
        source.copy(&mut scratch, "counters", "TRUE")?;
        source.copy(&mut scratch, "libraries", "TRUE")?;
        for Table { name, .. } in source.tables.iter().filter(|table| table.generates_ids) {
            scratch.batch_execute(&format!("INSERT INTO sqlite_sequence VALUES ('{name}', {FIRST_OWN_ID})"))?;
        }
        scratch.batch_execute(&format!("UPDATE counters SET value = {FIRST_OWN_ID} WHERE name = 'copy_ids'"))?;
        Ok((source, scratch))
    }

    /// A record that the scratch database has already stays as it is there.
    pub fn fetch_records(&mut self, scratch: &mut Connection, ids: &[RecordId]) -> Result<()> {
        for wanted in id_lists(ids) {
            let lacking = format!(
                "SELECT CAST(value AS TEXT) AS line FROM json_each('[{wanted}]') WHERE value NOT IN (SELECT id FROM records)"
            );
            let records = layout::lines(scratch, &lacking)?.join(",");
            if records.is_empty() {
                continue;
            }
            for (table, condition) in OF_RECORDS {
                self.copy(scratch, table, &condition.replace("{copies}", COPIES).replace("{records}", &records))?;
            }
        }
        Ok(())
    }

    fn copy(&mut self, scratch: &mut Connection, name: &str, condition: &str) -> Result<()> {
        let table = self.tables.iter().find(|table| table.name == name).context("no such table")?;
        let query = format!("{} WHERE {condition}", select_rows(table, matches!(self.db, Connection::Postgres(_))));
        let rows = layout::lines(self.db, &query)?;
        if rows.is_empty() { Ok(()) } else { insert(scratch, table, &format!("[{}]", rows.join(","))) }
    }
}
