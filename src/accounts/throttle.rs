//! Limits how often a password may be guessed. The count is in the database, so it holds across servers.

use anyhow::Result;
use chrono::TimeDelta;
use diesel::prelude::*;

use super::error::AccountError;
use super::limits::THROTTLE_MINUTES;
use super::secrets;
use crate::db::Connection;
use crate::db::schema::password_attempts;
use crate::support::clock;

const MAX_FOR_NAME_FROM_ADDRESS: usize = 5;
/// Higher, so that a stranger cannot lock someone out with a few tries from elsewhere.
const MAX_FOR_NAME: usize = 30;
const MAX_FROM_ADDRESS: usize = 100;

/// What a recent try has in common with the present one.
#[derive(Queryable)]
struct RecentAttempt {
    same_name: bool,
    same_address: bool,
}

/// Runs `try_password` unless too many tries have failed of late. Call it outside a transaction: a try is recorded
/// before it is made, so that parallel ones count against each other.
pub fn attempt<T>(
    db: &mut Connection,
    name: &str,
    address: &str,
    try_password: impl FnOnce(&mut Connection) -> Result<Option<T>>,
) -> Result<T, AccountError> {
    let name = secrets::hash("name", name);
    let address = secrets::hash("address", address);
    let same_name = password_attempts::name.eq(&name);
    let same_address = password_attempts::address.eq(&address);
    let now = clock::now();

    let expired = password_attempts::made_at.lt(now - TimeDelta::minutes(THROTTLE_MINUTES));
    diesel::delete(password_attempts::table.filter(expired)).execute(db)?;
    let id: i64 = diesel::insert_into(password_attempts::table)
        .values((same_name, same_address, password_attempts::made_at.eq(now)))
        .returning(password_attempts::id)
        .get_result(db)?;
    let recent: Vec<RecentAttempt> =
        password_attempts::table.filter(same_name.or(same_address)).select((same_name, same_address)).load(db)?;
    if are_too_many(&recent) {
        // A refused try must not make the wait longer.
        diesel::delete(password_attempts::table.find(id)).execute(db)?;
        return Err(AccountError::Throttled);
    }
    let proven = try_password(db)?.ok_or(AccountError::WrongPassword)?;
    diesel::delete(password_attempts::table.filter(same_name.and(same_address))).execute(db)?;
    Ok(proven)
}

fn are_too_many(recent: &[RecentAttempt]) -> bool {
    recent.iter().filter(|attempt| attempt.same_name && attempt.same_address).count() > MAX_FOR_NAME_FROM_ADDRESS
        || recent.iter().filter(|attempt| attempt.same_name).count() > MAX_FOR_NAME
        || recent.iter().filter(|attempt| attempt.same_address).count() > MAX_FROM_ADDRESS
}

/// Forgets the wrong guesses at a password that has been replaced.
pub fn forget(db: &mut Connection, name: &str) -> QueryResult<()> {
    let name = secrets::hash("name", name);
    diesel::delete(password_attempts::table.filter(password_attempts::name.eq(name))).execute(db).map(drop)
}
