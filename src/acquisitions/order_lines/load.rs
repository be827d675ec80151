//! Loads whole order lines, with one query for each of their tables.

use std::collections::{BTreeSet, HashMap};

use anyhow::Result;
use chrono::NaiveDate;
use diesel::prelude::*;

use super::rows::{LineRow, SubscriptionRow};
use crate::acquisitions::limits::missing;
use crate::acquisitions::model::{AcquiredCopy, Claim, LineState, OrderLine, OrderedCopy, Receipt, Subscription};
use crate::acquisitions::{acquired_copies, fund_shares};
use crate::db::schema::{
    order_line_claims, order_line_predecessors, order_lines, ordered_copies, receipt_copies, receipts,
    subscription_related_titles, subscriptions,
};
use crate::db::{Connection, LibraryId, OrderId, OrderLineId, OrderedCopyId, ReceiptId, RecordId, in_chunks};
use crate::holdings::Refusal;

type ByLine<T> = HashMap<OrderLineId, Vec<T>>;

pub fn get(db: &mut Connection, library: LibraryId, id: OrderLineId) -> Result<OrderLine, Refusal> {
    by_ids(db, library, &[id])?.pop().ok_or_else(missing)
}

/// The oldest first.
pub fn of_order(db: &mut Connection, library: LibraryId, order: OrderId) -> Result<Vec<OrderLine>> {
    let ids: Vec<OrderLineId> =
        order_lines::table.filter(order_lines::order_id.eq(order)).select(order_lines::id).load(db)?;
    by_ids(db, library, &ids)
}

/// The oldest first.
pub fn by_ids(db: &mut Connection, library: LibraryId, ids: &[OrderLineId]) -> Result<Vec<OrderLine>> {
    let mut rows: Vec<(OrderLineId, LineRow)> = in_chunks(ids, |ids| {
        order_lines::table
            .filter(order_lines::id.eq_any(ids))
            .filter(order_lines::state.ne(LineState::Deleted))
            .select((order_lines::id, LineRow::as_select()))
            .load(db)
    })?;
    // The library is compared here, or SQLite might walk all of its lines.
    rows.retain(|(_, row)| row.library_id == library);
    rows.sort_unstable_by_key(|(id, _)| *id);

    let mut copies = copies_of(db, ids)?;
    let mut receipts = receipts_of(db, ids)?;
    let mut claims = claims_of(db, ids)?;
    let mut predecessors = predecessors_of(db, ids)?;
    let mut subscriptions = subscriptions_of(db, ids)?;
    let mut related_titles = related_titles_of(db, ids)?;
    let mut lines = Vec::new();
    for (id, row) in rows {
        let related = related_titles.remove(&id).unwrap_or_default();
        lines.push(OrderLine {
            copies: copies.remove(&id).unwrap_or_default(),
            receipts: receipts.remove(&id).unwrap_or_default(),
            claims: claims.remove(&id).unwrap_or_default(),
            predecessors: predecessors.remove(&id).unwrap_or_default(),
            subscription: subscriptions.remove(&id).map(|subscription| Subscription { related, ..subscription }),
            ..row.into_line(id)
        });
    }
    Ok(lines)
}

fn by_line<T>(rows: impl IntoIterator<Item = (OrderLineId, T)>) -> ByLine<T> {
    let mut grouped = ByLine::new();
    for (line, value) in rows {
        grouped.entry(line).or_default().push(value);
    }
    grouped
}

fn copies_of(db: &mut Connection, lines: &[OrderLineId]) -> Result<ByLine<OrderedCopy>> {
    let rows: Vec<(OrderedCopyId, OrderLineId, String, String, String)> = in_chunks(lines, |lines| {
        ordered_copies::table.filter(ordered_copies::order_line_id.eq_any(lines)).order(ordered_copies::id).load(db)
    })?;
    let mut shares = fund_shares::of_order_lines(db, lines)?;
    let mut acquired: HashMap<OrderedCopyId, Vec<AcquiredCopy>> = HashMap::new();
    for (ordered_copy, copy) in acquired_copies::of_lines(db, lines)? {
        acquired.entry(ordered_copy).or_default().push(copy);
    }
    let mut copies = Vec::new();
    for (id, line, department, purpose, recipient) in rows {
        let shares = shares.remove(&id).unwrap_or_default();
        let acquired = acquired.remove(&id).unwrap_or_default();
        copies.push((line, OrderedCopy { id, department, purpose, recipient, shares, acquired }));
    }
    Ok(by_line(copies))
}

