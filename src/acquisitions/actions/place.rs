//! Puts lines on a draft order. A line that is ordered already is cancelled, and what has not come is ordered anew.

use super::cancel::cancel_lines;
use super::draft_order::draft_of;
use crate::acquisitions::documents::Subject;
use crate::acquisitions::limits::{check_count, check_stage};
use crate::acquisitions::model::{LineState, Order, OrderLine, OrderedCopy};
use crate::acquisitions::{invoices, order_lines, orders, proposals, settle, suppliers};
use crate::audit::Action;
use crate::db::{OrderId, OrderLineId, SupplierId};
use crate::holdings::Refusal;
use crate::libraries::Transaction;
use crate::rules::Percent;
use crate::support::i18n::Messages;
use crate::support::message::message;

#[derive(Clone, Copy, Debug)]
pub enum Target {
    /// For each line, the next order of its own supplier.
    OwnSupplier,
    /// This supplier's next order.
    Supplier(SupplierId),
    Order(OrderId),
}

/// Returns the order of the last line.
pub fn place(
    tx: &mut Transaction<'_>,
    t: &Messages,
    ids: &[OrderLineId],
    mut target: Target,
) -> Result<OrderId, Refusal> {
    check_count(ids.len())?;
    let mut order_id = OrderId::default();
    for &id in ids {
        let line = order_lines::get(tx.db, tx.library.id, id)?;
        check_stage(&line, !line.state.is_over())?;
        order_id = match target {
            Target::Order(order) => order,
            Target::Supplier(supplier) => {
                // All the lines go on one order, whose kind the first decides.
                let draft = draft_of(tx, supplier, line.is_serial())?;
                target = Target::Order(draft);
                draft
            }
            Target::OwnSupplier => {
                let supplier = line.supplier.ok_or_else(|| message!("item-no-supplier", title = line.title))?;
                draft_of(tx, supplier, line.is_serial())?
            }
        };
        let order = orders::get(tx.db, tx.library.id, order_id)?;
        place_line(tx, t, line, &order)?;
    }
    Ok(order_id)
}

fn place_line(tx: &mut Transaction<'_>, t: &Messages, mut line: OrderLine, order: &Order) -> Result<(), Refusal> {
    orders::check_draft(order)?;
    if order.is_serial != line.is_serial() {
        return Err(message!("order-kind", number = order.number).into());
    }
    let original = line.id;
    if line.is_ordered() {
        line = cancel_for_reordering(tx, t, line)?;
    }
    if line.supplier != Some(order.supplier) && has_usual_discount(tx, &line)? {
        line.price.discount = suppliers::selling(tx, order.supplier, order.is_serial)?.discount;
    }
    if line.state != LineState::Wanted {
        line.state = LineState::Approved;
    }
    line.order = Some(order.id);
    line.supplier = Some(order.supplier);
    settle::line(tx, t, &mut line)?;
    if line.id != original {
        hand_over(tx, original, line.id)?;
    }
    Ok(tx.log(Action::OrderSaved, &format!("{}: {}", order.number, line.name()))?)
}

/// Whether its discount is none, or simply its supplier's.
fn has_usual_discount(tx: &mut Transaction<'_>, line: &OrderLine) -> Result<bool, Refusal> {
    let supplier = line.supplier.map(|id| suppliers::get(tx.db, tx.library.id, id)).transpose()?;
    let usual = supplier.map(|supplier| supplier.discount).unwrap_or_default();
    Ok(line.price.discount == usual || line.price.discount == Percent::default())
}

/// Returns an unsaved line for the copies that have not come.
fn cancel_for_reordering(tx: &mut Transaction<'_>, t: &Messages, line: OrderLine) -> Result<OrderLine, Refusal> {
    for invoice in invoices::of_lines(tx.db, tx.library.id, &[line.id])? {
        let on_invoice = invoice.copy_costs();
        if line.outstanding().any(|copy| on_invoice.contains_key(&copy.id)) {
            return Err(message!("item-invoiced", title = line.title, number = invoice.number).into());
        }
    }
    let mut successor = line.duplicate();
    successor.copies = line.outstanding().map(OrderedCopy::duplicate).collect();
    successor.predecessors.push(line.id);
    let subject = Subject::OrderLine(line.id);
    cancel_lines(tx, t, vec![line], subject, tx.today)?;
    Ok(successor)
}

/// The open lines that depend on a cancelled line, and its proposers, now wait for its successor.
fn hand_over(tx: &mut Transaction<'_>, cancelled: OrderLineId, successor: OrderLineId) -> Result<(), Refusal> {
    for dependent in order_lines::dependents(tx.db, &[cancelled])? {
        if dependent.line.parent_id == Some(cancelled) && !dependent.line.state.is_over() {
            let mut line = order_lines::get(tx.db, tx.library.id, dependent.line.id)?;
            line.parent = Some(successor);
            order_lines::save(tx, &mut line)?;
        }
    }
    Ok(proposals::move_to_line(tx, cancelled, successor)?)
}
