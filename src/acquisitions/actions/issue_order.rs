//! Issues an order, which encumbers the money and makes the copies, and takes that back.

use chrono::Datelike;

use super::checks::{check_funded, check_period, complete_line};
use crate::acquisitions::documents::{self, DocumentKind, Fact, NewDocument, Subject};
use crate::acquisitions::limits::money;
use crate::acquisitions::model::{LineState, Order, OrderLine, OrderState};
use crate::acquisitions::{
    advances, closed_years, funds, invoices, ledger, order_lines, orders, settle, shelving, subscriptions,
};
use crate::audit::Action;
use crate::db::{DocumentId, OrderId, OrderLineId};
use crate::holdings::Refusal;
use crate::libraries::{Library, Transaction};
use crate::rules::{Money, Percent};
use crate::support::i18n::Messages;
use crate::support::message::message;

/// An order is issued wholly or not at all, and the library's desks wait meanwhile.
const MAX_LINES: usize = 1000;
const MAX_COPIES: usize = 10_000;

pub fn issue_order(
    tx: &mut Transaction<'_>,
    t: &Messages,
    id: OrderId,
    note: &str,
    may_overdraw: bool,
) -> Result<DocumentId, Refusal> {
    let order = orders::get(tx.db, tx.library.id, id)?;
    orders::check_draft(&order)?;
    let mut lines = order_lines::of_order(tx.db, tx.library.id, id)?;
    if lines.is_empty() {
        return Err(message!("order-empty").into());
    }
    if lines.len() > MAX_LINES || lines.iter().map(|line| line.copies.len()).sum::<usize>() > MAX_COPIES {
        return Err(message!("order-too-large", items = MAX_LINES, copies = MAX_COPIES).into());
    }
    orders::set_state(tx, id, OrderState::Issued)?;
    orders::set_note(tx, id, note)?;
    for line in &mut lines {
        check_funded(line)?;
        check_period(line, true)?;
        if line.is_serial() && line.record.is_none() {
            return Err(message!("serial-needs-record", title = line.title).into());
        }
        line.state = LineState::Ordered;
        complete_line(tx, line)?;
        settle::line(tx, t, line)?;
        subscriptions::update_summary(tx, line)?;
    }
    if !may_overdraw {
        check_not_overdrawn(tx, t, &lines)?;
    }
    tx.log(Action::OrderIssued, &order.number)?;

    let listed = lines.iter().filter(|line| !line.is_unlisted);
    let mut body: Vec<String> = listed.map(|line| paragraph(t, tx.library, line)).collect();
    body.push(format!("{}: {}", t.get("total"), money(t, tx.library, Order::total(&lines))));
    body.push(note.to_owned());
    let subject = Subject::Order(id);
    documents::write(
        tx,
        t,
        NewDocument { kind: DocumentKind::Order, number: &order.number, subject, supplier: order.supplier, body },
    )
}

/// The lines' money is encumbered already.
fn check_not_overdrawn(tx: &mut Transaction<'_>, t: &Messages, lines: &[OrderLine]) -> Result<(), Refusal> {
    for (fund, amount) in Order::split(lines) {
        let available = ledger::totals(tx.db, fund)?.balance.available();
        if available < Money::ZERO {
            let fund = funds::get(tx.db, tx.library.id, fund)?.label();
            let without_order = money(t, tx.library, available + amount);
            return Err(Refusal::of("may_overdraw", message!("fund-short", fund = fund, free = without_order)));
        }
    }
    Ok(())
}

fn paragraph(t: &Messages, library: &Library, line: &OrderLine) -> String {
    let mut facts = vec![Fact::new("item-count", line.copies.len())];
    if line.price.amount != Money::ZERO {
        let currency = line.exchange.currency_or(&library.profile.prices.currency);
        facts.push(Fact::new("item-amount", t.money(line.price.amount, currency)));
    }
    for (label, rate) in [("item-discount", line.price.discount), ("item-vat", line.price.vat)] {
        if rate != Percent::default() {
            facts.push(Fact::new(label, format!("{} %", t.decimal(rate))));
        }
    }
    documents::paragraph(t, line, facts)
}

/// Undoes issuing, as long as nothing has come, been invoiced or been paid.
pub fn withdraw_order(tx: &mut Transaction<'_>, t: &Messages, id: OrderId) -> Result<(), Refusal> {
    let order = orders::get(tx.db, tx.library.id, id)?;
    orders::check_issued(&order)?;
    closed_years::check_open(tx, order.date().year())?;
    let lines = order_lines::of_order(tx.db, tx.library.id, id)?;
    let ids: Vec<OrderLineId> = lines.iter().map(|line| line.id).collect();
    let is_billed =
        !advances::of_order(tx.db, id)?.is_empty() || !invoices::summaries_of_lines(tx.db, &ids)?.is_empty();
    for mut line in lines {
        if is_billed || !line.is_ordered() || !line.receipts.is_empty() || has_issues(tx, &line)? {
            return Err(message!("order-under-way", number = order.number).into());
        }
        line.state = LineState::Approved;
        settle::line(tx, t, &mut line)?;
        subscriptions::update_summary(tx, &line)?;
    }
    orders::set_state(tx, id, OrderState::Draft)?;
    Ok(tx.log(Action::OrderSaved, &format!("{} ↩", order.number))?)
}

fn has_issues(tx: &mut Transaction<'_>, line: &OrderLine) -> Result<bool, Refusal> {
    if !line.is_serial() {
        return Ok(false);
    }
    Ok(shelving::copies_of(tx.db, tx.library.id, line)?.iter().any(|volume| !volume.issues().written.is_empty()))
}
