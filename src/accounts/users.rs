//! Staff users and their roles.

use anyhow::Result;
use diesel::prelude::*;
use diesel::result::{DatabaseErrorKind, Error};
use unicode_normalization::UnicodeNormalization;

use super::passwords::{self, NewPassword};
use super::{credentials, throttle};
use crate::audit::{self, Action, Actor};
use crate::db::schema::users;
use crate::db::{Connection, LibraryId, UserId};

pub const MAX_NAME_LENGTH: usize = 64;

/// From the least trusted to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, clap::ValueEnum)]
pub enum Role {
    /// A self-service machine; has no staff pages
    Kiosk,
    /// Works with one library's copies, and sees its settings
    Librarian,
    /// Also manages that library's settings and users
    LibraryAdmin,
    /// Manages the whole installation; belongs to no library
    Admin,
}

impl Role {
    pub const ALL: [Self; 4] = [Self::Librarian, Self::LibraryAdmin, Self::Kiosk, Self::Admin];

    pub fn name(self) -> &'static str {
        match self {
            Self::Kiosk => "kiosk",
            Self::Librarian => "librarian",
            Self::LibraryAdmin => "library-admin",
            Self::Admin => "admin",
        }
    }

    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|role| role.name() == name)
    }
}

#[derive(Debug, thiserror::Error)]
pub enum Refusal {
    #[error("a user's name is 1 to {MAX_NAME_LENGTH} letters, digits or the signs . _ - @")]
    Name,
    #[error("there is already a user of that name")]
    NameTaken,
    #[error("a password has {} to {} characters", passwords::LENGTH.start(), passwords::LENGTH.end())]
    PasswordLength,
    #[error("that role belongs to a library; name one")]
    NeedsLibrary,
    #[error("an admin belongs to no library; for one library, use the role library-admin")]
    TakesNoLibrary,
    #[error("wrong name or password")]
    WrongPassword,
    #[error("too many wrong passwords; wait {} minutes", throttle::WINDOW_MINUTES)]
    Throttled,
    #[error(transparent)]
    Failed(#[from] anyhow::Error),
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self::Failed(error.into())
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct User {
    pub id: UserId,
    pub name: String,
    pub role: Role,
    pub library: Option<LibraryId>,
    pub enabled: bool,
    /// Granted to a librarian; administrators need no grant.
    pub may_change_status: bool,
}

#[derive(Queryable, Selectable)]
#[diesel(table_name = users)]
pub(super) struct UserRow {
    id: UserId,
    name: String,
    role: String,
    library_id: Option<LibraryId>,
    enabled: bool,
    may_change_status: bool,
}

impl From<UserRow> for User {
    fn from(UserRow { id, name, role, library_id, enabled, may_change_status }: UserRow) -> Self {
        Self {
            id,
            name,
            role: Role::from_name(&role).unwrap_or(Role::Kiosk),
            library: library_id,
            enabled,
            may_change_status,
        }
    }
}

impl User {
    /// Whether the user has at least this role in a library; without one, in the whole installation.
    pub fn acts_as(&self, role: Role, library: Option<LibraryId>) -> bool {
        self.role == Role::Admin || (self.role >= role && self.library == library)
    }

    pub fn actor(&self) -> Actor<'_> {
        Actor::User(&self.name)
    }

    fn summary(&self) -> String {
        let (grant, state) = (if self.may_change_status { ", $q" } else { "" }, if self.enabled { "" } else { ", ✕" });
        format!("{} ({}{grant}{state})", self.name, self.role.name())
    }
}

/// Names ignore case. `None` for what cannot be a name.
pub fn normalised(name: &str) -> Option<String> {
    let name: String = name.trim().to_lowercase().nfc().collect();
    let is_plain = name.chars().all(|character| character.is_alphanumeric() || "._-@".contains(character));
    (is_plain && (1..=MAX_NAME_LENGTH).contains(&name.chars().count())).then_some(name)
}

fn check_place(role: Role, library: Option<LibraryId>) -> Result<(), Refusal> {
    match (role == Role::Admin, library) {
        (true, Some(_)) => Err(Refusal::TakesNoLibrary),
        (false, None) => Err(Refusal::NeedsLibrary),
        _ => Ok(()),
    }
}

pub fn add(
    db: &mut Connection,
    actor: Actor<'_>,
    name: &str,
    role: Role,
    library: Option<LibraryId>,
    password: &str,
) -> Result<User, Refusal> {
    let name = normalised(name).ok_or(Refusal::Name)?;
    check_place(role, library)?;
    let NewPassword(hash) = NewPassword::new(password)?;
    db.change(|db| {
        let row = (
            users::name.eq(&name),
            users::role.eq(role.name()),
            users::library_id.eq(library),
            users::enabled.eq(true),
            users::password_hash.eq(hash),
        );
        let id = match diesel::insert_into(users::table).values(row).returning(users::id).get_result(db) {
            Err(Error::DatabaseError(DatabaseErrorKind::UniqueViolation, _)) => return Err(Refusal::NameTaken),
            id => id?,
        };
        let user = User { id, name, role, library, enabled: true, may_change_status: false };
        audit::record(db, actor, library, Action::UserAdded, &user.summary())?;
        Ok(user)
    })
}

/// Stores a user's role, library, grant and whether the account is in use. Disabling it ends its sign-ins and tokens.
pub fn change(db: &mut Connection, actor: Actor<'_>, user: &User) -> Result<(), Refusal> {
    check_place(user.role, user.library)?;
    db.change(|db| {
        let columns = (
            users::role.eq(user.role.name()),
            users::library_id.eq(user.library),
            users::enabled.eq(user.enabled),
            users::may_change_status.eq(user.may_change_status),
        );
        diesel::update(users::table.find(user.id)).set(columns).execute(db)?;
        if !user.enabled {
            credentials::remove_all(db, user.id)?;
        }
        Ok(audit::record(db, actor, user.library, Action::UserChanged, &user.summary())?)
    })
}

/// Ends the user's sign-ins, except the one given.
pub fn set_password(
    db: &mut Connection,
    actor: Actor<'_>,
    user: &User,
    password: &str,
    kept: Option<i64>,
) -> Result<(), Refusal> {
    let NewPassword(hash) = NewPassword::new(password)?;
    db.change(|db| {
        diesel::update(users::table.find(user.id)).set(users::password_hash.eq(hash)).execute(db)?;
        credentials::end_sign_ins(db, user.id, kept)?;
        throttle::forget(db, &user.name)?;
        Ok(audit::record(db, actor, user.library, Action::PasswordChanged, &user.name)?)
    })
}

/// The enabled user who has this name and password. `address` is where the try comes from.
pub fn verify(db: &mut Connection, name: &str, password: &str, address: &str) -> Result<User, Refusal> {
    let name = normalised(name).unwrap_or_default();
    throttle::attempt(db, &name, address, |db| {
        let named = users::table.filter(users::name.eq(&name).and(users::enabled));
        let found: Option<(UserRow, String)> =
            named.select((UserRow::as_select(), users::password_hash)).first(db).optional()?;
        let is_right = passwords::matches(password, found.as_ref().map(|(_, hash)| hash.as_str()));
        Ok(found.filter(|_| is_right).map(|(row, _)| row.into()))
    })
}

pub fn find(db: &mut Connection, id: UserId) -> Result<Option<User>> {
    Ok(users::table.find(id).select(UserRow::as_select()).first(db).optional()?.map(User::from))
}

pub fn named(db: &mut Connection, name: &str) -> Result<User> {
    let wanted = users::table.filter(users::name.eq(normalised(name).unwrap_or_default()));
    let found = wanted.select(UserRow::as_select()).first(db).optional()?;
    found.map(User::from).ok_or_else(|| anyhow::anyhow!("there is no user {name:?}"))
}

/// Of one library or of all.
pub fn list(db: &mut Connection, library: Option<LibraryId>) -> Result<Vec<User>> {
    let all = users::table.select(UserRow::as_select()).into_boxed();
    let wanted = library.into_iter().fold(all, |all, library| all.filter(users::library_id.eq(library)));
    let mut listed: Vec<User> = wanted.load(db)?.into_iter().map(User::from).collect();
    listed.sort_by(|one, other| one.name.cmp(&other.name));
    Ok(listed)
}
