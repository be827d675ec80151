//! Adds, changes and deletes an order line.

use super::checks::{changeable_line, check_funded, check_period, complete_line};
use super::place::{Target, place};
use crate::acquisitions::limits::check_stage;
use crate::acquisitions::model::{LineState, OrderLine};
use crate::acquisitions::{acquired_copies, order_lines, proposals, settle, shelving, subscriptions, templates};
use crate::audit::Action;
use crate::catalogue::records;
use crate::db::{OrderId, OrderLineId, Unsaved};
use crate::holdings::Refusal;
use crate::libraries::Transaction;
use crate::support::i18n::Messages;
use crate::support::message::message;

/// What the editor sends.
pub struct LineEdit<'a> {
    pub line: OrderLine,
    /// Of the stored line that the form was filled from.
    pub version: &'a str,
    /// A draft to put a new line on.
    pub order: Option<OrderId>,
    /// Unless it is empty, the line's copies are also saved as a template of this name.
    pub template_name: &'a str,
    /// Staff were asked about an unusually long subscription, and mean it.
    pub is_long_period_meant: bool,
}

pub fn save_line(tx: &mut Transaction<'_>, t: &Messages, edit: LineEdit<'_>) -> Result<OrderLineId, Refusal> {
    let stored = order_lines::by_ids(tx.db, tx.library.id, &[edit.line.id])?.pop();
    let days = |line: &OrderLine| {
        line.subscription.as_ref().map(|subscription| (subscription.period(), subscription.first_issue_on))
    };
    if edit.line.is_serial() && stored.as_ref().and_then(days) != days(&edit.line) {
        check_period(&edit.line, edit.is_long_period_meant)?;
    }
    if !edit.template_name.is_empty() {
        templates::save(tx, edit.template_name, &edit.line.copies)?;
    }
    if edit.line.id.is_unsaved() {
        add_line(tx, t, edit.line, edit.order)
    } else {
        change_line(tx, t, edit.line, edit.version)
    }
}

pub fn add_line(
    tx: &mut Transaction<'_>,
    t: &Messages,
    mut line: OrderLine,
    order: Option<OrderId>,
) -> Result<OrderLineId, Refusal> {
    complete_line(tx, &mut line)?;
    settle::line(tx, t, &mut line)?;
    tx.log(Action::ItemSaved, &line.name())?;
    if let Some(order) = order {
        place(tx, t, &[line.id], Target::Order(order))?;
    }
    Ok(line.id)
}

fn change_line(
    tx: &mut Transaction<'_>,
    t: &Messages,
    edited: OrderLine,
    version: &str,
) -> Result<OrderLineId, Refusal> {
    let stored = changeable_line(tx, edited.id)?;
    if stored.version() != version {
        return Err(message!("changed-meanwhile").into());
    }
    let has_record = match stored.record {
        Some(record) => {
            records::holders(tx.db, record)?.iter().any(|local| local.in_union || local.library_id == tx.library.id)
        }
        None => false,
    };
    check_shape(&stored, &edited, has_record)?;
    let mut line = with_history(edited, &stored);
    complete_line(tx, &mut line)?;
    if !line.state.is_proposal() {
        check_funded(&line)?;
    }
    if let Some((subscription, before)) = line.subscription.as_mut().zip(stored.subscription.as_ref()) {
        subscription.has_lapsed = before.has_lapsed && subscription.ends_on < tx.today;
    }
    settle::line(tx, t, &mut line)?;
    shelving::relocate(tx, &stored, &line)?;
    // The copies of the lines that its price covers point to its record.
    for dependent in order_lines::dependents(tx.db, &[line.id])? {
        if dependent.line.priced_with_id == Some(line.id) {
            let mut covered = order_lines::get(tx.db, tx.library.id, dependent.line.id)?;
            settle::line(tx, t, &mut covered)?;
        }
    }
    if line.is_ordered() && line.subscription != stored.subscription {
        subscriptions::follow_period(tx, t, &line)?;
    }
    tx.log(Action::ItemSaved, &line.name())?;
    Ok(line.id)
}

/// Once a line is ordered, its kind, its record and its number of copies stay. A record that has left the catalogue
/// can be replaced.
fn check_shape(stored: &OrderLine, edited: &OrderLine, has_record: bool) -> Result<(), Refusal> {
    let is_other_record = has_record && stored.record != edited.record;
    let is_reshaped = stored.kind != edited.kind || stored.copies.len() != edited.copies.len() || is_other_record;
    let no_longer_suits_order = stored.order.is_some() && stored.is_serial() != edited.is_serial();
    if (is_reshaped && !stored.state.is_proposal()) || no_longer_suits_order {
        return Err(message!("item-fixed").into());
    }
    Ok(())
}

/// Adds to an edited line all that its form does not hold. Its copies are matched with the stored ones in order.
fn with_history(mut edited: OrderLine, stored: &OrderLine) -> OrderLine {
    for (copy, stored) in edited.copies.iter_mut().zip(&stored.copies) {
        copy.id = stored.id;
        copy.acquired.clone_from(&stored.acquired);
    }
    OrderLine {
        state: stored.state,
        order: stored.order,
        supplier: if stored.order.is_some() { stored.supplier } else { edited.supplier },
        receipts: stored.receipts.clone(),
        claims: stored.claims.clone(),
        cancelled_on: stored.cancelled_on,
        wanted_copy: stored.wanted_copy,
        ..edited
    }
}

pub fn delete_line(tx: &mut Transaction<'_>, t: &Messages, id: OrderLineId) -> Result<(), Refusal> {
    let mut line = order_lines::get(tx.db, tx.library.id, id)?;
    check_stage(&line, line.state.is_proposal())?;
    let dependents = order_lines::dependents(tx.db, &[id])?.into_iter().map(|dependent| dependent.line.id);
    let successors = order_lines::successors(tx.db, &[id])?.into_iter().map(|successor| successor.id);
    if let Some(other) = dependents.chain(successors).min() {
        let other = order_lines::get(tx.db, tx.library.id, other)?;
        return Err(message!("item-named", other = other.name()).into());
    }
    // A rejected line has nothing in the catalogue.
    line.state = LineState::Rejected;
    shelving::shelve(tx, t, &mut line)?;
    acquired_copies::release_all(tx, id)?;
    proposals::delete_of_line(tx, id)?;
    order_lines::save(tx, &mut OrderLine { id, state: LineState::Deleted, ..OrderLine::default() })?;
    Ok(tx.log(Action::ItemSaved, &format!("{} ✕", line.name()))?)
}
