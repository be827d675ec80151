//! Sends a unit to another department (status D), onto a bookmobile, or home.

use super::item::Item;
use super::outcome::{Action, Outcome};
use super::refusal::{Reason, Refusal};
use super::{blocks, state};
use crate::availability::{UnitId, uncollected};
use crate::libraries::Transaction;

/// `to` is the department's code.
pub fn transfer(tx: &mut Transaction<'_>, unit: &UnitId, to: &str) -> Result<Outcome, Refusal> {
    let policy = tx.library.policy();
    let mut item = Item::get(tx.db, tx.library.id, unit)?;
    blocks::check_on_premises(tx.library, &item)?;
    let to = policy.department(to).filter(|department| department.circulation).ok_or(Reason::UnknownDepartment)?;
    if item.is_set_aside() {
        return Err(Reason::SetAside.into());
    }
    if item.department(policy) == Some(to) {
        return Err(Reason::AlreadyThere.into());
    }
    let status = item.dated_status();
    let cardholder = item.cardholder.clone();
    state::set(tx, &mut item, status, cardholder, Some(to))?;
    uncollected::remove(tx.db, unit)?;
    Ok(Outcome { action: Action::Transferred, item, alerts: Vec::new() })
}
