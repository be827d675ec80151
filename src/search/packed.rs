//! Facts about a library's holdings, each packed into one number of a fast field.

use super::scope::Within;
use crate::db::{ClassId, LibraryId};

#[derive(Clone, Copy)]
pub enum Held {
    Copy {
        class: ClassId,
        is_free: bool,
    },
    /// A serial that a library has by its 998 alone.
    Reported(LibraryId),
}

impl Held {
    pub fn packed(self, in_union: bool) -> u64 {
        let (id, flags) = match self {
            Self::Copy { class, is_free } => (class.0, u64::from(is_free) << 1),
            Self::Reported(library) => (library.0, 4),
        };
        (id as u64) << 3 | flags | u64::from(in_union)
    }

    pub fn unpacked(value: u64) -> (Self, bool) {
        let id = (value >> 3) as i64;
        let copy = Self::Copy { class: ClassId(id), is_free: value & 2 != 0 };
        (if value & 4 == 0 { copy } else { Self::Reported(LibraryId(id)) }, value & 1 != 0)
    }
}

/// When a library first had a record.
pub struct Arrival {
    pub library: LibraryId,
    pub in_union: bool,
    pub seconds: i64,
}

impl Arrival {
    pub fn packed(&self) -> u64 {
        (self.seconds as u64) << 22 | (self.library.0 as u64) << 1 | u64::from(self.in_union)
    }

    pub fn unpacked(value: u64) -> Self {
        let library = LibraryId((value >> 1 & 0x1f_ffff) as i64);
        Self { library, in_union: value & 1 != 0, seconds: (value >> 22) as i64 }
    }

    pub fn is_in(&self, within: &Within<'_>) -> bool {
        match within {
            Within::Union(group) => self.in_union && group.as_ref().is_none_or(|group| group.contains(&self.library)),
            Within::Library(library, ..) => self.library == *library,
        }
    }
}
