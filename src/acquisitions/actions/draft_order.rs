//! Begins an order, and deletes one that has not been issued.

use crate::acquisitions::counters::{self, Counter};
use crate::acquisitions::model::OrderState;
use crate::acquisitions::{order_lines, orders, settle, suppliers};
use crate::audit::Action;
use crate::db::{OrderId, SupplierId};
use crate::holdings::Refusal;
use crate::libraries::Transaction;
use crate::support::i18n::Messages;

pub fn add_order(tx: &mut Transaction<'_>, supplier: SupplierId, is_serial: bool) -> Result<OrderId, Refusal> {
    suppliers::selling(tx, supplier, is_serial)?;
    let number = counters::next_number(tx, Counter::Order, is_serial)?;
    let id = orders::insert(tx, supplier, &number, is_serial)?;
    tx.log(Action::OrderSaved, &number)?;
    Ok(id)
}

/// The supplier's latest draft of that kind, or a new one.
pub(super) fn draft_of(tx: &mut Transaction<'_>, supplier: SupplierId, is_serial: bool) -> Result<OrderId, Refusal> {
    let drafts = orders::drafts(tx.db, tx.library.id)?;
    match drafts.iter().rfind(|draft| draft.supplier == supplier && draft.is_serial == is_serial) {
        Some(draft) => Ok(draft.id),
        None => add_order(tx, supplier, is_serial),
    }
}

/// Deletes a draft order, whose lines become proposals again.
pub fn delete_order(tx: &mut Transaction<'_>, t: &Messages, id: OrderId) -> Result<(), Refusal> {
    let order = orders::get(tx.db, tx.library.id, id)?;
    orders::check_draft(&order)?;
    for mut line in order_lines::of_order(tx.db, tx.library.id, id)? {
        line.order = None;
        settle::line(tx, t, &mut line)?;
    }
    orders::set_state(tx, id, OrderState::Deleted)?;
    Ok(tx.log(Action::OrderSaved, &format!("{} ✕", order.number))?)
}
