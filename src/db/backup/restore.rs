//! Restores a backup into the schema that it was made from, and migrates on from there. It is one transaction.

use std::io::{BufRead, BufReader, Read};

use anyhow::{Context, Result, bail, ensure};
use diesel::connection::SimpleConnection;
use diesel::prelude::*;
use flate2::read::MultiGzDecoder;

use super::heading::Heading;
use super::layout::{self, Table};
use super::rows::insert;
use crate::db::{Connection, Counter, Turn, copy_ids, migrate};

/// In bytes. The longest row, an import's rejected records, is far shorter.
const MAX_LINE_LENGTH: u64 = 256 << 20;
const INSERT_BATCH_BYTES: usize = 1 << 20;
const DAMAGED: &str = "the backup is damaged or cut short";

struct Lines<R>(BufReader<R>);

impl<R: Read> Lines<R> {
    /// The next line, or an empty text at the end.
    fn next(&mut self) -> Result<String> {
        let mut line = String::new();
        self.0.by_ref().take(MAX_LINE_LENGTH).read_line(&mut line).context(DAMAGED)?;
        Ok(line)
    }
}

/// The backup's schema, and what follows its first line. A backup that someone has unpacked is read too.
fn open<'a>(input: impl Read + 'a) -> Result<(String, Lines<Box<dyn Read + 'a>>)> {
    let mut input = BufReader::new(input);
    let input: Box<dyn Read> = if input.fill_buf()?.starts_with(&[0x1f, 0x8b]) {
        Box::new(MultiGzDecoder::new(input))
    } else {
        Box::new(input)
    };
    let mut lines = Lines(BufReader::new(input));
    let first = lines.next().unwrap_or_default();
    let Ok(Heading::PolicaBackup { schema }) = serde_json::from_str(first.trim_start_matches('\u{feff}')) else {
        bail!("this is not a backup as `polica backup` wrote it: it is another file, or is damaged or converted");
    };
    Ok((schema, lines))
}

pub fn is_backup(input: impl Read) -> bool {
    open(input).is_ok()
}

/// Returns the number of rows.
pub fn restore(db: &mut Connection, input: impl Read, overwrites: bool) -> Result<u64> {
    let (schema, mut lines) = open(input)?;
    let latest = migrate::latest()?;
    ensure!(schema <= latest, "the backup was made by a newer Polica (it has migration {schema}); upgrade this one");
    db.change_as(Turn::Step, |db| {
        if matches!(db, Connection::Postgres(_)) {
            // Every request reads this table first, so it waits here and holds no lock on a table about to be dropped.
            db.batch_execute("LOCK TABLE counters IN ACCESS EXCLUSIVE MODE")?;
        }
        ensure!(
            overwrites || !layout::is_in_use(db)?,
            "the database is not empty; add --overwrite to replace all that it holds"
        );
        let library_changes = Counter::LibraryChanges.get(db)?;
        let restores = Counter::Restores.get(db)?;
        for table in layout::tables(&latest)?.iter().rev() {
            db.batch_execute(&format!("DROP TABLE {}", table.name))?;
        }
        db.batch_execute("DELETE FROM __diesel_schema_migrations")?;
        migrate::run_until(db, &schema)?;
        let generation = Counter::IndexGeneration.get(db)?;
        let rows = load(db, &mut lines, &layout::tables(&schema)?)?;
        migrate::check_deferred_keys(db)?;
        // Search indexes and cached settings must not mistake the restored data for a state that they have seen.
        Counter::IndexGeneration.set(db, generation)?;
        Counter::LibraryChanges.add(db, library_changes + 1)?;
        migrate::run_until(db, &latest)?;
        copy_ids::resume(db)?;
        if matches!(db, Connection::Postgres(_)) {
            // Until PostgreSQL gathers statistics by itself, it plans queries as if it knew nothing of the tables.
            let names: Vec<_> = layout::tables(&latest)?.into_iter().map(|table| table.name).collect();
            db.batch_execute(&format!("ANALYZE {}", names.join(", ")))?;
        }
        Counter::Restores.set(db, restores + 1)?;
        Ok(rows)
    })
}

fn load(db: &mut Connection, lines: &mut Lines<impl Read>, tables: &[Table]) -> Result<u64> {
    let mut line = lines.next()?;
    let mut rows = 0;
    let mut crc = crc32fast::Hasher::new();
    for table in tables {
        let last_id = match serde_json::from_str(&line) {
            Ok(Heading::Table { name, columns, last_id }) if name == table.name && columns == table.column_names() => {
                last_id
            }
            _ => bail!("{DAMAGED}: the table {} is not where it should be", table.name),
        };
        // A migration may have put rows there.
        db.batch_execute(&format!("DELETE FROM {}", table.name))?;
        line = lines.next()?;
        while line.starts_with('[') {
            let mut batch = String::new();
            while line.starts_with('[') && batch.len() < INSERT_BATCH_BYTES {
                crc.update(line.trim_end().as_bytes());
                batch.extend([if batch.is_empty() { "[" } else { "," }, &line]);
                line = lines.next()?;
                rows += 1;
            }
            insert(db, table, &(batch + "]")).with_context(|| format!("cannot restore the table {}", table.name))?;
        }
        if let Some(last) = last_id.filter(|last| *last > 0) {
            set_last_id(db, &table.name, last)?;
        }
    }
    let is_whole = match serde_json::from_str(&line) {
        Ok(Heading::End { rows: written, checksum }) => written == rows && checksum == crc.finalize(),
        _ => false,
    };
    // Reading to the end also checks gzip's checksum.
    ensure!(is_whole && lines.next()?.trim().is_empty(), DAMAGED);
    Ok(rows)
}

fn set_last_id(db: &mut Connection, table: &str, last: i64) -> QueryResult<()> {
    let statement = match db {
        Connection::Postgres(_) => format!("SELECT setval(pg_get_serial_sequence('{table}', 'id'), {last})"),
        Connection::Sqlite(_) => format!(
            "DELETE FROM sqlite_sequence WHERE name = '{table}'; INSERT INTO sqlite_sequence VALUES ('{table}', {last})"
        ),
    };
    db.batch_execute(&statement)
}
