//! An invoice's lines and charges become rows, which name ordered copies by id instead of by position.

use std::collections::{BTreeSet, HashMap, HashSet};

use anyhow::{Context, Result};
use chrono::Datelike;
use diesel::prelude::*;
use serde_json::json;

use super::released::Invoice;
use super::rows::{self, NewRows, Old};
use crate::db::chunks::in_chunks;
use crate::db::connection::Connection;
use crate::support::fold::fold;

diesel::table! {
    ordered_copies (id) {
        id -> BigInt,
        order_line_id -> BigInt,
    }
}

pub fn convert_all(db: &mut Connection, rows: &mut NewRows) -> Result<()> {
    let funds: HashSet<i64> = rows::ids(db, "SELECT id FROM funds")?.into_iter().collect();
    rows.convert(db, "old_invoices", |db, rows, old: Old<Invoice>| {
        add_invoice(rows, &old);
        let copies = OrderedCopies::on(db, &old.details)?;
        add_lines(rows, &old, &copies)?;
        add_charges(rows, &old, &copies, &funds)
    })
}

/// The ids of each order line's copies, by position.
struct OrderedCopies(HashMap<i64, Vec<i64>>);

impl OrderedCopies {
    fn on(db: &mut Connection, invoice: &Invoice) -> Result<Self> {
        let lines: BTreeSet<i64> = invoice.lines.iter().filter_map(|line| line.item).collect();
        let lines: Vec<i64> = lines.into_iter().collect();
        let found: Vec<(i64, i64)> = in_chunks(&lines, |lines| {
            ordered_copies::table.filter(ordered_copies::order_line_id.eq_any(lines)).order(ordered_copies::id).load(db)
        })?;
        let mut by_line: HashMap<i64, Vec<i64>> = HashMap::new();
        for (copy, line) in found {
            by_line.entry(line).or_default().push(copy);
        }
        Ok(Self(by_line))
    }

    fn at(&self, line: i64, position: usize) -> Result<i64> {
        let copy = self.0.get(&line).and_then(|copies| copies.get(position));
        copy.copied().context("it names a copy that was not ordered")
    }
}

fn state(invoice: &Invoice) -> &'static str {
    if invoice.paid_on.is_some() {
        "paid"
    } else if invoice.sent_on.is_some() {
        "sent"
    } else if invoice.is_closed {
        "checked"
    } else if invoice.is_disputed {
        "disputed"
    } else {
        "open"
    }
}

fn add_invoice(rows: &mut NewRows, old: &Old<Invoice>) {
    let invoice = &old.details;
    let gross =
        invoice.lines.iter().map(|line| line.price.gross(line.pieces.len().max(1))).fold(0, i64::saturating_add);
    let row = json!({
        "id": old.id, "library_id": old.library, "state": state(invoice), "supplier_id": invoice.supplier,
        "number": invoice.number, "own_number": invoice.own_number, "invoiced_on": invoice.dated,
        "is_serial": invoice.is_serial, "currency": invoice.exchange.currency,
        "exchange_rate": invoice.exchange.millionths, "deductible_vat": invoice.deductible,
        "main_invoice_id": invoice.main, "sent_on": invoice.sent_on, "paid_on": invoice.paid_on,
        "from_advance": invoice.from_advance, "year": invoice.dated.year(), "total": invoice.exchange.to_own(gross),
        "search_key": fold(&format!("{} {}", invoice.number, invoice.own_number)),
    });
    rows.add("invoices", row);
}

fn add_lines(rows: &mut NewRows, old: &Old<Invoice>, copies: &OrderedCopies) -> Result<()> {
    for line in &old.details.lines {
        let row = json!({
            "invoice_id": old.id, "order_line_id": line.item, "description": line.text, "unit_price": line.price.amount,
            "discount": line.price.discount, "vat": line.price.vat, "is_final": line.is_final,
        });
        let id = rows.add_numbered("invoice_lines", row);
        rows.add_shares("invoice_line_id", id, &line.shares);
        let Some(order_line) = line.item else { continue };
        for &position in &line.pieces {
            let copy = copies.at(order_line, position)?;
            rows.add_numbered("invoice_line_copies", json!({ "invoice_line_id": id, "ordered_copy_id": copy }));
        }
    }
    Ok(())
}

fn add_charges(rows: &mut NewRows, old: &Old<Invoice>, copies: &OrderedCopies, funds: &HashSet<i64>) -> Result<()> {
    for charge in &old.details.charges {
        // A share that was rounded to nothing left no ledger entry, so its fund could be deleted.
        if charge.amount == 0 && !funds.contains(&charge.fund) {
            continue;
        }
        let copy = charge.piece.map(|(line, position)| copies.at(line, position)).transpose()?;
        let row = json!({
            "invoice_id": old.id, "fund_id": charge.fund, "ordered_copy_id": copy, "department": charge.department,
            "amount": charge.amount,
        });
        rows.add_numbered("invoice_charges", row);
    }
    Ok(())
}
