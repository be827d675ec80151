//! Open reservations, as they are stored.

use anyhow::Result;
use chrono::NaiveDate;
use diesel::prelude::*;

use super::{Item, UnitId};
use crate::db::schema::reservations;
use crate::db::{Connection, CopyId, LibraryId, MemberId, RecordId, in_chunks};
use crate::holdings::Copy;
use crate::rules::{Channel, Department, Material, Policy};

const CHANNELS: [(&str, Channel); 3] =
    [("web", Channel::Web), ("desk", Channel::Desk), ("reading-room", Channel::ReadingRoom)];

#[derive(Clone, Debug, Queryable)]
pub struct Reservation {
    pub id: i64,
    _library: LibraryId,
    pub member: MemberId,
    pub record: RecordId,
    pub part: String,
    pub part_label: String,
    channel: String,
    pick_up: Option<String>,
    pub placed_on: NaiveDate,
    copy: Option<CopyId>,
    unit: Option<String>,
    is_pulled: bool,
}

impl Reservation {
    pub fn channel(&self) -> Channel {
        CHANNELS.into_iter().find(|(name, _)| *name == self.channel).map_or(Channel::Web, |(_, channel)| channel)
    }

    /// `None` for wherever the copy is, also when the department no longer lends.
    pub fn pick_up<'a>(&self, policy: &'a Policy) -> Option<&'a Department> {
        policy.department(self.pick_up.as_deref()?).filter(|department| department.circulation)
    }

    pub fn set_aside(&self) -> Option<UnitId> {
        Some(UnitId { copy: self.copy?, key: self.unit.clone()? })
    }

    /// Its copy has left the shelf.
    pub fn is_pulled(&self) -> bool {
        self.is_pulled && self.copy.is_some()
    }

    pub fn is_for(&self, item: &Item) -> bool {
        self.record == item.record() && self.part == item.part()
    }

    /// Whether the copy would do, were it free.
    pub fn accepts(&self, policy: &Policy, material: Material, copy: &Copy) -> bool {
        policy.reservation_bar(self.channel(), material, &copy.holding.facts, None).is_none()
    }

    pub fn is_served_by(&self, policy: &Policy, item: &Item) -> bool {
        self.is_for(item) && self.accepts(policy, item.title.facts.material, &item.copy)
    }

    /// Among those of `queue` that still wait for a copy, from 1. `None` once it has one.
    pub fn place(&self, queue: &[Self]) -> Option<usize> {
        let is_ahead =
            |it: &&Self| (it.record, &it.part, it.copy) == (self.record, &self.part, None) && it.id <= self.id;
        self.copy.is_none().then(|| queue.iter().filter(is_ahead).count())
    }

    pub(super) fn assign(&self, db: &mut Connection, item: &Item, is_pulled: bool) -> Result<()> {
        let columns = (
            reservations::copy_id.eq(item.copy.id),
            reservations::unit.eq(&item.unit.key),
            reservations::is_pulled.eq(is_pulled),
        );
        Ok(diesel::update(reservations::table.find(self.id)).set(columns).execute(db).map(drop)?)
    }

    pub(super) fn delete(&self, db: &mut Connection) -> Result<()> {
        Ok(diesel::delete(reservations::table.find(self.id)).execute(db).map(drop)?)
    }
}

pub(super) struct Request<'a> {
    pub library: LibraryId,
    pub member: MemberId,
    pub item: &'a Item,
    pub channel: Channel,
    pub pick_up: Option<&'a Department>,
    pub today: NaiveDate,
}

pub(super) fn add(db: &mut Connection, request: &Request<'_>) -> Result<i64> {
    let channel = CHANNELS.into_iter().find(|(_, own)| *own == request.channel).map_or("", |(name, _)| name);
    let row = (
        reservations::library_id.eq(request.library),
        reservations::member_id.eq(request.member),
        reservations::record_id.eq(request.item.record()),
        reservations::part.eq(request.item.part()),
        reservations::part_label.eq(request.item.part_label()),
        reservations::channel.eq(channel),
        reservations::pick_up.eq(request.pick_up.map(|department| &department.code)),
        reservations::placed_on.eq(request.today),
        reservations::is_pulled.eq(false),
    );
    Ok(diesel::insert_into(reservations::table).values(row).returning(reservations::id).get_result(db)?)
}

/// In the order in which they were placed.
pub fn of_records(db: &mut Connection, library: LibraryId, records: &[RecordId]) -> Result<Vec<Reservation>> {
    let mut queue: Vec<Reservation> = in_chunks(records, |records| {
        let wanted = reservations::library_id.eq(library).and(reservations::record_id.eq_any(records));
        reservations::table.filter(wanted).load(db)
    })?;
    queue.sort_unstable_by_key(|reservation| reservation.id);
    queue.dedup_by_key(|reservation| reservation.id);
    Ok(queue)
}

pub fn of_member(db: &mut Connection, member: MemberId) -> Result<Vec<Reservation>> {
    Ok(reservations::table.filter(reservations::member_id.eq(member)).order(reservations::id).load(db)?)
}

/// Those for which some unit of these copies is set aside.
pub fn holding(db: &mut Connection, copies: &[CopyId]) -> Result<Vec<Reservation>> {
    in_chunks(copies, |copies| reservations::table.filter(reservations::copy_id.eq_any(copies)).load(db))
}

pub fn of_item(db: &mut Connection, item: &Item) -> Result<Option<Reservation>> {
    Ok(holding(db, &[item.copy.id])?.into_iter().find(|it| it.set_aside() == Some(item.id())))
}
