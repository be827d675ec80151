//! Limits how often a password may be guessed. The count is in the database, so it holds across servers.

use anyhow::Result;
use chrono::TimeDelta;
use diesel::prelude::*;

use super::{Refusal, secrets};
use crate::db::Connection;
use crate::db::schema::password_attempts as attempts;
use crate::support::clock;

pub const WINDOW_MINUTES: i64 = 15;
const FOR_NAME_FROM_ADDRESS: usize = 5;
/// Higher, so that a stranger cannot lock someone out with a few tries from elsewhere.
const FOR_NAME: usize = 30;
const FROM_ADDRESS: usize = 100;

/// Runs `try_password` unless too many tries have failed of late. Not within a transaction: a try
/// is recorded before it is made, so that parallel ones count against each other.
pub fn attempt<T>(
    db: &mut Connection,
    name: &str,
    address: &str,
    try_password: impl FnOnce(&mut Connection) -> Result<Option<T>>,
) -> Result<T, Refusal> {
    let (name, address) = (secrets::hash("name", name), secrets::hash("address", address));
    let expired = attempts::made_at.lt(clock::now() - TimeDelta::minutes(WINDOW_MINUTES));
    diesel::delete(attempts::table.filter(expired)).execute(db)?;
    let row = (attempts::name.eq(&name), attempts::address.eq(&address), attempts::made_at.eq(clock::now()));
    let id: i64 = diesel::insert_into(attempts::table).values(row).returning(attempts::id).get_result(db)?;
    let related = attempts::table.filter(attempts::name.eq(&name).or(attempts::address.eq(&address)));
    let recent: Vec<(bool, bool)> =
        related.select((attempts::name.eq(&name), attempts::address.eq(&address))).load(db)?;
    let count = |counts: fn(&&(bool, bool)) -> bool| recent.iter().filter(counts).count();
    if count(|it| it.0 && it.1) > FOR_NAME_FROM_ADDRESS
        || count(|it| it.0) > FOR_NAME
        || count(|it| it.1) > FROM_ADDRESS
    {
        // A refused try must not make the wait longer.
        diesel::delete(attempts::table.find(id)).execute(db)?;
        return Err(Refusal::Throttled);
    }
    let proven = try_password(db)?.ok_or(Refusal::WrongPassword)?;
    diesel::delete(attempts::table.filter(attempts::name.eq(&name).and(attempts::address.eq(&address)))).execute(db)?;
    Ok(proven)
}

/// For when the password has been replaced, and so old guesses mean nothing.
pub fn forget(db: &mut Connection, name: &str) -> QueryResult<()> {
    diesel::delete(attempts::table.filter(attempts::name.eq(secrets::hash("name", name)))).execute(db).map(drop)
}
