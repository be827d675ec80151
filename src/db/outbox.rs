//! The outbox: which records changed, in the order in which the changes were committed.

use std::collections::BTreeSet;

use anyhow::Result;
use diesel::connection::SimpleConnection;
use diesel::prelude::*;

use super::chunks::CHUNK;
use super::connection::Connection;
use super::counters::Counter;
use super::ids::{LibraryId, RecordId};
use super::schema::{availability_changes, record_changes};
use crate::support::clock;

#[derive(Queryable)]
pub struct RecordChange {
    pub record_id: RecordId,
    pub sequence: i64,
    /// In seconds since 1970.
    pub changed_at: i64,
}

#[derive(Queryable)]
pub struct AvailabilityChange {
    pub record_id: RecordId,
    pub library_id: LibraryId,
    pub sequence: i64,
}

/// What a transaction has changed. It is written just before the commit, in one round trip, so the counters are locked only that long.
#[derive(Default)]
pub struct Outbox {
    records: BTreeSet<RecordId>,
    availability: BTreeSet<(LibraryId, RecordId)>,
    deferred: Vec<String>,
}

impl Outbox {
    /// Has these records indexed and harvested again.
    pub fn enqueue_reindex(&mut self, records: impl IntoIterator<Item = RecordId>) {
        self.records.extend(records);
    }

    /// For a unit that became free or taken. Neither the index nor harvesters hear of it.
    pub fn enqueue_availability(&mut self, library: LibraryId, record: RecordId) {
        self.availability.insert((library, record));
    }

    /// For a statement whose effect nothing in the transaction reads, such as adding to a count. It then needs no
    /// round trip of its own. It must hold no text that came from a user.
    pub fn defer(&mut self, statement: String) {
        self.deferred.push(statement);
    }

    #[cfg(test)]
    pub fn write(&mut self, db: &mut Connection) -> Result<()> {
        Ok(db.batch_execute(&self.take_statements().join(";\n"))?)
    }

    /// On PostgreSQL the commit goes along, so that the counters are not locked while an answer crosses the network.
    pub(super) fn write_last(mut self, db: &mut Connection) -> Result<()> {
        let mut statements = self.take_statements();
        if statements.is_empty() {
            return Ok(());
        }
        if matches!(db, Connection::Postgres(_)) {
            statements.push("COMMIT".to_owned());
        }
        Ok(db.batch_execute(&statements.join(";\n"))?)
    }

    fn take_statements(&mut self) -> Vec<String> {
        let Self { records, availability, deferred: mut statements } = std::mem::take(self);
        let now = clock::now().and_utc().timestamp();
        let records: Vec<_> = records.iter().map(|record| format!("{record}, {now}")).collect();
        statements.extend(appending(Counter::RecordChanges, "changed_at", "record_id", &records));
        let pairs: Vec<_> = availability.iter().map(|(library, record)| format!("{record}, {library}")).collect();
        statements.extend(appending(Counter::AvailabilityChanges, "library_id", "record_id, library_id", &pairs));
        statements
    }
}

/// Statements that move rows to the end of the table that has the counter's name. Each row is a record's id and a
/// value of `column`.
fn appending(counter: Counter, column: &str, key: &str, rows: &[String]) -> Vec<String> {
    let name = counter.name();
    let statement = |rows: &[String]| {
        let count = rows.len();
        let numbered: Vec<_> = rows.iter().zip(1..).map(|(row, place)| format!("({row}, {place})")).collect();
        format!(
            "UPDATE counters SET value = value + {count} WHERE name = '{name}';
            INSERT INTO {name} (record_id, {column}, sequence)
            SELECT column1, column2, value - {count} + column3 FROM counters, (VALUES {}) AS changed WHERE name = '{name}'
            ON CONFLICT ({key}) DO UPDATE SET {column} = excluded.{column}, sequence = excluded.sequence",
            numbered.join(",")
        )
    };
    rows.chunks(CHUNK).map(statement).collect()
}

/// The next changes after a sequence number, oldest first.
pub fn after(db: &mut Connection, last_seen: i64) -> Result<Vec<RecordChange>> {
    let newer = record_changes::table.filter(record_changes::sequence.gt(last_seen));
    Ok(newer.order(record_changes::sequence).limit(CHUNK as i64).load(db)?)
}

/// Like [`after`], for changes of availability.
pub fn availability_after(db: &mut Connection, last_seen: i64) -> Result<Vec<AvailabilityChange>> {
    let newer = availability_changes::table.filter(availability_changes::sequence.gt(last_seen));
    Ok(newer.order(availability_changes::sequence).limit(CHUNK as i64).load(db)?)
}
