//! Reads and writes orders.

use std::collections::HashMap;

use anyhow::Result;
use chrono::NaiveDate;
use diesel::prelude::*;

use super::limits::missing;
use super::list_counts::{self, List};
use super::listing::{Page, Window, search_words};
use super::model::{LineState, Order, OrderState};
use super::suppliers::named_like;
use crate::db::schema::{order_lines, orders, suppliers};
use crate::db::{Connection, LibraryId, MultiBackend, OrderId, SupplierId};
use crate::holdings::Refusal;
use crate::libraries::Transaction;
use crate::rules::Money;
use crate::support::fold::fold;
use crate::support::message::message;

/// The oldest first.
pub fn by_ids(db: &mut Connection, library: LibraryId, ids: &[OrderId]) -> Result<Vec<Order>> {
    let columns = (
        orders::id,
        orders::state,
        orders::number,
        orders::supplier_id,
        suppliers::name,
        orders::is_serial,
        orders::made_on,
        orders::issued_on,
        orders::note,
    );
    // The library is compared here, or SQLite might walk all of its orders.
    let rows: Vec<(LibraryId, Order)> = orders::table
        .inner_join(suppliers::table)
        .filter(orders::id.eq_any(ids))
        .filter(orders::state.ne(OrderState::Deleted))
        .order(orders::id)
        .select((orders::library_id, columns))
        .load(db)?;
    Ok(rows.into_iter().filter(|(owner, _)| *owner == library).map(|(_, order)| order).collect())
}

pub fn get(db: &mut Connection, library: LibraryId, id: OrderId) -> Result<Order, Refusal> {
    by_ids(db, library, &[id])?.pop().ok_or_else(missing)
}

/// The oldest first.
pub fn drafts(db: &mut Connection, library: LibraryId) -> Result<Vec<Order>> {
    let drafts = orders::table.filter(orders::library_id.eq(library)).filter(orders::state.eq(OrderState::Draft));
    let ids: Vec<OrderId> = drafts.select(orders::id).load(db)?;
    by_ids(db, library, &ids)
}

pub struct OrderSummary {
    pub order: Order,
    pub line_count: usize,
    pub total: Money,
}

/// Those whose number or supplier holds each word of `text`, the newest first.
pub fn list(
    db: &mut Connection,
    library: LibraryId,
    states: &[OrderState],
    text: &str,
    window: Window,
) -> Result<Page<OrderSummary>> {
    let words = search_words(text);
    let newest = matching(library, states, &words).order(orders::id.desc()).select(orders::id);
    let Page { rows: ids, total } = if words.is_empty() {
        let rows: Vec<OrderId> = newest.limit(window.limit).offset(window.offset).load(db)?;
        Page { rows, total: list_counts::total(db, library, List::Orders, states)?.try_into()? }
    } else {
        window.cut(newest.load(db)?)?
    };

    let lines: Vec<(Option<OrderId>, LineState, i64)> = order_lines::table
        .filter(order_lines::order_id.eq_any(&ids))
        .select((order_lines::order_id, order_lines::state, order_lines::cost))
        .load(db)?;
    let mut costs: HashMap<Option<OrderId>, Vec<Money>> = HashMap::new();
    for (order, state, cost) in lines {
        costs.entry(order).or_default().push(if state == LineState::Cancelled { Money::ZERO } else { Money(cost) });
    }
    let mut rows = Vec::new();
    for order in by_ids(db, library, &ids)?.into_iter().rev() {
        let costs = costs.remove(&Some(order.id)).unwrap_or_default();
        rows.push(OrderSummary { order, line_count: costs.len(), total: costs.into_iter().sum() });
    }
    Ok(Page { rows, total })
}

