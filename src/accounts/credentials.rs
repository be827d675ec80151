//! Sign-ins and API tokens. They live in the database, so any server honours them and revoking
//! one takes effect everywhere at once.

use anyhow::{Result, ensure};
use chrono::{NaiveDateTime, TimeDelta};
use diesel::prelude::*;
use strum::IntoStaticStr;

use super::secrets;
use super::user::User;
use crate::audit::{self, Action, Actor};
use crate::db::schema::{credentials, users};
use crate::db::{Connection, UserId};
use crate::support::clock;

/// A working day, with room to spare.
const SIGN_IN_LASTS: TimeDelta = TimeDelta::hours(12);
const SECRET_LENGTH: usize = 52;

/// Its name is hashed with the secret, so a cookie cannot be used as a token, and the names must never change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, IntoStaticStr)]
pub enum CredentialKind {
    #[strum(serialize = "sign-in")]
    SignIn,
    #[strum(serialize = "token")]
    Token,
}

impl CredentialKind {
    fn hash(self, secret: &str) -> String {
        secrets::hash(self.into(), secret)
    }
}

#[derive(Debug, Queryable, Selectable)]
#[diesel(table_name = credentials)]
pub struct Credential {
    pub id: i64,
    pub created_at: NaiveDateTime,
    /// `None` for a token.
    pub expires_at: Option<NaiveDateTime>,
}

impl Credential {
    pub fn kind(&self) -> CredentialKind {
        if self.expires_at.is_some() { CredentialKind::SignIn } else { CredentialKind::Token }
    }
}

/// A user, and the credential by which a request proved to be theirs.
#[derive(Clone, Debug)]
pub struct Session {
    pub user: User,
    pub credential: i64,
    pub kind: CredentialKind,
    /// What a form must send back, which another site cannot know.
    pub form_token: String,
}

impl Session {
    /// A browser never sends a bearer token on its own, so a request with one needs no form token.
    pub fn accepts_form_token(&self, sent: &str) -> bool {
        self.kind == CredentialKind::Token || secrets::are_equal(sent, &self.form_token)
    }
}

/// Returns the secret, of which only the hash is stored.
pub fn issue(db: &mut Connection, actor: Actor<'_>, user: &User, kind: CredentialKind) -> Result<String> {
    ensure!(user.enabled, "user {} is disabled", user.name);
    let secret = secrets::random(SECRET_LENGTH)?;
    let now = clock::now();
    let (expires_at, action) = match kind {
        CredentialKind::SignIn => (Some(now + SIGN_IN_LASTS), Action::SignedIn),
        CredentialKind::Token => (None, Action::TokenAdded),
    };
    db.change(|db| {
        diesel::delete(credentials::table.filter(credentials::expires_at.lt(now))).execute(db)?;
        let row = (
            credentials::user_id.eq(user.id),
            credentials::secret_hash.eq(kind.hash(&secret)),
            credentials::created_at.eq(now),
            credentials::expires_at.eq(expires_at),
        );
        diesel::insert_into(credentials::table).values(row).execute(db)?;
        audit::record(db, actor, user.library, action, &user.name)
    })?;
    Ok(secret)
}

#[diesel::dsl::auto_type(no_type_alias)]
fn unexpired(now: NaiveDateTime) -> _ {
    credentials::expires_at.is_null().or(credentials::expires_at.gt(now))
}

pub fn authenticate(db: &mut Connection, kind: CredentialKind, secret: &str) -> Result<Option<Session>> {
    let found: Option<(i64, User)> = credentials::table
        .inner_join(users::table)
        .filter(credentials::secret_hash.eq(kind.hash(secret)).and(users::enabled))
        .filter(unexpired(clock::now()))
        .select((credentials::id, User::as_select()))
        .first(db)
        .optional()?;
    Ok(found.map(|(credential, user)| Session { user, credential, kind, form_token: secrets::hash("form", secret) }))
}

/// Those that have not expired, the newest first.
pub fn of_user(db: &mut Connection, user: UserId) -> Result<Vec<Credential>> {
    let live = credentials::table.filter(credentials::user_id.eq(user)).filter(unexpired(clock::now()));
    Ok(live.order(credentials::id.desc()).select(Credential::as_select()).load(db)?)
}

/// Does nothing if the user has no such credential.
pub fn revoke(db: &mut Connection, actor: Actor<'_>, user: &User, credential: i64) -> Result<()> {
    remove(db, actor, user, credential, Action::AccessRevoked)
}

pub(super) fn remove(
    db: &mut Connection,
    actor: Actor<'_>,
    user: &User,
    credential: i64,
    logged_as: Action,
) -> Result<()> {
    db.change(|db| {
        let removed =
            diesel::delete(credentials::table.find(credential).filter(credentials::user_id.eq(user.id))).execute(db)?;
        if removed > 0 {
            audit::record(db, actor, user.library, logged_as, &user.name)?;
        }
        Ok(())
    })
}

/// Leaves the user's tokens, and the sign-in `kept`.
pub(super) fn end_sign_ins(db: &mut Connection, user: UserId, kept: Option<i64>) -> QueryResult<()> {
    let sign_ins = credentials::user_id.eq(user).and(credentials::expires_at.is_not_null());
    diesel::delete(credentials::table.filter(sign_ins).filter(credentials::id.ne_all(kept))).execute(db).map(drop)
}

pub(super) fn remove_all(db: &mut Connection, user: UserId) -> QueryResult<()> {
    diesel::delete(credentials::table.filter(credentials::user_id.eq(user))).execute(db).map(drop)
}
