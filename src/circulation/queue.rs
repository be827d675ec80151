//! Matches reservations with copies. A copy on its shelf becomes O. Once the desk has it where it is to be
//! collected, it becomes W, or U for the reading room.

use anyhow::Result;

use super::desk::Desk;
use super::item::Item;
use super::outcome::Alert;
use super::part::part_of;
use super::{due_dates, state};
use crate::audit::Action;
use crate::availability::reservations::{self, Reservation};
use crate::availability::{UnitId, uncollected};
use crate::catalogue::records;
use crate::db::{RecordId, ReservationId};
use crate::holdings::{Copy, copies};
use crate::libraries::Transaction;
use crate::mail::notices::{self, NoticeKind, Topic};
use crate::members;
use crate::rules::{Channel, DatedStatus, Department, LoanStatus, Material, Policy, Unit, UnitState};

/// Sets a free copy aside for each reservation of a title that has none, the earliest first.
/// `preferred` is tried before other copies.
pub fn serve(tx: &mut Transaction<'_>, record: RecordId, preferred: Option<&UnitId>) -> Result<()> {
    let policy = tx.library.policy();
    let mut queue = reservations::of_records(tx.db, tx.library.id, &[record])?;
    queue.retain(|reservation| !reservation.is_pulled());
    if queue.is_empty() {
        return Ok(());
    }
    let Some(material) = records::materials(tx.db, &[record])?.remove(&record) else { return Ok(()) };
    let mut shelf = copies::of_records(tx.db, tx.library.id, &[record])?.remove(&record).unwrap_or_default();
    for reservation in &queue {
        if let Some(mut item) = Item::of_reservation(tx.db, tx.library.id, reservation)? {
            if item.can_serve(policy, reservation) {
                continue;
            }
            state::free(tx, &mut item)?;
            update_shelf(&mut shelf, &item);
        }
        let Some(unit) = best_free_unit(policy, material, &shelf, reservation, preferred) else {
            let is_unfillable =
                suitable_units(policy, material, &shelf, reservation).all(|(_, _, state)| is_lost(&state));
            if is_unfillable != reservation.is_unfillable {
                reservations::set_unfillable(tx.db, reservation.id, is_unfillable)?;
            }
            continue;
        };
        let Some(mut item) = Item::find(tx.db, tx.library.id, &unit)? else { continue };
        let place = item.department(policy);
        set_aside(tx, reservation, &mut item, LoanStatus::Reserved, place, false)?;
        update_shelf(&mut shelf, &item);
    }
    Ok(())
}

fn update_shelf(shelf: &mut [Copy], item: &Item) {
    if let Some(copy) = shelf.iter_mut().find(|copy| copy.id == item.copy.id) {
        copy.holding.states.insert(item.unit.key.clone(), item.state());
    }
}

/// Those that would do, were they free.
fn suitable_units<'a>(
    policy: &'a Policy,
    material: Material,
    shelf: &'a [Copy],
    reservation: &'a Reservation,
) -> impl Iterator<Item = (&'a Copy, &'a Unit, UnitState)> {
    let accepted = shelf.iter().filter(move |copy| reservation.accepts(policy, material, &copy.holding.facts));
    let units = accepted.flat_map(|copy| copy.holding.units.iter().map(move |unit| (copy, unit)));
    units
        .filter(|(copy, unit)| part_of(copy, unit) == reservation.part)
        .map(|(copy, unit)| (copy, unit, copy.holding.states.get(&unit.key).cloned().unwrap_or_default()))
}

fn is_lost(state: &UnitState) -> bool {
    state.loan.is_some_and(|dated| dated.status == LoanStatus::Lost)
}

/// The members whose reservations of the item's title and part nothing can fill.
pub(super) fn left_waiting(tx: &mut Transaction<'_>, item: &Item) -> Result<Option<Alert>> {
    let queue = reservations::of_records(tx.db, tx.library.id, &[item.record()])?;
    let stuck = queue.iter().filter(|reservation| reservation.is_unfillable && item.is_wanted_by(reservation));
    let members = members::in_order_of(tx.db, &stuck.map(|reservation| reservation.member).collect::<Vec<_>>())?;
    Ok((!members.is_empty()).then_some(Alert::Unfillable(members)))
}

/// Moves a reservation to this place, from 0, among those for the same part whose copy has not left the shelf.
/// Returns false if it is not one of them.
pub fn move_to(tx: &mut Transaction<'_>, record: RecordId, id: ReservationId, place: usize) -> Result<bool> {
    let queue = reservations::of_records(tx.db, tx.library.id, &[record])?;
    let Some(moved) = queue.iter().find(|other| other.id == id && !other.is_pulled()) else { return Ok(false) };
    let mut rivals: Vec<_> = queue.iter().filter(|other| other.id != id && moved.competes_with(other)).collect();
    rivals.insert(place.min(rivals.len()), moved);
    reservations::reorder(tx.db, &rivals)?;
    // A copy that is still on its shelf goes to whoever has passed its member.
    for overtaken in rivals.iter().skip_while(|rival| rival.set_aside().is_some()) {
        if let Some(mut item) = Item::of_reservation(tx.db, tx.library.id, overtaken)? {
            state::free(tx, &mut item)?;
        }
    }
    serve(tx, record, None)?;
    tx.log(Action::QueueReordered, &format!("#{record}"))?;
    Ok(true)
}

