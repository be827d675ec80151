//! What a changed calendar does to open loans.

use std::collections::BTreeSet;

use anyhow::Result;
use chrono::NaiveDate;
use diesel::prelude::*;

use crate::db::schema::{past_closures, unit_states};
use crate::db::{Connection, LibraryId, insert_all};
use crate::libraries::Library;
use crate::rules::{Calendar, Loan, LoanStatus};
use crate::support::clock;

/// Moves on the dates that now fall on a closed day, and remembers the closed days that an overdue loan has passed.
pub fn follow(db: &mut Connection, before: &Calendar, library: &Library) -> Result<()> {
    let (calendar, today) = (&library.profile.calendar, clock::today());
    if calendar == before {
        return Ok(());
    }
    let running = || {
        let own = unit_states::table.filter(unit_states::library_id.eq(library.id));
        own.filter(unit_states::status.ne(LoanStatus::Lost.code()).and(unit_states::status_date.ne(Loan::NO_END)))
    };
    let dates: Vec<Option<NaiveDate>> = running().select(unit_states::status_date).distinct().load(db)?;
    let dates: BTreeSet<_> = dates.into_iter().flatten().collect();
    for &due in dates.iter().filter(|&&due| calendar.is_closed(due) && (due >= today || !before.is_closed(due))) {
        let moved = running().filter(unit_states::status_date.eq(due));
        diesel::update(moved).set(unit_states::status_date.eq(calendar.open_from(due))).execute(db)?;
    }

    let known = past(db, library.id)?;
    let passed = dates.first().into_iter().flat_map(NaiveDate::iter_days).take_while(|&day| day < today);
    let reopened = passed.filter(|&day| before.is_closed(day) && !calendar.is_closed(day) && !known.contains(&day));
    let rows = reopened.map(|day| (past_closures::library_id.eq(library.id), past_closures::day.eq(day)));
    Ok(insert_all!(db, past_closures::table, Vec::from_iter(rows))?)
}

/// The days on which the library was closed although its calendar no longer says so.
pub fn past(db: &mut Connection, library: LibraryId) -> Result<BTreeSet<NaiveDate>> {
    let own = past_closures::table.filter(past_closures::library_id.eq(library));
    Ok(own.select(past_closures::day).load(db)?.into_iter().collect())
}
