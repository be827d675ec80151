//! The words by whose beginnings an order line is found.

use std::collections::{BTreeSet, HashMap};

use anyhow::Result;
use diesel::prelude::*;

use crate::acquisitions::model::OrderLine;
use crate::db::schema::order_line_words;
use crate::db::{Connection, OrderLineId};
use crate::libraries::Transaction;
use crate::support::fold::fold;

/// Characters. PostgreSQL cannot index a key of any length.
const MAX_WORD_LENGTH: usize = 100;

pub(super) fn shortened(word: &str) -> String {
    word.chars().take(MAX_WORD_LENGTH).collect()
}

pub fn words(line: &OrderLine) -> BTreeSet<String> {
    let bare_number = line.standard_number.replace('-', "");
    let texts = [&line.title, &line.author, &line.imprint, &line.standard_number, &bare_number, &line.vendor_code];
    fold(&texts.map(String::as_str).join(" ")).split_whitespace().map(shortened).collect()
}

pub fn stored_words(db: &mut Connection, lines: &[OrderLineId]) -> Result<HashMap<OrderLineId, BTreeSet<String>>> {
    let rows: Vec<(OrderLineId, String)> = order_line_words::table
        .filter(order_line_words::order_line_id.eq_any(lines))
        .select((order_line_words::order_line_id, order_line_words::word))
        .load(db)?;
    let mut words: HashMap<OrderLineId, BTreeSet<String>> = HashMap::new();
    for (line, word) in rows {
        words.entry(line).or_default().insert(word);
    }
    Ok(words)
}

pub(super) fn save_words(tx: &mut Transaction<'_>, stored: &OrderLine, line: &OrderLine) -> Result<()> {
    let new_words = words(line);
    if new_words == words(stored) {
        return Ok(());
    }
    diesel::delete(order_line_words::table.filter(order_line_words::order_line_id.eq(line.id))).execute(tx.db)?;
    for word in new_words {
        let row = (
            order_line_words::library_id.eq(tx.library.id),
            order_line_words::word.eq(word),
            order_line_words::order_line_id.eq(line.id),
        );
        diesel::insert_into(order_line_words::table).values(row).execute(tx.db)?;
    }
    Ok(())
}
