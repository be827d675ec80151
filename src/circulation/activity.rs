//! How many loans and returns each day had.

use anyhow::Result;
use chrono::{Days, NaiveDate};
use diesel::prelude::*;

use crate::db::schema::daily_counts::dsl::{daily_counts, day, library_id, loans, returns};
use crate::db::{Connection, LibraryId};

#[derive(Clone, Copy, Queryable)]
pub struct Day {
    pub date: NaiveDate,
    pub loans: i64,
    pub returns: i64,
}

/// Under the catalogue lock.
pub(super) fn count(db: &mut Connection, library: LibraryId, today: NaiveDate, lent: i64, returned: i64) -> Result<()> {
    let more = (loans.eq(loans + lent), returns.eq(returns + returned));
    if diesel::update(daily_counts.find((library, today))).set(more).execute(db)? == 0 {
        let row = (library_id.eq(library), day.eq(today), loans.eq(lent), returns.eq(returned));
        diesel::insert_into(daily_counts).values(row).execute(db)?;
    }
    Ok(())
}

/// Each of so many days, ending with `last`.
pub fn days(db: &mut Connection, library: LibraryId, last: NaiveDate, count: u16) -> Result<Vec<Day>> {
    let first = last - Days::new(u64::from(count) - 1);
    let counted: Vec<Day> = daily_counts
        .filter(library_id.eq(library).and(day.between(first, last)))
        .select((day, loans, returns))
        .load(db)?;
    let of = |date| counted.iter().find(|it| it.date == date).copied().unwrap_or(Day { date, loans: 0, returns: 0 });
    Ok(first.iter_days().take(count.into()).map(of).collect())
}
