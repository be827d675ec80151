//! Which records have no free copy of a class. This is kept in memory beside the index, so that a loan indexes
//! nothing and reads only its own library's copies.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError, RwLock, RwLockReadGuard};

use anyhow::Result;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::checkpoint::Position;
use crate::availability::states;
use crate::db::{CHUNK, ClassId, Connection, LibraryId, RecordId, outbox};
use crate::holdings::copies;

#[derive(Clone, Copy)]
pub struct TakenClass {
    library: LibraryId,
    pub class: ClassId,
}

/// Most records have one, which a search then reads without a second trip to memory.
pub type TakenByRecord = FxHashMap<RecordId, SmallVec<[TakenClass; 1]>>;

#[derive(Default)]
pub struct TakenCopies {
    /// Locked by whoever brings it up to date.
    reached: Mutex<Option<Position>>,
    by_record: RwLock<TakenByRecord>,
}

impl TakenCopies {
    /// To be held only briefly.
    pub fn read(&self) -> RwLockReadGuard<'_, TakenByRecord> {
        self.by_record.read().unwrap_or_else(PoisonError::into_inner)
    }

    /// Follows both outboxes at least as far as `wanted`.
    pub fn catch_up(&self, db: &mut Connection, wanted: Position) -> Result<()> {
        let mut reached = self.reached.lock().unwrap_or_else(PoisonError::into_inner);
        let Some(position) = reached.as_mut().filter(|position| position.generation == wanted.generation) else {
            let holdings = states::records_with_any(db, None)?;
            let all = load(db, holdings)?;
            self.change(|by_record| *by_record = all);
            *reached = Some(wanted);
            return Ok(());
        };
        while position.records < wanted.records {
            position.records = self.follow_records(db, position.records)?.unwrap_or(wanted.records);
        }
        while position.availability < wanted.availability {
            position.availability = self.follow_availability(db, position.availability)?.unwrap_or(wanted.availability);
        }
        Ok(())
    }

    /// Takes in one chunk of records, whose copies may have changed in any library. Returns its last sequence number.
    fn follow_records(&self, db: &mut Connection, after: i64) -> Result<Option<i64>> {
        let changes = outbox::after(db, after)?;
        let ids: Vec<_> = changes.iter().map(|change| change.record_id).collect();
        let holdings = states::records_with_any(db, Some(&ids))?;
        let taken = load(db, holdings)?;
        self.change(|by_record| {
            for id in &ids {
                by_record.remove(id);
            }
            by_record.extend(taken);
        });
        Ok(changes.last().map(|change| change.sequence))
    }

    fn follow_availability(&self, db: &mut Connection, after: i64) -> Result<Option<i64>> {
        let changes = outbox::availability_after(db, after)?;
        let taken = load(db, changes.iter().map(|change| (change.library_id, change.record_id)).collect())?;
        self.change(|by_record| {
            for change in &changes {
                let mut classes = by_record.remove(&change.record_id).unwrap_or_default();
                classes.retain(|taken| taken.library != change.library_id);
                if !classes.is_empty() {
                    by_record.insert(change.record_id, classes);
                }
            }
            for (record, classes) in taken {
                by_record.entry(record).or_default().extend(classes);
            }
        });
        Ok(changes.last().map(|change| change.sequence))
    }

    fn change(&self, change: impl FnOnce(&mut TakenByRecord)) {
        change(&mut self.by_record.write().unwrap_or_else(PoisonError::into_inner));
    }
}

fn load(db: &mut Connection, holdings: Vec<(LibraryId, RecordId)>) -> Result<TakenByRecord> {
    let mut by_library: BTreeMap<LibraryId, Vec<RecordId>> = BTreeMap::new();
    for (library, record) in holdings {
        by_library.entry(library).or_default().push(record);
    }
    let mut taken = TakenByRecord::default();
    for (library, records) in by_library {
        for records in records.chunks(CHUNK) {
            for (record, class) in copies::taken_classes(db, library, records)? {
                taken.entry(record).or_default().push(TakenClass { library, class });
            }
        }
    }
    Ok(taken)
}
