//! What the rules need to know about one field 996 or 997.

use super::codes::{P, Q};
use super::period::PeriodOverride;

/// Subfields p, q and u, parsed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct CopyCodes {
    pub p: P,
    pub q: Q,
    pub u: PeriodOverride,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct CopyFacts {
    /// It has an accession number.
    pub numbered: bool,
    /// The location in its call number: empty when that names none, `None` without a call number.
    pub location: Option<String>,
    /// Subfields p, q and u as written, each empty when absent.
    pub p: String,
    pub q: String,
    pub u: String,
}

impl CopyFacts {
    /// Fails with the code of the first subfield that cannot be read.
    pub fn marks(&self) -> Result<CopyCodes, char> {
        Ok(CopyCodes {
            p: P::parse(&self.p).ok_or('p')?,
            q: Q::parse(&self.q).ok_or('q')?,
            u: PeriodOverride::parse(&self.u).ok_or('u')?,
        })
    }

    pub fn is_written_off(&self) -> bool {
        self.q == Q::WRITTEN_OFF.code()
    }

    pub(super) fn is_blank(&self) -> bool {
        !self.numbered && self.location.is_none() && self.p.is_empty() && self.q.is_empty()
    }
}
