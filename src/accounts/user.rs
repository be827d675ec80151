//! A member of staff, or a kiosk.

use diesel::prelude::*;
use unicode_normalization::UnicodeNormalization;

use super::limits::MAX_NAME_LENGTH;
use super::role::Role;
use crate::audit::Actor;
use crate::db::schema::users;
use crate::db::{LibraryId, UserId};

#[derive(Clone, Debug, PartialEq, Eq, Queryable, Selectable)]
#[diesel(table_name = users)]
pub struct User {
    pub id: UserId,
    pub name: String,
    pub role: Role,
    /// `None` for a system administrator.
    #[diesel(column_name = library_id)]
    pub library: Option<LibraryId>,
    pub enabled: bool,
    /// Granted to a librarian; administrators need no grant.
    pub may_change_status: bool,
}

impl User {
    /// Whether the user has at least this role in a library; without one, in the whole installation.
    pub fn acts_as(&self, role: Role, library: Option<LibraryId>) -> bool {
        self.role == Role::Admin || (self.role >= role && self.library == library)
    }

    pub fn actor(&self) -> Actor<'_> {
        Actor::User(&self.name)
    }

    /// For the audit log, in signs that read the same in every language.
    pub(super) fn audit_subject(&self) -> String {
        let grant = if self.may_change_status { ", $q" } else { "" };
        let disabled = if self.enabled { "" } else { ", ✕" };
        format!("{} ({}{grant}{disabled})", self.name, self.role.name())
    }
}

/// A name as it is stored, in lower case. `None` for what cannot be a name.
pub(super) fn normalise_name(name: &str) -> Option<String> {
    let name: String = name.trim().to_lowercase().nfc().collect();
    let is_plain = name.chars().all(|character| character.is_alphanumeric() || "._-@".contains(character));
    (is_plain && (1..=MAX_NAME_LENGTH).contains(&name.chars().count())).then_some(name)
}
