//! The tables of a version of the schema, read from an empty database that has run its migrations.

use anyhow::{Context, Result};
use diesel::prelude::*;
use diesel::sql_types::Text;

use crate::db::{Connection, migrate, on_either};

pub struct Table {
    pub name: String,
    pub columns: Vec<Column>,
    pub generates_ids: bool,
    refers_to: Vec<String>,
}

#[derive(QueryableByName)]
pub struct Column {
    #[diesel(sql_type = Text)]
    pub name: String,
    /// As SQLite's migration declares it.
    #[diesel(sql_type = Text)]
    pub sql_type: String,
}

#[derive(QueryableByName)]
pub struct Line {
    #[diesel(sql_type = Text)]
    pub line: String,
}

/// The result of a query whose one column is named `line`.
pub fn lines(db: &mut Connection, query: &str) -> Result<Vec<String>> {
    let found: Vec<Line> = on_either!(db, |db| diesel::sql_query(query).load(db))?;
    Ok(found.into_iter().map(|row| row.line).collect())
}

/// The tables, each after those that it refers to. A key into its own table must be `DEFERRABLE INITIALLY DEFERRED`.
pub fn tables(schema: &str) -> Result<Vec<Table>> {
    const APPLICATION_TABLES: &str = "SELECT name AS line FROM sqlite_schema \
        WHERE type = 'table' AND name NOT LIKE 'sqlite%' AND name NOT LIKE '\\_%' ESCAPE '\\'";
    let db = &mut Connection::Sqlite(<SqliteConnection as diesel::Connection>::establish(":memory:")?);
    migrate::run_until(db, schema)?;
    let with_generated_ids = lines(db, &format!("{APPLICATION_TABLES} AND sql LIKE '%AUTOINCREMENT%'"))?;
    let mut tables = Vec::new();
    for name in lines(db, APPLICATION_TABLES)? {
        let columns = format!("SELECT name, type AS sql_type FROM pragma_table_info('{name}') ORDER BY cid");
        let parents =
            format!(r#"SELECT "table" AS line FROM pragma_foreign_key_list('{name}') WHERE "table" <> '{name}'"#);
        tables.push(Table {
            columns: on_either!(db, |db| diesel::sql_query(columns).load(db))?,
            generates_ids: with_generated_ids.contains(&name),
            refers_to: lines(db, &parents)?,
            name,
        });
    }
    parents_first(tables)
}

fn parents_first(mut waiting: Vec<Table>) -> Result<Vec<Table>> {
    let mut ordered: Vec<Table> = Vec::new();
    while !waiting.is_empty() {
        let is_placed = |name: &String| ordered.iter().any(|table| table.name == *name);
        let next = waiting.iter().position(|table| table.refers_to.iter().all(is_placed));
        ordered.push(waiting.remove(next.context("the tables refer to one another in a circle")?));
    }
    Ok(ordered)
}

impl Table {
    pub fn column_names(&self) -> Vec<String> {
        self.columns.iter().map(|column| column.name.clone()).collect()
    }
}

/// Whether the database has a library or an account.
pub fn is_in_use(db: &mut Connection) -> Result<bool> {
    Ok(!lines(db, "SELECT code AS line FROM libraries UNION ALL SELECT name FROM users LIMIT 1")?.is_empty())
}
