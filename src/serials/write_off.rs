//! Writes off a volume's older issues, and whole volumes.

use std::collections::HashMap;

use anyhow::Result;
use chrono::{Datelike, NaiveDate};
use diesel::prelude::*;

use super::{State, Volume};
use crate::audit::Action;
use crate::db::schema::{copies as copy_table, issues, retentions};
use crate::db::{Connection, CopyId, RecordId};
use crate::holdings::{Copy, Edit, Keeper, MAX_AT_ONCE, Refusal, copies};
use crate::rules::{Q, years_of};
use crate::support::i18n::Messages;
use crate::support::message::message;

/// How an earlier note of this kind is known, in each language.
const WRITTEN_OFF: [(&str, &str); 4] =
    [("<do ", "izločeno>"), ("<do ", "izlučeno>"), ("<до ", "излучено>"), ("<up to ", "withdrawn>")];

/// The volumes whose title's retention time has passed, each with that time.
pub fn past_retention(db: &mut Connection, keeper: &Keeper<'_>) -> Result<Vec<(Copy, i64)>> {
    let own = retentions::table.filter(retentions::library_id.eq(keeper.library.id));
    let kept: Vec<(RecordId, i64)> =
        own.order(retentions::record_id).select((retentions::record_id, retentions::years)).load(db)?;
    let mut shelves: HashMap<_, _> =
        copies::of_records(db, keeper.library.id, &Vec::from_iter(kept.iter().map(|it| it.0)))?;
    let of_title = |(record, years): (RecordId, i64)| {
        let is_past = move |copy: &Copy| {
            let last = years_of(copy.value('k').unwrap_or_default()).last();
            let is_old = last.is_some_and(|last| i64::from(last) + years < i64::from(keeper.today.year()));
            is_old && copy.holding.is_volume && !copy.holding.facts.is_written_off()
        };
        shelves.remove(&record).into_iter().flatten().filter(is_past).map(move |copy| (copy, years))
    };
    Ok(kept.into_iter().flat_map(of_title).collect())
}

/// The volumes with loose issues from before that day, each with the last such issue. The newest always stays.
pub fn with_issues_before(db: &mut Connection, keeper: &Keeper<'_>, day: NaiveDate) -> Result<Vec<(Volume, String)>> {
    let ids: Vec<CopyId> = issues::table
        .inner_join(copy_table::table.on(copy_table::id.eq(issues::copy_id)))
        .filter(copy_table::library_id.eq(keeper.library.id).and(issues::state.eq(State::Held.name())))
        .filter(issues::expected_on.lt(day).or(issues::received_on.lt(day)))
        .select(issues::copy_id)
        .distinct()
        .load(db)?;
    let mut found = Vec::from_iter(copies::by_ids(db, keeper.library.id, &ids)?.into_values());
    found.sort_by_key(|copy| (copy.record_id, copy.id));
    let last_old = |volume: Volume| {
        let held = &volume.statement.as_ref()?.held;
        let is_old = |key: &String| {
            let issue = volume.index_of(key).map(|at| &volume.issues[at]);
            issue.and_then(|it| it.expected_on.or(it.received_on)).is_none_or(|own| own < day)
        };
        let is_loose = held.iter().all(|it| !it.is_bound) && !volume.copy.holding.facts.is_written_off();
        let last = held.split_last().filter(|_| is_loose)?.1.iter().map(|it| it.key()).take_while(is_old).last()?;
        Some((volume, last))
    };
    Ok(Volume::of_copies(db, found)?.into_iter().filter_map(last_old).collect())
}

impl Keeper<'_> {
    /// In each volume, the issues up to the one named.
    pub fn write_off_issues(&self, db: &mut Connection, ends: &[(CopyId, &str)], t: &Messages) -> Result<(), Refusal> {
        if !(1..=MAX_AT_ONCE).contains(&ends.len()) {
            return Err(message!("issues-none-chosen").into());
        }
        db.change_catalogue(|db| {
            for &(id, last) in ends {
                let mut volume = Volume::load(db, self, id)?;
                let statement = volume.editable()?;
                let at = statement.position(last).ok_or_else(|| message!("missing-issue"))?;
                match statement.held.get(at + 1) {
                    None => return Err(message!("write-off-all").into()),
                    Some(next) if next.is_bound => return Err(message!("issue-is-bound", issue = last).into()),
                    Some(_) => {}
                }
                let gone: Vec<_> = statement.held.drain(..=at).map(|held| held.key()).collect();
                let is_earlier =
                    |note: &&str| WRITTEN_OFF.iter().any(|it| note.starts_with(it.0) && note.ends_with(it.1));
                let others: String = statement.opening.split_inclusive('>').filter(|note| !is_earlier(note)).collect();
                statement.opening = format!("<{}>{others}", t.with("issues-written-off-note", "issue", last));
                // Nobody claims what would be written off on arrival.
                let end = volume.index_of(last).unwrap_or(0);
                for (at, issue) in volume.issues.iter_mut().enumerate() {
                    if gone.contains(&issue.label) || at < end && issue.state == State::Expected {
                        issue.state = if issue.state == State::Held { State::WrittenOff } else { State::Missing };
                    }
                }
                let field = volume.field(None);
                volume.save(db, self, (Action::IssuesWrittenOff, ""), field)?;
            }
            Ok(())
        })
    }

    pub fn write_off_volumes(&self, db: &mut Connection, ids: &[CopyId]) -> Result<(), Refusal> {
        if !(1..=MAX_AT_ONCE).contains(&ids.len()) {
            return Err(message!("copies-none-chosen").into());
        }
        db.change_catalogue(|db| {
            let written_off = |copy: &Copy| Edit::change(copy, copy.field.with_one('q', Q::WRITTEN_OFF.code()));
            let edits = self.copies(db, ids)?.iter().map(written_off).collect();
            self.store(db, Action::StatusChanged, edits).map(drop)
        })
    }
}
