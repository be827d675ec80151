//! The tables of a version of the schema, read from an empty database that has run its migrations.

use anyhow::{Context, Result};
use diesel::prelude::*;
use diesel::sql_types::Text;

use crate::db::{Connection, migrate, on_either};

pub struct Table {
    pub name: String,
    /// Each with its type in SQLite.
    pub columns: Vec<(String, String)>,
    pub gives_ids: bool,
    refers_to: Vec<String>,
}

#[derive(QueryableByName)]
pub struct Line {
    #[diesel(sql_type = Text)]
    pub line: String,
}

/// Of a query whose one column is `line`.
pub fn lines(db: &mut Connection, query: &str) -> Result<Vec<String>> {
    let found: Vec<Line> = on_either!(db, |db| diesel::sql_query(query).load(db))?;
    Ok(found.into_iter().map(|it| it.line).collect())
}

/// Each after those that it refers to. A key into its own table must be `DEFERRABLE INITIALLY DEFERRED`.
pub fn tables(schema: &str) -> Result<Vec<Table>> {
    let db = &mut Connection::Sqlite(<SqliteConnection as diesel::Connection>::establish(":memory:")?);
    migrate::run_until(db, schema)?;
    let own = r"SELECT name AS line FROM sqlite_schema WHERE type = 'table' AND name NOT LIKE 'sqlite%' AND name NOT LIKE '\_%' ESCAPE '\'";
    let (counted, mut waiting) = (lines(db, &format!("{own} AND sql LIKE '%AUTOINCREMENT%'"))?, Vec::new());
    for name in lines(db, own)? {
        let [names, types] = ["name", "type"]
            .map(|what| lines(db, &format!("SELECT {what} AS line FROM pragma_table_info('{name}') ORDER BY cid")));
        let refers_to = lines(
            db,
            &format!(r#"SELECT "table" AS line FROM pragma_foreign_key_list('{name}') WHERE "table" <> '{name}'"#),
        )?;
        waiting.push(Table {
            columns: names?.into_iter().zip(types?).collect(),
            gives_ids: counted.contains(&name),
            refers_to,
            name,
        });
    }
    let mut ordered: Vec<Table> = Vec::new();
    while !waiting.is_empty() {
        let is_ready = |table: &Table| table.refers_to.iter().all(|name| ordered.iter().any(|it| it.name == *name));
        let next = waiting.iter().position(is_ready).context("the tables refer to one another in a circle")?;
        ordered.push(waiting.remove(next));
    }
    Ok(ordered)
}

impl Table {
    pub fn names(&self) -> Vec<String> {
        self.columns.iter().map(|(name, _)| name.clone()).collect()
    }
}

pub fn is_in_use(db: &mut Connection) -> Result<bool> {
    Ok(!lines(db, "SELECT code AS line FROM libraries UNION ALL SELECT name FROM users LIMIT 1")?.is_empty())
}
