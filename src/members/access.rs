//! How members prove who they are: passwords, sign-ins, codes for a new password, and the key of a feed.

use anyhow::Result;
use chrono::TimeDelta;
use diesel::prelude::*;

use super::{Member, by_card, by_ids};
use crate::accounts::passwords::{self, NewPassword};
use crate::accounts::{Refusal, secrets, throttle};
use crate::db::schema::{member_secrets, members};
use crate::db::{Connection, LibraryId, MemberId};
use crate::support::clock;

const SECRET_LENGTH: usize = 32;
pub const CODE_HOURS: i64 = 2;

#[derive(Clone, Copy)]
pub enum Secret {
    SignIn,
    PasswordCode,
}

impl Secret {
    fn hash(self, secret: &str) -> String {
        secrets::hash(["member", "member-password"][self as usize], secret.trim())
    }

    /// Returns the secret, which is never seen again.
    pub fn issue(self, db: &mut Connection, member: MemberId) -> Result<String> {
        let (secret, now) = (secrets::random(SECRET_LENGTH)?, clock::now());
        let row = (
            member_secrets::secret_hash.eq(self.hash(&secret)),
            member_secrets::member_id.eq(member),
            member_secrets::expires_at.eq(now + TimeDelta::hours([12, CODE_HOURS][self as usize])),
        );
        db.change(|db| {
            let expired = member_secrets::member_id.eq(member).and(member_secrets::expires_at.lt(now));
            diesel::delete(member_secrets::table.filter(expired)).execute(db)?;
            diesel::insert_into(member_secrets::table).values(row).execute(db)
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
pub struct Reader {
    pub member: Member,
    /// What a form must send back, which another site cannot know.
    pub form_token: String,
}

impl Reader {
    pub fn of(db: &mut Connection, secret: &str) -> Result<Option<Self>> {
        Ok(Secret::SignIn.owner(db, secret)?.map(|member| Self { member, form_token: secrets::hash("form", secret) }))
    }
}

/// With spaces, so that it is no name of a member of staff.
fn throttled_name(library: LibraryId, card: &str) -> String {
    format!("member {library} {}", card.trim())
}

/// `address` is where the try comes from.
pub fn verify(
    db: &mut Connection,
    library: LibraryId,
    card: &str,
    password: &str,
    address: &str,
) -> Result<Member, Refusal> {
    throttle::attempt(db, &throttled_name(library, card), address, |db| {
        let member = by_card(db, library, card)?;
        let stored = member.as_ref().map(|it| members::table.find(it.id).select(members::password_hash).first(db));
        let stored: Option<String> = stored.transpose()?.flatten();
        let is_right = passwords::matches(password, stored.as_deref());
        Ok(member.filter(|_| is_right))
    })
}

/// Ends all of the member's sign-ins and codes.
pub fn set_password(db: &mut Connection, member: &Member, password: &str) -> Result<(), Refusal> {
    let NewPassword(hash) = NewPassword::new(password)?;
    db.change(|db| {
        diesel::update(members::table.find(member.id)).set(members::password_hash.eq(hash)).execute(db)?;
        diesel::delete(member_secrets::table.filter(member_secrets::member_id.eq(member.id))).execute(db)?;
        Ok(throttle::forget(db, &throttled_name(member.library_id, &member.card))?)
    })
}

/// The member to whom a code may be mailed. Each request counts as a wrong password would, so that
/// nobody's mailbox can be flooded.
pub fn may_be_sent_code(
    db: &mut Connection,
    library: LibraryId,
    card: &str,
    address: &str,
) -> Result<Option<Member>, Refusal> {
    let name = format!("code {}", throttled_name(library, card));
    match throttle::attempt(db, &name, address, |_| Ok(None::<()>)) {
        Ok(()) | Err(Refusal::WrongPassword) => Ok(by_card(db, library, card)?.filter(|it| !it.email.is_empty())),
        Err(refusal) => Err(refusal),
    }
}

pub fn feed_key(db: &mut Connection, member: MemberId) -> Result<Option<String>> {
    Ok(members::table.find(member).select(members::feed_key).first(db)?)
}

/// Either way, the former address stops working.
pub fn set_feed(db: &mut Connection, member: MemberId, is_on: bool) -> Result<()> {
    let key = is_on.then(|| secrets::random(SECRET_LENGTH)).transpose()?;
    Ok(diesel::update(members::table.find(member)).set(members::feed_key.eq(key)).execute(db).map(drop)?)
}

pub fn by_feed_key(db: &mut Connection, key: &str) -> Result<Option<Member>> {
    Ok(members::table.filter(members::feed_key.eq(key)).select(Member::as_select()).first(db).optional()?)
}
