//! Lists of any length, within both databases' limits on bound values.

use std::collections::BTreeSet;

use anyhow::Result;

/// Values in one `IN` list, or rows in one `INSERT`: well within both databases' bind limits.
pub const CHUNK: usize = 1000;

/// Inserts a slice: in few round trips on PostgreSQL, by one prepared statement on SQLite.
macro_rules! insert_all {
    ($db:expr, $table:expr, $rows:expr) => {
        match &mut *$db {
            $crate::db::Connection::Postgres(db) => $rows
                .chunks($crate::db::CHUNK)
                .try_for_each(|rows| diesel::insert_into($table).values(rows).execute(db).map(drop)),
            $crate::db::Connection::Sqlite(db) => {
                $rows.iter().try_for_each(|row| diesel::insert_into($table).values(row).execute(db).map(drop))
            }
        }
    };
}
pub(crate) use insert_all;

/// Runs a query for each chunk of a list of any length, and joins the rows.
pub fn in_chunks<K, T>(keys: &[K], mut query: impl FnMut(&[K]) -> diesel::QueryResult<Vec<T>>) -> Result<Vec<T>> {
    let mut rows = Vec::new();
    for chunk in keys.chunks(CHUNK) {
        rows.append(&mut query(chunk)?);
    }
    Ok(rows)
}

/// The contents of `IN` lists for plain SQL, such as `3,4,9`. No id is in two of them.
pub fn id_lists<Id: Copy + Into<i64>>(ids: &[Id]) -> Vec<String> {
    let distinct: BTreeSet<i64> = ids.iter().map(|&id| id.into()).collect();
    let texts: Vec<_> = distinct.iter().map(i64::to_string).collect();
    texts.chunks(CHUNK).map(|ids| ids.join(",")).collect()
}