fn matching(library: LibraryId, states: &[OrderState], words: &[String]) -> orders::BoxedQuery<'static, MultiBackend> {
    let mut query = orders::table.filter(orders::library_id.eq(library)).into_boxed();
    query = if states == OrderState::LISTED {
        query.filter(orders::state.ne(OrderState::Deleted))
    } else {
        query.filter(orders::state.eq_any(states.to_vec()))
    };
    for word in words {
        let pattern = format!("%{word}%");
        let named = named_like(library, pattern.clone());
        query = query.filter(orders::supplier_id.eq_any(named).or(orders::search_key.like(pattern)));
    }
    query
}

pub(super) fn insert(
    tx: &mut Transaction<'_>,
    supplier: SupplierId,
    number: &str,
    is_serial: bool,
) -> Result<OrderId, Refusal> {
    let namesakes: i64 = orders::table
        .filter(orders::library_id.eq(tx.library.id))
        .filter(orders::number.eq(number))
        .filter(orders::state.ne(OrderState::Deleted))
        .count()
        .get_result(tx.db)?;
    if namesakes > 0 {
        return Err(message!("order-number-taken", number = number).into());
    }
    let row = (
        orders::library_id.eq(tx.library.id),
        orders::state.eq(OrderState::Draft),
        orders::supplier_id.eq(supplier),
        orders::number.eq(number),
        orders::is_serial.eq(is_serial),
        orders::made_on.eq(tx.today),
        orders::search_key.eq(fold(number)),
    );
    let id = diesel::insert_into(orders::table).values(row).returning(orders::id).get_result(tx.db)?;
    list_counts::shift(tx, List::Orders, None, Some(OrderState::Draft))?;
    Ok(id)
}

pub(super) fn set_note(tx: &mut Transaction<'_>, id: OrderId, note: &str) -> Result<()> {
    diesel::update(orders::table.find(id)).set(orders::note.eq(note)).execute(tx.db)?;
    Ok(())
}

/// An order gets its date of issue when it leaves the drafts, and loses it when it returns.
pub(super) fn set_state(tx: &mut Transaction<'_>, id: OrderId, state: OrderState) -> Result<()> {
    let (before, issued_on): (OrderState, Option<NaiveDate>) =
        orders::table.find(id).select((orders::state, orders::issued_on)).first(tx.db)?;
    let issued_on = match state {
        OrderState::Draft | OrderState::Deleted => None,
        OrderState::Issued | OrderState::Completed | OrderState::Cancelled => issued_on.or(Some(tx.today)),
    };
    diesel::update(orders::table.find(id))
        .set((orders::state.eq(state), orders::issued_on.eq(issued_on)))
        .execute(tx.db)?;
    list_counts::shift(tx, List::Orders, Some(before), Some(state))
}

/// Completes an issued order once none of its lines is awaited, and opens it again when one is.
pub(super) fn follow_lines(tx: &mut Transaction<'_>, id: OrderId) -> Result<()> {
    let state: OrderState = orders::table.find(id).select(orders::state).first(tx.db)?;
    let awaited =
        order_lines::table.filter(order_lines::order_id.eq(id)).filter(order_lines::state.eq(LineState::Ordered));
    let is_awaited = awaited.select(order_lines::id).first::<i64>(tx.db).optional()?.is_some();
    match state {
        OrderState::Issued if !is_awaited => set_state(tx, id, OrderState::Completed),
        OrderState::Completed if is_awaited => set_state(tx, id, OrderState::Issued),
        _ => Ok(()),
    }
}

pub(super) fn check_draft(order: &Order) -> Result<(), Refusal> {
    if order.is_draft() { Ok(()) } else { Err(out_of_turn(order)) }
}

pub(super) fn check_issued(order: &Order) -> Result<(), Refusal> {
    if order.is_issued() { Ok(()) } else { Err(out_of_turn(order)) }
}

fn out_of_turn(order: &Order) -> Refusal {
    let stage = if order.is_issued() { OrderState::Issued } else { order.state };
    message!("order-stage", number = order.number, stage = stage.name()).into()
}
