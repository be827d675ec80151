//! Writes those parts of an order line that differ from what is stored.

use anyhow::Result;
use diesel::prelude::*;

use super::load::by_ids;
use super::rows::LineRow;
use super::words::save_words;
use crate::acquisitions::fund_shares::{self, Owner};
use crate::acquisitions::list_counts::{self, List};
use crate::acquisitions::material_spending::{self, Charges};
use crate::acquisitions::model::{OrderLine, OrderedCopy};
use crate::acquisitions::{acquired_copies, orders};
use crate::catalogue::records;
use crate::db::schema::{
    order_line_claims, order_line_predecessors, order_lines, ordered_copies, receipt_copies, receipts,
    subscription_related_titles, subscriptions,
};
use crate::db::{OrderLineId, RecordId, Unsaved};
use crate::holdings::accession_counts;
use crate::libraries::Transaction;
use crate::rules::Material;

/// Gives an id to the line, and to each of its copies and receipts, that has none.
pub fn save(tx: &mut Transaction<'_>, line: &mut OrderLine) -> Result<()> {
    let stored = if line.id.is_unsaved() { None } else { by_ids(tx.db, tx.library.id, &[line.id])?.pop() };
    if stored.as_ref() == Some(line) {
        return Ok(());
    }
    let row = LineRow::new(tx.library.id, line);
    if line.id.is_unsaved() {
        line.id = diesel::insert_into(order_lines::table).values(row).returning(order_lines::id).get_result(tx.db)?;
    } else if stored.as_ref().is_some_and(|stored| stored.record != line.record || stored.kind != line.kind) {
        material_spending::subtract(tx.db, Charges::Line(line.id))?;
        diesel::update(order_lines::table.find(line.id)).set(row).execute(tx.db)?;
        material_spending::add(tx.db, Charges::Line(line.id))?;
    } else {
        diesel::update(order_lines::table.find(line.id)).set(row).execute(tx.db)?;
    }
    count(tx, stored.as_ref(), line)?;

    let stored = stored.unwrap_or_default();
    save_words(tx, &stored, line)?;
    let recounted = if stored.copies == line.copies { Vec::new() } else { acquired_copies::ids(tx.db, line.id)? };
    accession_counts::subtract(tx.db, &recounted)?;
    save_copies(tx, &stored, line)?;
    add_receipts(tx, line)?;
    if stored.copies != line.copies {
        acquired_copies::link(tx, line)?;
    }
    delete_removed(tx, &stored, line)?;
    accession_counts::add(tx.db, &recounted)?;
    if stored.claims != line.claims {
        save_claims(tx, line)?;
    }
    if stored.predecessors != line.predecessors {
        save_predecessors(tx, line)?;
    }
    if stored.subscription != line.subscription || (line.subscription.is_some() && stored.state != line.state) {
        save_subscription(tx, line)?;
    }
    if let Some(order) = line.order.filter(|_| stored.is_ordered() != line.is_ordered()) {
        orders::follow_lines(tx, order)?;
    }
    Ok(())
}

/// Gives the library's lines and receipts of one record to another. A subscription needs a serial, and a book a book.
pub fn follow_record(tx: &mut Transaction<'_>, from: RecordId, to: RecordId) -> Result<()> {
    let library = tx.library.id;
    let materials = records::materials(tx.db, &[from, to])?;
    let is_serial = |id| materials.get(&id) == Some(&Material::Serial);
    if is_serial(from) != is_serial(to) {
        return Ok(());
    }
    let is_on_record = order_lines::record_id.eq(from).and(order_lines::library_id.eq(library));
    for id in order_lines::table.filter(is_on_record).select(order_lines::id).load::<OrderLineId>(tx.db)? {
        material_spending::subtract(tx.db, Charges::Line(id))?;
        diesel::update(order_lines::table.find(id)).set(order_lines::record_id.eq(to)).execute(tx.db)?;
        material_spending::add(tx.db, Charges::Line(id))?;
    }
    let its_line =
        order_lines::table.filter(order_lines::id.eq(receipts::order_line_id).and(order_lines::library_id.eq(library)));
    diesel::update(receipts::table.filter(receipts::record_id.eq(from)).filter(diesel::dsl::exists(its_line)))
        .set(receipts::record_id.eq(to))
        .execute(tx.db)?;
    Ok(())
}

pub fn set_awaits_invoice(tx: &mut Transaction<'_>, id: OrderLineId, awaits_invoice: bool) -> Result<()> {
    diesel::update(order_lines::table.find(id)).set(order_lines::awaits_invoice.eq(awaits_invoice)).execute(tx.db)?;
    Ok(())
}

fn count(tx: &mut Transaction<'_>, stored: Option<&OrderLine>, line: &OrderLine) -> Result<()> {
    let state_as_proposal = |line: &OrderLine| line.order.is_none().then_some(line.state);
    list_counts::shift(tx, List::OrderLines, stored.map(|stored| stored.state), Some(line.state))?;
    list_counts::shift(tx, List::Proposals, stored.and_then(state_as_proposal), state_as_proposal(line))
}

