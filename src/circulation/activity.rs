//! Notes what statistics could not work out later: each day's totals, and the months in which a member was active.

use anyhow::Result;
use chrono::{Datelike, NaiveDate};
use diesel::prelude::*;
use diesel::sql_types::Bool;

use crate::db::schema::{active_months, daily_counts};
use crate::db::{Connection, MemberId, on_either};
use crate::libraries::Transaction;
use crate::members::Member;

pub fn note_loan(tx: &mut Transaction<'_>, member: &Member) -> Result<()> {
    add_to_day(tx, 1, 0)?;
    note_month(tx, member, true)
}

pub fn note_return(tx: &mut Transaction<'_>, member: Option<&Member>) -> Result<()> {
    add_to_day(tx, 0, 1)?;
    member.map_or(Ok(()), |member| note_active(tx, member))
}

/// For what is not a loan: a renewal, a return or a reservation.
pub fn note_active(tx: &mut Transaction<'_>, member: &Member) -> Result<()> {
    note_month(tx, member, false)
}

fn add_to_day(tx: &mut Transaction<'_>, loans: i64, returns: i64) -> Result<()> {
    let row = (
        daily_counts::library_id.eq(tx.library.id),
        daily_counts::day.eq(tx.today),
        daily_counts::loans.eq(loans),
        daily_counts::returns.eq(returns),
    );
    let sums = (
        daily_counts::loans.eq(daily_counts::loans + loans),
        daily_counts::returns.eq(daily_counts::returns + returns),
    );
    let insert = diesel::insert_into(daily_counts::table).values(row);
    on_either!(tx.db, |db| insert
        .on_conflict((daily_counts::library_id, daily_counts::day))
        .do_update()
        .set(sums)
        .execute(db))?;
    Ok(())
}

fn note_month(tx: &mut Transaction<'_>, member: &Member, is_loan: bool) -> Result<()> {
    let row = (
        active_months::library_id.eq(tx.library.id),
        active_months::month.eq(tx.today.with_day(1).unwrap_or(tx.today)),
        active_months::member_id.eq(member.id),
        active_months::member_category.eq(&member.category),
        active_months::has_borrowed.eq(is_loan),
    );
    let has_borrowed = active_months::has_borrowed.eq(active_months::has_borrowed.or(is_loan.into_sql::<Bool>()));
    let insert = diesel::insert_into(active_months::table).values(row);
    let key = (active_months::member_id, active_months::month);
    on_either!(tx.db, |db| insert.on_conflict(key).do_update().set(has_borrowed).execute(db))?;
    Ok(())
}

#[derive(Queryable)]
pub struct ActiveMonth {
    pub first_day: NaiveDate,
    pub category: String,
    pub has_borrowed: bool,
}

/// The earliest first.
pub fn months_of_member(db: &mut Connection, member: MemberId) -> Result<Vec<ActiveMonth>> {
    Ok(active_months::table
        .filter(active_months::member_id.eq(member))
        .order(active_months::month)
        .select((active_months::month, active_months::member_category, active_months::has_borrowed))
        .load(db)?)
}
