//! An item becomes an order line, and the lists within it become rows.

use std::collections::BTreeSet;

use anyhow::{Context, Result};
use serde_json::json;

use super::released::{Item, Subscription};
use super::rows::{NewRows, Old};
use crate::db::connection::Connection;
use crate::support::fold::fold;

const MAX_WORD_LENGTH: usize = 100;

pub fn convert(_: &mut Connection, rows: &mut NewRows, old: Old<Item>) -> Result<()> {
    let item = &old.details;
    let row = json!({
        "id": old.id, "library_id": old.library, "state": item.state, "kind": item.kind, "order_id": item.order,
        "supplier_id": item.supplier, "record_id": item.record, "title": item.title, "author": item.author,
        "imprint": item.imprint, "standard_number": item.number, "method": item.method,
        "unit_price": item.price.amount, "discount": item.price.discount, "vat": item.price.vat,
        "currency": item.exchange.currency, "exchange_rate": item.exchange.millionths,
        "makes_no_copies": item.makes_no_copies, "is_unlisted": item.is_unlisted, "vendor_code": item.vendor_code,
        "priority": item.priority, "note": item.note, "parent_id": item.parent, "priced_with_id": item.priced_with,
        "cancelled_on": item.cancelled_on, "wanted_copy_id": item.wish, "quantity": item.pieces.len(),
        "cost": item.exchange.to_own(item.price.gross(item.pieces.len())),
    });
    rows.add("order_lines", row);
    for word in words(item) {
        rows.add("order_line_words", json!({ "library_id": old.library, "word": word, "order_line_id": old.id }));
    }
    for predecessor in &item.previous {
        rows.add_numbered("order_line_predecessors", json!({ "order_line_id": old.id, "predecessor_id": predecessor }));
    }
    for (day, number) in &item.claims {
        rows.add_numbered("order_line_claims", json!({ "order_line_id": old.id, "claimed_on": day, "number": number }));
    }
    if let Some(subscription) = &item.subscription {
        add_subscription(rows, &old, subscription);
    }
    add_copies(rows, old.id, item)
}

fn words(item: &Item) -> BTreeSet<String> {
    let bare_number = item.number.replace('-', "");
    let texts = [&item.title, &item.author, &item.imprint, &item.number, &bare_number, &item.vendor_code];
    let folded = fold(&texts.map(String::as_str).join(" "));
    folded.split_whitespace().map(|word| word.chars().take(MAX_WORD_LENGTH).collect()).collect()
}

fn add_subscription(rows: &mut NewRows, old: &Old<Item>, subscription: &Subscription) {
    let is_running = old.details.state == "ordered" && !subscription.has_lapsed;
    let row = json!({
        "order_line_id": old.id, "library_id": old.library, "year": subscription.year,
        "begins_on": subscription.begins, "ends_on": subscription.ends, "first_issue_on": subscription.first_issue_on,
        "cancel_by": subscription.cancel_by, "medium": subscription.medium,
        "impact_factor": subscription.impact_factor, "has_lapsed": subscription.has_lapsed,
        "runs_until": is_running.then_some(subscription.ends),
    });
    rows.add("subscriptions", row);
    for identifier in &subscription.related {
        rows.add_numbered("subscription_related_titles", json!({ "order_line_id": old.id, "identifier": identifier }));
    }
}

/// The ordered copies, their receipts, and the copies in the catalogue that stand for them.
fn add_copies(rows: &mut NewRows, line: i64, item: &Item) -> Result<()> {
    let mut ordered_copies = Vec::new();
    for piece in &item.pieces {
        let row = json!({
            "order_line_id": line, "department": piece.department, "purpose": piece.purpose,
            "recipient": piece.recipient,
        });
        let id = rows.add_numbered("ordered_copies", row);
        rows.add_shares("ordered_copy_id", id, &piece.shares);
        ordered_copies.push(id);
    }

    let mut receipts = Vec::new();
    for receipt in &item.receipts {
        let row = json!({
            "order_line_id": line, "received_on": receipt.on, "delivery_note": receipt.delivery_note,
            "part": receipt.part, "record_id": receipt.record,
        });
        let id = rows.add_numbered("receipts", row);
        for &position in &receipt.pieces {
            let copy = ordered_copies.get(position).context("a receipt names a copy that was not ordered")?;
            rows.add("receipt_copies", json!({ "receipt_id": id, "ordered_copy_id": copy }));
        }
        receipts.push(id);
    }

    for (piece, ordered_copy) in item.pieces.iter().zip(ordered_copies) {
        for (sort_order, (copy, receipt)) in piece.copies.iter().enumerate() {
            let row = json!({
                "copy_id": copy, "order_line_id": line, "ordered_copy_id": ordered_copy,
                "receipt_id": receipt.and_then(|position| receipts.get(position)),
                "is_adopted": item.adopted.contains(copy), "sort_order": sort_order,
            });
            rows.add("acquired_copies", row);
        }
    }
    Ok(())
}