#[derive(Queryable)]
struct ReceiptRow {
    id: ReceiptId,
    line: OrderLineId,
    received_on: NaiveDate,
    delivery_note: String,
    part: String,
    record: Option<RecordId>,
}

fn receipts_of(db: &mut Connection, lines: &[OrderLineId]) -> Result<ByLine<Receipt>> {
    let rows: Vec<ReceiptRow> = in_chunks(lines, |lines| {
        receipts::table.filter(receipts::order_line_id.eq_any(lines)).order(receipts::id).load(db)
    })?;
    let received: Vec<(ReceiptId, OrderedCopyId)> = in_chunks(lines, |lines| {
        receipt_copies::table
            .inner_join(receipts::table)
            .filter(receipts::order_line_id.eq_any(lines))
            .select(receipt_copies::all_columns)
            .load(db)
    })?;
    let mut copies: HashMap<ReceiptId, BTreeSet<OrderedCopyId>> = HashMap::new();
    for (receipt, copy) in received {
        copies.entry(receipt).or_default().insert(copy);
    }
    let mut receipts = Vec::new();
    for ReceiptRow { id, line, received_on, delivery_note, part, record } in rows {
        let copies = copies.remove(&id).unwrap_or_default();
        receipts.push((line, Receipt { id, received_on, delivery_note, copies, part, record }));
    }
    Ok(by_line(receipts))
}

fn claims_of(db: &mut Connection, lines: &[OrderLineId]) -> Result<ByLine<Claim>> {
    let rows: Vec<(OrderLineId, NaiveDate, String)> = in_chunks(lines, |lines| {
        order_line_claims::table
            .filter(order_line_claims::order_line_id.eq_any(lines))
            .order(order_line_claims::id)
            .select((order_line_claims::order_line_id, order_line_claims::claimed_on, order_line_claims::number))
            .load(db)
    })?;
    Ok(by_line(rows.into_iter().map(|(line, claimed_on, number)| (line, Claim { claimed_on, number }))))
}

fn predecessors_of(db: &mut Connection, lines: &[OrderLineId]) -> Result<ByLine<OrderLineId>> {
    Ok(by_line(in_chunks(lines, |lines| {
        order_line_predecessors::table
            .filter(order_line_predecessors::order_line_id.eq_any(lines))
            .order(order_line_predecessors::id)
            .select((order_line_predecessors::order_line_id, order_line_predecessors::predecessor_id))
            .load::<(OrderLineId, OrderLineId)>(db)
    })?))
}

/// Without their related titles.
pub(super) fn subscriptions_of(
    db: &mut Connection,
    lines: &[OrderLineId],
) -> Result<HashMap<OrderLineId, Subscription>> {
    let rows: Vec<SubscriptionRow> = in_chunks(lines, |lines| {
        subscriptions::table
            .filter(subscriptions::order_line_id.eq_any(lines))
            .select(SubscriptionRow::as_select())
            .load(db)
    })?;
    Ok(rows.into_iter().map(|row| (row.order_line_id, row.into_subscription())).collect())
}

fn related_titles_of(db: &mut Connection, lines: &[OrderLineId]) -> Result<ByLine<String>> {
    Ok(by_line(in_chunks(lines, |lines| {
        subscription_related_titles::table
            .filter(subscription_related_titles::order_line_id.eq_any(lines))
            .order(subscription_related_titles::id)
            .select((subscription_related_titles::order_line_id, subscription_related_titles::identifier))
            .load::<(OrderLineId, String)>(db)
    })?))
}
