//! The words by whose beginnings an order line is found.

use std::collections::{BTreeSet, HashMap};

use anyhow::Result;
use diesel::prelude::*;

use crate::acquisitions::model::OrderLine;
use crate::db::schema::order_line_words;
use crate::db::{Connection, LibraryId, OrderLineId, words_from};
use crate::libraries::Transaction;
use crate::support::fold::fold;

/// Characters. PostgreSQL cannot index a key of any length.
const MAX_WORD_LENGTH: usize = 100;

fn shortened(word: &str) -> String {
    word.chars().take(MAX_WORD_LENGTH).collect()
}

pub fn words(line: &OrderLine) -> BTreeSet<String> {
    let bare_number = line.standard_number.replace('-', "");
    let texts = [&line.title, &line.author, &line.imprint, &line.standard_number, &bare_number, &line.vendor_code];
    fold(&texts.map(String::as_str).join(" ")).split_whitespace().map(shortened).collect()
}

/// The lines with a word that begins so, as a subquery.
#[diesel::dsl::auto_type(no_type_alias)]
pub(super) fn starting_with(library: LibraryId, start: &str) -> _ {
    let range = words_from(&shortened(start));
    let first: String = range.start().clone();
    let last: String = range.end().clone();
    order_line_words::table
        .filter(order_line_words::library_id.eq(library))
        .filter(order_line_words::word.between(first, last))
        .select(order_line_words::order_line_id)
}

/// The lines with a word that begins so, the newest first. Reads no line, and a deleted one has no words.
pub(super) fn lines_with(db: &mut Connection, library: LibraryId, start: &str) -> Result<Vec<OrderLineId>> {
    let mut lines: Vec<OrderLineId> = starting_with(library, start).load(db)?;
    lines.sort_unstable_by(|one, other| other.cmp(one));
    lines.dedup();
    Ok(lines)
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
