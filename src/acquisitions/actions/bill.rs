//! Adds order lines and indirect costs to an open invoice, and removes them.

use std::collections::HashSet;

use super::checks::editable_invoice;
use crate::acquisitions::funds::Funds;
use crate::acquisitions::limits::{check_count, check_name, check_stage};
use crate::acquisitions::model::{Invoice, InvoiceLine, OrderLine};
use crate::acquisitions::{invoices, order_lines, settle};
use crate::db::{InvoiceId, OrderLineId, OrderedCopyId};
use crate::holdings::Refusal;
use crate::libraries::Transaction;
use crate::rules::{Money, Price};
use crate::support::message::message;

/// So many copies of an order line at a price.
pub struct Billing {
    pub order_line: OrderLineId,
    pub quantity: usize,
    pub price: Price,
    pub is_final: bool,
}

pub fn bill(tx: &mut Transaction<'_>, id: InvoiceId, billings: &[Billing]) -> Result<(), Refusal> {
    let mut invoice = editable_invoice(tx, id)?;
    check_count(billings.len())?;
    check_count(invoice.lines.len() + billings.len())?;
    let ids: Vec<OrderLineId> = billings.iter().map(|billing| billing.order_line).collect();
    let mut invoiced = invoices::invoiced_copies(tx.db, &ids)?;
    for billing in billings {
        let order_line = order_lines::get(tx.db, tx.library.id, billing.order_line)?;
        let line = invoice_line(&invoice, &order_line, billing, &invoiced)?;
        if line.is_final {
            invoiced.extend(&line.copies);
        }
        invoice.lines.push(line);
    }
    settle::invoice(tx, &mut invoice)?;
    update_awaited(tx, &ids)
}

/// `invoiced` are the copies that have a final invoice already.
fn invoice_line(
    invoice: &Invoice,
    order_line: &OrderLine,
    billing: &Billing,
    invoiced: &HashSet<OrderedCopyId>,
) -> Result<InvoiceLine, Refusal> {
    check_stage(order_line, !order_line.state.is_proposal())?;
    if order_line.supplier != Some(invoice.supplier) || order_line.is_serial() != invoice.is_serial {
        return Err(message!("invoice-other-item", title = order_line.title).into());
    }
    if order_line.priced_with.is_some() && billing.price.amount != Money::ZERO {
        return Err(message!("price-elsewhere").into());
    }
    let is_repeated =
        invoice.lines.iter().any(|line| line.order_line == Some(order_line.id) && line.price == billing.price);
    if is_repeated && !billing.is_final {
        return Err(message!("line-twice", title = order_line.title).into());
    }
    let mut copies = if billing.is_final { order_line.uninvoiced(invoiced) } else { order_line.billable() };
    if !(1..=copies.len()).contains(&billing.quantity) {
        return Err(message!("invoice-count", title = order_line.title, count = copies.len()).into());
    }
    copies.truncate(billing.quantity);
    Ok(InvoiceLine {
        order_line: Some(order_line.id),
        copies,
        is_final: billing.is_final,
        price: billing.price,
        ..InvoiceLine::default()
    })
}

/// Postage, bank charges and the like.
pub fn add_cost(tx: &mut Transaction<'_>, id: InvoiceId, cost: InvoiceLine) -> Result<(), Refusal> {
    check_name("text", &cost.description)?;
    let mut invoice = editable_invoice(tx, id)?;
    check_count(invoice.lines.len() + 1)?;
    Funds::load(tx.db, tx.library.id)?.check_shares(&cost.shares)?;
    if cost.shares.is_empty() {
        return Err(message!("item-unfunded", title = cost.description).into());
    }
    if invoice.lines.iter().any(|line| line.description == cost.description) {
        return Err(message!("line-twice", title = cost.description).into());
    }
    invoice.lines.push(cost);
    settle::invoice(tx, &mut invoice)
}

/// `positions` count the lines from 0, as the page of that version showed them.
pub fn remove_lines(
    tx: &mut Transaction<'_>,
    id: InvoiceId,
    version: &str,
    positions: &[usize],
) -> Result<(), Refusal> {
    check_count(positions.len())?;
    let mut invoice = editable_invoice(tx, id)?;
    if invoice.version() != version {
        return Err(message!("changed-meanwhile").into());
    }
    let order_lines = invoice.order_line_ids();
    let removed: Vec<_> =
        positions.iter().filter_map(|&position| invoice.lines.get(position)).map(|line| line.id).collect();
    invoice.lines.retain(|line| !removed.contains(&line.id));
    settle::invoice(tx, &mut invoice)?;
    update_awaited(tx, &order_lines)
}

/// Notes which of these order lines still await an invoice.
pub(super) fn update_awaited(tx: &mut Transaction<'_>, ids: &[OrderLineId]) -> Result<(), Refusal> {
    let invoiced = invoices::invoiced_copies(tx.db, ids)?;
    for line in order_lines::by_ids(tx.db, tx.library.id, ids)? {
        order_lines::set_awaits_invoice(tx, line.id, line.awaits_invoice(&invoiced))?;
    }
    Ok(())
}
