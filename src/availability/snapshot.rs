//! What is stored of a few units and of their title's queue, so that an action on them can be taken back.

use std::collections::BTreeSet;

use anyhow::Result;
use serde::{Deserialize, Serialize};

use super::class_counts::recounting;
use super::loans::{self, Loan};
use super::reservations::{self, Reservation};
use super::unit::UnitId;
use super::unit_states::{self, StateRow};
use super::{stored_units, uncollected};
use crate::db::{Connection, LibraryId, MemberId, RecordId};

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct UnitSnapshot {
    pub id: UnitId,
    pub loan: Option<Loan>,
    row: Option<StateRow>,
    pub is_uncollected: bool,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Snapshot {
    pub units: Vec<UnitSnapshot>,
    pub queue: Vec<Reservation>,
}

impl Snapshot {
    /// Of these units, and of those that the queue has set aside.
    pub fn take(db: &mut Connection, library: LibraryId, record: RecordId, units: &[UnitId]) -> Result<Self> {
        let queue = reservations::of_records(db, library, &[record])?;
        let ids: BTreeSet<_> = units.iter().cloned().chain(queue.iter().filter_map(Reservation::set_aside)).collect();
        let copies: Vec<_> = ids.iter().map(|id| id.copy).collect();
        let mut stored = stored_units::of_copies(db, &copies)?;
        let uncollected = uncollected::of_copies(db, &copies)?;
        let unit = |id: UnitId| {
            let stored = stored.remove(&id).unwrap_or_default();
            UnitSnapshot { is_uncollected: uncollected.contains(&id), loan: stored.loan, row: stored.row, id }
        };
        Ok(Self { units: ids.into_iter().map(unit).collect(), queue })
    }

    pub fn unit_ids(&self) -> Vec<UnitId> {
        self.units.iter().map(|unit| unit.id.clone()).collect()
    }

    pub fn members(&self) -> BTreeSet<MemberId> {
        let of_units = self.units.iter().flat_map(|unit| {
            [unit.loan.as_ref().and_then(|loan| loan.member_id), unit.row.as_ref().and_then(|row| row.member_id)]
        });
        of_units.flatten().chain(self.queue.iter().map(|reservation| reservation.member)).collect()
    }

    /// Takes out of both what they have in common, and so leaves what an action has changed.
    pub fn keep_differences(&mut self, after: &mut Self) {
        let before = self.clone();
        self.units.retain(|unit| !after.units.contains(unit));
        self.queue.retain(|reservation| !after.queue.contains(reservation));
        after.units.retain(|unit| !before.units.contains(unit));
        after.queue.retain(|reservation| !before.queue.contains(reservation));
    }

    /// Puts this in the place of `present`, which must be what is stored.
    pub fn put_back(&self, db: &mut Connection, library: LibraryId, present: &Self) -> Result<()> {
        let copies: Vec<_> = present.units.iter().map(|unit| unit.id.copy).collect();
        recounting(db, &copies, |db| {
            for reservation in &present.queue {
                reservations::delete(db, reservation.id)?;
            }
            for unit in &present.units {
                let earlier = self.units.iter().find(|earlier| earlier.id == unit.id);
                earlier.cloned().unwrap_or_else(|| unit.freed()).put_back(db, library, unit)?;
            }
            self.queue.iter().try_for_each(|reservation| reservations::put_back(db, library, reservation))
        })
    }
}

impl UnitSnapshot {
    /// As it was before a queue took it from its shelf.
    fn freed(&self) -> Self {
        let away = self.row.clone().filter(|row| row.department.is_some());
        Self {
            row: away.map(|row| StateRow { status: None, status_date: None, member_id: None, ..row }),
            ..self.clone()
        }
    }

    fn put_back(&self, db: &mut Connection, library: LibraryId, present: &Self) -> Result<()> {
        match (&self.loan, &present.loan) {
            (None, Some(made)) => loans::delete(db, made.id)?,
            (Some(loan), present) if Some(loan) != present.as_ref() => loans::put_back(db, loan, present.is_some())?,
            _ => {}
        }
        if self.row != present.row {
            unit_states::delete(db, &self.id)?;
            unit_states::insert(db, self.row.as_slice())?;
        }
        if self.is_uncollected {
            uncollected::add(db, library, &self.id)
        } else {
            uncollected::remove(db, &self.id).map(drop)
        }
    }
}
