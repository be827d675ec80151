//! Reads and writes any table's rows as JSON, in a form that is the same on both databases.

use anyhow::Result;
use diesel::prelude::*;
use diesel::sql_types::Text;

use super::layout::{Column, Table};
use crate::db::connection::{Connection, on_either};
use crate::db::copy_ids;

/// A query for the rows as JSON arrays. Both databases give a value alike: a boolean as 0 or 1, bytes in hexadecimal,
/// and a time as SQLite keeps it.
pub fn select_rows(table: &Table, is_postgres: bool) -> String {
    let values = table.columns.iter().map(|Column { name, sql_type }| match (sql_type.as_str(), is_postgres) {
        ("BOOLEAN", true) => format!(r#""{name}"::int"#),
        ("TIMESTAMP", true) => format!(r#"to_char("{name}", 'YYYY-MM-DD HH24:MI:SS')"#),
        ("BLOB", true) => format!(r#"upper(encode("{name}", 'hex'))"#),
        ("BLOB", false) => format!(r#"iif("{name}" IS NULL, NULL, hex("{name}"))"#),
        (_, true) if table.name == "counters" && name == "value" => copy_ids::COUNTER_VALUE.to_owned(),
        _ => format!(r#""{name}""#),
    });
    let array = if is_postgres { "json_build_array" } else { "json_array" };
    format!("SELECT CAST({array}({}) AS TEXT) AS line FROM {}", values.collect::<Vec<_>>().join(", "), table.name)
}

/// `rows` is a JSON array of rows. No name or text from the file becomes SQL.
pub fn insert(db: &mut Connection, table: &Table, rows: &str) -> Result<()> {
    let is_postgres = matches!(db, Connection::Postgres(_));
    let value = |(index, Column { sql_type, .. }): (usize, &Column)| match (sql_type.as_str(), is_postgres) {
        ("BLOB", true) => format!("decode(value ->> {index}, 'hex')"),
        ("BLOB", false) => format!("unhex(value ->> {index})"),
        ("INTEGER", true) => format!("(value ->> {index})::BIGINT"),
        (_, true) => format!("(value ->> {index})::{sql_type}"),
        (_, false) => format!("value ->> {index}"),
    };
    let values = table.columns.iter().enumerate().map(value).collect::<Vec<_>>().join(", ");
    let names = table.column_names().join(r#"", ""#);
    let source = if is_postgres { "jsonb_array_elements($1::jsonb)" } else { "json_each(?)" };
    let statement = format!(r#"INSERT INTO {} ("{names}") SELECT {values} FROM {source}"#, table.name);
    on_either!(db, |db| diesel::sql_query(statement).bind::<Text, _>(rows).execute(db))?;
    Ok(())
}
