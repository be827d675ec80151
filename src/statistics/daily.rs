//! How many loans and returns each day had.

use anyhow::Result;
use chrono::{Days, NaiveDate};
use diesel::prelude::*;

use crate::db::schema::daily_counts;
use crate::db::{Connection, LibraryId};

#[derive(Clone, Copy, Queryable)]
pub struct DayCount {
    pub date: NaiveDate,
    pub loans: i64,
    pub returns: i64,
}

/// One for each of `days` days, ending with `last`.
pub fn counts(db: &mut Connection, library: LibraryId, last: NaiveDate, days: u16) -> Result<Vec<DayCount>> {
    let first = last - Days::new(u64::from(days) - 1);
    let stored: Vec<DayCount> = daily_counts::table
        .filter(daily_counts::library_id.eq(library).and(daily_counts::day.between(first, last)))
        .select((daily_counts::day, daily_counts::loans, daily_counts::returns))
        .load(db)?;
    let count_on = |date| {
        let count = stored.iter().find(|count| count.date == date);
        count.copied().unwrap_or(DayCount { date, loans: 0, returns: 0 })
    };
    Ok(first.iter_days().take(days.into()).map(count_on).collect())
}
