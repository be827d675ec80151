//! Reads an old table a batch at a time, and writes the new rows of each batch.

use std::collections::HashMap;

use anyhow::{Context, Result};
use diesel::prelude::*;
use diesel::sql_types::{BigInt, Text};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::released::Share;
use crate::db::connection::{Connection, on_either};

const BATCH_SIZE: usize = 200;

/// Each after those that it refers to.
const TABLES: [&str; 23] = [
    "suppliers",
    "funds",
    "orders",
    "order_lines",
    "order_line_words",
    "order_line_predecessors",
    "order_line_claims",
    "subscriptions",
    "subscription_related_titles",
    "ordered_copies",
    "receipts",
    "receipt_copies",
    "acquired_copies",
    "proposals",
    "order_line_templates",
    "template_copies",
    "invoices",
    "invoice_lines",
    "invoice_line_copies",
    "invoice_charges",
    "fund_shares",
    "documents",
    "document_paragraphs",
];

#[derive(QueryableByName)]
struct OldRow {
    #[diesel(sql_type = BigInt)]
    id: i64,
    #[diesel(sql_type = BigInt)]
    library_id: i64,
    #[diesel(sql_type = Text)]
    details: String,
}

pub struct Old<T> {
    pub id: i64,
    pub library: i64,
    pub details: T,
}

/// New rows, as JSON objects, that wait to be inserted.
#[derive(Default)]
pub struct NewRows {
    waiting: HashMap<&'static str, Vec<Value>>,
    last_ids: HashMap<&'static str, i64>,
}

impl NewRows {
    /// All rows of a table must have the same keys.
    pub fn add(&mut self, table: &'static str, row: Value) {
        self.waiting.entry(table).or_default().push(row);
    }

    /// Adds a row under its table's next id, and returns that.
    pub fn add_numbered(&mut self, table: &'static str, mut row: Value) -> i64 {
        let last_id = self.last_ids.entry(table).or_default();
        *last_id += 1;
        let id = *last_id;
        row["id"] = id.into();
        self.add(table, row);
        id
    }

    /// `column` is the one of `fund_shares` that names what they pay for.
    pub fn add_shares(&mut self, column: &str, id: i64, shares: &[Share]) {
        for share in shares {
            let mut row = json!({
                "fund_id": share.fund, "share": share.percent,
                "ordered_copy_id": null, "invoice_line_id": null, "template_copy_id": null,
            });
            row[column] = id.into();
            self.add_numbered("fund_shares", row);
        }
    }

    /// Passes each row of `old_table` to `convert`, and inserts what that adds.
    pub fn convert<T: DeserializeOwned>(
        &mut self,
        db: &mut Connection,
        old_table: &str,
        mut convert: impl FnMut(&mut Connection, &mut Self, Old<T>) -> Result<()>,
    ) -> Result<()> {
        let mut last_id = 0;
        loop {
            let query = format!(
                "SELECT id, library_id, details FROM {old_table} WHERE id > {last_id} ORDER BY id LIMIT {BATCH_SIZE}"
            );
            let batch: Vec<OldRow> = on_either!(db, |db| diesel::sql_query(&query).load(db))?;
            if batch.is_empty() {
                return Ok(());
            }
            for row in batch {
                last_id = row.id;
                let context = || format!("row {} of {old_table}", row.id);
                let details = serde_json::from_str(&row.details).with_context(context)?;
                convert(db, self, Old { id: row.id, library: row.library_id, details }).with_context(context)?;
            }
            self.flush(db)?;
        }
    }

    fn flush(&mut self, db: &mut Connection) -> Result<()> {
        for table in TABLES {
            if let Some(rows) = self.waiting.remove(table) {
                insert(db, table, &rows).with_context(|| format!("cannot fill {table}"))?;
            }
        }
        Ok(())
    }
}

fn insert(db: &mut Connection, table: &str, rows: &[Value]) -> Result<()> {
    let Some(first) = rows.first().and_then(Value::as_object) else { return Ok(()) };
    let names: Vec<&str> = first.keys().map(String::as_str).collect();
    let columns = names.join(", ");
    let source = match db {
        Connection::Postgres(_) => format!("{columns} FROM jsonb_populate_recordset(NULL::{table}, $1::jsonb)"),
        Connection::Sqlite(_) => {
            let values: Vec<String> = names.iter().map(|name| format!("value ->> '{name}'")).collect();
            format!("{} FROM json_each(?)", values.join(", "))
        }
    };
    let statement = format!("INSERT INTO {table} ({columns}) SELECT {source}");
    let rows = serde_json::to_string(rows)?;
    on_either!(db, |db| diesel::sql_query(&statement).bind::<Text, _>(&rows).execute(db))?;
    Ok(())
}

#[derive(QueryableByName)]
struct Id {
    #[diesel(sql_type = BigInt)]
    id: i64,
}

/// Of a query whose one column is `id`.
pub fn ids(db: &mut Connection, query: &str) -> Result<Vec<i64>> {
    let rows: Vec<Id> = on_either!(db, |db| diesel::sql_query(query).load(db))?;
    Ok(rows.into_iter().map(|row| row.id).collect())
}
