//! What a subscription means for check-in and for field 998.

use anyhow::Result;
use diesel::prelude::*;

use super::funds::Funds;
use super::model::{LineState, OrderLine};
use super::shelving::{self, written_price};
use super::{order_lines, suppliers};
use crate::db::schema::subscriptions;
use crate::db::{Connection, LibraryId, OrderLineId};
use crate::holdings::{self, Refusal};
use crate::libraries::{CopyRights, Transaction};
use crate::rules::Money;
use crate::serials;
use crate::support::clock;
use crate::support::i18n::Messages;

/// Writes into 998 whether the line's title is on order, and from whom.
pub(super) fn update_summary(tx: &mut Transaction<'_>, line: &OrderLine) -> Result<(), Refusal> {
    let Some(record) = line.record.filter(|_| line.is_serial()) else { return Ok(()) };
    let tx = &mut tx.with_rights(CopyRights::Order);
    let ordered = order_lines::on_record(tx.db, tx.library.id, record, &[LineState::Ordered])?;
    let ordered = order_lines::by_ids(tx.db, tx.library.id, &ordered)?;
    let is_running =
        |line: &&OrderLine| line.subscription.as_ref().is_some_and(|subscription| !subscription.has_lapsed);
    let Some(running) = ordered.iter().rfind(is_running) else {
        return Ok(holdings::note_order_ended(tx, record)?);
    };
    let supplier = suppliers::get(tx.db, tx.library.id, running.supplier.unwrap_or_default())?;
    let funds = Funds::load(tx.db, tx.library.id)?;
    let funder = running.shares().find_map(|share| funds.find(share.fund)).map_or("", |fund| &fund.funder);
    let price = match running.copy_costs().next() {
        Some((_, cost)) if cost != Money::ZERO => written_price(&tx.library.profile.prices.currency, cost),
        _ => String::new(),
    };
    let subfields = [('v', running.method.as_str()), ('2', &supplier.name), ('3', &price), ('4', funder)];
    Ok(holdings::note_on_order(tx, record, &subfields)?)
}

/// Makes its volumes expect the issues of its period, or none once it has ended early.
pub(super) fn follow_period(tx: &mut Transaction<'_>, t: &Messages, line: &OrderLine) -> Result<(), Refusal> {
    let Some(subscription) = &line.subscription else { return Ok(()) };
    let tx = &mut tx.with_rights(CopyRights::Order);
    let copies = shelving::copies_of(tx.db, tx.library.id, line)?;
    let volumes: Vec<_> = copies.iter().filter(|copy| copy.holding.is_volume).map(|copy| copy.id).collect();
    if line.is_ordered() {
        serials::expect_between(tx, &volumes, &subscription.period(), t)?;
    } else if !volumes.is_empty() {
        serials::close_volumes(tx, &volumes)?;
    }
    update_summary(tx, line)
}

/// The lines, of all libraries, whose subscription has ended but not yet lapsed.
pub fn ended(db: &mut Connection) -> Result<Vec<(OrderLineId, LibraryId)>> {
    let ended = subscriptions::table.filter(subscriptions::runs_until.lt(clock::today()));
    Ok(ended.select((subscriptions::order_line_id, subscriptions::library_id)).load(db)?)
}

/// Lets 998 follow a subscription whose end has passed.
pub fn lapse(tx: &mut Transaction<'_>, id: OrderLineId) -> Result<(), Refusal> {
    // Staff, or another server, may have changed it before the lock was taken.
    let Some(mut line) = order_lines::by_ids(tx.db, tx.library.id, &[id])?.pop().filter(OrderLine::is_ordered) else {
        return Ok(());
    };
    let Some(subscription) = line.subscription.as_mut().filter(|subscription| subscription.ends_on < tx.today) else {
        return Ok(());
    };
    subscription.has_lapsed = true;
    order_lines::save(tx, &mut line)?;
    update_summary(tx, &line)
}
