//! Receives ordered copies, and takes a receipt back.

use std::collections::BTreeSet;

use chrono::NaiveDate;

use super::checks::changeable_line;
use super::notify::{Notifier, notify_of_arrival};
use crate::acquisitions::limits::{MAX_AT_ONCE, check_count, check_stage};
use crate::acquisitions::model::{LineKind, LineState, OrderLine, Receipt};
use crate::acquisitions::{order_lines, settle};
use crate::audit::Action;
use crate::db::{OrderLineId, RecordId};
use crate::holdings::{self, Refusal};
use crate::libraries::Transaction;
use crate::rules::RecordKind;
use crate::support::i18n::Messages;
use crate::support::message::message;

pub struct Delivery {
    pub received_on: NaiveDate,
    pub delivery_note: String,
    /// The copies that came, as the line's page counts them, from 0.
    pub positions: BTreeSet<usize>,
    /// Which part has come, for a work in several parts.
    pub part: String,
    /// The record of a book in a series.
    pub book: Option<RecordId>,
}

pub fn receive(
    tx: &mut Transaction<'_>,
    notifier: Notifier<'_>,
    id: OrderLineId,
    delivery: Delivery,
) -> Result<(), Refusal> {
    check_count(delivery.positions.len())?;
    let line = order_lines::get(tx.db, tx.library.id, id)?;
    check_stage(&line, line.is_ordered())?;
    let record = delivery.book.filter(|_| line.kind == LineKind::Series);
    check_kind(tx, &line, &delivery.part, record)?;
    let copies = delivery.positions.iter().map(|&position| line.copies.get(position).map(|copy| copy.id));
    let receipt = Receipt {
        received_on: delivery.received_on,
        delivery_note: delivery.delivery_note,
        copies: copies.collect::<Option<_>>().ok_or_else(|| message!("bad-form"))?,
        part: delivery.part,
        record,
        ..Receipt::default()
    };
    add_receipt(tx, notifier, line, receipt)
}

/// Receives all that is outstanding of lines that are single books.
pub fn receive_whole(
    tx: &mut Transaction<'_>,
    notifier: Notifier<'_>,
    ids: &[OrderLineId],
    delivery_note: &str,
) -> Result<(), Refusal> {
    check_count(ids.len())?;
    for &id in ids {
        let line = order_lines::get(tx.db, tx.library.id, id)?;
        check_stage(&line, line.is_ordered())?;
        check_kind(tx, &line, "", None)?;
        let receipt = Receipt {
            received_on: tx.today,
            delivery_note: delivery_note.to_owned(),
            copies: line.outstanding().map(|copy| copy.id).collect(),
            ..Receipt::default()
        };
        check_count(receipt.copies.len())?;
        add_receipt(tx, notifier, line, receipt)?;
    }
    Ok(())
}

/// Refuses a delivery that does not say what the line's kind needs.
fn check_kind(tx: &mut Transaction<'_>, line: &OrderLine, part: &str, book: Option<RecordId>) -> Result<(), Refusal> {
    match line.kind {
        LineKind::Serial => Err(message!("receive-serial").into()),
        LineKind::MultiPart if part.is_empty() => Err(Refusal::of("part", message!("receive-part"))),
        LineKind::Series => match book.map(|record| holdings::find_title(tx.db, tx.library.id, record)) {
            Some(Ok(title)) if title.facts.kind == RecordKind::Monograph => Ok(()),
            Some(Err(failure @ Refusal::Failed(_))) => Err(failure),
            _ => Err(Refusal::of("book", message!("receive-book"))),
        },
        _ => Ok(()),
    }
}

fn add_receipt(
    tx: &mut Transaction<'_>,
    notifier: Notifier<'_>,
    mut line: OrderLine,
    receipt: Receipt,
) -> Result<(), Refusal> {
    let is_repeated_by_it = |earlier: &Receipt| {
        let is_same_part = earlier.part == receipt.part && earlier.record == receipt.record;
        (is_same_part || !line.kind.is_continuing()) && !earlier.copies.is_disjoint(&receipt.copies)
    };
    if line.receipts.iter().any(is_repeated_by_it) {
        return Err(message!("receive-twice", title = line.title).into());
    }
    if line.receipts.len() >= MAX_AT_ONCE {
        return Err(message!("copies-too-many", limit = MAX_AT_ONCE).into());
    }
    let subject = format!("{}: {} × {}", line.name(), receipt.copies.len(), receipt.part);
    line.receipts.push(receipt);
    if line.outstanding().next().is_none() {
        line.state = LineState::Received;
    }
    settle::line(tx, notifier.t, &mut line)?;
    if line.receipts.len() == 1 {
        notify_of_arrival(tx, notifier, line.id)?;
    }
    Ok(tx.log(Action::ItemReceived, subject.trim_end_matches([' ', '×']))?)
}

/// Takes back the last receipt, unless its copies have been accessioned. `seen` is how many receipts the page showed.
pub fn undo_receipt(tx: &mut Transaction<'_>, t: &Messages, id: OrderLineId, seen: usize) -> Result<(), Refusal> {
    let mut line = changeable_line(tx, id)?;
    check_stage(&line, matches!(line.state, LineState::Ordered | LineState::Received))?;
    if line.receipts.len() != seen || line.receipts.is_empty() {
        return Err(message!("changed-meanwhile").into());
    }
    line.receipts.pop();
    line.state = LineState::Ordered;
    settle::line(tx, t, &mut line)?;
    Ok(tx.log(Action::ItemReceived, &format!("{} ↩", line.name()))?)
}
