//! How far the database's outboxes have come, and how far an index has followed.

use anyhow::Result;
use serde::{Deserialize, Serialize};

use super::schema::FORMAT;
use crate::db::{Connection, Counter};

/// The last sequence numbers of both outboxes. They compare only within one generation.
#[derive(Clone, Copy)]
pub(super) struct Position {
    pub generation: i64,
    pub records: i64,
    pub availability: i64,
}

impl Position {
    pub fn of_database(db: &mut Connection) -> Result<Self> {
        let counters = [Counter::IndexGeneration, Counter::RecordChanges, Counter::AvailabilityChanges];
        let [generation, records, availability] = Counter::get_all(db, counters)?;
        Ok(Self { generation, records, availability })
    }

    pub fn checkpoint(self) -> Checkpoint {
        Checkpoint { format: FORMAT, generation: self.generation, sequence: self.records }
    }
}

/// How far an index has followed the database. Each commit of the index carries one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Checkpoint {
    pub format: u32,
    pub generation: i64,
    pub sequence: i64,
}

impl Checkpoint {
    pub fn of_database(db: &mut Connection) -> Result<Self> {
        Ok(Position::of_database(db)?.checkpoint())
    }

    pub fn is_same_build(self, other: Self) -> bool {
        (self.format, self.generation) == (other.format, other.generation)
    }

    pub fn has_reached(self, other: Self) -> bool {
        self.is_same_build(other) && self.sequence >= other.sequence
    }
}
