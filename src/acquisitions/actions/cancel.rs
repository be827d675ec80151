//! Cancels what has not come, with a document for the supplier. This cannot be undone.

use chrono::NaiveDate;

use crate::acquisitions::counters::{self, Counter};
use crate::acquisitions::documents::{self, DocumentKind, Fact, NewDocument, Subject};
use crate::acquisitions::limits::check_stage;
use crate::acquisitions::model::{LineState, OrderLine, OrderState};
use crate::acquisitions::{order_lines, orders, settle, subscriptions};
use crate::audit::Action;
use crate::db::{DocumentId, OrderId, OrderLineId};
use crate::holdings::Refusal;
use crate::libraries::Transaction;
use crate::support::i18n::Messages;
use crate::support::message::message;

pub fn cancel_order(tx: &mut Transaction<'_>, t: &Messages, id: OrderId) -> Result<DocumentId, Refusal> {
    let order = orders::get(tx.db, tx.library.id, id)?;
    orders::check_issued(&order)?;
    let mut lines = order_lines::of_order(tx.db, tx.library.id, id)?;
    lines.retain(OrderLine::is_ordered);
    if lines.is_empty() {
        return Err(message!("order-stage", number = order.number, stage = OrderState::Completed.name()).into());
    }
    orders::set_state(tx, id, OrderState::Cancelled)?;
    cancel_lines(tx, t, lines, Subject::Order(id), tx.today)
}

/// With the same supplier's subscriptions that depend on it.
pub fn cancel_line(
    tx: &mut Transaction<'_>,
    t: &Messages,
    id: OrderLineId,
    day: NaiveDate,
) -> Result<DocumentId, Refusal> {
    let line = order_lines::get(tx.db, tx.library.id, id)?;
    check_stage(&line, line.is_ordered())?;
    let dependents: Vec<OrderLineId> =
        order_lines::dependents(tx.db, &[id])?.iter().map(|dependent| dependent.line.id).collect();
    let mut lines = order_lines::by_ids(tx.db, tx.library.id, &dependents)?;
    lines.retain(|other| {
        other.parent == Some(id) && other.is_ordered() && other.is_serial() && other.supplier == line.supplier
    });
    lines.insert(0, line);
    cancel_lines(tx, t, lines, Subject::OrderLine(id), day)
}

/// The lines are of one supplier.
pub(super) fn cancel_lines(
    tx: &mut Transaction<'_>,
    t: &Messages,
    lines: Vec<OrderLine>,
    subject: Subject,
    day: NaiveDate,
) -> Result<DocumentId, Refusal> {
    let supplier = lines.first().and_then(|line| line.supplier).unwrap_or_default();
    let number = counters::next_number(tx, Counter::Cancellation, lines.iter().any(OrderLine::is_serial))?;
    let mut body = Vec::new();
    for mut line in lines {
        if !line.is_unlisted {
            let mut facts = outstanding_facts(tx, t, &line)?;
            facts.push(Fact::new("item-cancelled-on", t.date(day)));
            body.push(documents::paragraph(t, &line, facts));
        }
        line.cancelled_on = Some(day);
        // A subscription that is cancelled for a later day runs until then.
        match line.subscription.as_mut().filter(|subscription| day > tx.today && day >= subscription.begins_on) {
            Some(subscription) => subscription.ends_on = subscription.ends_on.min(day),
            None => line.state = LineState::Cancelled,
        }
        settle::line(tx, t, &mut line)?;
        subscriptions::follow_period(tx, t, &line)?;
        tx.log(Action::ItemEnded, &format!("{}: {number}", line.name()))?;
    }
    documents::write(tx, t, NewDocument { kind: DocumentKind::Cancellation, number: &number, subject, supplier, body })
}

/// A line's order, and how many of its copies have not come.
pub(super) fn outstanding_facts(
    tx: &mut Transaction<'_>,
    t: &Messages,
    line: &OrderLine,
) -> Result<Vec<Fact>, Refusal> {
    let order = orders::get(tx.db, tx.library.id, line.order.unwrap_or_default())?;
    Ok(vec![
        Fact::new("order", format!("{}, {}", order.number, t.date(order.date()))),
        Fact::new("item-count", line.outstanding().count()),
    ])
}
