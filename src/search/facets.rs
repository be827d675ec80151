//! The facets and their counts. The index holds each value as one number: its facet and a fingerprint of its text.

use super::schema::HeadingKind;
use crate::db::LibraryId;

/// The facet stands above so many bits of its value.
const VALUE_BITS: u32 = 53;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Facet {
    Material,
    Language,
    Author,
    Subject,
    /// The value is the year itself, not a fingerprint.
    Year,
    /// A yes-or-no facet, stored with an empty value.
    Online,
}

impl Facet {
    /// One number for this facet and a value: a fingerprint, or a year.
    pub(super) fn pack(self, number: u64) -> u64 {
        (self as u64) << VALUE_BITS | number & ((1 << VALUE_BITS) - 1)
    }

    pub(super) fn owns(self, packed: u64) -> bool {
        packed >> VALUE_BITS == self as u64
    }

    /// The start of the headings that hold a packed value's text, one for each of its spellings.
    pub(super) fn term_start(value: u64) -> String {
        format!("{}{value:014x}", HeadingKind::FacetValue.start())
    }
}

/// What a copy may be used for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Usage {
    Home,
    ReadingRoom,
    /// On order, or in preparation.
    Soon,
}

impl Usage {
    pub const ALL: [Self; 3] = [Self::Home, Self::ReadingRoom, Self::Soon];
}

/// Where a copy is: a library in the union catalogue, a department in a library's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum HoldingPlace {
    Library(LibraryId),
    /// By its position among the library's departments.
    Department(usize),
}

pub struct FacetCount<T> {
    pub value: T,
    pub count: usize,
}

/// Exact numbers of hits, the commonest value first.
#[derive(Default)]
pub struct FacetCounts {
    pub values: Vec<FacetCount<(Facet, String)>>,
    /// All of them, the latest first.
    pub years: Vec<FacetCount<u16>>,
    pub places: Vec<FacetCount<HoldingPlace>>,
    pub uses: Vec<FacetCount<Usage>>,
    pub online: usize,
    pub free_now: usize,
}
