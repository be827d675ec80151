//! Runs what happens to loans and reservations with time. Every server does, but each step finds its work under
//! the lock and leaves nothing for a second run to find, so it takes effect once.

use std::collections::BTreeMap;

use anyhow::Result;
use chrono::{NaiveDateTime, Timelike};

use crate::availability::reservations;
use crate::circulation::{expiry, queue, reminders};
use crate::db::{Connection, Counter, LibraryId, RecordId};
use crate::libraries::{Libraries, LibraryCache, Operator};
use crate::support::clock;

/// Queues in one transaction, so that no desk waits long.
const BATCH: usize = 100;

/// How far one server has got.
#[derive(Default)]
pub struct CirculationJob {
    last_hour: Option<NaiveDateTime>,
    last_record_change: i64,
    last_availability_change: i64,
    last_library_change: i64,
}

impl CirculationJob {
    pub fn run(&mut self, db: &mut Connection, cache: &LibraryCache) -> Result<()> {
        let libraries = cache.current(db)?;
        self.serve_changed_queues(db, cache, &libraries)?;
        let hour = clock::local(clock::now()).with_minute(0).and_then(|time| time.with_second(0));
        if hour != self.last_hour {
            for library in libraries.iter().filter(|library| library.policy().circulates()) {
                run_hourly(db, cache, library.id)?;
            }
            self.last_hour = hour;
        }
        Ok(())
    }

    /// An import or a change of settings may have freed a copy, or made one unfit.
    fn serve_changed_queues(&mut self, db: &mut Connection, cache: &LibraryCache, libraries: &Libraries) -> Result<()> {
        let [latest_change, latest_availability] =
            Counter::get_all(db, [Counter::RecordChanges, Counter::AvailabilityChanges])?;
        let mut queues: BTreeMap<LibraryId, Vec<RecordId>> = BTreeMap::new();
        if latest_change != self.last_record_change {
            for (library, record) in reservations::queues_changed_after(db, self.last_record_change)? {
                queues.entry(library).or_default().push(record);
            }
        }
        if latest_availability != self.last_availability_change {
            for (library, record) in reservations::queues_with_availability_after(db, self.last_availability_change)? {
                queues.entry(library).or_default().push(record);
            }
        }
        // The first run has taken every queue already.
        if self.last_record_change > 0 {
            for library in libraries.iter().filter(|library| library.revision > self.last_library_change) {
                queues.insert(library.id, reservations::queues_of_library(db, library.id)?);
            }
        }
        for (library, records) in queues {
            for records in records.chunks(BATCH) {
                cache.write_step(db, library, Operator::SYSTEM, |tx| {
                    records.iter().try_for_each(|&record| queue::serve(tx, record, None))
                })?;
            }
        }
        self.last_record_change = latest_change;
        self.last_availability_change = latest_availability;
        self.last_library_change = libraries.version();
        Ok(())
    }
}

/// Looks first without the lock, since most often there is nothing to do.
fn run_hourly(db: &mut Connection, cache: &LibraryCache, library: LibraryId) -> Result<()> {
    while expiry::is_due(db, library, clock::today())? {
        cache.write_step(db, library, Operator::SYSTEM, expiry::expire_batch)?;
    }
    while reminders::are_due(db, library, clock::today())? {
        cache.write_step(db, library, Operator::SYSTEM, reminders::remind_batch)?;
    }
    Ok(())
}
