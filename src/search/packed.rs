//! Facts about a library's holdings, each packed into one number of a fast field.

use super::scope::SearchScope;
use crate::db::{ClassId, LibraryId};

/// What a library has of a record. Equal copies share one entry.
#[derive(Clone, Copy)]
pub struct HoldingEntry {
    pub kind: HoldingKind,
    /// The library shows the record in the union catalogue.
    pub in_union: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum HoldingKind {
    Copy(ClassId),
    /// A serial that a library has by its 998 alone.
    Reported(LibraryId),
}

impl HoldingEntry {
    // The id of the class or the library stands above these flags.
    const IN_UNION: u64 = 1;
    const REPORTED: u64 = 2;
    const FLAG_BITS: u32 = 2;

    pub fn packed(self) -> u64 {
        let (id, flags) = match self.kind {
            HoldingKind::Copy(class) => (class.0, 0),
            HoldingKind::Reported(library) => (library.0, Self::REPORTED),
        };
        let union_flag = if self.in_union { Self::IN_UNION } else { 0 };
        (id as u64) << Self::FLAG_BITS | flags | union_flag
    }

    pub fn unpacked(value: u64) -> Self {
        let id = (value >> Self::FLAG_BITS) as i64;
        let kind = if value & Self::REPORTED == 0 {
            HoldingKind::Copy(ClassId(id))
        } else {
            HoldingKind::Reported(LibraryId(id))
        };
        Self { kind, in_union: value & Self::IN_UNION != 0 }
    }
}

/// When a library first had a record.
pub struct Accession {
    pub library: LibraryId,
    pub in_union: bool,
    pub seconds: i64,
}

impl Accession {
    /// From the top: the seconds, 21 bits of the library's id, and the flag.
    pub fn packed(&self) -> u64 {
        (self.seconds as u64) << 22 | (self.library.0 as u64) << 1 | u64::from(self.in_union)
    }

    pub fn unpacked(value: u64) -> Self {
        let library = LibraryId((value >> 1 & 0x1f_ffff) as i64);
        Self { library, in_union: value & 1 != 0, seconds: (value >> 22) as i64 }
    }

    pub fn is_in(&self, within: &SearchScope<'_>) -> bool {
        match within {
            SearchScope::Union(group) => {
                self.in_union && group.as_ref().is_none_or(|group| group.contains(&self.library))
            }
            SearchScope::Library(library, ..) => self.library == *library,
        }
    }
}
