//! Takes back the desk's last action.
//!
//! What is needed for that names the borrower of a loan that has ended, so the desk's page keeps it and the database
//! does not. The database keeps its hash, by which it can be used only once, and only as it was given.

use anyhow::Result;
use chrono::NaiveDate;
use serde::{Deserialize, Serialize};

use super::desk::Desk;
use super::item::Item;
use super::outcome::{Action, Alert, Outcome};
use super::refusal::{Reason, Refusal};
use super::{activity, payments, queue, reserve};
use crate::accounts::secrets;
use crate::availability::snapshot::Snapshot;
use crate::availability::{UnitId, reservations};
use crate::db::{MemberId, RecordId, ReservationId};
use crate::libraries::Transaction;
use crate::libraries::request_keys::RequestKey;
use crate::members::{self, charges};
use crate::rules::Money;

#[derive(Clone, Serialize, Deserialize)]
pub struct Undo {
    /// Keeps two equal actions apart.
    nonce: String,
    record: RecordId,
    /// `None` for a cancelled reservation.
    action: Option<Action>,
    /// The day for which it was counted.
    day: NaiveDate,
    before: Snapshot,
    after: Snapshot,
    charged: Vec<(MemberId, Money)>,
}

/// Runs an action on a unit, and returns with its outcome how to take it back.
pub fn recording(
    tx: &mut Transaction<'_>,
    desk: &Desk<'_>,
    unit: &UnitId,
    action: impl FnOnce(&mut Transaction<'_>) -> Result<Outcome, Refusal>,
) -> Result<(Outcome, Undo), Refusal> {
    let record = Item::get(tx.db, tx.library.id, unit)?.record();
    let before = Snapshot::take(tx.db, tx.library.id, record, std::slice::from_ref(unit))?;
    let outcome = action(tx)?;
    let mut undo = Undo::since(tx, record, before)?;
    undo.action = Some(outcome.action);
    undo.day = desk.day.unwrap_or(tx.today);
    for alert in &outcome.alerts {
        if let Alert::Charged(amount, member) = alert {
            undo.charged.push((member.id, *amount));
        }
    }
    // The mark of an uncollected unit that is lent goes only with the commit.
    for lent in undo.after.units.iter_mut().filter(|unit| unit.loan.is_some()) {
        lent.is_uncollected = false;
    }
    undo.key()?.claim(tx)?;
    Ok((outcome, undo))
}

pub fn cancel_recording(tx: &mut Transaction<'_>, member: MemberId, id: ReservationId) -> Result<Undo, Refusal> {
    let open = reservations::of_member(tx.db, member)?;
    let record = open.iter().find(|reservation| reservation.id == id).ok_or(Reason::UnknownReservation)?.record;
    let before = Snapshot::take(tx.db, tx.library.id, record, &[])?;
    reserve::cancel_reservation(tx, member, id)?;
    let undo = Undo::since(tx, record, before)?;
    undo.key()?.claim(tx)?;
    Ok(undo)
}

impl Undo {
    fn since(tx: &mut Transaction<'_>, record: RecordId, mut before: Snapshot) -> Result<Self> {
        let mut after = Snapshot::take(tx.db, tx.library.id, record, &before.unit_ids())?;
        before.keep_differences(&mut after);
        Ok(Self {
            nonce: secrets::random(12)?,
            record,
            action: None,
            day: tx.today,
            before,
            after,
            charged: Vec::new(),
        })
    }

    fn key(&self) -> Result<RequestKey> {
        Ok(RequestKey::new(&serde_json::to_string(self)?, ""))
    }

    /// A charge is not deleted, but waived, with this note.
    pub fn apply(&self, tx: &mut Transaction<'_>, note: &str) -> Result<(), Refusal> {
        if !self.key()?.release(tx.db, tx.library.id)? || !self.is_still_latest(tx)? {
            return Err(Reason::ChangedSince.into());
        }
        for &(member, amount) in &self.charged {
            if charges::debt(tx.db, member)? < amount {
                return Err(Reason::ChangedSince.into());
            }
            payments::waive(tx, member, amount, note)?;
        }
        for loan in self.before.units.iter().filter_map(|unit| unit.loan.as_ref()) {
            charges::detach_from_loss(tx.db, loan.id)?;
        }
        self.before.put_back(tx.db, tx.library.id, &self.after)?;
        if let Some(action) = self.action {
            activity::take_back(&mut tx.on_day(Some(self.day)), action);
        }
        tx.outbox.enqueue_availability(tx.library.id, self.record);
        Ok(queue::serve(tx, self.record, None)?)
    }

    fn is_still_latest(&self, tx: &mut Transaction<'_>) -> Result<bool> {
        let units = self.after.unit_ids();
        let now = Snapshot::take(tx.db, tx.library.id, self.record, &units)?;
        let items = Item::load(tx.db, tx.library.id, &units)?;
        let members = Vec::from_iter(self.before.members());
        // A member whose reservation comes back may have made a new one.
        let is_doubled = |old: &reservations::Reservation| {
            now.queue.iter().any(|new| new.id != old.id && new.member == old.member && new.part == old.part)
        };
        let has_new_holder = |new: &reservations::Reservation| {
            !self.after.queue.contains(new) && new.set_aside().is_some_and(|unit| units.contains(&unit))
        };
        Ok(self.after.units.iter().all(|unit| now.units.contains(unit))
            && self.after.queue.iter().all(|reservation| now.queue.contains(reservation))
            && !self.before.queue.iter().any(is_doubled)
            && !now.queue.iter().any(has_new_holder)
            && items.iter().filter(|item| item.record() == self.record).count() == units.len()
            && members::by_ids(tx.db, &members)?.len() == members.len())
    }
}
