//! A record from a file, taken apart.

use std::collections::HashMap;

use super::notice::Origin;
use crate::db::RecordId;
use crate::formats::marc::{Description, FieldBuf, Record};
use crate::holdings::Copy;
use crate::rules::{Material, UnitState};
use crate::support::message::Message;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Identity {
    /// 000$x, which means the same record in every library.
    Shared(RecordId),
    /// A source key, known within one library only: a control number, or else a hash of the description.
    Local(String),
}

impl Identity {
    pub fn source_key(&self) -> Option<&str> {
        match self {
            Self::Shared(_) => None,
            Self::Local(key) => Some(key),
        }
    }

    /// `None` for a source key that the library has no record for.
    pub fn id(&self, by_source_key: &HashMap<String, RecordId>) -> Option<RecordId> {
        match self {
            Self::Shared(id) => Some(*id),
            Self::Local(key) => by_source_key.get(key).copied(),
        }
    }
}

#[derive(Debug)]
pub struct Incoming {
    pub origin: Origin,
    pub identity: Identity,
    /// Without copies and 998.
    pub marc: Record,
    pub description: Description,
    pub fingerprint: i64,
    pub material: Material,
    pub copies: Vec<IncomingCopy>,
    /// Its fields 998.
    pub reports: Vec<FieldBuf>,
    pub warnings: Vec<Message>,
    /// As the file has it, for the file of rejected records.
    pub raw: Vec<u8>,
}

impl Incoming {
    pub fn copies(&self) -> impl Iterator<Item = &Copy> {
        self.copies.iter().map(|incoming| &incoming.copy)
    }
}

#[derive(Debug)]
pub struct IncomingCopy {
    /// Its id and its record's are not set yet.
    pub copy: Copy,
    /// What its item field says of its loan, as Koha's 952 does.
    pub state: Option<UnitState>,
}

/// A record that the file marks as deleted.
pub struct Deletion {
    pub origin: Origin,
    pub identity: Identity,
    pub replacement: Option<RecordId>,
    /// The accession numbers of the copies that it still lists.
    pub numbers: Vec<String>,
}
