//! Enters an invoice, changes its head, and deletes it.

use chrono::{Datelike, NaiveDate};

use super::bill::update_awaited;
use super::checks::editable_invoice;
use crate::acquisitions::counters::{self, Counter};
use crate::acquisitions::limits::check_name;
use crate::acquisitions::model::{ExchangeRate, Invoice, InvoiceState};
use crate::acquisitions::{closed_years, invoices, order_lines, orders, settle, suppliers};
use crate::audit::Action;
use crate::db::{InvoiceId, OrderId, OrderLineId, SupplierId};
use crate::holdings::Refusal;
use crate::libraries::Transaction;
use crate::rules::Percent;
use crate::support::message::message;

/// What a new invoice takes its supplier, its kind and its currency from.
#[derive(Clone, Copy)]
pub enum Origin {
    Supplier {
        id: SupplierId,
        is_serial: bool,
    },
    Order(OrderId),
    OrderLine(OrderLineId),
    /// Another invoice's indirect costs.
    CostsOf {
        main: InvoiceId,
        supplier: SupplierId,
    },
}

/// What the supplier calls it.
pub struct Heading {
    pub number: String,
    pub invoiced_on: NaiveDate,
}

pub fn add_invoice(tx: &mut Transaction<'_>, origin: Origin, heading: Heading) -> Result<InvoiceId, Refusal> {
    let mut invoice =
        Invoice { number: heading.number, invoiced_on: heading.invoiced_on, ..blank_invoice(tx, origin)? };
    check_name("number", &invoice.number)?;
    if invoice.main.is_some() {
        // A bank or a carrier need sell neither books nor serials.
        suppliers::get(tx.db, tx.library.id, invoice.supplier)?;
    } else {
        suppliers::selling(tx, invoice.supplier, invoice.is_serial)?;
    }
    invoice.own_number = counters::next_number(tx, Counter::Invoice, invoice.is_serial)?;
    save_head(tx, &mut invoice)?;
    Ok(invoice.id)
}

fn blank_invoice(tx: &mut Transaction<'_>, origin: Origin) -> Result<Invoice, Refusal> {
    let library = tx.library.id;
    Ok(match origin {
        Origin::Supplier { id, is_serial } => Invoice { supplier: id, is_serial, ..Invoice::default() },
        Origin::Order(id) => {
            let order = orders::get(tx.db, library, id)?;
            let first_line = order_lines::of_order(tx.db, library, id)?.into_iter().next();
            let exchange = first_line.map(|line| line.exchange).unwrap_or_default();
            Invoice { supplier: order.supplier, is_serial: order.is_serial, exchange, ..Invoice::default() }
        }
        Origin::OrderLine(id) => {
            let line = order_lines::get(tx.db, library, id)?;
            let supplier = line.supplier.unwrap_or_default();
            Invoice { supplier, is_serial: line.is_serial(), exchange: line.exchange, ..Invoice::default() }
        }
        Origin::CostsOf { main, supplier } => {
            let is_serial = invoices::get(tx.db, library, main)?.is_serial;
            Invoice { supplier, is_serial, main: Some(main), ..Invoice::default() }
        }
    })
}

pub fn change_invoice(
    tx: &mut Transaction<'_>,
    id: InvoiceId,
    heading: Heading,
    exchange: ExchangeRate,
    deductible_vat: Percent,
) -> Result<(), Refusal> {
    check_name("number", &heading.number)?;
    let stored = editable_invoice(tx, id)?;
    save_head(
        tx,
        &mut Invoice { number: heading.number, invoiced_on: heading.invoiced_on, exchange, deductible_vat, ..stored },
    )
}

fn save_head(tx: &mut Transaction<'_>, invoice: &mut Invoice) -> Result<(), Refusal> {
    closed_years::check_open(tx, invoice.invoiced_on.year())?;
    if invoices::is_entered(tx.db, invoice)? {
        return Err(Refusal::of("number", message!("invoice-twice", number = invoice.number)));
    }
    settle::invoice(tx, invoice)
}

pub fn delete_invoice(tx: &mut Transaction<'_>, id: InvoiceId) -> Result<(), Refusal> {
    let mut invoice = editable_invoice(tx, id)?;
    let order_lines = invoice.order_line_ids();
    invoice.state = InvoiceState::Deleted;
    invoice.lines.clear();
    invoices::save(tx, &mut invoice)?;
    update_awaited(tx, &order_lines)?;
    Ok(tx.log(Action::InvoiceSaved, &format!("{} ✕", invoice.number))?)
}
