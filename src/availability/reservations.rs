//! The table `reservations`, which holds the open ones.

use anyhow::Result;
use chrono::NaiveDate;
use diesel::prelude::*;
use serde::{Deserialize, Serialize};

use super::changes::set_state;
use super::unit::UnitId;
use crate::db::schema::{availability_changes, record_changes, reservations};
use crate::db::{Connection, CopyId, LibraryId, MemberId, RecordId, ReservationId, in_chunks};
use crate::rules::{Channel, CopyFacts, Department, Material, Policy, UnitState};

/// Which part of a title is wanted. Units with an equal part serve one queue. All is empty for a whole title.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Queryable, Selectable, Insertable, Serialize, Deserialize)]
#[diesel(table_name = reservations)]
pub struct Part {
    pub volume: String,
    pub third_level: String,
    pub unit_title: String,
    pub issue: String,
}

#[derive(Clone, Debug, PartialEq, Queryable, Selectable, Insertable, Serialize, Deserialize)]
#[diesel(table_name = reservations, treat_none_as_default_value = false)]
pub struct Reservation {
    pub id: ReservationId,
    #[diesel(column_name = member_id)]
    pub member: MemberId,
    #[diesel(column_name = record_id)]
    pub record: RecordId,
    #[diesel(embed)]
    pub part: Part,
    pub part_label: String,
    pub channel: Channel,
    pick_up: Option<String>,
    pub placed_on: NaiveDate,
    copy_id: Option<CopyId>,
    unit: Option<String>,
    is_pulled: bool,
    position: Option<i64>,
    pub set_aside_on: Option<NaiveDate>,
    /// No copy could fill it, even once those on loan are back.
    pub is_unfillable: bool,
}

impl Reservation {
    /// `None` means wherever the copy is, and is also the answer when the chosen department no longer lends.
    pub fn pick_up<'a>(&self, policy: &'a Policy) -> Option<&'a Department> {
        policy.department(self.pick_up.as_deref()?).filter(|department| department.circulation)
    }

    pub fn set_aside(&self) -> Option<UnitId> {
        Some(UnitId { copy: self.copy_id?, key: self.unit.clone()? })
    }

    /// Its copy has left the shelf.
    pub fn is_pulled(&self) -> bool {
        self.is_pulled && self.copy_id.is_some()
    }

    /// Whether such a copy would do, were it free.
    pub fn accepts(&self, policy: &Policy, material: Material, copy: &CopyFacts) -> bool {
        policy.reservation_bar(self.channel, material, copy, None).is_none()
    }

    /// Its place, from 1, among those of `queue` that still wait for a copy. `None` once it has one.
    pub fn place(&self, queue: &[Self]) -> Option<usize> {
        if self.copy_id.is_some() {
            return None;
        }
        let is_waiting =
            |other: &&Self| other.record == self.record && other.part == self.part && other.copy_id.is_none();
        Some(queue.iter().filter(is_waiting).filter(|other| other.order() <= self.order()).count())
    }

    /// The other wants the same part of the title, and its copy has not left the shelf.
    pub fn competes_with(&self, other: &Self) -> bool {
        other.record == self.record && other.part == self.part && !other.is_pulled()
    }

    fn order(&self) -> i64 {
        self.position.unwrap_or(self.id.0)
    }
}

#[derive(Insertable)]
#[diesel(table_name = reservations, treat_none_as_default_value = false)]
pub struct NewReservation {
    pub library_id: LibraryId,
    pub member_id: MemberId,
    pub record_id: RecordId,
    pub part_label: String,
    pub channel: Channel,
    pub pick_up: Option<String>,
    pub placed_on: NaiveDate,
}

pub fn add(db: &mut Connection, new: NewReservation, part: Part) -> Result<ReservationId> {
    let row = (new, part, reservations::is_pulled.eq(false));
    Ok(diesel::insert_into(reservations::table).values(row).returning(reservations::id).get_result(db)?)
}

/// A new deadline for the same step does not end a reservation's wait.
pub fn assign(
    db: &mut Connection,
    reservation: &Reservation,
    unit: &UnitId,
    is_pulled: bool,
    today: NaiveDate,
) -> Result<()> {
    let is_same_step = reservation.set_aside().as_ref() == Some(unit) && reservation.is_pulled == is_pulled;
    let columns = (
        reservations::copy_id.eq(unit.copy),
        reservations::unit.eq(&unit.key),
        reservations::is_pulled.eq(is_pulled),
        reservations::set_aside_on.eq(reservation.set_aside_on.filter(|_| is_same_step).unwrap_or(today)),
        reservations::is_unfillable.eq(false),
    );
    diesel::update(reservations::table.find(reservation.id)).set(columns).execute(db)?;
    Ok(())
}

pub fn set_unfillable(db: &mut Connection, id: ReservationId, is_unfillable: bool) -> Result<()> {
    diesel::update(reservations::table.find(id)).set(reservations::is_unfillable.eq(is_unfillable)).execute(db)?;
    Ok(())
}

/// Puts these in this order, in the places that they have between them.
pub fn reorder(db: &mut Connection, wanted: &[&Reservation]) -> Result<()> {
    let mut positions: Vec<_> = wanted.iter().map(|reservation| reservation.order()).collect();
    positions.sort_unstable();
    for (reservation, position) in
        wanted.iter().zip(positions).filter(|(reservation, position)| reservation.order() != *position)
    {
        diesel::update(reservations::table.find(reservation.id))
            .set(reservations::position.eq(position))
            .execute(db)?;
    }
    Ok(())
}

