//! What a member of staff may do.

use strum::{EnumString, IntoStaticStr};

use crate::db::stored_as_text;

// From the least trusted to the most, so that roles compare. The doc comments are the command line's help.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, EnumString, IntoStaticStr, clap::ValueEnum)]
pub enum Role {
    /// A self-service machine; has no staff pages
    #[strum(serialize = "kiosk")]
    Kiosk,
    /// Works with one library's copies, and sees its settings
    #[strum(serialize = "librarian")]
    Librarian,
    /// Also manages that library's settings and users
    #[strum(serialize = "library-admin")]
    LibraryAdmin,
    /// Manages the whole installation; belongs to no library
    #[strum(serialize = "admin")]
    Admin,
}
stored_as_text!(Role);

impl Role {
    /// In the order in which forms offer them.
    pub const ALL: [Self; 4] = [Self::Librarian, Self::LibraryAdmin, Self::Kiosk, Self::Admin];

    pub fn name(self) -> &'static str {
        self.into()
    }
}
