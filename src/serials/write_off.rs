//! Writes off a volume's older issues, and whole volumes.

use anyhow::Result;
use chrono::{Datelike, NaiveDate};
use diesel::prelude::*;

use super::issue::{IssueRef, IssueState};
use super::store::{find_volume, save_volume, volumes_of_copies};
use super::volume::Volume;
use crate::audit::Action;
use crate::db::schema::{issues, retentions, volumes};
use crate::db::{Connection, CopyId, LibraryId, RecordId};
use crate::holdings::{self, Copy, Edit, MAX_AT_ONCE, Refusal};
use crate::libraries::Transaction;
use crate::rules::{HeldIssue, Q, years_of};
use crate::support::i18n::Messages;
use crate::support::message::message;

/// How the note in 997m about issues that were written off begins and ends, in each language.
const WRITE_OFF_NOTES: [(&str, &str); 4] =
    [("<do ", "izločeno>"), ("<do ", "izlučeno>"), ("<до ", "излучено>"), ("<up to ", "withdrawn>")];

pub struct ExpiredVolume {
    pub copy: Copy,
    pub retention_years: i64,
}

/// The run of old issues with which a volume begins.
pub struct OldIssues {
    pub copy: Copy,
    pub last_label: String,
}

/// The volumes whose title's retention time has passed.
pub fn past_retention(db: &mut Connection, library: LibraryId, today: NaiveDate) -> Result<Vec<ExpiredVolume>> {
    let retentions: Vec<(RecordId, i64)> = retentions::table
        .filter(retentions::library_id.eq(library))
        .order(retentions::record_id)
        .select((retentions::record_id, retentions::years))
        .load(db)?;
    let records: Vec<_> = retentions.iter().map(|(record, _)| *record).collect();
    let mut by_record = holdings::copies::of_records(db, library, &records)?;
    let mut expired = Vec::new();
    for (record, retention_years) in retentions {
        for copy in by_record.remove(&record).unwrap_or_default() {
            let last_year = years_of(copy.value('k').unwrap_or_default()).last();
            let is_old = last_year.is_some_and(|year| i64::from(year) + retention_years < i64::from(today.year()));
            if is_old && copy.holding.is_volume && !copy.holding.facts.is_written_off() {
                expired.push(ExpiredVolume { copy, retention_years });
            }
        }
    }
    Ok(expired)
}

/// The loose issues from before that day, volume by volume.
pub fn issues_before(db: &mut Connection, library: LibraryId, day: NaiveDate) -> Result<Vec<OldIssues>> {
    let ids: Vec<CopyId> = volumes::table
        .inner_join(issues::table.on(issues::copy_id.eq(volumes::copy_id)))
        .filter(volumes::library_id.eq(library).and(issues::state.eq(IssueState::Held)))
        .filter(issues::expected_on.lt(day).or(issues::received_on.lt(day)))
        .select(volumes::copy_id)
        .distinct()
        .load(db)?;
    let mut copies: Vec<_> = holdings::copies::by_ids(db, library, &ids)?.into_values().collect();
    copies.sort_by_key(|copy| (copy.record_id, copy.id));
    let mut found = Vec::new();
    for volume in volumes_of_copies(db, copies)? {
        if let Some(last_label) = last_issue_before(&volume, day) {
            found.push(OldIssues { copy: volume.copy, last_label });
        }
    }
    Ok(found)
}

/// Never the volume's newest issue, which stays until the whole volume is written off.
fn last_issue_before(volume: &Volume, day: NaiveDate) -> Option<String> {
    let held = &volume.statement.as_ref()?.held;
    if held.iter().any(|issue| issue.is_bound) || volume.copy.holding.facts.is_written_off() {
        return None;
    }
    let is_old = |label: &String| {
        let date = volume.issue(label).and_then(|issue| issue.expected_on.or(issue.received_on));
        date.is_none_or(|date| date < day)
    };
    let (_newest, older) = held.split_last()?;
    older.iter().map(HeldIssue::key).take_while(is_old).last()
}

/// Writes off each of these issues, and all that are before it in its volume.
pub fn write_off_issues(tx: &mut Transaction<'_>, last_issues: &[IssueRef<'_>], t: &Messages) -> Result<(), Refusal> {
    if !(1..=MAX_AT_ONCE).contains(&last_issues.len()) {
        return Err(message!("issues-none-chosen").into());
    }
    for last in last_issues {
        let mut volume = find_volume(tx.db, tx.library.id, last.volume)?;
        remove_issues_up_to(&mut volume, last.label, t)?;
        let field = volume.updated_field();
        save_volume(tx, &mut volume, field, Action::IssuesWrittenOff, "")?;
    }
    Ok(())
}

fn remove_issues_up_to(volume: &mut Volume, last: &str, t: &Messages) -> Result<(), Refusal> {
    let statement = volume.statement_mut()?;
    let position = statement.position(last).ok_or_else(|| message!("missing-issue"))?;
    let first_kept = statement.held.get(position + 1).ok_or_else(|| message!("write-off-all"))?;
    if first_kept.is_bound {
        return Err(message!("issue-is-bound", issue = last).into());
    }
    let removed: Vec<_> = statement.held.drain(..=position).map(|held| held.key()).collect();
    let other_notes: String = statement.opening.split_inclusive('>').filter(|note| !is_write_off_note(note)).collect();
    statement.opening = format!("<{}>{other_notes}", t.with("issues-written-off-note", "issue", last));

    let last_index = volume.index_of(last).unwrap_or(0);
    for (index, issue) in volume.issues.iter_mut().enumerate() {
        // An earlier issue that is still expected would be written off on arrival, so nobody should claim it.
        let is_given_up = index < last_index && issue.state == IssueState::Expected;
        if removed.contains(&issue.label) || is_given_up {
            issue.state = if issue.state == IssueState::Held { IssueState::WrittenOff } else { IssueState::Missing };
        }
    }
    Ok(())
}

fn is_write_off_note(note: &str) -> bool {
    WRITE_OFF_NOTES.iter().any(|(start, end)| note.starts_with(start) && note.ends_with(end))
}

pub fn write_off_volumes(tx: &mut Transaction<'_>, ids: &[CopyId]) -> Result<(), Refusal> {
    if !(1..=MAX_AT_ONCE).contains(&ids.len()) {
        return Err(message!("copies-none-chosen").into());
    }
    let written_off = |copy: &Copy| Edit::change(copy, copy.field.with_one('q', Q::WRITTEN_OFF.code()));
    let edits = holdings::find_copies(tx.db, tx.library.id, ids)?.iter().map(written_off).collect();
    holdings::store_copies(tx, Action::StatusChanged, edits)?;
    Ok(())
}
