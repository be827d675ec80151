//! Notes what statistics could not work out later: each day's totals, and the months in which a member was active.

use anyhow::Result;
use chrono::{Datelike, NaiveDate};
use diesel::prelude::*;

use super::outcome::Action;
use crate::db::schema::active_months;
use crate::db::{Connection, MemberId};
use crate::libraries::Transaction;
use crate::members::Member;

pub fn note_loan(tx: &mut Transaction<'_>, member: &Member) {
    add_to_day(tx, 1, 0);
    note_month(tx, member, true);
}

pub fn note_return(tx: &mut Transaction<'_>, member: Option<&Member>) {
    add_to_day(tx, 0, 1);
    if let Some(member) = member {
        note_active(tx, member);
    }
}

/// For a loan or a return that was a mistake.
pub fn take_back(tx: &mut Transaction<'_>, action: Action) {
    match action {
        Action::Lent => add_to_day(tx, -1, 0),
        Action::Returned => add_to_day(tx, 0, -1),
        _ => {}
    }
}

/// For what is not a loan: a renewal, a return or a reservation.
pub fn note_active(tx: &mut Transaction<'_>, member: &Member) {
    note_month(tx, member, false);
}

fn add_to_day(tx: &mut Transaction<'_>, loans: i64, returns: i64) {
    tx.outbox.defer(format!(
        "INSERT INTO daily_counts (library_id, day, loans, returns) VALUES ({}, '{}', {loans}, {returns})
        ON CONFLICT (library_id, day)
        DO UPDATE SET loans = daily_counts.loans + {loans}, returns = daily_counts.returns + {returns}",
        tx.library.id, tx.today
    ));
}

fn note_month(tx: &mut Transaction<'_>, member: &Member, is_loan: bool) {
    let age_band = member.age_band(tx.today).map_or("NULL".to_owned(), |band| format!("'{band}'"));
    tx.outbox.defer(format!(
        "INSERT INTO active_months (library_id, month, member_id, member_category, has_borrowed, age_band)
        SELECT library_id, '{}', id, category, {is_loan}, {age_band} FROM members WHERE id = {}
        ON CONFLICT (member_id, month) DO UPDATE SET has_borrowed = active_months.has_borrowed OR {is_loan}",
        tx.today.with_day(1).unwrap_or(tx.today),
        member.id
    ));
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
