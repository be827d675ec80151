//! Ids for new copies. On PostgreSQL they come from a sequence, since a counter would make one library wait until
//! another commits.

use diesel::connection::SimpleConnection;
use diesel::prelude::*;
use diesel::sql_types::BigInt;

use super::connection::Connection;
use super::counters::Counter;
use super::ids::CopyId;

/// A row's value in `counters` on PostgreSQL, with the last copy id where SQLite would have it.
pub(super) const COUNTER_VALUE: &str =
    "CASE name WHEN 'copy_ids' THEN greatest(value, (SELECT max(id) FROM copies)) ELSE value END";

/// In ascending order, and higher than those of the library's stored copies.
pub fn new_copy_ids(db: &mut Connection, count: usize) -> anyhow::Result<Vec<CopyId>> {
    #[derive(QueryableByName)]
    struct Row {
        #[diesel(sql_type = BigInt)]
        id: CopyId,
    }
    let count = i64::try_from(count)?;
    if count == 0 {
        return Ok(Vec::new());
    }
    if let Connection::Postgres(db) = db {
        let next = diesel::sql_query("SELECT nextval('copy_ids') AS id FROM generate_series(1, $1) ORDER BY 1");
        return Ok(next.bind::<BigInt, _>(count).load::<Row>(db)?.into_iter().map(|row| row.id).collect());
    }
    let last = Counter::CopyIds.add(db, count)?;
    Ok((last - count + 1..=last).map(CopyId).collect())
}

/// After rows have come from another database. A copy's row is never erased, so the highest id is the last one given.
pub(super) fn resume(db: &mut Connection) -> QueryResult<()> {
    let statement = match db {
        Connection::Postgres(_) => "SELECT setval('copy_ids', coalesce(max(id), 0) + 1, false) FROM copies",
        Connection::Sqlite(_) => {
            "UPDATE counters SET value = max(value, (SELECT coalesce(max(id), 0) FROM copies)) WHERE name = 'copy_ids'"
        }
    };
    db.batch_execute(statement)
}
