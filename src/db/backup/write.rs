//! Writes a backup from one snapshot, while others go on working.

use std::io::{BufWriter, Write};

use anyhow::{Context, Result, ensure};
use diesel::connection::DefaultLoadingMode;
use diesel::pg::PgRowByRowLoadingMode;
use diesel::prelude::*;
use flate2::Compression;
use flate2::write::GzEncoder;

use super::heading::Heading;
use super::layout::{self, Line};
use super::rows::select_rows;
use crate::db::{Connection, Counter, migrate};

fn last_id(db: &mut Connection, name: &str) -> Result<i64> {
    let last = match db {
        Connection::Postgres(_) => format!("pg_sequence_last_value(pg_get_serial_sequence('{name}', 'id'))"),
        Connection::Sqlite(_) => format!("(SELECT seq FROM sqlite_sequence WHERE name = '{name}')"),
    };
    Ok(layout::lines(db, &format!("SELECT CAST(coalesce({last}, 0) AS TEXT) AS line"))?.concat().parse()?)
}

/// Backs the database up in whatever version of the schema it has. Returns the number of rows.
pub fn write(db: &mut Connection, output: impl Write) -> Result<u64> {
    let mut rows = 0;
    let mut output = BufWriter::new(GzEncoder::new(output, Compression::fast()));
    let mut checksum = crc32fast::Hasher::new();
    db.snapshot(|db| {
        // A snapshot from before a restore would see the restored tables empty.
        Counter::RecordChanges.get(db).context("the database holds no catalogue, or is being restored")?;
        ensure!(layout::is_in_use(db)?, "the database has no library and no account; is it the right one?");
        let schema = layout::lines(db, "SELECT max(version) AS line FROM __diesel_schema_migrations")?.concat();
        ensure!(schema <= migrate::latest()?, "the database was written by a newer Polica; upgrade this one");
        let tables = layout::tables(&schema)?;
        writeln!(output, "{}", serde_json::to_string(&Heading::PolicaBackup { schema })?)?;
        for table in &tables {
            let last_id = if table.generates_ids { Some(last_id(db, &table.name)?) } else { None };
            let heading = Heading::Table { name: table.name.clone(), columns: table.column_names(), last_id };
            writeln!(output, "{}", serde_json::to_string(&heading)?)?;
            let write_row = |row: QueryResult<Line>| {
                rows += 1;
                let line = row?.line;
                checksum.update(line.as_bytes());
                anyhow::Ok(writeln!(output, "{line}")?)
            };
            match db {
                Connection::Postgres(db) => diesel::sql_query(select_rows(table, true))
                    .load_iter::<Line, PgRowByRowLoadingMode>(db)?
                    .try_for_each(write_row)?,
                Connection::Sqlite(db) => diesel::sql_query(select_rows(table, false))
                    .load_iter::<Line, DefaultLoadingMode>(db)?
                    .try_for_each(write_row)?,
            }
        }
        anyhow::Ok(())
    })?;
    writeln!(output, "{}", serde_json::to_string(&Heading::End { rows, checksum: checksum.finalize() })?)?;
    output.into_inner().map_err(|error| error.into_error())?.finish()?;
    Ok(rows)
}
