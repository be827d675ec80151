//! One library, as it is stored.

use super::profile::Profile;
use crate::db::LibraryId;
use crate::rules::Policy;

#[derive(Clone, Debug)]
pub struct Library {
    pub id: LibraryId,
    /// Names this version of its settings in their history.
    pub revision: i64,
    pub profile: Profile,
}

impl Library {
    pub fn code(&self) -> &str {
        &self.profile.code
    }

    pub fn policy(&self) -> &Policy {
        &self.profile.policy
    }
}

/// A library's own colour and logo.
#[derive(Clone, Copy, Debug, Default, diesel::Queryable)]
pub struct Branding {
    /// As 0xRRGGBB.
    pub colour: Option<i64>,
    /// Stands in the logo's address, so that a new logo has a new one.
    pub logo_checksum: Option<i64>,
}
