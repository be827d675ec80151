//! Matches reservations with copies. A copy on its shelf becomes O; once the desk has it where it is to be
//! collected, W, or U for the reading room.

use anyhow::Result;
use diesel::prelude::*;

use super::item::part_of;
use super::notices::{self, Kind};
use super::reservations::{self, Reservation};
use super::{Desk, Item, Remark, UnitId};
use crate::catalogue::records;
use crate::db::schema::uncollected_units;
use crate::db::{Connection, RecordId, on_either};
use crate::holdings::copies;
use crate::members;
use crate::rules::{Channel, Department, Loan, LoanStatus, Period};

impl Desk<'_> {
    /// Sets a free copy aside for each reservation of a title that has none, the earliest first.
    /// `chosen` is tried before other copies.
    pub(super) fn serve_queue(&self, db: &mut Connection, record: RecordId, chosen: Option<&UnitId>) -> Result<()> {
        let (library, policy) = (self.library, self.library.policy());
        let queue = reservations::of_records(db, library.id, &[record])?;
        if queue.iter().all(Reservation::is_pulled) {
            return Ok(());
        }
        let Some(material) = records::materials(db, &[record])?.remove(&record) else { return Ok(()) };
        let mut shelf = copies::of_records(db, library.id, &[record])?.remove(&record).unwrap_or_default();
        for reservation in queue.iter().filter(|reservation| !reservation.is_pulled()) {
            if let Some(mut item) = Item::load(db, library.id, reservation.set_aside().as_slice())?.pop() {
                if reservation.is_served_by(policy, &item) {
                    continue;
                }
                item.mark(db, library, None, None)?;
                shelf = copies::of_records(db, library.id, &[record])?.remove(&record).unwrap_or_default();
            }
            let suitable = shelf.iter().filter(|copy| reservation.accepts(policy, material, copy));
            let units = suitable.flat_map(|copy| copy.holding.units.iter().map(move |unit| (copy, unit)));
            let free = units.filter_map(|(copy, unit)| {
                let state = copy.holding.states.get(&unit.key).cloned().unwrap_or_default();
                let own = || policy.department_at(copy.holding.facts.location.as_deref());
                let place = state.at.and_then(|code| policy.department(&code)).or_else(own);
                let id = UnitId { copy: copy.id, key: unit.key.clone() };
                let is_elsewhere = place != reservation.pick_up(policy);
                (state.loan.is_none() && part_of(copy, unit) == reservation.part).then_some((id, is_elsewhere))
            });
            let best = free.min_by_key(|(id, is_elsewhere)| (Some(id) != chosen, *is_elsewhere)).map(|(id, _)| id);
            let Some(mut item) = Item::load(db, library.id, best.as_slice())?.pop() else { continue };
            let place = item.department(policy);
            self.set_aside(db, reservation, &mut item, LoanStatus::Reserved, place)?;
            reservation.assign(db, &item, false)?;
            for copy in shelf.iter_mut().filter(|copy| copy.id == item.copy.id) {
                copy.holding.states.insert(item.unit.key.clone(), item.state());
            }
        }
        Ok(())
    }

    /// Gives a unit that the desk has in hand to the reservation that already has it, or else to the first
    /// that it can serve and whose copy has not left the shelf. `None` if nobody wants it.
    pub(super) fn offer(&self, db: &mut Connection, item: &mut Item) -> Result<Option<Vec<Remark>>> {
        let (library, policy) = (self.library, self.library.policy());
        let own = reservations::of_item(db, item)?;
        let had_it = own.is_some();
        let is_next = |it: &Reservation| !it.is_pulled() && it.is_served_by(policy, item);
        let Some(reservation) =
            own.or(reservations::of_records(db, library.id, &[item.record()])?.into_iter().find(is_next))
        else {
            return Ok(None);
        };
        for mut other in Item::load(db, library.id, reservation.set_aside().filter(|_| !had_it).as_slice())? {
            other.mark(db, library, None, None)?;
        }
        let pick_up = reservation.pick_up(policy);
        // A desk for all departments takes a second scan to mean that the unit has arrived.
        let place = self.here.or(pick_up.filter(|_| had_it)).or(item.own_department(policy));
        let destination = pick_up.filter(|_| pick_up != place);
        let status = match reservation.channel() {
            _ if destination.is_some() => LoanStatus::Reserved,
            Channel::ReadingRoom => LoanStatus::ReservedForReadingRoom,
            Channel::Web | Channel::Desk => LoanStatus::ReadyForPickUp,
        };
        // Scanning what already waits must not move its date or write again.
        if !(had_it && item.status() == Some(status) && status != LoanStatus::Reserved) {
            self.set_aside(db, &reservation, item, status, place)?;
            reservation.assign(db, item, true)?;
            if destination.is_none() {
                notices::add(db, library.id, reservation.member, Kind::Ready, Some(&item.id()))?;
            }
        }
        self.serve_queue(db, item.record(), None)?;
        let member = item.member(db, library.id)?.map(Remark::KeepFor);
        Ok(Some(member.into_iter().chain(destination.map(|it| Remark::SendTo(it.code.clone()))).collect()))
    }

    pub(super) fn set_aside(
        &self,
        db: &mut Connection,
        reservation: &Reservation,
        item: &mut Item,
        status: LoanStatus,
        place: Option<&Department>,
    ) -> Result<()> {
        let member = members::find(db, self.library.id, reservation.member)?;
        (item.patron, item.course) = (member.map(|member| member.details.card), Default::default());
        item.put(db, self.library, Some(Loan { status, date: Some(self.waits_until(item)) }), place)
    }

    pub(super) fn waits_until(&self, item: &Item) -> chrono::NaiveDate {
        let periods = self.library.policy().periods_for(item.title.facts.material);
        let period = periods.and_then(|row| row.reservation.period()).unwrap_or(Period::Days(7));
        self.library.profile.calendar.due(self.today, period)
    }

    /// Deletes a reservation, and passes its copy on.
    pub(super) fn end(&self, db: &mut Connection, reservation: &Reservation) -> Result<()> {
        reservation.delete(db)?;
        for mut item in Item::load(db, self.library.id, reservation.set_aside().as_slice())? {
            item.mark(db, self.library, None, None)?;
            if reservation.is_pulled() {
                use uncollected_units::dsl::{copy_id, library_id, unit};
                let row = (copy_id.eq(item.copy.id), unit.eq(&item.unit.key), library_id.eq(self.library.id));
                let insert = diesel::insert_into(uncollected_units::table).values(row);
                on_either!(db, |db| insert.on_conflict_do_nothing().execute(db))?;
            }
        }
        self.serve_queue(db, reservation.record, None)
    }
}

/// Notes that the desk has a unit in hand. Returns whether it had been left on the pick-up shelf.
pub(super) fn seen(db: &mut Connection, item: &Item) -> Result<bool> {
    Ok(diesel::delete(uncollected_units::table.find((item.copy.id, &item.unit.key))).execute(db)? > 0)
}
