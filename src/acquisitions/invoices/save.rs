//! Writes those parts of an invoice that differ from what is stored.

use anyhow::Result;
use diesel::prelude::*;

use super::load::by_ids;
use super::row::InvoiceRow;
use crate::acquisitions::fund_shares::{self, Owner};
use crate::acquisitions::list_counts::{self, List};
use crate::acquisitions::material_spending::{self, Charges};
use crate::acquisitions::model::{Invoice, InvoiceLine};
use crate::acquisitions::spending;
use crate::db::schema::{invoice_charges, invoice_line_copies, invoice_lines, invoices};
use crate::db::{InvoiceId, Unsaved};
use crate::libraries::Transaction;

/// Gives an id to the invoice, and to each of its lines, that has none. Of a stored line only the shares can change.
pub fn save(tx: &mut Transaction<'_>, invoice: &mut Invoice) -> Result<()> {
    let stored = if invoice.id.is_unsaved() { None } else { by_ids(tx.db, tx.library.id, &[invoice.id])?.pop() };
    if stored.as_ref().is_some_and(Invoice::is_paid) {
        material_spending::subtract(tx.db, Charges::Invoice(invoice.id))?;
    }
    let row = InvoiceRow::new(tx.library.id, invoice);
    if invoice.id.is_unsaved() {
        invoice.id = diesel::insert_into(invoices::table).values(row).returning(invoices::id).get_result(tx.db)?;
    } else {
        diesel::update(invoices::table.find(invoice.id)).set(row).execute(tx.db)?;
    }
    list_counts::shift(tx, List::Invoices, stored.as_ref().map(|stored| stored.state), Some(invoice.state))?;

    let stored = stored.unwrap_or_default();
    for before in &stored.lines {
        match invoice.lines.iter().find(|line| line.id == before.id) {
            Some(line) if line.shares == before.shares => {}
            Some(line) => fund_shares::replace(tx, Owner::InvoiceLine(line.id), &line.shares)?,
            None => {
                diesel::delete(invoice_lines::table.find(before.id)).execute(tx.db)?;
            }
        }
    }
    for line in invoice.lines.iter_mut().filter(|line| line.id.is_unsaved()) {
        add_line(tx, invoice.id, line)?;
    }
    if stored.charges != invoice.charges {
        save_charges(tx, invoice)?;
        spending::subtract(tx, &stored)?;
        spending::add(tx, invoice)?;
    }
    if invoice.is_paid() {
        material_spending::add(tx.db, Charges::Invoice(invoice.id))?;
    }
    Ok(())
}

fn add_line(tx: &mut Transaction<'_>, invoice: InvoiceId, line: &mut InvoiceLine) -> Result<()> {
    let row = (
        invoice_lines::invoice_id.eq(invoice),
        invoice_lines::order_line_id.eq(line.order_line),
        invoice_lines::description.eq(&line.description),
        invoice_lines::unit_price.eq(line.price.amount.0),
        invoice_lines::discount.eq(line.price.discount.0),
        invoice_lines::vat.eq(line.price.vat.0),
        invoice_lines::is_final.eq(line.is_final),
    );
    line.id = diesel::insert_into(invoice_lines::table).values(row).returning(invoice_lines::id).get_result(tx.db)?;
    for copy in &line.copies {
        let row = (invoice_line_copies::invoice_line_id.eq(line.id), invoice_line_copies::ordered_copy_id.eq(copy));
        diesel::insert_into(invoice_line_copies::table).values(row).execute(tx.db)?;
    }
    fund_shares::replace(tx, Owner::InvoiceLine(line.id), &line.shares)
}

fn save_charges(tx: &mut Transaction<'_>, invoice: &Invoice) -> Result<()> {
    diesel::delete(invoice_charges::table.filter(invoice_charges::invoice_id.eq(invoice.id))).execute(tx.db)?;
    for charge in &invoice.charges {
        let row = (
            invoice_charges::invoice_id.eq(invoice.id),
            invoice_charges::fund_id.eq(charge.fund),
            invoice_charges::ordered_copy_id.eq(charge.copy),
            invoice_charges::department.eq(&charge.department),
            invoice_charges::amount.eq(charge.amount.0),
        );
        diesel::insert_into(invoice_charges::table).values(row).execute(tx.db)?;
    }
    Ok(())
}
