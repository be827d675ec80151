//! Runs what happens to loans and reservations with time. Every server does, but each step finds its work under
//! the lock and leaves nothing for a second run to find, so it takes effect once.

use std::collections::{BTreeSet, HashMap};

use anyhow::Result;
use chrono::{NaiveDate, NaiveDateTime, Timelike};

use super::supervisor::Items;
use crate::availability::reservations;
use crate::circulation::{expiry, queue, reminders, retention};
use crate::db::{Connection, Counter, LibraryId, RecordId};
use crate::libraries::{Libraries, Library, Operator, Transaction, request_keys};
use crate::members::expiry::{next_to_tell, tell_batch};
use crate::services::Services;
use crate::support::clock;

/// How far one server has got.
#[derive(Default)]
pub struct CirculationJob {
    /// The last hour whose work is all done, for each library.
    last_hours: HashMap<LibraryId, Option<NaiveDateTime>>,
    last_record_change: i64,
    last_availability_change: i64,
    last_library_change: i64,
    unserved_queues: BTreeSet<(LibraryId, RecordId)>,
}

impl CirculationJob {
    pub fn run(&mut self, services: &Services, items: &mut Items<'_>) -> Result<()> {
        let libraries = services.libraries.current(&mut *services.database.connect()?)?;
        self.note_changed_queues(&mut *services.database.connect()?, &libraries)?;
        for (library, record) in std::mem::take(&mut self.unserved_queues) {
            let item = format!("the queue for record {record} in library {library}");
            let is_served = items.attempt(item, || write(services, library, |tx| queue::serve(tx, record, None)));
            if !is_served {
                self.unserved_queues.insert((library, record));
            }
        }

        let hour = clock::local(clock::now()).with_minute(0).and_then(|time| time.with_second(0));
        for library in libraries.iter() {
            if self.last_hours.get(&library.id) != Some(&hour) && run_hourly(services, items, library)? {
                self.last_hours.insert(library.id, hour);
            }
        }
        Ok(())
    }

    /// An import or a change of settings may have freed a copy, or made one unfit.
    fn note_changed_queues(&mut self, db: &mut Connection, libraries: &Libraries) -> Result<()> {
        let [records, availability] = Counter::get_all(db, [Counter::RecordChanges, Counter::AvailabilityChanges])?;
        let queues = &mut self.unserved_queues;
        if records != self.last_record_change {
            queues.extend(reservations::queues_changed_after(db, self.last_record_change)?);
        }
        if availability != self.last_availability_change {
            queues.extend(reservations::queues_with_availability_after(db, self.last_availability_change)?);
        }
        // The first run has taken every queue already.
        if self.last_record_change > 0 {
            for library in libraries.iter().filter(|library| library.revision > self.last_library_change) {
                queues.extend(
                    reservations::queues_of_library(db, library.id)?.into_iter().map(|record| (library.id, record)),
                );
            }
        }
        self.last_record_change = records;
        self.last_availability_change = availability;
        self.last_library_change = libraries.version();
        Ok(())
    }
}

/// Returns whether all of it is done. Looks first without the lock, since most often there is nothing to do.
fn run_hourly(services: &Services, items: &mut Items<'_>, library: &Library) -> Result<bool> {
    request_keys::forget_old(&mut *services.database.connect()?, library.id)?;
    let id = library.id;
    let mut is_done = library.profile.retention_months.is_none()
        || items.attempt(format!("the retention of library {id}"), || {
            in_batches(
                services,
                id,
                |db, library, today| Ok(!retention::next_to_erase(db, library, today)?.is_empty()),
                retention::erase_batch,
            )
        });
    if !library.policy().circulates() {
        return Ok(is_done);
    }
    let expired = expiry::past_deadline(&mut *services.database.connect()?, id, clock::today())?;
    for unit in expired {
        let item = format!("the reservation of copy {unit}");
        is_done &= items.attempt(item, || write(services, id, |tx| expiry::expire(tx, &unit)));
    }
    is_done &= items.attempt(format!("the reminders of library {id}"), || {
        in_batches(services, id, reminders::are_due, reminders::remind_batch)?;
        in_batches(services, id, |db, library, today| Ok(!next_to_tell(db, library, today)?.is_empty()), tell_batch)
    });
    Ok(is_done)
}

/// The settings are read anew for each batch, as its transaction reads them.
fn in_batches(
    services: &Services,
    library: LibraryId,
    has_work: fn(&mut Connection, &Library, NaiveDate) -> Result<bool>,
    do_batch: fn(&mut Transaction<'_>) -> Result<()>,
) -> Result<()> {
    loop {
        let db = &mut *services.database.connect()?;
        let libraries = services.libraries.current(db)?;
        if !has_work(db, libraries.get(library)?, clock::today())? {
            return Ok(());
        }
        services.libraries.write_step(db, library, Operator::SYSTEM, do_batch)?;
    }
}

fn write(services: &Services, library: LibraryId, work: impl FnOnce(&mut Transaction<'_>) -> Result<()>) -> Result<()> {
    services.libraries.write_step(&mut *services.database.connect()?, library, Operator::SYSTEM, work)
}
