//! The table of users.

use anyhow::{Context, Result};
use diesel::prelude::*;
use diesel::result::{DatabaseErrorKind, Error};

use super::error::AccountError;
use super::passwords::{self, NewPassword};
use super::role::Role;
use super::user::{User, normalise_name};
use super::{credentials, throttle};
use crate::audit::{self, Action, Actor};
use crate::db::schema::users;
use crate::db::{Connection, LibraryId, Lock, Turn, UserId};

pub fn add(
    db: &mut Connection,
    actor: Actor<'_>,
    name: &str,
    role: Role,
    library: Option<LibraryId>,
    password: &str,
) -> Result<User, AccountError> {
    let name = normalise_name(name).ok_or(AccountError::InvalidName)?;
    check_library(role, library)?;
    let NewPassword(hash) = NewPassword::new(password)?;
    db.change(|db| {
        let row = (
            users::name.eq(&name),
            users::role.eq(role),
            users::library_id.eq(library),
            users::enabled.eq(true),
            users::password_hash.eq(hash),
        );
        let id = match diesel::insert_into(users::table).values(row).returning(users::id).get_result(db) {
            Err(Error::DatabaseError(DatabaseErrorKind::UniqueViolation, _)) => return Err(AccountError::NameTaken),
            inserted => inserted?,
        };
        let user = User { id, name, role, library, enabled: true, may_change_status: false };
        audit::record(db, actor, library, Action::UserAdded, &user.audit_subject())?;
        Ok(user)
    })
}

/// Makes the system administrator of an empty installation. `None` if there is a user already.
pub fn add_first(db: &mut Connection, name: &str, password: &str) -> Result<Option<User>, AccountError> {
    // Under the lock, two people who try at once cannot both find the table empty.
    db.write(Lock::Shared, Turn::Single, |db, _| {
        if any_exist(db)? {
            return Ok(None);
        }
        add(db, Actor::CommandLine, name, Role::Admin, None, password).map(Some)
    })
}

/// Stores a user's role, library and grant, and whether the account is in use. Disabling it ends its sign-ins and tokens.
pub fn change(db: &mut Connection, actor: Actor<'_>, user: &User) -> Result<(), AccountError> {
    check_library(user.role, user.library)?;
    db.change(|db| {
        let columns = (
            users::role.eq(user.role),
            users::library_id.eq(user.library),
            users::enabled.eq(user.enabled),
            users::may_change_status.eq(user.may_change_status),
        );
        diesel::update(users::table.find(user.id)).set(columns).execute(db)?;
        if !user.enabled {
            credentials::remove_all(db, user.id)?;
        }
        Ok(audit::record(db, actor, user.library, Action::UserChanged, &user.audit_subject())?)
    })
}

/// Ends the user's sign-ins, except the credential `kept`.
pub fn set_password(
    db: &mut Connection,
    actor: Actor<'_>,
    user: &User,
    password: &str,
    kept: Option<i64>,
) -> Result<(), AccountError> {
    let NewPassword(hash) = NewPassword::new(password)?;
    db.change(|db| {
        diesel::update(users::table.find(user.id)).set(users::password_hash.eq(hash)).execute(db)?;
        credentials::end_sign_ins(db, user.id, kept)?;
        throttle::forget(db, &user.name)?;
        Ok(audit::record(db, actor, user.library, Action::PasswordChanged, &user.name)?)
    })
}

fn check_library(role: Role, library: Option<LibraryId>) -> Result<(), AccountError> {
    match (role, library) {
        (Role::Admin, Some(_)) => Err(AccountError::TakesNoLibrary),
        (Role::Admin, None) | (_, Some(_)) => Ok(()),
        (_, None) => Err(AccountError::NeedsLibrary),
    }
}

/// The enabled user who has this name and password. `address` is where the try comes from.
pub fn verify(db: &mut Connection, name: &str, password: &str, address: &str) -> Result<User, AccountError> {
    let name = normalise_name(name).unwrap_or_default();
    throttle::attempt(db, &name, address, |db| {
        let found: Option<(User, String)> = users::table
            .filter(users::name.eq(&name).and(users::enabled))
            .select((User::as_select(), users::password_hash))
            .first(db)
            .optional()?;
        let (user, hash) = found.unzip();
        Ok(if passwords::matches(password, hash.as_deref()) { user } else { None })
    })
}

pub fn find(db: &mut Connection, id: UserId) -> Result<Option<User>> {
    Ok(users::table.find(id).select(User::as_select()).first(db).optional()?)
}

/// Fails, with a message for the command line, if there is none.
pub fn named(db: &mut Connection, name: &str) -> Result<User> {
    let wanted = users::name.eq(normalise_name(name).unwrap_or_default());
    let found = users::table.filter(wanted).select(User::as_select()).first(db).optional()?;
    found.with_context(|| format!("there is no user {name:?}"))
}

pub fn any_exist(db: &mut Connection) -> Result<bool> {
    Ok(users::table.select(users::id).first::<UserId>(db).optional()?.is_some())
}

/// Of one library or of all, by name.
pub fn list(db: &mut Connection, library: Option<LibraryId>) -> Result<Vec<User>> {
    let mut query = users::table.select(User::as_select()).into_boxed();
    if let Some(library) = library {
        query = query.filter(users::library_id.eq(library));
    }
    let mut users: Vec<User> = query.load(db)?;
    // The two databases would sort differently.
    users.sort_by(|one, other| one.name.cmp(&other.name));
    Ok(users)
}
