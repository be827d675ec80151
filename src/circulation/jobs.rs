//! What happens with time. Every server runs these, but each step finds its work under the catalogue lock
//! and leaves nothing for a second run to find, so it takes effect once.

use anyhow::Result;
use chrono::{Days, NaiveDate, NaiveDateTime, Timelike};
use diesel::dsl::exists;
use diesel::prelude::*;

use super::notices::{self, Kind};
use super::{Agent, Desk, Item, UnitId, reservations};
use crate::db::schema::{members, record_changes, reservations as queue, unit_states};
use crate::db::{Connection, Counter, LibraryId, MemberId, RecordId};
use crate::libraries::{Libraries, Library};
use crate::rules::{LoanStatus, Purpose};
use crate::support::clock;

/// Days from the due date at which each reminder goes out.
const REMINDERS: [(i64, Kind); 4] = [(-3, Kind::DueSoon), (1, Kind::Overdue), (15, Kind::Overdue), (29, Kind::Overdue)];
/// Steps in one transaction, so that no desk waits long.
const BATCH: usize = 100;

/// How far one server has got.
#[derive(Default)]
pub struct Jobs {
    hour: Option<NaiveDateTime>,
    records_seen: i64,
    libraries_seen: i64,
}

impl Jobs {
    pub fn run(&mut self, db: &mut Connection, libraries: &Libraries) -> Result<()> {
        self.serve_changed_queues(db, libraries)?;
        let hour = clock::local(clock::now()).with_minute(0).and_then(|time| time.with_second(0));
        if hour != self.hour {
            for library in libraries.iter().filter(|library| library.policy().circulates()) {
                let desk = Desk::new(library, Agent::Librarian);
                in_batches(db, |db| lapsed(db, &desk), |db, unit| expire(db, &desk, unit))?;
                in_batches(db, |db| to_remind(db, &desk), |db, due| remind(db, library, due))?;
            }
            self.hour = hour;
        }
        Ok(())
    }

    /// An import or a change of settings may have freed a copy, or made one unfit.
    fn serve_changed_queues(&mut self, db: &mut Connection, libraries: &Libraries) -> Result<()> {
        let latest = Counter::RecordChanges.get(db)?;
        let open = || queue::table.select((queue::library_id, queue::record_id)).distinct();
        let mut titles: Vec<(LibraryId, RecordId)> = Vec::new();
        if latest != self.records_seen {
            let changed = record_changes::table.filter(record_changes::sequence.gt(self.records_seen));
            titles = open().filter(queue::record_id.eq_any(changed.select(record_changes::record_id))).load(db)?;
        }
        for library in libraries.iter().filter(|it| it.revision > self.libraries_seen && self.records_seen > 0) {
            titles.append(&mut open().filter(queue::library_id.eq(library.id)).load(db)?);
        }
        for titles in titles.chunks(BATCH) {
            db.change_catalogue(|db| {
                titles.iter().try_for_each(|&(library, record)| {
                    Desk::new(libraries.get(library)?, Agent::Librarian).serve_queue(db, record, None)
                })
            })?;
        }
        (self.records_seen, self.libraries_seen) = (latest, libraries.version());
        Ok(())
    }
}

/// Looks first without the lock, since most often there is nothing to do.
fn in_batches<T>(
    db: &mut Connection,
    find: impl Fn(&mut Connection) -> Result<Vec<T>>,
    step: impl Fn(&mut Connection, &T) -> Result<()>,
) -> Result<()> {
    while !find(db)?.is_empty() {
        db.change_catalogue(|db| find(db)?.iter().try_for_each(|each| step(db, each)))?;
    }
    Ok(())
}

fn lapsed(db: &mut Connection, desk: &Desk<'_>) -> Result<Vec<UnitId>> {
    let is_queued =
        queue::copy_id.eq(unit_states::copy_id.nullable()).and(queue::unit.eq(unit_states::unit.nullable()));
    let past = unit_states::table
        .filter(unit_states::library_id.eq(desk.library.id).and(unit_states::status_date.lt(desk.today)))
        .filter(exists(queue::table.filter(is_queued)));
    Ok(past.select((unit_states::copy_id, unit_states::unit)).limit(BATCH as i64).load(db)?)
}

/// A member loses only what was ready for them. What the library has yet to fetch goes on waiting.
fn expire(db: &mut Connection, desk: &Desk<'_>, unit: &UnitId) -> Result<()> {
    let Some(mut item) = Item::load(db, desk.library.id, std::slice::from_ref(unit))?.pop() else {
        return Ok(diesel::delete(unit_states::table.find((unit.copy, &unit.key))).execute(db).map(drop)?);
    };
    match reservations::of_item(db, &item)? {
        Some(reservation) if item.status() == Some(LoanStatus::Reserved) => {
            let place = item.department(desk.library.policy());
            desk.set_aside(db, &reservation, &mut item, LoanStatus::Reserved, place)?;
            reservation.assign(db, &item, reservation.is_pulled())
        }
        Some(reservation) => desk.end(db, &reservation),
        None => Ok(()),
    }
}

struct Reminder {
    unit: UnitId,
    member: MemberId,
    /// From 1, into [`REMINDERS`].
    stage: usize,
}

/// The latest stage first, so that a loan that is long overdue gets one letter and not three.
fn to_remind(db: &mut Connection, desk: &Desk<'_>) -> Result<Vec<Reminder>> {
    let has_card =
        members::library_id.eq(unit_states::library_id).and(members::card.nullable().eq(unit_states::patron));
    for (index, (days, _)) in REMINDERS.into_iter().enumerate().rev() {
        let latest: NaiveDate = desk.today - chrono::TimeDelta::days(days);
        // Nobody needs reminding of what they borrowed or renewed within the last day.
        let earlier = desk.today - Days::new(1);
        let is_settled = unit_states::lent_on.is_null().or(unit_states::lent_on.le(earlier));
        let found: Vec<(UnitId, MemberId)> = unit_states::table
            .inner_join(members::table.on(has_card))
            .filter(unit_states::library_id.eq(desk.library.id).and(unit_states::status_date.le(latest)))
            .filter(unit_states::status.eq_any(Purpose::ALL.map(|purpose| purpose.status().code())))
            .filter(unit_states::reminded.le(index as i64).and(is_settled))
            .filter(unit_states::renewed_on.is_null().or(unit_states::renewed_on.le(earlier)))
            .order(members::id)
            .select(((unit_states::copy_id, unit_states::unit), members::id))
            .limit(10 * BATCH as i64)
            .load(db)?;
        if !found.is_empty() {
            return Ok(found.into_iter().map(|(unit, member)| Reminder { unit, member, stage: index + 1 }).collect());
        }
    }
    Ok(Vec::new())
}

fn remind(db: &mut Connection, library: &Library, Reminder { unit, member, stage }: &Reminder) -> Result<()> {
    let loan = unit_states::table.find((unit.copy, &unit.key));
    diesel::update(loan).set(unit_states::reminded.eq(*stage as i64)).execute(db)?;
    notices::add(db, library.id, *member, REMINDERS[stage - 1].1, Some(unit))
}