/// Those without a copy, the earliest first, and how many there are.
pub fn waiting(
    db: &mut Connection,
    library: LibraryId,
    only_unfillable: bool,
    offset: usize,
    limit: usize,
) -> Result<(Vec<Reservation>, usize)> {
    let wanted = reservations::table
        .filter(reservations::library_id.eq(library).and(reservations::copy_id.is_null()))
        .filter(reservations::is_unfillable.eq_any([true, only_unfillable]));
    let total: i64 = wanted.clone().count().get_result(db)?;
    let page = wanted.order(reservations::id).offset(offset.try_into()?).limit(limit.try_into()?);
    let shown = if limit == 0 { Vec::new() } else { page.select(Reservation::as_select()).load(db)? };
    Ok((shown, total.try_into()?))
}

/// With its old id and place. The state of its unit must be stored already.
pub(super) fn put_back(db: &mut Connection, library: LibraryId, reservation: &Reservation) -> Result<()> {
    diesel::insert_into(reservations::table)
        .values((reservations::library_id.eq(library), reservation.clone()))
        .execute(db)?;
    Ok(())
}

pub fn delete(db: &mut Connection, id: ReservationId) -> Result<()> {
    diesel::delete(reservations::table.find(id)).execute(db)?;
    Ok(())
}

/// Copies that go from one record to another.
pub struct CopyMove<'a> {
    pub from: RecordId,
    pub to: RecordId,
    pub copies: &'a [CopyId],
    /// They are all of the library's copies of the record.
    pub are_all: bool,
}

/// Moves the reservations that have these copies, and with the last copy the rest of the queue. Each keeps its place
/// in time. Of a member's two for one title, the one that has a copy stays.
pub fn follow_copies(db: &mut Connection, library: LibraryId, moved: &CopyMove<'_>) -> Result<()> {
    let staying = of_records(db, library, &[moved.to])?;
    for reservation in of_records(db, library, &[moved.from])? {
        if !reservation.copy_id.map_or(moved.are_all, |copy| moved.copies.contains(&copy)) {
            continue;
        }
        let twin = staying.iter().find(|other| other.member == reservation.member && other.part == reservation.part);
        if let Some(twin) = twin {
            if twin.copy_id.is_some() || reservation.copy_id.is_none() {
                if let Some(unit) = reservation.set_aside() {
                    set_state(db, library, &unit, &UnitState::default(), None)?;
                }
                delete(db, reservation.id)?;
                continue;
            }
            delete(db, twin.id)?;
        }
        diesel::update(reservations::table.find(reservation.id))
            .set(reservations::record_id.eq(moved.to))
            .execute(db)?;
    }
    Ok(())
}

/// In the order of their queues.
pub fn of_records(db: &mut Connection, library: LibraryId, records: &[RecordId]) -> Result<Vec<Reservation>> {
    let mut queue: Vec<Reservation> = in_chunks(records, |records| {
        let is_wanted = reservations::library_id.eq(library).and(reservations::record_id.eq_any(records));
        reservations::table.filter(is_wanted).select(Reservation::as_select()).load(db)
    })?;
    queue.sort_unstable_by_key(Reservation::order);
    queue.dedup_by_key(|reservation| reservation.id);
    Ok(queue)
}

pub fn of_member(db: &mut Connection, member: MemberId) -> Result<Vec<Reservation>> {
    let of_member = reservations::table.filter(reservations::member_id.eq(member));
    Ok(of_member.order(reservations::id).select(Reservation::as_select()).load(db)?)
}

/// Those for which some unit of these copies is set aside.
pub fn of_copies(db: &mut Connection, copies: &[CopyId]) -> Result<Vec<Reservation>> {
    in_chunks(copies, |copies| {
        reservations::table.filter(reservations::copy_id.eq_any(copies)).select(Reservation::as_select()).load(db)
    })
}

/// The one for which this unit is set aside.
pub fn of_unit(db: &mut Connection, unit: &UnitId) -> Result<Option<Reservation>> {
    let has_unit = reservations::copy_id.eq(unit.copy).and(reservations::unit.eq(&unit.key));
    Ok(reservations::table.filter(has_unit).select(Reservation::as_select()).first(db).optional()?)
}

/// The records for which someone waits in this library.
pub fn queues_of_library(db: &mut Connection, library: LibraryId) -> Result<Vec<RecordId>> {
    let in_library = reservations::table.filter(reservations::library_id.eq(library));
    Ok(in_library.select(reservations::record_id).distinct().load(db)?)
}

/// The queues whose record has entered the outbox after this sequence number.
pub fn queues_changed_after(db: &mut Connection, sequence: i64) -> Result<Vec<(LibraryId, RecordId)>> {
    let changed = record_changes::table.filter(record_changes::sequence.gt(sequence)).select(record_changes::record_id);
    Ok(reservations::table
        .filter(reservations::record_id.eq_any(changed))
        .select((reservations::library_id, reservations::record_id))
        .distinct()
        .load(db)?)
}

/// The queues in which a unit has changed its status after this sequence number.
pub fn queues_with_availability_after(db: &mut Connection, sequence: i64) -> Result<Vec<(LibraryId, RecordId)>> {
    let is_its_queue = reservations::library_id
        .eq(availability_changes::library_id)
        .and(reservations::record_id.eq(availability_changes::record_id));
    Ok(availability_changes::table
        .filter(availability_changes::sequence.gt(sequence))
        .filter(diesel::dsl::exists(reservations::table.filter(is_its_queue)))
        .select((availability_changes::library_id, availability_changes::record_id))
        .load(db)?)
}
