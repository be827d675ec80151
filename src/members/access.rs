//! How members prove who they are: passwords, sign-ins, codes for a new password, and the key of a feed.

use anyhow::Result;
use chrono::TimeDelta;
use diesel::prelude::*;

use super::details::Member;
use super::find::{by_card, by_ids};
use crate::accounts::passwords::{self, NewPassword};
use crate::accounts::{AccountError, secrets, throttle};
use crate::audit::{self, Action, Actor};
use crate::db::schema::{member_secrets, members};
use crate::db::{Connection, LibraryId, MemberId};
use crate::mail::notices::{self, NoticeKind, Topic};
use crate::support::clock;

const SECRET_LENGTH: usize = 32;
const SIGN_IN_HOURS: i64 = 12;
pub const CODE_HOURS: i64 = 2;

#[derive(Clone, Copy)]
pub enum Secret {
    SignIn,
    PasswordCode,
}

impl Secret {
    fn hash(self, secret: &str) -> String {
        let purpose = match self {
            Self::SignIn => "member",
            Self::PasswordCode => "member-password",
        };
        secrets::hash(purpose, secret.trim())
    }

    fn lifetime(self) -> TimeDelta {
        match self {
            Self::SignIn => TimeDelta::hours(SIGN_IN_HOURS),
            Self::PasswordCode => TimeDelta::hours(CODE_HOURS),
        }
    }

    /// Returns the secret, which is never seen again.
    pub fn issue(self, db: &mut Connection, member: MemberId) -> Result<String> {
        let secret = secrets::random(SECRET_LENGTH)?;
        let now = clock::now();
        let row = (
            member_secrets::secret_hash.eq(self.hash(&secret)),
            member_secrets::member_id.eq(member),
            member_secrets::expires_at.eq(now + self.lifetime()),
        );
        db.change(|db| {
            let expired = member_secrets::member_id.eq(member).and(member_secrets::expires_at.lt(now));
            diesel::delete(member_secrets::table.filter(expired)).execute(db)?;
            anyhow::Ok(diesel::insert_into(member_secrets::table).values(row).execute(db)?)
        })?;
        Ok(secret)
    }

    pub fn owner(self, db: &mut Connection, secret: &str) -> Result<Option<Member>> {
        let live = member_secrets::table.find(self.hash(secret)).filter(member_secrets::expires_at.gt(clock::now()));
        let ids: Vec<MemberId> = live.select(member_secrets::member_id).load(db)?;
        Ok(by_ids(db, &ids)?.into_values().next())
    }

    pub fn revoke(self, db: &mut Connection, secret: &str) -> Result<()> {
        Ok(diesel::delete(member_secrets::table.find(self.hash(secret))).execute(db).map(drop)?)
    }
}

/// A member who is signed in.
#[derive(Clone)]
pub struct MemberSession {
    pub member: Member,
    /// What a form must send back, which another site cannot know.
    pub form_token: String,
}

impl MemberSession {
    pub fn of(db: &mut Connection, secret: &str) -> Result<Option<Self>> {
        Ok(Secret::SignIn.owner(db, secret)?.map(|member| Self { member, form_token: secrets::hash("form", secret) }))
    }
}

/// It has spaces, so it cannot be the name of a staff account.
fn throttled_name(library: LibraryId, card: &str) -> String {
    format!("member {library} {}", card.trim())
}

/// `address` is the client's, for the throttle.
pub fn verify(
    db: &mut Connection,
    library: LibraryId,
    card: &str,
    password: &str,
    address: &str,
) -> Result<Member, AccountError> {
    throttle::attempt(db, &throttled_name(library, card), address, |db| {
        let member = by_card(db, library, card)?;
        let stored: Option<String> = match &member {
            Some(member) => members::table.find(member.id).select(members::password_hash).first(db)?,
            None => None,
        };
        let is_right = passwords::matches(password, stored.as_deref());
        Ok(member.filter(|_| is_right))
    })
}

/// Ends all of the member's sign-ins and codes.
pub fn set_password(db: &mut Connection, member: &Member, password: &str) -> Result<(), AccountError> {
    let NewPassword(hash) = NewPassword::new(password)?;
    db.change(|db| {
        diesel::update(members::table.find(member.id)).set(members::password_hash.eq(hash)).execute(db)?;
        diesel::delete(member_secrets::table.filter(member_secrets::member_id.eq(member.id))).execute(db)?;
        Ok(throttle::forget(db, &throttled_name(member.library_id, &member.card))?)
    })
}

/// Gives the member a random password, which is returned for the librarian to hand over.
pub fn reset_password(db: &mut Connection, member: &Member, actor: Actor<'_>) -> Result<String> {
    let password = passwords::random()?;
    set_password(db, member, &password)?;
    audit::record(db, actor, Some(member.library_id), Action::MemberPassword, &format!("#{}", member.id))?;
    Ok(password)
}

/// Queues a mail with a code for a new password, if the card is known and has an address. Each request counts as
/// a wrong password would, so that nobody's mailbox can be flooded.
pub fn request_code(db: &mut Connection, library: LibraryId, card: &str, address: &str) -> Result<(), AccountError> {
    let name = format!("code {}", throttled_name(library, card));
    match throttle::attempt(db, &name, address, |_| Ok(None::<()>)) {
        Ok(()) | Err(AccountError::WrongPassword) => {}
        Err(error) => return Err(error),
    }
    if let Some(member) = by_card(db, library, card)?.filter(|member| !member.email.is_empty()) {
        notices::enqueue(db, library, member.id, NoticeKind::Password, Topic::Member)?;
    }
    Ok(())
}

pub fn feed_key(db: &mut Connection, member: MemberId) -> Result<Option<String>> {
    Ok(members::table.find(member).select(members::feed_key).first(db)?)
}

/// Switching the feed on or off both end its former address.
pub fn set_feed(db: &mut Connection, member: MemberId, is_on: bool) -> Result<()> {
    let key = is_on.then(|| secrets::random(SECRET_LENGTH)).transpose()?;
    Ok(diesel::update(members::table.find(member)).set(members::feed_key.eq(key)).execute(db).map(drop)?)
}

pub fn by_feed_key(db: &mut Connection, key: &str) -> Result<Option<Member>> {
    Ok(members::table.filter(members::feed_key.eq(key)).select(Member::as_select()).first(db).optional()?)
}