/// The preferred unit, or else one that is already where the member will collect it, or else the first.
fn best_free_unit(
    policy: &Policy,
    material: Material,
    shelf: &[Copy],
    reservation: &Reservation,
    preferred: Option<&UnitId>,
) -> Option<UnitId> {
    let mut free = Vec::new();
    for (copy, unit, state) in suitable_units(policy, material, shelf, reservation) {
        if state.loan.is_none() {
            let home = policy.department_at(copy.holding.facts.location.as_deref());
            let place = state.at.and_then(|code| policy.department(&code)).or(home);
            free.push((UnitId { copy: copy.id, key: unit.key.clone() }, place));
        }
    }
    let pick_up = reservation.pick_up(policy);
    let best = free.into_iter().min_by_key(|(unit, place)| (Some(unit) != preferred, *place != pick_up));
    best.map(|(unit, _)| unit)
}

/// Gives a unit that the desk has in hand to the reservation that already has it, or else to the first
/// that it can serve and whose copy has not left the shelf. `None` if nobody wants it.
pub(super) fn offer(tx: &mut Transaction<'_>, desk: &Desk<'_>, item: &mut Item) -> Result<Option<Vec<Alert>>> {
    let policy = tx.library.policy();
    let queue = reservations::of_records(tx.db, tx.library.id, &[item.record()])?;
    let holder = reservations::of_unit(tx.db, &item.id())?;
    let had_it = holder.is_some();
    let is_next = |reservation: &Reservation| !reservation.is_pulled() && item.can_serve(policy, reservation);
    let Some(reservation) = holder.or_else(|| queue.into_iter().find(is_next)) else { return Ok(None) };
    if !had_it && let Some(mut replaced) = Item::of_reservation(tx.db, tx.library.id, &reservation)? {
        state::free(tx, &mut replaced)?;
    }

    let pick_up = reservation.pick_up(policy);
    // A desk for all departments takes a second scan to mean that the unit has arrived.
    let place = desk.department(policy).or(pick_up.filter(|_| had_it)).or(item.own_department(policy));
    let destination = pick_up.filter(|_| pick_up != place);
    let status = match reservation.channel {
        _ if destination.is_some() => LoanStatus::Reserved,
        Channel::ReadingRoom => LoanStatus::ReservedForReadingRoom,
        Channel::Web | Channel::Desk => LoanStatus::ReadyForPickUp,
    };
    // Scanning what already waits must not move its date or write to the member again.
    let waits_already = had_it && destination.is_none() && item.status() == Some(status);
    if !waits_already {
        set_aside(tx, &reservation, item, status, place, true)?;
        if destination.is_none() {
            let topic = Topic::SetAside { copy: item.copy.id, unit: &item.unit.key };
            notices::enqueue(tx.db, tx.library.id, reservation.member, NoticeKind::Ready, topic)?;
        }
    }
    serve(tx, item.record(), None)?;
    let keep_for = item.member(tx.db, tx.library.id)?.map(Alert::KeepFor);
    // At a desk for all departments a pulled unit is ready at once, but someone must still carry it over.
    let is_off_its_shelf = desk.department(policy).is_none() && !reservation.is_pulled();
    let to_carry = pick_up.filter(|_| is_off_its_shelf && pick_up != item.own_department(policy));
    let send_to = destination.or(to_carry).map(|department| Alert::SendTo(department.code.clone()));
    Ok(Some(keep_for.into_iter().chain(send_to).collect()))
}

pub(super) fn set_aside(
    tx: &mut Transaction<'_>,
    reservation: &Reservation,
    item: &mut Item,
    status: LoanStatus,
    place: Option<&Department>,
    is_pulled: bool,
) -> Result<()> {
    let deadline = due_dates::pick_up_deadline(tx.library, tx.today, item.material());
    state::set_aside(tx, item, DatedStatus { status, date: Some(deadline) }, reservation.member, place)?;
    reservations::assign(tx.db, reservation, &item.id(), is_pulled, tx.today)
}

/// Deletes a reservation, and passes its copy on to the next in the queue.
pub(super) fn end_reservation(tx: &mut Transaction<'_>, reservation: &Reservation) -> Result<()> {
    reservations::delete(tx.db, reservation.id)?;
    if let Some(mut item) = Item::of_reservation(tx.db, tx.library.id, reservation)? {
        state::free(tx, &mut item)?;
        if reservation.is_pulled() {
            uncollected::add(tx.db, tx.library.id, &item.id())?;
        }
    }
    serve(tx, reservation.record, None)
}
