//! Loads whole invoices, with one query for each of their tables.

use std::collections::HashMap;

use anyhow::Result;
use diesel::prelude::*;

use super::row::InvoiceRow;
use crate::acquisitions::fund_shares;
use crate::acquisitions::limits::missing;
use crate::acquisitions::model::{Charge, Invoice, InvoiceLine, InvoiceState};
use crate::db::schema::{invoice_charges, invoice_line_copies, invoice_lines, invoices};
use crate::db::{Connection, FundId, InvoiceId, InvoiceLineId, LibraryId, OrderLineId, OrderedCopyId, in_chunks};
use crate::holdings::Refusal;
use crate::rules::{Money, Percent, Price};

pub fn get(db: &mut Connection, library: LibraryId, id: InvoiceId) -> Result<Invoice, Refusal> {
    by_ids(db, library, &[id])?.pop().ok_or_else(missing)
}

/// Those that have a line for one of these order lines, the oldest first.
pub fn of_lines(db: &mut Connection, library: LibraryId, lines: &[OrderLineId]) -> Result<Vec<Invoice>> {
    let ids = ids_of_lines(db, lines)?;
    by_ids(db, library, &ids)
}

pub(super) fn ids_of_lines(db: &mut Connection, lines: &[OrderLineId]) -> Result<Vec<InvoiceId>> {
    let mut ids: Vec<InvoiceId> = in_chunks(lines, |lines| {
        invoice_lines::table
            .filter(invoice_lines::order_line_id.eq_any(lines))
            .select(invoice_lines::invoice_id)
            .load(db)
    })?;
    ids.sort_unstable();
    ids.dedup();
    Ok(ids)
}

/// The oldest first.
pub fn by_ids(db: &mut Connection, library: LibraryId, ids: &[InvoiceId]) -> Result<Vec<Invoice>> {
    let mut rows: Vec<(InvoiceId, InvoiceRow)> = in_chunks(ids, |ids| {
        invoices::table
            .filter(invoices::id.eq_any(ids))
            .filter(invoices::state.ne(InvoiceState::Deleted))
            .select((invoices::id, InvoiceRow::as_select()))
            .load(db)
    })?;
    // The library is compared here, or SQLite might walk all of its invoices.
    rows.retain(|(_, row)| row.library_id == library);
    rows.sort_unstable_by_key(|(id, _)| *id);

    let mut lines = lines_of(db, ids)?;
    let mut charges = charges_of(db, ids)?;
    let mut invoices = Vec::new();
    for (id, row) in rows {
        let lines = lines.remove(&id).unwrap_or_default();
        let charges = charges.remove(&id).unwrap_or_default();
        invoices.push(Invoice { lines, charges, ..row.into_invoice(id) });
    }
    Ok(invoices)
}

#[derive(Queryable)]
struct LineRow {
    id: InvoiceLineId,
    invoice: InvoiceId,
    order_line: Option<OrderLineId>,
    description: String,
    unit_price: i64,
    discount: i64,
    vat: i64,
    is_final: bool,
}

fn lines_of(db: &mut Connection, ids: &[InvoiceId]) -> Result<HashMap<InvoiceId, Vec<InvoiceLine>>> {
    let rows: Vec<LineRow> = in_chunks(ids, |ids| {
        invoice_lines::table.filter(invoice_lines::invoice_id.eq_any(ids)).order(invoice_lines::id).load(db)
    })?;
    let billed: Vec<(InvoiceLineId, OrderedCopyId)> = in_chunks(ids, |ids| {
        invoice_line_copies::table
            .inner_join(invoice_lines::table)
            .filter(invoice_lines::invoice_id.eq_any(ids))
            .order(invoice_line_copies::id)
            .select((invoice_lines::id, invoice_line_copies::ordered_copy_id))
            .load(db)
    })?;
    let mut copies: HashMap<InvoiceLineId, Vec<OrderedCopyId>> = HashMap::new();
    for (line, copy) in billed {
        copies.entry(line).or_default().push(copy);
    }
    let mut shares = fund_shares::of_invoices(db, ids)?;

    let mut lines: HashMap<InvoiceId, Vec<InvoiceLine>> = HashMap::new();
    for row in rows {
        lines.entry(row.invoice).or_default().push(InvoiceLine {
            id: row.id,
            order_line: row.order_line,
            copies: copies.remove(&row.id).unwrap_or_default(),
            is_final: row.is_final,
            price: Price { amount: Money(row.unit_price), discount: Percent(row.discount), vat: Percent(row.vat) },
            description: row.description,
            shares: shares.remove(&row.id).unwrap_or_default(),
        });
    }
    Ok(lines)
}

fn charges_of(db: &mut Connection, ids: &[InvoiceId]) -> Result<HashMap<InvoiceId, Vec<Charge>>> {
    let rows: Vec<(i64, InvoiceId, FundId, Option<OrderedCopyId>, String, i64)> = in_chunks(ids, |ids| {
        invoice_charges::table.filter(invoice_charges::invoice_id.eq_any(ids)).order(invoice_charges::id).load(db)
    })?;
    let mut charges: HashMap<InvoiceId, Vec<Charge>> = HashMap::new();
    for (_, invoice, fund, copy, department, amount) in rows {
        charges.entry(invoice).or_default().push(Charge { fund, amount: Money(amount), copy, department });
    }
    Ok(charges)
}
