//! Places and cancels reservations.

use std::collections::HashSet;

use super::desk::Desk;
use super::item::Item;
use super::outcome::{Action, Alert, Outcome};
use super::part::part_of;
use super::refusal::{Reason, Refusal};
use super::{activity, blocks, queue};
use crate::availability::UnitId;
use crate::availability::reservations::{self, NewReservation, Reservation};
use crate::catalogue::Title;
use crate::db::{Connection, MemberId, ReservationId};
use crate::holdings::copies;
use crate::libraries::{Library, Transaction};
use crate::members::{Member, charges};
use crate::rules::Channel;

pub struct Reserve<'a> {
    pub member: MemberId,
    pub unit: &'a UnitId,
    pub channel: Channel,
    /// A department's code. `None` means wherever the copy is.
    pub pick_up: Option<&'a str>,
}

/// Joins the queue for the unit's title, or for its issue or part. Any suitable copy may serve it.
pub fn reserve(tx: &mut Transaction<'_>, desk: &Desk<'_>, request: &Reserve<'_>) -> Result<Outcome, Refusal> {
    let member = blocks::known_member(tx, request.member)?;
    let item = Item::get(tx.db, tx.library.id, request.unit)?;
    validate(tx, desk, request, &member, &item)?;

    let new = NewReservation {
        library_id: tx.library.id,
        member_id: member.id,
        record_id: item.record(),
        part_label: item.part_label(),
        channel: request.channel,
        pick_up: request.pick_up.map(str::to_owned),
        placed_on: tx.today,
    };
    let id = reservations::add(tx.db, new, item.part())?;
    queue::serve(tx, item.record(), Some(request.unit))?;
    activity::note_active(tx, &member);

    let queue = reservations::of_records(tx.db, tx.library.id, &[item.record()])?;
    let placed = queue.iter().find(|reservation| reservation.id == id);
    let set_aside = placed.and_then(Reservation::set_aside);
    Ok(Outcome {
        action: Action::Reserved,
        item: Item::get(tx.db, tx.library.id, set_aside.as_ref().unwrap_or(request.unit))?,
        alerts: vec![Alert::Queued(placed.and_then(|reservation| reservation.place(&queue)))],
    })
}

fn validate(
    tx: &mut Transaction<'_>,
    desk: &Desk<'_>,
    request: &Reserve<'_>,
    member: &Member,
    item: &Item,
) -> Result<(), Refusal> {
    let library = tx.library;
    check_reservable(library, item, request.channel)?;
    if let Some(code) = request.pick_up
        && library.policy().pick_up_places(request.channel).all(|place| place.code != code)
    {
        return Err(Reason::UnknownDepartment.into());
    }
    let on_card = Item::of_member(tx.db, member)?;
    let same_part = on_card.iter().find(|other| other.record() == item.record() && other.part() == item.part());
    if same_part.is_some_and(Item::is_on_loan) {
        return Err(Reason::AlreadyBorrowed.into());
    }
    let open = reservations::of_member(tx.db, member.id)?;
    if same_part.is_some() || open.iter().any(|reservation| item.is_wanted_by(reservation)) {
        return Err(Reason::AlreadyReserved.into());
    }
    let member_block = blocks::check_member(library, tx.today, member, charges::debt(tx.db, member.id)?)?;
    let limit = library.profile.category(&member.category).reservations;
    let limit_block = limit.filter(|&limit| open.len() >= usize::from(limit)).map(Reason::ReservationLimit);
    desk.check_overrides(member_block.into_iter().chain(limit_block).collect())
}

/// On the web, exactly what the column "Rezervacija" offers.
pub fn check_reservable(library: &Library, item: &Item, channel: Channel) -> Result<(), Reason> {
    let policy = library.policy();
    let holding = &item.copy.holding;
    if channel == Channel::Web && !policy.offers_reservation(item.material(), holding.is_volume) {
        return Err(Reason::NoReservations);
    }
    match policy.reservation_bar(channel, item.material(), &holding.facts, item.dated_status()) {
        Some(bar) => Err(Reason::NotReservable(bar)),
        None => Ok(()),
    }
}

pub fn cancel_reservation(tx: &mut Transaction<'_>, member: MemberId, id: ReservationId) -> Result<(), Refusal> {
    let member = blocks::known_member(tx, member)?;
    let open = reservations::of_member(tx.db, member.id)?;
    let reservation = open.iter().find(|reservation| reservation.id == id).ok_or(Reason::UnknownReservation)?;
    Ok(queue::end_reservation(tx, reservation)?)
}

/// One unit for each part of a title, the latest first: one that can be reserved, if there is any.
pub fn units_to_reserve(
    db: &mut Connection,
    library: &Library,
    title: &Title,
    channel: Channel,
) -> anyhow::Result<Vec<UnitId>> {
    let copies = copies::of_records(db, library.id, &[title.id])?.remove(&title.id).unwrap_or_default();
    let mut units = Vec::new();
    for copy in copies.iter().rev() {
        for unit in copy.holding.units.iter().rev() {
            let status = copy.holding.states.get(&unit.key).and_then(|state| state.loan);
            let bar = library.policy().reservation_bar(channel, title.facts.material, &copy.holding.facts, status);
            units.push((bar.is_some(), part_of(copy, unit), UnitId { copy: copy.id, key: unit.key.clone() }));
        }
    }
    if units.iter().any(|(is_barred, ..)| !is_barred) {
        units.retain(|(is_barred, ..)| !is_barred);
    }
    let mut parts = HashSet::new();
    Ok(units.into_iter().filter_map(|(_, part, unit)| parts.insert(part).then_some(unit)).collect())
}
