//! Withholds a unit for preparation: status B.

use chrono::NaiveDate;

use super::desk::Desk;
use super::item::Item;
use super::outcome::{Action, Outcome};
use super::refusal::{Reason, Refusal};
use super::{blocks, due_dates, queue, state};
use crate::availability::{UnitId, uncollected};
use crate::libraries::Transaction;
use crate::rules::LoanStatus;

/// Without a date, for as long as a reservation would wait.
pub fn withhold(
    tx: &mut Transaction<'_>,
    desk: &Desk<'_>,
    unit: &UnitId,
    until: Option<NaiveDate>,
) -> Result<Outcome, Refusal> {
    let mut item = Item::get(tx.db, tx.library.id, unit)?;
    blocks::check_on_premises(tx.library, &item)?;
    let until = match until {
        Some(until) => due_dates::chosen(tx.library, tx.today, until)?,
        None => due_dates::pick_up_deadline(tx.library, tx.today, item.material()),
    };
    if item.is_set_aside() {
        desk.check_overrides(vec![Reason::SetAside])?;
    }
    state::mark(tx, &mut item, LoanStatus::HeldForPreparation, until, None)?;
    uncollected::remove(tx.db, unit)?;
    queue::serve(tx, item.record(), None)?;
    Ok(Outcome { action: Action::Withheld, item, alerts: Vec::new() })
}
