//! Renews subscriptions, and those that depend on them, onto their suppliers' next orders.

use super::place::{Target, place};
use crate::acquisitions::funds::Funds;
use crate::acquisitions::limits::{check_count, check_stage};
use crate::acquisitions::model::{LineKind, LineState, OrderLine, Subscription};
use crate::acquisitions::{invoices, order_lines};
use crate::audit::Action;
use crate::db::{OrderId, OrderLineId};
use crate::holdings::Refusal;
use crate::libraries::Transaction;
use crate::support::i18n::Messages;
use crate::support::message::message;

/// Returns the last of the orders.
pub fn renew(tx: &mut Transaction<'_>, t: &Messages, chosen: &[OrderLineId]) -> Result<OrderId, Refusal> {
    check_count(chosen.len())?;
    let ids = [chosen, &due_dependents(tx, chosen)?].concat();
    let funds = Funds::load(tx.db, tx.library.id)?;
    let mut renewals = Vec::new();
    for &id in &ids {
        renewals.push(add_renewal(tx, &funds, id)?);
    }
    let renewal_ids: Vec<OrderLineId> = renewals.iter().map(|renewal| renewal.id).collect();
    // Lines that were renewed together name one another's renewals.
    let renewed = |id: OrderLineId| ids.iter().position(|&other| other == id).map_or(id, |index| renewal_ids[index]);
    for mut renewal in renewals {
        renewal.parent = renewal.parent.map(renewed);
        renewal.priced_with = renewal.priced_with.map(renewed);
        order_lines::save(tx, &mut renewal)?;
    }
    place(tx, t, &renewal_ids, Target::OwnSupplier)
}

/// The running subscriptions that depend on a chosen one, and have never been renewed.
fn due_dependents(tx: &mut Transaction<'_>, chosen: &[OrderLineId]) -> Result<Vec<OrderLineId>, Refusal> {
    let mut due = Vec::new();
    for dependent in order_lines::dependents(tx.db, chosen)? {
        let line = dependent.line;
        let is_running =
            line.kind == LineKind::Serial && line.state == LineState::Ordered && line.cancelled_on.is_none();
        let is_implied = !chosen.contains(&line.id) && line.parent_id.is_some_and(|parent| chosen.contains(&parent));
        if is_running && is_implied && order_lines::successors(tx.db, &[line.id])?.is_empty() {
            due.push(line.id);
        }
    }
    Ok(due)
}

fn add_renewal(tx: &mut Transaction<'_>, funds: &Funds, id: OrderLineId) -> Result<OrderLine, Refusal> {
    let line = order_lines::get(tx.db, tx.library.id, id)?;
    check_stage(&line, line.state.allows_renewal(line.cancelled_on))?;
    let subscription =
        line.subscription.as_ref().and_then(Subscription::renewed).ok_or_else(|| message!("renew-serials"))?;
    if order_lines::successors(tx.db, &[id])?.iter().any(|successor| !successor.state.is_dropped()) {
        return Err(message!("renewed-already", title = line.title).into());
    }
    let mut renewal = line.duplicate();
    funds.move_to_year(renewal.shares_mut(), subscription.year);
    renewal.predecessors = vec![id];
    renewal.subscription = Some(subscription);

    // The price that was invoiced is a better guess than the one first ordered at, unless it came in instalments.
    let invoices = invoices::of_lines(tx.db, tx.library.id, &[id])?;
    if let [invoice] = invoices.as_slice() {
        let billed: Vec<_> = invoice.lines.iter().filter(|billed| billed.order_line == Some(id)).collect();
        if let [only] = billed.as_slice()
            && only.is_final
        {
            renewal.price = only.price;
            renewal.exchange = invoice.exchange.clone();
        }
    }
    order_lines::save(tx, &mut renewal)?;
    tx.log(Action::ItemRenewed, &format!("{} → #{}", line.name(), renewal.id))?;
    Ok(renewal)
}
