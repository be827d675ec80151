//! Derived tables of sums, which spare a report from reading the rows behind them.

use anyhow::Result;
use diesel::prelude::*;
use diesel::sql_types::BigInt;

use super::connection::{Connection, on_either};
use super::ids::LibraryId;

/// Whoever changes the summed rows subtracts them first and adds them afterwards. A total of no rows stays, as zero.
pub struct Totals {
    pub table: &'static str,
    /// The columns of the primary key, of which one is `library_id`.
    pub keys: &'static str,
    /// The other columns, of which one is `row_count`.
    pub sums: &'static [&'static str],
    /// Selects the keys and sums, by their names, of the rows that meet `{condition}`.
    pub query: &'static str,
    /// What a condition calls the library's id.
    pub library_column: &'static str,
}

impl Totals {
    pub fn add(&self, db: &mut Connection, condition: &str) -> Result<()> {
        self.apply(db, condition, 1)
    }

    pub fn subtract(&self, db: &mut Connection, condition: &str) -> Result<()> {
        self.apply(db, condition, -1)
    }

    pub fn are_right(&self, db: &mut Connection, library: LibraryId) -> Result<bool> {
        #[derive(QueryableByName)]
        struct Differences {
            #[diesel(sql_type = BigInt)]
            count: i64,
        }
        let query = format!(
            "WITH stored AS (SELECT {keys}, {sums} FROM {table} WHERE library_id = {library} AND row_count <> 0),
                computed AS ({computed})
            SELECT (SELECT count(*) FROM (SELECT * FROM stored EXCEPT SELECT * FROM computed) AS surplus)
                + (SELECT count(*) FROM (SELECT * FROM computed EXCEPT SELECT * FROM stored) AS lacking) AS count",
            keys = self.keys,
            sums = self.sums.join(", "),
            table = self.table,
            computed = self.computed(&self.in_library(library), 1),
        );
        let differences: Differences = on_either!(db, |db| diesel::sql_query(query).get_result(db))?;
        Ok(differences.count == 0)
    }

    pub fn rebuild(&self, db: &mut Connection, library: LibraryId) -> Result<()> {
        let statement = format!("DELETE FROM {} WHERE library_id = {library}", self.table);
        on_either!(db, |db| diesel::sql_query(statement).execute(db))?;
        self.add(db, &self.in_library(library))
    }

    fn in_library(&self, library: LibraryId) -> String {
        format!("{} = {library}", self.library_column)
    }

    fn computed(&self, condition: &str, sign: i64) -> String {
        let sums: Vec<_> = self.sums.iter().map(|sum| format!("{sign} * {sum}")).collect();
        let query = self.query.replace("{condition}", condition);
        // Without a `WHERE`, SQLite takes an upsert's `ON` for a join's.
        format!("SELECT {}, {} FROM ({query}) AS totals WHERE TRUE", self.keys, sums.join(", "))
    }

    fn apply(&self, db: &mut Connection, condition: &str, sign: i64) -> Result<()> {
        let Self { table, keys, .. } = self;
        let added: Vec<_> = self.sums.iter().map(|sum| format!("{sum} = {table}.{sum} + excluded.{sum}")).collect();
        let statement = format!(
            "INSERT INTO {table} ({keys}, {}) {} ON CONFLICT ({keys}) DO UPDATE SET {}",
            self.sums.join(", "),
            self.computed(condition, sign),
            added.join(", ")
        );
        on_either!(db, |db| diesel::sql_query(statement).execute(db))?;
        Ok(())
    }
}
