//! What a changed calendar does to due dates and pick-up deadlines.

use std::collections::BTreeSet;

use anyhow::Result;
use chrono::NaiveDate;
use diesel::prelude::*;

use super::{loans, unit_states};
use crate::db::schema::past_closures;
use crate::db::{Connection, LibraryId, insert_all};
use crate::libraries::Library;
use crate::rules::{Calendar, DatedStatus};
use crate::support::clock;

/// Moves the dates that now fall on a closed day, and remembers the closed days that an overdue loan has passed.
pub fn follow(db: &mut Connection, before: &Calendar, library: &Library) -> Result<()> {
    let calendar = &library.profile.calendar;
    if calendar == before {
        return Ok(());
    }
    let today = clock::today();
    let mut dates = loans::due_dates(db, library.id)?;
    dates.extend(unit_states::deadlines(db, library.id)?);
    dates.retain(|&date| Some(date) != DatedStatus::NO_END);
    for &date in &dates {
        if calendar.is_closed(date) && (date >= today || !before.is_closed(date)) {
            let next_open_day = calendar.open_from(date);
            loans::move_due_date(db, library.id, date, next_open_day)?;
            unit_states::move_deadline(db, library.id, date, next_open_day)?;
        }
    }

    let Some(earliest) = dates.first() else { return Ok(()) };
    let known = past(db, library.id)?;
    let reopened: Vec<_> = earliest
        .iter_days()
        .take_while(|&day| day < today)
        .filter(|&day| before.is_closed(day) && !calendar.is_closed(day) && !known.contains(&day))
        .map(|day| (past_closures::library_id.eq(library.id), past_closures::day.eq(day)))
        .collect();
    Ok(insert_all!(db, past_closures::table, reopened)?)
}

/// The days on which the library was closed although its calendar no longer says so.
pub fn past(db: &mut Connection, library: LibraryId) -> Result<BTreeSet<NaiveDate>> {
    let days =
        past_closures::table.filter(past_closures::library_id.eq(library)).select(past_closures::day).load(db)?;
    Ok(days.into_iter().collect())
}
