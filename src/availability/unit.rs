//! Names a unit, and whose card it is on.

use std::fmt;

use diesel::Queryable;
use serde::{Deserialize, Serialize};

use crate::db::{CopyId, MemberId};

/// What is lent as one: a copy, or one issue or bound part of a volume.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Queryable, Serialize, Deserialize)]
pub struct UnitId {
    pub copy: CopyId,
    /// Empty for a copy that is lent whole.
    pub key: String,
}

impl UnitId {
    /// Reads what [`fmt::Display`] writes.
    pub fn parse(text: &str) -> Option<Self> {
        let (copy, key) = text.split_once(':')?;
        Some(Self { copy: CopyId(copy.parse().ok()?), key: key.to_owned() })
    }
}

impl fmt::Display for UnitId {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}:{}", self.copy, self.key)
    }
}

/// Who has a unit, or for whom it is set aside.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cardholder {
    Member(MemberId),
    /// A loans file named a card that no member has yet.
    UnknownCard(String),
}

impl Cardholder {
    pub(super) fn from_columns(member: Option<MemberId>, unknown_card: Option<&str>) -> Option<Self> {
        member.map(Self::Member).or_else(|| unknown_card.map(|card| Self::UnknownCard(card.to_owned())))
    }

    pub fn member(&self) -> Option<MemberId> {
        match self {
            Self::Member(id) => Some(*id),
            Self::UnknownCard(_) => None,
        }
    }

    pub fn unknown_card(&self) -> Option<&str> {
        match self {
            Self::Member(_) => None,
            Self::UnknownCard(card) => Some(card),
        }
    }
}
