//! Format 1 removed the row of a deleted order, item or invoice, while ledgers, documents and invoices for indirect
//! costs went on naming it. Foreign keys need that row back.

use anyhow::Result;
use diesel::connection::SimpleConnection;

use crate::db::connection::Connection;

pub fn add_rows(db: &mut Connection) -> Result<()> {
    let in_advances = |column: &str| {
        format!("SELECT {column}, library_id FROM old_advances JOIN suppliers ON suppliers.id = supplier_id")
    };
    let in_funds = |kind: &str| {
        format!(
            "SELECT source_id, library_id FROM old_fund_entries JOIN funds ON funds.id = fund_id WHERE kind = '{kind}'"
        )
    };
    let as_main_invoice = "SELECT main_invoice_id, library_id FROM invoices".to_owned();
    add_missing(db, "orders", "orders/", &[in_advances("order_id")])?;
    add_missing(db, "order_lines", "items/", &[in_funds("item")])?;
    add_missing(db, "invoices", "invoices/", &[in_advances("invoice_id"), in_funds("invoice"), as_main_invoice])
}

/// `prefix` is how the subject of a document about such a row begins. Each of `mentions` selects ids and libraries.
fn add_missing(db: &mut Connection, table: &str, prefix: &str, mentions: &[String]) -> Result<()> {
    let mentions = mentions.join(" UNION ");
    let id_start = prefix.len() + 1;
    db.batch_execute(&format!(
        "INSERT INTO {table} (id, library_id, state)
        SELECT id, library_id, 'deleted' FROM (
            SELECT CASE WHEN subject LIKE '{prefix}%' THEN CAST(substr(subject, {id_start}) AS BIGINT) END AS id, library_id
            FROM old_documents
            UNION {mentions}
        ) AS named
        WHERE id IS NOT NULL AND NOT EXISTS (SELECT 1 FROM {table} WHERE {table}.id = named.id)"
    ))?;
    Ok(())
}