fn save_copies(tx: &mut Transaction<'_>, stored: &OrderLine, line: &mut OrderLine) -> Result<()> {
    for copy in &mut line.copies {
        let before = stored.copies.iter().find(|before| before.id == copy.id);
        if before.map(OrderedCopy::duplicate) == Some(copy.duplicate()) {
            continue;
        }
        let columns = (
            ordered_copies::order_line_id.eq(line.id),
            ordered_copies::department.eq(&copy.department),
            ordered_copies::purpose.eq(&copy.purpose),
            ordered_copies::recipient.eq(&copy.recipient),
        );
        if before.is_some() {
            diesel::update(ordered_copies::table.find(copy.id)).set(columns).execute(tx.db)?;
        } else {
            copy.id = diesel::insert_into(ordered_copies::table)
                .values(columns)
                .returning(ordered_copies::id)
                .get_result(tx.db)?;
        }
        fund_shares::replace(tx, Owner::OrderedCopy(copy.id), &copy.shares)?;
    }
    Ok(())
}

/// A receipt is never changed, only taken back.
fn add_receipts(tx: &mut Transaction<'_>, line: &mut OrderLine) -> Result<()> {
    for receipt in line.receipts.iter_mut().filter(|receipt| receipt.id.is_unsaved()) {
        let row = (
            receipts::order_line_id.eq(line.id),
            receipts::received_on.eq(receipt.received_on),
            receipts::delivery_note.eq(&receipt.delivery_note),
            receipts::part.eq(&receipt.part),
            receipts::record_id.eq(receipt.record),
        );
        receipt.id = diesel::insert_into(receipts::table).values(row).returning(receipts::id).get_result(tx.db)?;
        for copy in &receipt.copies {
            let row = (receipt_copies::receipt_id.eq(receipt.id), receipt_copies::ordered_copy_id.eq(copy));
            diesel::insert_into(receipt_copies::table).values(row).execute(tx.db)?;
        }
    }
    Ok(())
}

fn delete_removed(tx: &mut Transaction<'_>, stored: &OrderLine, line: &OrderLine) -> Result<()> {
    for receipt in &stored.receipts {
        if line.receipts.iter().all(|kept| kept.id != receipt.id) {
            diesel::delete(receipts::table.find(receipt.id)).execute(tx.db)?;
        }
    }
    for copy in &stored.copies {
        if line.copies.iter().all(|kept| kept.id != copy.id) {
            diesel::delete(ordered_copies::table.find(copy.id)).execute(tx.db)?;
        }
    }
    Ok(())
}

fn save_claims(tx: &mut Transaction<'_>, line: &OrderLine) -> Result<()> {
    diesel::delete(order_line_claims::table.filter(order_line_claims::order_line_id.eq(line.id))).execute(tx.db)?;
    for claim in &line.claims {
        let row = (
            order_line_claims::order_line_id.eq(line.id),
            order_line_claims::claimed_on.eq(claim.claimed_on),
            order_line_claims::number.eq(&claim.number),
        );
        diesel::insert_into(order_line_claims::table).values(row).execute(tx.db)?;
    }
    Ok(())
}

fn save_predecessors(tx: &mut Transaction<'_>, line: &OrderLine) -> Result<()> {
    diesel::delete(order_line_predecessors::table.filter(order_line_predecessors::order_line_id.eq(line.id)))
        .execute(tx.db)?;
    for predecessor in &line.predecessors {
        let row = (
            order_line_predecessors::order_line_id.eq(line.id),
            order_line_predecessors::predecessor_id.eq(predecessor),
        );
        diesel::insert_into(order_line_predecessors::table).values(row).execute(tx.db)?;
    }
    Ok(())
}

fn save_subscription(tx: &mut Transaction<'_>, line: &OrderLine) -> Result<()> {
    diesel::delete(subscriptions::table.find(line.id)).execute(tx.db)?;
    let Some(subscription) = &line.subscription else { return Ok(()) };
    let is_running = line.is_ordered() && !subscription.has_lapsed;
    let row = (
        subscriptions::order_line_id.eq(line.id),
        subscriptions::library_id.eq(tx.library.id),
        subscriptions::year.eq(i64::from(subscription.year)),
        subscriptions::begins_on.eq(subscription.begins_on),
        subscriptions::ends_on.eq(subscription.ends_on),
        subscriptions::first_issue_on.eq(subscription.first_issue_on),
        subscriptions::cancel_by.eq(subscription.cancel_by),
        subscriptions::medium.eq(&subscription.medium),
        subscriptions::impact_factor.eq(&subscription.impact_factor),
        subscriptions::has_lapsed.eq(subscription.has_lapsed),
        subscriptions::runs_until.eq(is_running.then_some(subscription.ends_on)),
    );
    diesel::insert_into(subscriptions::table).values(row).execute(tx.db)?;
    for identifier in &subscription.related {
        let row = (
            subscription_related_titles::order_line_id.eq(line.id),
            subscription_related_titles::identifier.eq(identifier),
        );
        diesel::insert_into(subscription_related_titles::table).values(row).execute(tx.db)?;
    }
    Ok(())
}
