//! Sign-ins and API tokens. They live in the database, so any server honours them and revoking
//! one takes effect everywhere at once.

use anyhow::{Result, ensure};
use chrono::{NaiveDateTime, TimeDelta};
use diesel::prelude::*;

use super::users::UserRow;
use super::{User, secrets};
use crate::audit::{self, Action, Actor};
use crate::db::schema::{credentials, users};
use crate::db::{Connection, UserId};
use crate::support::clock;

/// A working day, with room to spare.
const SIGN_IN_HOURS: i64 = 12;
const SECRET_LENGTH: usize = 52;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    SignIn,
    Token,
}

impl Kind {
    fn hash(self, secret: &str) -> String {
        secrets::hash(if self == Self::SignIn { "sign-in" } else { "token" }, secret)
    }
}

#[derive(Debug, Queryable)]
pub struct Credential {
    pub id: i64,
    pub created_at: NaiveDateTime,
    /// A token has none.
    pub expires_at: Option<NaiveDateTime>,
}

/// A user, and the credential by which a request proved to be theirs.
#[derive(Clone, Debug)]
pub struct Session {
    pub user: User,
    pub credential: i64,
    pub kind: Kind,
    /// What a form must send back, which another site cannot know.
    pub form_token: String,
}

impl Session {
    pub fn accepts_form_token(&self, sent: &str) -> bool {
        self.kind == Kind::Token || secrets::are_equal(sent, &self.form_token)
    }
}

/// Returns the secret, which is never seen again.
pub fn issue(db: &mut Connection, actor: Actor<'_>, user: &User, kind: Kind) -> Result<String> {
    ensure!(user.enabled, "user {} is disabled", user.name);
    let (secret, now) = (secrets::random(SECRET_LENGTH)?, clock::now());
    let (expires_at, action) = match kind {
        Kind::SignIn => (Some(now + TimeDelta::hours(SIGN_IN_HOURS)), Action::SignedIn),
        Kind::Token => (None, Action::TokenAdded),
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

pub fn authenticate(db: &mut Connection, kind: Kind, secret: &str) -> Result<Option<Session>> {
    let found: Option<(i64, UserRow)> = credentials::table
        .inner_join(users::table)
        .filter(credentials::secret_hash.eq(kind.hash(secret)).and(users::enabled))
        .filter(unexpired(clock::now()))
        .select((credentials::id, UserRow::as_select()))
        .first(db)
        .optional()?;
    Ok(found.map(|(credential, user)| Session {
        user: user.into(),
        credential,
        kind,
        form_token: secrets::hash("form", secret),
    }))
}

pub fn of_user(db: &mut Connection, user: UserId) -> Result<Vec<Credential>> {
    let live = credentials::table.filter(credentials::user_id.eq(user)).filter(unexpired(clock::now()));
    Ok(live
        .order(credentials::id.desc())
        .select((credentials::id, credentials::created_at, credentials::expires_at))
        .load(db)?)
}

/// `action` says whether the user signed out or the credential was taken away.
pub fn revoke(db: &mut Connection, actor: Actor<'_>, user: &User, credential: i64, action: Action) -> Result<()> {
    db.change(|db| {
        let own = credentials::table.find(credential).filter(credentials::user_id.eq(user.id));
        if diesel::delete(own).execute(db)? > 0 {
            audit::record(db, actor, user.library, action, &user.name)?;
        }
        Ok(())
    })
}

pub(super) fn end_sign_ins(db: &mut Connection, user: UserId, kept: Option<i64>) -> QueryResult<()> {
    let sign_ins = credentials::table.filter(credentials::user_id.eq(user).and(credentials::expires_at.is_not_null()));
    diesel::delete(sign_ins.filter(credentials::id.ne(kept.unwrap_or(0)))).execute(db).map(drop)
}

pub(super) fn remove_all(db: &mut Connection, user: UserId) -> QueryResult<()> {
    diesel::delete(credentials::table.filter(credentials::user_id.eq(user))).execute(db).map(drop)
}
